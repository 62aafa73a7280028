"""What was read, so that a user can tell whether it is what they meant."""

from typing import Any

from ..model.constraints import Bounds, Constraints, sides
from ..model.polyhedron import Generators, Inequalities
from .problem import Problem
from .readable import expression_text


def summary(problem: Problem) -> dict[str, Any]:
    """The format, the names, how many there are of each part, and the file's own objective."""
    f, sense = problem.objective, "minimize" if problem.minimize else "maximize"
    function = problem.objective_text if f is None else expression_text(f, problem.names)
    goal = {"sense": sense, "function": function} if function else None
    return {
        "format": problem.format,
        "variables": list(problem.names),
        **counts(problem.given),
        "objective": goal,
        "notes": [note._asdict() | {"rows": list(note.rows)} for note in problem.notes],
    }


def counts(given: Generators | Inequalities | Constraints) -> dict[str, int]:
    if isinstance(given, Generators):
        return {"points": len(given.points), "rays": len(given.rays)}
    if isinstance(given, Inequalities):
        return {"inequalities": len(given.rows), "equations": len(given.equations), "bounds": 0}
    relations = [relation for _, *limits in given.rows for relation, _ in sides(*limits)]
    return {
        "inequalities": len(relations) - relations.count("="),
        "equations": relations.count("="),
        "bounds": sum(bounds != Bounds() for bounds in given.bounds),
    }
