"""A study's results in the terminal."""

from ..._support.streams import one_line
from ..claims.model import Outcome
from ..instances.ranges import as_ranges
from ..outcomes import range_text
from ..results import StudyResults
from ..sentences import NO_BREAK
from ..steps import Status
from . import wording
from .terminal import Terminal

_WIDEST_CLAIM = 200


def fault_text(outcome: Outcome) -> str:
    """The first failed step of a claim, which is at its least false instance if it has one."""
    first, *others = (step for step in outcome.steps if step.status == outcome.status)
    at = f" {first.statement}" if first.instance else ""
    more = sum(bool(step.instance) for step in others)
    return f"{at}: {first.detail}" + f" (and at {more} more)" * bool(first.instance and more)


def show(terminal: Terminal, results: StudyResults) -> None:
    study = results.study
    terminal.verdict(results, "--coq gave no result" * bool(results.coq_failure))
    terminal.paragraph(one_line(results.coq_failure), 2, hanging=2)
    for outcome in (outcome for outcome in results.outcomes if outcome.failed):
        text = f"{outcome.name} is {outcome.status}{fault_text(outcome)}"
        terminal.paragraph(one_line(text), 2, hanging=2)
    terminal.line()
    terminal.line((one_line(study.title or "The claims"), "bold"))
    names = [one_line(wording.labelled(outcome)) for outcome in results.outcomes]
    statuses = list(map(wording.status, results.outcomes))
    widths = [max(map(len, column)) + 2 for column in (names, statuses)]
    for outcome, name, status in zip(results.outcomes, names, statuses, strict=True):
        text = one_line(outcome.claim.statement)
        text = text if len(text) <= _WIDEST_CLAIM else f"{text[: _WIDEST_CLAIM - 3]}..."
        terminal.line("  ", name.ljust(widths[0]), terminal.badge(outcome, status, widths[1]), text)
    terminal.line()
    found = {outcome.status for outcome in results.outcomes}
    if Status.PROVED in found and study.parameters:
        terminal.paragraph(one_line(f"Proved means for all {range_text(study)}."), hanging=2)
    if Status.CERTIFIED in found and study.parameters:
        listed = as_ranges([row.values for row in results.rows if row.listed])
        listed = listed.replace(" = ", f"{NO_BREAK}={NO_BREAK}")
        terminal.paragraph(f"Certified means only for {listed}.", hanging=2)
    remarks: dict[str, list[str]] = {}
    for outcome in (outcome for outcome in results.outcomes if outcome.status != Status.REFUTED):
        for remark in results.support[outcome.claim.id].remarks:
            remarks.setdefault(remark, []).append(outcome.name)
    for remark, claims in remarks.items():
        terminal.paragraph(one_line(f"{', '.join(claims)}: {remark}"), 2, hanging=2)
