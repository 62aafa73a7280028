"""Reads the LP format of lp_solve, in which each statement ends with a semicolon."""

import re
from collections.abc import Iterator

from flint import fmpq

from ...._support.errors import InputError, quote
from ...model.linear import ONE, ZERO
from ..grammar import RELATION, RELATIONS, is_number, is_word
from ..names import usual_order
from ..notes import OBJECTIVE
from ..numbers import DECIMAL
from ..problem import Problem
from ..relations import Side, System, is_constant
from ..size_limits import foresee_relations, is_large
from .solver_reader import RelationsReader

_NAME = r"[A-Za-z_](?:\[[\w,]*+\]|[\w\[\]{}/.&#$%~'@^])*+"
_TOKEN = re.compile(rf"{DECIMAL}|{_NAME}|{RELATION}|\S")
_LABEL = re.compile(r"([^\s:]++)\s*+:")
_DECLARATION = re.compile(r"(?i)(int|bin|binary|free|sec|sin|sos[12]?)\s++(?=[A-Za-z_])")
_PROSE = ("subject", "such", "s.t.", "st", "where", "with", "and", "for")


class LpSolveReader(RelationsReader):
    format = "an LP file of lp_solve"
    infinity = fmpq(10**30)

    def parse_as(self, dialect: str) -> Problem:
        self.may_be_typed, self.system = True, System(self, self.require_name)
        self.labelled: dict[str, Side] = {}  # the variables' side of each row, for a later range
        self.bound_rows: dict[str, list[int]] = {}  # a bound stays a row, in its place and scale
        self.dropped: set[int] = set()
        statements = self.statements()
        self.objective(next(statements))
        for text in statements:
            if (match := _DECLARATION.match(text)) and not re.search("[<>=]", text[:1000]):
                self.declaration(match[1].lower(), text[match.end() :])
            elif match and match[1].lower().startswith("sos"):
                raise self.unsupported("special ordered sets are not supported")
            elif text:
                self.constraint(text)
        for name in self.system:  # to lp_solve these are names, but hardly to their writer
            if (stem := re.match(r"(\w+)[/^][0-9]", name)) and stem[1] in self.system:
                raise InputError(f"lp_solve would take {quote(name)} for one name")
        kept = [i for i in range(len(self.system.rows)) if i not in self.dropped]
        self.system.rows = [self.system.rows[i] for i in kept]
        self.system.labels = [self.system.labels[i] for i in kept]
        return self.problem(usual_order(list(self.system)))

    def statements(self) -> Iterator[str]:
        # 1//2 is a fraction in Julia, and its slashes are left to be refused.
        comment = r"(?s)/\*.*?(?:\*/|\Z)|(?<![0-9])//[^\n]*"
        code = re.sub(comment, lambda m: " " + "\n" * m[0].count("\n"), self.text)
        if is_large(code):
            self.system.foreseen = foresee_relations(self, code)
        line = 1
        for match in re.finditer(r"(\s*+)([^;]*+)(;?)", code):
            self.line, line = line + match[1].count("\n"), line + match[0].count("\n")
            if match[2] and not match[3]:
                raise InputError("expected ; at the end of this statement")
            yield match[2]

    def require_name(self, word: str) -> None:
        if not re.fullmatch(_NAME, word):
            raise InputError(f"{quote(word)} cannot be read in lp_solve's format")

    def tokens(self, text: str, label: str) -> list[str]:
        """Terms that stand side by side are added, and there are no parentheses."""
        tokens, before = list[str](), "+"
        for token in _TOKEN.findall(text):
            if token in "()[]/^,:" or (token == "*" and not is_number(before)):
                raise InputError(f"{quote(token)} cannot stand here in lp_solve's format")
            follows_term = is_word(before) or (is_number(before) and is_number(token))
            if follows_term and (is_word(token) or is_number(token)):
                if before.lower() in _PROSE or token.lower() in _PROSE:
                    raise InputError(f"expected + or - between {quote(before)} and {quote(token)}")
                self.note_here(f"as in lp_solve, a + stands before {quote(token)}", [label])
                tokens.append("+")
            tokens.append(before := token)
        return tokens

    def objective(self, text: str) -> None:
        if (sense := re.search(r"(?im)^\s*?(max|min)\w*\s*:", text[:2000])) and sense.start():
            self.note_title(text[: sense.start()])
        if not sense:
            self.note_here("with neither max: nor min:, lp_solve 5.5.2.5 maximises, and so do we")
        if tokens := self.tokens(text[sense.end() :] if sense else text, OBJECTIVE):
            self.system.set_objective(tokens, bool(sense and sense[1].lower() == "min"))

    def constraint(self, text: str) -> None:
        match = _LABEL.match(text)
        label = self.as_label(match[1]) if match else f"line {self.line}"
        tokens = self.tokens(text[match.end() :] if match else text, label)
        is_range = bool(tokens) and tokens[0] in RELATIONS
        if is_range and label not in self.labelled:
            raise InputError("a range needs the label of an earlier constraint")
        links = self.chain(["0", *tokens] if is_range else tokens)
        if is_range:
            links[0] = (self.labelled[label], *links[0][1:])
        if (links[1:] and not (is_constant(links[0][0]) and is_constant(links[1][2]))) or links[2:]:
            raise InputError("a range has a number at each end; is a ; missing?")
        first, rows = len(self.system.rows), self.system.add(links, label)
        names = [token for token in tokens if token in self.system]
        if match:
            sides = [side for side in links[0][::2] if not is_constant(side)] or [{}]
            self.labelled[label] = (
                {(0, j + 1): a for j, a in rows[0].terms.items()} if rows else sides[0]
            )
        elif len(names) == 1:
            self.bound_rows.setdefault(names[0], []).extend(range(first, first + len(rows)))
            for left, relation, right in links:  # any lower bound replaces the default one
                side, sign = (right, -1) if is_constant(left) else (left, 1)
                factor = sign * side[self.system[names[0]]] if isinstance(side, dict) else ZERO
                if factor and relation in ("=", ">=" if factor > 0 else "<="):
                    self.lower[names[0]] = None, self.line

    def declaration(self, kind: str, text: str) -> None:
        if kind.startswith("s"):
            what = "special ordered sets" if kind[1] == "o" else "semi-continuous variables"
            raise self.unsupported(f"{what} are not supported")
        if kind != "free":
            self.relax(f"{quote(kind)} makes variables integer")
        for name in _TOKEN.findall(text):
            if name != "," and kind != "int":
                if earlier := self.bound_rows.pop(name, []):
                    self.note_here(f"as in lp_solve, this drops the bounds on {name}")
                self.dropped.update(earlier)
                self.lower[name] = None if kind == "free" else ZERO, self.line
                self.upper[name] = None if kind == "free" else ONE, self.line
