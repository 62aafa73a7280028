"""What the search for a proof in Python has found of a tower. Coq believes none of it."""

from collections.abc import Sequence
from typing import NamedTuple

from ..notation.expression import Expression
from ..towers.search import Analysis
from .layout import cut_off, with_numbers
from .trees import LEVEL, RANK, node, replaced, substituted


class LevelHint(NamedTuple):
    rows: Sequence[Expression]  # comparisons, in LEVEL
    cycle: Sequence[int]  # corner k is on row cycle[k], and in a polygon also on the next of them


class Hints(NamedTuple):
    levels: Sequence[LevelHint]  # the first few, and then one for all the others
    invariants: Sequence[Expression]  # in LEVEL and RANK

    @classmethod
    def of(cls, analysis: Analysis) -> "Hints":
        tower, letter, levels = analysis.tower, {analysis.tower.shape.letter: LEVEL}, []
        for level in tower.levels:
            rows = []
            for e, scope in level.rows:
                is_loose = any(e is row for row, _ in tower.shape.loose)
                inner = {
                    name: value for name, value in scope.items() if is_loose or name not in letter
                }
                rows.append(substituted(with_numbers(e, inner), letter))
            levels.append(LevelHint(rows, [level.tight_rows(k)[0] for k in range(tower.corners)]))
        invariants = [
            substituted(own.expression, letter | (cut_off(tower.shape) if own.put else {}))
            for own in analysis.invariants
        ]
        return cls(levels, [replaced(e, {node("rank"): RANK}) for e in invariants])
