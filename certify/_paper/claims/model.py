"""A claim is data. So is the outcome of checking it."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from ..steps import Status, Step

if TYPE_CHECKING:
    from .workbench import Workbench

Check = Callable[["Workbench", str], Iterable[Step]]  # its second argument is the claim's id


@dataclass(frozen=True)
class Claim:
    id: str
    title: str  # short, for the table
    statement: str
    formula: str  # LaTeX
    checks: tuple[Check, ...]
    depends: tuple[str, ...] = ()
    label: str | None = None  # in the paper's LaTeX source
    alias: str | None = None
    parameters: str = ""  # what "proved" ranges over
    by_coq: bool = False  # the Coq theorem states this claim in full
    extension: bool = False  # ours, not the paper's

    @property
    def name(self) -> str:
        return self.id + (f" ({self.alias.partition('-')[2]})" if self.alias else "")

    def as_json(self) -> dict[str, Any]:
        keys = ("id", "alias", "label", "title", "statement", "extension")
        return {key: getattr(self, key) for key in keys} | {"depends": list(self.depends)}


@dataclass(frozen=True)
class Outcome:
    claim: Claim
    status: Status
    steps: tuple[Step, ...]
    depends: tuple[str, ...]  # the paper's, unless Coq proves the claim outright
    assumes: tuple[str, ...]  # the cited claims under it

    @property
    def instances(self) -> list[tuple[int, int]]:
        return list(dict.fromkeys(step.instance for step in self.steps if step.instance))

    @property
    def method(self) -> str:
        return ", ".join(dict.fromkeys(step.method for step in self.steps))

    @property
    def scope(self) -> str:
        if self.status == Status.PROVED:
            return self.claim.parameters
        if self.status == Status.CERTIFIED:
            pairs = ", ".join(map(str, self.instances))
            return f"(n, d) = {pairs}" if pairs else "the plotted data"
        return "assumed" if self.status == Status.CITED else "none"

    def as_json(self) -> dict[str, Any]:
        return self.claim.as_json() | {
            "status": self.status,
            "scope": self.scope,
            "method": self.method,
            "depends": list(self.depends),
            "assumes": list(self.assumes),
            "steps": [asdict(step) for step in self.steps],
        }


@dataclass(frozen=True)
class Finding:
    id: str
    place: str
    remark: str
    effect: str  # on the main theorem
    repair: str
    witness: str
    established: bool


@dataclass(frozen=True)
class Results:
    outcomes: tuple[Outcome, ...]
    findings: tuple[Finding, ...] = ()

    @property
    def verdict(self) -> str:
        """A skipped or cited row neither helps nor harms: something else must have been checked."""
        statuses = {outcome.status for outcome in self.outcomes} - {Status.SKIPPED, Status.CITED}
        if Status.REFUTED in statuses:
            return "rejected"
        return "undecided" if Status.UNDECIDED in statuses or not statuses else "verified"

    def as_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "claims": [outcome.as_json() for outcome in self.outcomes],
            "findings": [asdict(finding) for finding in self.findings],
        }
