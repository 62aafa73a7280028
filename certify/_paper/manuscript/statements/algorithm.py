"""Holds the manuscript's Algorithm 1 against ours, step by step and with its nesting."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby, zip_longest

from ..result import Judgement, Numbered
from ..tex.document import Block, Item
from ..text import Text
from .content import content, sentence, term
from .formalised import ALGORITHM_HEAD, ALGORITHM_STEPS, items
from .theorems import differences, entry, note_unknown
from .vocabulary import NOUNS

CLAIM = "algorithm-1"
# Of algorithm2e and algorithmic. The first may have a letter before it for its layout.
_CONTROL = re.compile(
    r"[ule]?(while|if|elseif|elsif|else|for|foreach|forall|repeat|until|loop|return|kwret|"
    r"kwreturn|break|kwnot|kwor|not|or|end\w+)"
)
Step = tuple[str, str]  # its form, and its words for a message


def compare_algorithm(text: Text) -> list[Numbered]:
    ours = list(_steps(text, items(ALGORITHM_STEPS)))
    blocks = [block for block in text.blocks if block.role == "algorithm"]
    likeness = {block: _likeness(list(_steps(text, block.items)), ours) for block in blocks}
    best = max(blocks, key=likeness.__getitem__, default=None)
    if best is None:
        text.missing("Algorithm 1", CLAIM)
    return [
        _compared(text, block, ours)
        if block is best
        else entry(text, block, None, Judgement.UNDECIDED, "is none that we formalised")
        for block in blocks
    ]


def _likeness(theirs: list[Step], ours: list[Step]) -> float:
    return SequenceMatcher(None, [form for form, _ in theirs], [form for form, _ in ours]).ratio()


def _compared(text: Text, block: Block, ours: list[Step]) -> Numbered:
    start = next((k for k, item in enumerate(block.items) if _is_step(text, item)), 0)
    head = content(text, block.items[:start])
    fault = differences(head, ALGORITHM_HEAD)
    steps = _steps(text, block.items[start:])
    for theirs, our in zip_longest(steps, ours, fillvalue=("", "nothing more")):
        if theirs[0] != our[0]:
            fault = fault or f"it has {theirs[1]} where we have {our[1]}"
    if fault:
        reason = f"differs from the algorithm that we formalised: {fault}"
        return entry(text, block, CLAIM, Judgement.UNDECIDED, reason)
    note_unknown(text, block, head.unknown + content(text, block.items[start:]).unknown)
    return entry(text, block, CLAIM, Judgement.SAME, "is the algorithm that we formalised")


def _is_step(text: Text, item: Item) -> bool:
    assigns = item.kind == "inline" and any(a.text == "\\gets" for a in text.formula(item).atoms)
    return assigns or bool(_keyword(item))


def _keyword(item: Item) -> str:
    found = _CONTROL.fullmatch(item.text.lower()) if item.kind == "command" else None
    if found and item.text.lower() in ("else", "elseif", "elsif", "loop", "until"):
        return item.text.lower()
    return found[1] if found else ""


def _steps(text: Text, listed: Sequence[Item]) -> Iterator[Step]:
    """A block ends with \\EndIf and the like, or else with the brace of its body."""
    braced = not any(_keyword(item).startswith("end") for item in listed)
    expected: list[str] = []  # what the next groups are
    groups: list[tuple[str, list[str]]] = []
    for structural, run in groupby(listed, lambda i: bool(_keyword(i)) or _is_brace(i)):
        if not structural:
            yield from _said(text, list(run))
            continue
        for item in run:
            if keyword := _keyword(item):
                keyword = "end" if keyword.startswith("end") else keyword
                yield keyword, "the end of a block" if keyword == "end" else f"'{keyword}'"
                if braced:
                    expected = ["condition", "body", *["else"] * (item.text == "eIf")]
            elif item.text == "{":
                groups.append((expected[0], expected[1:]) if expected else ("", []))
                if expected[:1] == ["else"]:
                    yield "else", "'else'"
                expected = []
            elif groups:
                role, expected = groups.pop()
                if role == "body":
                    yield "end", "the end of a block"


def _is_brace(item: Item) -> bool:
    return item.kind == "mark" and item.text in "{}"


def _said(text: Text, listed: list[Item]) -> Iterator[Step]:
    said, formulas = sentence(text, listed)
    for word in said.split():
        if re.fullmatch(r"<\d+>", word):
            formula = formulas[int(word[1:-1])]
            yield from ((fact, formula.text) for fact in formula.facts if not formula.is_name)
        elif word in ("if", "while", "every") or (term(word) and not re.fullmatch(NOUNS, word)):
            shown = term(word) or word
            yield shown, f"'{shown}'"
