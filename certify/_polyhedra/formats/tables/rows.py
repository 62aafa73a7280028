"""Finds a table's rows in its text: without comments, rulers and what Julia or pandas add."""

import re
from collections.abc import Iterator
from itertools import islice, zip_longest

from ...._support.errors import InputError, quote
from ..reader import Reader
from ..size_limits import count_lines
from .cells import SIGNS, choose_separator, is_numeric, split
from .lists import Lists, is_list

SAMPLE = 200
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
_CUT = re.compile(r"(?m)^#.{0,12} [0-9,]++ more (?:row|variable)")
_OPEN_QUOTE = r'(?m)^[^"\n]*+(?:"[^"\n]*+"[^"\n]*+)*+"'
_QUOTED_CELL = r'(?<![^,;\t\n])"(?:[^"]|""){0,300}+"(?![^,;\t\n])'
_IN_ONE_LINE = re.compile(r"[-0-9./ ]++,[-0-9./, ]++(?:;[-0-9./ ]++,[-0-9./, ]++)++;?\s*+")
_BITS = re.compile(r"(?=(?s:.*)^0)([01]{2,}+\s*?\n\s*+)++[01]*+", re.MULTILINE)
_AXES = r"(?i)\s*+x[,;\s][^a-z<>=\n]++\n\s*+y[,;\s][^a-z<>=]++(?:z[,;\s][^a-z]++)?"
_AXIS = r"s? *+= *+(?:np\.array\()?\[[-0-9./, ]++\]\)?[;\s]*+"
_AXES_AS_LISTS = rf"(?i)\s*+x{_AXIS}y{_AXIS}(?:z{_AXIS})?"
GOAL = re.compile(r"(?i)(?:max|min)(?:imi[sz]e|imum)?\b.*|obj.*|z|(?:\w++ )?(?:profit|cost)s?\b.*")


class Rows:
    """The lines of cells. The `goals` are left out: lines that seem to hold an objective."""

    def __init__(self, reader: Reader, remarks: dict[str, None]) -> None:
        self.reader, self.remarks = reader, remarks
        reader.text = text = self.one_on_each_line(reader.text)
        self.lists = Lists(reader, remarks) if is_list(text) else None
        sample = [row for _, row in islice(self.texts(), SAMPLE)]
        stated = re.match(r'\s*"?sep=(.)', text)
        self.separator = stated[1] if stated else choose_separator(sample)
        self.goals: dict[int, list[str]] = {}
        self.coefficients: set[int] = set()  # the columns that have numbers before a relation
        for cells in (split(line, self.separator) for line in sample):
            place = next((k for k, cell in enumerate(cells) if cell in SIGNS), 0)
            self.coefficients.update(k for k in range(place) if is_numeric(cells[k]))

    def one_on_each_line(self, text: str) -> str:
        if "#" in text and (cut := _CUT.search(text)):
            self.reader.line = text.count("\n", 0, cut.start()) + 1
            raise InputError("the table is printed only in part")
        if '"' in text and re.search(_OPEN_QUOTE, text):  # a spreadsheet's cell has several lines
            text = re.sub(_QUOTED_CELL, lambda cell: cell[0].replace("\n", " "), text)
        if size := _SIZE.search(text[:200]) or _SIZE.search(text[-200:]):
            self.remarks[f"{quote(size[0])} is taken as the table's size"] = None
            text = text.replace(size[0], "", 1)
        if _IN_ONE_LINE.fullmatch(text):
            self.remarks["each ';' is taken to end a row"] = None
            return text.replace(";", "\n")
        if not self.reader.options.table and text[:1] in "01" and _BITS.fullmatch(text):
            self.remarks["each digit is a coordinate, unless you say --table points"] = None
            return re.sub(r"(?=[01])", " ", text)
        if re.fullmatch(_AXES_AS_LISTS, text):  # as for a plot; x = (1, 2) is a point
            axes = re.findall(r"(?i)([xyz])s? *=[^\[]*\[(.*?)\]", text)
            lines = [[axis, *cells.replace(",", " ").split()] for axis, cells in axes]
            text = "\n".join(map(" ".join, lines)) if len(lines[0]) > len(lines) + 1 else text
        if re.fullmatch(_AXES, text):
            self.remarks["each column is taken as a point"] = None
            rows = filter(None, (split(t, choose_separator([t])) for t in text.split("\n")))
            return "\n".join("\t".join(cells) for cells in zip_longest(*rows, fillvalue="NA"))
        return re.sub(r"//(?<=[0-9]//)(?=[0-9])", "/", text) if "//" in text else text

    def texts(self) -> Iterator[tuple[str, str]]:
        """The text of each row, with any label that stands before its brackets."""
        if self.lists:
            yield from self.lists.rows()
            return
        for line in self.reader.lines():
            if not _NO_ROW.match(line):
                yield "", _REMARK.split(line, maxsplit=1)[0] if "#" in line else line

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        """The number of each line, and its cells."""
        for label, text in self.texts():
            cells = split(text, self.separator)
            if self.coefficients and _is_objective(cells):
                self.goals[self.reader.line] = cells
                continue
            if "" in cells and not SIGNS.keys().isdisjoint(cells):
                for k in (k for k in self.coefficients if cells[k : k + 1] == [""]):
                    cells[k], self.remarks["empty coefficients are read as 0"] = "0", None
            if cells:
                yield self.reader.line, [label, *cells] if label else cells

    def count(self) -> int:
        """A quick lower bound on the number of rows."""
        lines = self.lists.count() if self.lists else count_lines(self.reader.text, _NO_ROW)
        return lines - len(self.goals)


def _is_objective(cells: list[str]) -> bool:
    """Whether a row is labelled as an objective, and has no relation or only "= 0"."""
    if not (cells and GOAL.fullmatch(cells[0]) and any(map(is_numeric, cells))):
        return False
    is_equation = not re.match(r"(?i)max|min|obj", cells[0]) and any(c[:1] == "-" for c in cells)
    is_equation |= sum(is_numeric(cell) and cell != "0" for cell in cells) < 2
    return SIGNS.keys().isdisjoint(cells) or (cells[-2:] == ["=", "0"] and not is_equation)
