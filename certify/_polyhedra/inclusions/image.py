"""The image of a polyhedron under an affine map, after Lassez and Lassez.

A hull of points of the image grows until each of its facets holds on the whole image. One linear
program either confirms a facet, or finds the point of the image that lies farthest beyond it.
"""

from collections import deque
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..geometry.enumeration import Empty, enumerate_vertices
from ..model.constraints import Bounds, Constraints, Row, Terms, sparse
from ..model.linear import (
    ONE,
    ZERO,
    Integers,
    Vector,
    independent,
    kernel,
    matrix,
    negated,
    primitive,
    rationals,
    times,
)
from ..model.polyhedron import Generators, Inequalities
from ..model.polynomial import Polynomial
from ..optimisation.matrix import Matrix
from ..optimisation.outcomes import Infeasible, Multipliers, Optimal
from .incremental_hull import IncrementalHull
from .redundancy import remove_redundant
from .repeated_solver import RepeatedSolver


class Image(NamedTuple):
    """Nothing in it is redundant."""

    generators: Generators
    facets: Inequalities


class AffineMap:
    def __init__(self, coordinates: Sequence[Polynomial], variables: int) -> None:
        self.constants = [f.terms.get((0, 0), ZERO) for f in coordinates]
        forms = [{j - 1: a for (_, j), a in f.terms.items() if j} for f in coordinates]
        self.linear = Matrix(forms, variables)

    def of_direction(self, r: Vector) -> Vector:
        return tuple(self.linear.times(r))

    def of_point(self, x: Vector) -> Vector:
        return tuple([c + y for c, y in zip(self.constants, self.linear.times(x), strict=True)])

    def of_hull(self, given: Generators) -> Generators:
        points, rays = map(self.of_point, given.points), map(self.of_direction, given.rays)
        return Generators(len(self.constants), tuple(points), tuple(rays))

    def pulled_back(self, row: Integers) -> tuple[Terms, fmpq]:
        """The form and the limit of the inequality in x that the row says of its image."""
        weights = sparse(map(fmpq, row[1:]))
        limit = -row[0] - sum((w * self.constants[i] for i, w in weights.items()), ZERO)
        return sparse(self.linear.weighted(weights)), limit


class Projector:
    """Generators of the image are (w, w y) for a point y and (0, r) for a ray, in integers."""

    def __init__(self, given: Constraints, onto: AffineMap, budget: Budget) -> None:
        self.given, self.onto, self.budget = given, onto, budget
        self.length = len(onto.constants) + 1
        self.programs, self.has_rays = RepeatedSolver(given, budget), False
        self.preimages: dict[Integers, Vector] = {}
        self.proofs: dict[Integers, Multipliers] = {}

    def image(self) -> Image | Infeasible:
        if isinstance(start := self.programs.minimize({}), Infeasible):
            return start
        cone = self._simplex(self._point(start.point))
        waiting = deque(cone.facets)
        while waiting:
            facet = waiting.popleft()
            if facet in cone.facets and (generator := self._beyond(facet.normal)):
                waiting += cone.add(generator, facet)
        extreme, lines = ([cone.generators[i] for i in part] for part in cone.extreme())
        return _image(extreme, lines, [facet.normal for facet in cone.facets], self.budget)

    def proof(self, row: Integers) -> Multipliers:
        """Of a row that holds on the image."""
        if row not in self.proofs and self._beyond(row):
            raise ArithmeticError("a row of the image does not hold on it")
        return self.proofs[row]

    def _simplex(self, start: Integers) -> IncrementalHull:
        """One of the image's own dimension."""
        generators, equations = [start], list[Integers]()
        while normals := kernel(generators + equations, self.length):
            self.budget.spend_time("finding the image's dimension", self.length**3 / 20)
            if found := self._beyond(normals[0]) or self._beyond(negated(normals[0])):
                generators.append(found)
            else:
                equations.append(normals[0])
        units = [tuple(int(i == j) for j in range(self.length)) for i in range(self.length)]
        rows = generators + units[::-1]
        inverse = matrix([rows[i] for i in independent(rows)], self.length).inv()
        columns = inverse.transpose().tolist()[: len(generators)]
        return IncrementalHull(generators, list(map(primitive, columns)), self.budget)

    def _beyond(self, row: Integers) -> Integers | None:
        """A generator that violates the row. If there is none, the row's proof is kept."""
        form, limit = self.onto.pulled_back(row)
        if self.has_rays and (ray := self._steepest_ray(form)):
            return ray
        found = self.programs.minimize(form)
        if not isinstance(found, Optimal):
            self.has_rays = True
            if ray := self._steepest_ray(form):
                return ray
            raise ArithmeticError("a program has neither an optimum nor a ray")
        if found.value < limit:
            return self._point(found.point)
        self.proofs[row] = found.multipliers
        return None

    def _point(self, x: Vector) -> Integers:
        generator = primitive((ONE, *self.onto.of_point(x)))
        self.preimages[generator] = x
        return generator

    def _steepest_ray(self, form: Terms) -> Integers | None:
        found = self._directions.minimize(form)
        if not isinstance(found, Optimal) or not found.value:
            return None
        image = self.onto.of_direction(found.point)
        ray = primitive(image)
        factor = next(whole / a for whole, a in zip(ray, image, strict=True) if a)
        self.preimages[0, *ray] = times(factor, found.point)
        return 0, *ray

    @cached_property
    def _directions(self) -> RepeatedSolver:
        """Those of the set whose image lies in the unit box. Any ray that the simplex method
        meets would do, but there may be as many of those as the set has edges."""

        def through_origin(lower: fmpq | None, upper: fmpq | None) -> Bounds:
            return Bounds(None if lower is None else ZERO, None if upper is None else ZERO)

        rows = [Row(terms, *through_origin(*sides)) for terms, *sides in self.given.rows]
        rows += [Row(terms, -ONE, ONE) for terms in self.onto.linear.rows]
        bounds = [through_origin(*sides) for sides in self.given.bounds]
        return RepeatedSolver(Constraints(rows, bounds), self.budget)


def image_of_points(mapped: Generators, budget: Budget) -> Image | None:
    """None if there is no point."""
    if isinstance(solved := enumerate_vertices(mapped, budget), Empty):
        return None
    return _image(solved.generators(), [solved.given[i] for i in solved.flat], solved.found, budget)


def _image(
    extreme: list[Integers], lines: list[Integers], facets: list[Integers], budget: Budget
) -> Image:
    if lines:
        needed = remove_redundant(lines, [(i,) for i in range(len(lines))], False, budget).witnesses
        lines = [lines[i] for i in sorted(needed)]
    points = sorted(tuple([fmpq(x, w) for x in y]) for w, *y in extreme if w)
    rays = sorted(rationals(y) for w, *y in extreme + lines if not w)
    n = len(points[0])
    return Image(
        Generators(n, tuple(points), tuple(rays)), Inequalities(n, tuple(map(rationals, facets)))
    )
