"""The second opinions on a certificate: an SMT solver's, and Coq's."""

from typing import TYPE_CHECKING, Any

from .._support.text import counted
from .description import Description

if TYPE_CHECKING:
    from .._polyhedra.coq.proving import Verdict
    from .._polyhedra.coq.theorem import Theorem
    from .._polyhedra.smt.second_opinion import Queries

Facts = dict[str, Any]


def describe_agreement(solver: str, count: int, queries: "Queries", facts: Facts) -> Description:
    sentences, completeness = queries.asked
    lines = [f"  {queries.caveat}"] * bool(queries.caveat)
    lines += [f"  {solver} agrees, in {counted(count, 'query', 'queries')}, that"]
    lines += [f"    {sentence}" for sentence in sentences]
    if "vertices" in facts and not completeness:
        lines.append(
            "  it was not asked whether a vertex is missing: that rests on the checker alone"
        )
    if facts.get("optimum", {}).get("by") in ("vertices", "faces"):
        lines.append("  that no point farther off is better rests on the checker alone")
    if _irreducibility(facts):
        lines.append("  that the conflict is irreducible rests on the checker alone")
    if "compared" in facts:
        lines.append("  what is said of the compared solution rests on the checker alone")
    smt = {"solver": solver, "queries": count, "asked": sentences, "completeness": completeness}
    return Description(lines, keys={"smt": smt})


def describe_proof(theorem: "Theorem", verdict: "Verdict", facts: Facts) -> Description:
    from .._support.coq.coqc import product_name

    covered, rest = _coverage(theorem, facts)
    coq = {"status": "proved", "facts": covered, "checker_only": rest, "version": verdict.version}
    heading = f"  {product_name(verdict.version or '')} proves, over the real numbers, that"
    keys = {"coq": coq | {"says": theorem.says, "axioms": verdict.axioms}}
    return Description([heading, *theorem_lines(theorem, facts)], keys=keys)


def describe_no_proof(verdict: "Verdict", facts: Facts) -> Description:
    coq = {"status": "undecided", "facts": [], "checker_only": [*facts], "version": verdict.version}
    lines = [
        f"undecided: Coq has proved nothing: {verdict.detail}",
        "  the Python checker accepts the certificate; check it without --coq to see its facts",
    ]
    return Description(lines, keys={"verdict": "undecided", "message": verdict.detail, "coq": coq})


def theorem_lines(theorem: "Theorem", facts: Facts) -> list[str]:
    covered, rest = _coverage(theorem, facts)
    lines = [f"    {sentence}" for sentence in theorem.says]
    which = "these" if rest else "all the"
    lines.append(f"  the theorem covers {which} facts: {', '.join(covered)}")
    return lines + [f"  these rest on the Python checker alone: {', '.join(rest)}"] * bool(rest)


def _coverage(theorem: "Theorem", facts: Facts) -> tuple[list[str], list[str]]:
    """The keys of the facts that the theorem covers, and the others."""
    rest = [key for key in facts if key not in theorem.facts]
    return [key for key in facts if key in theorem.facts], rest + _irreducibility(facts)


def _irreducibility(facts: Facts) -> list[str]:
    """No second opinion is asked for this part of the optimum."""
    is_shown = facts.get("optimum", {}).get("conflict", {}).get("irreducible")
    return ["optimum.conflict.irreducible"] if is_shown else []
