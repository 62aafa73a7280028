"""What a checked manuscript means for a claim: its number there, and the faults that touch it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..._studies.claims.model import MANUSCRIPT, Claim
from ..._studies.steps import Status, Step
from ..manuscript.result import OTHER_PAPER, Judgement, Manuscript

_STATUSES = {Judgement.REFUTED: Status.REFUTED, Judgement.UNDECIDED: Status.UNDECIDED}
_LONGEST_NAME = 30

# The first claims to use each thing that is no claim itself. Those above them follow.
_USERS: dict[str, tuple[str, ...]] = {
    "algorithm-1": ("theorem-3.10", "theorem-1.1"),
    "definition-3.1": ("theorem-3.3", "lemma-3.4", "cube"),
    "definition-3.2": ("theorem-3.3", "lemma-3.4"),
    "n in the lower bound": ("cube", "lemma-3.9"),
    **dict.fromkeys(("h", "v_(j,l)", "w_(j,l)", "slope", "V", "W"), ("lemma-3.4", "appendix-a")),
    **dict.fromkeys(("c", "f", "x^(t)", "the quadratic program"), ("objective", "lemma-3.8")),
}
_INDUCTION = ("appendix-a", "lemma-3.5")  # which uses every other symbol


def name(claim: Claim, manuscript: Manuscript | None) -> str:
    """The claim's name in the manuscript, cut down to what can stand in a sentence of ours."""
    if manuscript and claim.id in manuscript.names:
        return re.sub(r"[^\w.-]+", " ", manuscript.names[claim.id]).strip()[:_LONGEST_NAME]
    # The manuscript may have given this number to something else.
    return f"arXiv's {claim.name}" if manuscript and claim.name[-1].isdigit() else claim.name


def place(manuscript: Manuscript, file: str, line: int) -> str:
    return f"line {line}" if len(manuscript.files) == 1 else f"{file}, line {line}"


def _touches(part: str | None, claim: Claim) -> bool:
    return part == claim.id or claim.id in _USERS.get(part or "", ())


def _judged(claim: Claim, manuscript: Manuscript) -> Iterator[tuple[str, Any, str]]:
    """What should hold, the entry with its file, line and status, and the reason for that."""
    for display in manuscript.displays:
        if display.claim == claim.id:
            signs: list[Any] = [sign for sign in display.equations if sign.status in _STATUSES]
            for entry in signs or [display]:
                yield "the manuscript's displayed computation holds", entry, entry.reason
    for entry in (*manuscript.statements, *manuscript.figures):
        if _touches(entry.claim, claim):
            yield "the manuscript has what we formalised", entry, entry.reason
    for finding in manuscript.findings:
        if _touches(finding.claim, claim) or finding.kind == OTHER_PAPER:
            yield "the manuscript has what we formalised", finding, finding.message
    for entry in manuscript.definitions:
        if claim.id in _USERS.get(entry.name, _INDUCTION):
            yield "the manuscript defines its symbols as the builder does", entry, entry.reason


def faults(claim: Claim, manuscript: Manuscript) -> list[Step]:
    steps: dict[str, Step] = {}  # a fault may be listed as a finding too
    for statement, entry, reason in _judged(claim, manuscript):
        if status := _STATUSES.get(entry.status):
            id = f"{claim.id}.manuscript-{len(steps) + 1}"
            detail = f"{place(manuscript, entry.file, entry.line)}: {reason}"
            steps.setdefault(detail, Step(id, statement, status, MANUSCRIPT, detail))
    return sorted(steps.values(), key=lambda step: step.status != Status.REFUTED)


def whatever_its_name(manuscript: Manuscript) -> Manuscript:
    """Drops the file names that the SHA-256 does not cover, so any copy gives the same report."""
    if list(manuscript.files.values()) != [manuscript.sha256]:
        return replace(manuscript, source="")

    def unnamed(entries: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(replace(entry, file="") for entry in entries)

    return replace(
        manuscript,
        source="",
        files={"": manuscript.sha256},
        displays=tuple(
            replace(display, file="", equations=unnamed(display.equations))
            for display in manuscript.displays
        ),
        definitions=unnamed(manuscript.definitions),
        statements=unnamed(manuscript.statements),
        figures=unnamed(manuscript.figures),
        findings=unnamed(manuscript.findings),
    )
