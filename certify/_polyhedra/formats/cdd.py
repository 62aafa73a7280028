"""Reads the .ine and .ext files of cddlib and lrs. docs/polytopes.md lists the accepted forms."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, NoReturn

from flint import fmpq

from ..._support.errors import InputError, quote, warn
from ..geometry.linear import ZERO, Vector, minus, times
from ..geometry.polyhedron import Generators, Inequalities
from ..geometry.polynomial import Polynomial
from .limits import MAX_NUMBERS, MAX_VARIABLES
from .numbers import looks_numeric, parse_number, plain_signs
from .problem import Problem

_LINEARITY = ("linearity", "equality", "partial_enum")
_KINDS = ("h-representation", "v-representation")
_OBJECTIVES = ("maximize", "maximise", "minimize", "minimise")
_KEYWORDS = {*_LINEARITY, *_KINDS, *_OBJECTIVES, "nonnegative"}
_COBASIS = re.compile(r"[vf]#[0-9]", re.IGNORECASE)  # lrs prints these between its rows
_COMMENT = re.compile(
    r"(?:^|\s)\*(?!\*{2,}\s+[0-9]+\s+(?:integer|rational|real)\b)|(?:^|\s)[#%]", re.I
)


class _Line(NamedTuple):
    number: int
    words: list[str]
    leading: bool  # False for the rest of a line, from a keyword on

    @property
    def keyword(self) -> str:
        return self.words[0]


def parse_cdd(text: str, name: str) -> Problem:
    return _Reader(name).read(text)


def _lines(text: str) -> Iterator[_Line]:
    """The lines that hold more than comments. As in lrs, a keyword counts anywhere in one."""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", plain_signs(text)), 1):
        content = _COMMENT.split(line.strip("\ufeff\x1a"), 1)[0].lower()
        words, cuts = content.split(), [0]
        if not words or _COBASIS.match(words[0]):
            continue
        for k, word in enumerate(words if re.search("[a-z]{2}", content) else []):
            if (bare := word.strip("():;,.")) in _KEYWORDS:
                words[k] = bare
                cuts += [k] * (k > 0)
        for start, stop in pairwise([*cuts, len(words)]):
            yield _Line(number, words[start:stop], start == 0)


class _Reader:
    def __init__(self, name: str) -> None:
        self.name, self.minimize = name, False
        self.lines: list[_Line] = []

    def fail(self, line: int, cause: str) -> NoReturn:
        raise InputError(f"{self.name}, line {line}: {cause}")

    def note(self, line: int, text: str) -> None:
        warn(f"{self.name}, line {line}: {text}")

    def read(self, text: str) -> Problem:
        self.lines = list(_lines(text))
        first, begin, end = self.locate()
        width, rows, starts = self.matrix(begin, end)
        before, after = range(first, begin), range(end + 1, self.options_end(end))
        by_points = self.kind(before) == "v-representation"
        linear = self.linearity([*before, *after], len(rows))
        objective = self.options(after, width)
        for at in before:  # lrs's output repeats the objective there, negated if it was `minimize`
            if self.lines[at].keyword in _OBJECTIVES:
                self.note(self.lines[at].number, "an objective before 'begin' is ignored")
        if by_points:
            found = Problem.of(self.generators(rows, starts, linear, width - 1))
            return replace(found, objective=objective, minimize=self.minimize)
        inequalities = [row for i, row in enumerate(rows) if i not in linear]
        for line in [self.lines[at] for at in before if self.lines[at].keyword == "nonnegative"][
            :1
        ]:
            self.note(line.number, "'nonnegative' adds x >= 0, as in lrs; cddlib would ignore it")
            inequalities += (Polynomial.variable(j).row(width - 1) for j in range(1, width))
        equations = tuple(rows[i] for i in sorted(linear))
        found = Problem.of(Inequalities(width - 1, tuple(inequalities), equations))
        return replace(found, objective=objective, minimize=self.minimize)

    def is_begin(self, at: int) -> bool:
        keyword, *rest = self.lines[at].words
        return keyword == "begin" and not (rest and rest[0][0].isalpha())

    def locate(self) -> tuple[int, int, int]:
        """Where the heading, the matrix and its end are."""
        first, begin = 0, None
        for at, line in enumerate(self.lines):
            if self.is_begin(at):
                if begin is not None:  # on overflow, lrs starts its output over
                    if not any(w[0] == "*" for x in self.lines[begin : begin + 2] for w in x.words):
                        self.fail(line.number, "a second 'begin' before any 'end'")
                    first = begin + 1
                begin = at
            elif begin is not None and line.words[-1] == "end":
                return first, begin, at
        if begin is None:
            raise InputError(f"{self.name}: no line 'begin', so this is no .ine or .ext file")
        raise InputError(f"{self.name}, line {self.lines[-1].number}: the file stops before 'end'")

    def options_end(self, end: int) -> int:
        for at in range(end + 1, len(self.lines)):
            if self.is_begin(at):
                self.note(self.lines[at].number, "a second block; ignored from here on")
                kinds = (k for k in range(end + 1, at) if self.lines[k].keyword in _KINDS)
                return next(kinds, at)
        return len(self.lines)

    def kind(self, before: range) -> str:
        """A keyword that starts a line overrules one in prose."""
        lines = [self.lines[at] for at in before]
        found = [(line.keyword, line) for line in lines if line.keyword in _KINDS]
        found += [(_KINDS[1], line) for line in lines if line.words == ["hull"]]
        stated = {kind: line for kind, line in found if line.leading} or dict(found)
        if len(stated) > 1:
            self.fail(max(stated.values()).number, "both H-representation and V-representation")
        for kind, line in stated.items():
            if not line.leading:
                self.note(line.number, f"read as {kind.capitalize()}, as lrs would")
            return kind
        for line in lines:
            if re.match(r"v[ _\u2010\u2011-]?rep", " ".join(line.words)):
                self.fail(
                    line.number, "write 'V-representation' in full, or start a comment with *"
                )
        return _KINDS[0]

    def number(self, word: str, line: int) -> fmpq:
        try:
            return parse_number(word)
        except InputError as error:
            self.fail(line, str(error))

    def count(self, word: str, line: int, what: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", word):
            self.fail(line, f"expected {what}, found {quote(word)}")
        return int(word)

    def matrix(self, begin: int, end: int) -> tuple[int, list[Vector], list[int]]:
        """The width, the rows, and the line on which each row starts."""
        block = self.lines[begin : end + 1]
        words = [word for line in block for word in line.words][1:-1]
        places = [line.number for line in block for _ in line.words][1:-1]
        if len(words) < 3 or words[2] not in ("integer", "rational", "real"):
            place = places[0] if places else block[0].number
            self.fail(place, "expected the header 'ROWS COLUMNS integer|rational|real'")
        header, counted = places[0], words[0].strip("*") == ""
        height = 0 if counted else self.count(words[0], header, "the number of rows")
        width = self.count(words[1], header, "the number of columns")
        if not 1 <= width <= MAX_VARIABLES + 1:
            self.fail(header, f"{width} columns, but the limits are 1 and {MAX_VARIABLES + 1}")
        del words[:3], places[:3]
        if len(words) > MAX_NUMBERS:
            self.fail(header, f"the matrix is past the limit of {MAX_NUMBERS} numbers")
        known: dict[str, fmpq] = {}
        for word, place in zip(words, places, strict=True):
            if word not in known:
                known[word] = self.number(word, place)
        found, spare = divmod(len(words), width)
        if spare:
            uneven = (line for line in block if line.number > header and len(line.words) != width)
            place = next(uneven, block[-1]).number
            self.fail(place, f"rows have {width} numbers, but {len(words)} make no whole rows")
        if not counted and found != height:
            self.fail(header, f"the header promises {height} rows and {found} follow")
        values = [known[word] for word in words]
        rows = [tuple(values[k : k + width]) for k in range(0, len(values), width)]
        return width, rows, places[::width]

    def arguments(self, at: int) -> list[str]:
        """The words after a keyword, and those of the lines of numbers below it."""
        words = self.lines[at].words[1:]
        for below in range(at + 1, len(self.lines)):
            if not looks_numeric(self.lines[below].keyword):
                break
            words += self.lines[below].words
        return words

    def linearity(self, places: list[int], height: int) -> set[int]:
        chosen: set[int] = set()
        for at in places:
            line = self.lines[at]
            if line.keyword not in _LINEARITY:
                continue
            words = self.arguments(at)
            if not words or words[0].isalpha():
                self.note(line.number, "no row numbers follow; read as a comment")
                continue
            promised, *rows = (self.count(word, line.number, "a row number") for word in words)
            if promised != len(rows):
                self.fail(line.number, f"linearity promises {promised} rows and names {len(rows)}")
            for row in rows:
                if not 1 <= row <= height:
                    self.fail(line.number, f"linearity names row {row}, but there are {height}")
            chosen |= {row - 1 for row in rows}
        return chosen

    def options(self, after: range, width: int) -> Polynomial | None:
        objective, ignored = None, dict[str, None]()
        for at in after:
            line = self.lines[at]
            if line.keyword in _OBJECTIVES:
                row = [self.number(word, line.number) for word in self.arguments(at)]
                if objective is not None:
                    self.fail(line.number, "a second objective")
                if len(row) != width:
                    self.fail(
                        line.number, f"the objective needs {width} numbers, and has {len(row)}"
                    )
                objective = Polynomial.affine(row)
                self.minimize = "min" in line.keyword
            elif line.keyword == "nonnegative":
                self.note(line.number, "'nonnegative' after 'end' is ignored")
            elif at == after.start and looks_numeric(line.keyword):
                self.note(line.number, "numbers after 'end' are ignored; is a row misplaced?")
            elif line.keyword not in _LINEARITY and not looks_numeric(line.keyword):
                ignored[quote(line.keyword)] = None
        if ignored:
            warn(f"{self.name}: ignored after 'end': {', '.join(list(ignored)[:20])}")
        return objective

    def generators(
        self, rows: list[Vector], starts: list[int], linear: set[int], variables: int
    ) -> Generators:
        points, rays, anchor = [], [], None
        for i, (t, *rest) in enumerate(rows):
            if t < 0:
                self.fail(starts[i], f"a row starts with 1 for a point or 0 for a ray, not {t}")
            vector = times(1 / t, tuple(rest)) if t else tuple(rest)
            if t:
                points.append((i, vector))
                anchor = vector if i in linear else anchor
            else:
                rays += [vector, times(-1, vector)] if i in linear else [vector]
        if anchor is not None:  # cddlib gives a point under `linearity` weights of either sign
            rays += (minus(point, anchor) for _, point in points)
            rays += (minus(anchor, point) for i, point in points if i in linear)
        cone = [(ZERO,) * variables] if rows else []
        return Generators(variables, tuple([point for _, point in points] or cone), tuple(rays))
