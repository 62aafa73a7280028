"""Claims and their outcomes in the terminal."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ..._support.console import console as _console
from ..claims.model import Claim, Outcome, Results
from ..steps import Status

_COLOURS = {
    Status.PROVED: "bold green",
    Status.CERTIFIED: "green",
    Status.CITED: "cyan",
    Status.SKIPPED: "yellow",
    Status.UNDECIDED: "bold yellow",
    Status.REFUTED: "bold red",
}


def _table(*headings: str) -> Table:
    table = Table(box=None, pad_edge=False, padding=(0, 1, 0, 0), show_header=any(headings))
    for heading in headings:
        table.add_column(heading, overflow="fold")
    return table


def _status(status: Status) -> Text:
    return Text(status, _COLOURS[status])


def _short_scope(outcome: Outcome) -> str:
    count = len(outcome.instances)
    if outcome.status == Status.CERTIFIED:
        return f"{count} instance{'s' * (count > 1)}" if count else "its data"
    return "add --coq" if outcome.status == Status.SKIPPED else outcome.scope.replace(" = ", "=")


def print_claims(claims: Iterable[Claim]) -> None:
    table = _table("claim", "statement", "rests on")
    table.columns[0].no_wrap = True
    table.columns[2].min_width = 13
    for claim in claims:
        statement = ("Our extension. " if claim.extension else "") + claim.statement
        table.add_row(claim.name, statement, "\n".join(claim.depends))
    _console().print(table)


def print_table(results: Results) -> None:
    table = _table("claim", "about", "status", "scope", "by")
    for outcome in results.outcomes:
        claim, methods = outcome.claim, outcome.method.split(", ")
        # The report has them all; Coq alone gives the status where it is used.
        by = "coq" if "coq" in methods else " ".join(methods[-3:])
        table.add_row(claim.name, claim.title, _status(outcome.status), _short_scope(outcome), by)
    console = _console()
    console.print(table)
    for outcome in results.outcomes:
        failed = [s for s in outcome.steps if s.status in (Status.REFUTED, Status.UNDECIDED)]
        for step in failed[:2]:
            console.print(f"{step.id} is {step.status}: {step.detail}", soft_wrap=True)


def print_steps(outcomes: Sequence[Outcome]) -> None:
    console = _console()
    for outcome in outcomes:
        console.print(Text.assemble((outcome.claim.name, "bold"), ": ", outcome.claim.statement))
        console.print(Text.assemble("  ", _status(outcome.status), f"; scope: {outcome.scope}"))
        if outcome.assumes:
            console.print(f"  assumes {', '.join(outcome.assumes)}")
        for step in outcome.steps:
            console.print(Text.assemble("  ", _status(step.status), f" {step.id} [{step.method}]"))
            text = step.statement + (f": {step.detail}" if step.detail else "")
            console.print(Padding(text, (0, 0, 0, 6), expand=False))
        console.print()


def print_verdict(results: Results) -> None:
    counts = Counter(outcome.status for outcome in results.outcomes)
    summary = ", ".join(
        f"{counts[status]} {status}" for status in reversed(Status) if counts[status]
    )
    colour = {"verified": "bold green", "rejected": "bold red"}.get(results.verdict, "bold yellow")
    _console().print(Text.assemble((results.verdict, colour), f": {summary}"))
