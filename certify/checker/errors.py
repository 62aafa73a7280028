"""The ways in which a check ends without success."""


class CheckError(Exception):
    """Any ending but "verified". The message names the place and the cause."""

    verdict: str
    exit_code: int


class Rejected(CheckError):
    """The certificate says something false, or fails to show what it says."""

    verdict, exit_code = "rejected", 1


class WrongImprovingEdges(Rejected):
    """The polytope is as stated, but the improving edges of a vertex are not."""


class Malformed(CheckError):
    """The file is no certificate, or is past a limit."""

    verdict, exit_code = "error", 2


class Unfinished(CheckError):
    """Part of the work did not come back."""

    verdict, exit_code = "undecided", 3


class OverBudget(Unfinished):
    """The check needs more work or memory than it was given."""


def require(holds: object, otherwise: str, error: type[CheckError] = Rejected) -> None:
    """Raises the error unless the condition holds. `python -O` would remove an `assert`."""
    if not holds:
        raise error(otherwise)


def show(value: object) -> str:
    """A value for a message: on one line, and cut short."""
    text = ascii(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 80 else f"{text[:60]}...{text[-15:]}"
