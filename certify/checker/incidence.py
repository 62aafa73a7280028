"""Feasibility and exact incidence of points against rows b + a.x >= 0."""

import re
from collections.abc import Sequence
from typing import Any

from .errors import Rejected, require, show
from .linear import combine
from .reading import items

# A set of small numbers: i is in it when bit i is set.
Bits = int


def table(value: Any, where: str, count: int | None, width: int) -> list[list[str]]:
    """A list of points, each a list of `width` strings."""
    for t, point in enumerate(items(value, where, count)):
        if type(point) is not list or len(point) != width:
            items(point, f"{where}[{t}]", width)
    return items(value, where)


def slacks(i: int, row: list[int], columns: Sequence[Sequence[int]], first: int) -> list[int]:
    """Row i at each point, times a positive number. The columns are homogeneous: 1, x1, ..."""
    values = combine(row, columns)
    if min(values) < 0:
        raise Rejected(f"vertex {first + values.index(min(values))} violates row {i}")
    return values


def check_incidences(
    rows: list[list[int]], columns: Sequence[Sequence[int]], stated: Any, first: int = 0
) -> list[str]:
    """Each vertex is feasible, and its string has "1" just at its tight rows.

    Returns the transpose: for each row, a string over the vertices.
    """
    for t, word in enumerate(items(stated, "incidences", len(columns[0]))):
        if type(word) is not str or len(word) != len(rows):
            raise Rejected(f"vertex {first + t}: {show(word)} is not one 0 or 1 for each row")
    flat = "".join(stated)
    by_row = [flat[i :: len(rows)] for i in range(len(rows))]
    for i, row in enumerate(rows):
        found = "".join(["0" if slack else "1" for slack in slacks(i, row, columns, first)])
        if found != by_row[i]:
            for t, (a, b) in enumerate(zip(found, by_row[i], strict=True), first):
                require(a == b, f"vertex {t}, row {i}: the incidence is {a}, not {show(b)}")
            raise Rejected(f"row {i}: wrong incidences")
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
