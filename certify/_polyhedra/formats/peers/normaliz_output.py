"""Reads what Normaliz writes: an .out file, which has both descriptions, or an .ext file."""

import re
from collections.abc import Iterator

from ...._support.errors import InputError
from ...model.linear import Vector
from ...model.polyhedron import Inequalities
from ..entries import Entry, both_ways, by_points, by_rows, origin, with_constant_zero
from ..problem import Problem
from ..reader import Reader
from .normaliz import is_unit, section, with_section

_BLOCK = re.compile(
    r"([0-9]{1,100}) +(vertices of polyhedron|extreme rays|support hyperplanes|equations"
    r"|basis elements of maximal subspace)(?: of recession cone| of polyhedron.*)?:",
    re.IGNORECASE,
)
_DIMENSION = re.compile(r"embedding dimension = ([0-9]{1,100})")
_LINES = "basis elements of maximal subspace"


class OutputReader(Reader):
    format = "an output file of Normaliz"
    dimension = count = 0

    def parse(self) -> Problem:
        self.blocks: dict[str, list[Entry]] = {}
        self.forms: dict[str, Vector] = {}
        self.read_blocks()
        has_points = "extreme rays" in self.blocks or "vertices of polyhedron" in self.blocks
        has_rows = "support hyperplanes" in self.blocks
        if self.options.side == "rows" or (self.options.side is None and not has_points):
            if not has_rows:
                raise InputError("it lists no support hyperplanes; run normaliz -s")
            cone = self.rows()
        elif has_points:
            cone = self.generators()
        else:
            raise InputError("it lists no vertices or extreme rays; run normaliz -s")
        if "dehomogenization" in self.forms:
            form = self.forms["dehomogenization"]
            if isinstance(cone.description, Inequalities) and is_unit(form):
                self.blocks["support hyperplanes"] = [  # 1 >= 0 is no facet
                    entry for entry in self.blocks["support hyperplanes"] if entry[0] != form
                ]
                cone = self.rows()
            return section(cone, form)
        if self.options.side is None:
            self.note(f"Normaliz's output is read as a cone in {self.dimension} variables")
        return with_section(cone, self.forms.get("grading", ()))

    def read_blocks(self) -> None:
        lines = (line.strip() for line in self.lines())
        for line in lines:
            if "number field" in line.lower():
                raise InputError("a number field is not supported: only rational numbers are read")
            if match := _DIMENSION.fullmatch(line):
                self.dimension = int(match[1])
                self.require_size(0, self.dimension - 1)
            elif line.lower() in ("dehomogenization:", "grading:"):
                self.forms[line.lower()[:-1]] = self.block(lines, 1)[0][0]
            elif match := _BLOCK.fullmatch(line):
                self.blocks[match[2].lower()] = self.block(lines, int(match[1]))
        if not self.dimension:
            raise InputError("found no line 'embedding dimension = ...'")

    def block(self, lines: Iterator[str], count: int) -> list[Entry]:
        self.count += count
        self.require_size(self.count, self.dimension - 1)
        rows: list[Entry] = []
        start = self.line
        for _ in range(count):
            words = next(lines, "").split()
            if not words or words[-1].endswith(":"):
                raise self.error(start, f"{count} rows are announced, and {len(rows)} follow")
            rows.append(Entry(tuple(map(self.numbers.__getitem__, words)), f"line {self.line}"))
            if len(words) != self.dimension:
                raise InputError(f"expected {self.dimension} numbers, and found {len(words)}")
        if any(a.q != 1 for row in rows for a in row.vector):
            self.note("Normaliz has rounded these numbers", start)
        return rows

    def rows(self) -> Problem:
        rank = re.search(r"(?m)^(?:rank|(affine) dimension.*) = (-?[0-9]{1,9})", self.text)
        is_flat = rank and int(rank[2]) + bool(rank[1]) < self.dimension
        if is_flat and "equations" not in self.blocks:
            raise InputError("the file stops before the equations")
        rows, equations = self.blocks["support hyperplanes"], self.blocks.get("equations", [])
        return by_rows(self.dimension, with_constant_zero(rows), with_constant_zero(equations))

    def generators(self) -> Problem:
        if "dimension of maximal subspace" in self.text and _LINES not in self.blocks:
            raise InputError("the file stops before the basis of the maximal subspace")
        if "extreme rays" not in self.blocks:
            raise InputError("the file stops before the extreme rays")
        rays = [*self.blocks.get("vertices of polyhedron", []), *self.blocks["extreme rays"]]
        rays += both_ways(self.blocks.get(_LINES, []), self.numbers)
        return by_points(self.dimension, origin(self.dimension), rays)


class ExtReader(OutputReader):
    """The numbers of rows and of columns, each on a line, and then the extreme rays."""

    def parse(self) -> Problem:
        lines = self.lines()
        count, self.dimension = int(next(lines)), int(next(lines))
        rays = self.block(lines, count)
        cone = by_points(self.dimension, origin(self.dimension), rays)
        self.note(
            "read as the extreme rays that Normaliz writes, with no lines; "
            "if the rows are points, say --table points"
        )
        return with_section(cone, ())
