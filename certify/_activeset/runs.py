"""Whole runs of Algorithm 1: under one pivot rule, or under all at once."""

from collections.abc import Iterator
from itertools import count

from .._errors import InputError, Undecided
from .._formats.numbers import tuple_text
from .._geometry.linear import ONE, Integers, Vector, primitive
from .._progress import report
from .algorithm import Option, Program, State
from .rules import Rule

_Key = tuple[Integers, frozenset[int]]


def _require_cap(cap: int) -> None:
    if cap < 0:
        raise InputError("the cap on iterations must not be negative")


def run(program: Program, start: Vector, rule: Rule, cap: int) -> Iterator[Option]:
    """The iterations, up to a critical point."""
    _require_cap(cap)
    state = program.start(start)
    for done in count():
        options, _ = program.options(state)
        if not options:
            return
        if done == cap:
            raise Undecided(f"no critical point after {cap} iterations; raise --max-iterations")
        options.sort(key=lambda o: (o.drop is not None, o.drop, o.add is not None, o.add))
        chosen = rule(state, options)
        state = chosen.after
        report("iterations", done)
        yield chosen


def _key(state: State) -> _Key:
    return primitive((ONE, *state.point)), state.active


def explore(program: Program, start: Vector, cap: int) -> tuple[int, int]:
    """The fewest and the most iterations over every choice that the algorithm leaves open.

    No state recurs in a run: an iteration raises f, or stays put and shrinks the active set.
    """
    _require_cap(cap)
    first = program.start(start)
    successors: dict[_Key, list[_Key]] = {}
    lengths: dict[_Key, tuple[int, int]] = {}
    stack = [(_key(first), first)]
    while stack:
        key, state = stack[-1]
        if key in successors:
            stack.pop()
            onward = [lengths[other] for other in successors[key]] or [(-1, -1)]
            lengths[key] = 1 + min(low for low, _ in onward), 1 + max(high for _, high in onward)
            continue
        if len(successors) > cap:
            raise Undecided(f"more than {cap} states to explore; raise --max-iterations")
        options, complete = program.options(state)
        if not complete:
            raise Undecided(
                f"at {tuple_text(state.point)}, the directions that keep the most rows active fill "
                "a face of dimension two or more, so the algorithm has infinitely many choices"
            )
        reached = {_key(option.after): option.after for option in options}
        successors[key] = list(reached)
        stack += (pair for pair in reached.items() if pair[0] not in lengths)
        report("exploring states", len(successors))
    return lengths[_key(first)]
