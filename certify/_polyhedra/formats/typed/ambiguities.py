"""Which words of typed relations are variables.

Any word could be one, so a unit, a typing error or a name for all variables would silently become
one. We see how each name is used, take its likely meaning, and remark on it.
"""

import re
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches

from ...._support.errors import InputError, quote
from ..grammar import RELATIONS, is_number, is_word
from ..names import COORDINATE, names_text, natural_order
from .remarks import Remarks

INTEGER = r"int|integers?|integral|binary|boolean"
KINDS_OF_VARIABLES = rf"(?i){INTEGER}|bin|nonneg(?:ative)?|positive|negative|real|free"
NO_VARIABLE = re.compile(
    rf"{KINDS_OF_VARIABLES}|or|if|in|for|forall|not|is|are|all|and|mod|sum|abs|sqrt|exp|log"
    r"|ln|sin|cos|tan|max|nan|pi|\u03c0|oo|infty"
)
ALL = "all_variables"
_UNIT = re.compile(
    r"h|(?i:(?:hour|hr|min|minute|second|day|week|unit|piece|item|ton|tonne|gram|kg|lb|pound|acre"
    r"|lit(?:er|re)|met(?:er|re)|gallon|dollar|euro)s?|[kcm]m|mg|ml|ha|oz|ft|kwh|pcs|usd|eur|gbp)"
)
_MULTIPLES = {"k": 1000, "K": 1000, "thousand": 1000, "million": 10**6, "billion": 10**9}
_RUNNING_INDEX = re.compile(r"(?<=.)[_\[(](?:[ijk_,]++|n)[\])]?$|(?<=^.)[ij]{1,2}$")
_STEM = re.compile(r".[^0-9_\[(A-Z]*+(?=.)")
_LOOK_ALIKES = str.maketrans("\u0430\u0435\u043e\u0440\u0441\u0443\u0445", "aeopcyx")  # Cyrillic
_NO_MARKS = str.maketrans("", "", "_[]()")
_ENOUGH_USES, _MOST_WORDS = 8, 300

Role = str  # a key of the next table, or "range"
_IF_ONLY_USE = {
    "objective": "occurs only in the objective",
    "bound": "occurs only in one bound",
    "value": "is only given a value",
    "leading": "occurs only before a dash (a label needs a colon)",
    "closing": "occurs only behind a dash (a comment needs #)",
    "defined": "occurs only before '=' (an objective needs 'max' or 'min')",
    "trailing": "occurs only behind a number",
    "alone": "occurs only alone on one side",
    "term": "occurs only once",
}


