"""The optimum of a linear or convex quadratic program."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from .._polyhedra.certificates.program import certify_optimum
from .._polyhedra.certificates.questions import asked_objective
from .._polyhedra.formats.numbers import Floats
from .._polyhedra.formats.problem import Problem
from .._polyhedra.model.polyhedron import Generators
from .._support.budget import DEFAULT_BUDGET, Budget
from .._support.errors import InputError, ReadingWarning
from .arguments import Goal, Number, problem_in
from .certificate import Certificate
from .polyhedron import Polyhedron


def solve(
    polyhedron: Polyhedron | Certificate,
    *,
    objective: Goal | None = None,
    minimize: bool | None = None,
    convexify: bool = False,
    compare: str | PathLike[str] | Mapping[str, Any] | Iterable[Any] | None = None,
    tolerance: Number | float = 0,
    floats: Floats = None,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """The optimum with its dual values, a ray without a bound, or an irreducible conflict. See the
    result's `optimum`. No vertices are listed.

    `objective` is a text, a vector c, or a pair (Q, c) for x'Qx/2 + c'x. It is maximised unless
    `minimize` is true; by default both are the file's. With no objective, any feasible point is
    the answer. Raises Undecided for a quadratic that curves the wrong way, or after `budget` steps.
    If only rounding makes it curve so, `convexify` adds what is missing to its squares.

    `compare` is another solver's answer: its solution file, a vector, or values by name. The
    result's `compared` says whether it is feasible and optimal, exactly or within `tolerance`.
    """
    problem = problem_in(polyhedron, "polyhedron")
    floats = floats or problem.floats
    goal = asked_objective(problem, objective, minimize, floats)
    if compare is None and tolerance:
        raise InputError("tolerance: needs a solution to compare")
    compared = None if compare is None else _compared(compare, tolerance, problem, floats)
    return Certificate(certify_optimum(problem, goal, Budget(budget), bool(convexify), compared))


def _compared(given: Any, tolerance: Any, problem: Problem, floats: Floats) -> dict[str, Any]:
    """The field of the certificate. A solver's floats are rounded anyway, so they need no flag."""
    from .._polyhedra.formats.python.arrays import vector
    from .._polyhedra.solutions.reading import TheirAnswer, answer_of, read_solution

    if isinstance(problem.given, Generators):
        raise InputError("a solution can be compared only where the set is given by rows")
    [margin] = vector([tolerance], "tolerance", "decimal")
    if not 0 <= margin < 1:
        raise InputError("the tolerance must be at least 0, and below 1")
    if isinstance(theirs := given, str | PathLike):
        theirs = read_solution(Path(given), problem)
    elif not isinstance(given, TheirAnswer):
        theirs = answer_of(given, problem, floats or "decimal")
    for note in theirs.notes if theirs is not given else ():
        warnings.warn(f"compare: {note}", ReadingWarning, stacklevel=3)
    if theirs.point is None:
        return {"claim": theirs.claim}
    return {"point": list(map(str, theirs.point)), "tolerance": str(margin)}
