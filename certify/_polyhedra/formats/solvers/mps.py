"""Reads MPS and QPS files. docs/reference/solver-formats.md says how solvers differ on them."""

import re
from collections.abc import Callable, Iterator

from flint import fmpq

from ...._support.errors import InputError, quote
from ...model.constraints import Bounds, Constraints, Row, Terms
from ...model.linear import ONE, ZERO
from ...model.polynomial import Monomial, Polynomial
from ..names import MAX_NAME, as_label, names_in_comment, names_text
from ..problem import Labels, Problem
from .mps_records import MpsRecords
from .mps_writer import CONSTANT_COLUMN, NEGATED, mps_names
from .solver_reader import Limit, finite

_INFINITY = re.compile(r"[+-]?inf(?:inity)?", re.IGNORECASE)
_SENSES = {"MIN": True, "MINIMIZE": True, "MINIMISE": True}
_SENSES |= {"MAX": False, "MAXIMIZE": False, "MAXIMISE": False}
_RELATIONS = {"LO": ">=", "LI": ">=", "UP": "<=", "UI": "<=", "FX": "="}
_FIXED_BOUNDS: dict[str, dict[str, Limit]] = {"MI": {">=": -1}, "PL": {"<=": 1}}
_FIXED_BOUNDS |= {"FR": {">=": -1, "<=": 1}, "BV": {">=": ZERO, "<=": ONE}}
_NOT_NEGATIVE = Bounds(ZERO, None)


