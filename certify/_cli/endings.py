"""Runs a command, and turns every ending into a message and an exit code."""

import errno
import os
import re
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import ExitStack, redirect_stdout
from importlib import import_module

from .._support.errors import CertifyError, CertifyWarning, InputError, Undecided
from .._support.files import is_standard_output
from .._support.streams import OutputLost, guarded
from . import arguments, output
from .progress import erase_progress, showing_progress
from .supervisor import INTERRUPTED

Command = Callable[[Namespace], int]
_TARGETS = ("output", "plot", "export")  # the flags that name a file to write
# How the loader of libraries, Python's threads and C++ say that they got no memory.
_NO_MEMORY = (
    "(?i)failed to map segment|cannot map zero-fill|can(no|')t (allocate|start new)|bad_alloc"
)


def run(words: Sequence[str], catch_bugs: bool = False, in_place: Command | None = None) -> int:
    with guarded():
        try:
            code = _run(words, catch_bugs, in_place or _command)
            sys.stdout.flush()
        except OutputLost as lost:
            if not lost.reader_left:  # as `head` does, on purpose
                output.note(f"error: {lost}")
            return InputError.exit_code
        except KeyboardInterrupt:  # while the last words waited for a reader
            return INTERRUPTED
    return code


def explain(words: Sequence[str], cause: str) -> None:
    """Says "undecided" for a command that died, in the form that its flags ask for."""

    def fail(_: Namespace) -> int:
        raise Undecided(cause)

    erase_progress()
    run(words, catch_bugs=True, in_place=fail)


def _run(words: Sequence[str], catch_bugs: bool, command: Command) -> int:
    as_json = "--json" in words
    with ExitStack() as until_the_end:
        try:
            if (options := _parse(words)) is None:
                return 0
            targets = filter(None, (getattr(options, flag, None) for flag in _TARGETS))
            if any(map(is_standard_output, targets)):  # the file has that stream to itself
                until_the_end.enter_context(redirect_stdout(sys.stderr))
            return command(options)
        except OutputLost:
            raise
        except KeyboardInterrupt:
            output.failure(Undecided("interrupted"), as_json)
            return INTERRUPTED
        except BaseException as error:  # left to Python, it would exit with 1: "rejected"
            known = _as_ours(error)
            if known is None and not catch_bugs:
                raise
            return output.failure(known or _bug(error), as_json)


def _parse(words: Sequence[str]) -> Namespace | None:
    try:
        return arguments.parse(words)
    except SystemExit:  # argparse has printed the help or the version
        return None


def _command(options: Namespace) -> int:
    with warnings.catch_warnings(), showing_progress():
        warnings.simplefilter("always", CertifyWarning)
        warnings.showwarning = lambda message, *_, **__: output.note(f"note: {message}")
        module = import_module(f"{__package__}.commands.{arguments.COMMANDS[options.command][0]}")
        code: int = getattr(module, f"run_{options.command}")(options)
        return code


def _as_ours(error: BaseException) -> CertifyError | None:
    if isinstance(error, CertifyError):
        return error
    if _is_want_of_memory(error):
        return Undecided("out of memory")
    if isinstance(error, ModuleNotFoundError):
        return Undecided(f"{error}: install certify with pip, which brings what it needs")
    # Before Python 3.13, pathlib wraps a loop of links in a RuntimeError.
    if isinstance(error, RuntimeError) and getattr(error.__context__, "errno", 0) == errno.ELOOP:
        error = error.__context__ or error
    if isinstance(error, OSError):
        place = "" if error.filename is None else f"{error.filename}: "
        return InputError(f"{place}{error.strerror or error}")
    return None


def _is_want_of_memory(error: BaseException | None) -> bool:
    """A library that cannot be loaded often raises an error of its own in place of the cause."""
    return error is not None and (
        isinstance(error, MemoryError)
        or re.search(_NO_MEMORY, str(error)) is not None
        or _is_want_of_memory(error.__context__)
    )


def _bug(error: BaseException) -> Undecided:
    import traceback

    if sys.flags.dev_mode:
        traceback.print_exception(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{os.path.basename(frame.filename)}, line {frame.lineno}"
    return Undecided(
        f"internal error, which says nothing about the input: {type(error).__name__} in {place}: "
        f"{str(error)[:200]}; for a report, run it again with 'python -X dev -m certify'"
    )
