"""The extreme rays of a pointed cone in k-space, and what is left of them after a cut.

Two rays span a 2-face just if no third lies on all their common walls. They then share k - 2
walls, and if one of them is *simple*, which is on k - 1 walls in all, that is enough.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import mul, or_

from ..model.linear import Integers, mix
from .incidence import chosen, indices, mask, transpose

Pairs = list[tuple[int, int]]
TURN = 20_000  # microseconds of work between two looks at the budget


@dataclass
class Cut:
    """What a cut has done so far."""

    lost: int = 0  # rays outside the wall
    landed: int = 0  # rays on it
    made: int = 0  # edges that cross it
    searched: float = 0  # microseconds spent on the edges at degenerate rays


class Rays:
    """A few rays, in lists. A tight set counts walls by their place among the cuts."""

    def __init__(self, vectors: list[Integers], tight: list[int]) -> None:
        self.vectors, self.tight, self.k = vectors, tight, len(vectors[0])
        self.bits = max(map(abs, vectors[-1])).bit_length()  # of a recent ray's longest entry

    def __len__(self) -> int:
        return len(self.vectors)

    def any_vector(self) -> Integers:
        return self.vectors[-1]

    def listed(self) -> tuple[list[Integers], list[int]]:
        return self.vectors, self.tight

    def cut(self, wall: Integers, place: int, outcome: Cut) -> Iterator[float]:
        """Yields, now and then, about the microseconds since it last did."""
        vectors, tight, bit = self.vectors, self.tight, 1 << place
        heights = [sum(map(mul, wall, z)) for z in vectors]
        outside = [v for v, height in enumerate(heights) if height < 0]
        yield 5 + len(vectors) * cost_of_mixing(self.k, self.bits) / 5
        if not outside:
            return
        inside = [v for v, height in enumerate(heights) if height > 0]
        outcome.lost, outcome.landed = len(outside), heights.count(0)
        edges: Pairs = []
        ones, others = sorted((outside, inside), key=len)
        for pairs, cost in edges_between(ones, others, tight, self.k, outcome):
            edges += pairs
            outcome.made = len(edges)
            yield cost
        born = []
        for v, u in edges:
            born.append(mix(abs(heights[v]), vectors[u], abs(heights[u]), vectors[v]))
            if len(born) % 64 == 0 or len(born) == len(edges):
                self.bits = max(map(abs, born[-1])).bit_length()
                yield ((len(born) - 1) % 64 + 1) * cost_of_mixing(self.k, self.bits)
        staying = [v for v, height in enumerate(heights) if height >= 0]
        self.vectors = [vectors[v] for v in staying] + born
        self.tight = [tight[v] if heights[v] else tight[v] | bit for v in staying]
        self.tight += [tight[v] & tight[u] | bit for v, u in edges]


def edges_between(
    ones: list[int], others: list[int], tight: list[int], k: int, outcome: Cut
) -> Iterator[tuple[Pairs, float]]:
    """The 2-faces from some rays to others, in batches with their cost in microseconds."""
    across, degenerate = [(u, tight[u]) for u in others], []
    for v in ones:
        own = tight[v]
        if own.bit_count() < k and len(others) < 20 * k:
            pairs = [(v, u) for u, theirs in across if (own & theirs).bit_count() >= k - 2]
            yield pairs, 2 + len(others) / 15
        else:
            degenerate.append(v)
    if degenerate:
        for pairs, cost in edges_by_narrowing(degenerate, mask(others), tight):
            outcome.searched += cost
            yield pairs, cost


def cost_of_mixing(k: int, bits: int) -> float:
    """The microseconds that `mix` takes."""
    return 1 + k * (0.2 + bits / 500 + bits * bits / 2**20)


def edges_by_narrowing(
    ones: list[int], across: int, tight: list[int]
) -> Iterator[tuple[Pairs, float]]:
    """The 2-faces from `ones` to the rays in `across`, in batches with their cost.

    For a ray v and any candidate, the least face that holds both is narrowed wall by wall to a
    2-face at v. That rules out each candidate whose walls at v are among the 2-face's. A few such
    rounds settle thousands of candidates.
    """
    relevant = reduce(or_, [tight[v] for v in ones])
    on = transpose(tight, max(tight).bit_length(), relevant)
    cost = len(tight) / 4 + relevant.bit_count() * (0.5 + len(tight) / 200)
    pairs, everyone = [], (1 << len(tight)) - 1
    all_walls = [(0, 0)] * len(on)
    for i in indices(relevant):
        all_walls[i] = 1 << i, on[i]
    for v in ones:
        walls = chosen(all_walls, tight[v])
        others = everyone ^ 1 << v
        candidates, rounds = across & others, 2
        while candidates:
            theirs, face, further, spared = tight[candidates.bit_length() - 1], others, [], 0
            for wall, rays in walls:
                if theirs & wall:
                    face &= rays
                else:
                    further.append(rays)
            for rays in further:
                if narrower := face & rays:
                    face = narrower
                else:
                    spared |= rays
            if face & across:
                pairs.append((v, face.bit_length() - 1))
            candidates &= spared
            rounds += 1
        cost += rounds * (1 + len(walls) * (0.08 + (len(tight) + len(on)) / 80_000))
        if cost > TURN:
            yield pairs, cost
            pairs, cost = [], 0.0
    yield pairs, cost
