"""The unknowns of a proof. A power, a sum or an entry that is no rational function gets one of its
own, with lemmas that are true of it for all values of the others."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

from ..notation.evaluation import constant
from .conditions import Condition, unknowns
from .ratio import Ratio, TooLarge, ring_of

MAX_SYMBOLS = 96
_RING = ring_of(tuple(f"t{k}" for k in range(MAX_SYMBOLS)))


@dataclass
class Symbol:
    key: Hashable
    text: str  # what it stands for, in the author's names
    value: Ratio
    integer: bool
    rests_on: set[str]  # itself, and the unknowns of which it is a function
    lemmas: list[Condition] = field(default_factory=list)
    unfolded: int = 0  # by how many steps of its recursion the lemmas go back

    @property
    def name(self) -> str:
        return str(self.value.top)


class Symbols:
    def __init__(self) -> None:
        self.by_name: dict[str, Symbol] = {}
        self.by_key: dict[Hashable, Symbol] = {}
        self.joint_lemmas: dict[Condition, set[str]] = {}  # of use if all these unknowns occur
        self.powers: list[tuple[Any, Ratio, Symbol]] = []  # each with its base and exponent
        self.sequences: dict[str, None] = {}  # those whose definitions the lemmas take as sound

    def get(self, key: Hashable, text: str, integer: bool, of: Iterable[Any] = ()) -> Symbol:
        """The one unknown with this key. It is a function of the values in `of`."""
        if key not in self.by_key:
            if len(self.by_name) == MAX_SYMBOLS:
                raise TooLarge
            value = Ratio.of(_RING.gen(len(self.by_name)))
            symbol = Symbol(key, text, value, integer, self.within(*of) | value.variables)
            self.by_key[key] = self.by_name[symbol.name] = symbol
        return self.by_key[key]

    def within(self, *values: Any) -> set[str]:
        """The unknowns on which these values depend, also through others."""
        names = (name for value in values if constant(value) is None for name in value.variables)
        return {inner for name in names for inner in self.by_name[name].rests_on}

    def is_integer(self, value: Any) -> bool:
        """Whether the value has integer coefficients and integer unknowns, and so is an integer."""
        if (number := constant(value)) is not None:
            return bool(number.q == 1)
        whole = value.bottom.is_one() and all(a.q == 1 for a in value.top.coeffs())
        return bool(whole) and all(self.by_name[name].integer for name in value.variables)

    def lemmas_for(self, condition: Condition) -> list[Condition]:
        """The lemmas on the condition's unknowns, and in turn on theirs."""
        found, seen, new = list[Condition](), set[str](), unknowns(condition)
        while new:
            lemmas = [x for name in self.by_name if name in new for x in self.by_name[name].lemmas]
            lemmas += (x for x, of in self.joint_lemmas.items() if of <= seen | new and of & new)
            found, seen = found + lemmas, seen | new
            new = set[str]().union(*map(unknowns, lemmas)) - seen
        return [lemma for lemma in found if lemma is not True]

    def text(self, value: Any) -> str:
        def named(match: re.Match[str]) -> str:
            text = self.by_name[match[0]].text
            return f"({text})" if re.search(r"[-+*/^ ]", re.sub(r"\[.*\]", "", text)) else text

        return re.sub(r"\bt\d+\b", named, str(value))


def key_of(*values: Any) -> tuple[str, ...]:
    """A key that is equal for equal rational functions, and for no others."""
    return tuple(
        f"{value.top}/{value.bottom}" if (number := constant(value)) is None else str(number)
        for value in values
    )
