"""Python converts no integer of over 4300 digits from or to text, unless that limit is lifted."""

import sys
from _thread import allocate_lock
from collections.abc import Iterator
from contextlib import contextmanager

_lock = allocate_lock()
_earlier_limits: list[int] = []  # one for each check that is under way; the first is the caller's


@contextmanager
def any_digits() -> Iterator[None]:
    """Lifts the limit. All threads share it, so it comes back only when the last check ends."""
    with _lock:
        _earlier_limits.append(sys.get_int_max_str_digits())
        sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        with _lock:
            limit = _earlier_limits.pop()
            if not _earlier_limits:
                sys.set_int_max_str_digits(limit)
