"""The rays of the double description method in arrays, so that a cut takes few steps of Python."""

from collections.abc import Generator, Iterator
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..model.linear import Integers
from .adjacency import NONE, Words, adjacent_pairs, as_masks
from .rays import Cut, Rays, cost_of_mixing
from .signs import Numbers, Vectors, heights, in_blocks, largest, reduced_rows, signs, tuples, wide

BATCH = 2**22  # bits of new rays between two looks at the budget
SAMPLE, SAMPLE_PRODUCTS = 64, 40_000  # at least so many rays, and more if walls are few


class ManyRays:
    """The first `count` places of each array hold a ray. New rays move in where others left."""

    def __init__(self, rays: Rays) -> None:
        self.k, self.count, tight = rays.k, len(rays), rays.tight
        self.exact, self.near, self.size = Vectors.of(rays.vectors, rays.k)
        width = max(tight).bit_length() // 64 + 1
        data = b"".join([own.to_bytes(8 * width, "little") for own in tight])
        self.tight: Words = np.frombuffer(data, dtype="<u8").reshape(-1, width).T.copy()
        self.walls_through = np.array([own.bit_count() for own in tight], dtype=np.int32)
        self.final = np.zeros(self.count, dtype=bool)  # known to violate no wall
        self.sampled = 0  # rays, since all were last held against the waiting walls
        self.walls: Vectors | None = None

    def __len__(self) -> int:
        return self.count

    @property
    def bits(self) -> int:
        return self.size.bit_length()

    def vectors(self) -> Vectors:
        return Vectors(self.exact[: self.count], self.near[: self.count], self.size)

    def any_vector(self) -> Integers:
        return tuple(self.exact[self.count - 1].tolist())

    def listed(self) -> tuple[list[Integers], list[int]]:
        return tuples(self.exact[: self.count]), as_masks(self.tight[:, : self.count])

    def cut(self, wall: Integers, place: int, outcome: Cut) -> Iterator[float]:
        """Yields, now and then, about the microseconds since it last did."""
        side = signs(self.vectors(), Vectors.of([wall], self.k))[:, 0]
        outside = np.flatnonzero(side < 0)
        yield 30 + self.count * self.k / 500
        if not len(outside):
            return
        inside, on = np.flatnonzero(side > 0), np.flatnonzero(side == 0)
        ones, across = (outside, side > 0) if len(outside) <= len(inside) else (inside, side < 0)
        outcome.lost, outcome.landed = len(outside), len(on)
        tight, simple = self.tight[:, : self.count], self.walls_through[: self.count] < self.k
        ends = [(NONE, NONE)]
        for v, u, cost in adjacent_pairs(tight, simple, ones, across, self.k, outcome):
            ends.append((u, v) if ones is outside else (v, u))
            outcome.made += len(v)
            yield cost
        kept, lost = map(np.concatenate, zip(*ends, strict=True))

        if place // 64 == len(self.tight):
            self.tight = np.vstack([self.tight, np.zeros_like(self.tight[:1])])
        common = self.tight[:, kept] & self.tight[:, lost]
        bit = np.uint64(1 << place % 64)
        common[place // 64] |= bit
        self.tight[place // 64, on] |= bit
        self.walls_through[on] += 1
        born, step = [], 1 + BATCH // (self.k * self.bits)
        for start in range(0, len(kept), step):
            born.append(self._crossings(wall, kept[start:][:step], lost[start:][:step]))
            yield len(born[-1]) * (
                cost_of_mixing(self.k, self.bits) if born[-1].dtype == object else self.k / 25
            )
        self._replace(outside, Vectors.of(np.concatenate(born) if born else [], self.k), common)
        yield 200

    def _crossings(self, wall: Integers, kept: Numbers, lost: Numbers) -> NDArray[Any]:
        """Where each edge crosses the wall."""
        inner, outer = self.exact[kept], self.exact[lost]
        above, below = heights(inner, self.size, wall), -heights(outer, self.size, wall)
        if above.dtype == below.dtype == object:  # most of the common factor is here already
            above, below = reduced_rows(np.stack([above, below], axis=1)).T
        bound = max(largest(above), largest(below)) * self.size
        return reduced_rows(
            wide(above, bound)[:, None] * outer + wide(below, bound)[:, None] * inner
        )

    def _replace(self, lost: Numbers, born: Vectors, tight: Words) -> None:
        count = self.count - len(lost) + len(born.exact)
        if born.exact.dtype == object:
            self.exact = self.exact.astype(object, copy=False)
        self.size = max(self.size, born.size)
        if (missing := count - len(self.exact)) > 0:
            room = missing + count // 2
            self.exact, self.near = _longer(self.exact, room), _longer(self.near, room)
            self.walls_through = _longer(self.walls_through, room)
            self.final = _longer(self.final, room)
            self.tight = np.hstack([self.tight, np.zeros((len(self.tight), room), dtype=np.uint64)])
        free = np.concatenate([lost[lost < count], np.arange(self.count, count)])
        places, holes = free[: len(born.exact)], free[len(born.exact) :]
        if len(holes):  # the last rays fill them
            stays = np.ones(self.count - count, dtype=bool)
            stays[lost[lost >= count] - count] = False
            last = count + np.flatnonzero(stays)
            for array in (self.exact, self.near, self.walls_through, self.final, self.tight.T):
                array[holes] = array[last]
        self.exact[places], self.near[places], self.final[places] = born.exact, born.near, False
        self.tight[:, places] = tight
        self.walls_through[places] = np.bitwise_count(tight).sum(axis=0)
        self.count = count

    def put_most_cutting_last(self, walls: list[Integers], waiting: list[int]) -> Iterator[float]:
        """Judges by a sample of the rays. Now and then it drops the walls that cut nothing."""
        unsure = np.flatnonzero(~self.final[: self.count])
        sample = unsure[:: 1 + len(unsure) // max(SAMPLE, SAMPLE_PRODUCTS // len(waiting))]
        counts = yield from self._violations(sample, walls, waiting)
        self.sampled += len(sample)
        if not counts.any() or self.sampled >= len(unsure):
            counts = yield from self._violations(unsure, walls, waiting)
            waiting[:] = compress(waiting, counts.tolist())
            counts, self.sampled = counts[counts > 0], 0
        if waiting:
            waiting.append(waiting.pop(counts.argmax()))

    def _violations(
        self, chosen: Numbers, walls: list[Integers], waiting: list[int]
    ) -> Generator[float, None, Numbers]:
        """Counts the chosen rays that each waiting wall cuts off. The uncut ones are final."""
        if self.walls is None or len(self.walls.exact) != len(walls):
            self.walls = Vectors.of(walls, self.k)
        counts, done = np.zeros(len(waiting), dtype=np.intp), 0
        for block in in_blocks(self.vectors().some(chosen), self.walls.some(np.array(waiting))):
            outside = block < 0
            self.final[chosen[done : done + len(block)]] = ~outside.any(axis=1)
            counts += outside.sum(axis=0, dtype=np.int32)
            done += len(block)
            yield 60 + block.size / 200
        return counts


def _longer(array: NDArray[Any], room: int) -> NDArray[Any]:
    return np.concatenate([array, np.zeros((room, *array.shape[1:]), dtype=array.dtype)])
