"""What the translation of a certificate gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..._support.coq.library import Modules
from ..._support.errors import Undecided
from .numerals import source


class NotCovered(Undecided):
    """The Coq checker has no theorem for this certificate. The message says why."""


@dataclass(frozen=True)
class Theorem:
    """A theorem about a certificate, as Coq files.

    `claim` is Claim.v, which requires statement files only and defines `Claim : Prop`.
    `proof` is Proof.v, which proves `claim : Claim`, and `parts` are any files that it needs
    beyond the library. `facts` are the keys of the certificate's facts that the claim covers, and
    `says` has the claim in plain sentences.
    """

    claim: str
    proof: str
    facts: tuple[str, ...]
    says: tuple[str, ...]
    parts: Mapping[str, str] = field(default_factory=dict)

    @property
    def modules(self) -> Modules:
        return {**self.parts, "Claim": self.claim, "Proof": self.proof}


class TheoremDraft:
    """A theorem while it is put together. Each part of its claim has one rule for a proof."""

    def __init__(self, subject: str, statements: str, checks: str) -> None:
        self.claim = [f"(* A claim about {subject}. Proof.v proves it. *)\n"]
        self.hints: list[str] = []
        self._statements = ["Statement", "StatementData"]
        self._checks = ["Hints", "Sets"]
        self._conclusions: dict[str, str] = {}
        self.uses(statements, checks)

    def uses(self, statements: str, checks: str) -> None:
        self._statements += statements.split()
        self._checks += checks.split()

    def conclude(self, proposition: str, rule: str) -> None:
        """Add a part of the claim and its proof term, where each `_` is a check for Coq to run."""
        self._conclusions[proposition] = rule

    def theorem(self, facts: tuple[str, ...], *says: str) -> Theorem:
        statements = " ".join(dict.fromkeys(self._statements))
        propositions = " /\\\n  ".join(self._conclusions)
        claim = [*self.claim, f"Definition Claim : Prop :=\n  {propositions}.\n"]
        *rules, whole = self._conclusions.values()
        for rule in reversed(rules):
            whole = f"conj ({rule})\n    ({whole})"
        proof = (
            f"Theorem claim : Claim.\nProof.\n  refine ({whole}).\n"
            "  all: vm_cast_no_check (eq_refl true).\nQed.\n"
        )
        checks = " ".join(dict.fromkeys(self._checks))
        return Theorem(
            source(statements, "\n".join(claim)),
            source(f"{statements} {checks} Claim", "\n".join([*self.hints, proof])),
            facts,
            says,
        )
