"""A study as it was read: a construction with parameters, and what is claimed of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from ..._support.errors import InputError, quote
from .expression import Expression, Place

MAIN, IMAGE = "set", "image"  # the names of the study's own set, and of its image


class Mistake(InputError):
    """A fault of a study, with its place."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(place, cause)
        self.place, self.cause = place, cause

    def __str__(self) -> str:
        return f"line {self.place.line}, column {self.place.column}: {self.cause}"


def nearest(name: str, known: Iterable[str]) -> str:
    """The end of a message that suggests the nearest name, if one is near."""
    names = sorted(known)
    found = [other for other in names if other.lower() == name.lower()]
    found += get_close_matches(name, names, 1, 0.5)
    return f"; the nearest is {quote(found[0])}" if found else ""


class Letter(NamedTuple):
    """A parameter, or what a claim says "for all" of."""

    name: str
    integer: bool


class Array(NamedTuple):
    """Variables such as x[1..n, 0..k]. A single variable has no range."""

    name: str
    ranges: tuple[Expression, ...]


class Function(NamedTuple):
    """A constant is a function with no arguments."""

    arguments: tuple[str, ...]
    body: Expression


class Piece(NamedTuple):
    """One `let` line of a sequence: `entry = body` for the letters that satisfy the conditions."""

    entry: Expression
    body: Expression
    letters: tuple[str, ...]
    positions: tuple[int, ...]  # for each letter, the index off which it is read, as i off i + 1
    conditions: tuple[Expression, ...]  # its ranges as comparisons, and what follows `where`
    loop: Expression | None  # as written, if each letter has a range

    @property
    def expressions(self) -> list[Expression]:
        return [*self.entry.children, self.body, *self.conditions]


class Set(NamedTuple):
    """A set's variables and statements. A statement is a comparison, an "and" of them, a "point" or
    a "ray" with its vector, or a "block" with its loop and then its statements."""

    arrays: list[Array]
    statements: list[Expression]


class Claim(NamedTuple):
    name: str
    label: str
    text: str  # all that follows the colon, but for the hints
    place: Place
    letters: tuple[Letter, ...]
    where: Expression | None
    formula: Expression
    induction: str | None
    invariants: tuple[Expression, ...]

    @property
    def is_about_the_set(self) -> bool:
        parts = [*self.formula.walk(), *(self.where.walk() if self.where else ())]
        return any(part.head in ("fact", "at") for part in parts)


@dataclass
class Study:
    name: str  # of its file
    text: str
    title: str = ""
    parameters: list[Letter] = field(default_factory=list)
    ranges: list[Expression] = field(default_factory=list)  # the parameters' `where`
    instances: list[Expression] = field(default_factory=list)  # a loop for each line
    functions: dict[str, Function] = field(default_factory=dict)
    sequences: dict[str, list[Piece]] = field(default_factory=dict)
    sets: dict[str, Set] = field(default_factory=dict)  # MAIN is there if it has variables
    image: Expression | None = None
    objective: Expression | None = None
    minimize: bool = False
    start: Expression | None = None
    claims: list[Claim] = field(default_factory=list)

    @property
    def arrays(self) -> dict[str, Array]:
        """The variables of all sets."""
        return {array.name: array for own in self.sets.values() for array in own.arrays}

    def mentioned_by(self, name: str) -> Iterator[str]:
        """The declared names in the `let` lines of this one."""
        if function := self.functions.get(name):
            yield from function.body.names() - set(function.arguments)
        for piece in self.sequences.get(name, ()):
            for expression in piece.expressions:
                yield from expression.names() - set(piece.letters)

    def reached_from(self, names: Iterable[str]) -> set[str]:
        """These names, and all on which their `let` lines rest."""
        reached, waiting = set[str](), list(names)
        while waiting:
            if (name := waiting.pop()) not in reached:
                reached.add(name)
                waiting += self.mentioned_by(name)
        return reached

    def is_recursive(self, name: str) -> bool:
        return name in self.reached_from(self.mentioned_by(name))

    def has_variables(self, name: str) -> bool:
        """Whether the name's value may change from one point of a set to another."""
        return not self.reached_from([name]).isdisjoint(self.arrays)
