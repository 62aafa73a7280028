"""Splits an MPS file into sections, and its lines into fields: by columns, or at spaces."""

import re
from collections.abc import Iterator

from ...._support.errors import InputError
from ..reader import split_lines
from .solver_reader import SolverReader

_HEADINGS = {"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX", "ENDATA"}
_HEADINGS |= {"SOS", "SETS", "INDICATORS", "LAZYCONS", "USERCUTS", "GENCONS", "PWLOBJ"}
_HEADINGS_WITH_TEXT = {"NAME", "OBJSENSE", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION"}
KEYWORDS = _HEADINGS | _HEADINGS_WITH_TEXT
_FIXED = re.compile(r" (..) (.{8})  (?:\$.*|(.{8})  (.{12})   (?:\$.*|(.{8})  (.{12}) *))")
_START = re.compile(r"(?:\A|\n)[^*\n]")  # of the first line that is no comment
_WIDTH = 61
_BLANK_OR_SPACED = re.compile(r"\n(?=.{12}  )(?:.{4} {8}|.{4,9}\S {1,6}\S(?<!.{13}))")


class MpsRecords(SolverReader):
    """Iterating gives the fields of each line, up to the next heading."""

    def dialects(self) -> list[str]:
        """Fixed format differs from free format, which is faster to read, only if some line has
        nothing or several words in the columns of a name."""
        if columns := re.search(r"\n(?i:COLUMNS)", self.text):  # refuse too many rows at once
            rows = re.findall(r"\n[ \t]*([LGElge])[ \t]", self.text[: columns.start()])
            self.require_size(len(rows), 0, 0)
        may_differ = "\t" in self.text or _BLANK_OR_SPACED.search(self.text)
        return ["fixed", "free"] if may_differ else ["free"]

    def rewind(self, dialect: str) -> None:
        self.unread, self.is_fixed = enumerate(split_lines(self.text), 1), dialect == "fixed"
        self.comments = self.text[: m.start() + 1] if (m := _START.search(self.text)) else ""
        self.heading, self.rest = "", ""  # the heading that was met last, and the rest of its line

    def __iter__(self) -> Iterator[list[str]]:
        name, is_fixed, is_start = "", self.is_fixed, self.heading in ("", "NAME")
        for number, line in self.unread:
            words = line.split(None, 5)
            if not words or line[0] == "*":
                continue
            self.line = number
            if (len(words) == 1 or line[0] != " " or is_start) and self._is_heading(line, words):
                return
            if is_fixed and len(words) > 1:
                words, name = _by_columns(line, name)
            yield words
        self.heading = self.rest = ""

    def _is_heading(self, line: str, words: list[str]) -> bool:
        word, is_alone = words[0].upper(), len(words) == 1
        # Further on, an indented line may start with a column that is called NAME.
        takes_text = not line[0].isspace() or self.heading in ("", "NAME")
        if word in (KEYWORDS if is_alone else _HEADINGS_WITH_TEXT if takes_text else ()):
            self.heading, self.rest = word, " ".join(words[1:])
            return True
        return False

    def expect_heading(self, otherwise: str) -> None:
        for _ in self:
            raise InputError(otherwise)

    def one_word(self, expected: str) -> str:
        """The content of a section such as OBJSENSE, on the heading's line or on the next."""
        line, words = self.line, self.rest.split()
        for more in self:
            words += more
            if len(words) > 1:
                raise InputError(f"expected {expected}, and then the next section")
        if len(words) != 1:
            raise self.error(line, f"expected {expected}")
        return words[0]


def _by_columns(line: str, last_name: str) -> tuple[list[str], str]:
    """The fields that are filled, and the first name. A blank name repeats the last one."""
    if not (match := _FIXED.fullmatch(line.expandtabs().ljust(_WIDTH))):
        raise InputError(
            "the lines so far are in fixed format, whose fields are in the columns "
            "2-3, 5-12, 15-22, 25-36, 40-47 and 50-61"
        )
    kind, name, *others = map(str.strip, match.groups(""))
    name = name or last_name
    words = [kind, name] if kind else [name]
    words += filter(None, others)
    return words, name
