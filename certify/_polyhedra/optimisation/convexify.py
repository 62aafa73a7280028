"""How little a quadratic lacks to be convex, when only the rounding of its numbers spoils it."""

from bisect import bisect_left

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Constraints, Terms
from ..model.linear import ZERO
from ..model.polynomial import Polynomial
from .convexity import Convex, constant_constraints, convexity_modulo
from .squares import Concave, curvature, hessian_of

ROUNDING = fmpq(1, 1000)  # of the largest sum of a row of the matrix; more is no rounding error


def missing_convexity(
    given: Constraints, f: Polynomial, found: Concave, budget: Budget
) -> fmpq | None:
    """An amount for which `f.with_squares` is convex on the set, or None if rounding cannot explain
    so much. It is 1, 2 or 5 times a power of ten, and a tenth of it would be too little."""
    hessian, direction = hessian_of(f), found.direction
    length = sum((a * a for j, a in direction.items() if j in hessian), ZERO)
    least = -curvature(hessian, direction) / length / 2
    most = ROUNDING * max(sum(map(abs, row.values()), ZERO) for row in hessian.values()) / 2
    if least > most:
        return None
    powers = [fmpq(10) ** e for e in range(_decimal_place(least) - 1, _decimal_place(most) + 2)]
    amounts = [d * power for power in powers for d in (1, 2, 5) if least <= d * power <= most]
    values, _ = constant_constraints(given, budget)

    def is_enough(amount: fmpq, equations: Terms) -> bool:
        shifted = hessian_of(f.with_squares(amount))
        return isinstance(convexity_modulo(given, equations, shifted, budget), Convex)

    # Substituting the equations fills the matrix in, so that is done only if it saves much.
    first = bisect_left(amounts, True, key=lambda amount: is_enough(amount, {}))
    lower = first - 1 if first == len(amounts) else first - 3
    if values and lower >= 0 and is_enough(amounts[lower], values):
        first = bisect_left(amounts, True, hi=lower, key=lambda amount: is_enough(amount, values))
    return amounts[first] if first < len(amounts) else None


def _decimal_place(a: fmpq) -> int:
    """The exponent of ten, give or take one."""
    return int((a.p.bit_length() - a.q.bit_length()) * 30103 // 100000)
