"""What every engine reports: one step of a claim, and how far it is established."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    """From the weakest to the strongest."""

    REFUTED = "refuted"
    UNDECIDED = "undecided"
    SKIPPED = "skipped"  # an optional tool was not run
    CERTIFIED = "certified"  # for the listed instances only
    CITED = "cited"  # someone else's theorem, assumed
    PROVED = "proved"  # for all parameters


@dataclass(frozen=True)
class Step:
    id: str
    statement: str
    status: Status
    method: str
    detail: str = ""
    instance: tuple[int, int] | None = None  # (n, d), if the step is about just that
