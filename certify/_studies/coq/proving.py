"""Has Coq prove a study's claims, and audits the proof."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ..._polyhedra.coq.folder import files_of
from ..._polyhedra.coq.proving import prove
from ..._polyhedra.coq.theorem import Theorem
from ..._support.coq import COQ_TIMEOUT
from ..formulas.proof import Proof
from ..notation.study import Study
from .hints import Hints
from .proof import translate
from .trees import Stuck


@dataclass(frozen=True)
class InCoq:
    proved: tuple[str, ...] = ()
    obstacles: Mapping[str, str] = field(default_factory=dict)  # by claim: why it is not proved
    files: Mapping[str, str] = field(default_factory=dict)  # a folder that Coq builds, by path
    version: str | None = None
    failure: str = ""  # why Coq did not accept the theorem, or did not run


def theorem_of(study: Study, proofs: Mapping[str, Proof]) -> tuple[Theorem | None, dict[str, str]]:
    """The theorem of the claims that the solver proved, using its corners and invariants."""
    proved = {n: p for n, p in proofs.items() if p.steps and not any(s.failed for s in p.steps)}
    hints = None
    with suppress(Stuck):  # the claims about the set then have none, and say so
        hints = next((Hints.of(own.analysis) for own in proved.values() if own.analysis), None)
    return translate(study, [claim for claim in study.claims if claim.name in proved], hints)


def prove_in_coq(study: Study, proofs: Mapping[str, Proof], timeout: float = COQ_TIMEOUT) -> InCoq:
    """`timeout` is for each run of Coq. If it rejects the theorem, the claims are tried singly."""
    theorem, obstacles = theorem_of(study, proofs)
    if theorem is None:
        return InCoq(obstacles=obstacles)
    verdict = prove(theorem, timeout)
    if verdict.proved:
        return InCoq(theorem.facts, obstacles, files_of(theorem), verdict.version)
    if len(theorem.facts) > 1 and verdict.detail.startswith("Proof.v does not compile"):
        singly = {n: prove_in_coq(study, {n: proofs[n]}, timeout) for n in theorem.facts}
        sound = {name: proofs[name] for name, own in singly.items() if own.proved}
        if 0 < len(sound) < len(singly):
            for own in singly.values():
                obstacles |= own.obstacles
            rest = prove_in_coq(study, sound, timeout)
            return replace(rest, obstacles={**obstacles, **rest.obstacles})
    obstacles |= dict.fromkeys(theorem.facts, verdict.detail)
    return InCoq((), obstacles, {}, verdict.version, verdict.detail)
