"""The costs of a volume and of an f-vector. See ../budget.py."""

from collections.abc import Sequence
from fractions import Fraction

from ..budget import FRACTION, borrow, hold, hold_letters, length, longest, spend

Vectors = Sequence[Sequence[int]]


def cutting(face: int, siblings: int) -> None:
    spend(40)
    spend(12 * siblings, face.bit_length(), 0)
    borrow(3 * siblings, face.bit_length() // 3)


def comparing(face: int, parts: int, larger: int) -> None:
    spend(15 + (1 + parts) * (2 + larger // 2), face.bit_length(), 0)


def keeping_faces(within: int, new: int, siblings: int) -> None:
    spend(4 * siblings, within.bit_length(), 0)
    hold(4 * new)
    hold(new + siblings * (new > 0), within.bit_length())


def keeping_a_base(face: int, siblings: int, equations: int) -> None:
    spend(20 + equations, face.bit_length(), 0)
    hold(12 + equations)
    hold(1, 2 * face.bit_length() + siblings.bit_length())


def uniting(count: int, bits: int) -> None:
    spend(2 * count, bits, 0)


def ordering(vertices: Vectors, edges: int) -> None:
    size, bits = len(vertices[0]), longest(*vertices)
    spend(FRACTION * len(vertices) * size // 2 + 4 * edges * size, bits)
    borrow(3 * len(vertices) * size, bits)


def height(row: Sequence[int], apex: Sequence[int]) -> None:
    spend(4 * FRACTION + 3 * len(row), longest(row, apex))


def keeping_a_weight(weight: Fraction) -> None:
    hold_letters(length(weight) // 8)


def eliminating(rows: Vectors) -> None:
    bits = longest(*rows)
    spend(20 + 10 * len(rows) + 3 * len(rows) ** 2, bits)
    borrow(len(rows) ** 2, 2 * bits)


def scaling_a_simplex(size: int, corners: Vectors) -> None:
    spend(2 * FRACTION + 2 * len(corners) * len(corners[0]))
    spend(2, size.bit_length() + sum(y[0].bit_length() for y in corners))


def gram_matrix(rows: Vectors) -> None:
    spend(len(rows) ** 2 * (4 + len(rows[0])), longest(*rows))
    hold(len(rows) ** 2, 2 * longest(*rows))


def squaring(volume: Fraction, gram: int, pivots: int) -> None:
    spend(10, 2 * length(volume) + gram.bit_length() + 2 * pivots.bit_length())


def printing(number: Fraction) -> None:
    spend(4, length(number))
    hold_letters(length(number))
