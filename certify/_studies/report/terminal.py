"""Claims and their outcomes in the terminal."""

import textwrap
from collections.abc import Iterable, Sequence

from rich.text import Text

from ..._support.console import console
from ..claims.model import MANUSCRIPT, Claim, Group, Outcome, Results
from ..sentences import NO_BREAK, plain, to_ascii
from ..steps import Status, Step
from . import wording

_COLOURS = {
    Status.PROVED: "bold green",
    Status.CERTIFIED: "green",
    Status.CITED: "cyan",
    Status.SKIPPED: "yellow",
    Status.UNDECIDED: "bold yellow",
    Status.REFUTED: "bold red",
}
_VERDICTS = {"verified": "bold green", "rejected": "bold red", "undecided": "bold yellow"}
_WIDEST = 100
_SHOWN_FAULTS = 2  # of each claim


class Terminal:
    def __init__(self) -> None:
        self._console = console()
        self._unicode = self._console.encoding.startswith("utf")

    def text(self, sentence: str) -> str:
        return plain(sentence) if self._unicode else to_ascii(plain(sentence))

    def line(self, *parts: str | tuple[str, str]) -> None:
        text = Text.assemble(*parts)
        text.plain = text.plain.replace(NO_BREAK, " ")
        self._console.print(text, soft_wrap=True)

    def paragraph(self, text: str, indent: int = 0, hanging: int = 0) -> None:
        """Line breaks in the text become spaces, so that no one's text can begin a line."""
        for line in textwrap.wrap(
            text,
            max(min(self._console.width, _WIDEST), 40),
            initial_indent=" " * indent,
            subsequent_indent=" " * (indent + hanging),
            break_long_words=False,
            break_on_hyphens=False,
        ):
            self.line(line)

    def badge(self, outcome: Outcome, text: str, width: int) -> tuple[str, str]:
        return text.ljust(width), _COLOURS[outcome.status]

    def claims(self, claims: Sequence[Claim]) -> None:
        for group in Group:
            self.line((wording.HEADINGS[group], "bold"))
            for claim in (claim for claim in claims if claim.group == group):
                alias = f" (also {claim.alias})" if claim.alias else ""
                uses = f"; uses {', '.join(claim.depends)}" if claim.depends else ""
                self.line("  ", (claim.id, "bold"), alias, uses)
                self.paragraph(self.text(claim.statement), 4)
            self.line()

    def headline(self, outcome: Outcome, indent: str, verdict: str = "") -> None:
        self.line(
            indent,
            (f"{verdict}: ", _VERDICTS[verdict]) if verdict else "",
            (wording.name(outcome), "bold"),
            " is " if verdict else ": ",
            (wording.status(outcome), _COLOURS[outcome.status]),
            f" ({self.text(wording.reach(outcome))})",
        )
        self.paragraph(self.text(outcome.claim.statement), len(indent) + 2)

    def table(self, groups: dict[str, list[Outcome]]) -> None:
        def cells(outcome: Outcome) -> tuple[str, str, str]:
            return wording.name(outcome), self.text(outcome.claim.title), wording.status(outcome)

        columns = zip(*(cells(o) for outcomes in groups.values() for o in outcomes), strict=True)
        widths = [max(map(len, column)) + 1 for column in columns]
        for heading, outcomes in groups.items():
            self.line((heading, "bold"))
            for outcome in outcomes:
                name, title, status = map(str.ljust, cells(outcome), widths)
                reach = self.text(wording.reach(outcome))
                self.line("  ", name, title, self.badge(outcome, status, 0), reach)

    def heading(self, title: str, verdict: str) -> None:
        self.line((title, "bold"), ": ", (verdict, _VERDICTS[verdict]))

    def others(self, outcomes: Sequence[Outcome]) -> None:
        if outcomes:
            self.line()
            self.table({"Also checked": list(outcomes)})

    def faults(self, outcomes: Iterable[Outcome]) -> None:
        """The first failed steps of each claim. A manuscript's faults are listed with it."""
        for outcome in outcomes:
            failed = [step for step in outcome.steps if step.failed and step.method != MANUSCRIPT]
            for step in failed[:_SHOWN_FAULTS]:
                self.paragraph(f"{step.id} is {step.status}: {step.detail}", 2, hanging=2)

    def _step(self, step: Step) -> None:
        self.line("  ", (step.status, _COLOURS[step.status]), f" {step.id} [{step.method}]")
        self.paragraph(self.text(step.statement), 6)
        if step.identity:
            self.paragraph(self.text(f"${step.identity.inline}$"), 8, hanging=2)
        self.paragraph(step.detail, 8)

    def steps(self, outcome: Outcome, verdict: str = "") -> None:
        """Shows a claim with its steps. With a verdict, its headline is the run's answer too."""
        self.headline(outcome, "", verdict)
        for step in outcome.steps:
            self._step(step)

    def verdict(self, results: Results, preface: str = "") -> None:
        answer = wording.answer(results)
        if preface:
            answer = f"{preface}; {answer}"
        elif all(o.status in (Status.CITED, Status.SKIPPED) for o in results.outcomes):
            answer = f"nothing was checked, since {answer}; add --coq"
        self.line((results.verdict, _VERDICTS[results.verdict]), f": {answer}")
