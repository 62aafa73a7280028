"""Which entries of a description follow from the others, by Clarkson's method.

Rows and points are one case: each is a vector, and it is redundant if it is a non-negative
combination of the others. An entry is held only against those that are known to matter. If they do
not give it, a ray that is shot from the inside finds one more that matters.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import partial
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..._support.parallel import Map
from ..model.linear import ZERO, Integers, dot, mix, negated
from .conic import WORTH_FLOATS, ConicHull, Weights, relative_interior
from .float_witnesses import guess_witnesses
from .ray_shooting import RayShooter

# The numbers of an entry's vectors: one, or for an equation two opposite ones.
VectorNumbers = tuple[int, ...]
LEAST_PART, MOST_PARTS = 64, 256
STALE = 16  # a program is set up anew once it lacks one in so many of the vectors that matter


class Verdicts(NamedTuple):
    """What is known of each vector. An equation's witness is under the number of its first."""

    witnesses: dict[int, Integers]  # each violates its entry, and none of the others that stay
    weights: dict[int, Weights]  # with which others add up to the vector


class Reduced(NamedTuple):
    witnesses: dict[int, Integers]
    weights: dict[int, Weights]
    inside: Integers
    flat: Weights  # the vectors that are zero at `inside` add up to zero with these


class Conflict(NamedTuple):
    witnesses: dict[int, Integers]
    contradiction: Weights


class _Task(NamedTuple):
    """What each part of the work is given. It may be done in another process."""

    walls: RayShooter
    known: list[int]  # the vectors that matter, or may
    floats: bool
    budget: Budget  # as it stands when the work begins


_Work = Callable[[_Task, Budget, list[VectorNumbers]], tuple[Verdicts, list[int]]]


