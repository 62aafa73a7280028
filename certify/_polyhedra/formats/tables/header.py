"""The lines above a table's rows: the header, and the titles or units around it."""

import re

from ...._support.errors import InputError, quote
from ..names import COORDINATE, default_names
from ..reader import Reader
from .cells import SIGNS, is_numeric
from .shape import COMMENT, LETTER, VALUE, Line, Shape, are_distinct_integers, counts

_UNIT = re.compile(
    r"[(\[].*[)\]]|[kcm]?[mgsl]|h|t|%|-|units?|<(?:dbl|int|chr)>|hours?|min|tons?|pcs|ft|in|EUR|USD|\$|\u20ac"
)
_CAPTION = re.compile(
    r"(?i)(?:table|figure|example|exercise|problem) \S+|\S+ (?:points|vertices|corners)"
)


class Header:
    """`line` is its number, or 0 if there is none. Then each of the `headings` is empty."""

    def __init__(self, reader: Reader, shape: Shape, separator: str) -> None:
        self.reader, self.shape, self.separator = reader, shape, separator
        self.line, self.headings = 0, [""] * shape.width
        for line in self.candidates():
            if headings := self.headings_in(line):
                self.line, self.headings = line.number, headings
                break
        self.titles = [line for line in shape.above if line.number != self.line]

    def candidates(self) -> list[Line]:
        """The last line, or the one before if the last has units or the name of pandas' index."""
        lines = self.shape.above[-2:]
        if len(lines) < 2:
            return lines
        upper, (_, last) = lines
        names_index = len(last) == 1 < len(upper.cells) and self.is_flush(upper)
        are_alike = len({*last}) == 1 < len(last)
        are_units = are_alike or all(_UNIT.fullmatch(cell) for cell in last if cell)
        has_values = any(map(VALUE.fullmatch, last))
        are_axes = all(map(COORDINATE.match, upper.cells[-2:])) and not has_values
        return lines if names_index or are_units or are_axes else lines[1:]

    def headings_in(self, line: Line) -> list[str] | None:
        cells, width = self.padded(line), self.shape.width
        if len(cells) != width:
            return None
        by_pandas, by_r = map(str, range(width - 1)), (f"[,{j}]" for j in range(1, width))
        if cells in (["", *by_pandas], ["", *by_r]) and line == self.shape.above[0]:
            return ["", *default_names(width - 1)]  # the columns are only numbered
        first, *others = (cells[k] for k in self.shape.numbers)
        names = [first, *others] if first not in ("", "#") or not others else others
        is_ours = cells[-1] == "kind" or cells[-2:] == ["relation", "bound"]
        if self.shape.relation is not None:  # the bound and the totals may go without headings
            names = [name for name in names if name] or [""]
        are_names = all(_is_name(name) or (is_ours and LETTER.match(name)) for name in names)
        return cells if are_names or line == self.shape.numeric_header else None

    def padded(self, line: Line) -> list[str]:
        """An index, a relation with its bound, and labels may go without headings."""
        cells, shape = line.cells, self.shape
        if len(cells) == shape.width - 1 and self.has_unheaded_index(line):
            return ["", *cells]
        if len(cells) == shape.width - 2 and shape.sample[0][-2] in SIGNS:
            return [*cells, "sense", "rhs"]
        if len(cells) == len(shape.numbers) and not shape.empty:
            headings = dict(zip(shape.numbers, cells, strict=True))
            return [headings.get(k, "") for k in range(shape.width)]
        return cells

    def has_unheaded_index(self, line: Line) -> bool:
        index = self.shape.column(0)
        are_cells = self.separator in "\t;" or self.text_of(line.number)[:1] == '"'  # as in R
        are_cells |= all(map(COORDINATE.match, line.cells))
        return are_distinct_integers(index) and (
            self.is_flush(line) or (are_cells and counts(index))
        )

    def is_flush(self, line: Line) -> bool:
        """Whether the line is indented and ends where the rows do, like a header of pandas or R."""
        own = self.text_of(line.number)
        below = (self.text_of(number) for number in (line.number + 1, self.shape.first_line))
        return own[:1] == " " and len(own) in map(len, below)

    def text_of(self, number: int) -> str:
        return "".join(self.reader.text.split("\n", number)[number - 1 : number]).rstrip()

    def require_title(self, number: int, cells: list[str]) -> None:
        """Refuses a damaged row, and a header that has more cells than the rows."""
        self.reader.line, shape = number, self.shape
        words, is_spaced = [cell for cell in cells if cell], self.separator == " "
        text = " ".join(words)
        if len(words) == 2 and is_numeric(words[0]) and words[1] == "*":
            raise InputError(
                f"MATLAB has taken the factor {words[0]} out of the numbers, and rounded them; "
                "print them with mat2str, or multiply them out"
            )
        if 0 < self.line < number and all(map(_UNIT.fullmatch, words)):
            return
        values = sum(is_numeric(word) or bool(VALUE.fullmatch(word)) for word in words)
        is_row = values == len(words) or (values > 0 and number > self.line)
        if is_row and is_spaced and values < len(words):
            begins_with_word = re.match(r"[^\W\d]{3}", text) and not VALUE.fullmatch(words[0])
            is_row = 2 * values >= len(words) >= shape.width - 1 and not _CAPTION.fullmatch(text)
            is_row &= not (begins_with_word and 0 in shape.numbers and values < shape.width)
        is_row |= bool(re.fullmatch(r"[0-9]++\w", text))
        if is_row or not (LETTER.search(text) or number < self.line):
            if len(cells) == shape.width or is_numeric(cells[0]):
                shape.require_like_others(cells)
            raise InputError(f"{quote(text)} is no row like the others; {COMMENT}")
        if len(words) > shape.width and not (self.line or is_spaced or " " in "".join(words)):
            raise InputError(f"the header has {len(cells)} cells, and the rows {shape.width}")


def _is_name(cell: str) -> bool:
    """Whether the cell can name a column. A leading apostrophe marks text in a spreadsheet."""
    has_word = re.search(r"[^\W\d]{3}", cell) or re.match(rf"\W?{LETTER.pattern}|'.", cell)
    return bool(has_word) and not VALUE.fullmatch(cell)
