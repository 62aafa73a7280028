"""What terminal and report both say about the results, as sentences with $mathematics$."""

from collections import Counter

from ..claims.model import COQ, MANUSCRIPT, Group, Outcome, Results
from ..steps import Status

HEADINGS = {
    Group.MAIN: "Main theorems",
    Group.SUPPORTING: "Supporting results",
    Group.FIGURES: "Figures",
    Group.EXTENSIONS: "Our extensions, not in the paper",
}
LEGEND = "Proved means for all parameters, and certified for the listed instances only."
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
    "none": "nothing",
}


def methods(outcome: Outcome) -> str:
    return ", ".join(dict.fromkeys(_METHODS.get(s.method, s.method) for s in outcome.steps))


def name(outcome: Outcome) -> str:
    """The claim's name as plain text, with its alias unless a manuscript has renumbered it."""
    alias = outcome.claim.alias
    if alias and outcome.name == outcome.claim.name:
        return f"{outcome.name} ({alias.partition('-')[2]})"
    return outcome.name


def labelled(outcome: Outcome) -> str:
    """The name of a study's claim, with the label that its author gave it."""
    return f"{outcome.name} ({outcome.claim.label[:40]})" if outcome.claim.label else outcome.name


def status(outcome: Outcome) -> str:
    return "proved in Coq" if outcome.in_coq else outcome.status


def reach(outcome: Outcome) -> str:
    """How far the status goes, in a few words."""
    if outcome.failed:
        failing = {step.method for step in outcome.steps if step.failed}
        if MANUSCRIPT in failing:
            return "see the manuscript"
        return "a step fails" if failing else f"rests on {outcome.unsupported_by[0].name}"
    if outcome.status == Status.SKIPPED:
        return "needs --coq"
    if outcome.status == Status.CITED:
        return "nothing rests on it"
    return outcome.scope if outcome.status == Status.PROVED else outcome.coverage.brief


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
