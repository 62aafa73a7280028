"""Writes an expression as LaTeX, term by term as it was built. Nothing is simplified."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .expression import Expression

_SUM, _FRACTION, _PRODUCT, _POWER, _ATOM = range(5)  # how tightly each binds


@dataclass(frozen=True)
class Notation:
    names: Mapping[Expression, str]  # a part that equals one of these is shown by its name
    displayed: bool  # with built-up fractions

    def latex(self, expression: Expression) -> str:
        return self._written(expression)[0]

    def _brackets(self, text: str) -> str:
        return rf"\left({text}\right)" if r"\frac" in text else f"({text})"

    def _operand(self, expression: Expression, at_least: int) -> str:
        text, binding = self._written(expression)
        return text if binding >= at_least else self._brackets(text)

    def _later(self, expression: Expression, at_least: int) -> str:
        """An operand that follows a sign or a factor, and so cannot begin with a minus."""
        text = self._operand(expression, at_least)
        return self._brackets(text) if text.startswith("-") else text

    def _written(self, expression: Expression) -> tuple[str, int]:
        if expression in self.names:
            return self.names[expression], _ATOM
        shape: Any = (expression.head, *expression.parts)
        match shape:
            case "number", value:
                return str(value), _ATOM
            case "symbol", name:
                return r"\ell" if name == "l" else re.sub(r"(\d)", r"_\1", name), _ATOM
            case "vector", *entries:
                return self._brackets(", ".join(map(self.latex, entries))), _ATOM
            case "negative", part:
                return "-" + self._later(part, _PRODUCT), _PRODUCT
            case "^", base, exponent:
                return (
                    f"{self._later(base, _ATOM)}^{{{Notation({}, False).latex(exponent)}}}",
                    _POWER,
                )
            case "*", left, right:
                return self._written(left**2) if left == right else self._product(left, right)
            case "/", top, bottom if self.displayed:
                return rf"\frac{{{self.latex(top)}}}{{{self.latex(bottom)}}}", _PRODUCT
            case "/", top, bottom:
                return f"{self._operand(top, _PRODUCT)}/{self._later(bottom, _POWER)}", _FRACTION
        left, right = expression.parts
        return f"{self.latex(left)} {expression.head} {self._later(right, _FRACTION)}", _SUM

    def _product(self, left: Expression, right: Expression) -> tuple[str, int]:
        first, second = self._operand(left, _PRODUCT), self._later(right, _PRODUCT)
        if second[0].isdigit() or second.startswith(r"\frac"):
            return rf"{first} \cdot {second}", _PRODUCT
        # A space ends a command, and keeps an exponent or an index from the next letter.
        apart = re.search(r"(\\[a-z]+|[}]|_\w)$", first) and not second.startswith("(")
        return first + " " * bool(apart) + second, _PRODUCT
