"""Checks a manuscript: its definitions, displays, statements and figures."""

from pathlib import Path

from ..._support.errors import InputError
from . import other_paper
from .computations import account
from .definitions import Definitions
from .displays import Displays
from .figures import check_figures
from .result import OTHER_PAPER, Finding, Judgement, Manuscript
from .statements.algorithm import compare_algorithm
from .statements.theorems import Theorems, name_of
from .tex.document import read_document
from .tex.expansion import Expansion
from .tex.source import Source
from .text import Text

RECOGNISED = 5  # with fewer of our definitions and statements, it is another paper


def check_manuscript(path: Path) -> Manuscript:
    """Judges a manuscript's formulas. A source that cannot be read raises InputError."""
    try:
        return _check(Source(path))
    except RecursionError:
        raise InputError(f"{path}: its TeX is nested too deeply") from None


def _check(source: Source) -> Manuscript:
    expansion = Expansion(source)
    document = read_document(expansion.document(), source.main)
    text = Text(document)
    definitions = Definitions(text)
    theorems = Theorems(text)
    same = {entry.name for entry in definitions.entries if entry.status == Judgement.SAME}
    if len(same) + len(set(theorems.claims.values())) < RECOGNISED:
        return _other(source, Text(document), expansion.findings)
    displays = Displays(text, definitions, {block: name_of(block) for block in theorems.claims})
    claims = account(text, displays.judged, definitions.rules)
    proved = {judged.item for judged in displays.judged if judged.status == Judgement.PROVED}
    statements = theorems.compare(set(definitions.programs), proved) + compare_algorithm(text)
    figures = check_figures(text, definitions.all_same)
    shown = [
        displays.shown(judged, claims.get(item := judged.item) or theorems.claim_of(item.block))
        for judged in displays.judged
    ]
    order = {name: place for place, name in enumerate(source.hashes)}
    findings = sorted(
        expansion.findings + text.findings,
        key=lambda finding: (finding.kind == "missing", order[finding.file], finding.line),
    )
    return Manuscript(
        source.path.resolve().name,
        source.sha256,
        dict(sorted(source.hashes.items())),
        tuple(shown),
        tuple(definitions.entries),
        tuple(statements),
        tuple(figures),
        tuple(findings),
    )


def _other(source: Source, text: Text, findings: list[Finding]) -> Manuscript:
    displays = [other_paper.display(text, item) for item in text.items if item.kind == "display"]
    message = "this is another paper: it lacks the definitions and statements of arXiv:2507.16648"
    text.remark(text.end, OTHER_PAPER, message, Judgement.UNDECIDED)
    return Manuscript(
        source.path.resolve().name,
        source.sha256,
        dict(sorted(source.hashes.items())),
        tuple(displays),
        definitions=(),
        statements=(),
        figures=(),
        findings=(*text.findings, *findings),
    )
