"""Writes .ine, .ext, CSV, LP and MPS files, line by line. Each reads back as the same set.

`names` are those of the variables, by default x1, x2, ... An objective is in the user's sense.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from flint import fmpq

from ..model.linear import ONE, ZERO, Vector
from ..model.polynomial import Polynomial
from .names import INDEX_HEADING, as_name, default_names, names_comment
from .solvers.lp_writer import lp
from .solvers.mps_writer import mps

__all__ = ["csv_points", "csv_rows", "ext", "ine", "lp", "mps"]
_KEYWORD = re.compile(r"(?i)kind|relation|bound|units?|total|sum|[lr]hs|remarks?|objective")


def ine(
    variables: int,
    rows: Sequence[Polynomial],
    equations: Sequence[Polynomial],
    *,
    names: Sequence[str] = (),
) -> Iterator[str]:
    every = (row.row(variables) for row in (*rows, *equations))
    return _cdd("H", every, len(rows), len(equations), variables, names)


def ext(
    variables: int,
    points: Iterable[Vector],
    count: int,
    rays: Sequence[Vector] = (),
    lines: Sequence[Vector] = (),
    *,
    names: Sequence[str] = (),
) -> Iterator[str]:
    parts = ((ONE, points), (ZERO, rays), (ZERO, lines))
    every = ((kind, *vector) for kind, vectors in parts for vector in vectors)
    return _cdd("V", every, count + len(rays), len(lines), variables, names)


def _cdd(
    kind: str, rows: Iterable[Vector], plain: int, linear: int, variables: int, names: Sequence[str]
) -> Iterator[str]:
    """The `linear` rows, equations or lines, come last."""
    yield f"certify\n{names_comment(names, '*')}{kind}-representation\n"
    if linear:
        yield f"linearity {linear} {' '.join(str(plain + k + 1) for k in range(linear))}\n"
    yield f"begin\n{plain + linear} {variables + 1} rational\n"
    for row in rows:
        yield " ".join(map(str, row)) + "\n"
    yield "end\n"


def csv_points(
    variables: int,
    points: Iterable[Vector],
    rays: Sequence[Vector] = (),
    lines: Sequence[Vector] = (),
    *,
    names: Sequence[str] = (),
) -> Iterator[str]:
    """A column for each variable, and `kind`: vertex, ray or line."""
    yield _heading(names or default_names(variables), "kind")
    for kind, vectors in (("vertex", points), ("ray", rays), ("line", lines)):
        for vector in vectors:
            yield ",".join([*map(_number_cell, vector), kind]) + "\n"


def csv_rows(
    variables: int,
    rows: Sequence[Polynomial],
    equations: Sequence[Polynomial],
    *,
    names: Sequence[str] = (),
) -> Iterator[str]:
    """A column for each variable, `relation` and `bound`, for a.x <= b and a.x = b."""
    yield _heading(names or default_names(variables), "relation", "bound")
    # A spreadsheet would take the sign = for the start of a formula.
    for relation, group in (("<=", rows), ("equals", equations)):
        for row in group:
            b, *a = row.row(variables)
            yield ",".join([*(_number_cell(-x) for x in a), relation, _number_cell(b)]) + "\n"


def _heading(names: Sequence[str], *others: str) -> str:
    return ",".join([*map(_text_cell, names), *others]) + "\n"


def _text_cell(text: str) -> str:
    """A heading. An apostrophe keeps it from being taken for a formula or a keyword."""
    is_word = (text[0].isalpha() or text[0] == "_") and as_name(text) == text
    if not is_word or INDEX_HEADING.fullmatch(text) or _KEYWORD.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if set(text) & set(',;"|') else text


def _number_cell(value: fmpq) -> str:
    """A decimal where a short one is exact, since a spreadsheet takes 1/2 for a date."""
    scaled = abs(value) * 10**12
    if value.q == 1 or scaled.q != 1:
        return str(value)
    digits = str(scaled).zfill(13)
    return f"{'-' * (value < 0)}{digits[:-12]}.{digits[-12:].rstrip('0')}"
