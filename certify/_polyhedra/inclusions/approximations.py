"""The vertices and facets of a cone that is known only through linear programs.

From inside, a hull of generators grows until each of its facets holds (Lassez and Lassez). From
outside, facets cut a cone down until each of its rays is a generator (Benson). One is the other
under polarity. Either solves about one program for each vertex and each facet, but on the way one
may pass through far longer lists than the other. So they take turns.
"""

from collections import deque
from collections.abc import Callable
from random import Random
from typing import NamedTuple, Protocol

from ..._support.budget import Budget
from ..model.linear import Integers, independent, kernel, matrix, negated, primitive, reduced, total
from .incremental_hull import Facet, IncrementalHull

PROGRAM = 2  # steps on the hull that count as no waste, for each program
HEAD_START = 300  # steps that one side may waste more than the other


class Oracle(Protocol):
    def generator_beyond(self, row: Integers) -> Integers | None:
        """A generator that violates the row, if there is one."""

    def is_generator(self, vector: Integers, row: Integers) -> bool:
        """Whether the vector is found in the cone. On the cone, the row is zero there at most."""

    def facet_before(self, vector: Integers, centre: Integers) -> Integers | None:
        """The facet that hides the vector from the centre, if the vector is not in the cone."""


class Lists(NamedTuple):
    extreme: list[Integers]  # a generator for each extreme ray
    lines: list[Integers]  # generators that lie in lines, and span them all
    facets: list[Integers]


class _Approximation:
    """A hull, and those of its facets that are not confirmed yet."""

    def __init__(
        self, hull: IncrementalHull, refute: Callable[[Facet], Integers | None], waste: float = 0
    ) -> None:
        self.hull, self.refute, self.waste = hull, refute, waste
        self.waiting = deque(hull.facets)

    def ends_within(self, waste: float) -> bool:
        """Goes on until the work on the hull exceeds that on the programs by so many steps."""
        while self.waiting and self.waste <= waste:
            if (facet := self.waiting.popleft()) in self.hull.facets:
                generator, before = self.refute(facet), self.hull.budget.spent
                if generator:
                    self.waiting += self.hull.add(generator, facet)
                self.waste += self.hull.budget.spent - before - PROGRAM
        return not self.waiting


def both_lists(simplex: list[Integers], oracle: Oracle, budget: Budget) -> Lists:
    """`simplex` has independent generators that span the cone's space."""
    hull = IncrementalHull(simplex, _normals(simplex), budget)
    inner = _Approximation(hull, lambda facet: oracle.generator_beyond(facet.normal))
    if not inner.ends_within(HEAD_START if len(simplex) > 4 else float("inf")):
        outer = _from_outside(simplex, oracle, budget)
        while outer and not outer.ends_within(inner.waste + HEAD_START):
            if inner.ends_within(outer.waste + HEAD_START):
                break
        if outer and not outer.waiting:
            return Lists([facet.normal for facet in outer.hull.facets], [], outer.hull.generators)
        inner.ends_within(float("inf"))
    extreme, lines = ([hull.generators[i] for i in part] for part in hull.extreme())
    return Lists(extreme, lines, [facet.normal for facet in hull.facets])


def _normals(simplex: list[Integers]) -> list[Integers]:
    """The facets of a simplex. If it is flat, all are zero in the same further coordinates."""
    length = len(simplex[0])
    units = [tuple(int(i == j) for j in range(length)) for i in range(length)]
    rows = simplex + units[::-1]
    inverse = matrix([rows[i] for i in independent(rows)], length).inv()
    return list(map(primitive, inverse.transpose().tolist()[: len(simplex)]))


def _from_outside(simplex: list[Integers], oracle: Oracle, budget: Budget) -> _Approximation | None:
    """The approximation by facets. A cone with lines has none."""
    length, chance = len(simplex[0]), Random(0)
    # A ray from a centre in general position leaves the cone through the inside of a facet.
    weights = [int(2**16 * (1 + chance.random())) for _ in simplex]
    sizes = [y[0] or max(map(abs, y)) for y in simplex]
    shares = [weight * max(sizes) // size for weight, size in zip(weights, sizes, strict=True)]
    centre = reduced((matrix([shares], len(simplex)) * matrix(simplex, length)).entries())
    equations, facets = kernel(simplex, length), list[Integers]()
    while free := kernel(facets + equations, length):
        ends = (oracle.facet_before(end, centre) for end in (free[0], negated(free[0])))
        if not (facet := next(filter(None, ends), None)):
            return None
        facets.append(facet)
    corners = matrix(facets + equations, length).inv().transpose().tolist()[: len(facets)]
    hull = IncrementalHull(facets, list(map(primitive, corners)), budget)

    def refute(corner: Facet) -> Integers | None:
        support = total([hull.generators[i] for i in corner.tight])
        if oracle.is_generator(corner.normal, support):
            return None
        return oracle.facet_before(corner.normal, centre)

    return _Approximation(hull, refute)
