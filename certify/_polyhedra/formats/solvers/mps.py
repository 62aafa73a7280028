"""Reads MPS and QPS files. docs/reference/solver-formats.md says how solvers differ on them."""

import re
from collections.abc import Callable, Iterator

from flint import fmpq

from ...._support.errors import InputError, quote
from ...model.constraints import Constraints, Row, Terms
from ...model.linear import ZERO
from ...model.polynomial import Monomial, Polynomial
from ..names import MAX_NAME, as_label, listed, names_in_comment
from ..problem import Labels, Problem
from ..reader import Reader
from .for_solvers import LP_INFINITY
from .mps_bounds import ColumnBounds, finite, require_possible
from .mps_records import Records, count_rows, may_need_columns
from .mps_writer import NEGATED, mps_names

_INFINITY = re.compile(r"[+-]?inf(?:inity)?", re.IGNORECASE)
_SENSES = {"MIN": True, "MINIMIZE": True, "MINIMISE": True}
_SENSES |= {"MAX": False, "MAXIMIZE": False, "MAXIMISE": False}
_WITH_VALUE, _WITHOUT_VALUE = ("LO", "UP", "FX", "LI", "UI", "SC", "SI"), ("MI", "PL", "FR", "BV")


class MpsReader(Reader):
    format = "an MPS file"

    def parse(self) -> Problem:
        """In fixed format if the file keeps to it. Mostly that is the same as in free format,
        which is faster to read."""
        self.require_size(count_rows(self.text), 0, 0)
        failures = []
        for is_fixed in (True, False) if may_need_columns(self.text) else (False,):
            program = _Program(self, Records(self.text, is_fixed))
            try:
                problem = program.read()
            except InputError as error:
                failures.append((program.records.line, not is_fixed, str(error)))
                continue
            for text, line in program.records.notes.items():
                self.note(text, line)
            return problem
        line, _, cause = max(failures)  # of the reading that got further
        raise self.error(line, cause)


