"""The one way in: a file of any format, recognised by its content.

Each reader is imported only when it is needed, so that a small .ine file is read at once.
"""

from contextlib import suppress
from pathlib import Path
from typing import Literal, get_args

from ..._support.errors import InputError
from ..._support.files import read_text
from .cdd import CddReader, find_begin
from .limits import MAX_BYTES
from .numbers import plain_signs
from .problem import Problem

Table = Literal["points", "rows", "matrix"]
Side = Literal["points", "rows"]
_INVISIBLE = "\ufeff\u200b\u200e\u200f\x1a"


def read_problem(path: Path, *, table: Table | None = None, side: Side | None = None) -> Problem:
    """`table` says what a bare table of numbers holds, and `side` what to take from a file that
    has both descriptions."""
    with suppress(OSError):  # read_text has the message
        _require_length(path.stat().st_size, str(path))
    return parse_problem(_with_plain_lines(read_text(path)), str(path), table=table, side=side)


def parse_problem(
    text: str, name: str, *, table: Table | None = None, side: Side | None = None
) -> Problem:
    if table not in (None, *get_args(Table)):
        raise InputError('table: expected "points", "rows" or "matrix"')
    _require_length(len(text), name)
    text = _with_plain_lines(text)
    if find_begin(text):
        return CddReader(text, name).read()
    from .recognition import reader_for

    return reader_for(text, name, table, side).read()


def _require_length(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise InputError(f"{name}: past the limit of {MAX_BYTES >> 20} MiB")


def _with_plain_lines(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    return plain_signs(text)
