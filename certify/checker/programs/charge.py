"""The costs of sparse constraints and multipliers. See ../budget.py."""

from fractions import Fraction

from ..budget import FRACTION, OPERATIONS_IN_A_STEP, borrow, hold, length, spend

Integers = tuple[int, ...]
STEPS_FOR_AN_UNWRITTEN_VARIABLE = 200


def unwritten_variables(count: int) -> None:
    """A file states any number of these in a few bytes. So the price is far above the work."""
    spend(count * STEPS_FOR_AN_UNWRITTEN_VARIABLE * OPERATIONS_IN_A_STEP)


def naming_variables(count: int) -> None:
    hold(3 * count)


def looking_up_numbers(count: int) -> None:
    spend(10 + 4 * count)
    hold(1 + count)


def rows_of_a_hull(variables: int, generators: int) -> None:
    hold(8 * variables + 4 * variables * generators)


def looking_through(count: int) -> None:
    spend(count)


def comparisons(count: int) -> None:
    spend(FRACTION * count)


def products(p: Integers, q: Integers, r: Integers, s: Integers) -> None:
    bits, by = max(map(int.bit_length, p + q)), max(map(int.bit_length, r + s))
    spend(3 * FRACTION + 6 * len(p))
    spend(2 * len(p), bits, by)
    borrow(5 * len(p), (bits + by) // 2)


def adding_a_fraction(above: int, below: int, denominator: int) -> None:
    spend(3, above.bit_length() + below.bit_length(), denominator.bit_length())


def reducing(above: int, below: int) -> None:
    spend(1, above.bit_length(), below.bit_length())


def keeping_a_coefficient(a: Fraction) -> None:
    hold(3, length(a) // 3)


def keeping_products(count: int) -> None:
    hold(4 * count)


def printing(x: Fraction) -> None:
    spend(1, length(x))
