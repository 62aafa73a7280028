"""Gathers the evidence for this paper's claims."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..._studies.claims.evaluation import Evidence, judge_all, with_those_under
from ..._studies.claims.model import COQ, Claim, Coverage, Group, Results, instances_of
from ..._studies.steps import Status, Step
from ..._support.errors import InputError, quote
from ..manuscript.result import Manuscript
from . import in_manuscript
from .catalogue import CLAIMS, find
from .findings import findings
from .workbench import Workbench


@dataclass(frozen=True)
class PaperResults(Results):
    manuscript: Manuscript | None = None

    @property
    def verdict(self) -> str:
        verdicts = [super().verdict, *([self.manuscript.verdict] if self.manuscript else [])]
        return min(verdicts, key=("rejected", "undecided", "verified").index)

    def as_json(self) -> dict[str, Any]:
        return super().as_json() | {"manuscript": self.manuscript and self.manuscript.as_json()}


def _coq_step(claim: Claim, bench: Workbench) -> Step | None:
    """What Coq proved of the claim. If it was not asked or failed, the claim `coq` says so."""
    if not (claim.propositions and bench.wants_coq and bench.coq().proved):
        return None
    statement = f"Coq proves {', '.join(claim.propositions)}"
    if missing := [name for name in claim.propositions if not bench.coq().proves(name)]:
        detail = f"the proof does not have {', '.join(missing)}"
        return Step(f"{claim.id}.coq", statement, Status.UNDECIDED, COQ, detail)
    return Step(f"{claim.id}.coq", statement, Status.PROVED, COQ)


def _coverage(claim: Claim, steps: Sequence[Step]) -> Coverage:
    instances = instances_of(steps)
    if not instances:
        return Coverage("the plotted data", "the plotted data")
    largest = max(int(d) for _, d in instances)
    if claim.group == Group.FIGURES:
        brief = "the plotted data"
    elif set(instances) == {(4 * d, d) for d in range(1, largest + 1)}:
        brief = rf"for $d = 1, \dots, {largest}$ only"
    else:
        brief = f"{len(instances)} instances, to $d = {largest}$"
    return Coverage("$(n, d)$ = " + ", ".join(f"${pair}$" for pair in instances), brief)


def _evidence(claim: Claim, bench: Workbench) -> Evidence:
    steps = [step for check in claim.checks for step in check(bench, claim.id)]
    coq = _coq_step(claim, bench)
    in_coq = coq is not None and coq.status == Status.PROVED
    if coq and (in_coq or all(step.method == COQ for step in steps)):
        steps = [coq, *(step for step in steps if step.status != Status.CITED)]
    if bench.manuscript:
        steps = [*in_manuscript.faults(claim, bench.manuscript), *steps]
    name = in_manuscript.name(claim, bench.manuscript)
    return Evidence(name, steps, _coverage(claim, steps), in_coq=in_coq)


def evaluate_all(bench: Workbench) -> PaperResults:
    manuscript = in_manuscript.whatever_its_name(bench.manuscript) if bench.manuscript else None
    return replace(evaluate(bench, []), findings=findings(bench), manuscript=manuscript)


def evaluate(bench: Workbench, names: Sequence[str]) -> PaperResults:
    """The named claims, or all, and those under them. To name `coq` is to ask for it."""
    chosen = [find(name) for name in names]
    bench.wants_coq |= any(claim.id == COQ for claim in chosen)
    claims = with_those_under([*(chosen or CLAIMS), *[find(COQ)] * bench.wants_coq], CLAIMS)
    results = PaperResults(judge_all(claims, lambda claim: _evidence(claim, bench)))
    for name, claim in zip(names, chosen, strict=True):
        plain = "-".join(name.lower().split())
        id = plain.replace(claim.alias or claim.id, claim.id, 1)
        if id not in (claim.id, *(step.id for step in results[claim.id].steps)):
            raise InputError(
                f"there is no step {quote(name)}; 'certify prove {claim.id}' lists them"
            )
    return results
