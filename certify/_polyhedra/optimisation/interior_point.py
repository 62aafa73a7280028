"""PIQP guesses, in doubles, which constraints are tight at the optimum of a convex quadratic.

It is an interior-point method on sparse matrices, so it takes a few dozen steps at any size.
Nothing rests on it.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
import piqp
from flint import fmpq
from scipy.sparse import csr_matrix

from ..._support.background import in_background
from ..._support.budget import Budget
from ..model.constraints import Terms
from .active_set import ActiveSet
from .matrix import Matrix
from .scaling import Array, Floats, SparseFloats, in_units, objective_shift, scalings

DOING = "guessing the tight constraints"
# Tighter than by default, since a slack and its multiplier must come out far apart.
TOLERANCES = {
    "eps_abs": 1e-10,
    "eps_rel": 1e-11,
    "eps_duality_gap_abs": 1e-12,
    "eps_duality_gap_rel": 1e-15,
}


class GuessedFace(NamedTuple):
    is_optimal: bool  # by the tolerances
    held: Terms
    point: list[fmpq]


def guess_face(method: ActiveSet, costs: Terms, hessian: Matrix, budget: Budget) -> GuessedFace:
    n, matrix = method.n, SparseFloats(method.matrix.rows, method.n)
    lower, upper = Floats.of(method.lower, -np.inf), Floats.of(method.upper, np.inf)
    units = scalings(matrix, lower, upper)[0]
    low, high = lower.scaled(-units), upper.scaled(-units)
    rows = csr_matrix(matrix.compressed(units)[::-1], shape=(matrix.height, n))
    is_equation = low == high
    equations = n + np.flatnonzero(is_equation[n:])
    others = n + np.flatnonzero(~is_equation[n:] & (np.isfinite(low) | np.isfinite(high))[n:])

    solver: Any = piqp.SparseSolver()
    for name, tolerance in TOLERANCES.items():
        setattr(solver.settings, name, tolerance)
    solver.setup(
        *_objective(costs, hessian, units[:n]),
        *(rows[equations - n].tocsc(), low[equations]),
        *(rows[others - n].tocsc(), low[others], high[others]),
        *(low[:n], high[:n]),
    )
    status = in_background(
        solver.solve,
        lambda: budget.spend(DOING, 0),
        lambda: setattr(solver.settings, "max_iter", 0),
    )
    found = solver.result
    budget.spend_time(
        DOING, found.info.iter * (len(units) + method.matrix.entries + hessian.entries)
    )

    x = np.nan_to_num(found.x, posinf=0, neginf=0)
    values, weights = np.concatenate([x, rows @ x]), np.zeros(len(units))
    weights[:n], weights[others] = found.z_bl - found.z_bu, found.z_l - found.z_u
    at_lower = np.flatnonzero(is_equation | (weights > np.abs(values - low))).tolist()
    at_upper = np.flatnonzero(-weights > np.abs(high - values)).tolist()
    sides = {k: method.upper[k] for k in at_upper} | {k: method.lower[k] for k in at_lower}
    held = {k: side for k, side in sides.items() if side is not None}
    point = [_short(a) * fmpq(2) ** e for a, e in zip(x.tolist(), units.tolist(), strict=False)]
    return GuessedFace(status == piqp.PIQP_SOLVED, held, point)


def _objective(costs: Terms, hessian: Matrix, units: Array) -> tuple[Any, Array]:
    """The Hessian and the costs in these units, over a factor that brings them into range."""
    matrix, vector = SparseFloats(hessian.rows, len(units)), in_units(costs, units, 1)
    shifts = units[matrix.rows] + units[matrix.columns]
    largest = int(np.concatenate([matrix.entries.magnitudes(shifts), vector.magnitudes(0)]).max())
    factor = objective_shift(largest)
    compressed = matrix.entries.scaled(shifts + factor), matrix.columns, matrix.starts
    return csr_matrix(compressed, shape=(len(units),) * 2).tocsc(), vector.scaled(factor)


def _short(value: float) -> fmpq:
    """Where the optimum is not unique, these digits stand in the answer."""
    return fmpq(*Fraction(f"{value:.9g}").as_integer_ratio())
