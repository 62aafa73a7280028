"""Checks a manuscript: its definitions, displays, statements and figures."""

from pathlib import Path

from ..._support.errors import InputError
from .computations import account
from .definitions import Definitions
from .displays import Displays
from .figures import check_figures
from .result import Judgement, Manuscript
from .statements.algorithm import compare_algorithm
from .statements.theorems import Theorems, name_of
from .tex.document import read_document
from .tex.expansion import Expansion
from .tex.source import Source
from .text import Text


def check_manuscript(path: Path) -> Manuscript:
    """Raises InputError for a source that cannot be read, or that is past a limit."""
    try:
        return _check(Source(path))
    except RecursionError:
        raise InputError(f"{path}: its TeX is nested too deeply") from None


def _check(source: Source) -> Manuscript:
    expansion = Expansion(source)
    text = Text(read_document(expansion.document(), source.main))
    definitions = Definitions(text)
    theorems = Theorems(text)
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
