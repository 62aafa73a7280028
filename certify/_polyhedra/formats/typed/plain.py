"""Reads relations as people type them, such as "3p + 2q <= 6"."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from ...._support.errors import InputError, quote
from ...model.circuit import MAX_DEGREE
from ..expression import WORD
from ..grammar import RELATION
from ..names import names_text, position, usual_order
from ..notes import OBJECTIVE
from ..numbers import DECIMAL
from ..problem import Problem
from ..reader import Reader
from ..relations import System
from ..size_limits import foresee_relations, is_large
from .ambiguities import ALL, INTEGER, KINDS_OF_VARIABLES, Uses, without_unit
from .index_ranges import for_each_index
from .latex import without_latex
from .remarks import Remarks
from .row_labels import LABEL, RowLabels
from .shorthand import chains, with_plain_numbers, with_variables_e, without_dots
from .statements import (
    DECLARATION,
    FREE,
    HEADING,
    NAME,
    SENSE,
    SUBJECT_TO,
    around_where,
    has_relation,
    side_by_side,
    statements,
    without_comments,
)

_VARIABLE = re.compile(rf"{WORD}(?:\[[\w,]++\]|\([0-9]++(?:,[0-9]++)*+\))*'*")
_TOKEN = re.compile(rf"\.\.\.?|{DECIMAL}|{_VARIABLE.pattern}|{RELATION}|!=|<>|\*\*|\S")
_OBJECTIVE_NAME = re.compile(
    rf"\s*+(?:{WORD} ++(?=[^\W\d]))*+({WORD})\s*+(?:\([\w\s,.$]*+\))?\s*+(?::?=|:)"
)
_SENSE_BEHIND = re.compile(r"(?i)(?:-+>|\u2192|(\()) *+(max|min)(?:imi[sz]e)?[.!]?(?(1)\)) *+$")
_SENSE_IN_LABEL = re.compile(r"(?i)[^:<>=]*?\b(max|min)imi[sz]e\b[^:<>=]*+:(?![^<>]*+[<>])")
_NAMES = rf"{_VARIABLE.pattern}(?: *+, *+(?:{_VARIABLE.pattern}|\.\.\.))*+"
_END = r"(-?(?!0[0-9])[0-9./]++)"  # of an interval; [1,000] is none
_PHRASES = {
    r"(?i)\ball (?:the |decision )*+(?:variables|vars)\b": ALL,
    r"(?i)\b(?:are |is |must be )?non-?negative\b(?=[\s.]*+$)": ">= 0",
    rf"(?:^|(?<=:)|(?<=\],)) *+({_NAMES}) *(?:\u2208|\bin) *+\[ *+{_END} *+, *+{_END} *+\]"
    r"(?=[ .]*+$| *+,| ++for\b)": r" \1 >= \2, \1 <= \3",
}
_AND_INTEGER = re.compile(rf"(?i)(?:,|\band|\ball) *+\b(?:{INTEGER})$")
_IN_INTEGERS = (
    r"(?<!\b[ijk])(?<!\b[ijk] )(?:\\in|\u2208) *+"
    r"(?:(?:\\mathbb ?\{?|\\)?[ZN\u2124\u2115]|\{0, ?1\})"
)
_NO_INTEGERS = "integer variables are not supported; delete this for the relaxation"
_INDEX_LETTER = re.compile(r"[ijk]\b(?<!\w.)")
_HAS_PHRASE = re.compile(r"[mM](?i:ax|in)|[aA](?i:ll|tive)|[n\u2208] *+\[")
_CONDITION = (
    r"(?i)[\w)] ?[+*^] ?[\w(]|^-?[0-9.]*+ ?\w?[0-9]*+(?:$|[ ,]*+[-+0-9,])|\u2208|negativ|positiv"
    r"|\b(?:most|least|less|greater|more|equals?|between|exceeds?|must|or|else|either|in [ZN])\b"
)


class PlainReader(Reader):
    format = "plain relations"

    def parse(self) -> Problem:
        self.remarks = Remarks(self)
        asides, foreseen = self.prepare_text()
        self.meaning: dict[str, list[str]] = {}
        self.family: dict[str, list[str]] = {}
        self.read_statements(foreseen)
        if (text := with_variables_e(self.text, self.system, self.remarks)) != self.text:
            self.text = text
            self.read_statements(foreseen)
        if self.uses.find_other_meanings():
            self.meaning, self.family = self.uses.meaning, self.uses.family
            self.read_statements(foreseen)
        if not self.system:
            raise InputError("found no variable")
        self.refuse_points()
        self.mention_asides(asides)
        self.uses.mention_rare_names()
        self.remarks.write_notes()
        self.mention_what_is_missing()
        problem = self.system.problem(list(self.declared) or usual_order(list(self.system)))
        return replace(problem, objective_text=self.objective_text)

    def prepare_text(self) -> tuple[list[tuple[int, str]], int]:
        """Strips comments and LaTeX. Returns the doubtful comments and the least number of rows."""
        text, asides = without_comments(self.remarks)
        foreseen = foresee_relations(self, text) if is_large(text) else 0
        if "\\" in text or "$" in text:
            self.format = "relations in LaTeX"
        if any(mark in text for mark in "\\${\N{ELEMENT OF}"):
            text = re.sub(r"\$(?=[0-9])", "", without_latex(text))
        body = text.strip()
        if body[:1] + body[-1:] in ("{}", "[]") and not re.match(r"\[\w+\]", body):
            text = text.replace(body[0], " ", 1).rstrip()[:-1]  # as in Mathematica or Python
        self.text = text.replace("&&", ";")
        return asides, foreseen

    def read_statements(self, foreseen: int) -> None:
        """Reads the whole text. It is read again if a word turns out to have another meaning."""
        self.system = System(self, self.require_name)
        self.system.foreseen, self.objective_text = foreseen, ""
        self.declared: dict[str, None] = {}
        self.free: set[str] = set()
        self.objective_name: tuple[str, int] | None = None
        self.is_program = False
        self.uses = Uses(self.remarks)
        self.remarks.starts, self.remarks.labels = [], []
        first = map(self.without_headings, islice(statements(self.remarks), 200))
        relations = [text for text in first if has_relation(text) and not SENSE.match(text)]
        self.labels = RowLabels(self.remarks, relations)
        for text in statements(self.remarks):
            self.statement(text)
        if self.objective_name and self.objective_name[0] in self.system:
            name, line = self.objective_name
            raise self.error(line, f"{name} is both the objective's name and a variable")

    def require_name(self, word: str) -> None:
        if word in ("!=", "<>"):
            raise InputError(f"a relation {word} gives no polyhedron")
        if not _VARIABLE.fullmatch(word) or not word.isprintable():
            raise InputError(f"{quote(word)} cannot be read here")
        if not self.declared:
            self.uses.see_name(word)
        elif word not in self.declared:
            raise InputError(
                f"{quote(word)} is not among the variables {names_text([*self.declared])}"
            )

    def statement(self, text: str) -> None:
        if ("\\" in text or "\u2208" in text) and re.search(_IN_INTEGERS, text):
            raise InputError(_NO_INTEGERS)
        if "\\" in text:
            command = re.findall(r"\\(?:(?:begin|end)\{\w*\*?\}|[a-zA-Z]+|.?)", text)[0]
            raise InputError(f"the LaTeX {command[:40]} is not understood here")
        text = _in_usual_words(self.without_headings(text))
        if not text.strip(" ,.") or self.objective(text):
            return None
        if (names := DECLARATION.match(text)) and not has_relation(text):
            return self.declare(text[names.end() :])
        label, rest = self.labels.in_front(text)
        rest = self.without_headings(rest) if label else rest
        if label and self.objective(rest):
            return None
        if has_relation(rest):
            return self.relations(rest, label)
        return self.set_free(FREE.sub("", rest)) if FREE.search(rest) else self.prose(text)

    def without_headings(self, text: str) -> str:
        text = text.lstrip(" ,\N{BULLET}").removeprefix("* ")
        if text.startswith("- ") and (SENSE.match(text, 2) or HEADING.match(text, 2)):
            text = text[2:] if not re.search("[<>]", text) else text
        while heading := HEADING.match(text):
            self.is_program |= bool(heading["program"])
            text = text[heading.end() :].lstrip()
        return text

    def prose(self, text: str) -> None:
        """Passes over a title, and refuses prose that may state a condition."""
        if re.search(rf"(?i)\b(?:{INTEGER}|^bin|whole numbers?)\b", text):
            raise InputError(_NO_INTEGERS)
        is_numeric = self.system.keys() & NAME.findall(text) and re.search(r"\b[0-9]", text)
        if is_numeric or re.search(_CONDITION, text) or not re.search(r"[^\W\d]{3}", text):
            raise InputError(
                f"{quote(text.strip())} is no relation, as it has no <=, >= or =; "
                "start an objective with 'maximize' or 'minimize', and a comment with #"
            )
        self.note_title(text)

    def objective(self, statement: str) -> bool:
        """Reads the statement if it is the objective, which "max load: x <= 5" is not."""
        if not (sense := SENSE.match(statement)) or sense[0].strip() in self.declared:
            return False
        text, *rest = re.split(rf"(?i)(?:^|[\s,])(?:{SUBJECT_TO})", statement[sense.end() :])
        if LABEL.match(sense[0] + text) and re.search(r"[<>]|= *+-?[0-9./]++\s*+$", text):
            return False
        if "<" in text or ">" in text:
            raise InputError("an objective cannot hold a relation; put that on a line of its own")
        if self.system.objective is not None or self.objective_text:
            raise InputError("a second objective")
        while named := _OBJECTIVE_NAME.match(text):
            if "=" in named[0]:
                self.objective_name = named[1], self.line
            text = text[named.end() :]
        tokens = self.tokens(self.labels.behind(text)[1].rstrip(",. "))
        if not self.declared and without_unit(tokens) != tokens:
            self.remarks.add(f"{tokens.pop()} is read as a unit, and left out")
        self.set_objective(tokens, sense["sense"].lower() == "min")
        self.is_program |= bool(rest) or ":" in sense[0]
        for relations in rest:
            self.statement(relations.lstrip(": "))
        return True

    def set_objective(self, tokens: list[str], minimize: bool) -> None:
        self.system.set_objective(tokens, minimize, MAX_DEGREE if self.options.any_degree else 2)
        if self.system.parser.parts:
            self.system.objective, self.objective_text = None, " ".join(tokens)
            self.objective_text = re.sub(r"(?<=[(^]) | (?=[)^])", "", self.objective_text)
        self.uses.see(tokens, "objective")
        self.remarks.see_statement(OBJECTIVE)

    def declare(self, text: str) -> None:
        if self.declared or self.system:
            raise InputError("the variables can be declared once, before they are used")
        names = [token for token in self.tokens(text) if token != ","]
        self.require_size(0, len(names), 0)
        self.declared = dict.fromkeys(names)
        self.family = {ALL: names}
        for name in names:
            if re.fullmatch(KINDS_OF_VARIABLES, name) or name in self.system:
                raise InputError(f"expected each variable once, and nothing else: {quote(name)}")
            self.system[name]

    def tokens(self, text: str) -> list[str]:
        tokens = _TOKEN.findall(with_plain_numbers(text, self.remarks))
        if self.meaning:
            tokens = [new for token in tokens for new in self.meaning.get(token, [token])]
        return without_dots(tokens) if ".." in text else tokens

    def relations(self, text: str, label: str) -> None:
        behind, text = self.labels.behind(text)
        label, text = label or behind or f"line {self.line}", text.rstrip()
        text = text if text.endswith("..") else text.removesuffix(".")
        if text[-1:].isalpha() and _AND_INTEGER.search(text[-20:]):
            self.prose(text)
        self.remarks.see_statement(label)
        letters = set(_INDEX_LETTER.findall(text)) - self.declared.keys()
        before = len(self.system.rows)
        for each in for_each_index(text, before, self.remarks) if letters else around_where(text):
            self.add_rows(each, label)

    def add_rows(self, text: str, label: str) -> None:
        for part in side_by_side(text, self.remarks) if text.count("=") > 1 else [text]:
            tokens = self.tokens(part)
            is_list = "," in tokens or "and" in tokens
            for chain in chains(tokens, self.remarks) if is_list else [tokens]:
                for member in self.for_each_member(chain) if self.family else [chain]:
                    self.system.add(self.system.chain(member), label)
                    self.uses.see(member)

    def for_each_member(self, tokens: list[str]) -> list[list[str]]:
        """Copies of a bound such as x >= 0 for each of x1 and x2, if x stands for them."""
        for name in self.family.keys() & tokens:
            return [[new if old == name else old for old in tokens] for new in self.family[name]]
        return [tokens]

    def set_free(self, text: str) -> None:
        tokens = [token for token in self.tokens(text) if token != "and"]
        if set(tokens[1::2]) - {","} or not tokens:
            self.prose(f"{text} free")
            return
        for token in tokens[::2]:
            for name in self.family.get(token, [token]):
                self.system[name]
                self.free.add(name)
                self.uses.see([name], "range")

    def refuse_points(self) -> None:
        """Refuses lines such as "x = 0, y = 1", which list points and are no equations."""
        system, sizes = self.system, Counter(self.system.labels)
        are_values = all(len(terms) == 1 and lower == upper for terms, lower, upper in system.rows)
        if are_values and min(len(system), len(sizes)) > 1 and {*sizes.values()} == {len(system)}:
            line = self.remarks.starts[0]
            raise self.error(line, "each variable is given several values; write a point as (0, 1)")

    def mention_asides(self, asides: list[tuple[int, str]]) -> None:
        for line, comment in asides:
            if not (word := NAME.search(comment)) or word[0] in self.system:
                self.remarks.add(f"{quote(comment)} is read as a comment", line)

    def mention_what_is_missing(self) -> None:
        names, bounded = list(self.system), set(self.free)
        for terms, lower, upper in self.system.rows if self.is_program else ():
            for j, a in terms.items() if len(terms) == 1 else ():
                bounded.update([names[j]] * ((lower if a > 0 else upper) is not None))
        if self.is_program and (free := [name for name in names if name not in bounded]):
            self.note(
                f"{names_text(free)} may be negative: only the relations that are written count"
            )
        numbers = {position(name) or 0 for name in names}
        is_run = min(numbers) == 1 or max(numbers) < max(10, 2 * len(numbers))  # unlike x12, x13
        if not self.declared and 0 not in numbers and is_run and max(numbers) > len(numbers):
            gap = min(set(range(1, len(numbers) + 1)) - numbers)
            self.note(f"x{gap} does not occur, so it is no variable; a line 'x{gap} free' adds it")


def _in_usual_words(text: str) -> str:
    """The statement with the max of "3x -> max" in front, and "nonnegative" as >= 0."""
    if not _HAS_PHRASE.search(text):
        return text
    if (sense := _SENSE_BEHIND.search(text[-20:])) and not (sense[1] and re.search("[<>]", text)):
        return f"{sense[2]} {text.removesuffix(sense[0])}"
    if sense := _SENSE_IN_LABEL.match(text):
        return text if SENSE.match(text) else f"{sense[1]} {text[sense.end() :]}"
    for phrase, plain in _PHRASES.items():
        text = re.sub(phrase, plain, text)
    return text