def remove_redundant(
    vectors: list[Integers],
    entries: list[VectorNumbers],
    by_rows: bool,
    budget: Budget,
    share: Map = map,
) -> Reduced | Conflict:
    """The needed and the redundant entries, or a contradiction among them.

    Of entries that can stand for each other, the earlier ones stay. For rows, the last vector
    must be that of 1 >= 0, which belongs to no entry."""
    floats = len(vectors) ** 2 * len(vectors[0]) > WORTH_FLOATS
    inside, flat = relative_interior(vectors, budget, floats)
    if by_rows and not inside[0]:
        return _conflict(vectors, entries, sorted(flat), budget, floats)
    known = dict.fromkeys([*flat, *[len(vectors) - 1] * by_rows])
    walls, verdicts = RayShooter(vectors, inside), Verdicts({}, {})

    if floats:
        guessed = guess_witnesses(walls, budget).items()
        verdicts.witnesses.update((i, z) for i, z in guessed if z[0] > 0 or not by_rows)
        known.update(dict.fromkeys(verdicts.witnesses))

    def run(work: _Work, parts: list[list[VectorNumbers]], share: Map = share) -> None:
        task = _Task(walls, sorted(known), floats, copy(budget))
        mapped = share if len(parts) > 1 else map
        for found, more, spent in mapped(partial(_do, work, task), parts):
            budget.spend("finding the redundant entries", spent)
            verdicts.weights.update(found.weights)
            verdicts.witnesses.update(found.witnesses)
            known.update(dict.fromkeys(more))

    # Each wave has twice the parts of the one before, and starts from all that has been found.
    size = max(LEAST_PART, len(entries) // MOST_PARTS)
    waiting, count = entries, size
    while waiting := [entry for entry in waiting if entry[0] not in known]:
        before = len(verdicts.weights)
        run(_sift, _parts(waiting[:count], size))
        bases = list(verdicts.weights.values())[before:]
        verdicts.weights.update(walls.in_simplices([i for [i] in waiting[count:]], bases, budget))
        waiting = [entry for entry in waiting[count:] if entry[0] not in verdicts.weights]
        count *= 2
    for i in known:  # a part may have called it redundant for a twin that it cannot be told from
        verdicts.weights.pop(i, None)

    def open_entries() -> list[VectorNumbers]:
        return [e for e in entries if e[0] in known and e[0] not in verdicts.witnesses]

    run(partial(_try_without, False), _parts(open_entries(), size))
    if doubtful := open_entries():  # dropping one of these may make another needed
        order = sorted(doubtful, key=lambda entry: (len(entry), -entry[0]))
        run(partial(_try_without, True), [order])
        _substitute(verdicts.weights, [i for entry in order for i in entry])
    return Reduced(*verdicts, inside, flat)


def _parts(entries: list[VectorNumbers], size: int) -> list[list[VectorNumbers]]:
    return [entries[start : start + size] for start in range(0, len(entries), size)]


def _do(work: _Work, task: _Task, part: list[VectorNumbers]) -> tuple[Verdicts, list[int], float]:
    budget = copy(task.budget)
    return *work(task, budget, part), budget.spent - task.budget.spent


def _hull(task: _Task, numbers: Sequence[int], budget: Budget) -> ConicHull:
    vectors = {i: task.walls.vectors[i] for i in numbers}
    return ConicHull(vectors, len(task.walls.inside), budget, task.floats)


def _sift(task: _Task, budget: Budget, part: list[VectorNumbers]) -> tuple[Verdicts, list[int]]:
    """Shows that each entry follows from vectors that matter, or finds it to be one of those."""
    walls, verdicts, known = task.walls, Verdicts({}, {}), dict.fromkeys(task.known)
    hull, waiting, failures = _hull(task, task.known, budget), deque(i for [i] in part), 0
    while waiting:
        if (i := waiting.popleft()) in known:
            continue
        if STALE * failures > min(len(hull.numbers), STALE * len(waiting)):
            hull, failures = _hull(task, list(known), budget), 0
        if isinstance(found := hull.express(walls.vectors[i]), dict):
            verdicts.weights[i] = found
            continue
        met, beyond = walls.shoot(found)
        if len(met) == 1 and met[0] not in known:
            verdicts.witnesses[met[0]] = walls.shortened(beyond, met)
        known |= dict.fromkeys(met)
        waiting.append(i)
        failures += 1
    return verdicts, list(known)[len(task.known) :]


def _try_without(
    dropping: bool, task: _Task, budget: Budget, part: list[VectorNumbers]
) -> tuple[Verdicts, list[int]]:
    """Holds each entry against the rest. With `dropping`, one that follows from it stays out."""
    walls, verdicts, hull = task.walls, Verdicts({}, {}), _hull(task, task.known, budget)
    for entry in part:
        hull.allow(entry, False)
        weights = {}
        for i in entry:
            if not isinstance(found := hull.express(walls.vectors[i]), dict):
                # With some of the inside added, it is a point and no mere direction.
                depth = -dot(walls.vectors[i], found)
                beyond = mix(depth, walls.inside, 2 * walls.heights[i] + depth, found)
                verdicts.witnesses[entry[0]] = walls.shortened(beyond, walls.violated(beyond))
                break
            weights[i] = found
        if dropping and len(weights) == len(entry):
            verdicts.weights.update(weights)
        else:
            hull.allow(entry, True)
    return verdicts, []


def _substitute(weights: dict[int, Weights], order: list[int]) -> None:
    """Leaves only needed vectors in the weights. Those in `order` were dropped in that order."""
    late = [i for i in reversed(order) if i in weights]
    for i in [*late, *weights.keys() - set(late)]:
        if not weights.keys().isdisjoint(weights[i]):
            summed: Weights = defaultdict(lambda: ZERO)
            for j, weight in _expanded(weights[i], weights):
                summed[j] += weight
            weights[i] = dict(summed)


def _expanded(own: Weights, weights: dict[int, Weights]) -> Iterator[tuple[int, fmpq]]:
    for i, weight in own.items():
        if i in weights:
            yield from ((j, weight * w) for j, w in weights[i].items())
        else:
            yield i, weight


def _conflict(
    vectors: list[Integers],
    entries: list[VectorNumbers],
    flat: list[int],
    budget: Budget,
    floats: bool,
) -> Conflict:
    """An irreducible contradiction: a basic one, whose vectors are independent."""
    absurd, length = negated(vectors[-1]), len(vectors[-1])
    found = ConicHull({i: vectors[i] for i in flat[:-1]}, length, budget, floats).express(absurd)
    if not isinstance(found, dict):
        raise ArithmeticError("the set is empty, but its rows give no contradiction")
    needed = [entry for entry in entries if found.keys() & entry]
    hull = ConicHull({i: vectors[i] for entry in needed for i in entry}, length, budget, floats)
    witnesses = {}
    for entry in needed:
        hull.allow(entry, False)
        if isinstance(point := hull.express(absurd), dict):
            raise ArithmeticError("a basic contradiction has a row to spare")
        witnesses[entry[0]] = point
        hull.allow(entry, True)
    return Conflict(witnesses, found)
