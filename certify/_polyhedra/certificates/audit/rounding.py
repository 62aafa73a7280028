"""Pairs rounded vectors with true ones. The arithmetic is exact."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from random import Random

from flint import fmpq

from ...model.linear import Integers, dot

PLACES = 256  # binary places of the set's centre and extent


class Rounding:
    """A point is compared as it stands. A ray or a row is first scaled so that its largest
    coefficient of a variable is 1."""

    def __init__(self, tolerance: fmpq, of_rows: bool, generators: list[Integers]) -> None:
        self.above, self.below = int(tolerance.p), int(tolerance.q)
        self.of_rows, self.generators = of_rows, generators
        random = Random(0)  # regular weights would give lattice points the same position
        self.weights = [random.randrange(2**20, 2**21) for _ in generators[0]]
        self.shift = 32 + self.below.bit_length()

    def scale(self, y: Integers) -> int:
        return y[0] if y[0] and not self.of_rows else max(map(abs, y[1:]), default=0)

    def is_near(self, listed: Integers, true: Integers, factor: int = 1) -> bool:
        """Whether each number is within the tolerance, which is relative for a number above 1."""
        s, t = self.scale(listed), self.scale(true)
        reach = factor * self.above * t
        return all(
            abs(x * t - y * s) * self.below <= reach * max(s, abs(x))
            for x, y in zip(listed, true, strict=True)
        )

    def holds_far_out(self, listed: Integers, true: Integers) -> bool:
        """A small error in a row's coefficient is a large one at a large coordinate."""
        if not self.of_rows:
            return True
        s, t, extent = self.scale(listed), self.scale(true), self._extent
        error = max(abs(x * t - y * s) * r for x, y, r in zip(listed, true, extent, strict=True))
        size = max(t << PLACES, *(abs(y) * r for y, r in zip(true, extent, strict=True)))
        return error * self.below <= self.above * size * s

    def keeps_the_centre(self, listed: Integers, true: Integers) -> bool:
        """A set that is thinner than the error could vanish, or grow many times over."""
        if not self.of_rows:
            return True
        theirs = dot(listed, self._centre) * self.scale(true)
        ours = dot(true, self._centre) * self.scale(listed)
        return bool(2 * abs(theirs - ours) < ours)

    @cached_property
    def _fixed(self) -> list[Integers]:
        """The vertices and the rays, in fixed point."""
        scaled = ((y, y[0] or max(map(abs, y))) for y in self.generators)
        return [tuple([(x << PLACES) // scale for x in y]) for y, scale in scaled]

    @cached_property
    def _centre(self) -> list[int]:
        return list(map(sum, zip(*self._fixed, strict=True)))

    @cached_property
    def _extent(self) -> list[int]:
        return [max(map(abs, column)) for column in zip(*self._fixed, strict=True)]

    def position(self, y: Integers) -> int:
        """Near vectors have near positions, so a search in a sorted list finds them."""
        return int((dot(self.weights, y) << self.shift) // self.scale(y))

    def reach(self, y: Integers) -> int:
        """No vector that is near y differs more from it in position."""
        scale = self.scale(y)
        size = dot(self.weights, [max(scale, abs(x)) for x in y])
        return int((size * self.above << self.shift) // (scale * self.below) + 2)


class Shelf:
    """The vectors of the true list, sorted so that those near a rounded one are found quickly."""

    def __init__(self, vectors: dict[int, Integers], rounding: Rounding) -> None:
        self.vectors, self.rounding = vectors, rounding
        self.sorted = sorted((rounding.position(y), i) for i, y in vectors.items())

    def take(self, y: Integers, fits: Callable[[Integers], bool]) -> int | None:
        """Removes the one of the nearest position that fits, and returns its number."""
        for place in _outward(self.sorted, self.rounding.position(y), self.rounding.reach(y)):
            if fits(self.vectors[self.sorted[place][1]]):
                return self.sorted.pop(place)[1]
        return None

    def close_pair(self) -> tuple[int, int] | None:
        """Two that one listed entry could stand for."""
        for position, i in self.sorted:
            y = self.vectors[i]
            for place in _outward(self.sorted, position, 2 * self.rounding.reach(y)):
                j = self.sorted[place][1]
                if j != i and self.rounding.is_near(y, self.vectors[j], 2):
                    return min(i, j), max(i, j)
        return None


def _outward(entries: Sequence[tuple[int, int]], centre: int, reach: int) -> Iterator[int]:
    """The places of those within reach of the centre, nearest first."""
    high = bisect_left(entries, (centre, -1))
    low = high - 1
    while True:
        below = centre - entries[low][0] if low >= 0 else reach + 1
        above = entries[high][0] - centre if high < len(entries) else reach + 1
        if min(below, above) > reach:
            return
        if below < above:
            yield low
            low -= 1
        else:
            yield high
            high += 1
