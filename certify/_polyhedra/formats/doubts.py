"""Typed relations that parse, and may yet mean something else to their author. We refuse them."""

import re
from collections import Counter
from collections.abc import Collection
from functools import cached_property
from typing import NoReturn

from ..._support.errors import InputError, quote
from .expression import WORD, require_plain_number
from .reader import Reader

_INTEGER = {"int", "integer", "integers", "integral", "bin", "binary", "boolean"}
KINDS_OF_VARIABLES = {*_INTEGER, "nonnegative", "nonneg", "positive", "negative", "real", "free"}
_NO_VARIABLES = {"or", "if", "in", "for", "forall", "not", "is", "are", "all", "and", "mod", "sum"}
_NO_VARIABLES |= {"abs", "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "min", "max", "nan"}
_NO_VARIABLES |= {"pi", "\N{GREEK SMALL LETTER PI}", "oo", "infty", *KINDS_OF_VARIABLES}
_DECLARE = "if it is a variable, list all variables in a first line such as 'variables x, y'"

_COMMA = re.compile(r"(?<![\w.\[,])[0-9.]+,[0-9]+")
_CALL = re.compile(rf"(?<![^\W\d])({WORD})\(")
_ASIDE = re.compile(r"[\w)\]]\s+(\([\w\s.]*\))[\s,.]*$")
_UNIT = re.compile(rf"[<>=]\s*-?[0-9][0-9./]*(\s*{WORD})[\s,.]*$")
_EXPONENT = re.compile(r"(?<![\w.])[0-9.]+[eE][+-]?[0-9]+")


def refuse_integers(*words: str) -> None:
    if _INTEGER.intersection(map(str.lower, words)):
        raise InputError("integer variables are not supported; delete this for the relaxation")


def refuse_prose(text: str) -> NoReturn:
    refuse_integers(*re.findall(r"\w+", text))
    raise InputError(
        f"{quote(text.strip())} is no relation, as it has no <=, >= or =; start a comment with #"
    )


class Doubts:
    """Sees the file go by. Some doubts can be settled only once all variables are known."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.first_line: dict[str, int] = {}
        self.free: set[str] = set()
        self.objective_name: tuple[str, int] | None = None
        self.exponents: dict[str, tuple[str, int]] = {}
        self.units: Counter[str] = Counter()
        self.dashes: list[int] = []
        self.relations = 0

    def see_name(self, name: str) -> None:
        if name.lower() in _NO_VARIABLES:
            raise InputError(f"{quote(name)} has no meaning in a linear relation; {_DECLARE}")
        if any(c.isnumeric() and not c.isascii() for c in name):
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
        if "(" in text and (match := _CALL.search(text)):
            raise InputError(
                f"{quote(match[0])} could be a function, an index or a product; "
                "write x1 or x[1] for an index, and * for a product"
            )
        if "(" in text and (match := _ASIDE.search(text)):
            raise InputError(
                f"{quote(match[1])} could be a label or a factor; "
                "write a label in front, as in 'budget: x <= 1', or * before a factor"
            )
        for token in _EXPONENT.findall(text) if "e" in text or "E" in text else ():
            self.exponents.setdefault(token.lstrip("0123456789."), (token, self.reader.line))

    def see_relation(self, text: str) -> None:
        self.relations += 1
        if text.startswith("- "):
            self.dashes.append(self.reader.line)
        if (match := _UNIT.search(text)) and re.fullmatch(
            r"\s*([a-zA-Z]{2,}|[ghlmstL]|[cCrR][0-9]+)", match[1]
        ):
            self.units[match[1].strip()] += 1

    def settle(self, names: Collection[str], declared: bool) -> None:
        for token, line in self.exponents.values():
            self.reader.line = line
            # Among the variables d and f, the 2e+3f of a terse author holds an e.
            require_plain_number(token, {*names, "e"} if {"d", "f"} & {*names} else names)
        if self.objective_name and self.objective_name[0] in names:
            name, line = self.objective_name
            raise self.reader.error(line, f"{name} is both the objective's name and a variable")
        if declared:
            return
        if len(self.dashes) == self.relations > 1:
            raise self.reader.error(
                self.dashes[0], "each relation starts with '- '; for a minus sign, write '-x'"
            )
        spellings: dict[str, str] = {}
        stems = {re.sub(r"_?\[?[0-9]+\]?$", "", name): name for name in names if _indexed(name)}
        for name, line in self.first_line.items():
            self.reader.line = line
            other = spellings.setdefault(re.sub(r"[_\[\]]", "", name.lower()), name)
            stem = re.sub(r"(?<=.)_?\[?[ijkn]\]?$", "", name)
            if other != name:
                cause = f"could be another spelling of {other}"
            elif stem in stems and not _indexed(name) and self._only_bounded(name):
                cause = f"could stand for all variables such as {stems[stem]}"
            elif any(name[:k] in names and name[k:] in names for k in range(1, len(name))):
                cause = "could be a product of two variables"
            elif name in self.units and self._count(name) == self.units[name]:
                cause = "occurs only behind a bound, and could be a unit"
            else:
                continue
            raise InputError(f"{quote(name)} {cause}; {_DECLARE}")

    def _count(self, name: str, after: str = "") -> int:
        pattern = rf"(?<![^\W\d]){re.escape(name)}(?![\w\[']){after}"
        return len(re.findall(pattern, self._code))

    @cached_property
    def _code(self) -> str:
        """The text without comments and labels."""
        return re.sub(r"(?m)[#%].*|//.*|^[^:<>=\n]*:", "", self.reader.text)

    def _only_bounded(self, name: str) -> bool:
        return self._count(name) == self._count(name, r"(?=\s*(?:[<>=]+\s*-?[0-9.]|,|$|\n))")


def _indexed(name: str) -> bool:
    return name.rstrip("]")[-1].isdigit()
