"""Reads relations as people type them, such as "3p + 2q <= 6"."""

import re
from collections.abc import Iterator

from flint import fmpq

from ...._support.errors import InputError, quote
from ..expression import WORD
from ..grammar import RELATION, is_number
from ..names import listed, position, usual_order
from ..numbers import DECIMAL
from ..problem import Problem
from ..reader import Reader
from ..relations import System
from ..size_limits import foresee_relations, is_large
from . import ambiguities as doubts
from .latex import without_latex
from .row_labels import RowLabels
from .shorthand import chains, without_dots
from .statements import (
    DECLARATION,
    FREE,
    HEADING,
    SENSE,
    SUBJECT_TO,
    code_of,
    has_relation,
    side_by_side,
    statements,
)

_NAME = re.compile(rf"{WORD}(?:\[[\w,]++\])*'*")
_TOKEN = re.compile(rf"\.\.\.?|{DECIMAL}|{_NAME.pattern}|{RELATION}|!=|<>|\*\*|\S")
_OBJECTIVE_NAME = re.compile(rf"\s*+({WORD})\s*+(?:\([\w\s,.]*+\))?\s*+(?::?=|:)")
_ARROW = re.compile(r"(?i)(?:->|\u2192) *+(max|min)[.!]? *+$")
_LP_SOLVE = re.compile(r"(?i)(?<![^\s;])(?:max|min)\w*+\s*+:[^;<>:]*+;")
_LP_SOLVE_INFINITY = 10**30


