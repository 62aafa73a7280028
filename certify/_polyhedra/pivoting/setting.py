"""What a run is given: the rows with their numbers, the objective, the start, and a shadow."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..formats.problem import Problem
from ..model.circuit import Function
from ..model.constraints import Constraints
from ..model.linear import ZERO, Vector, echelon, minus
from ..model.polyhedron import Inequalities
from ..model.polynomial import Polynomial
from .method import Method
from .rules import Rule, make_rule


class Goal(NamedTuple):
    """The objective of a run. Unlike that of a program, it may have any degree."""

    written: Function
    minimize: bool = False
    start: None = None

    @property
    def sense(self) -> str:
        return "minimize" if self.minimize else "maximize"


class Setting(NamedTuple):
    method: Method
    start: Vector
    names: Sequence[str]
    minimize: bool  # then the method maximises the negative
    labels: Sequence[str] = ()  # of the inequalities, if they come from a file
    projection: Sequence[Polynomial] = ()
    auxiliary: Polynomial | None = None  # of the rule shadow-vertex; None for `default_auxiliary`

    @property
    def sense(self) -> str:
        return "minimize" if self.minimize else "maximize"

    @property
    def objective(self) -> Function:
        """The objective as the user wrote it."""
        return -self.method.f if self.minimize else self.method.f

    def rule(self, name: str, seed: int) -> Rule:
        if name != "shadow-vertex":
            return make_rule(name, self.method, seed)
        auxiliary = self.auxiliary or self.default_auxiliary()
        return make_rule(name, self.method, seed, auxiliary.row(self.method.n)[1:])

    def default_auxiliary(self) -> Polynomial:
        """Minus the sum of the slacks of the first active rows, which is greatest at the start."""
        total = (ZERO,) * self.method.n
        for i in self.method.start(self.start).active:
            total = minus(total, self.method.polyhedron.rows[i][1:])
        return Polynomial.affine((ZERO, *total))


def across(forms: Sequence[Polynomial], direction: Vector) -> Polynomial | None:
    """The first linear form whose gradient is independent of the direction."""
    n = len(direction)
    return next((g for g in forms if len(echelon([g.row(n)[1:], direction], n)) == 2), None)


def numbered(problem: Problem, method: str) -> tuple[Inequalities, Sequence[str]]:
    """The rows in their order, with their labels. For the simplex method, the bounds of an LP or
    MPS file come first, as a textbook has its variables before its slacks."""
    rows, labels = problem.description, problem.labels.rows
    assert isinstance(rows, Inequalities)
    if method != "simplex" or not isinstance(problem.given, Constraints):
        return rows, labels
    halves = [half for half in problem.given.halves() if half.relation != "="]
    halves.sort(key=lambda half: half.of != "bound")
    dense = tuple(half.dense(rows.variables) for half in halves)
    return replace(rows, rows=dense), list(map(problem.given_labels.of_half, halves))
