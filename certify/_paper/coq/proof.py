"""Decide whether the Coq sources prove the propositions that this package reports."""

import hashlib
import tempfile
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import assumptions
from .coqc import Coqc, NotProved
from .development import Modules, Proposition, propositions, read, sources, statement_files
from .pins import PINS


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


def check(folder: Path, pins: Mapping[str, str], scratch: Path, timeout: float) -> CoqResult:
    """Check that `Main` proves every named proposition from allowed axioms: all, or none counts."""
    version = None
    axioms: tuple[str, ...] = ()
    try:
        coqc = Coqc(scratch, timeout)
        version = coqc.version()
        modules = read(folder)
        _require_pinned(modules, pins)
        stated = propositions(modules)
        if not stated:
            raise NotProved("the statement files name no proposition")
        coqc.compile_all(modules)
        axioms = _audit(coqc, list(stated.values()))
        _require_allowed(coqc, axioms, version)
    except (NotProved, OSError, ValueError) as error:
        return CoqResult(False, textwrap.shorten(str(error), 400), axioms, version)
    detail = "Coq's kernel accepted a proof of each named proposition"
    return CoqResult(True, detail, axioms, version, frozenset(stated))


def _require_pinned(modules: Modules, pins: Mapping[str, str]) -> None:
    for module in pins:
        if module not in modules:
            raise NotProved(f"{module}.v is missing")
    for module, text in statement_files(modules).items():
        digest = hashlib.sha256(text.encode()).hexdigest()
        if digest != pins.get(module):
            raise NotProved(f"{module}.v is not the pinned statement: its SHA-256 is {digest}")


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
    lines.append(f"Definition Audited := {together}.")
    lines.append('Redirect "assumptions" Print Assumptions Audited.\n')
    coqc.compile("Audit", "\n".join(lines), "Main.v does not prove what is stated")
    return assumptions.parse((coqc.folder / "assumptions.out").read_text("utf-8"))


def _require_allowed(coqc: Coqc, axioms: Sequence[str], version: str) -> None:
    foreign = [name for name in axioms if name not in assumptions.ALLOWED]
    if foreign:
        raise NotProved(f"the proof rests on foreign axioms or Admitted: {', '.join(foreign)}")
    # Coq prints short names, which a module of the proof could also bear.
    same = "".join(
        f"constr_eq @{name} @{assumptions.absolute(name, version)}.\n" for name in axioms
    )
    coqc.compile(
        "Origin",
        f"Require Certify.Main.\nGoal True.\n{same}exact I.\nQed.\n",
        "an axiom has a standard name but is not the standard library's",
    )
