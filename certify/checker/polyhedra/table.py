"""The sign of a.b, for each a of one list of vectors and each b of another."""

from functools import partial
from itertools import chain
from typing import NamedTuple

from ..errors import Malformed, require
from ..parts import Map, in_parts
from . import charge
from .sets import Bits, bits
from .span import Vector

MAX_PAIRS = 2**32
BYTES_AT_ONCE = 2**17
SIGN_OF_BYTE = bytes.maketrans(b"\x00\x80\xc0", b"-0+")
ONE_FOR_ZERO = str.maketrans("-0+", "010")


class Table(NamedTuple):
    of_first: list[Bits]  # for each a, the b with a.b = 0
    of_second: list[Bits]  # for each b, the a with a.b = 0
    negative: tuple[int, int] | None  # the numbers of an a and a b with a.b < 0


def sign_table(first: list[Vector], second: list[Vector], map: Map = map) -> Table:
    if len(first) > len(second):  # it is quicker to pack the longer list
        of_second, of_first, pair = sign_table(second, first, map)
        return Table(of_first, of_second, None if pair is None else (pair[1], pair[0]))
    if not first:
        return Table([], [0] * len(second), None)
    require(len(first) * len(second) <= MAX_PAIRS, "past the limit of 2^32 incidences", Malformed)
    charge.sign_table(first, second)
    of_first, of_second, negative = [0] * len(first), list[Bits](), None
    size = 1 + BYTES_AT_ONCE // field_width(first, second)
    for part in in_parts(partial(part_of_table, first), second, min(size, 4096), map):
        charge.set_operations(2 * len(first), len(of_second))
        offset = len(of_second)
        if part.negative is not None:
            negative = part.negative[0], part.negative[1] + offset
        for i, zeros in enumerate(part.of_first):
            of_first[i] |= zeros << offset
        of_second += part.of_second
    return Table(of_first, of_second, negative)


def part_of_table(first: list[Vector], second: list[Vector]) -> Table:
    """The signs as words, read along and across."""
    charge.part_of_a_table(len(first), len(second))
    signs = "".join(sign_words(first, second))
    place = signs.find("-")
    zeros, length = signs.translate(ONE_FOR_ZERO), len(second)
    return Table(
        [bits(zeros[start : start + length]) for start in range(0, len(zeros), length)],
        [bits(zeros[j::length]) for j in range(length)],
        None if place < 0 else divmod(place, length),
    )


def field_width(first: list[Vector], second: list[Vector]) -> int:
    """The number of bytes that hold each entry of a b, and each a.b, with two bits to spare."""
    weight = max(sum(map(abs, a)) for a in first)
    largest = max(map(abs, chain.from_iterable(second)))
    return ((weight + 1) * largest).bit_length() // 8 + 2


def sign_words(first: list[Vector], second: list[Vector]) -> list[str]:
    """The signs of all a.b: a word for each a, with "-", "0" or "+" for each b.

    Numbers x_0, x_1, ... are packed into the one integer x_0 + x_1 B + x_2 B^2 + ..., so that one
    multiplication serves all b. If each |x_j| < B/4, then adding B/2 to each makes them the digits
    in base B, and the top bit of digit j is set just if x_j >= 0.
    """
    width, count = field_width(first, second), len(second)
    charge.sign_words(first, count, width)
    half = 1 << 8 * width - 1
    ones = int.from_bytes((1).to_bytes(width, "little") * count, "little")
    halves = ones << 8 * width - 1
    columns = []
    for column in zip(*second, strict=True):
        digits = b"".join([(x + half).to_bytes(width, "little") for x in column])
        columns.append(int.from_bytes(digits, "little") - halves)

    words = []
    for a in first:
        products = halves
        for weight, packed in zip(a, columns, strict=True):
            if weight != 0:
                products += weight * packed
        not_negative = products & halves
        positive = (products - ones) & halves
        marks = (not_negative | positive >> 1).to_bytes(width * count, "little")
        words.append(marks[width - 1 :: width].translate(SIGN_OF_BYTE).decode())
    return words
