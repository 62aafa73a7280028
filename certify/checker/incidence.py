"""Feasibility and exact incidence of points against rows b + a.x >= 0."""

from collections.abc import Sequence
from typing import Any

from . import charge
from .errors import Rejected, show
from .linear import combine
from .reading import items


def read_incidences(value: Any, vertices: range, rows: int) -> list[str]:
    """One word for each vertex, with one digit for each row."""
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

    The points come as columns of homogeneous coordinates, and `names` has their numbers.
    Returns, for each row, a word with one digit for each point.
    """
    all_digits = "".join(words)
    word_length = len(words[0])
    charge.incidences(rows.values(), columns, words)
    by_row = []
    for i, row in rows.items():
        slacks = combine(row, columns)
        least = min(slacks)
        if least < 0:
            raise Rejected(f"vertex {names[slacks.index(least)]} violates row {i}")
        found = "".join(["0" if slack else "1" for slack in slacks])
        stated = all_digits[i::word_length]  # digit i of each word
        if found != stated:
            v = next(v for v in range(len(found)) if found[v] != stated[v])
            raise Rejected(
                f"vertex {names[v]}, row {i}: the incidence is {found[v]}, not {show(stated[v])}"
            )
        by_row.append(found)
    return by_row
