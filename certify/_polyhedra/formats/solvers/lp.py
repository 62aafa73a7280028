"""Reads CPLEX's LP format, as CPLEX, Gurobi, GLPK, HiGHS and SCIP write it."""

import re
from dataclasses import replace

from ...._support.errors import InputError, quote
from ...model.constraints import Bounds, sides
from ...model.linear import ONE, ZERO
from ..grammar import CONSTANT, RELATION, RELATIONS, found, is_number, is_word
from ..limits import MAX_LINE
from ..names import as_label, listed, names_in_comment, natural_order
from ..numbers import DECIMAL
from ..problem import Problem
from ..reader import Reader
from ..relations import INFINITY, Side, System, is_constant, require_closed
from ..size_limits import foresee_relations, is_large
from .for_solvers import LP_INFINITY
from .lp_writer import lp_names

_IN_NAME = r"""[\w!"#$%&()/,.;?@`'{}|~]"""
_NAME = rf"(?![0-9./,;]){_IN_NAME}+(?:\[[^\s\[\]]*\]{_IN_NAME}*)*"
_TOKEN = re.compile(rf"{DECIMAL}|{_NAME}|->|{RELATION}|\S")
_SECTIONS = {
    "objective": r"max(?:imi[sz]e|imum)?|min(?:imi[sz]e|imum)?",
    "constraints": r"subject\s+to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints",
    "bounds": r"bounds?",
    "other": r"general\s+constraints|user\s+cuts|semi-continuous|semis?|sos[12]?|pwl(?:obj)?",
    "integers": r"generals?|gen|integers?|int|binary|binaries|bin",
    "end": r"end",
}
_SECTION = re.compile(
    r"\s*(?:"
    + "|".join(f"(?P<{key}>{words})" for key, words in _SECTIONS.items())
    + r")(?![^\s:])",
    re.IGNORECASE,
)
_LABEL = re.compile(r"\s*([^\s:<>=]+)\s*:")
_COMMENT = r"\\[^\n]*"
_SIGNS = ("+", "-")
_ONE_NUMBER = (
    "in the LP format, the right side of a constraint is one number, "
    "and a range such as 1 <= x + y <= 4 stands on one line"
)


