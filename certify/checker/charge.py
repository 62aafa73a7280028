"""The costs of reading, and of linear algebra. See budget.py."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from .budget import BITS_IN_A_LETTER, FRACTION, borrow, hold, hold_letters, length, longest, spend

MARKS = b'[{:,"\\\0'
NO_MARKS = bytes(set(range(256)) - set(MARKS))


def reading_gzip(data: bytes) -> None:
    spend(200 + len(data) // 8)


def keeping_bytes(chunk: bytes) -> None:
    spend(len(chunk) // 32)
    hold_letters(2 * len(chunk))


def parsing(data: bytes) -> None:
    """The cost of parsing and of one look at each value, by the marks that values need."""
    borrow(1, 2 * BITS_IN_A_LETTER * len(data))
    marks = data.translate(None, NO_MARKS)
    lists, objects, keys, commas, quotes, escapes, zeros = (marks.count(mark) for mark in MARKS)
    spend(len(data) // 16 + 4 * lists + 30 * objects + 4 * keys + 3 * commas)
    hold(3 * lists + 5 * objects + 4 * keys + commas + quotes // 3)
    # One wide letter makes Python store each letter of that string in four bytes.
    width = 1 if data.isascii() and not zeros and not (escapes and b"\\u" in data) else 4
    hold_letters((1 + 2 * width) * len(data))


def reading_numbers(texts: Sequence[str], max_digits: int) -> None:
    """The cost of making numbers of these texts, and of one gcd with each."""
    letters, most = sum(map(len, texts)), min(max(map(len, texts), default=0), 2 * max_digits)
    spend(30 + 7 * len(texts))
    spend(1, 4 * letters, 4 * most)
    hold(len(texts))
    hold(1, 4 * letters)
    borrow(5 * len(texts))


def spelling(numerators: list[int], denominator: int) -> None:
    """The fractions are at most about 1, so no numerator is much longer than the denominator."""
    spend(30 + 4 * len(numerators))
    spend(len(numerators), 2 * denominator.bit_length())
    borrow(3 * len(numerators), 2 * denominator.bit_length())


def making_fractions(count: int) -> None:
    spend(10 * count)
    hold(2 * count)


def reading_terms(count: int) -> None:
    spend(50 * count)
    hold(5 * count)


def adding_a_product(total: Fraction, x: Fraction, y: Fraction) -> None:
    term = length(x) + length(y)
    spend(3 * FRACTION)
    spend(2, length(total) + term, term)


def common_multiple(a: int, b: int) -> None:
    spend(6, a.bit_length(), b.bit_length() // 3)


def scaling(numerators: list[int], denominators: list[int], scale: int) -> None:
    spend(2 * len(numerators), scale.bit_length(), longest(numerators, denominators))
    hold(len(numerators), scale.bit_length())


def incidences(
    rows: Iterable[list[int]], columns: Sequence[Sequence[int]], words: list[str]
) -> None:
    bits = longest(*columns)
    borrow(2 * len(words), BITS_IN_A_LETTER * len(words[0]))
    for row in rows:
        borrow(2 * len(words), bits + longest(row))
        spend(len(words) * (2 + len(row) - row.count(0)), bits, longest(row))


def printing(point: Sequence[int]) -> None:
    """The cost of a point as text, in which each coordinate may repeat a long denominator."""
    spend(FRACTION * len(point))
    for x in point:
        if x:
            spend(2, x.bit_length() + point[0].bit_length())
            hold_letters(x.bit_length() + point[0].bit_length())


def showing_names(count: int, names: Iterable[str]) -> None:
    hold(4 * count)
    spend(10 * (sum(map(len, names)) or count * (1 + len(str(count)))))


def showing_text(text: str) -> None:
    hold_letters(16 * len(text))
