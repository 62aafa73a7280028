"""Typed relations that parse, and may yet mean something else to their author. We refuse them.

Any word could be a variable, so a unit, a typing error or a name for all variables would silently
become one. A name therefore counts as a variable only if the file shows that it is one.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from typing import NoReturn

from ...._support.errors import InputError, quote
from ..expression import WORD, require_plain_number
from ..grammar import Terms
from ..names import COORDINATE, listed
from ..reader import Reader
from ..relations import MIRRORED, Link, System, is_constant
from .statements import SUBJECT_TO

_INTEGER = {"int", "integer", "integers", "integral", "bin", "binary", "boolean"}
KINDS_OF_VARIABLES = {*_INTEGER, "nonnegative", "nonneg", "positive", "negative", "real", "free"}
_NO_VARIABLES = {"or", "if", "in", "for", "forall", "not", "is", "are", "all", "and", "mod", "sum"}
_NO_VARIABLES |= {"abs", "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "min", "max", "nan"}
_NO_VARIABLES |= {"pi", "\N{GREEK SMALL LETTER PI}", "oo", "infty", *KINDS_OF_VARIABLES}
_DECLARE = "if it is a variable, list all variables in a first line such as 'variables x, y'"
_EACH = "if so, name each of them, as in 'x1, x2 >= 0' or 'x1, ..., x9 >= 0'"

_COMMA = re.compile(r"(?<![\w.\[,])[0-9.]++,[0-9]+")
_CALL = re.compile(rf"(?<![^\W\d])((?>{WORD}))\(")
_EXPONENT = re.compile(r"(?<![\w.])[0-9.]++[eE][+-]?[0-9]+")
_CONDITION = re.compile(
    rf"(?i)^\W*+(?:if|unless|either|or|else|otherwise|case|not)\b|\b(?:{SUBJECT_TO})"
    r"|[{\\\u2208]| \+ |\bin (?-i:Z\b|[NR]\^)|\b(?:strict|m(?:ax|in)imi[sz])"
)
_OBJECTIVE = re.compile(r"(?i)\b(?:obj(?:ective)?|goal|max|min)(?:imum)?\b")
_RUNNING_INDEX = re.compile(r"(?<=.)[_\[](?:[ijk_,]++|n)\]?$|(?<=^.)[ij]{1,2}$")
_GOAL = re.compile(r"Z|(?i:profit|cost|revenue|obj(?:ective)?|[fpz]_?m(?:ax|in))")
_STEM = re.compile(r".[^0-9_\[A-Z]*+(?=.)")

# Each of these uses is too little to show that a name is a variable, and any two are enough.
_OBJECTIVE_ONLY = "occurs only in the objective"
_ALONE = "occurs only alone on one side"
_DEFINED = "occurs only in this equation, which could be meant as the objective, or as a label"
_LEADING = "occurs only in front of one relation, and could be its label, which needs a colon"
_BOUND = {
    "<=": "occurs only in an upper bound, and could stand for other variables",
    ">=": "occurs only in a lower bound, and could stand for other variables",
    "=": "is only given a value",
}


def refuse_integers(*words: str) -> None:
    if _INTEGER.intersection(map(str.lower, words)):
        raise InputError("integer variables are not supported; delete this for the relaxation")


def refuse_prose(text: str) -> NoReturn:
    refuse_integers(*re.findall(r"\w+", text))
    raise InputError(
        f"{quote(text.strip())} is no relation, as it has no <=, >= or =; start a comment with #"
    )


def refuse_meaning(label: str, relation: str) -> None:
    """A label is only a name, so it must not say how to take its relation."""
    words = re.findall(r"\w+", label)
    refuse_integers(*(word for word in words if len(word) > 3 or len(words) == 1))
    if _CONDITION.search(label):
        raise InputError(
            f"{quote(label)} would be taken as a label, and what it says would be lost; "
            "write an objective as 'maximize 3x + 2y', and one plain relation on each line"
        )
    if _OBJECTIVE.search(label) and re.match(r"[^-+<>=]*+=[^<>]*?[^\W\d]", relation):
        refuse_objective(label)


def refuse_objective(label: str) -> NoReturn:
    raise InputError(
        f"{quote(label)} seems to mark the objective; write it as 'maximize 3x + 2y' or "
        "'minimize 3x + 2y'"
    )


class Doubts:
    """Sees the file go by. Some doubts can be settled only once all variables are known."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.first_line: dict[str, int] = {}
        self.objective_name: tuple[str, int] | None = None
        self.exponents: dict[str, tuple[str, int]] = {}
        self.free: set[str] = set()
        # By the number of each variable:
        self.shown: set[int] = set()  # those that stand in a sum
        self.scaled: set[int] = set()  # those that stand alone behind a number, as units do
        self.uses: dict[int, set[str]] = defaultdict(set)

    def see_name(self, name: str) -> None:
        if name.lower() in _NO_VARIABLES:
            raise InputError(f"{quote(name)} has no meaning in a linear relation; {_DECLARE}")
        if not name.isascii() and any(c.isnumeric() and not c.isascii() for c in name):
            raise InputError(f"{quote(name)} cannot be read; write numbers such as 1/2 and x^2")
        self.first_line[name] = self.reader.line

    def see_text(self, text: str) -> None:
        if "," in text and (match := _COMMA.search(text)):
            raise InputError(
                f"{quote(match[0])} is unclear; write decimals with a point, no thousands "
                "separator, and a space after a comma between relations"
            )
        if "--" in text:
            raise InputError("'--' could start a comment; write # for that, or - - for two signs")
        if "(" in text and (match := _CALL.search(re.sub(r"\w{256,}+", " ", text))):
            raise InputError(
                f"{quote(match[0])} could be a function, an index or a product; "
                "write x1 or x[1] for an index, and * for a product"
            )
        for token in _EXPONENT.findall(text) if "e" in text or "E" in text else ():
            self.exponents.setdefault(token.lstrip("0123456789."), (token, self.reader.line))

    def see_objective(self, objective: Terms) -> None:
        for j in {j for monomial in objective for j in monomial}:
            self.uses[j].add(_OBJECTIVE_ONLY)

    def see_chain(self, links: Sequence[Link], first_word: str, is_labelled: bool) -> None:
        # "Z = 3x" and "profit: z = 3x" may be objectives, and the R1 of "R1 = x <= 4" a label.
        is_named = bool(_GOAL.fullmatch(first_word)) or (is_labelled and first_word.isalpha())
        is_named |= links[-1][1] != "=" and not COORDINATE.match(first_word)
        for left, relation, right in links:
            mirrored = MIRRORED.get(relation, relation)
            for side, other, bound in ((left, right, relation), (right, left, mirrored)):
                if isinstance(side, int):
                    continue
                variables = [j for _, j in side if j]
                if len(variables) > 1:
                    self.shown.update(variables)
                elif variables and is_constant(other):
                    self.uses[variables[0]].add(_BOUND[bound])
                elif variables:
                    is_defined = relation == "=" and side is links[0][0]
                    is_defined &= is_named
                    self.uses[variables[0]].add(_DEFINED if is_defined else _ALONE)
                    self.scaled.update(j for j in variables if abs(side[0, j]) != 1)

    def settle(self, names: System, declared: bool, leading: Collection[str]) -> None:
        # Among the variables d and f, the 2e+3f of a terse author holds an e.
        known = {*names, "e"} if "d" in names or "f" in names else names
        for token, line in self.exponents.values():
            self.reader.line = line
            require_plain_number(token, known)
        if self.objective_name and self.objective_name[0] in names:
            name, line = self.objective_name
            raise self.reader.error(line, f"{name} is both the objective's name and a variable")
        if declared:
            return
        self.doubt_leading_names(names, leading)
        if _are_points(names):
            raise self.reader.error(
                min(self.first_line.values()),
                "each variable is given several values; write a point as (0, 1)",
            )
        if doubt := self.confusable_name() or self.lone_name():
            name, cause = doubt
            raise self.reader.error(self.first_line[name], f"{quote(name)} {cause}; {_DECLARE}")

    def doubt_leading_names(self, system: System, leading: Collection[str]) -> None:
        """The A of "A  -x + y <= 4" stands in a sum only if it is no label."""
        counts = Counter(j + 1 for row in system.rows for j in row.terms) if leading else Counter()
        for name in leading:
            j = system.get(name, (0, 0))[1]
            if (
                counts[j] == 1
                and j in self.shown
                and not self.uses[j]
                and not COORDINATE.match(name)
            ):
                self.shown.remove(j)
                self.uses[j].add(_LEADING)

    def confusable_name(self) -> tuple[str, str] | None:
        """One that could be made of other names, or stand for them."""
        names, spellings = self.first_line, dict[str, str]()
        indexed = {
            stem[0].lower(): name
            for name in names
            if (stem := _STEM.match(name)) and not _RUNNING_INDEX.search(name)
        }
        for j, name in enumerate(names, 1):
            stem_of_name = _RUNNING_INDEX.sub("", name).lower()
            is_only_bounded = j not in self.shown and self.uses[j] <= {*_BOUND.values()}
            member = indexed.get(stem_of_name, "")
            if stem_of_name != name.lower() and is_only_bounded and stem_of_name in names:
                member = stem_of_name
            if member and (is_only_bounded or stem_of_name != name.lower()):
                return name, f"could stand for all variables such as {member}; {_EACH}"
            if is_only_bounded and (parts := _run_together(name, names)):
                return name, f"could stand for {listed(parts)}"
            other = spellings.setdefault(re.sub(r"[_\[\]]", "", name.lower()), name)
            if other != name:
                return name, f"could be another spelling of {other}"
            if any(name[:k] in names and name[k:] in names for k in range(1, len(name))):
                return name, "could be a product of two variables"
        return None

    def lone_name(self) -> tuple[str, str] | None:
        """One whose use shows too little, and that is not akin to a variable, as z is to y."""
        families = {name: _family(name, self.first_line) for name in self.first_line}
        weak = {
            name: min(self.uses[j])
            for j, name in enumerate(families, 1)
            if j not in self.shown and name not in self.free and len(self.uses[j]) == 1
        }
        shown = {family for name, family in families.items() if name not in weak}
        scaled = {name for j, name in enumerate(families, 1) if j in self.scaled}
        sizes = Counter(families.values())
        # A bound that each variable has of its own cannot stand for another one's.
        everywhere = {
            bound
            for bound in (_BOUND["<="], _BOUND[">="])
            if all(bound in self.uses[j] for j in range(1, len(families) + 1))
        }
        for name in sorted(weak, key=lambda name: (sizes[families[name]], -self.first_line[name])):
            is_apart = families[name] not in shown and len(sizes) > 1
            if weak[name] != _ALONE:
                if weak[name] == _DEFINED or (is_apart and shown and weak[name] not in everywhere):
                    return name, weak[name]
            elif is_apart and not COORDINATE.match(name):
                if name in ("O", "o"):
                    return name, f"{_ALONE}, and could be a zero"
                if name in scaled:
                    return name, f"{_ALONE}, behind a number, and could be a unit"
                self.reader.note(f"{name} {_ALONE}; it is a variable too", self.first_line[name])
        return None


def _are_points(system: System) -> bool:
    """As in three lines such as "x = 0, y = 1"."""
    if not all(len(terms) == 1 and lower == upper for terms, lower, upper in system.rows):
        return False
    in_each_line = Counter(system.labels)
    return len(system) > 1 and len(in_each_line) > 1 and {*in_each_line.values()} == {len(system)}


def _run_together(name: str, names: Collection[str]) -> list[str]:
    """x1 and x2 for x12, unless x11 or x21 shows that such an index is usual here."""
    stem = name.rstrip("0123456789")
    index = name.removeprefix(stem)
    parts = [stem + digit for digit in index]
    if len(index) < 2 or not all(part in names for part in parts):
        return []
    others = {str(int(index) - 1), str(int(index) + 1), index[::-1]} - {index}
    return [] if any(stem + other in names for other in others) else parts


def _family(name: str, names: Collection[str]) -> str:
    """The same for x1 and x2, and for single letters that follow each other in the alphabet."""
    while len(name) == 1 and chr(ord(name) - 1) in names:
        name = chr(ord(name) - 1)
    return re.sub(r"[0-9]+", "#", name)
