"""Whether a vector is a non-negative combination of others, for one vector after another."""

from collections.abc import Iterable, Mapping

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Row, Terms
from ..model.linear import ONE, ZERO, Integers, primitive
from ..optimisation.outcomes import Optimal
from ..optimisation.solver import Solver

Weights = dict[int, fmpq]  # positive, by the numbers of the vectors
WORTH_FLOATS = 20_000  # vectors times targets times length; less is done before HiGHS has loaded


def scale(vector: Integers) -> fmpq:
    """A power of two that brings the longest entry near 1, where doubles serve best."""
    return fmpq(1, 1 << max(map(abs, vector)).bit_length())


def as_columns(vectors: Iterable[Integers], length: int) -> list[Terms]:
    """The rows of the matrix that has the scaled vectors as its columns."""
    rows: list[Terms] = [{} for _ in range(length)]
    for column, vector in enumerate(vectors):
        factor = scale(vector)
        for row, x in zip(rows, vector, strict=True):
            if x:
                row[column] = factor * x
    return rows


class ConicHull:
    """The non-negative combinations of some vectors, as a linear program.

    It has a row for each coordinate and a column for each vector, so its bases are
    small however many vectors there are. It minimises by how much a combination misses the target.
    """

    def __init__(
        self, vectors: Mapping[int, Integers], length: int, budget: Budget, floats: bool
    ) -> None:
        self.vectors, self.numbers, self.floats = vectors, list(vectors), floats
        self.column = {i: column for column, i in enumerate(vectors)}
        count, rows = len(vectors), as_columns(vectors.values(), length)
        for j, row in enumerate(rows):
            row |= {count + 2 * j: ONE, count + 2 * j + 1: -ONE}
        self.miss = dict.fromkeys(range(count, count + 2 * length), ONE)
        self.cost = 500 + 5 * count + 5 * length**2  # microseconds, beside those for the pivots
        bounds = [Bounds(ZERO, None)] * (count + 2 * length)
        program = Constraints([Row(row, ZERO, ZERO) for row in rows], bounds)
        self.solver, self.target = Solver(program, budget, floats=floats), [ZERO] * length

    def allow(self, numbers: Iterable[int], allowed: bool) -> None:
        for i in numbers:
            self.solver.set_bounds(self.column[i], ZERO, None if allowed else ZERO)

    def express(self, target: Integers) -> Weights | Integers:
        """The weights; or else a z with z . target < 0, and z . v >= 0 for each vector v."""
        factor = scale(target)
        for j, x in enumerate(target):
            if (value := factor * x) != self.target[j]:
                self.target[j] = value
                self.solver.set_sides(j, value, value)
        self.solver.budget.spend_time("solving a linear program", self.cost)
        found = _optimum(self.solver, self.miss)
        if found.value:
            return primitive(-found.multipliers.get(j, ZERO) for j in range(len(target)))
        found = found if self.floats else self._lightest()
        used = [(i, w) for i, w in zip(self.numbers, found.point, strict=False) if w]
        return {i: w * scale(self.vectors[i]) / factor for i, w in used}

    def _lightest(self) -> Optimal:
        """The combination of least weight, which is easiest to read for a small input."""
        for column in self.miss:
            self.solver.set_bounds(column, ZERO, ZERO)
        costs = {self.column[i]: ONE for i, vector in self.vectors.items() if any(vector[1:])}
        found = _optimum(self.solver, costs)
        for column in self.miss:
            self.solver.set_bounds(column, ZERO, None)
        return found


def _optimum(solver: Solver, costs: Terms) -> Optimal:
    if not isinstance(found := solver.minimize(costs), Optimal):
        raise ArithmeticError("a program that is feasible and bounded has no optimum")
    return found


def relative_interior(
    vectors: list[Integers], budget: Budget, floats: bool
) -> tuple[Integers, Weights]:
    """A z with z . v > 0 for as many vectors as possible, and z . v = 0 for the others. Those
    have positive weights with which they add up to zero."""
    count, length = len(vectors), len(vectors[0])
    if all(vector[0] > 0 for vector in vectors):
        return (1, *[0] * (length - 1)), {}
    # Each weight has a part of at most 1, and the sum of those parts is maximised.
    rows = [Row(row, ZERO, ZERO) for row in as_columns(vectors * 2, length)]
    bounds = [Bounds(ZERO, ONE)] * count + [Bounds(ZERO, None)] * count
    solver = Solver(Constraints(rows, bounds), budget, floats=floats)
    found = _optimum(solver, dict.fromkeys(range(count), -ONE))
    sums = (found.point[i] + found.point[count + i] for i in range(count))
    inside = primitive(-found.multipliers.get(j, ZERO) for j in range(length))
    return inside, {i: w * scale(vectors[i]) for i, w in enumerate(sums) if w}
