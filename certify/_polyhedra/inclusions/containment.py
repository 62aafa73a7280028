"""Why one set lies in another, or a point at which it does not."""

from collections.abc import Iterable, Iterator
from itertools import islice, repeat
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Half, Row, Terms, sparse
from ..model.linear import ONE, ZERO, Integers, Vector, dot, plus, primitive, rationals, times
from ..model.polyhedron import Generators, Inequalities
from ..optimisation.matrix import product
from ..optimisation.outcomes import Infeasible, Multipliers, Unbounded
from .conic import WORTH_FLOATS, ConicHull, Weights
from .local_programs import Implied, LocalPrograms, is_sparse
from .low_dimension import cell_hull, is_low
from .repeated_solver import RepeatedSolver

FEW = 20  # inequalities, or points, for which a program each is the quickest
SIGNS_AT_ONCE = 2**22
WORTH_NUMPY = 10**6  # products of two numbers; fewer take less time than to load it


class Outside(NamedTuple):
    """A point of the inner set, and what it violates: one of the outer set's own inequalities and
    equations, or else a row (b, a) that holds on that set."""

    point: Vector
    violated: Half | Vector


def sides(half: Half) -> Iterator[tuple[Terms, fmpq]]:
    """The half as one or two inequalities form . x >= limit."""
    if half.relation != "<=":
        yield half.terms, half.limit
    if half.relation != ">=":
        yield {j: -a for j, a in half.terms.items()}, -half.limit


def lower_limits(given: Inequalities) -> Constraints:
    """The rows with their signs as they are: (b, a) becomes a.x >= -b, or a.x = -b."""
    rows = [Row(sparse(a), -b, None) for b, *a in given.rows]
    rows += [Row(sparse(a), -b, -b) for b, *a in given.equations]
    return Constraints(rows, [Bounds()] * given.variables)


def rows_in_rows(
    inner: Constraints, outer: Iterable[Half], budget: Budget
) -> list[Multipliers] | Infeasible | Outside:
    """Multipliers for each side of each half."""
    programs, stated = RepeatedSolver(inner, budget), _Stated(inner)
    asked = [(half, *side) for half in outer for side in sides(half)]
    proofs = {k: stated.proof(form, limit) for k, (_, form, limit) in enumerate(asked)}
    waiting = [k for k, proof in proofs.items() if proof is None]
    shortcuts = _without_the_whole_program(inner, [asked[k][1:] for k in waiting], programs)
    for k, proof in zip(waiting, shortcuts, strict=True):
        half, form, limit = asked[k]
        if proof is None:
            budget.spend_time("solving a linear program", 5 * (len(inner.rows) + inner.variables))
            found = programs.minimize(form)
            if isinstance(found, Infeasible):
                return found
            if isinstance(found, Unbounded):
                slack, rate = product(form, found.point) - limit, product(form, found.ray)
                return Outside(_beyond(found.point, found.ray, slack, rate), half)
            if found.value < limit:
                return Outside(found.point, half)
            proof = found.multipliers
        proofs[k] = proof
    return [proof or {} for proof in proofs.values()]


def _without_the_whole_program(
    inner: Constraints, asked: list[tuple[Terms, fmpq]], programs: RepeatedSolver
) -> Iterator[Multipliers | None]:
    """The multipliers for each inequality that follows from the rows near it, or from a hull."""
    n, budget = inner.variables, programs.budget
    if len(asked) < FEW:
        return repeat(None, len(asked))
    halves = sorted(inner.halves(), key=lambda half: half.relation == "=")

    def of_rows(weights: Terms, first: int = 0) -> Multipliers:
        summed: Multipliers = {}
        for k, w in weights.items():
            if k >= first and (half := halves[k - first]).of == "row":
                signed = -w if half.relation == "<=" else w
                summed[half.number] = summed.get(half.number, ZERO) + signed
        return {i: w for i, w in summed.items() if w}

    if is_low(len(halves) + len(asked), n):
        given = inner.dense()
        targets = [(-limit, *(form.get(j, ZERO) for j in range(n))) for form, limit in asked]
        if hull := cell_hull([(ONE, *[ZERO] * n), *given.rows], given.equations, targets, budget):
            programs.solver.floats = True  # exact pivots might go all around the hull
            found = (hull.weights(1 + len(halves) + k) for k in range(len(asked)))
            return (None if weights is None else of_rows(weights, 1) for weights in found)
    if is_sparse(inner) and not isinstance(start := programs.minimize({}), Infeasible):
        limits = [(*half.as_lower_limit(), half.relation) for half in halves]
        rows = [Row(form, b, b if relation == "=" else None) for form, b, relation in limits]
        local = LocalPrograms(rows, start.point, budget)
        answers = (local.decide(form, limit, ()) for form, limit in asked)
        return (of_rows(own.multipliers) if isinstance(own, Implied) else None for own in answers)
    return repeat(None, len(asked))


