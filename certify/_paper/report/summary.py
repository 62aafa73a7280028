"""This paper's results in the terminal."""

from collections.abc import Iterable

from ..._studies.claims.model import Group
from ..._studies.report import wording
from ..._studies.report.terminal import Terminal
from ..claims.evaluation import PaperResults
from . import remarks


def show(terminal: Terminal, results: PaperResults, on_manuscript: Iterable[str]) -> None:
    manuscript, groups = results.manuscript, results.groups
    faulty = manuscript and manuscript.verdict != "verified"
    terminal.verdict(results, remarks.answer(manuscript) if manuscript and faulty else "")
    terminal.line(f"  {wording.LEGEND}")
    terminal.faults(results.outcomes)
    if manuscript:
        terminal.line()
        terminal.heading("The manuscript", manuscript.verdict)
        for line in on_manuscript:
            terminal.paragraph(line, 2, hanging=2)
    terminal.line()
    subject = "the manuscript" if manuscript else "arXiv:2507.16648"
    terminal.line((f"{wording.HEADINGS[Group.MAIN]} of {subject}", "bold"))
    for outcome in groups.pop(Group.MAIN):
        terminal.headline(outcome, "  ")
        if more := remarks.note(outcome, results):
            terminal.paragraph(terminal.text(more), 4)
    terminal.line()
    terminal.table({wording.HEADINGS[group]: outcomes for group, outcomes in groups.items()})
    terminal.line()
    terminal.paragraph(terminal.text(remarks.LETTERS))
    if not manuscript:
        terminal.line(
            "This checked our transcription of the paper; --paper SOURCE checks its LaTeX."
        )
