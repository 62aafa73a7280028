"""Puts a study's claims together: their proofs, their instances, and the files behind both."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, NamedTuple

from .._support.budget import STUDY_BUDGET, Budget
from .._support.errors import InputError
from .._support.parallel import Map
from .._support.solvers import Solver
from .claims.evaluation import Evidence, judge
from .claims.model import Claim, Coverage, Group, Outcome, Results
from .instances.ranges import as_ranges, short_name
from .instances.series import Row, try_listed, try_suspects
from .instances.trials import Verdict
from .notation import study as notation
from .notation.instance import Values, values_text
from .notation.latex import claim_latex
from .notation.listed import listed_instances
from .notation.study import Study
from .proofs import Proof, prove_study
from .steps import Status, Step


class Options(NamedTuple):
    solver: Solver
    coq: bool = False
    settings: Sequence[str] = ()  # each NAME=VALUE or NAME=A..B
    budget: int = STUDY_BUDGET  # for each claim, over all its instances


@dataclass
class Support:
    """What stands behind one claim, beyond its steps."""

    files: list[str] = field(default_factory=list)  # by their paths in the bundle
    remarks: list[str] = field(default_factory=list)  # plain text, such as why it is not proved


@dataclass(frozen=True, kw_only=True)
class StudyResults(Results):
    study: Study
    options: Options
    rows: list[Row]
    support: dict[str, Support]  # by claim
    files: dict[str, bytes]  # certificates, queries and proofs, by their paths in the bundle
    unfinished: str  # why another run may end otherwise, if it may
    coq_version: str | None = None

    @property
    def sha256(self) -> str:
        return sha256(self.study.text.encode()).hexdigest()

    def paths_of(self, row: Row) -> dict[str, str]:
        return _paths(self.rows, row)

    def as_json(self) -> dict[str, Any]:
        claims = [
            outcome.as_json()
            | {"title": outcome.claim.title, "statement": outcome.claim.statement}
            | {"depends": [], "in_coq": outcome.in_coq}
            | vars(self.support[outcome.claim.id])
            for outcome in self.outcomes
        ]
        instances = [
            {
                "values": {name: str(value) for name, value in row.values.items()},
                "listed": row.listed,
                "certificates": list(self.paths_of(row).values()),
            }
            for row in self.rows
        ]
        parameters = [letter.name for letter in self.study.parameters]
        about = {"title": self.study.title, "sha256": self.sha256, "parameters": parameters}
        return super().as_json() | {"claims": claims, "study": about, "instances": instances}


def check_study(study: Study, options: Options, share: Map = map) -> StudyResults:
    Budget(options.budget)  # it refuses a wrong one before the work
    if not study.claims:
        raise InputError(f"{study.name}: it has no claim; add one, such as 'claim n: vertices = 8'")
    listed = listed_instances(study, options.settings)
    proofs = prove_study(study, options.solver)
    names = [claim.name for claim in study.claims if _can_be_tried(claim)]
    rows = try_listed(study, names, listed, options.budget, share) if names else []
    suspects = {
        name: proofs[name].suspects
        for name in names
        if not proofs[name].steps and not any(_refutes(row, name) for row in rows)
    }
    unlisted, faults = try_suspects(study, suspects, listed, options.budget)
    rows += unlisted

    files = {
        path: row.certificates[name].data
        for row in rows
        for name, path in _paths(rows, row).items()
    }
    outcomes, support = list[Outcome](), dict[str, Support]()
    for number, claim in enumerate(study.claims, 1):
        proof = proofs[claim.name]
        queries = {
            f"smt2/{number:02}-{re.sub(r'[^A-Za-z0-9_.-]', '_', name)[-90:]}": text
            for name, text in proof.queries
        }
        files |= queries
        outcome, remarks = _outcome(study, claim, proof, rows, options)
        if claim.name in faults:
            remarks.append(f"It has no meaning at some parameters: {faults[claim.name]}")
        outcomes.append(outcome)
        support[claim.name] = Support([*queries, *_certificates_of(claim.name, rows)], remarks)
    return StudyResults(
        tuple(outcomes),
        study=study,
        options=options,
        rows=rows,
        support=support,
        files=files,
        unfinished=_unfinished(proofs, rows, names),
    )


def _can_be_tried(claim: notation.Claim) -> bool:
    """An instance says nothing of a formula in letters of its own."""
    return claim.is_about_the_set or not claim.letters


def _refutes(row: Row, name: str) -> bool:
    return name in row.verdicts and row.verdicts[name].status == Status.REFUTED


def _paths(rows: list[Row], row: Row) -> dict[str, str]:
    """The path of each of the row's certificates, by its name."""
    number = next(k for k, other in enumerate(rows, 1) if other is row)
    stem = "-".join(filter(None, [f"{number:02}", short_name(row.values)]))
    return {name: f"certificates/{stem}-{name}.json" for name in row.certificates}


