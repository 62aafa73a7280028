"""The audit of what a compiled proof assumes, from the output of Coq's `Print Assumptions`."""

import re
from collections.abc import Sequence

from .coqc import Coqc, NotProved, is_rocq

# The axioms on which the standard library builds the reals: printed name -> its folder there.
REALS = {
    "ClassicalDedekindReals.sig_forall_dec": "Reals",
    "ClassicalDedekindReals.sig_not_dec": "Reals",
    "FunctionalExtensionality.functional_extensionality_dep": "Logic",
}
# The modules that declare the kernel's integers and arrays, and state what their operations do.
COQ_PRIMITIVES = {
    "PrimInt63": "Coq.Numbers.Cyclic.Int63",
    "Uint63": "Coq.Numbers.Cyclic.Int63",
    "PArray": "Coq.Array",
}
ROCQ_PRIMITIVES = {
    "PrimInt63": "Corelib.Numbers.Cyclic.Int63",
    "Uint63Axioms": "Corelib.Numbers.Cyclic.Int63",
    "PrimArray": "Corelib.Array",
}

# An entry is `name : type`; Coq indents the lines onto which it wraps.
_ENTRY = re.compile(r"([\w.']+)\s+:\s.*", re.DOTALL)


def printed(coqc: Coqc, source: str, failure: str) -> tuple[str, ...]:
    """Compile `source`, which defines `audited`, and return what that assumes."""
    coqc.compile("Audit", f'{source}\nRedirect "assumptions" Print Assumptions audited.\n', failure)
    return parse((coqc.folder / "assumptions.out").read_text("utf-8"))


def require_allowed(coqc: Coqc, axioms: Sequence[str], primitives: bool = False) -> None:
    """Refuse all axioms but those of the reals and, with `primitives`, of machine integers.

    `axioms` is what `printed` has just returned.
    """
    allowed = {name: allowed_as(name, coqc.version, primitives) for name in axioms}
    if foreign := [name for name in axioms if allowed[name] is None]:
        raise NotProved(f"the proof rests on foreign axioms or Admitted: {', '.join(foreign)}")
    # Coq prints short names, which a module of the proof could also bear.
    same = "".join(f"constr_eq_nounivs @{name} @{full}.\n" for name, full in allowed.items())
    coqc.compile(
        "Origin",
        f"Require Certify.Audit.\nGoal True.\n{same}exact I.\nQed.\n",
        "an axiom has a standard name but is not the standard library's",
    )


def allowed_as(axiom: str, version: str, primitives: bool) -> str | None:
    """The full name that this axiom must have in this version of Coq, or None if it is foreign."""
    if axiom in REALS:
        return f"{'Stdlib' if is_rocq(version) else 'Coq'}.{REALS[axiom]}.{axiom}"
    modules = ROCQ_PRIMITIVES if is_rocq(version) else COQ_PRIMITIVES
    folder = modules.get(axiom.rpartition(".")[0])
    return f"{folder}.{axiom}" if primitives and folder else None


def parse(output: str) -> tuple[str, ...]:
    """Return the axioms' names, sorted; raise ValueError on anything that is not an axiom.

    Coq reports a disabled guard, positivity or universe check in the same list.
    """
    blocks = re.split(r"\n+(?=\S)", output.strip())
    if blocks == ["Closed under the global context"]:
        return ()
    if blocks[0] != "Axioms:" or len(blocks) == 1:
        raise ValueError(f"unexpected output of Print Assumptions: {blocks[0]!r}")
    names = []
    for block in blocks[1:]:
        entry = _ENTRY.fullmatch(block)
        if entry is None:
            raise ValueError(f"unexpected assumption: {block}")
        names.append(entry[1])
    return tuple(sorted(names))
