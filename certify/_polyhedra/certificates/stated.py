"""The variables and the sets that a certificate states: how they are written, and read back."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import starmap
from typing import Any

from flint import fmpq

from ..._support.checking import nested_formula, show_name
from ..formats.names import default_names
from ..formats.problem import Labels, Problem
from ..model.constraints import Bounds, Constraints, Row
from ..model.polyhedron import Generators, Inequalities
from .layout import read_monomials, read_rows
from .questions import Objective

SPARSE_ROWS = (
    "A row says lower <= terms <= upper, and null is no limit. Rows count from 0, and x1 is the "
    "first variable. A positive weight uses a row's lower side."
)


def variables_field(names: Sequence[str]) -> dict[str, Any]:
    named = tuple(names) != default_names(len(names))
    return {"variables": len(names)} | ({"names": list(names)} if named else {})


def stated_names(document: dict[str, Any]) -> tuple[str, ...]:
    return tuple(document.get("names") or default_names(document["variables"]))


def stated_objective(document: dict[str, Any]) -> Objective | None:
    if (stated := document.get("objective")) is None:
        return None
    written = stated.get("minimize", stated.get("maximize", stated))
    if isinstance(written, list):  # the parts of a higher degree, which only a run can have
        return None
    return Objective(read_monomials(written), "minimize" in stated, stated.get("start", 0))


def stated_problem(document: dict[str, Any]) -> Problem:
    """The input of a checked certificate, with its objective."""
    stated, goal = stated_set(document), stated_objective(document)
    if goal is None and "objective" in document:
        [(sense, parts)] = document["objective"].items()
        shown = {f"x{j}": show_name(name) for j, name in enumerate(stated.names, 1)}
        text = nested_formula(parts, shown)
        return replace(stated, objective_text=text, minimize=sense == "minimize")
    return replace(stated, objective=goal.written, minimize=goal.minimize) if goal else stated


def solved_problem(document: dict[str, Any]) -> Problem:
    """The stated problem, with the squares that a convexified objective adds."""
    problem = stated_problem(document)
    if problem.objective is None or "convexified" not in document:
        return problem
    amount = fmpq(document["convexified"]) * (1 if problem.minimize else -1)
    return replace(problem, objective=problem.objective.with_squares(amount))


def stated_set(document: dict[str, Any], key: str = "input") -> Problem:
    """A set that a checked certificate states, in the form in which it does."""
    n, given, names = document["variables"], document[key], stated_names(document)
    if "points" in given:
        hull = Generators(n, read_rows(given["points"]), read_rows(given["rays"]))
        return Problem.of(hull, names=names)
    if "inequalities" in given:
        dense = Inequalities(n, read_rows(given["inequalities"]), read_rows(given["equations"]))
        return Problem.of(dense, names=names)
    number, column = cache(fmpq), cache(lambda key: int(key[1:]) - 1)  # most of them recur

    def sides(lower: str | None, upper: str | None) -> Bounds:
        return Bounds(*(None if text is None else number(text) for text in (lower, upper)))

    rows = [
        Row(
            {column(key): number(text) for key, text in row["terms"].items()},
            *sides(row["lower"], row["upper"]),
        )
        for row in given["rows"]
    ]
    bounds = list(starmap(cache(sides), given["bounds"]))
    return Problem(Constraints(rows, bounds), names, Labels([r["name"] for r in given["rows"]]))