class LpReader(Reader):
    format = "an LP file"

    def parse(self) -> Problem:
        names = names_in_comment(self.text, "\\")
        self.text = re.sub(
            r"(?m)^\\\*(?![^\n]*\*\\)[^\\]*\*\\", lambda m: "\n" * m[0].count("\n"), self.text
        )
        self.system = System(self, self.require_name)
        if is_large(self.text):
            self.require_room(re.sub(_COMMENT, "", self.text))
        self.section = self.heading = self.label = ""
        self.pending: list[str] = []  # the tokens of an objective or a constraint so far
        self.start, self.minimize = 1, False
        self.lower: dict[str, tuple[Side, int]] = {}
        self.upper: dict[str, tuple[Side, int]] = {}
        self.first_line: dict[str, int] = {}
        self.binary: dict[str, int] = {}
        self.noted: set[str] = set()

        for line in self.lines():
            self.read_line(line.partition("\\")[0])
        if self.section != "end":
            raise InputError(
                "the file stops before 'End'; add that to an LP file, where variables are >= 0 by "
                "default, or delete the headings and write plain relations"
            )
        self.require_distinct_names()
        self.restrict_binaries()
        return self.problem(names)

    def require_room(self, code: str) -> None:
        constraints, *bounds = re.split(r"(?i)\n *+bounds?[ :]*\n", code, maxsplit=1)
        free = len(re.findall(r"(?i)free|- ?inf|-[0-9.]+e|-[0-9]{20}", "".join(bounds)))
        self.system.foreseen = foresee_relations(self, constraints, free)

    def require_name(self, word: str) -> None:
        if word == "->":
            raise InputError("indicator constraints are not supported")
        if not (re.fullmatch(_NAME, word) and word.isprintable()):
            raise InputError(f"{quote(word)} cannot be read here")
        if word.count("(") != word.count(")"):
            raise InputError(f"{quote(word)}: the LP format has no parentheses; multiply them out")
        self.first_line[word] = self.line

    def note_once(self, text: str) -> None:
        if text not in self.noted:
            self.noted.add(text)
            self.note(text, self.line)

    def read_line(self, line: str) -> None:
        if (match := _SECTION.match(line)) and self.starts_section(match):
            self.finish()
            self.section, self.heading = str(match.lastgroup), match[0].strip()
            if self.section == "objective":
                self.minimize, self.start = self.heading.lower().startswith("min"), self.line
            line = line[match.end() :].lstrip().removeprefix(":")
        if not line.strip():
            return
        if self.section == "objective":
            self.objective_line(line)
        elif self.section == "constraints":
            self.constraint_line(line)
        elif self.section == "bounds":
            self.bound_line(_TOKEN.findall(line))
        elif self.section == "integers":
            self.integer_line(_TOKEN.findall(line))
        elif self.section == "other":
            raise InputError(f"the section {quote(self.heading)} is not supported")
        elif self.section == "end":
            raise InputError("there is more after 'End'; start a comment with \\")
        else:
            raise InputError("expected 'Maximize' or 'Minimize'")
        if len(self.pending) > MAX_LINE:
            raise self.error(self.start, f"this is past the limit of {MAX_LINE} words")

    def starts_section(self, match: re.Match[str]) -> bool:
        """A variable or a label may have the name of a section."""
        rest = match.string[match.end() :].strip()
        if match.lastgroup == "objective" or not self.section:
            return not self.section
        if self.pending and (
            self.pending[-1] in (*_SIGNS, "*", "[") or self.section != "objective"
        ):
            return not rest and match[0].strip().lower() in ("end", "bounds")
        if match.lastgroup == "constraints" and self.section == "objective":
            return True
        return rest in ("", ":") or not (rest[0] in "+-*^<>=:" or rest.lower() == "free")

    def finish(self) -> None:
        here, self.line = self.line, self.start
        if self.section == "objective":
            self.set_objective(self.pending)
        elif self.pending or self.label:
            raise InputError("the constraint stops before its relation and its right side")
        self.line, self.pending, self.label = here, [], ""

    def objective_line(self, line: str) -> None:
        if not self.pending:
            self.start = self.line
            if label := _LABEL.match(line):
                line = line[label.end() :]
        tokens = _TOKEN.findall(line)
        if ":" in tokens or RELATIONS.keys() & tokens:
            raise InputError("expected one objective, and then 'Subject To'")
        self.require_terms(tokens)
        self.pending += tokens

    def set_objective(self, tokens: list[str]) -> None:
        for at, token in enumerate(tokens):
            if token == "]" and tokens[at + 1 : at + 3] not in (["/", "2"], ["/", "2.0"]):
                raise InputError("the quadratic part of an objective is written [ ... ] / 2")
        if tokens:
            self.system.set_objective(tokens, self.minimize)
            if not any((self.system.objective or {}).values()):
                self.system.objective, self.system.minimize = None, False

    def require_terms(self, tokens: list[str]) -> None:
        """In this format, two names in a row are no product."""
        before = self.pending[-1] if self.pending else ""
        for token in tokens:
            if is_word(before) and is_word(token) and "->" not in (before, token):
                raise InputError(f"expected + or - between {quote(before)} and {quote(token)}")
            before = token

    def constraint_line(self, line: str) -> None:
        several = line.count(":") > bool(_LABEL.match(line))
        for part in re.split(r"\s(?=[^\s:<>=]+\s*:)", line) if several else [line]:
            if not self.pending and not self.label:
                self.start = self.line
                if label := _LABEL.match(part):
                    self.label, part = as_label(label[1]), part[label.end() :]
            tokens = _TOKEN.findall(part)
            if ":" in tokens:
                self.finish()
                raise InputError("each constraint must begin on a new line")
            if "->" in tokens:
                raise InputError("indicator constraints are not supported")
            if "[" in tokens:
                raise InputError("quadratic constraints give no polyhedron")
            self.pending += tokens
            if self.is_complete():
                self.add_constraint(on_one_line=len(tokens) == len(self.pending))

    def is_complete(self) -> bool:
        """Whether the constraint so far ends with a relation and a number."""
        *_, before, sign, last = ["", "", "", *self.pending[-3:]]
        relation = before if sign in _SIGNS else sign
        return relation in RELATIONS and (is_number(last) or last.lower() in INFINITY)

    def add_constraint(self, on_one_line: bool) -> None:
        self.line, here = self.start, self.line
        links = self.system.chain(self.pending)
        if len(links) > 2 or (len(links) == 2 and not (on_one_line and is_constant(links[0][0]))):
            raise InputError(_ONE_NUMBER)
        links = [
            (self.limit(left) if len(links) == 2 else left, self.closed(sign), self.limit(right))
            for left, sign, right in links
        ]
        self.system.add(links, self.label or f"line {self.start}")
        self.line, self.pending, self.label = here, [], ""

    def closed(self, relation: str) -> str:
        if relation not in ("<", ">"):
            return relation
        self.note_once("in the LP format, < means <= and > means >=")
        return relation + "="

    def limit(self, side: Side) -> Side:
        if isinstance(side, int) or not is_constant(side) or abs(side[CONSTANT]) < LP_INFINITY:
            return side
        self.note_once("a bound of 1e20 or more in size is read as infinite, as by LP solvers")
        return 1 if side[CONSTANT] > 0 else -1

    def bound_line(self, tokens: list[str]) -> None:
        if len(tokens) == 2 and tokens[1].lower() == "free":
            self.set_bound(self.lower, tokens[0], -1)
            self.set_bound(self.upper, tokens[0], 1)
            return
        names = [token for token in tokens if is_word(token) and token.lower() not in INFINITY]
        if len(names) != 1:
            raise InputError("expected one bound, such as 0 <= x <= 1, x >= -inf or x free")
        variable = {self.system[names[0]]: ONE}
        for left, relation, right in self.system.chain(tokens):
            relation, bound = self.closed(relation), right if left == variable else left
            if variable not in (left, right) or not is_constant(bound):
                raise InputError(f"a bound has {found(names[0])} alone on one side")
            if relation == "=" or (relation == ">=") == (left == variable):
                self.set_bound(self.lower, names[0], self.limit(bound))
            if relation == "=" or (relation == "<=") == (left == variable):
                self.set_bound(self.upper, names[0], self.limit(bound))

    def integer_line(self, names: list[str]) -> None:
        if not self.options.relax:
            raise InputError(
                f"the section {quote(self.heading)} makes variables integer, which is not "
                "supported; --relax, or deleting the section, gives the linear relaxation"
            )
        self.note_once("integer variables are read as continuous: this is the linear relaxation")
        self.format = "the linear relaxation of an LP file"
        for name in names:
            self.system[name]
            if self.heading.lower().startswith("bin"):
                self.binary[name] = self.line

    def restrict_binaries(self) -> None:
        for name, line in self.binary.items():
            low, high = self.lower.get(name, (-1, 0))[0], self.upper.get(name, (1, 0))[0]
            if low == -1 or (isinstance(low, dict) and low[CONSTANT] < 0):
                self.lower[name] = {CONSTANT: ZERO}, line
            if high == 1 or (isinstance(high, dict) and high[CONSTANT] > 1):
                self.upper[name] = {CONSTANT: ONE}, line

    def set_bound(self, bounds: dict[str, tuple[Side, int]], name: str, value: Side) -> None:
        self.system[name]
        earlier, line = bounds.get(name, (value, 0))
        if earlier != value and not isinstance(earlier, int):
            self.note(f"this bound on {name} replaces that of line {line}", self.line)
        bounds[name] = value, self.line

    def bounds(self) -> tuple[list[Bounds], list[tuple[str, str]]]:
        """Those of each variable, and their places."""
        default = [name for name in self.system if name not in self.lower]
        if default:
            self.note(f"{listed(default)} >= 0, by the default of the LP format")
        zero: Side = {CONSTANT: ZERO}
        bounds, places = [], []
        for name in self.system:
            low, low_line = self.lower.get(name, (zero, 0))
            high, high_line = self.upper.get(name, (1, 0))
            self.line = (low_line if low == 1 else high_line) or self.line
            require_closed("<=", low, high)
            lower, upper = (None if isinstance(a, int) else a[CONSTANT] for a in (low, high))
            if not low_line and upper is not None and upper < 0:
                raise InputError(
                    f"{name} has a negative upper bound and the default lower bound 0, on which "
                    "solvers differ; give it a lower bound, such as -inf"
                )
            bounds.append(Bounds(lower, upper))
            places.append(
                (f"line {low_line}" if low_line else "default bound", f"line {high_line}")
            )
            if not self.options.sparse:
                self.system.relations += len(sides(lower, upper))
        self.system.require_size()
        return bounds, places

    def require_distinct_names(self) -> None:
        """The format allows names such as x/2 and x,y, which a person may not have meant so."""
        for name, line in self.first_line.items():
            first, *rest = re.split(r"[,;]", name)
            is_list = rest and (first in self.system or not rest[-1])
            quotient = re.fullmatch(r"(\w+)/[0-9.]+", name)
            if is_list or (quotient and quotient[1] in self.system):
                raise self.error(
                    line,
                    f"in the LP format, {quote(name)} would be one name; "
                    "without the line 'End', the file is read as plain relations",
                )

    def problem(self, comment: tuple[str, ...]) -> Problem:
        written, (bounds, places) = lp_names(comment), self.bounds()
        if comment and set(written) == self.system.keys():
            return replace(self.system.problem(written, bounds, places), names=comment)
        order = list(self.system)
        if len({name.rstrip("0123456789") for name in order}) == 1:
            order.sort(key=natural_order)
        return self.system.problem(order, bounds, places)
