"""What a checked manuscript means for a claim: its number there, and the faults that touch it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..manuscript.result import Judgement, Manuscript
from ..steps import Status, Step
from .model import MANUSCRIPT, Claim

_STATUSES = {Judgement.REFUTED: Status.REFUTED, Judgement.UNDECIDED: Status.UNDECIDED}
_LONGEST_NAME = 30

# The first claims to use each thing that is no claim itself. Those above them follow.
_CONSTRUCTION, _OBJECTIVE = ("lemma-3.4", "appendix-a", "lemma-3.5"), ("objective", "lemma-3.8")
_USERS = {
    "algorithm-1": ("theorem-3.10", "theorem-1.1"),
    "definition-3.1": ("theorem-3.3", "lemma-3.4", "cube"),
    "definition-3.2": ("theorem-3.3", "lemma-3.4"),
}


def name(claim: Claim, manuscript: Manuscript | None) -> str:
    theirs = manuscript.names.get(claim.id) if manuscript else None
    return " ".join(theirs.split())[:_LONGEST_NAME] if theirs else claim.name


def place(manuscript: Manuscript, file: str, line: int) -> str:
    return f"line {line}" if len(manuscript.files) == 1 else f"{file}, line {line}"


def _faults(claim: Claim, manuscript: Manuscript) -> Iterator[tuple[str, Any]]:
    """Each with the sentence that should hold. A fault has a file, line, status and reason."""
    for display in manuscript.displays:
        if display.claim == claim.id and display.status in _STATUSES:
            signs: list[Any] = [sign for sign in display.equations if sign.status in _STATUSES]
            for fault in signs or [display]:
                yield "the manuscript's displayed computation holds", fault
    for entry in (*manuscript.statements, *manuscript.figures):
        if entry.claim == claim.id or claim.id in _USERS.get(entry.claim or "", ()):
            yield "the manuscript has what we formalised", entry
    for definition in manuscript.definitions:
        if claim.id in _USERS.get(definition.name, (*_CONSTRUCTION, *_OBJECTIVE)):
            yield "the manuscript defines its symbols as the builder does", definition


def faults(claim: Claim, manuscript: Manuscript | None) -> list[Step]:
    steps: list[Step] = []
    for statement, fault in _faults(claim, manuscript) if manuscript else ():
        if manuscript and fault.status in _STATUSES:
            id = f"{claim.id}.manuscript-{len(steps) + 1}"
            detail = f"{place(manuscript, fault.file, fault.line)}: {fault.reason}"
            steps.append(Step(id, statement, _STATUSES[fault.status], MANUSCRIPT, detail))
    return steps


def whatever_its_name(manuscript: Manuscript) -> Manuscript:
    """Without the names that its SHA-256 does not cover, so that any copy gives the same report."""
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
