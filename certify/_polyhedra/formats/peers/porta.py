"""Reads the .ieq and .poi files of PORTA."""

import re

from ...._support.errors import InputError, quote
from ...model.linear import Vector
from ..entries import Entry, by_points, origin
from ..grammar import RELATION
from ..names import as_label, default_names
from ..problem import Problem
from ..reader import Reader
from ..relations import System
from ..size_limits import count_lines, is_large

_DIM = re.compile(r"\s*DIM\s*=\s*([0-9]{1,100})\s*", re.IGNORECASE)
_TOKEN = re.compile(rf"[0-9]+\.?[0-9]*(?:[eE][+-]?[0-9]+)?|\.[0-9]+|\w+|{RELATION}|\S")
_LABEL = re.compile(r"\(([^()]*)\)")  # PORTA skips whatever stands in these parentheses
_NO_ROW = re.compile(r"\s*(?:#|$)")
_ROWS, _POINTS, _RAYS = "INEQUALITIES_SECTION", "CONV_SECTION", "CONE_SECTION"
_UNUSED = {
    "VALID": "",
    "LOWER_BOUNDS": "is ignored, as by PORTA's traf: it only limits the search for integer points",
    "UPPER_BOUNDS": "is ignored, as by PORTA's traf: it only limits the search for integer points",
    "ELIMINATION_ORDER": "is ignored, as by PORTA's traf: no variable is eliminated",
}
_SECTIONS = {_ROWS, _POINTS, _RAYS, *_UNUSED, "COMMENT", "END"}
_SECTION_LINE = rf"(?i)\n *+(?=[a-z])({'|'.join(sorted(_SECTIONS)).replace('_', '[_ ]')})"


class PortaReader(Reader):
    format = "a PORTA file"

    def parse(self) -> Problem:
        lines = filter(None, map(_content, self.lines()))
        while not (dim := _DIM.fullmatch(title := next(lines, ""))):
            if not title or re.search(r"(?i)section|=|^(?:dim|valid|comment|[-0-9])", title):
                raise InputError("a PORTA file starts with a line such as 'DIM = 3'")
            self.note_title(title)
        self.variables = int(dim[1])
        self.require_size(0, self.variables)
        self.require_room()
        names = default_names(self.variables)
        self.system = System(self, self.refuse_name)
        self.system.update({name: (0, j) for j, name in enumerate(names, 1)})
        self.vectors: dict[str, list[Entry]] = {_POINTS: [], _RAYS: []}

        section, seen = "", set[str]()
        for line in lines:
            keyword = "_".join(line.upper().split()) if line[0].isalpha() else ""
            keyword = "COMMENT" if keyword.startswith("COMMENT") else keyword
            if keyword == "END":
                self.pass_over(next(lines, ""))
                return self.system.problem(names) if _ROWS in seen else self.generators(seen)
            if keyword in _SECTIONS:
                section = keyword
                seen.add(section)
                if _ROWS in seen and seen & {_POINTS, _RAYS}:
                    raise InputError("a PORTA file has inequalities or points, and not both")
                if _UNUSED.get(section):
                    self.note_here(f"{section} {_UNUSED[section]}")
            elif section == _ROWS:
                self.relation(line)
            elif section in (_POINTS, _RAYS):
                self.add_vector(section, _without_label(line))
            elif section in _UNUSED:
                self.vector(_without_label(line))
                section = ""
            elif section == "COMMENT":
                self.pass_over(line)
            else:
                raise InputError(f"expected a section such as {_ROWS}, found {quote(line)}")
        raise InputError("the file stops before 'END'")

    def pass_over(self, line: str) -> None:
        if re.fullmatch(r"[-+0-9/() x<>=]+", line):
            self.note_here("what follows COMMENT or END is ignored, though it looks like a row")

    def require_room(self) -> None:
        """Each line of the sections that give the set is at least one row."""
        if is_large(self.text):
            sections = re.split(_SECTION_LINE, self.text)
            rows = 0
            for keyword, lines in zip(sections[1::2], sections[2::2], strict=True):
                if keyword.upper() == "END":
                    break
                rows += count_lines(lines, _NO_ROW) if keyword.upper().endswith("SECTION") else 0
            self.require_size(rows, self.variables, 0)

    def refuse_name(self, word: str) -> None:
        raise InputError(f"{quote(word)} is none of the variables x1 to x{self.variables}")

    def relation(self, line: str) -> None:
        label = match[1].strip() if (match := _LABEL.match(line)) else ""
        if re.search(r"(?i)(?:^|[-+])[ 0-9/.]*x[0-9]|^[-+]|^[0-9]+/", label):
            raise InputError(f"PORTA takes {quote(label)} for a label; multiply it out")
        links = self.system.chain(_TOKEN.findall(_without_label(line).lower()))
        self.system.add(
            links, f"line {self.line}" if label.isdigit() or not label else as_label(label)
        )

    def vector(self, line: str) -> Vector:
        words = (re.sub(r"\s*/\s*", "/", line) if "/" in line else line).split()
        vector = tuple(map(self.numbers.__getitem__, words))
        if len(vector) != self.variables:
            raise InputError(f"expected {self.variables} numbers, as DIM says, not {len(vector)}")
        return vector

    def add_vector(self, section: str, line: str) -> None:
        self.vectors[section].append(Entry(self.vector(line), f"line {self.line}"))
        self.require_size(sum(map(len, self.vectors.values())), self.variables)

    def generators(self, seen: set[str]) -> Problem:
        if not seen & {_POINTS, _RAYS}:
            raise InputError(f"found no {_ROWS}, {_POINTS} or {_RAYS}")
        points = self.vectors[_POINTS] or (origin(self.variables) if _RAYS in seen else [])
        return by_points(self.variables, points, self.vectors[_RAYS])


def _content(line: str) -> str:
    """A line without its comment and a spreadsheet's separators. A decimal comma adds a number."""
    line = line.partition("#")[0].strip(' \t,;"')
    return (line if "x" in line.lower() else re.sub("[,;]", " ", line)).strip()


def _without_label(line: str) -> str:
    match = _LABEL.match(line)
    return line[match.end() :] if match else line
