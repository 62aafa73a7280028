"""A formula as a tree. The same tree is evaluated for the proof and printed for the reader."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Place(NamedTuple):
    """Where a study has an expression, and how it is written there."""

    line: int = 0
    column: int = 0
    text: str = ""


@dataclass(frozen=True)
class Expression:
    """The heads, with their parts. A part in capitals is plain data, and no expression.

    number VALUE | symbol NAME | entry NAME index... | call NAME argument... | negative a
    + - * / ^ a b | vector a... | each a loop, which stands for several entries or terms
    loop (in NAME domain)... [condition] | range first last | subsets domain | list a...
    sum a loop | product a loop | diff a NAME | delta a | rank
    function NAME a..., for floor, ceil, mod, binomial, factorial, abs, min, max and size
    = != < <= > >= a b | not a | and, or, implies, iff a b | for loop formula
    fact NAME SET argument... | at SET formula
    """

    head: str
    parts: tuple[Any, ...]
    place: Place = field(default=Place(), compare=False, repr=False)

    @classmethod
    def of(cls, value: Any) -> "Expression":
        if isinstance(value, Expression):
            return value
        if isinstance(value, tuple):
            return cls("vector", tuple(map(cls.of, value)))
        if type(value) is not int:
            raise TypeError(f"{value!r} is not exact")
        return cls("number", (value,)) if value >= 0 else -cls("number", (-value,))

    @property
    def text(self) -> str:
        """The expression as the author wrote it, on one line."""
        return " ".join(self.place.text.split())

    @property
    def children(self) -> list["Expression"]:
        return [part for part in self.parts if isinstance(part, Expression)]

    def walk(self) -> Iterator["Expression"]:
        """This expression and all within it, from left to right."""
        waiting = [self]
        while waiting:
            yield (expression := waiting.pop())
            waiting += reversed(expression.children)

    def names(self) -> set[str]:
        """The names that it mentions, and does not bind itself."""
        found = {self.parts[0]} if self.head in ("symbol", "entry", "call") else set()
        bound: set[str] = set()
        for child in sorted(self.children, key=lambda child: child.head != "loop"):
            found |= child.names() - bound
            bound |= {child.parts[0]} if child.head == "in" else set(child.letters)
        return found

    @property
    def letters(self) -> list[str]:
        """The names that a loop binds."""
        return [
            part.parts[0] for part in self.children if self.head == "loop" and part.head == "in"
        ]

    def conjuncts(self) -> list["Expression"]:
        if self.head != "and":
            return [self]
        return [conjunct for part in self.parts for conjunct in part.conjuncts()]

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

    def __pow__(self, exponent: Any) -> "Expression":
        return self._join("^", exponent)

    def __radd__(self, other: Any) -> "Expression":
        return Expression.of(other) + self

    def __rsub__(self, other: Any) -> "Expression":
        return Expression.of(other) - self

    def __rmul__(self, other: Any) -> "Expression":
        return Expression.of(other) * self

    def __rtruediv__(self, other: Any) -> "Expression":
        return Expression.of(other) / self

    def __neg__(self) -> "Expression":
        return Expression("negative", (self,))


def variables(names: str) -> list[Any]:
    return [Expression("symbol", (name,)) for name in names.split()]
