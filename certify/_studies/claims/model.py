"""A claim is data. So is the outcome of checking it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from ..sentences import for_json
from ..steps import Status, Step, Values

Check = Callable[[Any, str], Iterable[Step]]  # it gets the subject's engines, and the claim's id
COQ = "coq"  # a method, and the id of the claim that the Coq proof compiles
MANUSCRIPT = "manuscript"  # the method of a step that reports a fault in the manuscript


class Group(StrEnum):
    """The groups of claims, in the order in which they are shown."""

    MAIN = "main"
    SUPPORTING = "supporting"
    FIGURES = "figures"
    EXTENSIONS = "extensions"  # ours, not the paper's


@dataclass(frozen=True)
class Claim:
    """Title, statement and parameters are sentences, with $mathematics$."""

    id: str
    name: str  # as the paper numbers it
    group: Group
    title: str  # short, for the table
    statement: str
    checks: tuple[Check, ...]
    formula: str = ""  # LaTeX, displayed under the statement
    depends: tuple[str, ...] = ()
    label: str | None = None  # in the paper's LaTeX source
    alias: str | None = None
    parameters: str = ""  # what "proved" ranges over
    propositions: tuple[str, ...] = ()  # in Coq; together they hold the whole statement

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "name": self.name,
            "alias": self.alias,
            "label": self.label,
            "group": self.group,
            "title": for_json(self.title),
            "statement": for_json(self.statement),
            "extension": self.group == Group.EXTENSIONS,
            "depends": list(self.depends),
            "propositions": list(self.propositions),
        }


def instances_of(steps: Iterable[Step]) -> list[Values]:
    return list(dict.fromkeys(step.instance for step in steps if step.instance is not None))


class Coverage(NamedTuple):
    """The instances on which a claim was tried, as sentences."""

    listed: str
    brief: str


@dataclass(frozen=True)
class Outcome:
    claim: Claim
    name: str  # the manuscript's, if there is one
    status: Status
    steps: tuple[Step, ...]
    coverage: Coverage
    in_coq: bool = False  # Coq proved it outright
    unsupported_by: tuple["Outcome", ...] = ()  # the claims under it that have a failed step

    @property
    def failed(self) -> bool:
        return self.status in (Status.REFUTED, Status.UNDECIDED)

    @property
    def instances(self) -> list[Values]:
        return instances_of(self.steps)

    @property
    def method(self) -> str:
        return ", ".join(dict.fromkeys(step.method for step in self.steps))

    @property
    def scope(self) -> str:
        """The parameters for which the claim is established, as a sentence."""
        if self.status == Status.PROVED:
            return self.claim.parameters
        if self.status == Status.CERTIFIED:
            return self.coverage.listed
        return "not checked, and not used" if self.status == Status.CITED else "none"

    def as_json(self) -> dict[str, Any]:
        return self.claim.as_json() | {
            "name": self.name,
            "status": self.status,
            "scope": for_json(self.scope),
            "method": self.method,
            "depends": [COQ] if self.in_coq and self.claim.id != COQ else list(self.claim.depends),
            "assumes": [],  # no claim rests on a cited one
            "steps": [step.as_json() for step in self.steps],
        }


@dataclass(frozen=True)
class Finding:
    """Remark, effect, repair and witness are sentences."""

    id: str
    place: str
    remark: str
    effect: str  # on the paper's results
    repair: str
    witness: str
    established: bool

    def as_json(self) -> dict[str, Any]:
        texts = ("id", "place", "remark", "effect", "repair", "witness")
        return {key: for_json(getattr(self, key)) for key in texts} | {
            "established": self.established
        }


@dataclass(frozen=True)
class Results:
    outcomes: tuple[Outcome, ...]
    findings: tuple[Finding, ...] = ()

    def __getitem__(self, id: str) -> Outcome:
        return {outcome.claim.id: outcome for outcome in self.outcomes}[id]

    @property
    def groups(self) -> dict[Group, list[Outcome]]:
        grouped = {group: [o for o in self.outcomes if o.claim.group == group] for group in Group}
        return {group: outcomes for group, outcomes in grouped.items() if outcomes}

    @property
    def verdict(self) -> str:
        """A skipped or cited row neither helps nor harms: something else must have been checked."""
        statuses = {outcome.status for outcome in self.outcomes} - {Status.SKIPPED, Status.CITED}
        if Status.REFUTED in statuses:
            return "rejected"
        if Status.UNDECIDED in statuses or not statuses:
            return "undecided"
        return "verified"

    def as_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "claims": [outcome.as_json() for outcome in self.outcomes],
            "findings": [finding.as_json() for finding in self.findings],
            "manuscript": None,
        }
