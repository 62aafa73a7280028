"""The least value of a polynomial of degree at most two, if it is convex on the set."""

from typing import NamedTuple

from ..._support.budget import Budget
from ..model.constraints import Constraints, sparse
from ..model.linear import ZERO
from ..model.polynomial import Polynomial
from .convexity import Convex, convexity_on
from .outcomes import Infeasible, Optimal, Outcome
from .solver import Solver, optimum_of
from .squares import Concave, hessian_of, squares_of


class Minimum(NamedTuple):
    outcome: Outcome
    convexity: Convex | None = None  # of a quadratic


def minimum(given: Constraints, f: Polynomial, budget: Budget) -> Minimum | Concave:
    costs = {j - 1: a for (i, j), a in f.terms.items() if j and not i}
    if not (hessian := hessian_of(f)):
        return Minimum(Solver(given, budget).minimize(costs))
    squares = squares_of(hessian, budget)
    if not isinstance(squares, Concave):
        convex = Convex(squares, {}, {}, hessian, {})
    elif isinstance(anywhere := Solver(given, budget).minimize({}), Infeasible):
        return Minimum(anywhere)
    elif isinstance(on_the_set := convexity_on(given, hessian, budget), Concave):
        return on_the_set
    else:
        convex = on_the_set
    variables = range(given.variables)
    costs = sparse(costs.get(j, ZERO) + convex.costs.get(j, ZERO) for j in variables)
    found = Solver(given, budget).minimize(costs, [convex.hessian.get(j, {}) for j in variables])
    if convex.products and isinstance(found, Optimal):
        # The two functions agree on the set, but their gradients need other multipliers.
        tangent = optimum_of(given, sparse(f.gradient(found.point)), budget)
        found = found._replace(multipliers=tangent.multipliers)
    return Minimum(found, convex)