class MpsReader(MpsRecords):
    format = "an MPS file"
    on_second_bound = ", as in SCIP and lp_solve; Gurobi and HiGHS keep the first"

    def parse_as(self, dialect: str) -> Problem:
        self.rewind(dialect)
        self.minimize: bool | None = None
        self.goal: str | None = None  # the name of the objective's row
        self.kinds: dict[str, str] = {}  # N, L, G or E, for each row
        self.terms: dict[str, Terms] = {}
        self.right_sides: dict[str, Limit] = {}
        self.ranges: dict[str, Limit] = {}
        self.columns: dict[str, int] = {}
        self.marked: dict[str, int] = {}  # the line of each column between integer markers
        self.products: dict[Monomial, fmpq] = {}
        self.vectors: dict[str, str] = {}  # the name of the first vector in RHS, RANGES and BOUNDS
        self.nonzeros = 0
        self.read_sections()
        return self.problem()

    def read_sections(self) -> None:
        sections: dict[str, Callable[[], None]] = {
            "NAME": lambda: self.expect_heading("expected 'ROWS'"),
            "OBJSENSE": self.read_sense,
            "OBJNAME": self.read_goal,
            "ROWS": self.read_rows,
            "LAZYCONS": self.read_rows,
            "COLUMNS": self.read_columns,
            "RHS": lambda: self.read_vector("RHS", self.right_sides),
            "RANGES": lambda: self.read_vector("RANGES", self.ranges),
            "BOUNDS": self.read_bounds,
            "QUADOBJ": self.read_products,
            "QMATRIX": self.read_products,
            "QSECTION": self.read_products,
        }
        seen: set[str] = set()
        self.expect_heading("expected 'NAME' or 'ROWS'")
        while (heading := self.heading) != "ENDATA":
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
        for _ in self:
            self.note_here("what follows 'ENDATA' is ignored, as by solvers")
        if self.heading:
            raise InputError("there are more sections after 'ENDATA'")

    def read_sense(self) -> None:
        line = self.line
        if self.rest.upper().startswith("MAX"):
            self.note_here("CPLEX and lp_solve would minimise, unless MAX is on a line of its own")
        self.minimize = _SENSES.get(self.one_word("MAX or MIN").upper())
        if self.minimize is None:
            raise self.error(line, "expected MAX or MIN")

    def read_goal(self) -> None:
        self.goal = self.one_word("the name of a row")

    def read_rows(self) -> None:
        for words in self:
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
            self.require_size(len(self.kinds) - 1, 0, 0)

    def read_columns(self) -> None:
        """This loop meets every coefficient, so it does as little as it can."""
        terms, numbers = self.terms, self.numbers
        column, j, count, is_marked = None, 0, 0, False
        for words in self:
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
        self.require_room()

    def marker(self, words: list[str], is_marked: bool) -> bool:
        """Reads a marker, and tells whether the columns that follow are integer."""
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
            self.marked[name] = self.line
        self.columns[name], self.nonzeros = len(self.columns), nonzeros
        self.require_room()
        return self.columns[name]

    def require_room(self) -> None:
        rows = len(self.kinds) - (self.goal is not None)
        self.require_size(rows, len(self.columns), self.nonzeros + len(self.products))

    def is_first_vector(self, section: str, name: str) -> bool:
        if (first := self.vectors.setdefault(section, name)) != name:
            self.note_here(
                f"only the first vector of {section} counts, {quote(first)}, as in CPLEX and "
                "SCIP; other solvers read them all"
            )
        return first == name

    def read_vector(self, section: str, values: dict[str, Limit]) -> None:
        for words in self:
            has_name = len(words) % 2 or len(words) > 4 or words[-1][:1] == "$"
            name, *pairs = _pairs(words if has_name else ["", *words], "a vector")
            if not self.is_first_vector(section, name):
                continue
            for row, word in zip(pairs[::2], pairs[1::2], strict=True):
                if row not in self.kinds:
                    raise _no_row(row)
                if row in values:
                    raise InputError(f"{section} has a second number for the row {quote(row)}")
                kind = self.kinds[row]
                values[row] = value = self.numbers[word] if kind == "N" else self.side(word)
                if section == "RHS" and row == self.goal:
                    self.constant_line = self.line
                if section == "RANGES" and kind == "N":
                    self.note_here("a range on an N row means nothing, and is left out")
                if section == "RHS" and isinstance(value, int) and kind != "GL"[value > 0]:
                    raise InputError(f"this would make {quote(row)} infinite")

    def side(self, word: str) -> Limit:
        """A bound, a right side or a range."""
        if word[-1] in "fFyY" and _INFINITY.fullmatch(word):
            return -1 if word[0] == "-" else 1
        return self.limit(self.numbers[word])

    def column(self, name: str) -> int:
        if name not in self.columns:
            raise InputError(f"there is no column {quote(name)} in COLUMNS")
        return self.columns[name]

    def read_bounds(self) -> None:
        for words in self:
            kind, *fields = _without_comment(words, 4)
            kind = kind.upper()
            if kind in ("SC", "SI"):
                raise InputError(f"{kind} makes a variable semi-continuous, which is not supported")
            if kind not in _RELATIONS and kind not in _FIXED_BOUNDS:
                raise InputError(f"expected a type of bound, such as UP, not {quote(words[0])}")
            needed = 3 if kind in _RELATIONS else 2
            if len(fields) == needed - 1 and not self.is_fixed:
                fields.insert(0, "")
            if not needed <= len(fields) <= 3:
                number = " and a number" if kind in _RELATIONS else ""
                raise InputError(f"expected {kind}, the name of a vector, a column{number}")
            self.column(fields[1])
            if self.is_first_vector("BOUNDS", fields[0]):
                self.add_bound(kind, *fields[1:])

    def add_bound(self, kind: str, name: str, word: str = "0") -> None:
        value = self.side(word)
        if kind in ("LI", "UI", "BV"):
            self.relax(f"{kind} makes {quote(name)} an integer variable")
            self.marked.pop(name, None)
            if isinstance(value, fmpq) and value.q != 1:
                self.note_here(f"{kind} keeps its fraction, as in CPLEX; Gurobi and GLPK round it")
        for relation, limit in (_FIXED_BOUNDS.get(kind) or {_RELATIONS[kind]: value}).items():
            self.set_bound(name, relation, limit)

    def bounds(self, name: str) -> Bounds:
        if name not in self.lower and name not in self.upper:
            if name not in self.marked:
                return _NOT_NEGATIVE
            remark = "an integer variable without bounds lies between 0 and 1, except in lp_solve"
            self.note(remark, self.marked[name])
            return Bounds(ZERO, ONE)
        lower, lower_line = self.lower.get(name, (ZERO, 0))
        upper, upper_line = self.upper.get(name, (None, 0))
        if name in self.marked and not upper_line:
            remark = "an integer variable with only a lower bound has no upper one; GLPK keeps 1"
            self.note(remark, lower_line)
        if not lower_line and upper is not None and upper < 0:
            remark = "a negative upper bound removes the default lower bound 0, as in CPLEX and "
            self.note(remark + "Gurobi; HiGHS, SCIP and GLPK keep it", upper_line)
            lower = None
        return Bounds(lower, upper)

    def read_products(self) -> None:
        """Reads the entries of Q in x'Qx/2: all in QMATRIX, and otherwise one of each pair."""
        section, rest = self.heading, self.rest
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
                    unpaired[i, j] = self.line
        for (i, j), line in unpaired.items():
            if self.products[min(i, j) + 1, max(i, j) + 1]:
                cause = "QMATRIX lists both triangles, and this entry has no mirror; see QUADOBJ"
                raise self.error(line, cause)

    def entries(self) -> Iterator[tuple[int, int, fmpq]]:
        for words in self:
            words = _pairs(words, "a column", "a column")
            for k in range(1, len(words), 2):
                yield self.column(words[0]), self.column(words[k]), self.numbers[words[k + 1]]
            self.require_room()

    def problem(self) -> Problem:
        if not self.columns:
            raise InputError("the file has no columns")
        free_rows = [row for row, kind in self.kinds.items() if kind == "N"]
        if self.goal not in (None, *free_rows):
            raise InputError(f"OBJNAME names {quote(str(self.goal))}, which is no N row")
        if unused := [quote(row) for row in free_rows if row != self.goal]:
            is_first = self.goal == free_rows[0]
            which = "the first N row" if is_first else "that of OBJNAME, unlike in Gurobi and HiGHS"
            left_out = f"{names_text(unused)} {'are' if unused[1:] else 'is'} left out"
            self.note(f"the objective is {which}, and {left_out}")
        objective, minimize = self.objective()
        labels = [row for row, kind in self.kinds.items() if kind != "N"]
        given = Constraints(list(map(self.row, labels)), list(map(self.bounds, self.columns)))
        names = _as_words(list(self.columns))
        if tuple(mps_names(original := names_in_comment(self.comments, "*"))) == names:
            names = original
        return Problem(given, names, Labels(list(map(as_label, labels))), objective, minimize)

    def row(self, name: str) -> Row:
        kind, terms, side = self.kinds[name], self.terms[name], self.right_sides.get(name, ZERO)
        if not all(terms.values()):
            terms = {j: a for j, a in terms.items() if a}
        width = self.ranges.get(name, ZERO if kind == "E" else 1)
        if isinstance(side, int):
            if name in self.ranges:
                raise InputError(f"the row {quote(name)} has a range, and an infinite right side")
            return Row(terms, None, None)
        size = None if isinstance(width, int) else abs(width)
        if kind == "L" or (kind == "E" and width < 0):
            return Row(terms, None if size is None else side - size, side)
        return Row(terms, side, None if size is None else side + size)

    def objective(self) -> tuple[Polynomial | None, bool]:
        """The function, and whether it is minimised. Writers say in comments what MPS cannot."""
        terms = {(0, j + 1): a for j, a in self.terms.get(self.goal or "", {}).items()}
        constant, last = self.constant(), [*self.columns][-1]
        if CONSTANT_COLUMN in self.comments and self.is_constant_column(last):
            constant += terms.pop((0, self.columns.pop(last) + 1), ZERO)
        terms = self.products | {(0, 0): constant} | terms
        if not any(terms.values()):
            return None, False
        f = Polynomial(terms.items())
        if self.minimize is None and NEGATED in self.comments:
            self.note("by its comment, the file maximises the negated objective")
            return -f, False
        if self.minimize is None and re.search(r"(?im)^\*SENSE: ?Max", self.comments):
            self.note(
                "the objective is maximised, as PuLP's comment *SENSE says; solvers minimise it, "
                "unless the two lines 'OBJSENSE' and '    MAX' stand before 'ROWS'"
            )
            return f, False
        return f, self.minimize is not False

    def is_constant_column(self, name: str) -> bool:
        j = self.columns[name]
        uses = [row for row, terms in self.terms.items() if j in terms]
        is_linear = all(j + 1 not in pair for pair in self.products)
        return j > 0 and uses == [self.goal] and is_linear and self.bounds(name) == (ONE, ONE)

    def constant(self) -> fmpq:
        if not (side := finite(self.right_sides.get(self.goal or "", ZERO))):
            return ZERO
        by_lp_solve = "creator='lp_solve" in self.comments and self.minimize is not False
        if by_lp_solve or re.match(r"\* Problem:.*\n\* Class:", self.comments):
            how = "the right side of its row, as in GLPK and lp_solve, one of which wrote the file"
        else:
            side = -side
            how = "minus the right side of its row; GLPK and lp_solve take the other sign"
        self.note(f"the objective has the constant {side}, {how}", self.constant_line)
        return side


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
    """The names with _ for each space, and more of them at the end if a name is taken."""
    taken = set(names)
    for j, name in enumerate(names):
        if " " in name:
            names[j] = name.replace(" ", "_")
            while names[j] in taken:
                names[j] += "_"
            taken.add(names[j])
    return tuple(names)
