"""Whether a quadratic is convex, everywhere or on the affine hull of a set, and the witness."""

from collections import defaultdict
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Row, Terms
from ..model.linear import ONE, ZERO
from .outcomes import Multipliers
from .solver import optimum_of
from .squares import DOING, Concave, Hessian, Squares, add_multiple, squares_of


class Convex(NamedTuple):
    """The quadratic part is the sum of the squares, and of each constant constraint's form times
    the form in `products`. Constraints are numbered together: the variables, and then the rows."""

    squares: Squares
    flat: Multipliers  # they show which inequalities are equations in disguise
    products: dict[int, Terms]
    hessian: Hessian  # with `costs`: a convex function that is the quadratic part on the set
    costs: Terms


def convexity_on(given: Constraints, hessian: Hessian, budget: Budget) -> Convex | Concave:
    """Decides convexity on a set that is not empty. A concave direction is one along which the
    set has some room."""
    found = convexity_modulo(given, _equations(given), hessian, budget)
    if isinstance(found, Convex):
        return found
    values, flat = constant_constraints(given, budget)
    found = convexity_modulo(given, values, hessian, budget)
    return found if isinstance(found, Concave) else found._replace(flat=flat)


def _equations(given: Constraints) -> Terms:
    sides = [*given.bounds, *(Bounds(*row[1:]) for row in given.rows)]
    return {k: s.lower for k, s in enumerate(sides) if s.lower is not None and s.lower == s.upper}


def constant_constraints(given: Constraints, budget: Budget) -> tuple[Terms, Multipliers]:
    """The value of each constraint that is constant on the set, and multipliers that show it."""
    n, values, hidden = given.variables, _equations(given), _hidden_equations(given, budget)
    values |= {k: limit for k, (_, limit) in hidden.items() if k not in values}
    return values, {k - n: weight for k, (weight, _) in hidden.items() if k >= n}


def _hidden_equations(given: Constraints, budget: Budget) -> dict[int, tuple[fmpq, fmpq]]:
    """Each inequality that is tight on the whole set, with its weight in 0 >= 0 and its limit.

    One program finds them all. On the cone over the set, any slack can be scaled up to 1, so the
    greatest sum of slacks that count up to 1 leaves out just those that are always zero.
    """
    n, halves, rows = given.variables, list(given.halves()), []
    bounds = [*[Bounds()] * n, Bounds(ONE, None)]  # x, its scale, and then the slacks
    for half in halves:
        terms = half.terms | ({n: -half.limit} if half.limit else {})
        if half.relation == "=":
            rows.append(Row(terms, ZERO, ZERO))
            continue
        slack = {len(bounds): -ONE if half.relation == ">=" else ONE}
        rows.append(Row(terms | slack, *((ZERO, None) if half.relation == ">=" else (None, ZERO))))
        bounds.append(Bounds(ZERO, ONE))
    costs = dict.fromkeys(range(n + 1, len(bounds)), -ONE)
    weights = optimum_of(Constraints(rows, bounds), costs, budget).multipliers
    return {
        halves[h].number + n * (halves[h].of == "row"): (weight, halves[h].limit)
        for h, weight in weights.items()
    }


def convexity_modulo(
    given: Constraints, values: Terms, hessian: Hessian, budget: Budget
) -> Convex | Concave:
    """Decides convexity where these constraints have these values, by substituting variables."""
    n, hessian = given.variables, {j: dict(row) for j, row in hessian.items()}
    products: dict[int, Terms] = defaultdict(dict)
    equations = _echelon(
        {k: given.rows[k - n].terms if k >= n else {k: ONE} for k in values}, budget
    )
    for p, (u, origin) in equations.items():
        if row := dict(hessian.get(p, {})):
            # With u = x_p + ..., x'Hx/2 is u * g plus a form in which x_p does not occur.
            g = dict(row)
            add_multiple(g, -row.get(p, ZERO) / 2, u)
            budget.spend_time(DOING, 2 * len(g) * (len(u) + len(origin)))
            for ones, others in ((u, g), (g, u)):
                for i, a in ones.items():
                    add_multiple(hessian.setdefault(i, {}), -a, others)
            for k, weight in origin.items():
                add_multiple(products[k], weight, g)
    found = squares_of(hessian, budget)
    if isinstance(found, Concave):
        direction = found.direction
        for p, (u, _) in reversed(equations.items()):
            if rest := sum((a * direction.get(j, ZERO) for j, a in u.items()), ZERO):
                direction[p] = -rest
        return found
    costs: Terms = {}
    for k, form in products.items():
        add_multiple(costs, values[k], form)
    return Convex(found, {}, {k: form for k, form in products.items() if form}, hessian, costs)


def _echelon(forms: dict[int, Terms], budget: Budget) -> dict[int, tuple[Terms, Terms]]:
    """An echelon form: for each pivot p, a form with x_p and no earlier pivot, and its weights."""
    equations: dict[int, tuple[Terms, Terms]] = {}
    place: dict[int, int] = {}
    for k in sorted(forms, key=lambda k: len(forms[k])):
        u, origin = dict(forms[k]), {k: ONE}
        while known := [j for j in u if j in place]:
            p = min(known, key=place.__getitem__)
            budget.spend_time(DOING, len(u) + sum(map(len, equations[p])))
            add_multiple(origin, -u[p], equations[p][1])
            add_multiple(u, -u[p], equations[p][0])
        if u:
            p = max(u)
            place[p] = len(place)
            equations[p] = (
                {j: a / u[p] for j, a in u.items()},
                {i: a / u[p] for i, a in origin.items()},
            )
    return equations
