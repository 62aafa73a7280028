"""Clarabel guesses, in doubles, which constraints are tight at the optimum of a convex quadratic.

It is an interior-point method on sparse matrices, so it takes a few dozen steps at any size.
Nothing rests on it.
"""

from fractions import Fraction
from threading import Event
from typing import Any, NamedTuple

import clarabel
import numpy as np
from flint import fmpq
from scipy.sparse import csr_matrix, identity, triu, vstack

from ..._support.background import in_background
from ..._support.budget import Budget
from ..model.constraints import Terms
from .active_set import ActiveSet
from .matrix import Matrix
from .scaling import HUGE, Array, Floats, SparseFloats, in_units, objective_shift, scalings

DOING = "guessing the tight constraints"
SETTINGS = {
    "verbose": False,
    "max_threads": 1,
    "max_iter": 100,
    # Tighter than by default, since a slack and its multiplier must come out far apart.
    "tol_gap_abs": 1e-15,
    "tol_gap_rel": 1e-15,
    "tol_feas": 1e-12,
    # Or large sides would pass for infeasibility at the first step.
    "tol_infeas_rel": 1e-14,
    "tol_ktratio": 1e-12,
}


class GuessedFace(NamedTuple):
    is_optimal: bool  # by the tolerances
    held: Terms
    point: list[fmpq]


def guess_face(method: ActiveSet, costs: Terms, hessian: Matrix, budget: Budget) -> GuessedFace:
    n, matrix = method.n, SparseFloats(method.matrix.rows, method.n)
    lower, upper = Floats.of(method.lower, -np.inf), Floats.of(method.upper, np.inf)
    units = scalings(matrix, lower, upper)[0]
    curvatures, slopes = SparseFloats(hessian.rows, n), in_units(costs, units[:n], 1)
    if not (len(lower.magnitudes(0)) or len(upper.magnitudes(0))) and costs:
        # The set is a cone, so only the objective says how large the optimal point is.
        bends = curvatures.entries.magnitudes(units[curvatures.rows] + units[curvatures.columns])
        units += int(np.median(slopes.magnitudes(0)) - np.median(bends))
    low, high = lower.scaled(-units), upper.scaled(-units)
    rows = csr_matrix(matrix.compressed(units)[::-1], shape=(matrix.height, n))
    forms = vstack([identity(n), rows], format="csr")
    # Clarabel has rows a.x + s = b, with s = 0 for the equations and s >= 0 for the others.
    equations = np.flatnonzero(low == high)
    above, below = (np.flatnonzero((low != high) & (np.abs(s) < HUGE)) for s in (low, high))
    program = (
        *_objective(costs, curvatures, units[:n]),
        vstack([forms[equations], -forms[above], forms[below]], format="csc"),
        np.concatenate([low[equations], -low[above], high[below]]),
        [clarabel.ZeroConeT(len(equations)), clarabel.NonnegativeConeT(len(above) + len(below))],
    )
    found = _solve(program, budget, len(units) + method.matrix.entries + hessian.entries)

    is_tight = np.array(found.z) > np.array(found.s)
    _, at_lower, at_upper = np.split(is_tight, np.cumsum([len(equations), len(above)]))
    sides = {k: method.upper[k] for k in below[at_upper].tolist()}
    sides |= {k: method.lower[k] for k in [*equations.tolist(), *above[at_lower].tolist()]}
    held = {k: side for k, side in sorted(sides.items()) if side is not None}
    x = np.nan_to_num(found.x, posinf=0, neginf=0).tolist()
    point = [_short(a) * fmpq(2) ** e for a, e in zip(x, units[:n].tolist(), strict=True)]
    return GuessedFace(str(found.status) in ("Solved", "AlmostSolved"), held, point)


def _solve(program: tuple[Any, ...], budget: Budget, microseconds: float) -> Any:
    """Runs Clarabel where a signal can stop it, and charges its iterations to the budget."""
    settings, is_stopped = clarabel.DefaultSettings(), Event()
    for name, value in SETTINGS.items():
        setattr(settings, name, value)

    def run() -> Any:
        solver = clarabel.DefaultSolver(*program, settings)
        solver.set_termination_callback(lambda _: is_stopped.is_set())
        return solver.solve()

    found = in_background(run, lambda: budget.spend(DOING, 0), is_stopped.set)
    budget.spend_time(DOING, found.iterations * microseconds)
    return found


def _objective(costs: Terms, matrix: SparseFloats, units: Array) -> tuple[Any, Array]:
    """The Hessian and the costs in these units, over a factor that brings them into range."""
    vector = in_units(costs, units, 1)
    shifts = units[matrix.rows] + units[matrix.columns]
    largest = int(np.concatenate([matrix.entries.magnitudes(shifts), vector.magnitudes(0)]).max())
    factor = objective_shift(largest)
    compressed = matrix.entries.scaled(shifts + factor), matrix.columns, matrix.starts
    whole = csr_matrix(compressed, shape=(len(units), len(units)))
    return triu(whole, format="csc"), vector.scaled(factor)


def _short(value: float) -> fmpq:
    """Where the optimum is not unique, these digits stand in the answer."""
    return fmpq(*Fraction(f"{value:.9g}").as_integer_ratio())
