"""Pivot rules. Ties go to the least row dropped, then the least added."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import Any, NamedTuple

from ..._support.errors import InputError, Undecided
from ..formats.numbers import tuple_text
from ..model.linear import Vector, dot
from .method import Method, Option, State, Way
from .names import RULES

Turn = tuple[int | None, list[int | None]]  # the row that was dropped, among those that could be


class Rule(NamedTuple):
    name: str  # "custom" for a user's own
    choose: Callable[[State, Sequence[Way]], Option]

    def is_caught_in(self, loop: Sequence[Turn]) -> bool:
        """Whether the rule repeats these pivots for ever, which have led back to their first basis.
        Chance may leave them, and least-entered does if it passed over a row that it drops less."""
        if self.name == "least-entered":
            drops = Counter(chosen for chosen, _ in loop)
            return all(drops[chosen] == min(drops[i] for i in rows) for chosen, rows in loop)
        return self.name != "random"


class HasChoice(Undecided):
    """The run is not forced: at some point, the method leaves a choice."""

    def __init__(self, point: Vector, choices: str) -> None:
        super().__init__(f"the run is not forced: at {tuple_text(point)} there are {choices}")


def _only_option(state: State, ways: Sequence[Way]) -> Option:
    if len(ways) > 1:
        raise HasChoice(state.point, f"{len(ways)} ways to go on")
    if len(options := ways[0].options) > 1:
        raise HasChoice(options[0].after.point, f"{len(options)} rows to add")
    return options[0]


FORCED = Rule("all", _only_option)  # it is every rule at once, as long as there is no choice


def in_order(ways: Iterable[Way]) -> list[Option]:
    """All options of these ways, in Bland's order."""
    options = [option for way in ways for option in way.options]
    return sorted(options, key=lambda o: (o.drop is not None, o.drop, o.add is not None, o.add))


def make_rule(name: str, method: Method, seed: int = 0, auxiliary: Vector = ()) -> Rule:
    """A fresh rule, since some have a memory. `auxiliary` spans the shadow's plane with f."""
    entered: Counter[int | None] = Counter()  # dropping a row lets its slack enter the basis
    random = Random(seed)
    scores: dict[str, Callable[[Way], Any]] = {
        "dantzig": lambda way: way.slope,
        "bland": lambda _: 0,
        "steepest-edge": lambda way: way.slope**2 / dot(way.direction, way.direction),
        "greatest-improvement": lambda way: way.options[0].gain,
        "least-entered": lambda way: -entered[way.drop],
        # Seen with f to the right and the auxiliary upward, it follows the shadow's upper outline.
        "shadow-vertex": lambda way: dot(auxiliary, way.direction) / way.slope,
    }

    def by_score(_: State, ways: Sequence[Way]) -> Option:
        ranks = [(scores[name](way), -(way.drop or 0)) for way in ways]
        best = max(ranks)
        choice = in_order(way for way, rank in zip(ways, ranks, strict=True) if rank == best)[0]
        entered[choice.drop] += 1
        return choice

    def by_chance(_: State, ways: Sequence[Way]) -> Option:
        # Only random() is promised to give the same numbers in every version of Python.
        if method.name == "simplex":  # whose ratio test leaves no choice
            return ways[int(random.random() * len(ways))].options[0]
        options = in_order(ways)
        return options[int(random.random() * len(options))]

    if name == FORCED.name:
        return FORCED
    if name not in RULES:
        raise InputError(f"the rule must be one of {', '.join(RULES)}")
    return Rule(name, by_chance if name == "random" else by_score)
