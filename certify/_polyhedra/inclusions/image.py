"""The image of a polyhedron under an affine map, by linear programs over the polyhedron."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..geometry.enumeration import Empty, enumerate_vertices
from ..model.constraints import Bounds, Constraints, Row, Terms, sparse
from ..model.linear import ONE, ZERO, Integers, Vector, dot, kernel, negated, primitive, rationals
from ..model.polyhedron import Generators, Inequalities
from ..model.polynomial import Polynomial
from ..optimisation.matrix import Matrix
from ..optimisation.outcomes import Infeasible, Multipliers, Optimal
from .approximations import both_lists
from .redundancy import remove_redundant
from .repeated_solver import RepeatedSolver

if TYPE_CHECKING:
    from .rounded_optima import RoundedOptima

MOST_TO_ROUND = 10**6  # rows and bounds times variables


class Image(NamedTuple):
    """Both descriptions of an image, with nothing redundant."""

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

    def graph(self) -> list[Vector]:
        """The matrix that takes (1, x) to (1, y)."""
        n, pairs = self.linear.width, zip(self.constants, self.linear.rows, strict=True)
        return [(b, *(form.get(j, ZERO) for j in range(n))) for b, form in [(ONE, {}), *pairs]]

    def pulled_back(self, row: Integers) -> tuple[Terms, fmpq]:
        """The form and the limit of the inequality in x that the row says of its image."""
        weights = sparse(map(fmpq, row[1:]))
        limit = -row[0] - sum((w * self.constants[i] for i, w in weights.items()), ZERO)
        return sparse(self.linear.weighted(weights)), limit


class Projector:
    """The linear programs that answer questions about the cone over the image.

    Its generators are (w, w y) for a point y and (0, r) for a ray, in coprime integers.
    """

    def __init__(self, given: Constraints, onto: AffineMap, budget: Budget) -> None:
        self.given, self.onto, self.budget = given, onto, budget
        self.length = len(onto.constants) + 1
        self.programs, self.has_rays = RepeatedSolver(given, budget), False
        self.preimages: dict[Integers, Integers] = {}  # (w, w x), also for the direction x
        self.proofs: dict[Integers, Multipliers] = {}
        self.rounding: RoundedOptima | None = None
        self.rounding_credit = 20.0  # how often it may still be of no use
        self.shooting: RepeatedSolver | None = None

    def image(self) -> Image | Infeasible:
        if isinstance(start := self.programs.minimize({}), Infeasible):
            return start
        simplex = self._simplex(self._point(start.point))
        return _image(*both_lists(simplex, self, self.budget), self.budget)

    def proof(self, row: Integers) -> Multipliers:
        """The multipliers for a row that holds on the image."""
        if row not in self.proofs and self._exactly_beyond(row):
            raise ArithmeticError("a row of the image does not hold on it")
        return self.proofs[row]

    def generator_beyond(self, row: Integers) -> Integers | None:
        return self._rounded(row, below=0) or self._exactly_beyond(row)

    def is_generator(self, vector: Integers, row: Integers) -> bool:
        if vector[0] and vector not in self.preimages and not self._rounded(row, below=1):
            found = self.programs.minimize(self.onto.pulled_back(row)[0])
            if isinstance(found, Optimal):
                self._point(found.point)
        return vector in self.preimages

    def facet_before(self, vector: Integers, centre: Integers) -> Integers | None:
        """Finds the least t for which the vector, plus t times the centre, lies in the cone."""
        if self.shooting is None:
            self.shooting = RepeatedSolver(self._towards(centre), self.budget)
        n, size = self.given.variables, fmpq(vector[0] or max(map(abs, vector)))
        for i, a in enumerate(vector):
            self.shooting.solver.set_sides(i, a / abs(size), a / abs(size))
        if not isinstance(found := self.shooting.minimize({n + 1: ONE}), Optimal):
            raise ArithmeticError("the centre of the image is not inside it")
        if found.value:
            return primitive(-found.multipliers.get(i, ZERO) for i in range(self.length))
        self.preimages[vector] = primitive((ONE if vector[0] else 1 / size, *found.point[:n]))
        return None

    def _towards(self, centre: Integers) -> Constraints:
        """The cone over the set in (x, w), and t >= 0. The first rows are the coordinates of the
        image of (w, x), less t times the centre."""
        n = self.given.variables
        forms = [{}, *self.onto.linear.rows]
        rows = [
            Row({j: a for j, a in (form | {n: b, n + 1: -c}).items() if a}, ZERO, ZERO)
            for form, b, c in zip(
                forms,
                [ONE, *self.onto.constants],
                [fmpq(c, centre[0]) for c in centre],
                strict=True,
            )
        ]
        for half in self.given.halves():
            terms = half.terms | ({n: -half.limit} if half.limit else {})
            lower, upper = (None if half.relation == sign else ZERO for sign in ("<=", ">="))
            rows.append(Row(terms, lower, upper))
        return Constraints(rows, [Bounds()] * n + [Bounds(ZERO, None)] * 2)

    def _simplex(self, start: Integers) -> list[Integers]:
        """Independent generators, as many as the image's dimension allows."""
        generators, equations = [start], list[Integers]()
        while normals := kernel(generators + equations, self.length):
            self.budget.spend_time("finding the image's dimension", self.length**3 / 20)
            if found := self._exactly_beyond(normals[0]) or self._exactly_beyond(
                negated(normals[0])
            ):
                generators.append(found)
            else:
                equations.append(normals[0])
        return generators

    def _rounded(self, row: Integers, below: int) -> Integers | None:
        """A point at which the row is below this value, if floats find one."""
        highs, given = self.programs.solver.highs, self.given
        size = (len(given.rows) + given.variables) * given.variables
        if highs is None or self.has_rays or self.rounding_credit < 0 or size > MOST_TO_ROUND:
            return None
        if self.rounding is None:
            from .rounded_optima import RoundedOptima

            self.rounding = RoundedOptima(given, self.onto.graph(), highs)
        found = self.rounding.least(row)
        self.rounding_credit += 1 if found else -1
        if not found or dot(row, found[0]) >= below:
            return None
        self.preimages[found[0]] = found[1]
        return found[0]

    def _exactly_beyond(self, row: Integers) -> Integers | None:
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
        self.preimages[generator] = primitive((ONE, *x))
        return generator

    def _steepest_ray(self, form: Terms) -> Integers | None:
        found = self._directions.minimize(form)
        if not isinstance(found, Optimal) or not found.value:
            return None
        image = self.onto.of_direction(found.point)
        ray = primitive(image)
        factor = next(whole / a for whole, a in zip(ray, image, strict=True) if a)
        self.preimages[0, *ray] = primitive((1 / factor, *found.point))
        return 0, *ray

    @cached_property
    def _directions(self) -> RepeatedSolver:
        """The set's directions whose image lies in the unit box. Any ray that the simplex method
        meets would do, but there may be as many of those as the set has edges."""

        def through_origin(lower: fmpq | None, upper: fmpq | None) -> Bounds:
            return Bounds(None if lower is None else ZERO, None if upper is None else ZERO)

        rows = [Row(terms, *through_origin(*sides)) for terms, *sides in self.given.rows]
        rows += [Row(terms, -ONE, ONE) for terms in self.onto.linear.rows]
        bounds = [through_origin(*sides) for sides in self.given.bounds]
        return RepeatedSolver(Constraints(rows, bounds), self.budget)


def image_of_points(mapped: Generators, budget: Budget) -> Image | None:
    """The hull of the mapped points and rays, unless there is no point."""
    if isinstance(lists := enumerate_vertices(mapped, budget), Empty):
        return None
    return _image(lists.generators(), [lists.given[i] for i in lists.flat], lists.found, budget)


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
