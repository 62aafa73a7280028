"""A bound on the work and the memory of a check. Work is counted, so any machine ends the same.

Code calls `spend` before it computes, and `hold` before it stores. Neither has a say in whether a
certificate is right: all that they can do is to end the check as undecided.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from itertools import chain

from .errors import OverBudget

DEFAULT_BUDGET = 10_000_000
OPERATIONS_IN_A_STEP = 2000  # an operation on short integers takes about 0.1 microseconds
FRACTION = 20  # an operation on fractions counts as so many on integers
BITS_IN_A_LETTER = 7  # a byte of memory holds one letter, or so many bits of an integer
BYTES_AT_LEAST, BYTES_FOR_A_STEP = 10**9, 700


class Meter:
    """What a check has used so far, and its budget in steps. None sets no bound."""

    def __init__(
        self, steps: int | None, operations: int = 0, held: int = 0, peak: int = 0
    ) -> None:
        self.steps, self.operations = steps, operations
        self.held, self.peak = held, peak  # bytes now, and the most that were held at once

    @property
    def needed(self) -> int:
        """The least budget that covers what was charged."""
        for_memory = (self.peak - BYTES_AT_LEAST) // BYTES_FOR_A_STEP
        return 1 + max(self.operations // OPERATIONS_IN_A_STEP, for_memory)


_meter: ContextVar[Meter | None] = ContextVar("meter", default=None)


def current_meter() -> Meter:
    """The meter that is charged now, or else one that sets no bound."""
    return _meter.get() or Meter(None)


@contextmanager
def metered(meter: Meter) -> Iterator[Meter]:
    """Within this, work is charged to the meter."""
    token = _meter.set(meter)
    try:
        yield meter
    finally:
        _meter.reset(token)


def spend(count: int, bits: int = 0, by: int | None = None) -> None:
    """Charges so many products, quotients or gcds of two integers with so many bits.

    `by` is the length of the second, if that differs. For sums and bitwise operations it is 0.
    """
    if meter := _meter.get():
        meter.operations += (
            count + count * (bits + 32) * ((bits if by is None else by) + 32) // 2**16
        )
        if meter.steps is not None and meter.operations > meter.steps * OPERATIONS_IN_A_STEP:
            raise OverBudget(
                f"the budget of {meter.steps} steps ran out while checking; raise it with --budget"
            )


def hold(count: int, bits: int = 0) -> None:
    """Charges the memory of so many integers of so many bits, or of as many other small objects."""
    if meter := _meter.get():
        meter.held += _size(count, bits)
        _reach(meter, meter.held)


def hold_letters(count: int) -> None:
    """Likewise, for a text or for bytes."""
    hold(1, BITS_IN_A_LETTER * count)


def borrow(count: int, bits: int = 0) -> None:
    """As `hold`, for memory that is soon free again."""
    if meter := _meter.get():
        _reach(meter, meter.held + _size(count, bits))


def charge_like(other: Meter) -> None:
    """Charges all that another meter has counted."""
    meter = current_meter()
    meter.operations += other.operations
    spend(0)
    _reach(meter, meter.held + other.peak)
    meter.held += other.held


def _size(count: int, bits: int) -> int:
    return count * (40 + bits // BITS_IN_A_LETTER)


def _reach(meter: Meter, size: int) -> None:
    if size > meter.peak:
        meter.peak = size
        if meter.steps is not None and size > BYTES_AT_LEAST + BYTES_FOR_A_STEP * meter.steps:
            raise OverBudget(
                f"checking needs more memory than the budget of {meter.steps} steps allows; "
                "raise it with --budget"
            )


@contextmanager
def briefly() -> Iterator[None]:
    """What is held within this is free again afterwards."""
    meter = current_meter()
    before = meter.held
    try:
        yield
    finally:
        meter.held = before


@contextmanager
def as_a_shard() -> Iterator[None]:
    """There may be any number of shards. So from the default upward, each has the whole budget."""
    meter = current_meter()
    before = meter.operations
    with briefly():
        yield
    if meter.steps is None or meter.steps >= DEFAULT_BUDGET:
        meter.operations = before


def longest(*vectors: Iterable[int]) -> int:
    """The number of bits of the longest entry."""
    return max(map(int.bit_length, chain(*vectors)), default=0)


def longest_fraction(*vectors: Iterable[Fraction | int]) -> int:
    """Likewise, for a numerator and its denominator together."""
    lengths = (x.numerator.bit_length() + x.denominator.bit_length() for x in chain(*vectors))
    return max(lengths, default=0)
