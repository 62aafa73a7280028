"""Extreme rays by walking along edges. The cost follows the answer, if few rays are degenerate.

An edge is known by its tight walls, and stays open until the rays at both its ends are known. So
each pivot across an open edge finds a new ray, and rays found elsewhere can be taken over.
"""

from collections.abc import Iterator, Sequence

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from ..._support.budget import STEP_BYTES, STEP_MICROSECONDS, Budget
from ..model.linear import Integers, integer_matrix, kernel, mix, reduced, total
from .double_description import tangent_cone
from .incidence import indices, mask, ridges


class Pivoting:
    def __init__(self, walls: Sequence[Integers], inside: Integers, budget: Budget) -> None:
        self.walls, self.inside, self.budget = walls, inside, budget
        self.k = len(inside)
        self.all = integer_matrix(walls, self.k)
        self.rays: dict[int, Integers] = {}  # by their tight walls
        self.open: set[int] = set()
        self.degenerate = 0  # how many such rays were met
        self.offered: list[tuple[Integers, int]] = []  # feasible, but perhaps not extreme
        self.directions: dict[int, dict[int, Integers]] = {}  # of the edges at degenerate rays
        # Rays by their number of open edges, as last counted. The one with most goes first, since
        # inverting is the main cost, and most others then have no open edge left.
        self.waiting: list[list[int]] = [[] for _ in range(self.k)]

    def run(self) -> Iterator[float]:
        """Yields, now and then, about the microseconds since it last did."""
        while self.offered or self.open or not self.rays:
            if self.offered:
                ray, tight = self.offered.pop()
                if tight not in self.rays and self._rank(tight) == self.k - 1:
                    yield from self._enter(ray, tight)
                yield self._spend(self.k**2)
            elif self.open:
                yield from self._leave_next()
            else:
                yield from self._descend()

    def _spend(self, microseconds: float) -> float:
        self.budget.spend("pivoting", microseconds / STEP_MICROSECONDS)
        return microseconds

    def _rank(self, tight: int) -> int:
        return int(integer_matrix([self.walls[i] for i in indices(tight)], self.k).rank())

    def _heights(self, z: Integers) -> list[fmpz]:
        return list((self.all * fmpz_mat(self.k, 1, z)).entries())

    def _turn(self, z: Integers, heights: list[fmpz], direction: Integers) -> tuple[Integers, int]:
        """Takes from the direction as much of z as the walls allow. Returns it, and its walls."""
        rates = self._heights(direction)
        ratios = {i: fmpq(rates[i], height) for i, height in enumerate(heights) if height}
        least = min(ratios.values())
        tight = [
            i for i, rate in enumerate(rates) if (ratios[i] == least if i in ratios else not rate)
        ]
        return mix(int(least.q), direction, -int(least.p), z), mask(tight)

    def _descend(self) -> Iterator[float]:
        """Walks from the point inside to a first extreme ray."""
        z, tight, normaliser = self.inside, 0, total(self.walls)  # it is positive on the cone
        while free := kernel([normaliser, *(self.walls[i] for i in indices(tight))], self.k):
            z, tight = self._turn(z, self._heights(z), free[0])
            yield self._spend(len(self.walls) * 2 + self.k**2 * (1 + self.k / 10))
        yield from self._enter(z, tight)

    def _enter(self, ray: Integers, tight: int) -> Iterator[float]:
        if tight.bit_count() == self.k - 1:
            edges = ridges(tight)
        else:
            self.degenerate += 1
            yield from self._find_directions(ray, tight)
            edges = list(self.directions[tight])
        self.rays[tight] = ray
        self.open.symmetric_difference_update(edges)
        self.waiting[-1].append(tight)
        size = sum(x.bit_length() // 3 + 64 for x in ray) + len(edges) * (60 + len(self.walls) // 8)
        self.budget.spend("pivoting", size / STEP_BYTES)

    def _find_directions(self, ray: Integers, tight: int) -> Iterator[float]:
        """Lists the edges at a degenerate ray, which are the extreme rays of its own walls."""
        own = indices(tight)
        j, cone = tangent_cone(ray, [self.walls[i] for i in own], self.budget)
        yield self._spend(self.k**2 * 3 + len(own) * self.k)
        yield from cone.run()
        found, walls = cone.rays.listed()[0], cone.walls
        heights = integer_matrix(found, self.k - 1) * integer_matrix(walls, self.k - 1).transpose()
        self.directions[tight] = {
            mask(i for i, height in zip(own, row, strict=True) if not height): (*z[:j], 0, *z[j:])
            for z, row in zip(found, heights.tolist(), strict=True)
        }
        yield self._spend(len(found) * len(own) / 3)

    def _leave_next(self) -> Iterator[float]:
        level = max(count for count, rays in enumerate(self.waiting) if rays)
        tight = self.waiting[level].pop()
        ray, directions = self.rays[tight], self.directions.pop(tight, None)
        if directions is None:
            count = len(self.open.intersection(ridges(tight)))
            if count < level:
                self.waiting[count] += [tight] if count else []
                return
            square = integer_matrix([*(self.walls[i] for i in indices(tight)), ray], self.k)
            columns = fmpq_mat(square).inv().numer_denom()[0].transpose().tolist()
            directions = dict(zip(ridges(tight), map(reduced, columns), strict=False))
            yield self._spend(self.k**2 * (1 + self.k / 10))
        heights = self._heights(ray)
        for edge, direction in directions.items():
            if edge in self.open:
                yield self._spend(20 + 3 * self.k + len(self.walls))
                yield from self._enter(*self._turn(ray, heights, direction))
