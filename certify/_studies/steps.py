"""What every engine reports: one step of a claim, and how far it is established."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from .sentences import for_json

Values = tuple[int | str, ...]  # of the parameters, in their order; a fraction is "p/q"


class Status(StrEnum):
    """How far a claim or a step is established, from the weakest to the strongest."""

    REFUTED = "refuted"
    UNDECIDED = "undecided"
    SKIPPED = "skipped"  # an optional tool was not run
    CERTIFIED = "certified"  # for the listed instances only
    CITED = "cited"  # someone else's theorem, assumed
    PROVED = "proved"  # for all parameters


class Equation(NamedTuple):
    """An equation in LaTeX, twice: with slashes for a line of text, and with fractions."""

    inline: str
    displayed: tuple[str, str]  # the left side and the right


@dataclass(frozen=True)
class Step:
    id: str
    statement: str  # a sentence, with $mathematics$
    status: Status
    method: str
    detail: str = ""  # plain text, which may be an engine's or a manuscript's
    instance: Values | None = None  # if the step is about just this one
    identity: Equation | None = None  # what the step proves, if it is an identity

    @property
    def failed(self) -> bool:
        return self.status in (Status.REFUTED, Status.UNDECIDED)

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "statement": for_json(self.statement),
            "identity": for_json(f"${self.identity.inline}$") if self.identity else None,
            "status": self.status,
            "method": self.method,
            "detail": self.detail,
            "instance": self.instance,
        }
