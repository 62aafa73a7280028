"""What a certificate hands out, in Python's own numbers."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpz

from .._polyhedra.formats.numbers import fraction, fractions
from .._support.checking import Solution
from .arguments import Point

if TYPE_CHECKING:
    from .._polyhedra.certificates.audit.findings import Audit

_COUNTS = {"vertices", "rays", "edges", "unbounded_edges", "path_length", "shadow_vertices"}


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What the checker established; None where it does not apply."""

    status: str
    dimension: int | None = None
    vertices: int | None = None
    facets: int | None = None
    edges: int | None = None
    convex: bool | None = None
    unique_improving_edge: bool | None = None
    path_length: int | None = None
    start: int | None = None
    critical_vertices: list[int] | None = None
    local_maxima: list[int] | None = None
    shortest_path: list[int] | None = None
    longest_path: list[int] | None = None
    shadow_vertices: int | None = None
    preserved: list[int] | None = None
    point: Point | None = None
    ray: Point | None = None
    assumes: Sequence[str] = ()
    rays: int | None = None
    lines: int | None = None
    unbounded_edges: int | None = None
    redundant: list[int] | None = None
    redundant_equations: list[int] | None = None
    redundant_rays: list[int] | None = None
    hidden_equations: list[int] | None = None
    hidden_lines: list[int] | None = None
    diameter: int | None = None
    diameter_pair: list[int] | None = None
    monotone_diameter: int | None = None
    monotone_pair: list[int] | None = None
    cube: bool | None = None
    volume: Fraction | None = None  # 0 for a flat set, and None for an unbounded one
    relative_volume_squared: Fraction | None = None  # of a flat set, within its affine hull
    f_vector: list[int] | None = None  # from the vertices up to the facets
    face_dimension: int | None = None  # this and the next six are of a face
    facet: bool | None = None
    adjacent: bool | None = None
    point_dimensions: list[int] | None = None
    tight: list[int] | None = None
    points_on_face: list[int] | None = None
    rays_on_face: list[int] | None = None
    distance: int | None = None
    distance_path: list[int] | None = None
    optimal_vertices: list[int] | None = None
    optimal_rays: list[int] | None = None
    method: str | None = None  # this and the next six are of a run
    rule: str | None = None
    rule_confirmed: bool | None = None
    forced: bool | None = None  # whether every rule makes this run; None unless that was asked
    iterations: int | None = None
    end: str | None = None
    cycle: int | None = None
    depends_on_listed_points: Sequence[str] = ()  # facts above that other points would change


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """An optimum in the user's sense: for "minimize", the value is the minimum."""

    sense: str | None  # "maximize" or "minimize"; None if `solve` had no objective
    status: str  # "attained" or "unbounded"; "infeasible" from `solve`, "unknown" from `polytope`
    value: Fraction | None  # if it is attained
    point: Point | None  # at which it is attained, or at which the ray starts
    ray: Point | None  # along which the objective has no bound
    # From `solve`, for a set that is given by rows:
    dual_values: Point | None = None  # for each row, the optimum's rate of change with its limit
    reduced_costs: Point | None = None  # likewise for each variable's bound
    conflicting_rows: tuple[str, ...] = ()  # if it is infeasible: their names,
    conflicting_bounds: tuple[str, ...] = ()  # and the variables whose bounds take part
    irreducible: bool = False  # whether it is shown that none of these can be left out
    convexified: Fraction | None = None  # the multiple of the squares by which f was changed


@dataclass(frozen=True, kw_only=True)
class ComparedSolution:
    """Another solver's answer to a program, as the checker judged it."""

    agrees: bool  # its point is optimal, or its claim is true
    claim: str | None = None  # such as "infeasible", if it has that in place of a point
    feasible: bool | None = None
    optimal: bool | None = None
    value: Fraction | None = None  # of the objective at its point
    gap: Fraction | None = None  # by which that is worse than the optimum
    most_violated: str | None = None  # the name of a row, or of a variable for its bound
    violation: Fraction | None = None  # of that constraint


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Another tool's list against the truth. Each entry has a vector and a few words on it."""

    of: str  # "vertices" or "facets"
    missing: list[tuple[Point, str]]
    spurious: list[tuple[Point, str]]
    rounded: int  # entries that match only within the tolerance
    idle: Sequence[Point] = ()  # true entries that add nothing, such as an equation given again


def _number(text: str | None) -> Fraction | None:
    return None if text is None else fraction(fmpq(text))


def _point(texts: list[str] | None) -> Point | None:
    return None if texts is None else fractions(map(fmpq, texts))


def as_facts(facts: dict[str, Any]) -> Facts:
    found = {f.name: copy(facts[f.name]) for f in fields(Facts) if f.name in facts}
    for key in found.keys() & _COUNTS:
        found[key] = int(fmpz(found[key]))  # int() alone stops at 4300 digits
    for key in found.keys() & {"point", "ray"}:
        found[key] = _point(found[key])
    for key in found.keys() & {"volume", "relative_volume_squared"}:
        found[key] = _number(found[key])
    return Facts(**found)


def as_optimum(found: dict[str, Any], details: object = None) -> Optimum:
    costs = details.reduced_costs if isinstance(details, Solution) else None
    return Optimum(
        sense=found["sense"],
        status=found["status"],
        value=_number(found["value"]),
        point=_point(found["point"]),
        ray=_point(found.get("ray")),
        dual_values=_point(found.get("dual_values")),
        reduced_costs=None if costs is None else tuple(costs),
        conflicting_rows=tuple(found.get("conflict", {}).get("rows", ())),
        conflicting_bounds=tuple(found.get("conflict", {}).get("bounds", ())),
        irreducible=found.get("conflict", {}).get("irreducible", False),
        convexified=_number(found.get("convexified")),
    )


def as_compared_solution(found: dict[str, Any]) -> ComparedSolution:
    worst = found.get("worst") or {}
    return ComparedSolution(
        agrees=found["agrees"],
        claim=found.get("claim"),
        feasible=found.get("feasible"),
        optimal=found.get("optimal"),
        value=_number(found.get("value")),
        gap=_number(found.get("gap")),
        most_violated=worst.get("name"),
        violation=_number(worst.get("by")),
    )


def as_conflict_points(details: object) -> list[tuple[str, Point]]:
    if not isinstance(details, Solution):
        return []
    names, rows, zero = details.names, details.given.rows, Fraction(0)
    return [
        (
            rows[k].name if kind == "row" else names[k],
            tuple(x.get(j, zero) for j in range(len(names))),
        )
        for (kind, k), x in details.conflict_points()
    ]


def as_comparison(audit: "Audit") -> Comparison:
    return Comparison(
        of=audit.of,
        missing=[(fractions(entry.vector), entry.kind) for entry in audit.missing],
        spurious=[(fractions(entry.vector), entry.why) for entry in audit.spurious],
        rounded=audit.rounded,
        idle=tuple(fractions(entry.vector) for entry in audit.idle),
    )
