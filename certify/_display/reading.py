"""What was read. Every command that reads a file shows this beside its verdict."""

from collections.abc import Iterator
from typing import Any

from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.readable import expression_text
from .._polyhedra.formats.summary import counts, summary
from .._support.checking import show_name
from .._support.text import counted, cut_text, shortened
from .description import Description
from .sets import sizes_text

Goal = tuple[Any, ...]  # a function, and whether it is minimised


def describe_reading(
    problem: Problem, path: object, goal: Goal | None = None, key: str = "read"
) -> Description:
    """The file's format, sizes and objective, and the reader's notes. `goal` is the objective that
    is used."""
    read = {"file": str(path), **summary(problem)}
    return Description(_lines(problem, read, goal), keys={key: read})


def statement_of(problem: Problem, goal: Goal | None = None) -> dict[str, Any]:
    """The key `statement`, for a result that has no certificate to take it from."""
    statement = {"variables": list(problem.names), "input": counts(problem.given)}
    if goal is None:
        return statement
    function = expression_text(goal[0], list(map(show_name, problem.names)))
    sense = "minimize" if goal[1] else "maximize"
    return statement | {"objective": {"sense": sense, "function": function}}


def _lines(problem: Problem, read: dict[str, Any], goal: Goal | None) -> Iterator[str]:
    names = list(map(show_name, problem.names))
    variables = counted(len(names), "variable") + (f" ({shortened(names)})" if names else "")
    objective = "no objective"
    if problem.objective is not None:
        function = expression_text(problem.objective, names, whole=False)
        objective = f"{read['objective']['sense']} {function}"
        if goal and goal[:2] != (problem.objective, problem.minimize):
            objective += ", which your flag overrides"
    elif problem.objective_text:
        sense = "minimize" if problem.minimize else "maximize"
        objective = f"{sense} {cut_text(problem.objective_text, 200)}"
        objective += ", which your flag overrides" * bool(goal)
    yield f"  read {read['file']} as {problem.format}: {variables}; {sizes_text(read)}; {objective}"
    for note in problem.notes:
        yield f"  note: {note._replace(rows=())}"
        yield from (f"    {row}" for row in note.rows)
