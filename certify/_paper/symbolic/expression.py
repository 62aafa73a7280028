"""A formula as a tree. The same tree is evaluated for the proof and printed for the reader."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from .quotient import Quotient

_BINARY: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


@dataclass(frozen=True)
class Expression:
    head: str  # + - * / ^, or "negative", "number", "symbol", "vector"
    parts: tuple[Any, ...]

    @classmethod
    def of(cls, value: Any) -> "Expression":
        if isinstance(value, Expression):
            return value
        if isinstance(value, tuple):
            return cls("vector", tuple(map(cls.of, value)))
        if type(value) is not int:
            raise TypeError(f"{value!r} is not exact")
        return cls("number", (value,)) if value >= 0 else -cls("number", (-value,))

    def _join(self, head: str, other: Any) -> "Expression":
        return Expression(head, (self, Expression.of(other)))

    def __add__(self, other: Any) -> "Expression":
        return self._join("+", other)

    def __sub__(self, other: Any) -> "Expression":
        return self._join("-", other)

    def __mul__(self, other: Any) -> "Expression":
        return self._join("*", other)

    def __truediv__(self, other: Any) -> "Expression":
        return self._join("/", other)

    def __radd__(self, other: Any) -> "Expression":
        return Expression.of(other) + self

    def __rsub__(self, other: Any) -> "Expression":
        return Expression.of(other) - self

    def __rmul__(self, other: Any) -> "Expression":
        return Expression.of(other) * self

    def __rtruediv__(self, other: Any) -> "Expression":
        return Expression.of(other) / self

    def __pow__(self, exponent: int) -> "Expression":
        return Expression("^", (self, exponent))

    def __neg__(self) -> "Expression":
        return Expression("negative", (self,))

    def entries(self, values: Mapping[str, Quotient]) -> list[Quotient]:
        """One for a number, and more for a vector."""
        if self.head == "vector":
            return [entry for part in self.parts for entry in part.entries(values)]
        return [self._value(values)]

    def _value(self, values: Mapping[str, Quotient]) -> Quotient:
        first = self.parts[0]
        if self.head == "number":
            return Quotient.of(first)
        if self.head == "symbol":
            return values[first]
        left: Quotient = first._value(values)
        if self.head == "negative":
            return -left
        if self.head == "^":
            return left ** int(self.parts[1])
        return Quotient.of(_BINARY[self.head](left, self.parts[1]._value(values)))


def variables(names: str) -> list[Any]:
    return [Expression("symbol", (name,)) for name in names.split()]
