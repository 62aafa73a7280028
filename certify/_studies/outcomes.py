"""The outcome of one claim of a study, from its proof and from its instances."""

from dataclasses import replace

from .._support.text import counted
from .claims.evaluation import Evidence, judge
from .claims.model import COQ, Claim, Coverage, Group, Outcome
from .instances.ranges import as_ranges, short_name
from .instances.series import Row
from .instances.trials import Verdict
from .notation import study as notation
from .notation.instance import Values, values_text
from .notation.latex import claim_latex
from .proofs import Proof
from .steps import Status, Step

_LOOSE = ("or", "implies", "iff")  # these bind less tightly than "and"


def can_be_tried(claim: notation.Claim) -> bool:
    """Whether instances bear on the claim. They say nothing of a formula in letters of its own."""
    return claim.is_about_the_set or not claim.letters


def ran_out(name: str, rows: list[Row]) -> bool:
    """Whether it was the budget that ended the claim's trials, and not a fixed limit."""
    verdicts = [row.verdicts.get(name) for row in rows if row.listed]
    return None in verdicts and not any(verdict and verdict.past_limit for verdict in verdicts)


def range_text(study: notation.Study) -> str:
    """What "for all parameters" ranges over."""
    letters = [f"{'integer' if whole else 'real'} {name}" for name, whole in study.parameters]
    conditions = " and ".join(f"({e.text})" if e.head in _LOOSE else e.text for e in study.ranges)
    return " where ".join(filter(None, [", ".join(letters), conditions])) or "all values"


def outcome_of(
    study: notation.Study,
    claim: notation.Claim,
    proof: Proof,
    rows: list[Row],
    budget: int,
    in_coq: bool,
) -> tuple[Outcome, list[str]]:
    """The claim's outcome, and our remarks on it."""
    if in_coq:
        statement = "Coq proves the claim, as coq/Claim.v states it"
        kernel = Step(f"{claim.name}.coq", statement, Status.PROVED, COQ)
        proof = Proof((kernel, *proof.steps))
    name, proved = claim.name, bool(proof.steps) and not any(step.failed for step in proof.steps)
    tried: list[tuple[Values, Verdict]] = []
    untried: list[Values] = []
    for row in rows if can_be_tried(claim) else ():
        # To be out of reach on an instance casts no doubt on a proof.
        if (verdict := row.verdicts.get(name)) and not (proved and verdict.past_limit):
            tried.append((row.values, verdict))
        elif row.listed:
            untried.append(row.values)
    steps = [*proof.steps, *(_step(claim, *pair) for pair in tried if pair[1].status)]
    remarks = [f"not proved, since {proof.obstacle}"] * bool(proof.obstacle)
    if any(e.parts[:1] == ("pivots",) for e in claim.formula.walk()):
        ties = "; ties go to the first row, so the rows' order counts, and 'walk' shows the run"
        steps = [
            replace(s, detail=s.detail + ties) if s.status == Status.REFUTED and s.instance else s
            for s in steps
        ]
    if untried:
        cause = f"it is out of reach at {as_ranges(untried)}"
        cause += f"; raise --budget from {budget}" * ran_out(name, rows)
        if proved:
            remarks.append(f"the proof covers all instances, but {cause}")
        else:
            steps.append(_undecided(f"{name}.rest", "the other instances", cause))
    if not steps and (tried or claim.is_about_the_set):
        cause = "its premise holds on no instance" if tried else "the study lists no instances"
        steps.append(_undecided(f"{name}.instances", "some instance", cause))
    elif not steps:
        steps, remarks = [_undecided(f"{name}.proof", "a proof", proof.obstacle or "no proof")], []
    # A false instance is the plainest counterexample, so the least one comes first.
    steps.sort(key=lambda step: step.instance is None or step.status != Status.REFUTED)
    held = [values for values, verdict in tried if verdict.status == Status.CERTIFIED]
    coverage = Coverage(as_ranges(held), counted(len(held), "instance"))
    return judge(_stated(study, claim), Evidence(name, steps, coverage, proved, in_coq)), remarks


def _stated(study: notation.Study, claim: notation.Claim) -> Claim:
    return Claim(
        id=claim.name,
        name=claim.name,
        group=Group.MAIN,
        title=claim.label or claim.name,
        statement=claim.text,
        checks=(),
        formula=claim_latex(claim),
        label=claim.label or None,
        parameters=range_text(study),
    )


def _undecided(id: str, statement: str, cause: str) -> Step:
    return Step(id, statement, Status.UNDECIDED, "none", cause)


def _step(claim: notation.Claim, values: Values, verdict: Verdict) -> Step:
    assert verdict.status
    return Step(
        f"{claim.name}.{short_name(values) or 'instance'}",
        f"at {values_text(values)}" if values else "on the one instance",
        verdict.status,
        "checker" if claim.is_about_the_set else "flint",
        verdict.seen,
        tuple(int(value) if value.q == 1 else str(value) for value in values.values()),
    )
