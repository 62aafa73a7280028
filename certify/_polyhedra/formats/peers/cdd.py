"""Reads the .ine and .ext files of cddlib and lrs, and what these programs print."""

import re
from collections.abc import Iterator
from dataclasses import replace

from flint import fmpq

from ...._support.errors import InputError, quote
from ...model.linear import ONE, Vector
from ..entries import Entry, both_ways, by_points, by_rows, origin, unit
from ..limits import MAX_LINE
from ..names import names_in_comment
from ..problem import Problem
from ..reader import Reader, chunks, split_lines
from .cdd_keywords import Keywords

_HEADER = r"\s+(?:[0-9]+|\*+)\s+[0-9]+\s+(?:integer|rational|real)\b"
_BEGIN = re.compile(
    rf"^[^\S\n]*begin(?=[^\S\n]*$|[^\S\n]+[0-9*#%]|{_HEADER})"
    rf"|^[^*#%\n]*?[^\S\n]begin(?={_HEADER})",
    re.IGNORECASE | re.MULTILINE,
)
_STARS = re.compile(r"\s*\*{3,}(?=\s+[0-9]+\s+(?:integer|rational|real)\b)", re.IGNORECASE)
_NO_HEADER = "expected the header 'ROWS COLUMNS integer|rational|real'"
_SURPLUS = 200_000  # numbers beyond those promised, after which we stop counting
_REMARK = re.compile(r"\s*(?:[vf]#[0-9]|slack ineq:|no feasible solution)", re.IGNORECASE)


def find_begin(text: str) -> re.Match[str] | None:
    """The word that opens a matrix."""
    start = 0
    for piece in chunks(text, "\n"):
        if "begin" in piece.lower() and (
            match := _BEGIN.search(text, start, start + len(piece) + 999)
        ):
            return _BEGIN.match(text, match.start())
        start += len(piece) + 1
    return None


