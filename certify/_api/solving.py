"""The optimum of a linear or convex quadratic program."""

from .._polyhedra.certificates.program import certify_optimum
from .._polyhedra.certificates.questions import asked_objective
from .._polyhedra.formats.numbers import Floats
from .._support.budget import DEFAULT_BUDGET, Budget
from .arguments import Goal, problem_in
from .certificate import Certificate
from .polyhedron import Polyhedron


def solve(
    polyhedron: Polyhedron | Certificate,
    *,
    objective: Goal | None = None,
    minimize: bool | None = None,
    floats: Floats = None,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """The optimum with its dual values, a ray without a bound, or the rows that contradict each
    other. See the result's `optimum`. No vertices are listed.

    `objective` is a text, a vector c, or a pair (Q, c) for x'Qx/2 + c'x. It is maximised unless
    `minimize` is true; by default both are the file's. With no objective, any feasible point is
    the answer. Raises Undecided for a quadratic that curves the wrong way, or after `budget` steps.
    """
    problem = problem_in(polyhedron, "polyhedron")
    floats = floats or problem.floats
    goal = asked_objective(problem, objective, minimize, floats)
    return Certificate(certify_optimum(problem, goal, Budget(budget)))
