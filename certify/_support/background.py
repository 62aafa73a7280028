"""A long call into a library, made so that Ctrl-C and the budget can still end it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

T = TypeVar("T")
POLLING = 0.1  # seconds


def in_background(call: Callable[[], T], watch: Callable[[], None], stop: Callable[[], None]) -> T:
    """Runs `call`, which must release the GIL, in a thread, and calls `watch` now and then.

    If `watch` raises or a signal arrives, `stop` asks the library to end, and the caller need not
    wait until it does. Python's exit does wait, since a callback would crash a dying interpreter.
    """
    pool = ThreadPoolExecutor(1)
    try:
        result = pool.submit(call)
        while wait([result], POLLING).not_done:
            watch()
    except BaseException:
        stop()
        pool.shutdown(wait=False)
        raise
    pool.shutdown()
    return result.result()
