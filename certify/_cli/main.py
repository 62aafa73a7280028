"""Runs a command, and turns every ending into a message and an exit code."""

import gc
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Sequence
from importlib import import_module

from .._support.errors import CertifyError, CertifyWarning, InputError, Undecided
from . import arguments, output
from .progress import showing_progress

INTERRUPTED = 130


def run(words: Sequence[str]) -> int:
    as_json = "--json" in words
    try:
        with warnings.catch_warnings(), showing_progress():
            warnings.simplefilter("always", CertifyWarning)
            warnings.showwarning = lambda message, *_, **__: output.note(f"note: {message}")
            options = arguments.parse(words)
            module = import_module(f"{__package__}.{arguments.COMMANDS[options.command][0]}")
            code: int = getattr(module, f"run_{options.command}")(options)
            sys.stdout.flush()
            return code
    except CertifyError as error:
        return output.failure(error, as_json)
    except MemoryError:
        return output.failure(Undecided("out of memory"), as_json)
    except KeyboardInterrupt:
        output.failure(Undecided("interrupted"), as_json)
        return INTERRUPTED


def _keep_interrupts(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops an interrupt that arrives in a destructor, and z3 spends time in those."""
    if lost.exc_type is KeyboardInterrupt:
        threading.Timer(0.01, signal.raise_signal, [signal.SIGINT]).start()
    else:
        sys.__unraisablehook__(lost)


def main() -> int:
    sys.set_int_max_str_digits(0)  # each reader has a limit of its own
    gc.set_threshold(1_000_000)  # the data is millions of small lists without cycles
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that drafts are cleared away
    sys.unraisablehook = _keep_interrupts
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")
    try:
        return run(sys.argv[1:] or ["--help"])
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails
        if not isinstance(error, BrokenPipeError):
            output.note(f"error: {error}")
        return InputError.exit_code
