"""Certificates of any polyhedron."""

from collections.abc import Sequence
from typing import Any

from ..._support.errors import InputError, warn
from ..._support.parallel import Map
from ..formats.numbers import tuple_text
from ..geometry.budget import Budget
from ..geometry.curvature import convexity
from ..geometry.enumeration import Empty, Solved, solve
from ..geometry.linear import Vector
from ..geometry.polyhedron import Description, Generators
from ..geometry.polynomial import Polynomial
from .layout import MAX_FILE_BYTES, ROWS, encode, monomials, rows, size_text, spaced, strings

FOUND = 'Found vectors are in integers: "w y1 ... yn" is a row, the point y/w, or for w = 0 a ray.'


def polytope(
    given: Description,
    budget: Budget,
    objective: Polynomial | None = None,
    start: int | Vector | None = None,
    projection: Sequence[Polynomial] | None = None,
    *,
    names: Sequence[str] = (),
    guess: Description | None = None,
    share: Map = map,
) -> bytes:
    """`guess` is another program's list. It saves work if it is right, and changes no fact."""
    if start is not None and objective is None:
        raise InputError("a start vertex needs an objective")
    body: dict[str, Any] = {"meta": {"about": ROWS}, "variables": given.variables}
    if any(name != f"x{j}" for j, name in enumerate(names, 1)):
        body["names"] = tuple(names)
    body["input"] = _description(given)
    solved = solve(given, budget, guess, share)
    asked = objective is not None or projection is not None
    if asked and (isinstance(solved, Empty) or not solved.is_bounded()):
        warn("there is no polytope, so the objective and the shadow are left out")
        objective = projection = None
    if isinstance(solved, Empty):
        body["multipliers"] = strings(solved.multipliers)
        return encode("empty", body, version=2 if "names" in body else 1)

    body["meta"] = {"about": f"{ROWS} {FOUND}"}
    body |= _geometry(solved)
    if objective is not None:
        body["objective"] = {
            "maximize": monomials(objective),
            **_convexity(objective, given.variables),
            "start": start_vertex(solved.vertices(), objective, start),
        }
    if projection is not None:
        body["shadow"] = {"projection": list(map(monomials, projection))}
    data = encode("polyhedron", body, version=2)
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"the certificate takes {size_text(len(data))}: past the limit of 1 GiB")
    return data


def _geometry(solved: Solved) -> dict[str, Any]:
    keys = ("rows", "equations") if solved.by_points else ("generators", "lines")
    lists = (solved.found, solved.found_flat)
    return {
        "found": {key: list(map(spaced, listed)) for key, listed in zip(keys, lists, strict=True)},
        "flat": {
            "members": list(solved.flat),
            "weights": tuple(spaced([w]) for w in solved.flat.values()),
        },
        "basis": {"given": solved.given_basis, "found": solved.found_basis},
        "witness": solved.witness,
    }


def _description(given: Description) -> dict[str, Any]:
    if isinstance(given, Generators):
        return {"points": rows(given.points), "rays": rows(given.rays)}
    return {"inequalities": rows(given.rows), "equations": rows(given.equations)}


def _convexity(f: Polynomial, variables: int) -> dict[str, Any]:
    witness = convexity(f, variables)
    if isinstance(witness, tuple):
        return {"concave_direction": strings(witness)}
    return {"squares": [{"weight": str(a), "form": monomials(form)} for a, form in witness]}


def start_vertex(vertices: list[Vector], f: Polynomial, start: int | Vector | None) -> int:
    """By number or by coordinates; by default the first at which f is least."""
    if start is None:
        return min(range(len(vertices)), key=lambda v: f(vertices[v]))
    if isinstance(start, int):
        if not 0 <= start < len(vertices):
            raise InputError(f"start: the vertices are numbered from 0 to {len(vertices) - 1}")
        return start
    if start not in vertices:
        raise InputError(f"start: {tuple_text(start)} is not a vertex")
    return vertices.index(start)
