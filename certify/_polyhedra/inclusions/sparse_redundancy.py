"""Which of many sparse rows follow from the others, with witnesses that are sparse too.

A needed row is violated by a short step from one point inside the set. A redundant row may follow
from other redundant ones, as long as that makes no circle: on a chain x1 <= x2 <= ..., the bound
of each variable follows from that of the one before.
"""

from collections import defaultdict
from collections.abc import Collection
from graphlib import TopologicalSorter
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Constraints, Terms, sparse
from ..model.linear import ZERO, Vector, minus
from ..optimisation.outcomes import Infeasible, Multipliers, Optimal
from ..optimisation.solver import Solver
from .interior import Interior, interior_of
from .local_programs import Implied, LocalPrograms, Violated
from .repeated_solver import RepeatedSolver


class SparseReduced(NamedTuple):
    interior: Interior
    steps: dict[int, Terms]  # for each needed row: from the interior point, past this row alone
    proofs: dict[int, list[Multipliers]]  # for each side of each other row; none uses a later one


class SparseConflict(NamedTuple):
    points: dict[int, Vector]  # for each row of the contradiction, one that satisfies the others
    contradiction: Multipliers


def remove_redundant_rows(given: Constraints, budget: Budget) -> SparseReduced | SparseConflict:
    """Each row has a lower side, and is an equation if it has an upper one. There are no bounds.

    Of rows that can stand for each other, the earlier ones stay.
    """
    programs = RepeatedSolver(given, budget)
    if isinstance(found := programs.minimize({}), Infeasible):
        return _conflict(given, found.multipliers, budget)
    interior = interior_of(given, budget)
    sieve = _Sieve(given, programs, LocalPrograms(given.rows, interior.point, budget))
    for i in sorted(range(len(given.rows)), key=lambda i: (given.rows[i].upper is not None, -i)):
        sieve.judge(i)
    uses = {i: [j for own in proofs for j in own] for i, proofs in sieve.proofs.items()}
    order = [i for i in TopologicalSorter(uses).static_order() if i in uses]
    return SparseReduced(interior, sieve.steps, {i: sieve.proofs[i] for i in order})


class _Sieve:
    """Drops one row after another, if it follows from those that do not depend on it."""

    def __init__(self, given: Constraints, programs: RepeatedSolver, local: LocalPrograms) -> None:
        self.rows, self.programs, self.local = given.rows, programs, local
        self.steps: dict[int, Terms] = {}
        self.proofs: dict[int, list[Multipliers]] = {}
        self.users: dict[int, set[int]] = defaultdict(set)  # the dropped rows whose proofs use it

    def judge(self, i: int) -> None:
        found = self._sides(i, {i, *self.users[i]})
        if not isinstance(found, Violated) and self.users[i]:
            dropped = {j for own in found for j in own if j in self.proofs}
            if dropped and dropped & (dependent := self._dependent_on(i)):
                found = self._sides(i, dependent)
        if isinstance(found, Violated):
            self.steps[i] = found.step
            return
        self.proofs[i] = found
        for own in found:
            for j in own:
                self.users[j].add(i)

    def _dependent_on(self, i: int) -> set[int]:
        queue, seen = [i], {i}
        for j in queue:
            queue += self.users[j] - seen
            seen |= self.users[j]
        self.local.budget.spend_time("finding the redundant entries", len(queue))
        return seen

    def _sides(self, i: int, without: Collection[int]) -> list[Multipliers] | Violated:
        terms, lower, upper = self.rows[i]
        sides, proofs = [(terms, lower or ZERO)], []
        if upper is not None:
            sides.append(({j: -a for j, a in terms.items()}, -upper))
        for form, limit in sides:
            found = self.local.decide(form, limit, without) or self._by_all(i, form, limit, without)
            if isinstance(found, Violated):
                return found
            proofs.append(found.multipliers)
        return proofs

    def _by_all(
        self, i: int, form: Terms, limit: fmpq, without: Collection[int]
    ) -> Implied | Violated:
        """Row i is only loosened, which keeps the program bounded."""
        solver, (_, lower, upper) = self.programs.solver, self.rows[i]
        for j in without:
            solver.set_sides(j, None, None)
        solver.set_sides(i, (lower or ZERO) - 1, None if upper is None else upper + 1)
        solver.budget.spend_time("solving a linear program", 10 * len(self.rows))
        found = self.programs.minimize(form)
        for j in without:
            solver.set_sides(j, *self.rows[j][1:])
        if not isinstance(found, Optimal):
            raise ArithmeticError("a program that is feasible and bounded has no optimum")
        if found.value < limit:
            return Violated(sparse(minus(found.point, self.local.point)))
        return Implied(found.multipliers)


def _conflict(given: Constraints, contradiction: Multipliers, budget: Budget) -> SparseConflict:
    """Leaves out each row of the contradiction in turn, and for good if the rest is one too."""
    numbers, points = sorted(contradiction), {}
    solver = Solver(given._replace(rows=[given.rows[i] for i in numbers]), budget)
    for place, i in enumerate(numbers):
        solver.set_sides(place, None, None)
        budget.spend_time("solving a linear program", 10 * given.variables)
        if isinstance(found := solver.minimize({}), Infeasible):
            contradiction = {numbers[k]: weight for k, weight in found.multipliers.items()}
        else:
            points[i] = found.point
            solver.set_sides(place, *given.rows[i][1:])
    return SparseConflict(points, contradiction)
