"""Reads a table of numbers, as spreadsheets and scripts save one: points, or else rows."""

import re
from collections.abc import Iterator
from itertools import islice

from ...._support.errors import InputError, quote
from ...model.linear import ONE, ZERO, Vector
from ...model.polyhedron import Generators, Inequalities
from ..names import as_label, as_name, default_names, listed
from ..problem import Labels, Problem
from ..reader import Reader
from ..size_limits import count_lines, is_large
from .cells import KINDS, RELATIONS, Cells, choose_separator, decimal_mark, split
from .columns import Columns
from .header import Header
from .lists import Lists, is_list
from .shape import Line, Shape, counts

_SAMPLE = 200
_SUMMARY = re.compile(
    r"(?i)(?:(?:grand )?(?:totals?|sum|summe|gesamt|mean|average|count|std)|obj(?:ective)?):?"
)
_HASH = r"#(?![,;\t]|#++[,;\t]|N/?[AV]\b|[^\s,;]*[!?](?:[\s,;]|$))"  # and no #DIV/0! or ####
_REMARK = re.compile(rf"\s{_HASH}(?![0-9]++[,;\t])")  # "Item #1" is a label
_NO_ROW = re.compile(
    rf'(?![0-9])(?:\s*+(?:{_HASH}|%|//|```\w*+\s*+$)|"?sep=."?[,;\t]*+$'
    r'|[\s,;|"]*+$|[\s|:+]*+(?:--|==)[\s|:+=-]*+$)'
)
_SIZE = re.compile(
    r"(?m)^(?:[0-9]++\u00d7[0-9]++ (?:Matrix|Array)|[0-9]++-element Vector\{(?:Vector|Tuple))"
    r"\{.*\}:$|^\[[0-9]++ rows x [0-9]++ columns\]$"
)
_HASH_LABEL = re.compile(r"(?m)^#[0-9]++[,;\t]")
_CUT = re.compile(r"(?m)^#.{0,12} [0-9,]++ more (?:row|variable)")
_NO_POINTS = re.compile(r"(?i)\b(?:inequalit|constraint|facet|half-?space|rays?\b|equation|cone\b)")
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
        self.remarks: list[str] = []
        self.text = self.without_printed_size()
        self.lists = Lists(self) if is_list(self.text) else None
        self.separator = self.choose_separator()
        head = list(islice(self.rows(), _SAMPLE))
        if bare := _without_numbers([cells for _, cells in head]):
            return bare
        if len(head) == 1 and self.separator == ";" and "," in self.text:
            raise InputError("this could be one point or several; write one point on each line")
        self.line = head[0].number if head else 1
        self.shape = Shape(head)
        self.header = Header(self, self.shape, self.separator)
        self.line = self.shape.first_line
        self.columns = columns = Columns(self.shape, self.header, numbered=flag != self.meaning)
        self.remarks += (f"column {k + 1} is taken as labels" for k in columns.labels)
        self.remarks += (f"column {k + 1} is passed over" for k in columns.constant)
        # With a column of kinds, a flag for rows is meant for another file of the command.
        is_flagged = self.meaning in ("rows", "matrix") and columns.kind is None
        has_rows = columns.relation is not None or is_flagged
        self.variables = len(columns.numbers) - has_rows
        self.require_size(0, self.variables)
        if is_large(self.text):
            self.require_size(self.count_rows(), self.variables)
        self.read_titles()
        if 0 in columns.labels:
            self.refuse_any(_HASH_LABEL, "this could be a comment or a label; write '# 1' or '1'")
        self.line = self.shape.first_line
        self.numbers = self.choose_numbers()

        problem = self.inequalities() if has_rows else self.generators()
        self.mention_counting_column()
        if self.remarks:
            self.note("; ".join(self.remarks))
        return problem

    def refuse_any(self, comment: re.Pattern[str], cause: str) -> None:
        if "#" in self.text and (match := comment.search(self.text)):
            raise self.error(self.text.count("\n", 0, match.start()) + 1, cause)

    def without_printed_size(self) -> str:
        """Julia, pandas and R say how large a table is, and may print only a part of it."""
        self.refuse_any(_CUT, "the table is printed only in part")
        text = self.text
        if size := _SIZE.search(text[:200]) or _SIZE.search(text[-200:]):
            self.remarks.append(f"{quote(size[0])} is taken as the table's size")
            text = text.replace(size[0], "", 1)
        return re.sub(r"//(?<=[0-9]//)(?=[0-9])", "/", text) if "//" in text else text

    def texts(self) -> Iterator[tuple[str, str]]:
        """The text of each row, with any label that stands before its brackets."""
        if self.lists:
            yield from self.lists.rows()
            return
        for line in self.lines():
            if not _NO_ROW.match(line):
                yield "", _REMARK.split(line, maxsplit=1)[0] if "#" in line else line

    def choose_separator(self) -> str:
        stated = re.match(r'\s*"?sep=(.)', self.text)
        return (
            stated[1] if stated else choose_separator([t for _, t in islice(self.texts(), _SAMPLE)])
        )

    def rows(self) -> Iterator[Line]:
        for label, text in self.texts():
            if cells := split(text, self.separator):
                yield Line(self.line, [label, *cells] if label else cells)

    def data(self) -> Iterator[Line]:
        return islice(self.rows(), len(self.shape.above), None)

    def count_rows(self) -> int:
        lines = self.lists.count() if self.lists else count_lines(self.text, _NO_ROW)
        return lines - len(self.shape.above)

    def read_titles(self) -> None:
        header = self.header
        words = [cell for _, cells in header.titles for cell in cells]
        if words and all(word.isdecimal() for word in words):
            sizes, count = sorted(int(word[:18]) for word in words), self.count_rows()
            if sizes in (sorted([count, self.shape.width]), [count]):  # as qhull and 4ti2 write
                self.remarks.append("the numbers above the table are taken as its size")
                return
        title = self.lists.words if self.lists else " ".join(words)
        if not (self.meaning or self.columns.say_what_rows_are):
            headings = {header.headings[k].lower() for k in self.columns.numbers}
            if _NO_POINTS.search(title) or headings & {"rhs", "bound"}:
                raise self.error(
                    header.titles[0].number if header.titles else header.line or 1,
                    f"these seem to be no points; say {_FLAG}, or --table points",
                )
        header.require_titles()
        self.remarks += (f"line {number} is taken as a title" for number, _ in header.titles)

    def choose_numbers(self) -> Cells:
        if self.separator == "," and '"' not in self.text:
            return Cells(".", grouped=False)
        if self.separator != ";" and "," not in self.text:
            return Cells(".", grouped=self.separator != " ")
        mark, unclear = decimal_mark(cell for _, cells in self.data() for cell in cells)
        if "," in unclear and self.separator != ";":
            self.line = next(line for line, cells in self.data() if unclear in cells)
            raise InputError(
                f"{quote(unclear)} could have a decimal comma or a separator of thousands; "
                "write decimals with a point, and no such separator"
            )
        mark = mark or ("," if "," in unclear else ".")
        if unclear:
            self.note(f"in {quote(unclear)}, {quote(mark)} is read as the decimal mark")
        return Cells(mark, grouped=True)

    def vectors(self) -> Iterator[tuple[Vector, list[str], str]]:
        """The numbers, the cells and the label of each row."""
        columns, number, last = self.columns, self.numbers.__getitem__, self.shape.width - 1
        for count, (line, cells) in enumerate(self.data(), 1):
            if len(cells) == last and last in columns.labels:
                cells.append("")
            columns.require_row(cells)
            self.require_size(count, self.variables)
            label = as_label(cells[columns.labels[0]]) if columns.labels else ""
            if label and _SUMMARY.fullmatch(label):
                raise InputError(f"the row {quote(label)} seems to be none of the data; delete it")
            yield tuple([number(cells[k]) for k in columns.numbers]), cells, label or f"line {line}"

    def names(self, columns: list[int]) -> tuple[str, ...]:
        return _names([self.header.headings[k] for k in columns])

    def generators(self) -> Problem:
        self.format, column = _FORMATS["points"], self.columns.kind
        names = self.names(self.columns.numbers)
        points: list[tuple[Vector, str]] = []
        rays: list[tuple[Vector, str]] = []
        for vector, cells, label in self.vectors():
            kind = "point" if column is None else KINDS.get(cells[column].lower())
            if kind is None:
                raise InputError(f"expected vertex, ray or line in column {(column or 0) + 1}")
            (points if kind == "point" else rays).append((vector, label))
            if kind == "line":
                rays.append((self.numbers.divided(vector, -ONE), label))
        if not self.meaning and column is None:
            self.mention_points([point for point, _ in points], names)
        points = points or [((ZERO,) * len(names), "the origin")]
        return Problem(
            Generators(len(names), *(tuple(v for v, _ in part) for part in (points, rays))),
            names,
            Labels(points=[label for _, label in points], rays=[label for _, label in rays]),
        )

    def mention_points(self, points: list[Vector], names: tuple[str, ...]) -> None:
        if len(names) == 1 and _are_bits(self.shape.column(self.columns.numbers[0])):
            raise self.error(
                self.shape.first_line,
                "each line could be a number or a 0/1 point; put spaces between the coordinates, "
                "or say --table points for numbers",
            )
        if len(points) > 2 and len(names) > 2 and all(point[0] == ONE for point in points):
            self.remarks.append("the first column, all 1, is a coordinate too")
        first = [] if self.header.line else self.shape.sample[0]
        if len(first) > 1 and first == [*map(str, range(len(first)))] and len(points) > 2:
            if all("." in cell for cells in self.shape.sample[1:] for cell in cells):
                raise self.error(
                    1, "this could be a point, or a header of pandas; name the columns"
                )
            self.remarks.append("the first row is a point, and no header")
        if first == [str(len(points) - 1), "2"]:
            self.remarks.append("the first row is a point, and not the table's size")
        count = f"{len(points)} point" + "s" * (len(points) > 1)
        self.remarks.insert(0, f"read as {count} with the coordinates {listed(names)}")
        self.remarks.append(f"if the rows are inequalities, say {_FLAG}")

    def mention_counting_column(self) -> None:
        k, *others = self.columns.numbers
        column, is_x = self.shape.column(k), self.header.headings[k].lower().startswith("x")
        if others and len(column) > 2 and counts(column) and not is_x:
            meaning = self.meaning or ("points" if self.columns.relation is None else "matrix")
            advice = f"say --table numbered-{meaning}"
            self.note(
                f"column {k + 1} counts the rows, and is read as part of the data; if it only "
                "numbers them, " + ("give it the heading 'id'" if self.header.line else advice)
            )

    def inequalities(self) -> Problem:
        """A bare row is "a <= b". With --table rows it is "b a", which is how we store rows."""
        column, numbers = self.columns.relation, self.columns.numbers
        if column is not None and sum(k > column for k in numbers) != 1:
            raise InputError("expected the coefficients, a relation, and one number")
        self.format = _FORMATS[self.meaning] if column is None else "a table of relations"
        bound_first = column is None and self.meaning == "rows"
        bound, *columns = numbers if bound_first else [numbers[-1], *numbers[:-1]]
        self.columns.require_variables(columns, bound)
        rows: list[tuple[Vector, str]] = []
        equations: list[tuple[Vector, str]] = []
        for row, cells, label in self.vectors():
            relation = "<=" if column is None else RELATIONS.get(cells[column].lower())
            if relation not in ("<=", ">=", "="):
                raise InputError(f"expected <=, >= or =, found {quote(cells[column or 0])}")
            if relation == ">=":
                row = (-row[-1], *row[:-1])
            elif not bound_first:
                row = (row[-1], *self.numbers.divided(row[:-1], -ONE))
            (equations if relation == "=" else rows).append((row, label))
        return Problem(
            Inequalities(len(columns), *(tuple(v for v, _ in part) for part in (rows, equations))),
            self.names(columns),
            Labels([label for _, label in rows], [label for _, label in equations]),
        )


def _are_bits(cells: list[str]) -> bool:
    """Such as 011, 101 and 110."""
    lengths = set(map(len, cells))
    if len(lengths) != 1 or not set("".join(cells)) <= {"0", "1"} or min(lengths) < 2:
        return False
    return len(cells) > 2 or any(cell[0] == "0" for cell in cells)


def _without_numbers(lines: list[list[str]]) -> Problem | None:
    """How we write a point with no coordinates, the empty set, and the whole space."""
    if lines == [["kind"], ["vertex"]]:
        return Problem(Generators(0, ((),)), (), Labels(points=["line 2"]))
    header = lines[0] if len(lines) == 1 else [""]
    if header[-1] == "kind":
        return Problem(Generators(len(header) - 1, ()), _names(header[:-1]), Labels())
    if header[-2:] == ["relation", "bound"]:
        return Problem(Inequalities(len(header) - 2, ()), _names(header[:-2]), Labels())
    return None


def _names(headings: list[str]) -> tuple[str, ...]:
    names = tuple(as_name(heading) for heading in headings)
    return names if all(names) and len(set(names)) == len(names) else default_names(len(names))
