"""The simplex method, on bases of tight rows.

In a textbook's words, the slacks of our basis are the non-basic variables. The slack of the row
that is dropped enters, and that of the row that is added leaves.
"""

from fractions import Fraction
from typing import Any

from ..errors import Rejected, require
from ..polyhedra.sets import Bits, set_of
from ..polyhedra.span import Vector, dot
from ..reading import Object, fields, is_asked
from . import charge
from .program import Position, Program
from .replay import End, Replay
from .rules import Choice, Rule, Turn


class Simplex(Replay):
    def __init__(self, document: Object, program: Program, start: Vector) -> None:
        require(program.is_linear, "objective: the simplex method needs a linear one")
        super().__init__(program, start)
        require(not self.tableau.line_count, "start: is no vertex")
        self.rule = Rule(document, program, list(self.tableau.edges))
        several_bases = self.rule.is_all and self.is_degenerate()
        require(not several_bases, "start: is not forced, since the vertex has several bases")
        self.lexicographic = is_asked(document, "lexicographic")
        self.perturbed = [i for i in range(len(program.rows)) if i not in self.tableau.edges]
        # Since the point last moved: the pivots, and for each basis after how many it last stood.
        self.turns: list[Turn] = []
        self.bases: dict[Bits, int] = {self.basis(): 0}
        self.cycle: int | None = None
        self.repeated_bases = 0

    def basis(self) -> Bits:
        charge.set_operations(2 * len(self.tableau.edges), len(self.program.rows))
        return set_of(self.tableau.edges)

    def improving(self) -> list[Choice]:
        return [Choice(d, i) for i, d in self.tableau.edges.items() if self.here.slope(d) > 0]

    def iterate(self, step: Any, where: str) -> None:
        fields(step, where, "drop add")
        drop, add = (self.program.read_row(step[key], f"{where}.{key}") for key in ("drop", "add"))
        require(self.cycle is None, f"{where}: the run has already ended in a cycle")
        require(drop in self.tableau.edges, f"{where}: row {drop} is not in the basis")
        d = self.tableau.edges[drop]
        require(self.here.slope(d) > 0, f"{where}: to drop row {drop} does not improve")
        improving = self.improving()
        picked = [choice.drop for choice in self.rule.picks(self.here, improving)]
        require(drop in picked, f"{where}: {self.rule.name} drops row {picked[0]}, not row {drop}")
        require(self.here.has_end(d), f"{where}: no row blocks the way")
        there = self.here.after(d)
        blocking = self.ratio_test(d, there)
        require(add in blocking, f"{where}: the ratio test adds row {blocking[0]}, not row {add}")
        self.require_no_choice(max(len(improving), len(blocking)), where)

        self.rule.dropped[drop] += 1
        self.tableau.move_to([add, *self.tableau.edges.keys() - {drop}])
        if there is self.here:
            charge.keeping_a_turn(len(improving))
            self.turns.append(Turn(drop, [choice.drop for choice in improving]))
        else:  # f has risen, so no earlier basis can come back
            self.here, self.turns, self.bases = there, [], {}
            self.degenerate_points += self.is_degenerate()
        self.note_basis()

    def require_no_choice(self, rows: int, where: str) -> None:
        """A run for all rules has no two rows to drop here, and no two to add."""
        competing = self.rule.is_all and rows > 1
        require(not competing, f"{where}: is not forced, since {rows} rows compete")

    def ratio_test(self, d: Vector, there: Position) -> list[int]:
        """The rows that may be added. A user's own rule may break a tie as it likes."""
        rates = self.program.rates(d)
        tied = [i for i in there.tight if rates[i] < 0]
        if self.lexicographic and len(tied) > 1:
            return [min(tied, key=lambda i: self.perturbed_ratio(i, -rates[i]))]
        return tied if self.rule.name in ("custom", "all") else tied[:1]

    def perturbed_ratio(self, i: int, fall: int) -> list[Fraction]:
        """What each epsilon adds to the step at which row i blocks, up to a positive factor for
        that epsilon. Each row outside the first basis is loosened by its own, and each is far
        smaller than the one before."""
        charge.perturbed_ratios(len(self.perturbed), self.program.n, self.program.bits)
        shares = []
        for p in self.perturbed:
            if p in self.tableau.edges:  # to keep row p tight, the point moves back on its edge
                shares.append(Fraction(-dot(self.program.rows[i], self.tableau.edges[p]), fall))
            else:
                shares.append(Fraction(int(p == i), fall))
        return shares

    def note_basis(self) -> None:
        """The run ends if the basis has come back, and the rule would go round again."""
        basis = self.basis()
        charge.keeping_a_basis(len(self.program.rows))
        if basis in self.bases:
            self.repeated_bases += 1
            since = self.turns[self.bases[basis] :]
            if self.rule.goes_round(since):
                self.cycle = len(since)
        self.bases[basis] = len(self.turns)

    def end(self, ray: Vector | None) -> End:
        if self.cycle is not None:
            return End("cycle", length=self.cycle)
        picked = self.rule.picks(self.here, self.improving())
        if not picked:
            return End("optimal")
        self.require_no_choice(len(picked), "end")
        if rays := [d for d, _, _ in picked if not self.here.has_end(d)]:
            return End("unbounded", rays)
        raise Rejected(f"steps: they stop early, since to drop row {picked[0].drop} improves")