class _Program:
    """One attempt to read the file."""

    def __init__(self, reader: Reader, records: Records) -> None:
        self.reader, self.records, self.numbers = reader, records, reader.numbers
        self.minimize: bool | None = None
        self.goal: str | None = None  # the name of the objective's row
        self.named_goal: str | None = None  # by OBJNAME
        self.kinds: dict[str, str] = {}  # N, L, G or E, for each row
        self.terms: dict[str, Terms] = {}
        self.right_sides: dict[str, fmpq] = {}
        self.ranges: dict[str, fmpq] = {}
        self.columns: dict[str, int] = {}
        self.bounds = ColumnBounds(records)
        self.products: dict[Monomial, fmpq] = {}
        self.vectors: dict[str, str] = {}  # the name of the one vector in RHS, RANGES and BOUNDS
        self.nonzeros = 0

    def read(self) -> Problem:
        sections: dict[str, Callable[[], None]] = {
            "NAME": lambda: self.records.expect_heading("expected 'ROWS'"),
            "OBJSENSE": self.read_sense,
            "OBJNAME": self.read_goal,
            "ROWS": self.read_rows,
            "COLUMNS": self.read_columns,
            "RHS": lambda: self.read_vector("RHS", self.right_sides),
            "RANGES": lambda: self.read_vector("RANGES", self.ranges),
            "BOUNDS": self.read_bounds,
            "QUADOBJ": self.read_products,
            "QMATRIX": self.read_products,
            "QSECTION": self.read_products,
        }
        seen: set[str] = set()
        self.records.expect_heading("expected 'NAME' or 'ROWS'")
        while (heading := self.records.heading) != "ENDATA":
            if not heading:
                raise InputError("the file stops before 'ENDATA'")
            if heading in ("QCMATRIX", "CSECTION"):
                raise InputError(f"the constraints of {heading} give no polyhedron")
            if heading not in sections:
                raise InputError(f"the section {heading} is not supported")
            if heading in seen:
                raise InputError(f"this is a second section {heading}")
            seen.add(heading)
            sections[heading]()
        self.records.expect_heading(more := "there is more after 'ENDATA'; start a comment with *")
        if self.records.heading:
            raise InputError(more)
        return self.problem()

    def read_sense(self) -> None:
        line = self.records.line
        self.minimize = _SENSES.get(self.records.one_word("MAX or MIN").upper())
        if self.minimize is None:
            raise self.records.error(line, "expected MAX or MIN")

    def read_goal(self) -> None:
        self.named_goal = self.records.one_word("the name of a row")

    def read_rows(self) -> None:
        for words in self.records:
            kind, name, *comment = (*words, "$")
            kind = kind.upper()
            if kind not in ("N", "L", "G", "E") or not comment or comment[0][0] != "$":
                raise InputError("expected N, L, G or E, and the name of a row")
            if name[:1] in ("", "$"):
                raise InputError("the row has no name; a $ starts a comment")
            if name in self.kinds:
                raise InputError(f"there is already a row {quote(name)}")
            self.kinds[name], self.terms[name] = kind, {}
            if kind == "N" and self.goal is None:
                self.goal = name
            self.reader.require_size(len(self.kinds) - 1, 0, 0)

    def read_columns(self) -> None:
        """This loop meets every coefficient, so it does as little as it can."""
        terms, numbers = self.terms, self.numbers
        column, j, count, is_marked = None, 0, 0, False
        for words in self.records:
            if len(words) != 3 and not (len(words) == 5 and words[3] in terms):
                words = _pairs(words, "a column")
            if (row := terms.get(words[1])) is None:
                column, is_marked = None, self.marker(words, is_marked)
                continue
            if words[0] != column:
                column, j = words[0], self.add_column(words[0], count, is_marked)
            if j in row:
                raise _twice(words[0], words[1])
            row[j] = numbers[words[2]]
            count += 1
            if len(words) == 5:
                if (row := terms.get(words[3])) is None:
                    raise _no_row(words[3])
                if j in row:
                    raise _twice(words[0], words[3])
                row[j] = numbers[words[4]]
                count += 1
        self.nonzeros = count
        self.require_size()

    def marker(self, words: list[str], is_marked: bool) -> bool:
        """Whether the columns that follow are integer."""
        if words[1].upper() != "'MARKER'":
            raise _no_row(words[1])
        expected = "'INTEND'" if is_marked else "'INTORG'"
        if len(words) != 3 or words[2].upper() != expected:
            raise InputError(f"expected the marker {expected}; others are not supported")
        return not is_marked

    def add_column(self, name: str, nonzeros: int, is_marked: bool) -> int:
        if name in self.columns:
            raise InputError(
                f"the column {quote(name)} has had its lines, and solvers differ on a second "
                "group of them; put them together"
            )
        if not (0 < len(name) <= MAX_NAME and name.isprintable()) or "\ufffd" in name:
            raise InputError(f"{quote(name)} is not a name of 1 to {MAX_NAME} printable characters")
        if is_marked:
            self.relax(f"the marker 'INTORG' makes {quote(name)} an integer variable")
            self.bounds.marked[name] = self.records.line
        self.columns[name], self.nonzeros = len(self.columns), nonzeros
        self.require_size()
        return self.columns[name]

    def require_size(self) -> None:
        rows = len(self.kinds) - (self.goal is not None)
        self.reader.require_size(rows, len(self.columns), self.nonzeros + len(self.products))

    def relax(self, cause: str) -> None:
        if not self.reader.options.relax:
            raise InputError(f"{cause}, which is not supported; --relax reads the relaxation")
        self.records.note("integer variables are read as continuous: this is the linear relaxation")
        self.reader.format = "the linear relaxation of an MPS file"

    def require_one_vector(self, section: str, name: str) -> None:
        if (first := self.vectors.setdefault(section, name)) != name:
            raise InputError(
                f"{section} has two vectors, {quote(first)} and {quote(name)}, and solvers differ "
                "on which counts; keep one"
            )

    def read_vector(self, section: str, values: dict[str, fmpq]) -> None:
        for words in self.records:
            has_name = len(words) % 2 or len(words) > 4 or words[-1][:1] == "$"
            name, *pairs = _pairs(words if has_name else ["", *words], "a vector")
            self.require_one_vector(section, name)
            for row, word in zip(pairs[::2], pairs[1::2], strict=True):
                if row not in self.kinds:
                    raise _no_row(row)
                if row in values:
                    raise InputError(f"{section} has a second number for the row {quote(row)}")
                if self.kinds[row] != "N":
                    values[row] = self.limit(word)
                    if section == "RHS":
                        require_possible(self.kinds[row], values[row], row)
                    continue
                values[row] = self.numbers[word]
                if section == "RANGES":
                    self.records.note("a range on an N row means nothing, and is left out")
                elif row == self.goal and values[row]:
                    self.records.note(
                        f"the objective has the constant {-values[row]}, minus the right side of "
                        "its row, as in CPLEX and HiGHS; GLPK takes the other sign"
                    )

    def limit(self, word: str) -> fmpq:
        """A bound, a right side or a range. Infinity is LP_INFINITY."""
        if word[-1] not in "fFyY" or not _INFINITY.fullmatch(word):
            if abs(value := self.numbers[word]) < LP_INFINITY:
                return value
            self.records.note("a bound of 1e20 or more in size is read as infinite, as by HiGHS")
        return -LP_INFINITY if word[0] == "-" else LP_INFINITY

    def column(self, name: str) -> int:
        if name not in self.columns:
            raise InputError(f"there is no column {quote(name)} in COLUMNS")
        return self.columns[name]

    def read_bounds(self) -> None:
        for words in self.records:
            kind, *fields = _without_comment(words, 4)
            kind = kind.upper()
            if kind not in _WITH_VALUE and kind not in _WITHOUT_VALUE:
                raise InputError(
                    f"expected a type of bound, such as UP or FR, not {quote(words[0])}"
                )
            needed = 3 if kind in _WITH_VALUE else 2
            if len(fields) == needed - 1 and not self.records.is_fixed:
                fields.insert(0, "")
            if not needed <= len(fields) <= 3:
                number = " and a number" if kind in _WITH_VALUE else ""
                raise InputError(f"expected {kind}, the name of a vector, a column{number}")
            self.require_one_vector("BOUNDS", fields[0])
            self.column(fields[1])
            if kind in ("LI", "UI", "BV"):
                self.relax(f"{kind} makes {quote(fields[1])} an integer variable")
            self.bounds.add(kind, fields[1], self.limit(fields[2]) if fields[2:] else ZERO)

    def read_products(self) -> None:
        """The entries of Q in x'Qx/2: all of them in QMATRIX, and otherwise one of each pair."""
        section, rest = self.records.heading, self.records.rest
        if section == "QSECTION" and rest not in ("", self.goal):
            raise InputError("quadratic constraints give no polyhedron")
        if self.products:
            raise InputError("the objective has a quadratic part already")
        unpaired: dict[Monomial, int] = {}
        for i, j, value in self.entries():
            key = (i + 1, j + 1) if i < j else (j + 1, i + 1)
            if section == "QMATRIX" and unpaired.pop((j, i), 0):
                if value != self.products[key]:
                    raise InputError("QMATRIX must be symmetric, and this entry's mirror differs")
            elif key in self.products:
                raise InputError(
                    "this pair of columns has an entry already; "
                    "QUADOBJ lists one triangle of the matrix, and QMATRIX both"
                )
            else:
                self.products[key] = value / 2 if i == j else value
                if section == "QMATRIX" and i != j:
                    unpaired[i, j] = self.records.line
        for (i, j), line in unpaired.items():
            if self.products[min(i, j) + 1, max(i, j) + 1]:
                cause = "QMATRIX lists both triangles, and this entry has no mirror; see QUADOBJ"
                raise self.records.error(line, cause)

    def entries(self) -> Iterator[tuple[int, int, fmpq]]:
        for words in self.records:
            words = _pairs(words, "a column", "a column")
            for k in range(1, len(words), 2):
                yield self.column(words[0]), self.column(words[k]), self.numbers[words[k + 1]]
            self.require_size()

    def problem(self) -> Problem:
        if not self.columns:
            raise InputError("the file has no columns")
        if self.named_goal not in (None, self.goal):
            raise InputError(
                f"OBJNAME names {quote(str(self.named_goal))}, and solvers differ unless that is "
                "the first N row; move it there"
            )
        if unused := [row for row, kind in self.kinds.items() if kind == "N"][1:]:
            text = f"the objective is the first N row, and {listed(list(map(quote, unused)))}"
            self.records.note(f"{text} {'are' if unused[1:] else 'is'} left out", 0)
        labels = [row for row, kind in self.kinds.items() if kind != "N"]
        given = Constraints(list(map(self.row, labels)), list(map(self.bounds.of, self.columns)))
        objective, names = self.objective(), _as_words(list(self.columns))
        minimize = objective is not None and self.is_minimised()
        # Our own files say in comments what the format cannot.
        comments = self.records.comments
        if objective and self.minimize is None and NEGATED in comments:
            self.records.note("by its comment, the file maximises the negated objective", 0)
            objective, minimize = -objective, False
        if tuple(mps_names(original := names_in_comment(comments, "*"))) == names:
            names = original
        return Problem(given, names, Labels(list(map(as_label, labels))), objective, minimize)

    def row(self, name: str) -> Row:
        kind, terms, side = self.kinds[name], self.terms[name], self.right_sides.get(name, ZERO)
        if not all(terms.values()):
            terms = {j: a for j, a in terms.items() if a}
        width = self.ranges.get(name, ZERO if kind == "E" else LP_INFINITY)
        if finite(side) is None:
            if name in self.ranges:
                raise InputError(f"the row {quote(name)} has a range, and an infinite right side")
            return Row(terms, None, None)
        if kind == "L" or (kind == "E" and width < 0):
            return Row(terms, None if finite(width) is None else side - abs(width), side)
        return Row(terms, side, None if finite(width) is None else side + abs(width))

    def objective(self) -> Polynomial | None:
        terms = dict(self.products)
        if self.goal is not None:
            terms[0, 0] = -self.right_sides.get(self.goal, ZERO)
            terms.update(((0, j + 1), a) for j, a in self.terms[self.goal].items())
        return Polynomial(terms.items()) if any(terms.values()) else None

    def is_minimised(self) -> bool:
        if self.minimize is None and re.search(r"(?im)^\*SENSE: ?Max", self.records.comments):
            raise InputError(
                "the comment *SENSE says to maximise, but solvers skip it and minimise; "
                "add the line 'OBJSENSE MAX' or 'OBJSENSE MIN' before 'ROWS'",
            )
        return self.minimize is not False


def _pairs(words: list[str], owner: str, key: str = "a row") -> list[str]:
    """A name, and then one or two pairs of a name and a number."""
    words = _without_comment(_without_comment(words, 3), 5)
    if len(words) not in (3, 5):
        raise InputError(f"expected the name of {owner}, and once or twice {key} and a number")
    return words


def _without_comment(words: list[str], at: int) -> list[str]:
    return words[:at] if len(words) > at and words[at].startswith("$") else words


def _no_row(name: str) -> InputError:
    return InputError(f"there is no row {quote(name)} in ROWS")


def _twice(column: str, row: str) -> InputError:
    return InputError(f"the column {quote(column)} has a second number in the row {quote(row)}")


def _as_words(names: list[str]) -> tuple[str, ...]:
    """With _ for each space, and more of them at the end if the name is taken."""
    taken = set(names)
    for j, name in enumerate(names):
        if " " in name:
            names[j] = name.replace(" ", "_")
            while names[j] in taken:
                names[j] += "_"
            taken.add(names[j])
    return tuple(names)
