"""Decide whether the Coq sources prove the statement that this package reports."""

import hashlib
import tempfile
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import assumptions
from .coqc import Coqc, NotProved

# In order of dependency.
MODULES = ("Statement", "Convexity", "Level", "Hull", "Facets", "Faces", "Objective", "Main")

# Coq would prove a weakened Statement.v just as well, so its text is pinned.
STATEMENT_SHA256 = "918bbf3d2a7c920b909dbc947a2a55ca82877a0b8bee9797ba727ac134972802"

# Nothing is imported, so no notation or coercion from the proofs can change the meaning.
_AUDIT = """\
Require Certify.Statement Certify.Main.
Definition audited : Certify.Statement.statement := Certify.Main.main.
Redirect "assumptions" Print Assumptions audited.
"""


@dataclass(frozen=True)
class CoqResult:
    """The verdict, with a one-line `detail`. `version` is None if no coqc could be run."""

    proved: bool
    detail: str
    axioms: tuple[str, ...]
    version: str | None


def sources() -> Path:
    """Return the folder of .v files: the installed copy, or else the checkout's."""
    here = Path(__file__).resolve().parent
    packaged = here / "source"
    return packaged if packaged.is_dir() else here.parents[2] / "proofs" / "coq"


def compile_proof(timeout: float = 600) -> CoqResult:
    """Compile the proof afresh and audit it, within `timeout` seconds in all."""
    return check(sources(), MODULES, STATEMENT_SHA256, timeout)


def check(folder: Path, modules: Sequence[str], statement_sha256: str, timeout: float) -> CoqResult:
    """Check that `Main.main` in `folder` proves `Statement.statement` from allowed axioms."""
    version = None
    axioms: tuple[str, ...] = ()
    try:
        with tempfile.TemporaryDirectory(prefix="certify-coq-") as scratch:
            coqc = Coqc(Path(scratch), timeout)
            version = coqc.version()
            for module, source in _read(folder, modules, statement_sha256).items():
                coqc.compile(module, source, f"{module}.v does not compile")
            coqc.compile("Audit", _AUDIT, "Main.main does not prove Statement.statement")
            axioms = assumptions.parse((coqc.folder / "assumptions.out").read_text("utf-8"))
            _require_allowed(coqc, axioms)
    except (NotProved, OSError, ValueError) as error:
        return CoqResult(False, textwrap.shorten(str(error), 400), axioms, version)
    detail = f"Coq {version} proved the theorem for every d >= 1, with N = 4"
    return CoqResult(True, detail, axioms, version)


def _read(folder: Path, modules: Sequence[str], statement_sha256: str) -> dict[str, str]:
    texts = {module: (folder / f"{module}.v").read_text("utf-8") for module in modules}
    digest = hashlib.sha256(texts["Statement"].encode()).hexdigest()
    if digest != statement_sha256:
        raise NotProved(f"Statement.v is not the pinned statement: its SHA-256 is {digest}")
    return texts


def _require_allowed(coqc: Coqc, axioms: Sequence[str]) -> None:
    foreign = [name for name in axioms if name not in assumptions.ALLOWED]
    if foreign:
        raise NotProved(f"the proof rests on foreign axioms or Admitted: {', '.join(foreign)}")
    # Coq prints short names, which a module of the proof could also bear.
    same = "".join(f"constr_eq @{name} @{assumptions.ALLOWED[name]}.\n" for name in axioms)
    coqc.compile(
        "Origin",
        f"Require Certify.Statement Certify.Main.\nGoal True.\n{same}exact I.\nQed.\n",
        "an axiom has a standard name but is not the standard library's",
    )
