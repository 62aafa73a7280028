"""Dual numbers, which differentiate a formula over any number type."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False)
class Dual:
    """A value with its rate of change. The operators are the rules of differentiation.

    In a derivative of a derivative, the inner one has the higher `order`, and takes dual numbers
    of a lower order for constants.
    """

    value: Any
    rate: Any
    order: int = 1

    def __add__(self, other: Any) -> "Dual":
        if order_of(other) > self.order:
            return Dual.__add__(other, self)
        if order_of(other) < self.order:
            return Dual(plus(self.value, other), self.rate, self.order)
        return Dual(plus(self.value, other.value), plus(self.rate, other.rate), self.order)

    def __mul__(self, other: Any) -> "Dual":
        if order_of(other) > self.order:
            return Dual.__mul__(other, self)
        if order_of(other) < self.order:
            return Dual(times(self.value, other), times(self.rate, other), self.order)
        rate = plus(times(self.rate, other.value), times(self.value, other.rate))
        return Dual(times(self.value, other.value), rate, self.order)

    def __neg__(self) -> "Dual":
        return Dual(-self.value, -self.rate, self.order)

    def __sub__(self, other: Any) -> "Dual":
        return self.__add__(-other)

    __radd__, __rmul__ = __add__, __mul__


def order_of(value: Any) -> int:
    return value.order if isinstance(value, Dual) else 0


def plus(a: Any, b: Any) -> Any:
    """A dual number goes first, since the other number types do not know of it."""
    return b + a if isinstance(b, Dual) else a + b


def times(a: Any, b: Any) -> Any:
    return b * a if isinstance(b, Dual) else a * b
