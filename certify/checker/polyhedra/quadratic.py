"""A function of degree at most two, evaluated in integers, and its sums of squares."""

from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import lcm
from typing import Any

from ..errors import require
from ..reading import Polynomial, fields, items, polynomial, rational
from .span import Vector, dot


class Quadratic:
    """A point x is (w, w x) with w > 0, and a direction r is (0, r). Up to a positive factor,
    `pair(x, r)` is the slope of f at x along r, and `pair(r, r)` is its curvature along r."""

    def __init__(self, terms: Polynomial, variables: int) -> None:
        self.variables = variables
        self.quadratic_part = {(i, j): a for (i, j), a in terms.items() if i > 0}
        self.scale = lcm(*(a.denominator for a in terms.values()))
        self.terms = [(i, j, int(a * self.scale)) for (i, j), a in terms.items()]

    def polar(self, y: Vector) -> list[int]:
        """The vector whose product with any z is `pair(y, z)`."""
        g = [0] * len(y)
        for i, j, a in self.terms:
            g[i] += a * y[j]
            g[j] += a * y[i]
        return g

    def pair(self, y: Vector, z: Vector) -> int:
        return dot(self.polar(y), z)

    def value(self, y: Vector) -> Fraction:
        return Fraction(self.pair(y, y), 2 * self.scale * y[0] ** 2)

    def gradient(self, y: Vector) -> list[Fraction]:
        return [Fraction(g, self.scale * y[0]) for g in self.polar(y)[1:]]


def sum_of_squares(value: Any, where: str, variables: int) -> Polynomial:
    """Squares of linear forms, with positive weights, multiplied out."""
    total: Polynomial = defaultdict(Fraction)
    for square in items(value, where):
        fields(square, where, "weight form")
        weight = rational(square["weight"], where)
        require(weight > 0, f"{where}: a weight is not positive")
        form = polynomial(square["form"], where, variables, 1)
        for ((_, i), a), ((_, j), b) in product(form.items(), repeat=2):
            total[min(i, j), max(i, j)] += weight * a * b
    return {key: a for key, a in total.items() if a != 0}
