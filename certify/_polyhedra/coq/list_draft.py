"""A theorem about lists while it is put together: its tables, and the checks that they share."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from ..certificates.contents import Contents
from ..model.linear import ONE, ZERO, Integers, Vector, times
from . import numerals
from .numerals import comment, hint_list, hint_table, listing
from .replay_plan import plan_for
from .sets import cleared, variables_in
from .theorem import Theorem, TheoremDraft

_NUMBERS_IN_LIST = 1000  # Coq's stack overflows on a very long one


class NamedTable(NamedTuple):
    """A term of Coq's type `list (list Q)`, with its value."""

    term: str
    rows: Sequence[Vector]

    @property
    def argument(self) -> str:
        return f"({self.term})" if " " in self.term else self.term

    def then(self, other: "NamedTable") -> "NamedTable":
        if not other.rows:
            return self
        return NamedTable(f"{self.term} ++ {other.term}", [*self.rows, *other.rows])


def both_ways(table: NamedTable) -> NamedTable:
    negated = [times(-1, row) for row in table.rows]
    return NamedTable(f"both_ways {table.term}", [*table.rows, *negated])


def picked(numbers: Sequence[int], table: NamedTable) -> NamedTable:
    starts = range(0, len(numbers) or 1, _NUMBERS_IN_LIST)
    lists = " ++ ".join(listing(map(str, numbers[i : i + _NUMBERS_IN_LIST])) for i in starts)
    lists = f"({lists})" if len(starts) > 1 else lists
    text = textwrap.fill(f"pick {lists}%N {table.term}", 78, subsequent_indent="  ")
    return NamedTable(text, [table.rows[i] for i in numbers])


class ListDraft(TheoremDraft):
    def __init__(self, contents: Contents) -> None:
        super().__init__("a polyhedron", "StatementEdges StatementLists", "Descriptions Lists")
        self.variables = contents.variables
        self.claim.append(variables_in(contents.document))
        self._facts: list[str] = []
        self._says: list[str] = []

    def remark(self, text: str) -> None:
        self.claim.append(comment(text))

    def define(self, name: str, table: NamedTable) -> NamedTable:
        self.claim.append(f"Definition {name} := {table.term}.\n")
        return NamedTable(name, table.rows)

    def table(self, name: str, rows: Sequence[Vector], *, hint: bool = False) -> NamedTable:
        (self.hints if hint else self.claim).append(numerals.rational_table(name, rows))
        return NamedTable(name, rows)

    def points(self, name: str, points: list[Integers]) -> NamedTable:
        """Define a table of points, given as (w, w x). In a long table each keeps that w."""
        rows = [tuple(fmpq(x, y[0]) for x in y[1:]) for y in points]
        if numerals.is_short(q for row in rows for q in row):
            return self.table(name, rows)
        return self.define(
            name, NamedTable(f"map divided (integers {numerals.packed(points)})", rows)
        )

    def examine(
        self, name: str, rows: NamedTable, points: NamedTable, rays: NamedTable
    ) -> list[Integers]:
        """Define the check that the rows and the generators agree, and return the generators."""
        horizon = (1, *[0] * self.variables)
        walls = [horizon, *(tuple(cleared(row)) for row in rows.rows)]
        generators = [tuple(cleared((ONE, *x))) for x in points.rows]
        generators += [tuple(cleared((ZERO, *r))) for r in rays.rows]
        plan = plan_for(walls, generators)
        tables = ("first", "equations", "lines", "flat_walls", "flat_rays")
        self.hints += [hint_table(f"{name}_{field}", getattr(plan, field)) for field in tables]
        self.hints += [
            hint_list(f"{name}_scale", [plan.scale]),
            hint_list(f"{name}_cuts", plan.cuts),
            f"Definition {name} := examined n {rows.argument} {points.term} {rays.argument}"
            f" {str(plan.swap).lower()}\n"
            f"  (plan_in {' '.join(f'{name}_{field}' for field in tables)}"
            f" {name}_scale {name}_cuts).\n",
        ]
        return generators

    def prove(self, name: str, proposition: str, rule: str, says: str = "", *facts: str) -> None:
        """Add a part of the claim, as a lemma that later parts can use."""
        self.hints.append(
            f"Lemma {name} : {proposition}.\n"
            f"Proof. refine ({rule}). all: vm_cast_no_check (eq_refl true). Qed.\n"
        )
        self.conclude(proposition, name)
        self._facts += facts
        self._says += [says] if says else []

    def finished(self) -> Theorem:
        return self.theorem(tuple(dict.fromkeys(self._facts)), *self._says)
