"""Where a run starts if nobody says. No vertices are listed for it, and no floats are used."""

from ..._support.budget import Budget
from ..._support.errors import InputError
from ..model.constraints import Constraints, Row, sparse
from ..model.linear import ONE, Vector, echelon
from ..model.polyhedron import Inequalities
from ..model.polynomial import Polynomial
from ..optimisation.outcomes import Infeasible, Optimal
from ..optimisation.solver import Solver


def origin_is_vertex(given: Inequalities) -> bool:
    if any(row[0] < 0 for row in given.rows) or any(row[0] for row in given.equations):
        return False
    tight = [row[1:] for row in (*given.rows, *given.equations) if not row[0]]
    return len(echelon(tight, given.variables)) == given.variables


def first_vertex(constraints: Constraints, budget: Budget) -> Vector:
    """A vertex of the set; or, if the set holds a line, a point of a least face."""
    found = Solver(constraints, budget, floats=False).vertex()
    if isinstance(found, Infeasible):
        raise InputError("a walk needs a point, but the set is empty; 'solve' proves that")
    return found


def worst_vertex(constraints: Constraints, f: Polynomial, budget: Budget) -> Vector | None:
    """The least point by f, then by x1, by x2, ...; None if there is none, or f is not linear."""
    if f.degree > 1:
        return None
    solver, costs = (
        Solver(constraints, budget, floats=False),
        sparse(f.row(constraints.variables)[1:]),
    )
    if not isinstance(found := solver.minimize(costs), Optimal):
        return None
    solver.add_row(Row(costs, found.value, found.value))
    for j in range(constraints.variables):
        if not isinstance(found := solver.minimize({j: ONE}), Optimal):
            return None
        solver.set_bounds(j, found.value, found.value)
    return tuple(found.point)
