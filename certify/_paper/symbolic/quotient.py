"""Quotients of polynomials that never cancel, and remember all that they were divided by.

sympy's own fractions drop a common factor, and the pole with it.
"""

from dataclasses import dataclass
from typing import Any

from sympy import ZZ, ring

RING = ring("M N j s t k x y x1 x2 y1 y2 r", ZZ)[0]


@dataclass(frozen=True, eq=False)
class Quotient:
    top: Any
    bottom: Any = RING.one
    divisors: frozenset[Any] = frozenset()

    @classmethod
    def of(cls, value: "Quotient | int") -> "Quotient":
        if isinstance(value, Quotient):
            return value
        if type(value) is not int:
            raise TypeError(f"{value!r} is not exact")
        return cls(RING(value))

    def __add__(self, value: "Quotient | int") -> "Quotient":
        other = Quotient.of(value)
        divisors = self.divisors | other.divisors
        if self.bottom == other.bottom:
            return Quotient(self.top + other.top, self.bottom, divisors)
        top = self.top * other.bottom + other.top * self.bottom
        return Quotient(top, self.bottom * other.bottom, divisors)

    def __mul__(self, value: "Quotient | int") -> "Quotient":
        other = Quotient.of(value)
        divisors = self.divisors | other.divisors
        return Quotient(self.top * other.top, self.bottom * other.bottom, divisors)

    def __truediv__(self, value: "Quotient | int") -> "Quotient":
        other = Quotient.of(value)
        return self * Quotient(other.bottom, other.top, other.divisors | {other.top})

    def __pow__(self, exponent: int) -> "Quotient":
        return Quotient(self.top**exponent, self.bottom**exponent, self.divisors)

    def __neg__(self) -> "Quotient":
        return self * -1

    def __sub__(self, value: "Quotient | int") -> "Quotient":
        return self + -value

    def __rsub__(self, value: int) -> "Quotient":
        return -self + value

    def __rtruediv__(self, value: int) -> "Quotient":
        return Quotient.of(value) / self

    __radd__, __rmul__ = __add__, __mul__

    def derivative(self, variable: "Quotient") -> "Quotient":
        by = variable.top
        top = self.top.diff(by) * self.bottom - self.top * self.bottom.diff(by)
        return Quotient(top, self.bottom**2, self.divisors)

    def __str__(self) -> str:
        """Factored, for a reader."""
        if not self.bottom:
            return "undefined"
        top, bottom = self.top.cancel(self.bottom)
        return str((top.as_expr() / bottom.as_expr()).factor()).replace("**", "^")


def symbols(names: str) -> list[Quotient]:
    known = dict(zip(map(str, RING.symbols), RING.gens, strict=True))
    return [Quotient(known[name]) for name in names.split()]
