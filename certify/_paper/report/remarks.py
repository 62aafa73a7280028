"""What terminal and report both say about this paper alone, as sentences with $mathematics$."""

import re
from collections import Counter

from ..._studies.claims.model import COQ, MANUSCRIPT, Outcome, Results
from ..._studies.steps import Status
from ..manuscript.result import Display, Judgement, Manuscript

LETTERS = "$N = n/d$ counts the corners of a polygon, and $M$ the vertices of a polytope."
_OF_MANUSCRIPT = {
    "verified": "the manuscript's displayed equations hold, and it states what we formalised",
    "rejected": "the manuscript has a false formula",
    "undecided": "not all of the manuscript could be confirmed",
}


def answer(manuscript: Manuscript) -> str:
    if not manuscript.is_other_paper:
        return _OF_MANUSCRIPT[manuscript.verdict]
    false = ", and it has a false formula" * (manuscript.verdict == "rejected")
    return f"this is another paper than arXiv:2507.16648{false}"


def note(outcome: Outcome, results: Results) -> str | None:
    """What a main theorem's status leaves unsaid."""
    faults = [step for o in (outcome, *outcome.unsupported_by) for step in o.steps if step.failed]
    if faults and all(step.method == MANUSCRIPT for step in faults):
        by_coq = any(step.method == COQ and not step.failed for step in outcome.steps)
        return "Coq proved this sentence, but the manuscript is not confirmed." if by_coq else None
    return _beyond_the_walks(outcome, results) if outcome.claim.id == "theorem-1.1" else None


def _beyond_the_walks(walked: Outcome, results: Results) -> str | None:
    """What a run without Coq has of Theorem 1.1 where Algorithm 1 cannot be run."""
    paths = [results["corollary-4.1"], results["odd-d"]]
    if any(outcome.status != Status.CERTIFIED for outcome in (walked, *paths)):
        return None
    large = [d for o in paths for n, d in o.instances if (n, d) not in walked.instances]
    return (
        f"At $d = {large[0]}$ and {large[1]}, the polytope and its one path of $2^d - 1$ improving "
        "edges are certified too. That Algorithm 1 follows it for every $d$ needs --coq."
    )


def equations(manuscript: Manuscript) -> str:
    counts = Counter(sign.status for sign in manuscript.equations)
    judged = (Judgement.PROVED, Judgement.REFUTED, Judgement.UNDECIDED)
    parts = [f"{counts[status]} {status}" for status in judged if counts[status]] or ["none proved"]
    findings = len(manuscript.findings)
    return f"Its displayed equations: {', '.join(parts)}. Findings in the source: {findings}."


def signs(display: Display) -> dict[tuple[Judgement, str], str]:
    """The lines of a display's equals signs, for each verdict with its reason."""
    lines: dict[tuple[Judgement, str], dict[str, None]] = {}
    for sign in display.equations:
        # The typeset formula names the symbol better than plain text does.
        reason = re.sub(r"^\S+ is (as we define it)$", r"\1", sign.reason)
        lines.setdefault((sign.status, reason), {})[str(sign.line)] = None
    return {key: f"line{'s' * (len(on) > 1)} {', '.join(on)}" for key, on in lines.items()}