def _certificates_of(name: str, rows: list[Row]) -> list[str]:
    return [
        _paths(rows, row)[certificate]
        for row in rows
        if name in row.verdicts
        for certificate in row.verdicts[name].certificates
    ]


def _ran_out(name: str, rows: list[Row]) -> bool:
    """Whether it was the budget that ended the claim's trials, and not a fixed limit."""
    verdicts = [row.verdicts.get(name) for row in rows if row.listed]
    return None in verdicts and not any(verdict and verdict.past_limit for verdict in verdicts)


def _unfinished(proofs: dict[str, Proof], rows: list[Row], names: list[str]) -> str:
    for name in names:
        if _ran_out(name, rows):
            return f"the budget ran out on the claim {name}; raise it with --budget"
    slow = [name for name, proof in proofs.items() if getattr(proof, "unfinished", False)]
    return f"the solver gave up on the claim {slow[0]}" if slow else ""


def _outcome(
    study: Study, claim: notation.Claim, proof: Proof, rows: list[Row], options: Options
) -> tuple[Outcome, list[str]]:
    """The claim's outcome, and our remarks on it."""
    name, proved = claim.name, bool(proof.steps) and not any(s.failed for s in proof.steps)
    tried = [(row.values, row.verdicts[name]) for row in rows if name in row.verdicts]
    untried = [row.values for row in rows if row.listed and name not in row.verdicts]
    steps, remarks = list[Step](), [proof.obstacle] * bool(proof.obstacle)
    if proved:  # to be out of reach on an instance casts no doubt on a proof
        untried = [values for values, verdict in tried if verdict.past_limit] + untried
        tried = [(values, verdict) for values, verdict in tried if not verdict.past_limit]
    steps += (_step(name, values, verdict) for values, verdict in tried if verdict.status)
    if untried and _can_be_tried(claim):
        cause = f"it is out of reach at {as_ranges(untried)}"
        cause += f"; raise --budget from {options.budget}" * _ran_out(name, rows)
        if proved:
            remarks.append(f"The proof covers all instances, but {cause}")
        else:
            steps.append(
                Step(f"{name}.rest", "the other instances", Status.UNDECIDED, "none", cause)
            )
    if not steps and not proof.steps:
        cause = proof.obstacle or "it was not proved"
        if _can_be_tried(claim):
            cause = "its premise holds on no instance" if tried else "the study lists no instances"
        steps.append(Step(f"{name}.none", "the claim", Status.UNDECIDED, "none", cause))
        remarks = [remark for remark in remarks if remark != cause]
    held = [values for values, verdict in tried if verdict.status == Status.CERTIFIED]
    coverage = Coverage(as_ranges(held), f"{len(held)} instance{'s' * (len(held) != 1)}")
    stated = Claim(
        name,
        name,
        Group.MAIN,
        claim.label or name,
        " ".join(claim.text.split()),
        checks=(),
        formula=claim_latex(claim),
        label=claim.label or None,
        parameters=range_text(study),
    )
    # A false instance is the plainest counterexample, so it comes first.
    steps = sorted([*proof.steps, *steps], key=lambda s: (s.status != "refuted", not s.instance))
    if not any(step.failed for step in steps):
        steps.sort(key=lambda step: step.instance is not None)
    return judge(stated, Evidence(name, steps, coverage, for_all=proved)), remarks


def _step(name: str, values: Values, verdict: Verdict) -> Step:
    assert verdict.status
    return Step(
        f"{name}.{short_name(values) or 'instance'}",
        f"at {values_text(values)}" if values else "on the one instance",
        verdict.status,
        "checker" if verdict.certificates else "flint",
        verdict.seen,
        tuple(int(value) if value.q == 1 else str(value) for value in values.values()),
    )


def range_text(study: Study) -> str:
    """What "for all parameters" ranges over."""
    letters = [f"{'integer' if whole else 'real'} {name}" for name, whole in study.parameters]
    conditions = " and ".join(f"({e.text})" if e.head in _LOOSE else e.text for e in study.ranges)
    return " where ".join(filter(None, [", ".join(letters), conditions])) or "all values"


_LOOSE = ("or", "implies", "iff")
