"""The syntax of Normaliz's input: matrices, vectors and constraints, in all their forms."""

import re
from collections.abc import Iterator

from flint import fmpq

from ...._support.errors import InputError, quote
from ...model.linear import ONE, ZERO, Vector
from ..entries import Entry, unit
from ..grammar import RELATION, RELATIONS, found
from ..limits import MAX_LINE
from ..numbers import DECIMAL, looks_numeric
from ..reader import Reader
from ..relations import System, difference
from ..size_limits import is_large

_TOKEN = re.compile(rf"/\*|\*/|[\[\];,]|{RELATION}|[<>=~]|(?:[^\s\[\];,<>=~/*]|/(?!\*)|\*(?!/))+")
_SYMBOL = re.compile(rf"x\[[0-9]{{1,9}}\]|{DECIMAL}|{RELATION}|\S")
_SPARSE = re.compile(r"([0-9]{1,9})(?:(?:\.\.|-)([0-9]{1,9}))?:([^:\s]+)")

# The columns of each type of matrix, beyond the dimension of the ambient space
_MATRICES = {
    **dict.fromkeys(("cone", "cone_and_lattice", "subspace", "inequalities", "equations"), 0),
    **dict.fromkeys(("extreme_rays", "support_hyperplanes", "maximal_subspace"), 0),
    **dict.fromkeys(("strict_inequalities", "generated_lattice"), 0),
    **dict.fromkeys(("vertices", "inhom_inequalities", "inhom_equations", "congruences"), 1),
    **dict.fromkeys(("polytope", "rees_algebra"), -1),
    "inhom_congruences": 2,
}
_VECTORS = ("grading", "dehomogenization", "signs", "strict_signs")
_SYNONYMS = {"integral_closure": "cone", "normalization": "cone_and_lattice"}
_SYNONYMS |= {"hyperplanes": "inequalities"}
_OLD_NUMBERS = {"0": "cone", "1": "cone_and_lattice", "2": "polytope", "3": "rees_algebra"}
_OLD_NUMBERS |= {"4": "inequalities", "5": "equations", "6": "congruences", "10": "lattice_ideal"}
_UNUSED = ("grading", "support_hyperplanes", "generated_lattice")
_PARAMETERS = {"expansion_degree", "nr_coeff_quasipol", "face_codim_bound", "decimal_digits"}
_PARAMETERS |= {"gb_degree_bound", "gb_min_degree", "block_size_hollow_tri", "autom_codim_bound"}
_PARAMETERS |= {"hilbert_basis_rec_cone"}
# Goals that differ from a type only in their capital, and what else than a number begins data
_GOALS = ("Equations", "Congruences", "Grading", "Dehomogenization")
_DATA = ("[", "transpose", "sparse", "unit_matrix", "unit_vector")
_STRICT = "as in Normaliz, a strict inequality a > b means a >= b + 1"
_NOT_CLOSED = "the set must be closed"
_LATTICE = "it is about lattice points, and we certify sets of real points"
_UNSUPPORTED = {
    "number_field": "only rational numbers are read",
    "projection_coordinates": "delete it for the set before the projection",
    **dict.fromkeys(("excluded_faces", "inhom_excluded_faces", "open_facets"), _NOT_CLOSED),
    **dict.fromkeys(("polynomial_equations", "polynomial_inequalities"), "they are not linear"),
    **dict.fromkeys(("congruences", "inhom_congruences", "lattice", "saturation"), _LATTICE),
    **dict.fromkeys(("offset", "rational_lattice", "rational_offset", "monoid"), _LATTICE),
    **dict.fromkeys(("lattice_ideal", "toric_ideal", "normal_toric_ideal"), _LATTICE),
}


