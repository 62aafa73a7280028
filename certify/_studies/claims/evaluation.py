"""Gives each claim the status that its own steps and the claims under it allow."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..._support.progress import as_one_task
from ..steps import Status, Step
from .model import Claim, Coverage, Outcome

_ORDER = list(Status)


class Evidence(NamedTuple):
    """What a subject, which is the paper or a study, has for one of its claims."""

    name: str
    steps: Sequence[Step]
    coverage: Coverage
    for_all: bool = False  # some of the steps prove the whole claim, for all parameters
    in_coq: bool = False  # Coq does


def status_of(own: Sequence[Status], below: Sequence[Status]) -> Status:
    """A claim that is not established leaves those above it unsupported, but not refuted."""
    established = (Status.PROVED, Status.CERTIFIED)
    ceilings = [status if status in established else Status.UNDECIDED for status in below]
    return min([*(own or [Status.UNDECIDED]), *ceilings], key=_ORDER.index)


def judge(claim: Claim, evidence: Evidence, below: Sequence[Outcome] = ()) -> Outcome:
    status = status_of([step.status for step in evidence.steps], [other.status for other in below])
    # A proof lifts a claim from instances to all parameters. It overrules no other engine's doubt.
    if (evidence.for_all or evidence.in_coq) and status == Status.CERTIFIED:
        status = Status.PROVED
    under = {o.claim.id: o for other in below for o in (*other.unsupported_by, other)}
    return Outcome(
        claim,
        evidence.name,
        status,
        tuple(evidence.steps),
        evidence.coverage,
        evidence.in_coq and status == Status.PROVED,
        tuple(o for o in under.values() if any(step.failed for step in o.steps)),
    )


def with_those_under(chosen: Iterable[Claim], catalogue: Sequence[Claim]) -> list[Claim]:
    """The chosen claims and all that they use. The catalogue has each after those that it uses."""
    wanted = {claim.id for claim in chosen}
    for claim in reversed(catalogue):
        if claim.id in wanted:
            wanted.update(claim.depends)
    return [claim for claim in catalogue if claim.id in wanted]


def judge_all(claims: Sequence[Claim], gather: Callable[[Claim], Evidence]) -> tuple[Outcome, ...]:
    done: dict[str, Outcome] = {}
    for claim in claims:
        with as_one_task(f"checking {claim.name}; claims done", len(done), len(claims)):
            done[claim.id] = judge(claim, gather(claim), [done[id] for id in claim.depends])
    return tuple(done.values())
