"""A point of the relative interior of a set of sparse constraints."""

from typing import NamedTuple

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Row
from ..model.linear import ONE, ZERO, Vector, times
from ..optimisation.outcomes import Multipliers
from ..optimisation.solver import optimum_of


class Interior(NamedTuple):
    point: Vector
    hidden: Multipliers  # they show that what is tight at the point is tight everywhere


def interior_of(given: Constraints, budget: Budget) -> Interior:
    """One program finds both parts, for a set that is not empty (Freund, Roundy and Todd).

    The set may be scaled by any factor from 1 upward, and then each inequality that can be slack
    at all can be so by 1.
    """
    n, halves = given.variables, list(given.halves())
    scaled, bounds = [], [*[Bounds()] * n, Bounds(ONE, None)]
    for half in halves:
        form, limit = half.as_lower_limit()
        terms = form | ({n: -limit} if limit else {})
        if half.relation == "=":
            scaled.append(Row(terms, ZERO, ZERO))
        else:
            scaled.append(Row(terms | {len(bounds): -ONE}, ZERO, None))
            bounds.append(Bounds(ZERO, ONE))
    costs = dict.fromkeys(range(n + 1, len(bounds)), -ONE)
    best = optimum_of(Constraints(scaled, bounds), costs, budget)
    weights: Multipliers = {}
    for k, dual in best.multipliers.items():  # just the tight inequalities have one, of 1 or more
        half = halves[k]
        weight = {"=": dual, ">=": dual - 1, "<=": 1 - dual}[half.relation]
        if half.of == "row" and weight:
            weights[half.number] = weight
    return Interior(times(1 / best.point[n], best.point[:n]), weights)
