"""The line that says what was read. Every command that reads a file shows it beside its verdict."""

import re
from typing import Any

from ..._polyhedra.certificates.questions import Objective
from ..._polyhedra.formats.problem import Problem
from ..._polyhedra.formats.readable import expression_text
from ..._polyhedra.formats.summary import summary
from ..._support.checking import show_name
from ..output import brief, counted

_MAX_TERMS = 12
_PARTS = {
    "inequalities": ("inequality", "inequalities"),
    "equations": ("equation", "equations"),
    "points": ("point", "points"),
    "rays": ("ray", "rays"),
}


def what_was_read(
    problem: Problem, path: object, goal: Objective | None = None
) -> tuple[str, dict[str, Any]]:
    """The line, and the value of the JSON key `read`. `goal` is the objective that is used."""
    read = {"file": str(path), **summary(problem)}
    names = [show_name(name) for name in problem.names]
    variables = counted(len(names), "variable") + (f" ({brief(names)})" if names else "")
    objective = "no objective"
    if problem.objective is not None:
        function = shortened(expression_text(problem.objective, names))
        objective = f"{read['objective']['sense']} {function}"
        if goal and (goal.written, goal.minimize) != (problem.objective, problem.minimize):
            objective += ", which your flag overrides"
    line = f"  read {path} as {problem.format}: {variables}; {content(read)}; {objective}"
    return "\n  note: ".join([line, *map(str, problem.notes)]), read


def content(sizes: dict[str, Any]) -> str:
    """Such as "4 inequalities and 1 equation"."""
    parts = [counted(sizes[key], *words) for key, words in _PARTS.items() if sizes.get(key)]
    if sizes.get("bounds"):
        parts.append(f"bounds on {counted(sizes['bounds'], 'variable')}")
    return _joined(parts) or ("no points" if "points" in sizes else "no constraints")


def _joined(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def shortened(function: str) -> str:
    terms = re.split(r" (?=[+-] )", function)
    if len(terms) <= _MAX_TERMS:
        return function
    return f"{' '.join(terms[:3])} + ... {terms[-1]} ({len(terms)} terms)"
