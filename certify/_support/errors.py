"""One family of errors. Each carries the verdict and the exit code that it stands for."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class CertifyError(Exception):
    """Base of all errors that certify raises."""

    verdict: str
    exit_code: int

    def __reduce__(self) -> tuple[object, ...]:
        """Pickles without a call of `__init__`, whose arguments need not be the error's `args`."""
        return _restored, (type(self), self.args), self.__dict__


def _restored(kind: type[CertifyError], args: tuple[object, ...]) -> CertifyError:
    return kind.__new__(kind, *args)


class Rejected(CertifyError):
    """A claim or a certificate is false. The message has the witness."""

    verdict, exit_code = "rejected", 1


class InputError(CertifyError):
    """Wrong usage, or a malformed or oversized input. The message has the place and the cause."""

    verdict, exit_code = "error", 2


class Undecided(CertifyError):
    """A solver said unknown, a budget ran out, or part of the work was lost."""

    verdict, exit_code = "undecided", 3


class CertifyWarning(UserWarning):
    """Something that changes no verdict, but that the user should know."""


class ReadingWarning(CertifyWarning):
    """A note on how a file was read. The command line shows it beside the verdict instead."""


_is_muted = ContextVar("is_muted", default=False)


def warn(message: str, kind: type[CertifyWarning] = CertifyWarning, stacklevel: int = 3) -> None:
    if not _is_muted.get():
        warnings.warn(message, kind, stacklevel)


@contextmanager
def without_warnings() -> Iterator[None]:
    """Mutes `warn` in this thread. `warnings.catch_warnings` would change the filters of all."""
    token = _is_muted.set(True)
    try:
        yield
    finally:
        _is_muted.reset(token)


def quote(text: str) -> str:
    """A user's text for a message: cut short, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
