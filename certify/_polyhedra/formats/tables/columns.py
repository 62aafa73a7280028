"""Tells what each column of a table holds."""

import re
from collections.abc import Collection
from contextlib import suppress

from flint import fmpq, fmpq_mat

from ...._support.errors import InputError, quote
from ..names import COORDINATE, INDEX_HEADING
from .cells import KINDS, Cells, decimal_mark, is_numeric
from .header import Header
from .shape import LETTER, VALUE, Shape, are_distinct_integers, counts

_LABEL = re.compile(rf"\W?{LETTER.pattern}|[0-9]++[a-d]$|[0-9]++([-./])[0-9]++\1[0-9]")
_REMARKS = re.compile(r"(?i)(?:remark|comment|note|description)s?")
_SLACKS = re.compile(r"(?i)slack|surplus|unused|remain|left|shadow|dual")
_LEFT_SIDES = re.compile(r"(?i)\b(?:lhs|left.(?:hand|side)|totals|sumproduct)\b|\w us(?:ed|age)$")
_TOTALS = re.compile(
    r"(?i)(?<![a-z])(?:total|sum(?:s|me)?|used|usage|actual|consum(?:ed|ption)|achieved)(?![a-z])"
)
_MOST_SUMMANDS = 100  # a spreadsheet that has totals is narrow


Goals = Collection[list[str]]  # the cells of the rows that seem to hold an objective


