"""The factors by which the formulas divide.

sympy accepts an identity only if each of its divisors is a product of these, and the SMT solver
proves them positive.
"""

from typing import Any


def denominators(M: Any, N: Any) -> list[Any]:
    return [M - 1, 2 * M - 1, N - 1, 2 * N - 1, M * N - 1, M * N - 2 * M + 1]
