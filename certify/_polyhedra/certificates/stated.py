"""The variables and the sets that a certificate states: how they are written, and read back."""

from collections.abc import Sequence
from functools import cache
from itertools import starmap
from typing import Any

from flint import fmpq

from ..formats.names import default_names
from ..formats.problem import Labels, Problem
from ..model.constraints import Bounds, Constraints, Row
from ..model.polyhedron import Generators

SPARSE_ROWS = (
    "A row says lower <= terms <= upper, and null is no limit. Rows count from 0, and x1 is the "
    "first variable. A positive weight uses a row's lower side."
)


def variables_field(names: Sequence[str]) -> dict[str, Any]:
    named = tuple(names) != default_names(len(names))
    return {"variables": len(names)} | ({"names": list(names)} if named else {})


def stated_names(document: dict[str, Any]) -> tuple[str, ...]:
    return tuple(document.get("names") or default_names(document["variables"]))


def stated_set(document: dict[str, Any], key: str = "input") -> Problem:
    """A set that a checked certificate states sparsely, or by points."""
    n, given, names = document["variables"], document[key], stated_names(document)
    if "points" in given:
        points, rays = (tuple(tuple(map(fmpq, y)) for y in given[k]) for k in ("points", "rays"))
        return Problem.of(Generators(n, points, rays), names=names)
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
