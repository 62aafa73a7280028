"""Another Python process, which calls functions for this one and can be killed at any moment.

The pools of the standard library cannot kill a busy worker, hang if they cannot start a thread,
run the user's main module again, and do not start inside a `multiprocessing.Pool`.
"""

import gc
import os
import pickle
import select
import signal
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any, NoReturn, cast

from .errors import Undecided
from .lifeline import cause_of_death, die_with_other_end

_PROGRAM = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve()"
_GRACE = 0.5  # seconds
_ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
# Else glibc gives memory back after each small query, and z3 spends its time on fetching it again.
_KEEP_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(2**26), "MALLOC_MMAP_THRESHOLD_": str(2**25)}


class WorkerDied(Undecided):
    """A worker process ended without an answer."""


class Worker:
    """A process that takes one call at a time: `submit`, and then `result`."""

    def __init__(self) -> None:
        path = [_ROOT] * (_ROOT not in sys.path) + list(map(str, sys.path))
        theirs, ours = os.pipe()
        self._lifeline = os.fdopen(ours, "wb")
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, str(theirs), *path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None if sys.flags.dev_mode else subprocess.DEVNULL,
                pass_fds=[theirs] if sys.platform == "linux" else [],
                env=_KEEP_MEMORY | dict(os.environ),
            )
        except OSError as error:
            self._lifeline.close()
            raise Undecided(f"cannot start a worker process: {error.strerror}") from None
        finally:
            os.close(theirs)
        self._calls = cast(IO[bytes], self._process.stdin)
        self._results = cast(IO[bytes], self._process.stdout)

    def fileno(self) -> int:
        return self._results.fileno()

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def submit(self, function: Callable[..., Any], *arguments: Any) -> None:
        with suppress(OSError):  # `result` says why it is gone
            _send(self._calls, (function, arguments))

    def result(self) -> Any:
        """What the function returned. Its exception or warnings are raised here."""
        try:
            message = pickle.load(self._results)
        except (EOFError, pickle.UnpicklingError):
            raise WorkerDied(f"a worker process {cause_of_death(self._process.wait())}") from None
        value, error, warned = pickle.loads(message)
        for text, category in warned:
            warnings.warn(text, category, stacklevel=2)
        if error is not None:
            raise error
        return value

    def ask_to_end(self) -> None:
        self._process.terminate()

    def kill(self) -> None:
        """Ends the worker. In a forked copy of its owner, this only closes the pipes."""
        self._process.kill()
        self._process.wait()
        for pipe in (self._calls, self._results, self._lifeline):
            with suppress(OSError):
                pipe.close()


def finished(workers: Sequence[Worker], timeout: float | None = None) -> list[Worker]:
    """Waits for a result, or for a death. Returns the workers that have one, if any in time."""
    if sys.platform == "win32":  # it cannot watch pipes, so `result` waits instead
        return [workers[0]]
    poll = select.poll()
    for worker in workers:
        poll.register(worker, select.POLLIN)
    ready = dict(poll.poll(None if timeout is None else 1000 * timeout))
    return [worker for worker in workers if worker.fileno() in ready]


def dismiss(workers: Sequence[Worker]) -> None:
    """Ends the workers, after a moment in which a busy one can remove the draft of a file."""
    deadline = time.monotonic() + _GRACE
    try:
        alive = [worker for worker in workers if worker.is_alive()]
        for worker in alive:
            worker.ask_to_end()
        for worker in alive:
            finished([worker], max(0, deadline - time.monotonic()))
    finally:
        for worker in workers:
            worker.kill()


def _send(pipe: IO[bytes], message: object) -> None:
    """Pickled twice, so that a message that cannot be unpacked is still read to its end."""
    pickle.dump(pickle.dumps(message), pipe)
    pipe.flush()


def serve() -> None:
    """The worker's main program. Ctrl-C is for its owner to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    die_with_other_end(int(sys.argv[1]))
    sys.set_int_max_str_digits(0)
    gc.set_threshold(1_000_000)
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints is no result
    try:
        signal.signal(signal.SIGTERM, _unwind)
        with suppress(EOFError):
            while True:
                _send(results, _outcome(pickle.load(sys.stdin.buffer)))
    except SystemExit:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)  # which spares the freeing of each object
        signal.raise_signal(signal.SIGTERM)


def _unwind(*_: object) -> NoReturn:
    signal.signal(signal.SIGTERM, lambda *_: None)
    raise SystemExit


def _outcome(message: bytes) -> tuple[Any, Exception | None, list[tuple[str, type[Warning]]]]:
    value, error = None, None
    with warnings.catch_warnings(record=True) as warned:
        try:
            function, arguments = pickle.loads(message)
            value = function(*arguments)
        except Exception as raised:
            error = raised
    return value, error, [(str(warning.message), warning.category) for warning in warned]
