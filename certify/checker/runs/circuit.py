"""A polynomial of any degree, as a list of parts. It is evaluated, and never expanded."""

from fractions import Fraction
from typing import Any

from ..budget import briefly
from ..errors import Malformed, require, show
from ..linear import integers
from ..polyhedra.span import Vector
from ..reading import VARIABLE, items, rational, whole
from . import charge
from .roots import Number, Univariate, derivative, plus, power, times, trimmed

MAX_DEGREE = 1000

# ("number", a, 0), ("variable", j, 0), ("^", part, exponent), or "+", "-" or "*" with two parts
Part = tuple[str, Any, int]


def read_parts(value: Any, where: str, n: int) -> list[Part]:
    """Reads a list such as ["x1", "1/2", ["-", 0, 1], ["^", 2, 3]], which is (x1 - 1/2)^3.

    A part names earlier ones by their places, and the last part is the polynomial.
    """
    charge.reading_parts(len(items(value, where)))
    parts: list[Part] = []
    degrees: list[int] = []
    unused: set[int] = set()
    for k, entry in enumerate(value):
        place = f"{where}[{k}]"
        match entry:
            case str() if VARIABLE.fullmatch(entry):
                parts.append(("variable", whole(int(entry[1:]), place, 1, n), 0))
                degrees.append(1)
            case str():
                parts.append(("number", plain(rational(entry, place)), 0))
                degrees.append(0)
            case ["^", a, exponent]:
                whole(exponent, place, 2, MAX_DEGREE)
                parts.append(("^", whole(a, place, 0, k - 1), exponent))
                degrees.append(degrees[a] * exponent)
                unused -= {a}
            case ["+" | "-" | "*" as operation, a, b]:
                parts.append((operation, whole(a, place, 0, k - 1), whole(b, place, 0, k - 1)))
                both = degrees[a], degrees[b]
                degrees.append(sum(both) if operation == "*" else max(both))
                unused -= {a, b}
            case _:
                raise Malformed(f"{place}: {show(entry)} is no part of a polynomial")
        require(degrees[k] <= MAX_DEGREE, f"{place}: past the degree {MAX_DEGREE}", Malformed)
        unused.add(k)
    require(len(unused) == 1, f"{where}: each part but the last must be used", Malformed)
    return parts


def plain(x: Fraction) -> Number:
    """The same number, as an int if it is whole: that is many times quicker."""
    return x.numerator if x.denominator == 1 else x


class Circuit:
    """The function f: the polynomial of these parts, times a sign.

    A point x is (w, w x) with w > 0, and a direction is (0, d).
    """

    def __init__(self, parts: list[Part], sign: int) -> None:
        last = len(parts) - 1
        self.parts = parts if sign > 0 else [*parts, ("number", 0, 0), ("-", last + 1, last)]

    def on_line(self, y: Vector, d: Vector) -> list[Univariate]:
        """Each part at the point y + t d, as a polynomial in t."""
        charge.coordinates(y, d)
        x = [trimmed([plain(Fraction(a, y[0])) for a in pair]) for pair in zip(y, d, strict=True)]
        values: list[Univariate] = []
        for operation, a, b in self.parts:
            match operation:
                case "+":
                    values.append(plus(values[a], values[b]))
                case "-":
                    values.append(plus(values[a], values[b], -1))
                case "*":
                    values.append(times(values[a], values[b]))
                case "^":
                    values.append(power(values[a], b))
                case "variable":
                    values.append(x[a])
                case _:
                    values.append(trimmed([a]))
        return values

    @briefly()
    def slopes(self, y: Vector, d: Vector) -> Univariate:
        """The derivative of f(y + t d) by t."""
        return derivative(self.on_line(y, d)[-1])

    @briefly()
    def value(self, y: Vector) -> Fraction:
        return Fraction(sum(self.on_line(y, [0] * len(y))[-1]))

    @briefly()
    def polar(self, y: Vector) -> list[int]:
        """(0, g), where g is a positive multiple of the gradient at the point y.

        By the chain rule, from the last part back: `rates[k]` is the derivative of f by part k.
        Each number is kept as a constant polynomial.
        """
        values = self.on_line(y, [0] * len(y))
        rates: list[Univariate] = [[] for _ in self.parts]
        gradient: list[Univariate] = [[] for _ in y]
        rates[-1] = [1]
        for k, (operation, a, b) in reversed(list(enumerate(self.parts))):
            match operation:
                case "+" | "-":
                    rates[a] = plus(rates[a], rates[k])
                    rates[b] = plus(rates[b], rates[k], 1 if operation == "+" else -1)
                case "*":
                    rates[a] = plus(rates[a], times(rates[k], values[b]))
                    rates[b] = plus(rates[b], times(rates[k], values[a]))
                case "^":
                    inner = times([b], power(values[a], b - 1))
                    rates[a] = plus(rates[a], times(rates[k], inner))
                case "variable":
                    gradient[a] = plus(gradient[a], rates[k])
        return integers([sum(constant) for constant in gradient])
