"""Exact linear algebra on lists."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import repeat
from math import lcm
from operator import add, mul

from . import charge

Matrix = list[list[Fraction]]


def dot(a: Sequence[Fraction], b: Sequence[Fraction]) -> Fraction:
    total = Fraction(0)
    for x, y in zip(a, b, strict=True):
        total = plus_product(total, x, y)
    return total


def plus_product(total: Fraction, x: Fraction, y: Fraction) -> Fraction:
    """total + x y. A sum of fractions grows with each term, so each is charged on its own."""
    if not (x and y):
        return total
    charge.adding_a_product(total, x, y)
    return total + x * y


def integers(vector: Sequence[Fraction | int]) -> list[int]:
    """A positive multiple of the vector with no denominators."""
    return cleared([x.numerator for x in vector], [x.denominator for x in vector])


def cleared(numerators: list[int], denominators: list[int]) -> list[int]:
    """The fractions, times their least common denominator."""
    scale = 1
    for q in denominators:
        if q > 1:
            charge.common_multiple(scale, q)
            scale = lcm(scale, q)
    if scale == 1:
        return numerators
    charge.scaling(numerators, denominators, scale)
    return [p * (scale // q) for p, q in zip(numerators, denominators, strict=True)]


def combine(weights: Sequence[int], columns: Sequence[Sequence[int]]) -> list[int]:
    """The sum of weight * column: one linear form, evaluated at all points at once.

    The caller is charged.
    """
    total: Iterable[int] | None = None
    for weight, column in zip(weights, columns, strict=True):
        if weight != 0:
            scaled = column if weight == 1 else map(mul, repeat(weight), column)
            total = scaled if total is None else map(add, total, scaled)
    return [0] * len(columns[0]) if total is None else list(total)


def coordinates(point: Sequence[int]) -> list[str]:
    """The coordinates, as text, of the point x that is given as (w, w x)."""
    charge.printing(point)
    return [str(Fraction(x, point[0])) for x in point[1:]]
