"""The certificate of what is redundant in a description."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ..._support.budget import Budget
from ..._support.checking import Checked
from ..._support.parallel import Map
from ..formats.limits import require_size
from ..formats.problem import Labels, Problem
from ..inclusions.local_programs import is_sparse
from ..model.constraints import Bounds, Constraints, Row
from ..model.polyhedron import Generators
from .drafts import Draft, checked
from .minimal_witnesses import by_hull, by_programs, by_steps
from .sparse import input_field
from .stated import SPARSE_ROWS, variables_field

T = TypeVar("T")
ABOUT = f"{SPARSE_ROWS} For points and rays, a witness's point is a row (b, a): b + a.x >= 0."


def certify_minimal(problem: Problem, budget: Budget, share: Map = map) -> Checked:
    """Which rows or points can be dropped together, and why each of the others is needed."""
    listed = one_sided(problem)
    if isinstance(listed.given, Constraints) and is_sparse(listed.given):
        witness = by_steps(listed.given, budget)
    else:
        require_size(0, len(problem.names))  # the other methods write all zeros out
        given = problem.description
        witness = by_hull(given, budget) or by_programs(given, budget, share)
    statement = variables_field(problem.names) | {"input": input_field(listed)}
    draft = Draft(
        "minimal", 3 if "points" in witness else 4, ABOUT, statement, {"witness": witness}
    )
    return checked(draft, {"variables": problem.names, "input": listed}, share)


def one_sided(problem: Problem) -> Problem:
    """Each side of a row and each bound becomes a row, so the numbers are those of `polytope`."""
    if isinstance(problem.given, Generators):
        return problem
    inequalities, equations = problem.lower_limits()
    rows = [Row(form, limit, None) for form, limit in inequalities]
    rows += [Row(form, limit, limit) for form, limit in equations]
    labels = Labels([*problem.labels.rows, *problem.labels.equations])
    return Problem(Constraints(rows, [Bounds()] * len(problem.names)), problem.names, labels)


def the_rest(problem: Problem, facts: dict[str, Any]) -> Problem:
    """What is not redundant, with its labels."""
    given, labels = problem.given, problem.labels

    def kept(entries: Sequence[T], key: str) -> tuple[T, ...]:
        dropped = set(facts[key])
        return tuple(entry for i, entry in enumerate(entries) if i not in dropped)

    if isinstance(given, Generators):
        points, rays = kept(given.points, "redundant"), kept(given.rays, "redundant_rays")
        own = Labels(
            points=kept(labels.points, "redundant"), rays=kept(labels.rays, "redundant_rays")
        )
        return replace(problem, given=Generators(given.variables, points, rays), given_labels=own)
    inequalities, equations = problem.lower_limits()
    rows = [  # as Ax <= b, which is how any other list of rows is written to an MPS file
        Row({j: -a for j, a in form.items()}, -limit if is_equation else None, -limit)
        for is_equation, part in enumerate(
            [kept(inequalities, "redundant"), kept(equations, "redundant_equations")]
        )
        for form, limit in part
    ]
    own = Labels(kept(labels.rows, "redundant") + kept(labels.equations, "redundant_equations"))
    rest = Constraints(rows, [Bounds()] * given.variables)
    return replace(problem, given=rest, given_labels=own, b_minus_ax=True)
