"""Has Coq check a theorem, and audits the result as the paper's proof is audited."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from ..._support.coq import COQ_TIMEOUT, assumptions, library
from ..._support.coq.cache import Cache
from ..._support.coq.coqc import Coqc, NotProved, failure_detail
from ..._support.coq.library import Modules
from ..._support.coq.pins import require_pinned
from ..._support.errors import warn
from .theorem import Theorem

INSTALL = "sudo apt-get install coq libcoq-bignums"
# Nothing is imported, so no notation or coercion from the proofs can change the meaning.
AUDIT = """\
Require Certify.Claim Certify.Proof.
Definition audited : Certify.Claim.Claim := Certify.Proof.claim.
"""


@dataclass(frozen=True)
class Verdict:
    """Whether Coq proved a theorem, and else why not. `version` is None if Coq could not run."""

    proved: bool
    detail: str = ""
    version: str | None = None
    axioms: tuple[str, ...] = ()


def library_for(theorem: Theorem) -> Modules:
    """The library files that a theorem needs. Its claim may use pinned statement files only."""
    for module in library.requirements(theorem.claim):
        if not library.is_statement(module):
            raise NotProved(f"Claim.v requires {module}.v, which is no statement file")
    needed = library.required_by(theorem.modules.values(), library.read())
    require_pinned({**needed, **theorem.modules})
    return needed


def prove(theorem: Theorem, timeout: float = COQ_TIMEOUT) -> Verdict:
    """Compile the theorem and audit its axioms, within `timeout` seconds in all."""
    version = None
    try:
        with tempfile.TemporaryDirectory(prefix="certify-coq-") as scratch:
            coqc = Coqc(Path(scratch), timeout, INSTALL)
            version = coqc.version
            _compile_on_the_cache(coqc, theorem)
            axioms = assumptions.printed(coqc, AUDIT, "Proof.v does not prove the claim")
            assumptions.require_allowed(coqc, axioms, primitives=True)
    except (NotProved, OSError, ValueError) as error:
        return Verdict(False, failure_detail(error, version), version)
    return Verdict(True, "", version, axioms)


def _compile_on_the_cache(coqc: Coqc, theorem: Theorem) -> None:
    try:
        _compile(coqc, theorem, Cache(coqc))
    except NotProved as error:
        message = " ".join(str(error).split())
        if "Bignums" in message and ("Cannot find" in message or "Unable to locate" in message):
            raise NotProved(
                f"Coq's bignums package is missing; install it with `{INSTALL}`"
            ) from None
        if "inconsistent assumptions" not in message:
            raise
        warn("the cached Coq library was built on other files, so it was compiled again")
        _compile(coqc, theorem, Cache(coqc, renew=True))


def _compile(coqc: Coqc, theorem: Theorem, cache: Cache) -> None:
    needed = library_for(theorem)

    def make(module: str, source: str) -> None:
        (cache.make if module in needed else coqc.compile)(module, source)

    try:
        coqc.compile_all({**needed, **theorem.modules}, make)
    finally:
        for note in sorted(cache.notes):
            warn(note)
