"""Runs the checks of claims, and gives each a status that those under it allow."""

from collections.abc import Sequence
from dataclasses import replace

from ..._support.errors import InputError, quote
from ..._support.progress import report
from ..steps import Status, Step
from .catalogue import CLAIMS, COQ, find
from .findings import findings
from .model import Claim, Outcome, Results
from .workbench import Workbench

_ORDER = list(Status)


def status_of(own: Sequence[Status], below: Sequence[Status]) -> Status:
    """A refuted claim leaves those above it unsupported, which does not refute them.

    A cited theorem bars `proved` above it. It leaves `certified` alone, which rests on instances.
    """
    ceiling = {
        Status.REFUTED: Status.UNDECIDED,
        Status.SKIPPED: Status.UNDECIDED,
        Status.CITED: Status.CERTIFIED,
    }
    statuses = [*(own or [Status.UNDECIDED]), *(ceiling.get(status, status) for status in below)]
    return min(statuses, key=_ORDER.index)


class _Evaluation:
    def __init__(self, bench: Workbench) -> None:
        self.bench, self.done = bench, dict[str, Outcome]()

    def outcome(self, claim: Claim) -> Outcome:
        if claim.id not in self.done:
            self.done[claim.id] = self._judge(claim)
        return self.done[claim.id]

    def _judge(self, claim: Claim) -> Outcome:
        below = [self.outcome(find(id)) for id in claim.depends]
        steps: list[Step] = []
        for check in claim.checks:
            report(f"checking {claim.id}", len(self.done), len(CLAIMS))
            steps += check(self.bench, claim.id)
        status = status_of([step.status for step in steps], [other.status for other in below])
        coq = claim.by_coq and self.bench.wants_coq and self.outcome(find(COQ))
        if coq and coq.status == Status.PROVED and status == Status.CERTIFIED:
            step = Step(f"{claim.id}.coq", "part of the Coq theorem", Status.PROVED, "coq")
            return Outcome(claim, Status.PROVED, (step, *steps), (COQ,), ())
        assumes = {id for other in below for id in other.assumes}
        assumes |= {other.claim.id for other in below if other.status == Status.CITED}
        return Outcome(claim, status, tuple(steps), claim.depends, tuple(sorted(assumes)))

    def results(self) -> Results:
        return Results(tuple(self.done[claim.id] for claim in CLAIMS if claim.id in self.done))


def evaluate_all(bench: Workbench) -> Results:
    return replace(evaluate(bench, []), findings=findings(bench))


def evaluate(bench: Workbench, names: Sequence[str]) -> Results:
    """The named claims, or all, and those under them. To name `coq` is to ask for it."""
    chosen = [find(name) for name in names]
    bench.wants_coq |= any(claim.id == COQ for claim in chosen)
    evaluation = _Evaluation(bench)
    for claim in chosen or CLAIMS:
        evaluation.outcome(claim)
    if bench.wants_coq:
        evaluation.outcome(find(COQ))
    for name, claim in zip(names, chosen, strict=True):
        plain = "-".join(name.lower().split())
        id = plain.replace(claim.alias or claim.id, claim.id, 1)
        if id not in (claim.id, *(step.id for step in evaluation.done[claim.id].steps)):
            raise InputError(
                f"there is no step {quote(name)}; 'certify prove {claim.id}' lists them"
            )
    return evaluation.results()
