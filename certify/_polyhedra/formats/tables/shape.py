"""Tells where a table's rows begin, and which of their cells are numbers. Columns count from 0."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from ...._support.errors import InputError, quote
from ..names import INDEX_HEADING
from .cells import KINDS, RELATIONS, SIGNS, is_numeric

LETTER = re.compile(r"[^\W\d\u00bc-\u00be]")
VALUE = re.compile(  # words that stand for a number, or for the lack of one
    r"(?i)[-+]?(?:n/?a|n\.a\.|nan|nat|<na>|null|none|nil|missing|inf(?:inity)?|true|false|pi|\u03c0)"
    r"|.*?(?:sqrt|sin|cos|exp|log) ?[(\[{].*|[#=]\w.*|[-+].*|[$\u20ac][0-9].*|pi ?[*/].*"
)
COMMENT = "start a title or a comment with #"
_NUMBERING = re.compile(r"\(([0-9]++)\)|\[([0-9]++),?\]|#?([0-9]++)[.):]?")


class Line(NamedTuple):
    number: int
    cells: list[str]


def role(cell: str) -> str:
    return "number" if is_numeric(cell) else "text" if cell else "empty"


class Shape:
    """A table's layout. `above` are the lines before the first row; `sample` are the first rows."""

    def __init__(self, lines: list[Line]) -> None:
        self.roles = roles = _usual_roles(lines)
        self.width = len(roles)
        self.numbers, self.texts, self.empty = (
            [k for k, own in enumerate(roles) if own == kind]
            for kind in ("number", "text", "empty")
        )
        # Under such a heading, the first column may mix labels such as 1 and 1a.
        begins_with_labels = "number" in roles[1:] and any(
            cells[0] and INDEX_HEADING.fullmatch(cells[0]) and len(cells) == self.width
            for _, cells in lines[:10]
            if not any(map(is_numeric, cells))
        )
        start = int(begins_with_labels)
        rows = [line for line in lines if [*map(role, line.cells[start:])] == roles[start:]]
        # "name,2020,2021" is a header.
        (first, *years), others = rows[0].cells, [cells[0] for _, cells in rows[1:]]
        could_head = first and INDEX_HEADING.fullmatch(first) and first.lower() not in KINDS
        is_header = could_head and others and first not in others and are_distinct_integers(years)
        self.numeric_header = rows.pop(0) if is_header and rows[0] == lines[0] else None
        self.above = lines[: lines.index(rows[0])]
        self.first_line, self.sample = rows[0].number, [cells for _, cells in rows]
        self.relation = next(filter(self.has_relations, self.texts), None)

    def has_relations(self, k: int) -> bool:
        """Letters such as L and G count only between the coefficients and the last number."""
        heading = "".join(self.above[-1].cells[k : k + 1]) if self.above else ""
        are_letters = all(cell.lower() in RELATIONS and cell not in "lg" for cell in self.column(k))
        are_letters &= bool(re.match(r"(?i)$|sense|sign|rel|type|dir|op", heading))
        is_placed = self.numbers[0] < k == self.numbers[-1] - 1
        return self.sample[0][k].lower() in SIGNS or (are_letters and is_placed)

    def column(self, k: int) -> list[str]:
        return [cells[k] for cells in self.sample]

    def require_like_others(self, cells: list[str]) -> None:
        if len(cells) != self.width:
            hint = "" if is_numeric(cells[0]) else f"; {COMMENT}"
            raise InputError(f"it has {len(cells)} cells, and other rows {self.width}{hint}")
        for k, (cell, own) in enumerate(zip(cells, self.roles, strict=True), 1):
            if not cell and own == "number":
                raise InputError(f"cell {k} is empty; write 0 if that is meant")
            if own == "number" and not is_numeric(cell):
                raise InputError(f"{quote(cell)} is not a number")
            if own != "number" and cell and role(cell) != own:
                raise InputError(f"column {k} has {quote(cell)} here, and no number in other rows")


def _usual_roles(lines: list[Line]) -> list[str]:
    """What the cells of most rows are. A tie goes to the later rows, as titles come first."""
    patterns = Counter(tuple(map(role, cells)) for _, cells in reversed(lines))
    for pattern, _ in patterns.most_common():
        if "number" in pattern:
            return list(pattern)
    raise InputError("found no row of numbers, and no linear relation such as 'x + y <= 1'")


def are_distinct_integers(cells: list[str]) -> bool:
    return all(cell.isdecimal() for cell in cells) and len(set(cells)) == len(cells)


def counts(cells: list[str]) -> bool:
    """Whether they are 1, 2, 3 and so on, or 0, 1, 2, perhaps written as (1) or 1."""
    found = [_NUMBERING.fullmatch(cell[:20]) for cell in cells]
    numbers = [int(match[match.lastindex or 0]) for match in found if match]
    steps = all(b == a + 1 for a, b in pairwise(numbers))
    return len(numbers) == len(cells) > 1 and numbers[0] in (0, 1) and steps
