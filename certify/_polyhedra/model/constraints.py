"""A polyhedron as a linear program has it: sparse rows with two sides, and bounds."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from flint import fmpq

from .linear import ONE, ZERO, Vector
from .polyhedron import Generators, Inequalities

Terms = dict[int, fmpq]  # the non-zero coefficients, by variables that count from 0
Relation = Literal[">=", "<=", "="]


class Row(NamedTuple):
    """lower <= terms . x <= upper, where None is no limit."""

    terms: Terms
    lower: fmpq | None
    upper: fmpq | None


class Bounds(NamedTuple):
    lower: fmpq | None = None
    upper: fmpq | None = None


class Half(NamedTuple):
    """One inequality or equation, from a side of a row or of a variable's bounds."""

    of: Literal["row", "bound"]
    number: int
    terms: Terms
    relation: Relation
    limit: fmpq

    def as_lower_limit(self) -> tuple[Terms, fmpq]:
        """The form and the limit with which it says form . x >= limit, or = limit."""
        if self.relation == "<=":
            return {j: -a for j, a in self.terms.items()}, -self.limit
        return self.terms, self.limit

    def dense(self, variables: int) -> Vector:
        """The row (b, a1, ..., an), which says b + a.x >= 0 or = 0."""
        upper, row = self.relation == "<=", [ZERO] * (variables + 1)
        row[0] = self.limit if upper else -self.limit
        for j, a in self.terms.items():
            row[j + 1] = -a if upper else a
        return tuple(row)


class Constraints(NamedTuple):
    rows: Sequence[Row]
    bounds: Sequence[Bounds]  # for each variable

    @property
    def variables(self) -> int:
        return len(self.bounds)

    @classmethod
    def of(cls, given: Inequalities) -> "Constraints":
        """The inequalities as Ax <= b, and then the equations. The variables are free."""
        rows = [Row(sparse(-x for x in a), None, b) for b, *a in given.rows]
        rows += [Row(sparse(-x for x in a), b, b) for b, *a in given.equations]
        return cls(rows, [Bounds()] * given.variables)

    @classmethod
    def hull_of(cls, given: Generators) -> "Constraints":
        """The hull as constraints, with a variable for the weight of each point and each ray.

        As in the checker, row j makes x_j their weighted sum, and in row n the points' weights add
        up to 1.
        """
        n, generators = given.variables, given.points + given.rays
        rows = [
            Row({j: ONE} | {n + k: -y[j] for k, y in enumerate(generators) if y[j]}, ZERO, ZERO)
            for j in range(n)
        ]
        rows.append(Row({n + k: ONE for k in range(len(given.points))}, ONE, ONE))
        return cls(rows, [Bounds()] * n + [Bounds(ZERO, None)] * len(generators))

    def rearranged(self, columns: Sequence[int | None]) -> "Constraints":
        """The new variable k is the old `columns[k]`, or a free one for None."""
        new = {old: k for k, old in enumerate(columns)}
        rows = [row._replace(terms={new[j]: a for j, a in row.terms.items()}) for row in self.rows]
        return Constraints(rows, [Bounds() if j is None else self.bounds[j] for j in columns])

    def halves(self) -> Iterator[Half]:
        """The rows and then the bounds, each with its lower side first."""
        for i, (terms, lower, upper) in enumerate(self.rows):
            for relation, limit in sides(lower, upper):
                yield Half("row", i, terms, relation, limit)
        for j, (lower, upper) in enumerate(self.bounds):
            for relation, limit in sides(lower, upper):
                yield Half("bound", j, {j: ONE}, relation, limit)

    def dense(self) -> Inequalities:
        """The constraints as dense rows, in the order of `halves`."""
        n, halves = self.variables, list(self.halves())
        rows = tuple(half.dense(n) for half in halves if half.relation != "=")
        return Inequalities(n, rows, tuple(h.dense(n) for h in halves if h.relation == "="))


def sides(lower: fmpq | None, upper: fmpq | None) -> list[tuple[Relation, fmpq]]:
    if lower is not None and lower == upper:
        return [("=", lower)]
    both: list[tuple[Relation, fmpq | None]] = [(">=", lower), ("<=", upper)]
    return [(relation, limit) for relation, limit in both if limit is not None]


def sparse(vector: Iterable[fmpq]) -> Terms:
    return {j: a for j, a in enumerate(vector) if a}
