"""The slope of the objective, derived from its formula and for any number type."""

from dataclasses import dataclass
from typing import Any

from . import construction as paper


@dataclass(frozen=True, eq=False)
class _Moving:
    """A value with its rate of change. The operators are the rules of differentiation."""

    value: Any
    rate: Any

    def __add__(self, other: Any) -> "_Moving":
        if isinstance(other, _Moving):
            return _Moving(self.value + other.value, self.rate + other.rate)
        return _Moving(self.value + other, self.rate)

    def __mul__(self, other: Any) -> "_Moving":
        if isinstance(other, _Moving):
            rate = self.rate * other.value + self.value * other.rate
            return _Moving(self.value * other.value, rate)
        return _Moving(self.value * other, self.rate * other)

    def __neg__(self) -> "_Moving":
        return _Moving(-self.value, -self.rate)

    def __sub__(self, other: Any) -> "_Moving":
        return self.__add__(-other)

    __radd__, __rmul__ = __add__, __mul__


def slope_of_f(M: Any, at: tuple[Any, ...], start: tuple[Any, ...], end: tuple[Any, ...]) -> Any:
    """grad f(at) . (end - start)."""
    moving = (_Moving(x, b - a) for x, a, b in zip(at, start, end, strict=True))
    return paper.objective(M, *moving).rate
