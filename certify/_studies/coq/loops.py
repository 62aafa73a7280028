"""Gives a study's rows to their levels, in the words of Loops.v."""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from ..._polyhedra.coq.numerals import listing
from ..notation.expression import Expression
from .context import Context
from .hints import LevelHint
from .layout import Layout, behind
from .printing import Printer
from .trees import LEVEL, between, node, substituted


class Block(NamedTuple):
    """Coq's list `text`, which each level from `first` to `last` has."""

    first: Expression
    last: Expression
    text: str


def slack(comparison: Expression) -> Expression:
    less, more = comparison.children[:: 1 if comparison.head == "<=" else -1]
    return more - less


class Loops:
    """A level's `number` counts from 0, and the last of the hints stands for all later levels."""

    def __init__(self, layout: Layout, hints: Sequence[LevelHint], printer: Printer) -> None:
        self.layout, self.hints, self.say = layout, hints, printer
        self.comparisons, self.blocks = [], []
        for written, ends, letter, lead in layout.statements:
            rows = [substituted(row, {letter: behind(LEVEL, lead)}) for row in written]
            home = layout.first + next(k for k, hint in enumerate(hints) if rows[0] in hint.rows)
            first, last = (end + lead if lead else end for end in ends or (home, home))
            self.comparisons.append(rows)
            self.blocks.append(Block(first, last, self._listed(rows)))
        self.cycles = [
            Block(
                layout.first + k,
                layout.first + k if hints[k + 1 :] else layout.last,
                f"{listing(map(str, self.cycle(k)))}%nat",
            )
            for k in range(len(hints))
        ]
        self.rows_at, self.cycle_at = (
            f"(fun level : R => {' ++ '.join(f'during {self._given(block)}' for block in blocks)})"
            for blocks in (self.blocks, self.cycles)
        )

    def _listed(self, rows: Iterable[Expression]) -> str:
        return listing(f"fun p : point => {self.say.text(slack(row), 'p')}" for row in rows)

    def rows(self, number: int) -> list[Expression]:
        """The rows of a level, in their written order."""
        return [
            row
            for rows in self.comparisons
            if all(r in self.hints[number].rows for r in rows)
            for row in rows
        ]

    def slacks(self, number: int) -> list[Expression]:
        return list(map(slack, self.rows(number)))

    def cycle(self, number: int) -> list[int]:
        rows, cycle = self.hints[number]
        return [self.rows(number).index(rows[k]) for k in cycle]

    def _given(self, block: Block) -> str:
        first, last = (self.say.text(end, level=0) for end in (block.first, block.last))
        return f"{first} {last} level {block.text}"

    def selected(self, context: Context) -> str:
        """Two proofs, which give the rows and the cycle of the level that Coq has in hand."""

        def one(block: Block) -> str:
            inside = between(block.first, block.last, LEVEL)
            if proof := context.attempt(inside, quickly=True):
                return f"(is_during {self._given(block)} {proof})"
            return f"(not_during {self._given(block)} {context.prove(node('not', inside))})"

        return " ".join(
            context.have(
                reduce(lambda rest, proof: f"(app_is {proof} {rest})", map(one, reversed(blocks)))
            )
            for blocks in (self.blocks, self.cycles)
        )

    def _each_ordered(self, context: Context) -> list[str]:
        first, last, proofs = self.layout.first, self.layout.last, []
        levels = (
            f"{context.whole(first)} {context.whole(last)} {context.prove(node('<=', first, last))}"
        )
        for (a, b, text), rows in zip(self.blocks, self.layout.statements, strict=True):
            inside = context.prove(node("and", node("<=", first, a), node("<=", b, last)))
            if rows.ends:
                own = self._listed(substituted(e, {rows.letter: LEVEL}) for e in rows.comparisons)
                rule = (
                    f"ordered_behind {levels} ({rows.lead})"
                    if rows.lead
                    else f"ordered_loop {levels}"
                )
                given = f"(fun level => {own}) {context.whole(a)} {context.whole(b)} {inside}"
                ends = " ".join(self.say.text(end, level=0) for end in rows.ends)
                proofs.append(f"({rule} {ends} {given})")
            else:
                proofs.append(f"(ordered_level {levels} _ {text} {context.whole(a)} {inside})")
        return proofs

    def gathered(self, context: Context) -> str:
        """A proof that the levels have all the rows, once each."""
        proofs = [f"(gathers_ordered {proof})" for proof in self._each_ordered(context)]
        return reduce(lambda rest, proof: f"(gathers_app {proof} {rest})", reversed(proofs))

    def ordered(self, context: Context) -> str:
        """A proof that the rows are written level by level."""
        first, last = self.layout.first, self.layout.last
        levels = (
            f"{context.whole(first)} {context.whole(last)} {context.prove(node('<=', first, last))}"
        )
        *proofs, whole = self._each_ordered(context)
        for k, proof in reversed(list(enumerate(proofs))):
            (a, b, _), c, d = self.blocks[k], self.blocks[k + 1].first, self.blocks[-1].last
            order = context.prove(node("and", node("<=", a, c), node("<=", b, c), node("<=", b, d)))
            whole = f"(ordered_app {levels} {proof} {whole} {order})"
        return whole
