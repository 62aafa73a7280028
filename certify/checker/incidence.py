"""Feasibility and exact incidence of points against rows b + a.x >= 0."""

import re
from collections.abc import Sequence
from typing import Any

from .errors import Rejected, show
from .linear import combine
from .reading import items

# A set of small numbers: i is in it when bit i is set.
Bits = int


def read_incidences(value: Any, vertices: range, rows: int) -> list[str]:
    words = items(value, "incidences", len(vertices))
    for v, word in zip(vertices, words, strict=True):
        if type(word) is not str or len(word) != rows:
            raise Rejected(f"vertex {v}: the incidence {show(word)} needs one digit for each row")
    return words


def check_incidences(
    rows: dict[int, list[int]],
    columns: Sequence[Sequence[int]],
    words: list[str],
    names: Sequence[int],
) -> list[str]:
    """Each point satisfies each row, and digit i of its word is 1 just if row i is tight.

    The columns are homogeneous coordinates. Returns, for each row, its digits of all the words.
    """
    digits, by_row = "".join(words), []
    for i, row in rows.items():
        slacks, stated = combine(row, columns), digits[i :: len(words[0])]
        if min(slacks) < 0:
            raise Rejected(f"vertex {names[slacks.index(min(slacks))]} violates row {i}")
        by_row.append("".join(["0" if slack else "1" for slack in slacks]))
        if by_row[-1] != stated:
            v, a, b = next(x for x in zip(names, by_row[-1], stated, strict=True) if x[1] != x[2])
            raise Rejected(f"vertex {v}, row {i}: the incidence is {a}, not {show(b)}")
    return by_row


def bits(word: str) -> Bits:
    return int(word[::-1] or "0", 2)


def members(subset: Bits) -> list[int]:
    return [one.start() for one in re.finditer("1", f"{subset:b}"[::-1])]


def meet(sets: list[Bits], chosen: Sequence[int], universe: Bits) -> Bits:
    """The intersection of the chosen sets."""
    for i in chosen:
        universe &= sets[i]
    return universe
