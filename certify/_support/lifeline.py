"""Ties a process to its parent, so that it ends even if the parent is killed without warning."""

import os
import signal
import sys


def die_with_other_end(pipe: int) -> None:
    """Linux ends this process when the pipe's other end is closed, whatever library is running.

    Any traffic from that end would do the same, so there must be none.
    """
    if sys.platform == "linux":
        import fcntl

        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)


def cause_of_death(exit_code: int) -> str:
    """Words for an exit code as `subprocess` gives it, negative for a signal."""
    how = f"by signal {-exit_code}" if exit_code < 0 else f"with exit code {exit_code}"
    return f"died {how}, perhaps for want of memory"
