"""What checking a manuscript gives. Every `latex` is free of the author's macros.

Each text here may quote the manuscript, so it must be escaped wherever it is shown.
"""

from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any

OTHER_PAPER = "other paper"  # a kind of finding


class Judgement(StrEnum):
    REFUTED = "refuted"
    UNDECIDED = "undecided"  # not understood, not shown, missing, or not what we formalised
    PROVED = "proved"  # for all parameters
    CERTIFIED = "certified"  # a figure: for the parameters of its caption
    SAME = "same"  # a definition or a statement: as we formalised it
    DEFINITION = "definition"  # a sign or a display that defines
    STATEMENT = "statement"  # a sign or a display that is compared as part of a theorem
    NO_IDENTITY = "no identity"


@dataclass(frozen=True)
class Equation:
    """One equals sign of a display. The line is that on which its right side begins."""

    file: str
    line: int
    status: Judgement
    reason: str
    left: str  # LaTeX
    right: str
    residual: str = ""  # the left side less the right, if it is refuted
    counterexample: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Display:
    file: str
    line: int
    status: Judgement  # the worst of its signs
    reason: str
    latex: str
    equations: tuple[Equation, ...] = ()
    claim: str | None = None  # the id of the claim that it serves, if we know it


@dataclass(frozen=True)
class Definition:
    """One place where the manuscript defines a symbol of the construction."""

    name: str
    file: str
    line: int
    status: Judgement
    reason: str
    latex: str


@dataclass(frozen=True)
class Numbered:
    """A theorem, the algorithm or a figure, under the manuscript's own number."""

    claim: str | None  # our id, such as "lemma-3.8"; None if we have no counterpart
    kind: str  # "Lemma"
    number: str  # "3.6"; empty if it has none
    file: str
    line: int
    status: Judgement
    reason: str

    @property
    def name(self) -> str:
        return f"{self.kind} {self.number}".strip()


@dataclass(frozen=True)
class Finding:
    """A remark or a fault. One about something missing is placed at the end of the document."""

    file: str
    line: int
    kind: str  # bracket, reading, wording, source, definition, statement, figure, missing, ...
    message: str
    status: Judgement | None = None  # None for a remark, which leaves the verdict alone
    claim: str | None = None  # the id of the claim that it touches, if we know it


@dataclass(frozen=True)
class Manuscript:
    source: str  # its name, without the folders above it
    sha256: str  # of the archive or the only file; else of the list that `sha256sum` prints
    files: dict[str, str]  # each file that was read, with its SHA-256
    displays: tuple[Display, ...]
    definitions: tuple[Definition, ...]
    statements: tuple[Numbered, ...]
    figures: tuple[Numbered, ...]
    findings: tuple[Finding, ...]  # remarks, and each fault that is not that of a display

    @property
    def equations(self) -> list[Equation]:
        return [equation for display in self.displays for equation in display.equations]

    @property
    def is_other_paper(self) -> bool:
        return any(finding.kind == OTHER_PAPER for finding in self.findings)

    @property
    def names(self) -> dict[str, str]:
        """The manuscript's name for each claim that it has: "lemma-3.8" may be "Lemma 3.6"."""
        entries = reversed((*self.statements, *self.figures))  # the first of two wins
        return {entry.claim: entry.name for entry in entries if entry.claim}

    @property
    def verdict(self) -> str:
        statuses = {display.status for display in self.displays}
        statuses |= {finding.status for finding in self.findings if finding.status}
        if Judgement.REFUTED in statuses:
            return "rejected"
        if Judgement.UNDECIDED in statuses or Judgement.PROVED not in statuses:
            return "undecided"
        return "verified"

    def as_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "source": self.source,
            "sha256": self.sha256,
            "files": self.files,
            "equations": [asdict(equation) for equation in self.equations],
            "displays": [
                {key: value for key, value in asdict(display).items() if key != "equations"}
                for display in self.displays
            ],
            "definitions": [asdict(definition) for definition in self.definitions],
            "statements": [asdict(entry) | {"name": entry.name} for entry in self.statements],
            "figures": [asdict(entry) | {"name": entry.name} for entry in self.figures],
            "findings": [asdict(finding) for finding in self.findings],
        }