class Uses:
    """How the names are used. A name then may get a new `meaning`, or stand for a `family`."""

    def __init__(self, remarks: Remarks) -> None:
        self.remarks = remarks
        self.of: dict[str, list[tuple[Role, int]]] = {}  # the first uses, with their lines
        self.watched: set[str] = set()
        self.meaning: dict[str, list[str]] = {}
        self.family: dict[str, list[str]] = {}

    def see_name(self, name: str) -> None:
        if NO_VARIABLE.fullmatch(name.partition("(")[0]):
            raise InputError(
                f"{quote(name)} has no meaning in a linear relation; if it is a variable, list "
                "all variables in a first line such as 'variables x, y'"
            )
        if not name.isascii() and any(c.isnumeric() and not c.isascii() for c in name):
            raise InputError(f"{quote(name)} cannot be read; write numbers such as 1/2 and x^2")
        self.of[name] = []
        self.watched.add(name)

    def see(self, tokens: list[str], role: Role | None = None) -> None:
        """The tokens of a chain of relations, or with their role those of another statement."""
        if not (names := self.watched.intersection(tokens)):
            return
        if role is None and len(self.of.keys() & tokens) == 1:
            role = "value" if "=" in tokens else "range" if tokens.count("<=") == 2 else "bound"
        line, ends = self.remarks.reader.line, (*tokens[:2], tokens[-1])
        for name in names:
            uses = self.of[name]
            uses.append((role or (_role(name, tokens) if name in ends else "term"), line))
            if len(uses) == _ENOUGH_USES:
                self.watched.remove(name)

    def roles(self, name: str) -> set[Role]:
        return {role for role, _ in self.of[name]}

    def lines(self, name: str) -> set[int]:
        return {line for _, line in self.of[name]}

    def remark(self, name: str, text: str) -> None:
        self.remarks.add(f"{name} {text}", *self.lines(name))

    def find_other_meanings(self) -> bool:
        """Whether any name is likely to be no variable of its own."""
        members: dict[str, list[str]] = {ALL: [name for name in self.of if name != ALL]}
        spellings: dict[str, str] = {}
        for name in sorted(self.of, key=lambda name: -len(self.of[name])):
            if (start := _STEM.match(name)) and not _RUNNING_INDEX.search(name) and name != ALL:
                members.setdefault(start[0].lower(), []).append(name)
            other = spellings.setdefault(_latin(name.lower()).translate(_NO_MARKS), name)
            if other == name:
                continue
            is_slip = len(self.of[name]) == 1 or _latin(name) == _latin(other)
            if is_slip and self.lines(name).isdisjoint(self.lines(other)):
                self.mean(name, [other], f"is read as another spelling of {other}")
            else:
                self.remark(name, f"is read as another variable than {other}")
        for name in self.of:
            roles, stem = self.roles(name), _RUNNING_INDEX.sub("", name).lower()
            is_general = len(stem) == 1 or stem != name.lower() or name == ALL
            if stem != name.lower() and stem in members:
                self.require_no_range(name)
            if roles <= {"bound", "range"} and stem in members and is_general:
                self.family[name] = family = sorted(members[stem], key=natural_order)
                self.remark(name, f"is read as each of {names_text(family)}")
            elif name == ALL:
                raise InputError("'all variables' can only have a bound, as in '... >= 0'")
            elif stem != name.lower() and (stem in members or stem in self.of):
                self.remark(name, "is read as one variable, with no running index")
            elif roles == {"trailing"} and name in _MULTIPLES:
                self.mean(name, ["*", str(_MULTIPLES[name])], f"is read as {_MULTIPLES[name]}")
            elif roles == {"trailing"} and _UNIT.fullmatch(name):
                self.mean(name, [], "is read as a unit, and left out")
            elif (factors := _factors(name, self.of)) and roles in ({"objective"}, {"bound"}):
                self.mean(name, factors, f"is read as the product {'*'.join(factors)}")
            elif factors:
                self.remark(name, "is read as a variable, and not as a product")
        members[ALL][:] = self.family[ALL] = [n for n in members[ALL] if self.is_variable(n)]
        return bool(self.meaning) or any(name in self.of for name in self.family)

    def require_no_range(self, name: str) -> None:
        """Beside x_i, a bound on i is the range of that index, which is not read from there."""
        for i in sorted(self.of.keys() & {"i", "j", "k"} & set(name[1:])):
            if self.roles(i) <= {"bound", "range", "value"}:
                cause = f"write the range of {i} behind the relation, as in 'for {i} = 2..4'"
                raise self.remarks.reader.error(min(self.lines(i)), cause)

    def is_variable(self, name: str) -> bool:
        return name not in self.meaning and name not in self.family

    def mean(self, name: str, tokens: list[str], remark: str) -> None:
        self.meaning[name] = tokens
        self.remark(name, remark)

    def mention_rare_names(self) -> None:
        """Remarks on names that are hardly used, or look like typing errors."""
        has_sums = any("term" in self.roles(name) for name in self.of)
        has_objective = any("objective" in self.roles(name) for name in self.of)
        words = [name for name in self.of if name.isalpha() and len(name) > 2]
        words, rare = words if len(words) < _MOST_WORDS else [], dict[str, list[str]]()
        for name, uses in self.of.items():
            if len(uses) > 2 and name != "O" and self.roles(name) != {"trailing"}:
                continue
            others = words if name in words and len(uses) < 3 else ()
            others = [word for word in others if self.lines(word).isdisjoint(self.lines(name))]
            others = [word for word in others if (len(self.of[word]), word) > (len(uses), name)]
            roles = self.roles(name)
            if others and (close := get_close_matches(name, others, 1, 0.75)):
                self.remark(name, f"is read as another variable than {close[0]}")
            elif roles == {"trailing"} or name == "O" or (len(uses) == 1 and has_sums):
                role = min(roles)
                is_usual = bool(COORDINATE.match(name)) or _has_sibling(name, self.of)
                is_usual |= role == "term" and not has_objective
                if role in _IF_ONLY_USE and (
                    role == "bound" or not is_usual or (name, role) == ("z", "defined")
                ):
                    rare.setdefault(_IF_ONLY_USE[role], []).append(name)
        for how, names in rare.items():
            lines = (line for name in names for line in self.lines(name))
            each = "each of " * (len(names) > 1)
            self.remarks.add(f"{each}{names_text(names)} {how}, and is read as a variable", *lines)


def _latin(name: str) -> str:
    """The name as it looks: a word processor's italic x and the Cyrillic one are x."""
    return unicodedata.normalize("NFKC", name).translate(_LOOK_ALIKES)


def _role(name: str, tokens: list[str]) -> Role:
    if name == tokens[0] and tokens[1] in ("-", "="):
        return "leading" if tokens[1] == "-" else "defined"
    if name == tokens[-1] and is_number(tokens[-2]) and tokens[-3] in RELATIONS:
        is_range = tokens[1] == name and is_number(tokens[0]) and tokens[2] in RELATIONS
        return "trailing" if tokens.count(name) == 1 + is_range else "term"
    if name == tokens[-1] and name[2:].isalpha() and tokens[-2] == "-" and is_number(tokens[-3]):
        return "closing"
    is_left = name in tokens[:2] and tokens[tokens.index(name) + 1] in RELATIONS
    return "alone" if is_left or (name == tokens[-1] and tokens[-2] in RELATIONS) else "term"


def without_unit(objective: list[str]) -> list[str]:
    """The objective "3x + 2y dollars" has no product."""
    *_, before, last = ["+", "+", *objective]
    return objective[:-1] if is_word(before) and last[1:] and _UNIT.fullmatch(last) else objective


def _factors(name: str, names: Collection[str]) -> list[str]:
    """The factors x and y of the name xy. Words such as "sailboat" have none."""
    match = re.fullmatch(r"([^\W\d]_?[0-9]*+)([^\W\d]_?[0-9]*+)", name)
    return list(match.groups()) if match and match[1] in names and match[2] in names else []


def _has_sibling(name: str, names: Collection[str]) -> bool:
    """Whether a neighbour is a variable too, as a is for b, and s1 for s2. Labels have none."""
    last = len(name.rstrip("])")) - 1
    siblings = (name[:last] + chr(ord(name[last]) + k) + name[last + 1 :] for k in (-1, 1))
    is_label = re.fullmatch(r"[cr][0-9]+", name) or not name.islower()
    return not is_label and any(sibling in names for sibling in siblings)
