"""A long call into a library, made so that Ctrl-C and the budget can still end it."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import TypeVar

T = TypeVar("T")
POLLING, GRACE = 0.1, 1.0  # seconds


def in_background(call: Callable[[], T], watch: Callable[[], None], stop: Callable[[], None]) -> T:
    """Runs `call`, which must release the GIL, in a thread, and calls `watch` now and then.

    If `watch` raises or a signal arrives, `stop` asks the library to end. One that is slow to
    listen is left to end by itself, which is why this is no executor: that would wait for it.
    """
    result: Future[T] = Future()

    def work() -> None:
        try:
            result.set_result(call())
        except BaseException as error:
            result.set_exception(error)

    thread = Thread(target=work, daemon=True)
    try:
        thread.start()
        while wait([result], POLLING).not_done:
            watch()
    except BaseException:
        stop()
        if thread.is_alive():
            thread.join(GRACE)
        raise
    thread.join()
    return result.result()
