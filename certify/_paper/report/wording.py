"""What terminal and report both say about the results, as sentences with $mathematics$."""

from collections import Counter

from ..claims.model import MANUSCRIPT, Group, Outcome, Results
from ..steps import Status

HEADINGS = {
    Group.MAIN: "Main theorems",
    Group.SUPPORTING: "Supporting results",
    Group.FIGURES: "Figures",
    Group.EXTENSIONS: "Our extensions, not in the paper",
}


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
        methods = {step.method for step in outcome.steps if step.failed}
        if MANUSCRIPT in methods:
            return "fault in the manuscript"
        return "a step fails" if methods else "rests on a failed claim"
    if outcome.status == Status.SKIPPED:
        return "needs --coq"
    if outcome.status == Status.CITED:
        return "nothing rests on it"
    if outcome.status == Status.PROVED or not instances:
        return outcome.scope
    if outcome.claim.group == Group.FIGURES:
        return "the plotted data"
    if instances == [(4 * d, d) for d in range(1, len(instances) + 1)]:
        return rf"$d = 1, \dots, {dimensions[-1]}$"
    return f"{len(instances)} instances, to $d = {dimensions[-1]}$"


def beyond_the_walks(results: Results) -> str | None:
    """What a run without Coq has of Theorem 1.1 where Algorithm 1 cannot be run."""
    walked = results["theorem-1.1"]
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
