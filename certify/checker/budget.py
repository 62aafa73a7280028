"""A bound on the work and the memory of a check. Work is counted, so any machine ends the same.

Before a check computes or stores much, it has one line such as `charge.parsing(data)`. The file
charge.py beside it estimates that cost, and calls `spend` and `hold` here. A reader may skip all
these lines and files: all that they can do is to end the check as undecided.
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
BYTES_OF_AN_OBJECT = 40
BYTES_AT_LEAST, BYTES_FOR_A_STEP = 10**9, 700


class Meter:
    """What a check has used so far, and its budget in steps. None sets no bound."""

    def __init__(
        self, steps: int | None, operations: int = 0, held: int = 0, peak: int = 0
    ) -> None:
        self.steps, self.operations = steps, operations
        self.limit = None if steps is None else steps * OPERATIONS_IN_A_STEP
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
    """Charges the work within it to this meter."""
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
        if meter.limit is not None and meter.operations > meter.limit:
            raise OverBudget(
                f"the budget of {meter.steps} steps ran out while checking; raise it with --budget"
            )


def hold(count: int, bits: int = 0) -> None:
    """Charges the memory of so many integers of so many bits, or of as many other small objects."""
    if meter := _meter.get():
        meter.held += count * (BYTES_OF_AN_OBJECT + bits // BITS_IN_A_LETTER)
        if meter.held > meter.peak:
            _reach(meter, meter.held)


def hold_letters(count: int) -> None:
    """Charges the memory of a text, or of bytes."""
    hold(1, BITS_IN_A_LETTER * count)


def borrow(count: int, bits: int = 0) -> None:
    """Charges memory like `hold`, but only for a moment."""
    if meter := _meter.get():
        _reach(meter, meter.held + count * (BYTES_OF_AN_OBJECT + bits // BITS_IN_A_LETTER))


def charge_like(other: Meter) -> None:
    """Charges all that another meter has counted."""
    meter = current_meter()
    meter.operations += other.operations
    spend(0)
    _reach(meter, meter.held + other.peak)
    meter.held += other.held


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
    """Frees again the memory that is charged within it."""
    meter = current_meter()
    before = meter.held
    try:
        yield
    finally:
        meter.held = before


@contextmanager
def as_a_shard() -> Iterator[None]:
    """Gives a shard the whole budget, from the default upward: there may be any number."""
    meter = current_meter()
    before = meter.operations
    with briefly():
        yield
    if meter.steps is None or meter.steps >= DEFAULT_BUDGET:
        meter.operations = before


def longest(*vectors: Iterable[int]) -> int:
    """The number of bits of the longest entry."""
    return max(map(int.bit_length, chain(*vectors)), default=0)


def length(x: Fraction) -> int:
    """The number of bits of the numerator and the denominator together."""
    return x.numerator.bit_length() + x.denominator.bit_length()


def longest_fraction(*vectors: Iterable[Fraction | int]) -> int:
    """The greatest `length` of an entry."""
    lengths = (x.numerator.bit_length() + x.denominator.bit_length() for x in chain(*vectors))
    return max(lengths, default=0)
