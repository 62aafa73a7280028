"""Certificates of any polyhedron."""

from collections.abc import Sequence
from typing import Any

from ..._support.errors import InputError, warn
from ..formats.numbers import tuple_text
from ..geometry import graph, shadow
from ..geometry.budget import Budget
from ..geometry.curvature import convexity
from ..geometry.enumeration import Bounded, Empty, Unbounded, solve
from ..geometry.incidence import word
from ..geometry.linear import Vector
from ..geometry.polyhedron import Description, Generators
from ..geometry.polynomial import Polynomial
from .layout import MAX_FILE_BYTES, ROWS, encode, lowest_terms, monomials, rows, size_text, strings


def polytope(
    given: Description,
    budget: Budget,
    objective: Polynomial | None = None,
    start: int | Vector | None = None,
    projection: Sequence[Polynomial] | None = None,
) -> bytes:
    if start is not None and objective is None:
        raise InputError("a start vertex needs an objective")
    body: dict[str, Any] = {"meta": {"about": ROWS}, "variables": given.variables}
    body["input"] = _description(given)
    answer = solve(given, budget)
    if not isinstance(answer, Bounded) and (objective is not None or projection is not None):
        warn("there is no polytope, so the objective and the shadow are left out")
    if isinstance(answer, Empty):
        return encode("empty", body | {"multipliers": strings(answer.multipliers)})
    if isinstance(answer, Unbounded):
        return encode(
            "unbounded", body | {"point": strings(answer.point), "ray": strings(answer.ray)}
        )

    height = len(answer.hull.rows)
    if (size := height * len(answer.rays)) > MAX_FILE_BYTES:
        raise InputError(f"the incidences would take {size_text(size)}: past the limit of 1 GiB")
    faces = graph.faces(answer, budget)
    if isinstance(given, Generators):
        body["hull"] = _description(answer.hull)
    body |= {
        "dimension": answer.dimension,
        "vertices": [[lowest_terms(x, w) for x in point] for w, *point in answer.rays],
        "incidences": [word(tight, height) for tight in answer.tight],
        "facets": faces.facets,
        "edges": faces.edges,
    }
    if answer.multipliers is not None:
        body["multipliers"] = strings(answer.multipliers)
    if cover := faces.triangulation:
        body["triangulation"] = {"of": cover.of, "flag": cover.flag, "cells": cover.cells}
    if objective is not None:
        body["objective"] = {
            "maximize": monomials(objective),
            **_convexity(objective, given.variables),
            "start": start_vertex(answer.vertices, objective, start),
            "improving": graph.improving(objective, answer, faces.edges),
        }
    if projection is not None:
        spots = shadow.project(answer.vertices, projection)
        corners = set(shadow.outline(spots))
        body["shadow"] = {
            "projection": list(map(monomials, projection)),
            "preserved": [v for v, spot in enumerate(spots) if spot in corners],
        }
    return encode("polytope", body)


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
