"""Many linear programs over one set."""

from ..._support.budget import Budget
from ..model.constraints import Constraints, Terms
from ..optimisation.outcomes import Outcome
from ..optimisation.solver import Solver

LOADING = 1000  # steps, which take about as long as it does to load HiGHS


class RepeatedSolver:
    """A solver that pivots exactly on a small program, until loading HiGHS pays."""

    def __init__(self, given: Constraints, budget: Budget) -> None:
        self.solver, self.budget, self.start = Solver(given, budget), budget, budget.spent

    def minimize(self, costs: Terms) -> Outcome:
        if self.solver.highs is None and self.budget.spent > self.start + LOADING:
            self.solver.floats = True
        return self.solver.minimize(costs)
