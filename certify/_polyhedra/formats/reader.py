"""What all readers share: the place in the file, for errors and notes."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import islice
from typing import Literal, NamedTuple

from ..._support.errors import InputError, ReadingWarning, quote, warn
from .limits import MAX_LINE, require_size, require_sparse_size
from .notes import rows_as_read
from .numbers import Numbers
from .problem import Note, Problem

_CHUNK = 2**16
MAX_NOTES = 50
Table = Literal["points", "rows", "matrix", "numbered-points", "numbered-rows", "numbered-matrix"]
Side = Literal["points", "rows"]


class Options(NamedTuple):
    table: Table | None = None  # what a bare table of numbers holds
    side: Side | None = None  # what to take from a file that has both descriptions
    sparse: bool = False  # the command lists nothing, so the larger limits hold
    relax: bool = False  # integer variables are read as continuous, and are otherwise refused
    any_degree: bool = False  # a typed objective may have a degree above two


class Reader:
    """A file's reader. A subclass keeps `line` current, and raises InputError with the cause."""

    format = ""  # in words, as in "read FILE as ..."

    def __init__(self, text: str, name: str, options: Options) -> None:
        self.text, self.name, self.options, self.line = text, name, options, 1
        self.numbers = Numbers()
        self.notes: dict[str, tuple[int | None, list[str]]] = {}

    def read(self) -> Problem:
        try:
            problem = self.parse()
        except InputError as error:
            raise InputError(f"{self.name}, line {self.line}: {error}") from None
        notes = problem.notes + tuple(
            Note(line, remark, rows_as_read(problem, about))
            for remark, (line, about) in islice(self.notes.items(), MAX_NOTES)
        )
        if len(self.notes) > MAX_NOTES:
            notes += (Note(None, f"{len(self.notes) - MAX_NOTES} more notes are not shown"),)
        for note in notes:
            warn(f"{self.name}{',' if note.line else ':'} {note}", ReadingWarning, 5)
        section = problem.section and replace(problem.section, format=self.format, notes=notes)
        return replace(problem, format=problem.format or self.format, section=section, notes=notes)

    def parse(self) -> Problem:
        raise NotImplementedError

    def require_size(self, rows: int, variables: int, nonzeros: int | None = None) -> None:
        """Refuses input past the limits. A format that stores all zeros gives no `nonzeros`."""
        if not self.options.sparse:
            require_size(rows, variables)
        else:
            numbers = rows * (variables + 1) if nonzeros is None else nonzeros
            require_sparse_size(rows, variables, numbers)

    def error(self, line: int, cause: str) -> InputError:
        self.line = line
        return InputError(cause)

    def note(self, remark: str, line: int | None = None, about: Collection[str] = ()) -> None:
        """`about` has the labels of the rows concerned, or OBJECTIVE. No remark is made twice."""
        self.notes.setdefault(remark, (line or None, []))[1].extend(about)

    def note_here(self, remark: str, about: Collection[str] = ()) -> None:
        self.note(remark, self.line, about)

    def note_title(self, text: str) -> None:
        self.note_here(f"{quote(text.strip())} is taken as a title, and passed over")

    def lines(self) -> Iterator[str]:
        """The lines that are not blank, with `line` set to the number of each."""
        for number, line in enumerate(split_lines(self.text), 1):
            if line and not line.isspace():
                self.line = number
                if len(line) > MAX_LINE:
                    raise InputError(f"the line is past the limit of {MAX_LINE} characters")
                yield line


def split_lines(text: str, start: int = 0) -> Iterator[str]:
    """The lines of a text, without holding them all at once."""
    for chunk in chunks(text, "\n", start):
        yield from chunk.split("\n")


def chunks(text: str, separator: str, start: int = 0) -> Iterator[str]:
    """Pieces of moderate size, cut at a separator."""
    while (stop := text.find(separator, start + _CHUNK)) >= 0:
        yield text[start:stop]
        start = stop + 1
    yield text[start:]
