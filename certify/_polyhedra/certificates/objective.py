"""The field `objective` of a certificate: convexity, the start, and a witness of the optimum."""

from typing import Any

from ..._support.budget import Budget
from ..._support.checking import FinderFault
from ..geometry.enumeration import Enumerated
from ..geometry.growing_ray import HalfLine, growing_ray
from ..model.constraints import Constraints, sparse
from ..model.linear import ONE, Vector, dot, negated, primitive, rationals
from ..model.polyhedron import Description, Inequalities
from ..model.polynomial import Polynomial
from ..optimisation.outcomes import Infeasible, Unbounded
from ..optimisation.solver import Solver
from ..optimisation.squares import Concave, Squares, hessian_of, squares_of
from .layout import monomials, strings
from .questions import Objective, vertex_number
from .sparse import multipliers_field, squares_field


def objective_field(
    objective: Objective, given: Description, lists: Enumerated, budget: Budget
) -> dict[str, Any]:
    f, start, vertices = objective.maximand, objective.start, lists.vertices()
    values = list(map(f, vertices))
    field: dict[str, Any] = {objective.sense: monomials(objective.written)}
    upward = squares_of(hessian_of(f), budget)
    if isinstance(upward, Concave):
        field["concave_direction"] = strings(upward.vector(given.variables))
    else:
        field["squares"] = squares_field(upward)
    field["start"] = (
        values.index(min(values)) if start is None else vertex_number(vertices, start, "start")
    )

    downward = squares_of(hessian_of(-f), budget)
    by_the_list = isinstance(downward, Concave) or f.degree < 2
    if by_the_list and (ray := growing_ray(f, vertices, _directions(lists))):
        field["optimum"] = _ray(ray)
    elif not isinstance(downward, Concave):
        best = vertices[values.index(max(values))]
        field["optimum"] = _concave_maximum(f, downward, _rows(given, lists), best, budget)
    return field


def _directions(lists: Enumerated) -> list[Vector]:
    """Directions whose cone holds the set's rays and lines."""
    if lists.by_points:
        along_lines = [lists.given[i] for i in lists.flat]
    else:
        along_lines = [*lists.found_flat, *map(negated, lists.found_flat)]
    return [rationals(y[1:]) for y in [*lists.generators(), *along_lines] if not y[0]]


def _ray(half_line: HalfLine) -> dict[str, Any]:
    direction = rationals(primitive(half_line.direction))
    return {"method": "ray", "point": strings(half_line.point), "ray": strings(direction)}


def _rows(given: Description, lists: Enumerated) -> Inequalities:
    if isinstance(given, Inequalities):
        return given
    found = (tuple(map(rationals, rows)) for rows in (lists.found, lists.found_flat))
    return Inequalities(given.variables, *found)


def _concave_maximum(
    f: Polynomial, squares: Squares, rows: Inequalities, best: Vector, budget: Budget
) -> dict[str, Any]:
    """The maximum of a concave f with its multipliers, sought from the best vertex.

    The equations are numbered on from the inequalities.
    """
    n, count = rows.variables, len(rows.rows)
    used = list(range(count))
    if f.degree < 2:  # that vertex is optimal, and its tight rows show it
        used = [i for i in used if not dot(rows.rows[i], (ONE, *best))]
    given = Constraints.of(Inequalities(n, tuple(rows.rows[i] for i in used), rows.equations))
    solver, hessian = Solver(given, budget, floats=False, start=best), hessian_of(-f)
    found = solver.minimize(sparse((-f).row(n)[1:]), [hessian.get(j, {}) for j in range(n)])
    if isinstance(found, Infeasible):
        raise FinderFault("the set has a vertex, but its rows contradict each other")
    if isinstance(found, Unbounded):
        return _ray(HalfLine(*found))
    used += range(count, count + len(rows.equations))
    return {
        "method": "multipliers",
        "point": strings(found.point),
        "squares": squares_field(squares),
        **multipliers_field({used[i]: -weight for i, weight in found.multipliers.items()}),
    }
