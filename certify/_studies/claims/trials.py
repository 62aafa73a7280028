"""A finite computation as a step of a claim."""

from collections.abc import Callable

from ..._support.errors import CertifyError, Undecided
from ..steps import Status, Step, Values

Trial = Callable[[], tuple[bool, str]]  # whether it holds, and what was seen


def attempt(id: str, statement: str, method: str, trial: Trial, on: Values | None = None) -> Step:
    """A finite computation, so `certified` at best."""
    try:
        holds, detail = trial()
        status = Status.CERTIFIED if holds else Status.REFUTED
    except CertifyError as error:
        status = Status.UNDECIDED if isinstance(error, Undecided) else Status.REFUTED
        detail = str(error)
    return Step(id, statement, status, method, detail, on)
