"""Decide whether the Coq sources prove the propositions that this package reports."""

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..._support.coq import assumptions
from ..._support.coq.coqc import Coqc, NotProved, failure_detail
from ..._support.coq.library import Modules
from ..._support.coq.pins import PINS, require_pinned
from .development import Proposition, propositions, sources


@dataclass(frozen=True)
class CoqResult:
    """The verdict, with a one-line `detail`. `version` is None if no compiler could be run."""

    proved: bool
    detail: str
    axioms: tuple[str, ...]
    version: str | None
    propositions: frozenset[str] = frozenset()

    def proves(self, name: str) -> bool:
        return self.proved and name in self.propositions


def compile_proof(timeout: float = 600) -> CoqResult:
    """Compile the proof afresh and audit it, within `timeout` seconds in all."""
    with tempfile.TemporaryDirectory(prefix="certify-coq-") as scratch:
        return check(sources(), PINS, Path(scratch), timeout)


def check(modules: Modules, pins: Mapping[str, str], scratch: Path, timeout: float) -> CoqResult:
    """Check that `Main` proves every named proposition from allowed axioms: all, or none counts."""
    version = None
    axioms: tuple[str, ...] = ()
    try:
        coqc = Coqc(scratch, timeout)
        version = coqc.version
        require_pinned(modules, pins)
        stated = propositions(modules)
        if not stated:
            raise NotProved("the statement files name no proposition")
        coqc.compile_all(modules)
        axioms = _audit(coqc, list(stated.values()))
        assumptions.require_allowed(coqc, axioms)
    except (NotProved, OSError, ValueError) as error:
        return CoqResult(False, failure_detail(error, version), axioms, version)
    detail = "Coq's kernel accepted a proof of each named proposition"
    return CoqResult(True, detail, axioms, version, frozenset(stated))


def _audit(coqc: Coqc, stated: Sequence[Proposition]) -> tuple[str, ...]:
    """Hold each theorem against its proposition, and return the axioms of them all."""
    # Nothing is imported, so no notation or coercion from the proofs can change the meaning.
    lines, together = ["Require Certify.Main."], "I"
    for proposition in stated:
        theorem, module = proposition.name.lower(), f"Certify.{Path(proposition.file).stem}"
        lines.append(f"Require {module}.")
        lines.append(
            f"Definition {theorem} : {module}.{proposition.name} := Certify.Main.{theorem}."
        )
        together = f"conj {theorem} ({together})"
    lines.append(f"Definition audited := {together}.")
    return assumptions.printed(coqc, "\n".join(lines), "Main.v does not prove what is stated")
