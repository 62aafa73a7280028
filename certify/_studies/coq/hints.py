"""What the search for a proof in Python has found of a tower. Coq believes none of it."""

from collections.abc import Sequence
from typing import NamedTuple

from ..notation.evaluation import constant
from ..notation.expression import Expression
from ..notation.study import MAIN
from ..towers.levels import MAX_SPECIAL
from ..towers.search import Analysis
from ..towers.shape import Shape
from .layout import behind, cut_off, with_numbers
from .trees import LEVEL, RANK, node, replaced, substituted


class LevelHint(NamedTuple):
    rows: Sequence[Expression]  # comparisons, in LEVEL
    cycle: Sequence[int]  # corner k is on row cycle[k], and in a polygon also on the next of them


class Hints(NamedTuple):
    levels: Sequence[LevelHint]  # the first few, and then one for all the others
    invariants: Sequence[Expression]  # in LEVEL and RANK

    @classmethod
    def of(cls, analysis: Analysis) -> "Hints":
        tower, levels = analysis.tower, []
        letter = dict.fromkeys(tower.shape.letters, LEVEL)
        for level in tower.levels:
            rows = []
            for e, scope in level.rows:
                is_loose = any(e is row for row, _ in tower.shape.loose)
                leads = {n: constant(level.index + -scope[n]) for n in letter if n in scope}
                outer = {
                    name: behind(LEVEL, int(lead.p))
                    for name, lead in leads.items()
                    if lead is not None and not is_loose
                }
                inner = {name: value for name, value in scope.items() if name not in outer}
                rows.append(substituted(with_numbers(e, inner), outer))
            levels.append(LevelHint(rows, [level.tight_rows(k)[0] for k in range(tower.corners)]))
        levels += levels[-1:] * (_same_from(tower.shape) - tower.shape.first + 1 - len(levels))
        invariants = [
            substituted(
                _without_single_loops(own.expression),
                letter | (cut_off(tower.shape) if own.put else {}),
            )
            for own in analysis.invariants
        ]
        return cls(levels, [replaced(e, {node("rank"): RANK}) for e in invariants])


def _same_from(shape: Shape) -> int:
    """The level from which one `let` line gives the constants that a row reads.

    The solver tells such lines apart within a step, and Coq has a step for each.
    """
    study, found = shape.study, [shape.first]
    rows = study.sets[MAIN].statements
    for name in study.reached_from(name for row in rows for name in row.names()):
        for piece in () if study.has_variables(name) else study.sequences.get(name, ()):
            lag = 0 if study.is_recursive(name) else 1  # the level may read the entry before
            ends = [e.parts[1] for e in piece.conditions if e.head in ("<=", "<")]
            for end in (piece.entry.parts[1], *ends):
                if end.head == "number" and end.parts[0] >= shape.first:
                    found.append(end.parts[0] + 1 + lag)
    return min(max(found), shape.first + MAX_SPECIAL)


def _without_single_loops(e: Expression) -> Expression:
    """`for j in i..i: F` is F with i for j."""
    match e:
        case Expression("implies", (premise, conclusion)):
            return node("implies", premise, _without_single_loops(conclusion))
        case Expression(
            "for", (Expression("loop", (Expression("in", (j, Expression("range", ends))),)), body)
        ) if ends[0] == ends[1]:
            return substituted(body, {j: ends[0]})
    return e
