"""Gives each row to its level; the first few may differ from the rest. This file is trusted."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import Any

from flint import fmpq

from ..formulas.conditions import Condition, compare, every
from ..formulas.queries import Prover
from ..formulas.symbolic import Symbolic
from ..notation.evaluation import constant
from .shape import NoTower, Row, Shape, at_most, unrolled
from .state import OnLevel

MAX_SPECIAL = 4  # levels that get a step of their own


@dataclass(frozen=True, eq=False)
class Level:
    index: Any  # a number for each of the first few levels, and one unknown for all the others
    context: Condition  # the parameters are in range, and the level exists
    rows: Sequence[Row]
    cycle: Sequence[int] = ()  # the bounding rows, each once, in the order in which they meet

    def tight_rows(self, corner: int) -> list[int]:
        """The two ends of an interval have one each. Corner q of a polygon has q - 1 and q."""
        return [self.cycle[k] for k in ([corner] if len(self.cycle) == 2 else [corner - 1, corner])]


def levels_of(shape: Shape, outer: Symbolic, ranges: Condition, prover: Prover) -> list[Level]:
    """The levels with their rows. A row is on one level, or on each level of its loop."""
    homes = [_home(shape, outer, prover, row) for row in shape.loose]
    starts = [shape.first, *(start for start, _ in shape.loops), *(home + 1 for home in homes)]
    general = max(*starts, *_ends_of_pieces(shape, outer))
    if general > shape.first + MAX_SPECIAL:
        raise NoTower(f"more than {MAX_SPECIAL} of its levels differ from the others")
    text = shape.letter + (f" - {general}" if general >= 0 else f" + {-general}") * bool(general)
    above = outer.symbols.get(("level",), text, True).value
    top, levels = outer.parameters[shape.dimension] + shape.shift, []
    for number in range(shape.first, general + 1):
        index = above + general if number == general else fmpq(number)
        rows = [row for row, home in zip(shape.loose, homes, strict=True) if home == number]
        for loop in (loop for start, loop in shape.loops if start <= number):
            rows = at_most(chain(rows, unrolled(outer, loop.children[1:], {shape.letter: index})))
        levels.append(
            Level(
                index, every(ranges, compare(index, ">=", number), compare(top, ">=", index)), rows
            )
        )
    return levels


def come_level_by_level(shape: Shape, levels: Sequence[Level]) -> bool:
    """Whether each row is written after all rows of the levels below its own."""
    (start, loop), *others = shape.loops
    early = [row for level in levels[: start - shape.first] for row in level.rows]
    is_before = all(e.place.line < loop.place.line for e, _ in early)
    return not others and is_before and [*map(id, early)] == [*map(id, shape.loose)]


def on_level(shape: Shape, outer: Symbolic, prover: Prover, index: Any) -> OnLevel:
    """An evaluator that only shows whether a row can be read on this level."""
    point = dict.fromkeys(shape.cells, outer.symbols.get(("variable", ()), "", False).value)
    return OnLevel(
        shape, prover, outer.parameters, index, True, lambda *_: point[shape.cells[0]], point
    )


def _home(shape: Shape, outer: Symbolic, prover: Prover, row: Row) -> int:
    """The last level of which a row outside the loops has a variable."""
    for number in range(shape.first, shape.first + MAX_SPECIAL):
        with suppress(NoTower):
            on_level(shape, outer, prover, fmpq(number)).entries(*row)
            return number
    raise NoTower(f"the row on line {row[0].place.line} is outside the levels")


def _ends_of_pieces(shape: Shape, outer: Symbolic) -> list[int]:
    """The levels after those at which a sequence with variables has a `let` line of its own."""
    found = [shape.first]
    for name, pieces in shape.study.sequences.items():
        for piece in pieces if shape.study.has_variables(name) else ():
            if not piece.letters and (index := constant(outer.value(piece.entry.parts[1], {}))):
                found.append(int(index.floor()) + 1)
    return found
