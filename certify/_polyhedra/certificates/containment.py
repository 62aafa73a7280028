"""The certificate that one set contains another, or a point that shows that it does not."""

from collections.abc import Sequence
from typing import Any

from ..._support.budget import Budget
from ..._support.checking import Checked, FinderFault, show_name
from ..._support.errors import Undecided
from ..._support.text import SHORT
from ..formats.numbers import tuple_text
from ..formats.problem import Problem
from ..formats.readable import relation_text
from ..inclusions.containment import (
    Outside,
    lower_limits,
    points_in_points,
    points_in_rows,
    rows_in_rows,
    sides,
)
from ..model.constraints import Constraints, Half
from ..model.linear import ONE, Vector, dot, rationals, times
from ..model.polyhedron import Description, Generators, Inequalities
from ..optimisation.matrix import product
from ..optimisation.outcomes import Infeasible, Multipliers
from ..optimisation.solver import Solver
from .drafts import Draft, checked
from .layout import read_spaced
from .polytope import draft_polytope
from .sparse import constraints_of, input_field, multipliers_field
from .stated import SPARSE_ROWS, variables_field

Witness = dict[str, Any]
FIRST_TURN = 2000  # steps
PAIRS_FOR_AN_ENTRY = 1000  # of a point and a row, that cost as much as an entry of the lists


def certify_containment(outer: Problem, inner: Problem, budget: Budget) -> Checked | Outside:
    """A certificate, or a point outside that the checker has confirmed."""
    witness = _witness(outer, inner, budget)
    if isinstance(witness, Outside):
        _confirm(witness, outer, inner, budget)
        return witness
    return _checked(outer, inner, witness)


def outside_text(outside: Outside, names: Sequence[str]) -> tuple[str, str]:
    """The point, and the inequality or equation that it violates."""
    (point, row), shown = outside, list(map(show_name, names))
    if isinstance(row, Half):
        relation = relation_text(row.dense(len(names)), shown, equation=row.relation == "=")
    else:
        relation = relation_text(row, shown)
    if len(names) <= SHORT:
        return f"{tuple_text(shown)} = {tuple_text(point)}", relation
    used = [f"{name} = {x}" for name, x in zip(shown, point, strict=True) if x]
    rest = ["all else 0"] * (len(used) < len(names))
    return f"with {', '.join(used + rest)}", relation


def _checked(outer: Problem, inner: Problem, witness: Witness) -> Checked:
    statement = variables_field(outer.names)
    statement |= {"outer": input_field(outer), "inner": input_field(inner)}
    version = 4 if "between" in witness and isinstance(inner.given, Generators) else 3
    draft = Draft("containment", version, SPARSE_ROWS, statement, {"witness": witness})
    return checked(draft, {"variables": outer.names, "outer": outer, "inner": inner})


def _confirm(outside: Outside, outer: Problem, inner: Problem, budget: Budget) -> None:
    """The point lies in the inner set, and beyond a row that holds on the outer one."""
    point, row = outside
    claims = [(inner, Problem.of(Generators(len(point), (point,))))]
    if isinstance(row, Half):
        violated = any(product(form, point) < limit for form, limit in sides(row))
    else:
        violated = dot(row, (ONE, *point)) < 0
        claims.append((Problem.of(Inequalities(len(point), (row,))), outer))
    for larger, smaller in claims:
        witness = _witness(larger, smaller, budget)
        if isinstance(witness, Outside) or not violated:
            raise FinderFault("its point is no counterexample")
        _checked(larger, smaller, witness)


def _witness(outer: Problem, inner: Problem, budget: Budget) -> Witness | Outside:
    if isinstance(inner.given, Generators):
        if isinstance(outer.given, Generators):
            return _field("weights", points_in_points(inner.given, outer.given, budget))
        return _points_in_rows(inner.given, constraints_of(outer), budget)
    if isinstance(outer.given, Generators):
        return _rows_in_points(inner, outer.given, budget)
    halves = constraints_of(outer).halves()
    return _field("multipliers", rows_in_rows(constraints_of(inner), halves, budget))


def _field(key: str, found: list[Multipliers] | Infeasible | Outside) -> Witness | Outside:
    if isinstance(found, Infeasible):
        return {"contradiction": multipliers_field(found.multipliers)}
    return found if isinstance(found, Outside) else {key: list(map(multipliers_field, found))}


def _points_in_rows(inner: Generators, outer: Constraints, budget: Budget) -> Witness | Outside:
    """Each point is put into each row, unless it costs less to list the outer set's vertices."""
    halves, count = list(outer.halves()), len(inner.points) + len(inner.rays)
    if inner.variables <= 3 and count * len(halves) > PAIRS_FOR_AN_ENTRY * (count + len(halves)):
        lists = draft_polytope(rows := outer.dense(), budget)
        if lists.kind != "empty":
            between = lists.nested()
            weights = points_in_points(inner, _both_forms(between, inner, rows)[1], budget)
            if not isinstance(weights, Outside):
                return {"between": between, "weights": list(map(multipliers_field, weights))}
            inner = Generators(inner.variables, (weights.point,))
    return points_in_rows(inner, halves, budget) or {}


def _rows_in_points(inner: Problem, outer: Generators, budget: Budget) -> Witness | Outside:
    """A witness for rows within a hull. Unless one point settles it, either set must be listed."""
    given = constraints_of(inner)
    if isinstance(first := Solver(given, budget).minimize({}), Infeasible):
        return _field("multipliers", first)
    one_point = Generators(outer.variables, (first.point,))
    if isinstance(outside := points_in_points(one_point, outer, budget), Outside):
        return outside
    between = _either_list(outer, inner.description, budget).nested()
    rows, hull = _both_forms(between, outer, inner.description)
    multipliers = _field("multipliers", rows_in_rows(given, lower_limits(rows).halves(), budget))
    if isinstance(multipliers, Outside):  # the row is one of the outer set's facets
        point, half = multipliers
        row = half.dense(outer.variables) if isinstance(half, Half) else half
        return Outside(point, row if dot(row, (ONE, *point)) < 0 else times(-1, row))
    weights = _field("weights", points_in_points(hull, outer, budget))
    return weights if isinstance(weights, Outside) else {"between": between} | multipliers | weights


def _either_list(outer: Generators, inner: Description, budget: Budget) -> Draft:
    """Lists whichever set is quicker. They take turns, each four times as long as the last."""
    steps = FIRST_TURN
    while True:
        for given in (outer, inner):
            own = Budget(max(1, min(steps, int(budget.limit - budget.spent))))
            try:
                return draft_polytope(given, own)
            except Undecided:
                continue
            finally:
                spent = min(own.spent, own.limit + 1)
                budget.spend("listing the outer facets or the inner vertices", spent)
        steps *= 4


def _both_forms(
    between: dict[str, Any], outer: Generators, inner: Description
) -> tuple[Inequalities, Generators]:
    """The listed set by rows and by points, in the checker's order."""
    n, found = outer.variables, between["found"]
    listed = {key: tuple(rationals(read_spaced(y)) for y in found[key]) for key in found}
    if not isinstance(inner, Inequalities) or "rows" in listed:
        return Inequalities(n, listed["rows"], listed["equations"]), outer
    points = [times(1 / y[0], y[1:]) for y in listed["generators"] if y[0]]
    rays: list[Vector] = [y[1:] for y in listed["generators"] if not y[0]]
    rays += [times(sign, y[1:]) for y in listed["lines"] for sign in (1, -1)]
    return inner, Generators(n, tuple(points), tuple(rays))