class ItemReader(Reader):
    """Fills `items` by type. Signs and constraints become inequalities and equations."""

    items: dict[str, list[Entry]]

    def read_items(self) -> None:
        self.ignored: dict[str, None] = {}
        self.dimension = self.count = 0
        self.inhomogeneous = False
        self.stream = self.words()
        self.next, self.next_line = next(self.stream, ("", 1))
        self.old_syntax = self.next.isdecimal()
        if not self.old_syntax:
            while (word := self.take().lower()) != "amb_space":
                if not word or word in _MATRICES or word in _VECTORS:
                    raise InputError("a Normaliz file starts with amb_space")
                self.ignored["the title"] = None
            if not self.take_if("auto"):
                self.set_dimension(self.whole("the dimension"))
        while self.next:
            if self.next in (",", ";"):  # a spreadsheet fills each row with these
                self.take()
            elif self.old_syntax:
                self.old_item()
            else:
                self.item(self.take())
        if not self.dimension:
            raise InputError("with 'amb_space auto', a matrix must be written in [ ]")

    def words(self) -> Iterator[tuple[str, int]]:
        opened = 0
        for line in self.lines():
            number = self.line
            for word in _TOKEN.findall(line):
                if word == "/*" or opened:
                    opened = 0 if word == "*/" else opened or number
                else:
                    yield word, number
        if opened:
            raise self.error(opened, "the comment has no end")

    def take(self) -> str:
        word, line = self.next, self.next_line
        self.next, self.next_line = next(self.stream, ("", line))
        self.line = line
        return word

    def take_if(self, word: str) -> bool:
        return self.next.lower() == word and bool(self.take())

    def whole(self, what: str) -> int:
        self.skip_separators()
        if not re.fullmatch(r"[0-9]{1,100}", word := self.take()):
            raise InputError(f"expected {what}, found {found(word)}")
        return int(word)

    def number(self) -> fmpq:
        self.skip_separators()
        if not looks_numeric(word := self.take()):
            raise InputError(f"expected a further number, found {found(word)}")
        return self.numbers[word]

    def set_dimension(self, dimension: int) -> None:
        if dimension < 1:
            raise InputError("the dimension must be at least 1")
        self.require_size(0, dimension)
        if is_large(self.text):
            code = re.sub(r"(?s)/\*.*?(?:\*/|\Z)", "", self.text)
            self.require_size(_foreseen_rows(code), dimension)
        self.dimension = dimension

    def width(self, extra: int) -> int:
        if not self.dimension:
            raise InputError("with 'amb_space auto', the first matrix must be written in [ ]")
        return self.dimension + extra

    def announce(self, rows: int) -> None:
        self.count += rows
        self.require_size(self.count, self.dimension)

    def item(self, word: str) -> None:
        kind = _SYNONYMS.get(word.lower(), word.lower())
        if word in _GOALS and not (looks_numeric(self.next) or self.next.lower() in _DATA):
            self.ignored[word] = None
        elif kind in _MATRICES and (kind not in _UNSUPPORTED or self.next == "0"):
            self.add(kind, self.matrix(_MATRICES[kind]))
        elif kind in _UNSUPPORTED:
            raise InputError(f"{kind} is not supported: {_UNSUPPORTED[kind]}")
        elif kind in _VECTORS:
            self.add(kind, [(self.vector(), self.line)])
        elif kind in ("constraints", "hom_constraints"):
            self.constraint_list(homogeneous=kind == "hom_constraints")
        elif kind == "nonnegative":
            self.add("signs", [((ONE,) * self.width(0), self.line)])
        elif kind in _PARAMETERS:
            while looks_numeric(self.next):
                self.take()
            self.ignored[kind] = None
        elif kind == "polynomial":
            self.until_semicolon()
            self.ignored[kind] = None
        elif re.fullmatch(r"[A-Z][A-Za-z0-9]+|(?i:total_degree|convert_equations)", word):
            self.ignored[word[:40]] = None  # goals and options are the words with a capital
        elif looks_numeric(word):
            raise InputError(f"found {quote(word)} after the announced rows; is their count right?")
        else:
            raise InputError(f"{quote(word)} is no type of Normaliz that we know")

    def old_item(self) -> None:
        """Rows, columns, entries, and only then the type."""
        height, width = self.whole("the number of rows"), self.whole("the number of columns")
        self.require_size(self.count + height, max(width - 2, 0))
        rows = [self.row(width) for _ in range(height)]
        word = self.take().lower()
        kind = _OLD_NUMBERS.get(word) or _SYNONYMS.get(word, word)
        if kind in _UNSUPPORTED and (rows or kind not in _MATRICES):
            raise InputError(f"{kind} is not supported: {_UNSUPPORTED[kind]}")
        if kind not in _MATRICES and not (kind in _VECTORS and height == 1):
            raise InputError(f"expected the type of the matrix, found {found(word)}")
        self.require_width(width, _MATRICES.get(kind, 0))
        self.announce(height)
        self.add(kind, rows)

    def require_width(self, width: int, extra: int) -> None:
        if not self.dimension:
            self.set_dimension(width - extra)
        if width != self.dimension + extra:
            raise InputError(f"expected {self.dimension + extra} columns, and found {width}")

    def add(self, kind: str, rows: list[tuple[Vector, int]]) -> None:
        if kind in _UNSUPPORTED:  # with no rows
            return
        if kind in _UNUSED:
            self.ignored[kind] = None
        if kind == "cone_and_lattice":
            self.ignored["the lattice of cone_and_lattice"] = None
        if kind.endswith("signs"):
            [(signs, line)] = rows
            if any(sign not in (ZERO, ONE, -ONE) for sign in signs):
                raise InputError("a sign is -1, 0 or 1")
            rows = [(unit(j, len(signs), sign), line) for j, sign in enumerate(signs) if sign]
            self.announce(len(rows))
            kind = kind.replace("signs", "inequalities")
            if not rows:
                return
        if kind == "strict_inequalities":
            self.note_here(_STRICT)
            if any(a.q != 1 for row, _ in rows for a in row):
                raise InputError("strict_inequalities takes whole numbers only")
            kind, rows = "inhom_inequalities", [((*row, -ONE), line) for row, line in rows]
        self.inhomogeneous |= kind.startswith("inhom") or kind == "vertices"
        shared = len({line for _, line in rows}) < len(rows)
        self.items[kind] += (
            Entry(row, f"line {line}" + f", row {i}" * shared, line)
            for i, (row, line) in enumerate(rows, 1)
        )

    def row(self, width: int, sparse: bool = False) -> tuple[Vector, int]:
        line = self.next_line
        return self.sparse(width) if sparse else tuple(self.number() for _ in range(width)), line

    def matrix(self, extra: int) -> list[tuple[Vector, int]]:
        if self.take_if("unit_matrix"):
            self.announce(width := self.width(extra))
            return [(unit(j, width), self.line) for j in range(width)]
        transposed = self.take_if("transpose")
        if self.take_if("["):
            rows = self.formatted_matrix(extra, transposed)
        else:
            self.announce(count := self.whole("the number of rows"))
            height, width = (self.width(extra), count) if transposed else (count, self.width(extra))
            sparse = self.take_if("sparse")
            rows = [self.row(width, sparse) for _ in range(height)]
        if not transposed:
            return rows
        return [(column, rows[0][1]) for column in zip(*(row for row, _ in rows), strict=True)]

    def skip_separators(self) -> None:
        while self.next in (",", ";"):
            self.take()

    def closes(self) -> bool:
        self.skip_separators()
        return self.take_if("]")

    def formatted_matrix(self, extra: int, transposed: bool) -> list[tuple[Vector, int]]:
        rows: list[tuple[Vector, int]] = []
        while not self.closes():
            line = self.next_line
            if (word := self.take()) != "[":
                raise InputError(f"expected a row in [ ], found {found(word)}")
            row = self.formatted()
            rows.append((row, line))
            if not transposed:
                self.require_width(len(row), extra)
                self.announce(1)
            elif len(row) == len(rows[0][0]):
                self.require_size(len(row), len(rows) - 1)
            else:
                raise InputError("the rows of the matrix differ in length")
        if transposed and rows:
            self.require_width(len(rows), extra)
            self.announce(len(rows[0][0]))
        return rows

    def formatted(self) -> Vector:
        values: list[fmpq] = []
        while not self.closes():
            values.append(self.number())
            self.require_size(len(values), 0)
        return tuple(values)

    def vector(self) -> Vector:
        if self.take_if("["):
            vector = self.formatted()
            self.require_width(len(vector), 0)
            return vector
        width = self.width(0)
        if not self.take_if("unit_vector"):
            return self.row(width, self.take_if("sparse"))[0]
        if not 1 <= (j := self.whole("a coordinate")) <= width:
            raise InputError(f"there is no coordinate {j}")
        return unit(j - 1, width)

    def until_semicolon(self) -> list[str]:
        words, start = list[str](), self.next_line
        while not self.take_if(";"):
            if not self.next or len(words) > MAX_LINE:
                raise self.error(start, "expected ; at the end of this")
            words.append(self.take())
        return words

    def sparse(self, width: int) -> Vector:
        values = [ZERO] * width
        for entry in re.sub(r" ?(:|\.\.) ?", r"\1", " ".join(self.until_semicolon())).split():
            if not (match := _SPARSE.fullmatch(entry)):
                raise InputError(f"expected an entry such as 3:-1, found {quote(entry)}")
            first, last = int(match[1]), int(match[2] or match[1])
            if not 1 <= first <= last <= width:
                raise InputError(f"{quote(entry)} is not within the columns 1 to {width}")
            value = self.numbers[match[3]]
            self.numbers.charge(max(value.height_bits() - 16, 0) * (last - first))
            values[first - 1 : last] = [value] * (last - first + 1)
        return tuple(values)

    def constraint_list(self, homogeneous: bool) -> None:
        self.announce(count := self.whole("the number of constraints"))
        n, symbolic = self.width(-homogeneous), self.take_if("symbolic")
        system = System(self, _refuse_name)
        system.update({f"x[{j}]": (0, j) for j in range(1, n + 1)})
        for _ in range(count):
            line = self.next_line
            left, relation, right = self.symbolic(system, n) if symbolic else self.tabular(n)
            if relation in ("<", ">"):
                if homogeneous:
                    raise InputError("hom_constraints cannot be strict")
                self.note_here(_STRICT)
                right += 1 if relation == ">" else -1
            row = self.numbers.divided((*left, -right), -ONE if "<" in relation else ONE)
            kind = "equations" if relation == "=" else "inequalities"
            if homogeneous or (not right and relation not in ("<", ">")):
                self.add(kind, [(row[: self.dimension], line)])
            else:
                self.add(f"inhom_{kind}", [(row, line)])

    def tabular(self, n: int) -> tuple[Vector, str, fmpq]:
        left, relation = self.row(n)[0], self.take()
        _refuse_congruence([relation])
        if relation not in RELATIONS:
            raise InputError(f"expected <=, >= or = after {n} numbers, found {found(relation)}")
        right = self.number()
        self.take_if(";")
        return left, RELATIONS[relation], right

    def symbolic(self, system: System, n: int) -> tuple[Vector, str, fmpq]:
        text = re.sub(r"x \[ (\S+) \]", r"x[\1]", " ".join(self.until_semicolon()))
        _refuse_congruence(tokens := _SYMBOL.findall(text))
        (left, relation, right), *more = system.chain(tokens)
        if more or isinstance(left, int) or isinstance(right, int):
            raise InputError("expected one relation between two linear expressions")
        constant, *row = difference(left, right, n)
        return tuple(row), relation, -constant


def _foreseen_rows(code: str) -> int:
    """A quick count of the rows that types announce, and of those in [ ]."""
    announced = re.findall(r"\n *+([a-z_]++)\s++([0-9]{1,100})\b", "\n" + code)
    rows = sum(int(count) for kind, count in announced if kind in _MATRICES or "constr" in kind)
    if "[" in code and "transpose" not in code:
        rows += code.count("[") - code.count("x[") - code.count("x [")
        outermost = re.findall(r"\[(?<![\[\],;x]\[)(?<![\[\],;x]\s\[)", code)
        rows -= len(outermost)
    return rows


def _refuse_name(word: str) -> None:
    raise InputError(f"{quote(word)} is none of the variables x[1], x[2], ... of this space")


def _refuse_congruence(tokens: list[str]) -> None:
    if "~" in tokens:
        raise InputError(f"congruences are not supported: {_LATTICE}")
