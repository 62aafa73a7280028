"""What the command line sets for the whole process, and a library must leave alone."""

import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from .supervisor import interrupts

# numpy would start a thread for each core as it loads. More cores are for --jobs to use.
_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "OMP_NUM_THREADS")


def prepare() -> None:
    for name in _THREADS:
        os.environ.setdefault(name, "1")
    sys.set_int_max_str_digits(0)  # each reader has a limit of its own
    gc.set_threshold(1_000_000)  # the data is millions of small lists without cycles
    sys.unraisablehook = _keep_interrupts
    _hold_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")


class _Interrupt:
    """Raises KeyboardInterrupt once. A second one would cut the clearing up short."""

    is_armed = False

    def __call__(self, *_: object) -> None:
        if self.is_armed:
            self.is_armed = False
            raise KeyboardInterrupt


_interrupt = _Interrupt()


@contextmanager
def interruptible() -> Iterator[None]:
    """Within this, the first Ctrl-C, SIGTERM or hang-up raises KeyboardInterrupt."""
    for number in interrupts():
        signal.signal(number, _interrupt)
    _interrupt.is_armed = True
    try:
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_UNBLOCK, interrupts())
        yield
    finally:
        _interrupt.is_armed = False


def finish() -> None:
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and change the exit code
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # spares a last search for cycles through all that is loaded


def leave(code: int) -> int:
    """Exits without freeing each object, which would take a twentieth of a short command's time."""
    if not (sys.flags.dev_mode or sys.getprofile() or sys.gettrace()):
        atexit._run_exitfuncs()  # noqa: SLF001
        finish()
        os._exit(code)
    return code


def _keep_interrupts(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops an interrupt that arrives in a destructor, so it is sent again."""
    if lost.exc_type is KeyboardInterrupt:
        import threading

        def again() -> None:
            _interrupt.is_armed = True
            os.kill(os.getpid(), signal.SIGTERM)

        threading.Timer(0.01, again).start()
    elif lost.exc_type is not MemoryError:  # if memory stays short, the verdict says so
        sys.__unraisablehook__(lost)


def _hold_closed_streams() -> None:
    """Fills each closed standard stream, or the next file that we open would get its text."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            held = os.open(os.devnull, os.O_RDONLY)  # the lowest free number; writing still fails
            os.set_inheritable(held, True)
            setattr(sys, name, os.fdopen(held, "r" if name == "stdin" else "w"))
