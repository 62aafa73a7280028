"""What terminal and report both say about the results, as sentences with $mathematics$."""

import re
from collections import Counter

from ..._studies.steps import Status
from ..claims.model import COQ, MANUSCRIPT, Group, Outcome, Results
from ..manuscript.result import Display, Judgement, Manuscript

HEADINGS = {
    Group.MAIN: "Main theorems",
    Group.SUPPORTING: "Supporting results",
    Group.FIGURES: "Figures",
    Group.EXTENSIONS: "Our extensions, not in the paper",
}
LETTERS = "$N = n/d$ counts the corners of a polygon, and $M$ the vertices of a polytope."
OF_MANUSCRIPT = {
    "verified": "the manuscript's displayed equations hold, and it states what we formalised",
    "rejected": "the manuscript has a false formula",
    "undecided": "not all of the manuscript could be confirmed",
}
_TOLD_IN_ORDER = (
    Status.REFUTED,
    Status.UNDECIDED,
    Status.PROVED,
    Status.CERTIFIED,
    Status.CITED,
    Status.SKIPPED,
)
_METHODS = {
    COQ: "Coq",
    MANUSCRIPT: "reading the manuscript",
    "checker": "the checker",
    "flint": "exact arithmetic",
    "walk": "running Algorithm 1",
}


def methods(outcome: Outcome) -> str:
    return ", ".join(dict.fromkeys(_METHODS.get(s.method, s.method) for s in outcome.steps))


def name(outcome: Outcome) -> str:
    """Plain text. The alias is left out where a manuscript has a number of its own."""
    alias = outcome.claim.alias
    if alias and outcome.name == outcome.claim.name:
        return f"{outcome.name} ({alias.partition('-')[2]})"
    return outcome.name


def status(outcome: Outcome) -> str:
    return "proved in Coq" if outcome.in_coq else outcome.status


def reach(outcome: Outcome) -> str:
    """How far the status goes, in a few words."""
    instances = sorted(outcome.instances, key=lambda instance: instance[1])
    dimensions = [d for _, d in instances]
    if outcome.failed:
        failing = {step.method for step in outcome.steps if step.failed}
        if MANUSCRIPT in failing:
            return "see the manuscript"
        return "a step fails" if failing else f"rests on {outcome.unsupported_by[0].name}"
    if outcome.status == Status.SKIPPED:
        return "needs --coq"
    if outcome.status == Status.CITED:
        return "nothing rests on it"
    if outcome.status == Status.PROVED or not instances:
        return outcome.scope
    if outcome.claim.group == Group.FIGURES:
        return "the plotted data"
    if instances == [(4 * d, d) for d in range(1, len(instances) + 1)]:
        return rf"for $d = 1, \dots, {dimensions[-1]}$ only"
    return f"{len(instances)} instances, to $d = {dimensions[-1]}$"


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


def tally(results: Results) -> str:
    counts = Counter(outcome.status for outcome in results.outcomes)
    return ", ".join(f"{counts[status]} {status}" for status in reversed(Status) if counts[status])


def answer(results: Results) -> str:
    """The tally as a sentence. What has failed comes first, and then the strongest status."""
    counts = Counter(outcome.status for outcome in results.outcomes)
    first, *others = (status for status in _TOLD_IN_ORDER if counts[status])
    if not others:
        few = {1: "the claim is", 2: "both claims are"}
        return f"{few.get(counts[first], f'all {counts[first]} claims are')} {first}"
    parts = [f"{counts[first]} {'is' if counts[first] == 1 else 'are'} {first}"]
    parts += (f"{counts[status]} {status}" for status in others)
    return f"of {len(results.outcomes)} claims, {', '.join(parts[:-1])} and {parts[-1]}"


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
