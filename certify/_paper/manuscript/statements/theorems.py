"""Finds each of our statements among the manuscript's, by its content, and compares the two."""

import re
from functools import cache

from ..result import Judgement, Numbered
from ..tex.document import Block, Document, Item
from ..tex.tokens import Token, spelled
from ..text import Text
from .content import Content, content
from .formalised import STATEMENTS, Statement, items

LIKENESS = 0.25  # the least share of common facts by which a statement is recognised
_NO_CLAIM = re.compile(r"remark|example|question|conjecture|problem|note|notation|exercise", re.I)


@cache
def _ours(shorthand: str) -> Content:
    return content(Text(Document([], [], Token(" ", "", 0))), items(shorthand))


def differences(theirs: Content, statement: Statement) -> str:
    """How their statement differs from ours, in words; empty if it does not."""
    ours, implied = _ours(statement.text), _ours(statement.implied)
    known = ours.facts | implied.facts
    added = [shown for fact, shown in theirs.facts.items() if fact not in known]
    added = added or sorted(theirs.names - ours.names - implied.names)
    lacking = [shown for fact, shown in ours.facts.items() if fact not in theirs.facts]
    return "; ".join(
        f"it {verb} {', '.join(list(dict.fromkeys(listed))[:6])}"
        for verb, listed in (("has", added), ("lacks", lacking))
        if listed
    )


class Theorems:
    def __init__(self, text: Text) -> None:
        self._text = text
        blocks = [b for b in text.blocks if b.role == "theorem" and not _NO_CLAIM.search(b.kind)]
        self._contents = {block: content(text, block.items) for block in blocks}
        self.claims = self._matched()

    def claim_of(self, block: Block | None) -> str | None:
        return self.claims.get(block) if block else None

    def _matched(self) -> dict[Block, str]:
        """Labels and numbers play no part, as a revision may change both."""
        scores = []
        for claim, statement in STATEMENTS.items():
            ours = _ours(statement.text).facts.keys()
            for place, (block, theirs) in enumerate(self._contents.items()):
                likeness = len(ours & theirs.facts) / len(ours | theirs.facts)
                if likeness >= LIKENESS and _defines(block) == claim.startswith("definition"):
                    scores.append((-likeness, place, claim, block))
        claims: dict[Block, str] = {}
        for _, _, claim, block in sorted(scores, key=lambda score: score[:3]):
            repeats = not differences(self._contents[block], STATEMENTS[claim])
            if block not in claims and (claim not in claims.values() or repeats):
                claims[block] = claim
        return claims

    def compare(self, programs: set[Item], proved: set[Item]) -> list[Numbered]:
        targets = {label: self.claims.get(b, "") for b in self._contents for label in b.labels}
        for item in self._text.items:
            if item.kind == "display":
                labels = re.findall(r"\\label\{([^}]*)\}", spelled(item.tokens))
                targets |= dict.fromkeys(labels, "program" if item in programs else "")
        entries = [
            self._known(block, targets) if block in self.claims else self._new(block, proved)
            for block in self._contents
        ]
        for claim, statement in STATEMENTS.items():
            if claim not in self.claims.values() and not claim.startswith("definition"):
                self._text.missing(f"the statement that we formalised as {statement.name}", claim)
        return entries

    def _known(self, block: Block, targets: dict[str, str]) -> Numbered:
        claim, theirs = self.claims[block], self._contents[block]
        statement = STATEMENTS[claim]
        fault = differences(theirs, statement)
        referred = {targets[label] for label in theirs.references if label in targets}
        if statement.refers_to and referred and not referred & set(statement.refers_to):
            fault = fault or "it refers to another result or formula"
        if fault:
            reason = f"differs from what we formalised as {statement.name}: {fault}"
            return entry(self._text, block, claim, Judgement.UNDECIDED, reason)
        note_unknown(self._text, block, theirs.unknown)
        return entry(
            self._text, block, claim, Judgement.SAME, f"says what we formalised as {statement.name}"
        )

    def _new(self, block: Block, proved: set[Item]) -> Numbered:
        rest = content(self._text, [item for item in block.items if item not in proved])
        if _defines(block):
            return entry(self._text, block, None, Judgement.DEFINITION, "is none that we use")
        if rest.facts:
            reason = "is no statement that we formalised"
            return entry(self._text, block, None, Judgement.UNDECIDED, reason)
        note_unknown(self._text, block, rest.unknown)
        if proved & set(block.items):
            return entry(self._text, block, None, Judgement.PROVED, "has only proved identities")
        return entry(self._text, block, None, Judgement.NO_IDENTITY, "has no formula and no term")


def _defines(block: Block) -> bool:
    return block.kind.lower().startswith("def")


def name_of(block: Block) -> str:
    return f"{block.kind} {block.number}".strip()


def note_unknown(text: Text, block: Block, words: list[str]) -> None:
    if words:
        listed = ", ".join(list(dict.fromkeys(words))[:12])
        message = f"{name_of(block)} has words that we do not know, and took for prose: {listed}"
        text.remark(block.start, "wording", message)


def entry(text: Text, block: Block, claim: str | None, status: Judgement, said: str) -> Numbered:
    reason, at = f"{name_of(block)} {said}", block.start
    if status == Judgement.UNDECIDED:
        text.remark(at, "statement", reason, status, claim)
    return Numbered(claim, block.kind, block.number, at.file, at.line, status, reason)