class PlainReader(Reader):
    format = "plain relations"

    def parse(self) -> Problem:
        self.system = System(self, self.require_name)
        self.prepare_text()
        self.declared: dict[str, None] = {}
        self.doubts, self.labels = doubts.Doubts(self), RowLabels(self)
        self.is_program = self.awaits_objective = False

        for text in statements(self):
            for part in text.split(";"):
                self.statement(part)
        if not self.system:
            raise InputError("found no variable")
        self.labels.settle(self.system)
        self.doubts.settle(self.system, bool(self.declared), self.labels.leading_names())
        if like_lp_solve := _LP_SOLVE.search(self.text, 0, 2**20):
            self.line = self.text.count("\n", 0, like_lp_solve.start()) + 1
            self.require_same_in_lp_solve()
        elif self.is_program:
            self.mention_free_variables()
        self.mention_gaps()
        return self.system.problem(list(self.declared) or usual_order(list(self.system)))

    def prepare_text(self) -> None:
        text = code_of(self)
        if is_large(text):
            self.system.foreseen = foresee_relations(self, text)
        if "\\" in text or "$" in text:
            self.format = "relations in LaTeX"
        if any(mark in text for mark in "\\${\N{ELEMENT OF}"):
            text = without_latex(text)
        if (body := text.strip())[:1] + body[-1:] in ("{}", "[]") and not re.match(
            r"\[\w+\]", body
        ):
            text = text.replace(body[0], " ", 1).rstrip()[:-1]  # as in Mathematica or Python
        self.text = text.replace("&&", ";")

    def require_name(self, word: str) -> None:
        if word in ("!=", "<>"):
            raise InputError(f"a relation {word} gives no polyhedron")
        if not _NAME.fullmatch(word) or not word.isprintable():
            hint = "; write a share as 0.2, and start a comment with #" * (word == "%")
            raise InputError(f"{quote(word)} cannot be read here{hint}")
        if not self.declared:
            self.doubts.see_name(word)
        elif word not in self.declared:
            raise InputError(f"{quote(word)} is not among the variables {listed([*self.declared])}")

    def statement(self, text: str) -> None:
        if "\\" in text:
            command = re.findall(r"\\(?:(?:begin|end)\{\w*\*?\}|[a-zA-Z]+|.?)", text)[0]
            raise InputError(f"the LaTeX {command[:40]} is not understood here")
        text = self.without_headings(text)
        if arrow := _ARROW.search(text[-20:]):  # "3x + 2y -> max"
            text = f"{arrow[1]} {text.removesuffix(arrow[0])}"
        if not text.strip(" ,.") or self.objective(text):
            return None
        if (names := DECLARATION.match(text)) and not has_relation(text):
            return self.declare(text[names.end() :])
        label, rest = self.labels.in_front(text)
        if label and self.objective(rest):
            return None
        if self.awaits_objective:
            doubts.refuse_objective("objective")
        rest = self.without_headings(rest) if label else rest
        if has_relation(rest):
            self.relations(rest, label)
        elif FREE.search(rest):
            self.set_free(FREE.sub("", rest))
        else:
            doubts.refuse_prose(text)
        return None

    def without_headings(self, text: str) -> str:
        text = text.lstrip(" ,\N{BULLET}")
        while heading := HEADING.match(text):
            self.is_program |= bool(heading["program"])
            self.awaits_objective |= bool(heading["objective"])
            text = text[heading.end() :]
        return text

    def objective(self, statement: str) -> bool:
        """False if it is none: "max" may be a variable, or a label as in "max: x <= 5"."""
        if not (sense := SENSE.match(statement)) or sense[0].strip() in self.declared:
            return False
        text, *rest = re.split(rf"(?i)(?:^|[\s,])(?:{SUBJECT_TO})", statement[sense.end() :])
        if "<" in text or ">" in text:
            if ":" in sense[0]:
                return False
            raise InputError("an objective cannot hold a relation; put that on a line of its own")
        if self.system.objective is not None:
            raise InputError("a second objective")
        if named := _OBJECTIVE_NAME.match(text):
            if "=" in named[0]:
                self.doubts.objective_name = named[1], self.line
            text = text[named.end() :]
        text = self.labels.behind(text)[1].rstrip(",. ")
        self.system.set_objective(self.tokens(text), sense["sense"].lower() == "min")
        self.doubts.see_objective(self.system.objective or {})
        self.awaits_objective = False
        for relations in rest:
            self.is_program = True
            self.statement(relations.lstrip(": "))
        return True

    def declare(self, text: str) -> None:
        if self.declared or self.system:
            raise InputError("the variables can be declared once, before they are used")
        names = [token for token in self.tokens(text) if token != ","]
        self.require_size(0, len(names), 0)
        self.declared = dict.fromkeys(names)
        for name in names:
            if name.lower() in doubts.KINDS_OF_VARIABLES or name in self.system:
                raise InputError(f"expected each variable once, and nothing else: {quote(name)}")
            self.system[name]

    def tokens(self, text: str) -> list[str]:
        self.doubts.see_text(text)
        tokens = _TOKEN.findall(text)
        return without_dots(tokens) if ".." in text else tokens

    def relations(self, text: str, label: str) -> None:
        if not label:
            self.labels.see_unlabelled(text)
        behind, text = self.labels.behind(text)
        is_labelled = label[:1].isalpha() and label[-1].isalpha()
        label, text = label or behind or f"line {self.line}", text.rstrip()
        text = text if text.endswith("..") else text.removesuffix(".")
        for part in side_by_side(text) if text.count("=") > 1 else [text]:
            tokens = self.tokens(part)
            for chain in chains(tokens) if "," in tokens or "and" in tokens else [tokens]:
                links = self.system.chain(chain)
                self.system.add(links, label)
                self.doubts.see_chain(links, chain[0], is_labelled)
                if is_number(chain[-2]) and chain[-1] in self.system:  # even the k of 1k
                    self.doubts.scaled.add(self.system[chain[-1]][1])

    def set_free(self, text: str) -> None:
        tokens = [token for token in self.tokens(text) if token != "and"]
        if set(tokens[1::2]) - {","} or not tokens:
            doubts.refuse_prose(text)
        for name in tokens[::2]:
            self.system[name]
            self.doubts.free.add(name)

    def bounds(self) -> Iterator[tuple[str, str, fmpq, str]]:
        """For each relation of one variable: the name, <= or >=, the number and the label."""
        names = list(self.system)
        for (terms, lower, upper), label in zip(self.system.rows, self.system.labels, strict=True):
            for j, a in terms.items() if len(terms) == 1 else ():
                label = "equation" if lower == upper else label
                for is_lower, limit in ((a > 0, lower), (a < 0, upper)):
                    if limit is not None:
                        yield names[j], ">=" if is_lower else "<=", limit / a, label

    def require_same_in_lp_solve(self) -> None:
        """There a variable is >= 0, unless a bound without a label replaces that, or another."""
        settled, seen = set(self.doubts.free), set[tuple[str, str]]()
        for name, relation, limit, label in self.bounds():
            is_bound = label.startswith("line ")
            if abs(limit) >= _LP_SOLVE_INFINITY or (is_bound and (name, relation) in seen):
                raise InputError(
                    f"this looks like lp_solve's format, which would drop a bound on {name}; "
                    "give each side one finite bound at most"
                )
            seen.update([(name, relation)] * is_bound)
            settled.update([name] * (relation == ">=" and (is_bound or limit >= 0)))
        if unsettled := [name for name in self.system if name not in settled]:
            raise InputError(
                f"this looks like lp_solve's format, in which {listed(unsettled)} would be >= 0; "
                "add a lower bound with no label, or a line such as 'x free'"
            )

    def mention_free_variables(self) -> None:
        settled = self.doubts.free | {
            name for name, relation, _, _ in self.bounds() if relation == ">="
        }
        if free := [name for name in self.system if name not in settled]:
            self.note(f"{listed(free)} may be negative: only the relations that are written count")

    def mention_gaps(self) -> None:
        numbers = {position(name) or 0 for name in self.system}
        if not self.declared and 0 not in numbers and max(numbers) > len(numbers):
            gap = min(set(range(1, len(numbers) + 1)) - numbers)
            self.note(f"x{gap} does not occur, so it is no variable; a line 'x{gap} free' adds it")
