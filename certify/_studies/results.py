"""Puts a study's claims together: their proofs, their instances, and the files behind both."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from .._support.budget import STUDY_BUDGET, Budget
from .._support.errors import InputError
from .._support.parallel import Map
from .._support.progress import as_one_task
from .._support.solvers import Solver
from .claims.model import Outcome, Results
from .instances.series import Row, try_listed, try_suspects
from .notation.listed import listed_instances
from .notation.study import Study
from .outcomes import can_be_tried, outcome_of, ran_out
from .proofs import Proof, prove_study

if TYPE_CHECKING:
    from .coq.proving import InCoq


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
    coq_failure: str = ""  # why Coq, though asked for, did not run or accept the proof

    @property
    def verdict(self) -> str:
        of_claims = super().verdict
        return "undecided" if self.coq_failure and of_claims == "verified" else of_claims

    @property
    def sha256(self) -> str:
        return sha256(self.study.text.encode()).hexdigest()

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
                "certificates": list(map(row.path_of, row.certificates)),
            }
            for row in self.rows
        ]
        parameters = [letter.name for letter in self.study.parameters]
        about = {"title": self.study.title, "sha256": self.sha256, "parameters": parameters}
        own = {"study": about, "instances": instances, "coq_failure": self.coq_failure or None}
        return super().as_json() | {"claims": claims} | own


def check_study(study: Study, options: Options, share: Map = map) -> StudyResults:
    Budget(options.budget)  # it refuses a wrong one before the work
    if not study.claims:
        raise InputError(f"{study.name}: it has no claim; add one, such as 'claim n: vertices = 8'")
    listed = listed_instances(study, options.settings)
    proofs = prove_study(study, options.solver)
    names = [claim.name for claim in study.claims if can_be_tried(claim)]
    rows = try_listed(study, names, listed, options.budget, share) if names else []
    suspects = {name: proofs[name].suspects for name in names if not proofs[name].steps}
    faults = try_suspects(study, suspects, rows, options.budget)

    coq = _ask_coq(study, proofs) if options.coq else None

    files = {row.path_of(name): own.data for row in rows for name, own in row.certificates.items()}
    files |= {f"coq/{path}": text.encode() for path, text in (coq.files if coq else {}).items()}
    outcomes, support = list[Outcome](), dict[str, Support]()
    for claim in study.claims:
        name, proof = claim.name, proofs[claim.name]
        in_coq = coq is not None and name in coq.proved
        queries = dict.fromkeys(_add_query(files, *query) for query in proof.queries)
        outcome, remarks = outcome_of(study, claim, proof, rows, options.budget, in_coq)
        if name in faults:
            remarks.append(f"it has no meaning at some parameters: {faults[name]}")
        if coq and proof.steps and coq.obstacles.get(name, coq.failure) != coq.failure:
            remarks.append(f"not in Coq, since {coq.obstacles[name]}")
        used = [row.path_of(own) for row in rows for own in row.certificates_of(name)]
        outcomes.append(outcome)
        support[name] = Support([*["coq/Claim.v"] * in_coq, *queries, *used], remarks)
    return StudyResults(
        tuple(outcomes),
        study=study,
        options=options,
        rows=rows,
        support=support,
        files=files,
        unfinished=(coq and coq.failure) or _unfinished(proofs, rows, names),
        coq_version=coq.version if coq else None,
        coq_failure=coq.failure if coq else "",
    )


def _ask_coq(study: Study, proofs: dict[str, Proof]) -> "InCoq":
    from .coq.proving import prove_in_coq

    with as_one_task("proving in Coq", 0, 1):
        return prove_in_coq(study, proofs)


def _add_query(files: dict[str, bytes], name: str, text: bytes) -> str:
    """Returns its path. Claims share equal queries, and no two paths differ in capitals alone."""
    stem = re.sub(r"\W", "-", name.removesuffix(".smt2").lower(), flags=re.ASCII)[-80:].lstrip("-")
    paths = (f"smt2/{stem}{f'.{k}' * (k > 1)}.smt2" for k in count(1))
    return next(path for path in paths if files.setdefault(path, text) == text)


def _unfinished(proofs: dict[str, Proof], rows: list[Row], names: list[str]) -> str:
    if name := next((name for name in names if ran_out(name, rows)), None):
        return f"the budget ran out on the claim {name}; raise it with --budget"
    slow = [name for name, proof in proofs.items() if proof.unfinished]
    return f"the solver gave up on the claim {slow[0]}" if slow else ""
