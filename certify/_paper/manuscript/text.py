"""A document together with its formulas, each of which is read once."""

from collections.abc import Sequence
from functools import cache

from .result import Finding, Judgement
from .syntax.atoms import Atoms, Formula, read_formula
from .syntax.brackets import Reading, readings
from .syntax.grammar import Node, NotUnderstood, parse
from .syntax.layout import Chain, layouts
from .syntax.printing import plain
from .tex.document import Document, Item
from .tex.tokens import Token, tokenize


class Text:
    def __init__(self, document: Document) -> None:
        self.items, self.blocks, self.end = document.items, document.blocks, document.end
        self.findings: list[Finding] = []
        self._formulas: dict[Item, Formula] = {}
        self._layouts: dict[Item, list[list[Chain]]] = {}

    def formula(self, item: Item) -> Formula:
        if item not in self._formulas:
            self._formulas[item] = read_formula(item.tokens)
        return self._formulas[item]

    def layouts(self, item: Item) -> list[list[Chain]]:
        if item not in self._layouts:
            self._layouts[item] = layouts(self.formula(item).atoms, item.text)
        return self._layouts[item]

    def chains(self, item: Item) -> list[Chain]:
        return self.layouts(item)[0] if item.kind in ("inline", "display") else []

    def remark(
        self,
        at: Token,
        kind: str,
        message: str,
        status: Judgement | None = None,
        claim: str | None = None,
    ) -> None:
        finding = Finding(at.file, at.line, kind, message, status, claim)
        if finding not in self.findings[-200:]:
            self.findings.append(finding)

    def missing(self, what: str, claim: str | None = None) -> None:
        self.remark(self.end, "missing", f"{what} was not found", Judgement.UNDECIDED, claim)

    def note_reading(self, reading: Reading) -> None:
        if reading.stray:
            message = f"{reading.repair}; read as {plain(reading.atoms)}"
            self.remark(reading.stray.at, "bracket", message)


def tree(atoms: Atoms) -> Node | None:
    """The formula's likeliest reading, if it has one."""
    try:
        return readings(atoms)[0].tree
    except NotUnderstood:
        return None


@cache
def ours(latex: str) -> Node:
    return parse(read_formula(tokenize(latex, "")).atoms)


def words(items: Sequence[Item]) -> list[str]:
    return [item.text.lower() for item in items if item.kind == "word"]
