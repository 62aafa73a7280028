"""The one way in: a file of any format, recognised by its content.

Each reader is imported only when it is needed, so that a small .ine file is read at once.
"""

import re
from pathlib import Path
from typing import Any, get_args

from ..._support.errors import InputError
from ..._support.files import read_text
from .limits import MAX_BYTES
from .numbers import plain_signs
from .problem import Problem
from .reader import Options, Table, chunks

_INVISIBLE = "\ufeff\u200b\u200e\u200f\x1a"
_ENDS = 2**17
_FIRST_ROW = r"(?im)(?:\n(?:\*.*|[ \t]*))*\n[ \t]*[NLGE][ \t]+[^<>=\n]+$"


def read_problem(path: Path, **keywords: Any) -> Problem:
    """The problem in a file. The keywords are those of `Options`."""
    text = _with_plain_lines(read_text(path))  # so that the first copy is freed
    return parse_problem(text, str(path), **keywords)


def parse_problem(text: str, name: str, **keywords: Any) -> Problem:
    options = Options(**keywords)
    if options.table not in (None, *get_args(Table)):
        raise InputError('table: expected "points", "rows" or "matrix", or one behind "numbered-"')
    if len(text) > MAX_BYTES:
        raise InputError(f"{name}: past the limit of {MAX_BYTES >> 20} MiB")
    text = _with_plain_lines(text)
    if _is_mps(text):
        from .solvers.mps import MpsReader

        return MpsReader(text, name, options).read()
    if any("begin" in piece.lower() for piece in chunks(text, "\n")):
        from .peers.cdd import CddReader, find_begin

        if find_begin(text):
            return CddReader(text, name, options).read()
    from .recognition import reader_for

    return reader_for(text, name, options)(text, name, options).read()


def _is_mps(text: str) -> bool:
    """Whether a line ROWS is followed by a row, or in the end by ENDATA."""
    head = text[:_ENDS]
    if "rows" not in head.lower() or not (rows := re.search(r"(?im)^[ \t]*ROWS[ \t]*$", head)):
        return False
    return "endata" in text[-_ENDS:].lower() or bool(re.match(_FIRST_ROW, head[rows.end() :]))


def _with_plain_lines(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    return plain_signs(text)
