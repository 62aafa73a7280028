"""Read the output of Coq's `Print Assumptions`."""

import re

# The axioms on which the standard library builds the reals: printed name -> its folder there.
ALLOWED = {
    "ClassicalDedekindReals.sig_forall_dec": "Reals",
    "ClassicalDedekindReals.sig_not_dec": "Reals",
    "FunctionalExtensionality.functional_extensionality_dep": "Logic",
}

# An entry is `name : type`; Coq indents the lines onto which it wraps.
_ENTRY = re.compile(r"([\w.']+)\s+:\s.*", re.DOTALL)


def absolute(axiom: str, version: str) -> str:
    """Rocq 9 renamed the standard library."""
    library = "Coq" if version.startswith("8.") else "Stdlib"
    return f"{library}.{ALLOWED[axiom]}.{axiom}"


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
