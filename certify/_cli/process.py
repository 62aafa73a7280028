"""What the command line sets for the whole process, and a library must leave alone."""

import gc
import io
import os
import signal
import sys

# numpy would start a thread for each core as it loads. More cores are for --jobs to use.
_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "OMP_NUM_THREADS")


def prepare() -> None:
    for name in _THREADS:
        os.environ.setdefault(name, "1")
    sys.set_int_max_str_digits(0)  # each reader has a limit of its own
    gc.set_threshold(1_000_000)  # the data is millions of small lists without cycles
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that drafts are cleared away
    sys.unraisablehook = _keep_interrupts
    _hold_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")


def finish() -> None:
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and change the exit code
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # spares a last search for cycles through all that is loaded


def _keep_interrupts(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops an interrupt that arrives in a destructor, and z3 spends time in those."""
    if lost.exc_type is KeyboardInterrupt:
        import threading

        threading.Timer(0.01, signal.raise_signal, [signal.SIGINT]).start()
    else:
        sys.__unraisablehook__(lost)


def _hold_closed_streams() -> None:
    """Else the next file that we open would get a closed stream's number, and its text too."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            held = os.open(os.devnull, os.O_RDONLY)  # the lowest free number; writing still fails
            os.set_inheritable(held, True)
            setattr(sys, name, os.fdopen(held, "r" if name == "stdin" else "w"))