class CddReader(Reader):
    def parse(self) -> Problem:
        if not (begin := find_begin(self.text)):
            raise InputError("no line 'begin', so this is no .ine or .ext file")
        self.heading = self.text[: begin.end() - len("begin")]
        self.line = self.heading.count("\n") + 1
        self.rest = enumerate(split_lines(self.text, begin.end()), self.line)
        after = self.read_matrix()
        keywords = Keywords(self, self.heading, self.after_end(after), len(self.rows), self.width)

        names = names_in_comment(self.heading, "*")
        self.names = names if len(names) == self.width - 1 else ()
        self.format = "an .ext file" if keywords.by_points else "an .ine file"
        if keywords.by_points:
            problem = self.generators(keywords.linearity)
        else:
            problem = self.inequalities(keywords.linearity, keywords.nonnegative)
        return replace(problem, objective=keywords.objective, minimize=keywords.minimize)

    def read_matrix(self) -> str:
        """Sets `width`, `rows` and the line on which each `starts`. Returns what follows 'end'."""
        self.start_over()
        number = self.numbers.__getitem__
        for at, line in self.rest:
            self.line = at
            # The usual line is one whole row.
            if len(line) < MAX_LINE and len(words := line.split(None, self.width)) == self.width:
                try:
                    if not self.partial and len(self.rows) < self.room:
                        self.rows.append(tuple(map(number, words)))
                        self.starts.append(self.line)
                        continue
                except InputError:
                    pass
            if (after := self.read_line(line)) is not None:
                self.require_whole_matrix()
                return after
        self.line = self.text.rstrip().count("\n") + 1
        raise InputError("the file stops before 'end'")

    def start_over(self) -> None:
        self.header: list[str] = []
        self.header_line, self.uneven_line = self.line, 0
        self.width = self.room = 0
        self.rows: list[Vector] = []
        self.starts: list[int] = []
        self.partial: list[fmpq] = []

    def read_line(self, line: str) -> str | None:
        if _REMARK.match(line):  # lrs prints these between its rows
            return None
        if not self.header and (stars := _STARS.match(line)):
            self.header, self.header_line, line = ["*"], self.line, line[stars.end() :]
        count, words = 0, _words(line)
        for word in words:
            if word.lower() == "end":
                return " ".join(words)
            if len(self.header) < 3:
                self.read_header(word)
            elif word.lower() == "begin" or (word[0].isalpha() and self.header[0] == "*"):
                self.restart(word, line)
                return None
            else:
                count += 1
                self.read_number(word)
        if count not in (0, self.width):
            self.uneven_line = self.uneven_line or self.line
        return None

    def restart(self, word: str, line: str) -> None:
        """Starts the matrix afresh, since lrs prints it again after an overflow."""
        if self.header[0] != "*":
            raise InputError("a second 'begin' before any 'end'")
        first, heading = self.line, []
        while line.strip().lower() != "begin":
            heading.append(line)
            self.line, line = next(self.rest, (0, ""))
            if not self.line or len(heading) > 1000 or line.strip().lower() == "end":
                raise self.error(first, f"{quote(word)} is not a number")
        if heading:
            self.heading = "\n" * (first - 1) + "\n".join(heading)
        self.start_over()

    def read_header(self, word: str) -> None:
        if not self.header:
            self.header_line = self.line
        self.header.append(word)
        if len(self.header) < 3:
            return
        self.line, here = self.header_line, self.line
        height, width, kind = self.header
        if kind.lower() not in ("integer", "rational", "real"):
            raise InputError(_NO_HEADER)
        self.room = 0 if height == "*" else _count(height, "the number of rows")
        self.width = _count(width, "the number of columns")
        if not self.width:
            raise InputError("0 columns, but a row has at least 1")
        self.require_size(self.room, self.width - 1)
        if height == "*" and len(self.text) > MAX_LINE:
            self.require_size(self.text.count("\n 1 ") + self.text.count("\n 0 "), self.width - 1)
        self.line = here

    def read_number(self, word: str) -> None:
        if not self.partial:
            self.require_size(len(self.rows) + 1, self.width - 1)
            self.starts.append(self.line)
            if self.header[0] == "*":
                self.room = len(self.rows) + 1 + 8000 // self.width  # until the next look
            elif (len(self.rows) - self.room) * self.width > _SURPLUS:
                raise self.miscounted("far more")
        self.partial.append(self.numbers[word])
        if len(self.partial) == self.width:
            self.rows.append(tuple(self.partial))
            self.partial.clear()

    def miscounted(self, n: int | str) -> InputError:
        return self.error(self.header_line, f"the header promises {self.room} rows and {n} follow")

    def require_whole_matrix(self) -> None:
        if not self.width:
            raise self.error(self.header_line, _NO_HEADER)
        found = len(self.rows)
        if self.partial:
            count = found * self.width + len(self.partial)
            raise self.error(
                self.uneven_line or self.line,
                f"rows have {self.width} numbers, but {count} make no whole rows",
            )
        if self.header[0] != "*" and found != self.room:
            raise self.miscounted(found)
        self.require_size(found, self.width - 1)

    def after_end(self, first: str) -> list[tuple[int, str]]:
        """The lines after 'end', up to any second block."""
        lines = [(self.line, first)]
        for number, line in self.rest:
            if "begin" in line.lower() and _BEGIN.match(line):
                self.note("a second block; ignored from here on", number)
                kinds = (
                    k for k, (_, text) in enumerate(lines) if "-representation" in text.lower()
                )
                return lines[: next(kinds, None)]
            if line.strip():
                lines.append((number, line))
        return lines

    def labels(self) -> list[str]:
        if len(set(self.starts)) == len(self.starts):
            return [f"line {line}" for line in self.starts]
        return [f"line {line}, row {i}" for i, line in enumerate(self.starts, 1)]

    def inequalities(self, linear: set[int], nonnegative: bool) -> Problem:
        n, every = self.width - 1, list(map(Entry, self.rows, self.labels()))
        rows = [row for i, row in enumerate(every) if i not in linear]
        rows += (Entry(unit(j, n + 1), "nonnegative") for j in range(1, n + 1) if nonnegative)
        return by_rows(n, rows, [every[i] for i in sorted(linear)], self.names)

    def generators(self, linear: set[int]) -> Problem:
        n, points, rays = self.width - 1, dict[int, Entry](), list[Entry]()
        for i, (row, label) in enumerate(zip(self.rows, self.labels(), strict=True)):
            self.line, t, self.rows[i] = self.starts[i], row[0], ()
            if t < 0:
                raise InputError(f"a row starts with 1 for a point or 0 for a ray, not {t}")
            entry = Entry(self.numbers.divided(row[1:], t or ONE), label)
            if t:
                points[i] = entry
            else:
                rays += both_ways([entry], self.numbers) if i in linear else [entry]
        if free := sorted(linear & points.keys()):
            self.note(
                "this point is under 'linearity', so its weight may have either sign, as in cddlib",
                self.starts[free[0]],
            )
            last = points[free[-1]].vector
            rays += (p.with_vector(self.difference(p.vector, last)) for p in points.values())
            rays += (points[i].with_vector(self.difference(last, points[i].vector)) for i in free)
        return by_points(n, [*points.values()] or (origin(n) if rays else []), rays, self.names)

    def difference(self, a: Vector, b: Vector) -> Vector:
        return self.numbers.charged(tuple(x - y for x, y in zip(a, b, strict=True)))


def _words(line: str) -> Iterator[str]:
    """The words before any comment, in a line of any length."""
    if any(mark in line for mark in "*#%"):
        line = re.split(r"(?:^|\s)[#%*]", line, maxsplit=1)[0]
    for chunk in chunks(line.replace("\t", " "), " "):
        yield from chunk.split()


def _count(word: str, what: str) -> int:
    if not re.fullmatch(r"\+?[0-9]{1,100}", word):
        raise InputError(f"expected {what}, found {quote(word)}")
    return int(word)
