"""Whole runs: under one pivot rule, or under all at once."""

from collections.abc import Callable, Hashable, Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import count
from typing import NamedTuple, TypeVar

from ..._support.errors import InputError, Undecided
from ..._support.progress import report
from ..formats.numbers import tuple_text
from ..model.linear import ONE, ZERO, Vector, primitive
from .face_states import FaceStates
from .method import Method, NoBound, Option, State
from .rules import FORCED, HasChoice, Rule, Turn

S = TypeVar("S")


class End(NamedTuple):
    """Where a run ends. With neither a ray nor a cycle, no direction improves there."""

    iterations: int
    point: Vector
    ray: Vector | None = None
    cycle: int | None = None  # its length


def _require_cap(cap: int) -> None:
    if cap < 0:
        raise InputError("the cap on iterations must not be negative")


def run(
    method: Method,
    start: Vector,
    rule: Rule,
    cap: int,
    record: Callable[[Option], object] = lambda _: None,
) -> End:
    """Runs the method under one rule. `record` gets each iteration."""
    _require_cap(cap)
    state = method.start(start)
    forced = rule is FORCED
    if forced and method.values(ONE, start).count(ZERO) > len(state.active):
        raise HasChoice(start, "several bases to start from")
    turns: list[Turn] = []  # since the point last moved
    seen: dict[frozenset[int], int] = {}  # for each basis, after how many of these it last stood
    for done in count():
        if state.active in seen and rule.is_caught_in(loop := turns[seen[state.active] :]):
            return End(done, state.point, cycle=len(loop))
        seen[state.active] = len(turns)
        try:
            ways, complete = method.ways(state)
            if not ways:
                break
            if forced and not complete:
                raise HasChoice(state.point, "infinitely many directions")
            chosen = rule.choose(state, ways)
        except NoBound as end:
            if forced and not end.is_the_only_way:
                raise HasChoice(state.point, "several ways to go on") from None
            return End(done, state.point, ray=end.direction)
        if done == cap:
            raise Undecided(f"no end after {cap} iterations; raise --max-iterations")
        turns.append((chosen.drop, [way.drop for way in ways]))
        if chosen.step:
            turns, seen = [], {}
        state = chosen.after
        record(chosen)
        report("iterations", done)
    return End(done, state.point)


class _Continuum(Undecided):
    """The choices at some state are infinitely many."""


def explore(method: Method, start: Vector, cap: int) -> tuple[int, int | None]:
    """The fewest and the most iterations over every choice that the method leaves open."""
    _require_cap(cap)
    first = method.start(start)

    def successors(state: State) -> list[State | None]:
        try:
            ways, complete = method.ways(state)
        except NoBound:  # each run ends here
            return [None]
        if not complete:
            raise _Continuum(
                f"at {tuple_text(state.point)}, the directions that keep the most rows active fill "
                "a face of dimension two or more: these infinitely many choices can be explored "
                "for a linear objective only"
            )
        found: list[State | None] = []
        for way in ways:
            try:
                found += [option.after for option in way.options]
            except NoBound:
                found.append(None)
        return found

    try:
        return extremes(first, successors, lambda s: (primitive((ONE, *s.point)), s.active), cap)
    except _Continuum as error:
        if not method.is_linear:
            raise Undecided(str(error)) from None
    faces = FaceStates(method, cap)
    return extremes(faces.around(first), faces.successors, lambda state: state, cap)


def extremes(
    first: S,
    successors: Callable[[S], Iterable[S | None]],
    key_of: Callable[[S], Hashable],
    cap: int,
) -> tuple[int, int | None]:
    """The shortest and the longest way to an end: to a state with no successor, or with None as
    one. There is no longest if a state can recur."""
    numbers, waiting = {key_of(first): 0}, [(0, first)]
    onward: dict[int, set[int]] = {}
    ends = set()
    while waiting:  # depth first, since the tableau is then mostly near
        if len(onward) > cap:
            raise Undecided(f"more than {cap} states to explore; raise --max-iterations")
        number, state = waiting.pop()
        onward[number] = set()
        for after in list(successors(state)) or [None]:
            if after is None:
                ends.add(number)
                continue
            if (key := key_of(after)) not in numbers:
                numbers[key] = len(numbers)
                waiting.append((numbers[key], after))
            onward[number].add(numbers[key])
        report("exploring states", len(onward))
    return _shortest(onward, ends), _longest(onward)


def _shortest(onward: dict[int, set[int]], ends: set[int]) -> int:
    steps, level, seen = 0, {0}, {0}
    while not level & ends:
        level = {after for state in level for after in onward[state]} - seen
        steps += 1
        seen |= level
    return steps


def _longest(onward: dict[int, set[int]]) -> int | None:
    most: dict[int, int] = {}
    try:
        for state in TopologicalSorter(onward).static_order():
            most[state] = max((1 + most[after] for after in onward[state]), default=0)
    except CycleError:
        return None
    return most[0]
