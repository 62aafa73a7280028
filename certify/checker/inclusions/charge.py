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


def writing_out(vectors: Sequence[Sequence[Fraction]]) -> None:
    count, bits = sum(map(len, vectors)), longest_fraction(*vectors)
    spend(FRACTION * count, bits)
    borrow(2 * count, 3 * bits)


def keeping_a_sparse_row(coefficients: list[int], slack: int) -> None:
    spend(10 + 4 * len(coefficients))
    hold(3 * len(coefficients), longest(coefficients) // 3)
    hold(1, slack.bit_length())


def longest_in_steps(slacks: list[int], columns: dict[int, list[tuple[int, int]]], w: int) -> int:
    return longest(slacks, [w], (a for column in columns.values() for _, a in column))


def taking_a_step(touched: int, bits: int, step: list[int]) -> None:
    spend(50 + 10 * touched, bits + longest(step))
    borrow(2 * touched, bits + longest(step))
