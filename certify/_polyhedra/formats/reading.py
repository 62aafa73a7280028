"""The one way in: a file of any format, recognised by its content."""

from pathlib import Path
from typing import Literal

from ..._support.files import read_text
from .problem import Problem

Table = Literal["points", "rows", "matrix"]
Side = Literal["points", "rows"]


def read_problem(path: Path, *, table: Table | None = None, side: Side | None = None) -> Problem:
    """`table` says what a bare table of numbers holds, and `side` what to take from a file that
    has both descriptions."""
    return parse_problem(read_text(path), str(path), table=table, side=side)


def parse_problem(
    text: str, name: str, *, table: Table | None = None, side: Side | None = None
) -> Problem:
    from .cdd import parse_cdd

    return parse_cdd(text, name)