class _Stated:
    """The set's own rows by direction. A multiple of one, or a looser one, needs no program."""

    def __init__(self, given: Constraints) -> None:
        self.best: dict[frozenset[tuple[int, int]], tuple[fmpq, Multipliers]] = {}
        for half in given.halves():
            signs = {">=": [ONE], "<=": [-ONE], "=": [ONE, -ONE]}[half.relation]
            for sign, (form, limit) in zip(signs, sides(half), strict=True):
                key, factor = self._direction(form)
                if key not in self.best or factor * limit > self.best[key][0]:
                    proof = {half.number: sign * factor} if half.of == "row" else {}
                    self.best[key] = factor * limit, proof

    @staticmethod
    def _direction(form: Terms) -> tuple[frozenset[tuple[int, int]], fmpq]:
        """The form in coprime integers, and the factor that gives those."""
        whole = primitive(form.values())
        factor = whole[0] / next(iter(form.values())) if form else ONE
        return frozenset(zip(form, whole, strict=True)), factor

    def proof(self, form: Terms, limit: fmpq) -> Multipliers | None:
        key, factor = self._direction(form)
        if key not in self.best or self.best[key][0] < factor * limit:
            return None
        return {i: weight / factor for i, weight in self.best[key][1].items()}


def _beyond(point: Vector, ray: Vector, slack: fmpq, rate: fmpq) -> Vector:
    """A point of the half-line at which a slack that falls at this rate is negative."""
    return plus(point, times(max(0, int((slack / -rate).floor()) + 1), ray))


def homogeneous(hull: Generators) -> list[Vector]:
    return [(ONE, *x) for x in hull.points] + [(ZERO, *r) for r in hull.rays]


def _violating(hull: Generators, y: Vector, row: Vector) -> Vector:
    """A point of the hull that violates the row, as its generator y does."""
    if y[0]:
        return y[1:]
    start = hull.points[0]
    return _beyond(start, y[1:], dot(row, (ONE, *start)), dot(row, y))


def points_in_rows(inner: Generators, outer: Iterable[Half], budget: Budget) -> Outside | None:
    generators, halves, n = homogeneous(inner), list(outer), inner.variables
    rows = (half.dense(n) for half in halves)
    signs = _signs(rows, len(halves), list(map(primitive, generators)), budget)
    for half, word in zip(halves, signs, strict=False):
        for sign in (-1, 1) if half.relation == "=" else (-1,):
            if (place := word.find(sign + 1)) >= 0:
                row = times(-sign, half.dense(n))
                return Outside(_violating(inner, generators[place], row), half)
    return None


def _signs(
    rows: Iterator[Vector], count: int, vectors: list[Integers], budget: Budget
) -> Iterator[bytes]:
    """The signs of each row's products with the vectors, as the bytes 0, 1 and 2."""
    if not vectors:
        return
    length = len(vectors[0])
    if count * len(vectors) * length < WORTH_NUMPY:
        for row in map(primitive, rows):
            products = (dot(row, y) for y in vectors)
            yield bytes((x >= 0) + (x > 0) for x in products)
        return
    from ..geometry.signs import Vectors, signs

    packed, size = Vectors.of(vectors, length), 1 + SIGNS_AT_ONCE // (len(vectors) + length)
    while block := list(map(primitive, islice(rows, size))):
        budget.spend_time("trying the points", len(block) * len(vectors) * length / 20)
        yield from map(bytes, signs(Vectors.of(block, length), packed) + 1)


def points_in_points(
    inner: Generators, outer: Generators, budget: Budget
) -> list[Weights] | Outside:
    """The weights that make each inner point and ray a sum of the outer set's."""
    given, targets, proofs = homogeneous(outer), homogeneous(inner), []
    vectors = dict(enumerate(map(primitive, given)))
    place = {vector: i for i, vector in vectors.items()}
    length, hull = outer.variables + 1, None
    cells = None
    if sum(primitive(target) not in place for target in targets) >= FEW and is_low(
        len(given) + len(targets), outer.variables
    ):
        cells = cell_hull(given, [], targets, budget)
    for k, target in enumerate(targets, len(given)):
        whole = primitive(target)
        if cells and whole not in place and (weights := cells.weights(k)) is not None:
            proofs.append(weights)
            continue
        found: Weights | Integers
        if whole in place:
            found = {place[whole]: ONE}
        else:
            floats = len(given) * len(targets) * length > WORTH_FLOATS
            hull = hull or ConicHull(vectors, length, budget, floats)
            found = hull.express(whole)
        if not isinstance(found, dict):
            return Outside(_violating(inner, target, rationals(found)), rationals(found))
        proofs.append(rescaled(found, given, target))
    return proofs


def rescaled(weights: Weights, given: list[Vector], target: Vector) -> Weights:
    """Weights that hold between vectors of coprime integers, for the vectors as they were given."""
    factor = _factor(target)
    return {i: weight * _factor(given[i]) / factor for i, weight in weights.items()}


def _factor(vector: Vector) -> fmpq:
    return next((p / a for p, a in zip(primitive(vector), vector, strict=True) if a), ONE)
