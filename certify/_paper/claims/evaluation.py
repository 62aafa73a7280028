"""Runs the checks of claims, and gives each a status that those under it allow."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..._studies.steps import Status, Step
from ..._support.errors import InputError, quote
from ..._support.progress import as_one_task
from . import in_manuscript
from .catalogue import CLAIMS, find
from .findings import findings
from .model import COQ, Claim, Outcome, Results
from .workbench import Workbench

_ORDER = list(Status)


def status_of(own: Sequence[Status], below: Sequence[Status]) -> Status:
    """A claim that is not established leaves those above it unsupported, but not refuted."""
    established = (Status.PROVED, Status.CERTIFIED)
    ceilings = [status if status in established else Status.UNDECIDED for status in below]
    return min([*(own or [Status.UNDECIDED]), *ceilings], key=_ORDER.index)


def _coq_step(claim: Claim, bench: Workbench) -> Step | None:
    """None where Coq was not asked or failed, which the claim `coq` reports."""
    if not (claim.propositions and bench.wants_coq and bench.coq().proved):
        return None
    statement = f"Coq proves {', '.join(claim.propositions)}"
    if missing := [name for name in claim.propositions if not bench.coq().proves(name)]:
        detail = f"the proof does not have {', '.join(missing)}"
        return Step(f"{claim.id}.coq", statement, Status.UNDECIDED, COQ, detail)
    return Step(f"{claim.id}.coq", statement, Status.PROVED, COQ)


def _judge(claim: Claim, below: Sequence[Outcome], bench: Workbench) -> Outcome:
    steps = [step for check in claim.checks for step in check(bench, claim.id)]
    coq = _coq_step(claim, bench)
    in_coq = coq is not None and coq.status == Status.PROVED
    if coq and (in_coq or all(step.method == COQ for step in steps)):
        steps = [coq, *(step for step in steps if step.status != Status.CITED)]
    if bench.manuscript:
        steps = [*in_manuscript.faults(claim, bench.manuscript), *steps]
    status = status_of([step.status for step in steps], [other.status for other in below])
    # Coq lifts a claim from instances to all parameters. It overrules no other engine's doubt.
    if in_coq and status == Status.CERTIFIED:
        status = Status.PROVED
    under = {o.claim.id: o for other in below for o in (*other.unsupported_by, other)}
    return Outcome(
        claim,
        in_manuscript.name(claim, bench.manuscript),
        status,
        tuple(steps),
        in_coq and status == Status.PROVED,
        tuple(o for o in under.values() if any(step.failed for step in o.steps)),
    )


def _with_those_under(claims: Iterable[Claim]) -> list[Claim]:
    wanted = {claim.id for claim in claims}
    for claim in reversed(CLAIMS):
        if claim.id in wanted:
            wanted.update(claim.depends)
    return [claim for claim in CLAIMS if claim.id in wanted]


def evaluate_all(bench: Workbench) -> Results:
    manuscript = in_manuscript.whatever_its_name(bench.manuscript) if bench.manuscript else None
    return replace(evaluate(bench, []), findings=findings(bench), manuscript=manuscript)


def evaluate(bench: Workbench, names: Sequence[str]) -> Results:
    """The named claims, or all, and those under them. To name `coq` is to ask for it."""
    chosen = [find(name) for name in names]
    bench.wants_coq |= any(claim.id == COQ for claim in chosen)
    claims = _with_those_under([*(chosen or CLAIMS), *[find(COQ)] * bench.wants_coq])
    done: dict[str, Outcome] = {}
    for claim in claims:
        with as_one_task(f"checking {claim.name}; claims done", len(done), len(claims)):
            done[claim.id] = _judge(claim, [done[id] for id in claim.depends], bench)
    for name, claim in zip(names, chosen, strict=True):
        plain = "-".join(name.lower().split())
        id = plain.replace(claim.alias or claim.id, claim.id, 1)
        if id not in (claim.id, *(step.id for step in done[claim.id].steps)):
            raise InputError(
                f"there is no step {quote(name)}; 'certify prove {claim.id}' lists them"
            )
    return Results(tuple(done.values()))
