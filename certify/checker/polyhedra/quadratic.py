"""A function of degree at most two, evaluated in integers, and its sums of squares."""

from collections import defaultdict
from fractions import Fraction
from typing import Any

from ..budget import longest
from ..errors import require
from ..linear import integers, plus_product
from ..reading import Polynomial, fields, items, polynomial, rational
from . import charge
from .span import Vector, dot


class Quadratic:
    """A function f of degree at most two, as a symmetric bilinear form `pair`.

    A point x is (w, w x) with w > 0, and a direction r is (0, r). Up to a positive factor,
    `pair(x, r)` is the slope of f at x along r, and `pair(r, r)` is its curvature along r.
    """

    def __init__(self, terms: Polynomial, variables: int) -> None:
        self.variables = variables
        self.quadratic_part = {(i, j): a for (i, j), a in terms.items() if i > 0}
        self.scale, *coefficients = integers([Fraction(1), *terms.values()])
        self.terms = [(i, j, a) for (i, j), a in zip(terms, coefficients, strict=True)]
        self.bits = longest(coefficients, [self.scale])

    def polar(self, y: Vector) -> list[int]:
        """The vector whose product with any z is `pair(y, z)`."""
        charge.polar(len(self.terms), self.bits, y)
        g = [0] * len(y)
        for i, j, a in self.terms:
            g[i] += a * y[j]
            g[j] += a * y[i]
        return g

    def pair(self, y: Vector, z: Vector) -> int:
        g = self.polar(y)
        charge.slope(g, z)
        return dot(g, z)

    def value(self, y: Vector) -> Fraction:
        charge.value(self.bits, y)
        return Fraction(self.pair(y, y), 2 * self.scale * y[0] ** 2)

    def gradient(self, y: Vector) -> list[Fraction]:
        charge.gradient(self.bits, y)
        return [Fraction(g, self.scale * y[0]) for g in self.polar(y)[1:]]


def sum_of_squares(value: Any, where: str, variables: int) -> Polynomial:
    """Squares of linear forms, with positive weights, multiplied out."""
    total: Polynomial = defaultdict(Fraction)
    for square in items(value, where):
        fields(square, where, "weight form")
        weight = rational(square["weight"], where)
        require(weight > 0, f"{where}: a weight is not positive")
        form = polynomial(square["form"], where, variables, 1)
        charge.squaring(form.values(), weight, len(total))
        terms = sorted((i, a) for (_, i), a in form.items())
        for k, (i, a) in enumerate(terms):
            total[i, i] = plus_product(total[i, i], weight * a, a)
            twice = 2 * weight * a
            for j, b in terms[k + 1 :]:
                total[i, j] = plus_product(total[i, j], twice, b)
    return {key: a for key, a in total.items() if a != 0}
