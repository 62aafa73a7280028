"""The costs of replaying a run. See ../budget.py.

`bits` is the length of the longest integer that the run has met so far.
"""

from collections.abc import Sequence, Sized
from fractions import Fraction

from ..budget import FRACTION, borrow, hold, longest, longest_fraction, spend

Numbers = Sequence[Fraction | int]


def mixing(size: int, bits: int) -> None:
    spend(30 + 3 * size, bits)


def all_rows_at(size: int, rows: int, bits: int) -> None:
    spend(30 + size * (2 + rows // 2), bits)


def all_equations_at(size: int, equations: int, bits: int) -> None:
    spend(equations * (6 + size), bits)


def slope(size: int, bits: int) -> None:
    spend(10 + size // 2, bits)


def looking_up(size: int, bits: int) -> None:
    spend(5 + size // 4, bits)


def ratios(count: int, bits: int) -> None:
    spend(FRACTION * count, 2 * bits)


def perturbed_ratios(count: int, n: int, bits: int) -> None:
    spend((FRACTION + n) * count, 2 * bits)


def score(size: int, bits: int) -> None:
    spend(FRACTION + size, 2 * bits)


def summing_rows(weights: list[int], n: int, bits: int) -> None:
    spend((4 + len(weights)) * (n + 1), longest(weights), bits)


def unit_vectors(n: int) -> None:
    spend(n * n)
    hold(n * n)


def pivot(directions: int, size: int, bits: int) -> None:
    spend(directions * (8 + size), bits)
    borrow(directions * size, bits)


def changing_the_basis(new: int, old: int) -> None:
    spend(10 + 2 * new + old)


def projecting(size: int, bits: int) -> None:
    spend(4 * size, 2 * bits)


def set_operations(count: int, rows: int) -> None:
    spend(10 + count, rows, 0)


def keeping_a_turn(rivals: int) -> None:
    hold(4 + rivals // 4)


def keeping_a_basis(rows: int) -> None:
    hold(2, rows)


def comparing_turns(turns: Sequence[tuple[object, Sized]]) -> None:
    spend(sum(3 + len(rivals) for _, rivals in turns))


# Polynomials of any degree


def reading_parts(count: int) -> None:
    spend(30 * count)
    hold(5 * count)


def coordinates(y: Sequence[int], d: Sequence[int]) -> None:
    spend(2 * FRACTION * len(y), longest(y, d))


def adding(p: Numbers, q: Numbers) -> None:
    _arithmetic(len(p) + len(q), len(p) + len(q), longest_fraction(p, q))


def multiplying(p: Numbers, q: Numbers) -> None:
    _arithmetic(2 * len(p) * len(q), len(p) + len(q), 2 * longest_fraction(p, q))


def _arithmetic(operations: int, results: int, bits: int) -> None:
    spend(FRACTION * (1 + operations) + operations * bits * bits // 2**15)
    hold(2 + results, bits)


def division_step(p: Sequence[int], q: Sequence[int]) -> None:
    spend(10 + 4 * len(p), longest(p), longest(q))
    borrow(len(p) ** 2, longest(p, q))


def evaluating(p: Numbers, t: Fraction) -> None:
    bits = longest_fraction([t])
    spend(FRACTION * len(p))
    spend(3 * len(p), longest_fraction(p) + len(p) * bits, longest_fraction(p) + bits)
