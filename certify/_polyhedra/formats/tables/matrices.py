"""Reads matrices by their names, as pasted from Sage, MATLAB, numpy or Julia: A and b, or ieqs."""

import re

from ...._support.errors import InputError, quote
from ..problem import Problem
from ..python.python_input import Ends, from_inequalities, from_matrix, from_points
from ..reader import Reader
from .lists import without_wrappers

_NAME = r"(?<![\w.])(ieqs|eqns|vertices|rays|lines|[Ab](?:_?ub|_?eq)?|[lu]b|bounds|[Gh])"
_ASSIGNMENT = re.compile(rf"{_NAME} *+(?::?=|<-)(?=\s*+(?:[\w.]*+\(|\[)|\s*?\n\s*+[-0-9])")
_CHANGE = re.compile(
    rf"{_NAME}(?:\.(?:append|extend|insert|pop)"
    r"|(?: *+[\[(][^=\n]{0,99}+| *+[-+*/]?)=(?! *+[^\W\d]\w*+ *+[,)]))"
)
_POINT = re.compile(r"= *+\((?=[-0-9])")
_FLAT = re.compile(r"\b[AbGh] *+:?= *+\[([^\[\];\n]*+)\](?!')")
_ZEROS = re.compile(r"(?m)(?<=\blb) *+= *+(?:0|(?:np\.)?zeros\([\w, ]*+\))(?= *+(?:;|$))")
_PRINTED = re.compile(r"(?m)(?:\s*+(?:[-+0-9.e/]++[^\S\n]*+)++$)++")  # as MATLAB prints a matrix
_BRACKET = re.compile(r"[()\[\]]|\Z")
_AFTER = re.compile(r" *+(?P<transposed>'|\.T\b)?(?P<operator> *+[-+*/.@^\['])?")
_CALL = re.compile(r"(?:\w++\.)?\b(?:(?:as)?array|[mM]atrix|[vV]ector)\b|[QZ]{2},|dtype=[\w.]++")
_ROW = re.compile(r"[(\[]([^()\[\]]*+)[)\]]")
_BY_SAGE = re.compile(r"An (inequality|equation) \(([^()]*+)\) x ([-+]) (\S++) [>=]= 0")
_RELATION = re.compile(r"\bA *+[*@]? *+x *+\.?(<=|>=|=)=? *+b\b")
_IN_A_CALL = {r"(?:A_eq *=|\[\], *\[\],) *A\b": "=", r"-A, *(?:b_ub *= *)?-b\b": ">="}  # linprog
_SIGNS = re.compile(r"\bx *+\.?>= *+0(?![\w./])")
_IDLE = re.compile(
    r"\b(?:import|from) .*|\b(?:\w++ *+= *+)?Polyhedron|sage:|julia>|^>>+", re.MULTILINE
)
_COMPUTED = "is computed or changed; paste its numbers alone"


def has_matrices(text: str) -> bool:
    """Whether the text names matrices. Vertices alone are a table, and so are points that are
    called A and b: in parentheses, or as lists of the same length."""
    lengths = [len(cells.replace(",", " ").split()) for cells in _FLAT.findall(text)]
    if lengths[1:] and min(lengths) == max(lengths) > 1:
        text = _FLAT.sub("", text)
    names = " ".join(_ASSIGNMENT.findall(_POINT.sub("", text)))
    by_sage = re.search(r"ieqs|eqns", names) or _BY_SAGE.search(text)
    has_rays = re.search(r"rays|lines", names) and ("vertices" in names or "Polyhedron" in text)
    initials = set(re.findall(r"\b(?!bounds)\w", names))
    return bool(by_sage or has_rays or initials >= {"A", "b"} or initials >= {"G", "h"})


