"""Reads a table of numbers, as spreadsheets and scripts save one: points, or else rows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ...._support.errors import InputError, quote
from ...._support.text import counted
from ...model.linear import ONE, ZERO, Vector
from ...model.polynomial import Polynomial
from ..entries import Entry, both_ways, by_points, by_rows, origin
from ..limits import most_rows
from ..names import INDEX_HEADING, as_label, as_name, default_names, names_text
from ..notes import OBJECTIVE
from ..problem import Problem
from ..reader import Reader
from ..size_limits import is_large
from .cells import KINDS, RELATIONS, Cells, decimal_mark
from .columns import Columns
from .header import Header
from .rows import GOAL, SAMPLE, Rows
from .shape import Line, Shape, counts, role

_SUMMARY = re.compile(r"(?i)(?:grand )?(?:totals?|sum|summe|gesamt|mean|average):?")
_NO_VARIABLE = re.compile(r"b|(?i:[lr]hs|bound|constant|totals?|used)")
_NO_POINTS = re.compile(
    r"(?i)(?!.*(?:point|vert|corner))\W*+(?:\w++\W++){0,2}"
    r"(?:inequalit(?:y|ie)|constraint|facet|half-?space|ray|equation|cone)s?\b(?:\W*+$| of | *+=)"
)
_FLAG = "--table rows (b + a.x >= 0) or --table matrix (a.x <= b, with b last)"
_FORMATS = {
    "points": "a table of points",
    "rows": "a table of rows b + a.x >= 0",
    "matrix": "a table of rows a.x <= b",
}


class TableReader(Reader):
    format = "a table"

    def parse(self) -> Problem:
        flag = self.options.table or ""
        self.meaning = flag.removeprefix("numbered-")
        self.remarks: dict[str, None] = {}
        self.rows = Rows(self, self.remarks)
        head = [Line(*line) for line in islice(self.rows, SAMPLE)]
        if bare := _without_numbers([cells for _, cells in head]):
            return bare
        self.line = head[0].number if head else 1
        self.shape = shape = Shape(head)
        self.header = Header(self, shape, self.rows.separator)
        self.line = shape.first_line
        goals = self.rows.goals.values()
        self.columns = columns = Columns(shape, self.header, goals, flag != self.meaning)
        self.mention_columns()
        self.read_titles()
        # With a column of kinds, a flag for rows is meant for another file of the command.
        is_flagged = self.meaning in ("rows", "matrix") and columns.kind is None
        has_rows = shape.relation is not None or is_flagged
        self.line, self.variables = shape.first_line, len(columns.numbers) - has_rows
        rows = self.rows.count() - len(shape.above) if is_large(self.text) else 0
        self.require_size(rows, self.variables)
        self.numbers = self.choose_numbers()

        problem = self.with_objective(self.inequalities() if has_rows else self.generators())
        if self.remarks:
            labels = problem.labels
            first = [*labels.rows[:3], *labels.equations[:3], *labels.points[:3]]
            self.note("; ".join(islice(self.remarks, 20)), about=[OBJECTIVE, *first[:3]])
        return problem

    def remark(self, text: str) -> None:
        self.remarks[text] = None

    def data(self) -> Iterator[tuple[int, list[str]]]:
        return islice(self.rows, len(self.shape.above), None)

    def read_titles(self) -> None:
        header, titles = self.header, self.header.titles
        words = [cell for _, cells in titles for cell in cells if cell]
        if words and all(word.isdecimal() for word in words):
            sizes = sorted(int(word[:18]) for word in words)
            count = self.rows.count() - len(self.shape.above)
            if sizes in (sorted([count, self.shape.width]), [count]):  # as qhull and 4ti2 write
                self.remark("the numbers above the table are taken as its size")
                titles = []
        if not (self.meaning or self.columns.say_what_rows_are):
            headings = [header.headings[k].lower() for k in self.columns.numbers]
            title = self.rows.lists.words if self.rows.lists else " ".join(words)
            if headings[-1] in ("rhs", "bound") and headings[1:]:
                self.meaning = "matrix"
                self.remark(f"by the heading {headings[-1]}, each row is read as a.x <= b")
            elif "rhs" in headings or _NO_POINTS.match(title):
                self.line = titles[0].number if titles else header.line or 1
                raise InputError(f"these seem to be no points; say {_FLAG}, or --table points")
        for number, cells in reversed(titles):
            header.require_title(number, cells)
        for number, cells in titles:
            self.remark(f"line {number}, {quote(' '.join(filter(None, cells)))}, is passed over")

    def choose_numbers(self) -> Cells:
        separator = self.rows.separator
        if separator == "," and '"' not in self.text:
            if grouped := re.search(r"[0-9],0[0-9]{2}\b", self.text[: 2**16]):
                self.remark(f"in {quote(grouped[0])}, the comma parts two numbers")
            return Cells(".", grouped=False)
        if separator != ";" and "," not in self.text:
            return Cells(".", grouped=separator != " ")
        mark, unclear = decimal_mark(cell for _, cells in self.data() for cell in cells)
        mark = mark or ("," if "," in unclear and separator == ";" else ".")
        if unclear:
            meaning = "the decimal mark" if mark in unclear else "a separator of thousands"
            sign = "," if "," in unclear else "."
            self.remark(f"in {quote(unclear)}, {sign!r} is read as {meaning}")
        return Cells(mark, grouped=True)

    def vectors(self) -> Iterator[tuple[Vector, list[str], str]]:
        """The numbers, the cells and the label of each row."""
        columns, number, shape = self.columns, self.numbers.__getitem__, self.shape
        spare = shape.width - 1 - max(*columns.numbers, columns.kind or 0)  # these may be left out
        room = most_rows(self.variables)
        for count, (line, cells) in enumerate(self.data(), 1):
            if len(cells) != shape.width or columns.unread:
                if (missing := shape.width - len(cells)) <= spare:
                    cells += [""] * missing
                unlike = (role(cells[k]) != shape.roles[k] for k in columns.unread)
                if len(cells) != shape.width or any(unlike):
                    shape.require_like_others(cells)
            if count > room:
                self.require_size(count, self.variables)
            label = as_label(cells[columns.labels[0]]) if columns.labels else ""
            if label and self.variables == len(columns.numbers) and _SUMMARY.fullmatch(label):
                self.remark(f"the row {quote(label)} is passed over")
                continue
            vector = tuple([number(cells[k]) for k in columns.numbers])
            yield vector, cells, label or f"line {line}"

    def names(self, columns: list[int]) -> tuple[str, ...]:
        return _names([self.header.headings[k] for k in columns])

    def generators(self) -> Problem:
        self.format, column = _FORMATS["points"], self.columns.kind
        names = self.names(self.columns.numbers)
        points, rays = list[Entry](), list[Entry]()
        for vector, cells, label in self.vectors():
            kind = "point" if column is None else KINDS.get(cells[column].lower())
            if kind is None:
                raise InputError(f"expected vertex, ray or line in column {(column or 0) + 1}")
            if kind == "line":
                rays += both_ways([Entry(vector, label)], self.numbers)
            else:
                (points if kind == "point" else rays).append(Entry(vector, label))
        if not self.meaning and column is None:
            self.mention_points([point.vector for point in points], names)
        return by_points(len(names), points or origin(len(names)), rays, names)

    def mention_points(self, points: list[Vector], names: tuple[str, ...]) -> None:
        self.remark(
            f"read as {counted(len(points), 'point')} with the coordinates {names_text(names)}"
        )
        if len(points) > 2 and len(names) > 2 and all(point[0] == ONE for point in points):
            self.remark("the first column, all 1, is a coordinate too")
        first = [] if self.header.line else self.shape.sample[0]
        if len(first) > 1 and first == [*map(str, range(len(first)))] and len(points) > 2:
            self.remark("the first row is a point, and no header")
        if first == [str(len(points) - 1), "2"]:
            self.remark("the first row is a point, and not the table's size")
        self.remark(f"if the rows are inequalities, say {_FLAG}")

    def mention_columns(self) -> None:
        if self.shape.numeric_header:
            self.remark(f"line {self.header.line} is taken as the header")
        for k in self.columns.labels:
            self.remark(f"column {k + 1} is taken as labels")
        for k in self.columns.unused:
            heading = self.header.headings[k]
            self.remark(f"column {quote(heading) if heading else k + 1} is passed over")
        if 0 in self.columns.labels and (comment := re.search(r"\n(#[0-9]++[,;\t].*)", self.text)):
            self.remark(f"{quote(comment[1])} is taken as a comment")
        k, *others = self.columns.numbers
        column, is_x = self.shape.column(k), self.header.headings[k].lower().startswith("x")
        if others and len(column) > 2 and counts(column) and not is_x:
            meaning = self.meaning or ("points" if self.shape.relation is None else "matrix")
            advice = f"say --table numbered-{meaning}"
            self.remark(
                f"column {k + 1} counts the rows, and is read as part of the data; if it only "
                "numbers them, " + ("give it the heading 'id'" if self.header.line else advice)
            )

    def inequalities(self) -> Problem:
        """The rows as constraints. A bare one is "a <= b", or "b a" with --table rows."""
        column, numbers = self.shape.relation, self.columns.numbers
        self.format = _FORMATS[self.meaning] if column is None else "a table of relations"
        bound_first = column is None and self.meaning == "rows"
        bound, *columns = numbers if bound_first else [numbers[-1], *numbers[:-1]]
        for k in columns:
            heading = self.header.headings[k]
            is_ours = self.header.headings[bound] == "bound" or (heading == "b" and column)
            if k in self.columns.doubtful or (_NO_VARIABLE.fullmatch(heading) and not is_ours):
                self.remark(f"the column {quote(heading)} is read as a variable")
        rows, equations = list[Entry](), list[Entry]()
        for row, cells, label in self.vectors():
            relation = "<=" if column is None else RELATIONS.get(cells[column].lower())
            if relation not in ("<=", ">=", "="):
                raise InputError(f"expected <=, >= or =, found {quote(cells[column or 0])}")
            if relation == "=" and GOAL.fullmatch(label):
                self.remark(f"the row {quote(label)} is read as an equation, and as no objective")
            if relation == ">=":
                row = (-row[-1], *row[:-1])
            elif not bound_first:
                row = (row[-1], *self.numbers.divided(row[:-1], -ONE))
            (equations if relation == "=" else rows).append(Entry(row, label))
        return by_rows(len(columns), rows, equations, self.names(columns))

    def with_objective(self, problem: Problem) -> Problem:
        """The problem with the objective of a row that says max or min; others are left out."""
        for line, cells in self.rows.goals.items():
            sense = re.search(r"(?i)\b(max|min)(?:imi[sz]e|imum)?\b", " ".join(cells))
            if sense and problem.objective is None and self.shape.relation is not None:
                self.line, cells = line, cells + [""] * self.shape.width
                c = (self.numbers[cells[k] or "0"] for k in self.columns.numbers[:-1])
                f, lowest = Polynomial.affine([ZERO, *c]), sense[1].lower() == "min"
                problem = replace(problem, objective=f, minimize=lowest)
                self.remark(f"line {line}, {quote(cells[0])}, is read as the objective")
            else:
                self.remark(f"line {line}, {quote(cells[0])}, may be an objective, and is left out")
        return problem


def _without_numbers(lines: list[list[str]]) -> Problem | None:
    """The point with no coordinates, the empty set or the whole space, as our exports have it."""
    if lines == [["kind"], ["vertex"]]:
        return by_points(0, [Entry((), "line 2")], [])
    header = lines[0] if len(lines) == 1 else [""]
    if header[1:] and header[0] and INDEX_HEADING.fullmatch(header[0]):
        raise InputError("the table has a header, but no rows")
    if header[-1] == "kind":
        return by_points(len(header) - 1, [], [], _names(header[:-1]))
    if header[-2:] == ["relation", "bound"]:
        return by_rows(len(header) - 2, [], [], _names(header[:-2]))
    return None


def _names(headings: list[str]) -> tuple[str, ...]:
    names = tuple(as_name(heading) for heading in headings)
    return names if all(names) and len(set(names)) == len(names) else default_names(len(names))
