"""The costs of containment, redundancy and projection. See ../budget.py."""

from collections.abc import Sequence
from fractions import Fraction

from ..budget import FRACTION, borrow, hold, longest, longest_fraction, spend


def splitting_sides(count: int) -> None:
    spend(60 * count)
    hold(12 * count)


def slacks(weights: list[int], points: int, bits: int) -> None:
    spend(points * (2 + len(weights)), bits, longest(weights))
    borrow(points, bits + longest(weights))


def making_fractions(vectors: Sequence[Sequence[int]]) -> None:
    count, bits = sum(map(len, vectors)), longest(*vectors)
    spend(FRACTION * count, bits)
    hold(4 * count, bits)


def dense_rows(count: int, variables: int) -> None:
    hold(count * (variables + 1))


def keeping_a_point(point: list[Fraction]) -> None:
    hold(3 * len(point), longest_fraction(point) // 3)
