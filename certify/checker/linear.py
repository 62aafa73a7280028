"""Exact linear algebra on lists."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import repeat
from math import lcm
from operator import add, mul
from typing import TypeVar

Number = TypeVar("Number", int, Fraction)
Matrix = list[list[Fraction]]


def dot(a: Sequence[Number], b: Sequence[Number]) -> Number | int:
    return sum(x * y for x, y in zip(a, b, strict=True))


def integers(vector: Sequence[Fraction]) -> list[int]:
    """A positive multiple of the vector with no denominators."""
    scale = lcm(*(x.denominator for x in vector))
    return [x.numerator * (scale // x.denominator) for x in vector]


def combine(weights: Sequence[int], columns: Sequence[Sequence[int]]) -> list[int]:
    """The sum of weight * column: one linear form, evaluated at all points at once."""
    total: Iterable[int] = repeat(0, len(columns[0]))
    for weight, column in zip(weights, columns, strict=True):
        if weight != 0:
            scaled = map(mul, repeat(weight), column)
            total = map(add, total, scaled)
    return list(total)
