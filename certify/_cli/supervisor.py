"""The command runs in a child process, and its parent answers for the ending.

Python handles a signal only between calls into a library, and one call may take minutes. A library
may also end the process itself: OpenBLAS exits with 1, our "rejected", when it gets no memory.
"""

import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from .._support.errors import Undecided
from .._support.lifeline import cause_of_death, die_with_other_end

INTERRUPTED = 130
GRACE = 1.5  # seconds in which an interrupted command may clear away its drafts and its children
_LAST_WORDS = 0.5  # seconds to wait for a reader who takes no more output
_SPARE_DESCRIPTOR = 200  # far from the /dev/fd/3 that a user may name


def interrupts() -> list[signal.Signals]:
    """The signals that stop a command. One that the caller ignores, as nohup does, stays so."""
    known = [getattr(signal, name, None) for name in ("SIGINT", "SIGTERM", "SIGHUP")]
    return [number for number in known if number and signal.getsignal(number) != signal.SIG_IGN]


def supervised(command: Callable[[], int], explain: Callable[[str], None]) -> int:
    """Returns the command's exit code, in the child. If it gives none, the parent explains why.

    The command starts with the interrupts blocked, and unblocks them when it can handle them.
    """
    if sys.platform == "win32":
        return command()
    signal.pthread_sigmask(signal.SIG_BLOCK, interrupts())
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    try:
        reading, writing = map(_moved_aside, os.pipe())
        child = os.fork()
    except OSError:  # at a limit on processes or files, most commands still work
        return command()
    if child:
        os.close(writing)
        _supervise(child, reading, explain)
    die_with_other_end(writing)
    os.close(reading)
    code = command()
    os.write(writing, bytes([code]))
    return code


def _moved_aside(descriptor: int) -> int:
    import fcntl

    with suppress(OSError):
        moved = fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, _SPARE_DESCRIPTOR)
        os.close(descriptor)
        return moved
    return descriptor


def _supervise(child: int, report: int, explain: Callable[[str], None]) -> None:
    """Waits for the child, and exits."""
    interrupted = False

    def pass_on(number: int, _: object) -> None:
        nonlocal interrupted
        with suppress(ProcessLookupError):
            if number == signal.SIGALRM:
                os.kill(child, signal.SIGKILL)
            elif not interrupted:
                interrupted = True
                signal.setitimer(signal.ITIMER_REAL, GRACE)
                os.kill(child, number)

    handled = [*interrupts(), signal.SIGALRM]
    for number in handled:
        signal.signal(number, pass_on)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, handled)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    signal.setitimer(signal.ITIMER_REAL, 0)
    code = INTERRUPTED if interrupted else Undecided.exit_code
    try:
        for number in handled:
            signal.signal(number, signal.SIG_IGN if interrupted else lambda *_: os._exit(code))
        if reported := os.read(report, 1):
            code = reported[0]
        elif interrupted:
            signal.signal(signal.SIGALRM, lambda *_: os._exit(code))
            signal.setitimer(signal.ITIMER_REAL, _LAST_WORDS)
            explain("interrupted")
        else:
            explain(f"the computation {cause_of_death(status)}")
    finally:
        os._exit(code)
