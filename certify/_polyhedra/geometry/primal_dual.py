"""The primal-dual method of Bremner, Fukuda and Marzetta, for many walls and few extreme rays.

In the terms of points and facets: list the vertices of the facets found so far. One that is no
given point lies outside the hull, and leads to a new facet. If there is none, all are found.
"""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush

import numpy as np

from ..._support.budget import STEP_MICROSECONDS, Budget
from ..model.linear import Integers, dot, kernel, mix, negated, total
from .double_description import DoubleDescription, tangent_cone
from .signs import Vectors, Whole, heights, largest, satisfied, wide

FIRST_LIMIT = 100  # vertices
SMALL = 8  # a facet is small if it holds at most one in so many points


class PrimalDual:
    """`cutting` has the facets as its walls, and in the end the vertices as its rays."""

    def __init__(self, points: list[Integers], inside: Integers, budget: Budget) -> None:
        self.k, self.budget = len(inside), budget
        self.listed, self.known = points, set(points)
        self.points = Vectors.of(points, self.k)
        self.inside = inside  # positive on each point
        self.facets: dict[Integers, bytes] = {}  # each with the points that it misses, as bits
        self.small: list[tuple[int, Integers]] = []  # a heap of facets, by their number of points
        self.incidences = 0
        self.cutting: DoubleDescription | None = None

    def run(self) -> Iterator[float]:
        """Yields, now and then, about the microseconds since it last did."""
        while free := kernel(list(self.facets), self.k):
            line = free[0]
            start = self.inside if dot(self.inside, line) else self._move(self.inside, line)[0]
            yield self._add(self._turn_to_facet(start, line), self.k)
        # The order matters most. So while facets are missing, short runs serve to find them.
        limit, room = FIRST_LIMIT, 0.0
        while True:
            self.cutting = cutting = DoubleDescription(self._in_order(self.facets), self.budget)
            cutting.room = room  # the last run's memory is free again
            for cost in cutting.run():
                room = cutting.room
                yield cost
                if len(cutting.rays) > limit:
                    limit += limit // 2
                    yield from self._harvest(cutting)
                    if 20 * len(cutting.walls) < 19 * len(self.facets):
                        break
            else:
                yield from self._harvest(cutting)
                if 20 * len(cutting.walls) >= 19 * len(self.facets):
                    break
        while len(cutting.walls) < len(self.facets):
            cutting.add(self._in_order(self.facets.keys() - cutting.walls))
            yield from cutting.run()
            yield from self._harvest(cutting)

    def portion(self) -> float:
        """This method's time for each microsecond of the direct method. It gets much while it
        meets few facets, with many points on each, and its own list stays short."""
        points, facets = len(self.listed), len(self.facets)
        if 2 * facets > points or self.incidences < 2 * self.k * facets:
            return 0
        swollen = self.cutting is not None and len(self.cutting.rays) > 5 * points
        return 1 / 4 if swollen or 5 * facets > points else 8

    def _in_order(self, facets: Iterable[Integers]) -> list[Integers]:
        """The facets through the first point, then the second, and so on. This keeps the lists
        short, whatever the order of the variables, if the points are in lexicographic order."""
        return sorted(facets, key=self.facets.__getitem__)

    def _harvest(self, cutting: DoubleDescription) -> Iterator[float]:
        """Finds facets until each vertex so far is a given point, or lies outside a known facet."""
        strangers = [ray for ray in cutting.rays.listed()[0] if ray not in self.known]
        rays, facets = Vectors.of(strangers, self.k), Vectors.of(list(self.facets), self.k)
        left = np.flatnonzero(satisfied(rays, facets))
        yield self._spend(len(cutting.rays) * (self.k / 8 + len(self.facets) / 200))
        while len(left):
            vertex = strangers[left[-1]]
            # The facets through the vertex add up to a row that is zero there, and at no point.
            through = total([facet for facet in self.facets if not dot(facet, vertex)])
            start, _ = self._move(through, negated(total(list(self.facets))))
            facet = self._turn_to_facet(start, vertex)
            left = left[satisfied(rays.some(left), Vectors.of([facet], self.k))]
            yield self._add(facet, self.k)
        if strangers:
            yield from self._wrap()

    def _wrap(self) -> Iterator[float]:
        """Adds the neighbours of the smallest facets, for as long as some of them are new."""
        in_vain = 0
        while self.small and in_vain < 3:
            _, facet = heappop(self.small)
            on = [self.listed[i] for i in np.flatnonzero(self._heights(facet) == 0)]
            j, ridges = tangent_cone(facet, on, self.budget)
            yield from ridges.run()
            before = len(self.facets)
            for z in ridges.rays.listed()[0]:
                yield self._add(self._move((*z[:j], 0, *z[j:]), negated(facet))[0], 1)
            in_vain = in_vain + 1 if len(self.facets) == before else 0

    def _add(self, facet: Integers, moves: int) -> float:
        if facet not in self.facets:
            off = self._heights(facet) != 0
            self.facets[facet] = np.packbits(off).tobytes()
            on = len(off) - int(np.count_nonzero(off))
            self.incidences += on
            if on * SMALL <= len(off):
                heappush(self.small, (on, facet))
        return self._spend(moves * (60 + self.k**2 / 10 + len(self.listed) * self.k / 400))

    def _turn_to_facet(self, row: Integers, outsider: Integers) -> Integers:
        """Turns a valid row into a facet, and keeps its sign at the outsider."""
        directions = kernel([outsider], self.k)
        while directions:
            direction = directions.pop()
            row, i = self._move(row, direction)
            point = self.listed[i]
            rate = dot(point, direction)
            directions = [
                mix(rate, other, -height, direction) if (height := dot(point, other)) else other
                for other in directions
            ]
        return row

    def _move(self, row: Integers, direction: Integers) -> tuple[Integers, int]:
        """Moves the row until a point stops it, backward if none does. Returns that point too."""
        rates = self._heights(direction)
        if rates.min() >= 0:
            rates, direction = -rates, negated(direction)
        falling = np.flatnonzero(rates < 0)
        room, speed = self._heights(row)[falling], -rates[falling]
        i = _least_ratio(room, speed)
        return mix(int(speed[i]), row, int(room[i]), direction), int(falling[i])

    def _heights(self, row: Integers) -> Whole:
        return heights(self.points.exact, self.points.size, row)

    def _spend(self, microseconds: float) -> float:
        self.budget.spend("finding facets", microseconds / STEP_MICROSECONDS)
        return microseconds


def _least_ratio(above: Whole, below: Whole) -> int:
    """The first place of the least. The denominators are positive."""
    if above.min() == 0:  # as it mostly is, on a degenerate polytope
        return int(above.argmin())
    bound = largest(above) * largest(below)
    above, below = wide(above, bound), wide(below, bound)
    places = np.arange(len(above))
    i = (above // below).argmin()
    while len(places := places[above[places] * below[i] < above[i] * below[places]]):
        i = places[len(places) // 2]
    return int((above * below[i] == above[i] * below).argmax())