class Columns:
    """The columns by their roles: `kind`, `labels`, `numbers` or `unused`."""

    def __init__(self, shape: Shape, header: Header, goals: Goals, numbered: bool) -> None:
        self.goals, self.doubtful = goals, list[int]()  # variables that look like totals
        self.shape, self.header, self.headings = shape, header, header.headings
        for k in shape.empty:
            if self.headings[k] and shape.relation is None:
                raise InputError(f"the column {quote(self.headings[k])} is empty")
        self.kind = next((k for k in shape.texts if self.has_kinds(k)), None)
        self.say_what_rows_are = (self.kind, shape.relation) != (None, None)
        words = [k for k in shape.texts if k not in (self.kind, shape.relation)]
        for k in words:
            self.require_labels(k)
        indices = [k for k in shape.numbers if self.is_index(k, numbered)]
        numbers = [k for k in shape.numbers if k not in indices]
        self.unused = [k for k in words if len({*shape.column(k)}) < len(shape.sample)]
        self.labels = [k for k in words if k not in self.unused] + indices
        self.unused += self.results(numbers)
        self.numbers = [k for k in numbers if k not in self.unused]
        if not self.numbers:
            raise InputError("all columns are headed as labels; name the coordinates")
        # No number may hide in these, in any later row.
        self.unread = shape.empty + [k for k in words if not self.is_headed_as_labels(k)]

    def has_kinds(self, k: int) -> bool:
        """Whether the column says vertex or ray, in words or by the letters V and R."""
        cells = [cell.lower() for cell in self.shape.column(k)]
        repeat = len({*cells}) < len(cells) or self.headings[k].lower() in ("kind", "type")
        are_letters = {*cells} in ({"v"}, {"p"}) or ({*cells} == {"v", "r"} and repeat)
        return self.shape.relation is None and (are_letters or cells[0] in KINDS.keys() - {*"vpr"})

    def results(self, numbers: list[int]) -> list[int]:
        """What a spreadsheet has computed: totals before the relation, slacks after the bound."""
        if (relation := self.shape.relation) is None:
            return []
        before, after = [k for k in numbers if k < relation], [k for k in numbers if k > relation]
        if not after or not all(_SLACKS.search(self.headings[k]) for k in after[1:]):
            raise InputError("expected the coefficients, a relation, and one number")
        if len(before) < 2 or self.headings[relation:] == ["relation", "bound"]:
            return after[1:]
        return before[-1:] * self.has_totals(before, *after) + after[1:]

    def has_totals(self, columns: list[int], bound: int, *slacks: int) -> bool:
        """Whether the last column has the values of the left sides. A variable may be called
        'used' too, so more than such a heading must show it."""
        heading, cells = self.headings[last := columns[-1]], {*self.shape.column(last)}
        if _LEFT_SIDES.search(heading):
            return True
        is_named = bool(_TOTALS.search(heading))
        if cells != {"0"} and cells <= {"0", "1", "-1"}:
            self.doubtful += [last] * is_named
            return False
        if not heading or COORDINATE.match(heading) or len(columns) > _MOST_SUMMANDS:
            return bool(self.headings[columns[-2]]) and not heading
        rows = self.values(self.shape.sample, [*columns, bound])
        is_met = any(any(a) and total == b != 0 for *a, total, b in rows)
        are_sums = _are_sums([row[:-1] for row in rows] + self.values(self.goals, columns))
        is_total = is_named and bool(slacks or is_met or are_sums)
        self.doubtful += [last] * (not is_total and (is_named or are_sums))
        return is_total

    def values(self, lines: Collection[list[str]], columns: list[int]) -> list[list[fmpq]]:
        """The numbers in these columns, for each line that has them all."""
        table = [[cells[k] for k in columns] for cells in lines if columns[-1] < len(cells)]
        mark = decimal_mark(cell for row in table for cell in row)[0]
        number, rows = Cells(mark or ".", grouped=True), []
        for row in table:
            with suppress(InputError):  # it is refused later, with its line
                rows.append([number[cell] for cell in row])
        return rows

    def is_headed_as_labels(self, k: int) -> bool:
        heading = self.headings[k]
        return bool(
            self.header.line and (INDEX_HEADING.fullmatch(heading) or _REMARKS.fullmatch(heading))
        )

    def is_index(self, k: int, numbered: bool) -> bool:
        """Whether a column of numbers only names the rows: by its heading, its dots or the flag."""
        cells, numbers, relation = self.shape.column(k), self.shape.numbers, self.shape.relation
        if relation is not None and (k > relation or (k > numbers[0] and not self.headings[k])):
            return False
        if self.header.line and INDEX_HEADING.fullmatch(self.headings[k]) and len(numbers) > 1:
            leads = k == numbers[0] and not self.say_what_rows_are
            are_labels = are_distinct_integers(cells) or not all(map(is_numeric, cells))
            if leads or are_labels or not self.headings[k]:
                return True
        if k != numbers[0] or (self.header.line and self.say_what_rows_are):
            return False
        if counts(cells) and all(cell.endswith(".") for cell in cells):  # numpy would write 0. too
            numbered |= any(c.lstrip("-").isdecimal() for row in self.shape.sample for c in row)
        are_distinct = are_distinct_integers([cell.rstrip(".") for cell in cells])
        if numbered and not (are_distinct and len(numbers) > 1):
            raise InputError(f"column {k + 1} does not number the rows")
        return numbered

    def require_labels(self, k: int) -> None:
        """Refuses a column of numbers that we cannot read, such as 10k or sqrt(2)."""
        cells = self.shape.column(k)
        are_labels = any(map(_LABEL.match, cells)) and not all(map(VALUE.fullmatch, cells))
        are_labels &= not COORDINATE.match(self.headings[k])
        if not (are_labels or self.is_headed_as_labels(k) or counts(cells)):
            raise InputError(
                f"{quote(cells[0])} is not a number; "
                "if the column holds labels, give it the heading 'name'"
            )


def _are_sums(rows: list[list[fmpq]]) -> bool:
    """Whether the last number of each row is a.x for one x: zero, all ones, or by no accident."""
    if not any(row[-1] for row in rows) or all(sum(a) == total for *a, total in rows):
        return True
    return fmpq_mat([row[:-1] for row in rows]).rank() == fmpq_mat(rows).rank() < len(rows)
