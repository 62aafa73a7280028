"""Long work in parts, which other processes may take."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

from .budget import Meter, charge_like, current_meter, metered
from .errors import CheckError, Unfinished, require

# Like the built-in map. It may run the function in other processes, but must keep the order.
Map = Callable[[Callable[[Any], Any], list[Any]], Iterable[Any]]
T = TypeVar("T")
R = TypeVar("R")

# Hears how many steps of how many are done, where work has no parts. It has no say in the verdict.
Watcher = Callable[[int, int], None]
watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def in_parts(work: Callable[[list[T]], R], things: Sequence[T], size: int, map: Map) -> list[R]:
    """The result for each run of so many things, in order. A lost result ends the check."""
    parts = [list(things[start : start + size]) for start in range(0, len(things), size)]
    if len(parts) == 1:
        return [work(parts[0])]
    results = list(metered_map(work, parts, map))
    require(len(results) == len(parts), "a part of the work did not come back", Unfinished)
    return results


def metered_map(work: Callable[[T], R], parts: list[T], map: Map) -> Iterator[R]:
    """`map(work, parts)`, with each part charged here and in order, wherever it was done."""
    for result in map(partial(do_part, work, current_meter()), parts):
        if result is None:
            return  # it was lost, and the caller will miss it
        used, outcome = result
        charge_like(used)
        if isinstance(outcome, CheckError):
            raise outcome
        yield outcome


def do_part(work: Callable[[T], R], meter: Meter, part: T) -> tuple[Meter, R | CheckError]:
    """Works on a copy of the meter. An error is returned, so that the work before it counts too."""
    outcome: R | CheckError
    operations, held = meter.operations, meter.held
    with metered(Meter(meter.steps, operations, held, peak=held)) as own:
        try:
            outcome = work(part)
        except CheckError as error:
            outcome = error
    return Meter(None, own.operations - operations, own.held - held, own.peak - held), outcome
