"""Algorithm 1 of the paper, the active-set method, line by line."""

from typing import Any

from ..errors import Rejected, require
from ..polyhedra.sets import members, set_of
from ..polyhedra.span import Vector
from ..reading import Object, fields
from . import charge
from .cone import Cone
from .program import Position, Program
from .replay import End, Replay
from .rules import Choice, Rule


class ActiveSet(Replay):
    def __init__(self, document: Object, program: Program, start: Vector) -> None:
        require("lexicographic" not in document, "lexicographic: Algorithm 1 has no such test")
        super().__init__(program, start)
        self.rule = Rule(document, program, self.here.tight)
        self.active = set_of(self.here.tight)
        self.cone = Cone(self.here, self.tableau)
        self.open_choices = 0  # how often the rule does not settle the direction

    def iterate(self, step: Any, where: str) -> None:
        fields(step, where, "drop add", "direction")
        drop, add = (
            None if step[key] is None else self.program.read_row(step[key], f"{where}.{key}")
            for key in ("drop", "add")
        )
        d = self.read_direction(step, drop, where)
        leaving = self.require_allowed(d, where)
        if leaving:
            require(drop in leaving, f"{where}: it must drop an active row that it leaves")
        else:
            require(drop is None, f"{where}: it keeps all active rows, so it drops none")
        choice = Choice(d, drop, moves=len(leaving) <= 1)
        require(not choice.moves or self.here.has_end(d), f"{where}: the way has no end")
        if self.rule.has_score:
            self.require_picked(choice, where)
        there = self.here.after(d) if choice.moves else self.here
        addable = self.addable(d, there)
        require(add in addable, f"{where}: it adds {row_text(addable[0])}, not {row_text(add)}")
        self.require_no_choice(max(len(leaving), len(addable)), where)

        self.rule.dropped[drop] += 1
        self.active ^= set_of(i for i in (drop, add) if i is not None)
        if choice.moves:
            self.here = there
            self.tableau.move_to(self.here.tight)
            self.degenerate_points += self.is_degenerate()
            self.cone = Cone(self.here, self.tableau)

    def read_direction(self, step: Object, drop: int | None, where: str) -> Vector:
        """The step's direction. At a simple vertex, the dropped row tells the edge."""
        if "direction" in step:
            return self.program.read_direction(step["direction"], f"{where}.direction")
        if self.tableau.line_count or self.is_degenerate() or drop not in self.tableau.edges:
            raise Rejected(f"{where}: no edge belongs to the dropped row, and none is stated")
        return self.tableau.edges[drop]

    def require_allowed(self, d: Vector, where: str) -> list[int]:
        """d is feasible and improves, and no other such direction keeps more active rows.

        Returns the active rows that it leaves.
        """
        rates = self.program.rates(d)
        feasible = all(rates[i] >= 0 for i in self.here.tight)
        require(feasible, f"{where}: the direction leaves the set")
        require(self.here.slope(d) > 0, f"{where}: the direction does not improve")
        leaving = [i for i in members(self.active) if rates[i] != 0]
        kept, most = self.active.bit_count() - len(leaving), self.cone.most_kept(self.active)
        require(kept == most, f"{where}: it keeps {kept} active rows, but another keeps {most}")
        return leaving

    def require_no_choice(self, rows: int, where: str) -> None:
        """A run for all rules has one direction here, and no two rows to drop or to add."""
        if self.rule.is_all:
            alone = self.cone.has_one_direction(self.active)
            require(alone, f"{where}: is not forced, since another direction is allowed")
            require(rows <= 1, f"{where}: is not forced, since {rows} rows compete")

    def choices(self) -> list[Choice]:
        """What a rule chooses from: the best extreme rays, each with each row that it may drop."""
        found: list[Choice] = []
        for d, left in self.cone.best_rays(self.active):
            leaving = members(left)
            charge.set_operations(10 * len(leaving), 0)
            found += [Choice(d, i, len(leaving) == 1) for i in leaving] or [Choice(d, None)]
        return found

    def require_picked(self, choice: Choice, where: str) -> None:
        """Among equal scores the least row is dropped, and then the least is added."""
        if self.cone.line_improves:  # no rule says where to go inside a face
            self.open_choices += 1
            return
        choices = self.choices()
        ended = any(moves and not self.here.has_end(d) for d, _, moves in choices)
        require(not ended, f"{where}: the run has already ended, as f has no bound")
        picked = self.rule.picks(self.here, choices)
        name, ours, theirs = self.rule.name, row_text(picked[0].drop), row_text(choice.drop)
        require(ours == theirs, f"{where}: {name} drops {ours}, not {theirs}")
        if len(picked) > 1 and choice.moves:
            picked = self.with_least_add(picked)
            self.open_choices += len(picked) > 1
        require(choice in picked, f"{where}: {name} takes another direction")

    def with_least_add(self, choices: list[Choice]) -> list[Choice]:
        """The choices that add the least row, or none. Dantzig's rule needs a row to drop."""
        if self.rule.name == "dantzig" and choices[0].drop is None:
            return choices
        adds = [self.addable(d, self.here.after(d))[0] for d, _, _ in choices]
        least = min(adds, key=lambda i: -1 if i is None else i)
        return [choice for choice, i in zip(choices, adds, strict=True) if i == least]

    def addable(self, d: Vector, there: Position) -> list[int] | list[None]:
        """The rows that may be added: if f still rises where the step ends, those that are tight
        and not active. A named rule takes the least."""
        if there is self.here or there.slope(d) <= 0:
            return [None]
        rows = [i for i in there.tight if not self.active >> i & 1]
        return rows[:1] if self.rule.has_score else rows

    def end(self, ray: Vector | None) -> End:
        """A run ends as soon as an allowed direction has no end, whatever the rule prefers."""
        if self.cone.most_kept(self.active) is None:
            return End("optimal" if self.program.is_linear else "critical")
        if ray is None:
            raise Rejected("steps: they stop early, since a feasible direction improves")
        leaving = self.require_allowed(ray, "end.ray")
        require(len(leaving) <= 1, "end.ray: it leaves several active rows, so no step is made")
        require(not self.here.has_end(ray), "end.ray: the way has an end")
        self.require_no_choice(len(leaving), "end.ray")
        if not self.rule.has_score:
            return End("unbounded", [ray])
        if self.cone.line_improves:
            self.open_choices += 1
            return End("unbounded", [ray])
        return End("unbounded", [choice.direction for choice in self.choices()])


def row_text(row: int | None) -> str:
    return "no row" if row is None else f"row {row}"