class MatricesReader(Reader):
    def parse(self) -> Problem:
        self.text = self.text.replace("\u2264", "<=").replace("\u2265", ">=")
        text, rest, at = _ZEROS.sub(" = [0]", without_wrappers(self.text)), "", 0
        self.found: dict[str, list[list[str]]] = {}
        for kind, a, sign, b in _BY_SAGE.findall(text):
            rows = self.found.setdefault("ieqs" if kind == "inequality" else "eqns", [])
            rows.append([sign + b, *a.replace(",", " ").split()])
        text = _BY_SAGE.sub("", text)
        while match := _ASSIGNMENT.search(text, at):
            self.line = text.count("\n", 0, match.start()) + 1
            rest += text[at : match.start()]
            at = self.read_matrix(re.sub(r"(?<=.)_?ub|_", "", match[1]), text, match.end())
        self.line, rest = 1, _IDLE.sub("", rest + text[at:])
        if change := _CHANGE.search(rest):
            raise InputError(f"{change[1]} {_COMPUTED}")
        rest, signs = _SIGNS.subn("", _RELATION.sub("", rest))
        by_sage = self.found.keys() & {"ieqs", "eqns", "vertices", "rays", "lines"}
        if re.search(r"<(?!-)|>", rest) or (by_sage and signs):
            raise InputError("the only relations beside A and b are 'A x <= b', >=, = and 'x >= 0'")
        if signs and self.found.keys() & {"lb", "bounds"}:
            raise InputError("there are two lower bounds; keep 'x >= 0' or the other")
        if "linprog" in self.text and re.search(r"scipy|A_ub|A_eq", self.text):
            signs += "bounds" not in self.text  # scipy's default is x >= 0
        problem = self.by_sage() if by_sage else self.a_and_b(is_nonnegative=signs > 0)
        others = [line.strip(" ,;()") for line in rest.split("\n") if re.search(r"\w", line)]
        for other in [*self.found, *others]:
            self.note(f"{quote(other)} is passed over")
        return problem

    def read_matrix(self, name: str, text: str, start: int) -> int:
        """Stores the matrix that begins at `start`, and returns where it ends."""
        depth, printed = 0, _PRINTED.match(text, start)
        for last in [printed] if printed else _BRACKET.finditer(text, start):
            depth += 1 if last[0] in ("(", "[") else -1
            if not depth:
                break
        value, after = _CALL.sub("", text[start : last.end()]), _AFTER.match(text, last.end())
        lines, outside = _ROW.findall(value) or [value], "" if printed else _ROW.sub("", value)
        if name in self.found or not after or after["operator"] or re.search(r"[-\w']", outside):
            raise InputError(f"{name} {_COMPUTED}")
        if len(lines) == 1:  # a semicolon or the end of a line ends a row
            lines = re.split(r"[;\n]", re.sub(r"\.\.\. *+\n|,\s++", " ", lines[0]))
        elif len(lines) > 1 and ("," not in outside and "[[" not in value.replace(" ", "")):
            raise InputError(f"{name} {_COMPUTED}")
        rows = [cells for line in lines if (cells := line.replace(",", " ").split())]
        by_columns = text[start : start + 99].lstrip().startswith(("matrix([[", "cvxopt."))
        by_columns &= bool(re.search(r"cvxopt|solvers\.", self.text))  # CVXOPT lists the columns
        if bool(after["transposed"]) != by_columns and len({*map(len, rows)}) == 1:
            rows = [list(column) for column in zip(*rows, strict=True)]
        self.found[name] = rows
        return after.end()

    def vector(self, name: str) -> list[str] | None:
        rows = self.found.pop(name, [])
        if len(rows) > 1 and any(len(row) > 1 for row in rows):
            raise InputError(f"{name} is no vector")
        return [cell for row in rows for cell in row] or None

    def by_sage(self) -> Problem:
        self.format, take = "a polyhedron of Sage", self.found.pop
        if self.found.keys() & {"ieqs", "eqns"}:
            return from_inequalities(take("ieqs", []), take("eqns", []), None)
        return from_points(take("vertices", []), take("rays", []), None, take("lines", []))

    def a_and_b(self, is_nonnegative: bool) -> Problem:
        """The system A x <= b; or G x <= h and A x = b, as in CVXOPT and qpsolvers."""
        found, stated = self.found, set(_RELATION.findall(self.text))
        stated |= {sign for call, sign in _IN_A_CALL.items() if re.search(call, self.text)}
        relation = stated.pop() if len(stated) == 1 else "=" if "G" in found else "<="
        left, right, left_eq, right_eq = "GhAb" if relation == "=" else ("A", "b", "Aeq", "beq")
        A, b = found.pop(left, None) or None, self.vector(right)
        A_eq, b_eq = found.pop(left_eq, None) or None, self.vector(right_eq)
        if relation == ">=" and A and b:
            *A, b = ([_negated(cell) for cell in row] for row in [*A, b])
        lower = self.vector("lb") or ("0" if is_nonnegative else None)
        pairs = None if lower or "ub" in found else found.pop("bounds", None)
        bounds = [[None if end == "None" else end for end in pair] for pair in pairs or ()]
        problem = from_matrix(A, b, A_eq, b_eq, bounds or Ends(lower, self.vector("ub")), None)
        self.format, free = "pasted matrices", "" if pairs or lower else ", and x may be negative"
        form = ("G x <= h and " if left == "G" and A else "") + f"A x {relation} b"
        form += " and x >= 0" * is_nonnegative
        self.note(f"this is read as {form}{free}", about=problem.given_labels.rows[:3])
        return problem


def _negated(number: str) -> str:
    return number[1:] if number[0] == "-" else "-" + number.lstrip("+")
