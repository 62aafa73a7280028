"""What a solution file says, before it is matched with the variables of a program."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..._support.errors import InputError

Line = tuple[int, str]  # its number, and its text
Claim = Literal["infeasible", "unbounded", "infeasible or unbounded"]


class ListedValue(NamedTuple):
    """The value that a solution file gives to one variable, still as text."""

    line: int
    name: str | None  # None where the file goes by position
    value: str


@dataclass
class SolutionFile:
    format: str  # in words
    entries: list[ListedValue] = field(default_factory=list)
    lists_zeros: bool = True  # so that a variable which it lacks is an error
    objective: str | None = None  # the value that it states
    claim: Claim | None = None  # that there is no optimum
    skipped: list[int] = field(default_factory=list)  # lines that were taken for a heading


def claim_in(status: str) -> Claim | None:
    """What a solver's words for its ending say about the program."""
    status = status.lower()
    if "unbounded" in status:
        return "infeasible or unbounded" if "infeasible" in status else "unbounded"
    return "infeasible" if "infeasible" in status else None


def require_count(found: SolutionFile, count: int) -> None:
    if len(found.entries) != count:
        raise InputError(f"it announces {count} variables, but has values for {len(found.entries)}")
