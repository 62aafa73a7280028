"""What there is to say about a result, apart from where it is shown."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

from .._support.checking import charge_text
from .._support.streams import one_line
from .._support.text import cut_text

MAX_LINE = 8000  # characters, unless all is to be shown whole
CUT_LINE = " (this line is cut: --all shows it whole)"


class Section(NamedTuple):
    """A list under its title. Two spaces part the columns of an entry."""

    title: str
    entries: Iterable[str]


class Description(NamedTuple):
    """The two iterables may be generators, so that JSON does not pay for words."""

    summary: Iterable[str] = ()  # the line of the verdict, and its indented details
    sections: Iterable[Section | str] = ()  # the lists below them, and single lines
    keys: Mapping[str, Any] = {}  # all of it for a program

    def then(self, *others: "Description") -> "Description":
        """This description followed by the others. A later key replaces an earlier one."""
        parts = (self, *others)
        return Description(
            chain(*(part.summary for part in parts)),
            chain(*(part.sections for part in parts)),
            {key: value for part in parts for key, value in part.keys.items()},
        )


def text_lines(description: Description, whole: bool = False) -> Iterator[str]:
    for part in chain(description.summary, description.sections):
        if isinstance(part, Section):
            yield printable(f"{part.title}:", whole)
            yield from (printable(f"  {entry}", whole) for entry in part.entries)
        else:
            yield printable(part, whole)


def printable(line: str, whole: bool = False) -> str:
    """The line within the length limit. It counts toward the budget, if one is running."""
    charge_text(len(line))
    if not whole and len(line) > MAX_LINE:
        line = cut_text(line, MAX_LINE) + CUT_LINE
    return one_line(line)
