"""What follows for the whole tower, and which formulas each fact needs. This file is trusted."""

from typing import Any

from ..formulas.symbolic import Facts, OutOfReach
from ..notation.evaluation import Evaluator
from ..notation.expression import Expression, Place
from ..notation.study import MAIN
from .induction import Formula, Tower
from .levels import come_level_by_level
from .shape import NoTower, once

FORCED = Formula(Expression("forced", ()))  # stands for the queries of forced.py
COUNTS = ("cube", "vertices", "facets", "edges", "dimension", "diameter")
_RANK, _ZERO = Expression("rank", ()), Expression.of(0)


def has_a_rule(e: Expression) -> bool:
    if e.head == "at":
        return bool(e.parts[0] == MAIN)
    of_paths = e.parts[0] in ("longest_path", "iterations", "optimum")
    return e.parts[1] == MAIN and (
        e.parts[0] in COUNTS or of_paths or e.parts[::2] == ("pivots", "bland")
    )


def maximand(tower: Tower) -> Expression:
    study = tower.shape.study
    if study.objective is None:
        raise NoTower("the study has no objective")
    place = study.objective.place
    negative = Expression("negative", (study.objective,), place._replace(text=f"-({place.text})"))
    return negative if study.minimize else study.objective


def needed_for(tower: Tower, e: Expression, formula: Expression) -> list[Formula]:
    """What must hold, beside the structure, for a fact in this formula to have its value."""
    if not has_a_rule(e):
        raise OutOfReach(f"no rule gives {e.text} for all parameters")
    if e.head == "at":
        return [_at_each_vertex(tower, e.parts[1])]
    name = e.parts[0]
    if name == "cube" and tower.corners not in (2, 4):
        raise OutOfReach(f"a level has {tower.corners} corners, so the set is no cube")
    if name in COUNTS:
        return []
    if name == "iterations":
        return [*starts_at_rank_zero(tower), FORCED]
    f = maximand(tower)
    rises = Formula(
        _written(f"delta({f.text}) > 0", ">", Expression("delta", (f,)), _ZERO), last=True
    )
    if name == "optimum":
        value, objective = _claimed_optimum(e, formula), tower.shape.study.objective
        is_last = Expression("=", (_RANK + 1, _vertices(tower)))
        text = f"the objective is {value.text} at the last vertex"
        return [
            rises,
            Formula(
                _written(text, "implies", is_last, Expression("=", (objective, value))), last=True
            ),
        ]
    if name == "pivots" and not come_level_by_level(tower.shape, tower.levels):
        raise OutOfReach("Bland's count is known only if the rows are written level by level")
    return [*starts_at_rank_zero(tower), rises]


def _at_each_vertex(tower: Tower, e: Expression) -> Formula:
    """`for j in 1..d: F` holds at each vertex if F holds on each level, with that level for j."""
    shape = tower.shape
    last = shape.study.sets[MAIN].arrays[0].ranges[0].parts[1]
    match e:
        case Expression(
            "for",
            (Expression("loop", (Expression("in", (j, Expression("range", (low, high)))),)), body),
        ) if high == last and low.head == "number" and low.parts[0] >= shape.first:
            level = Expression("symbol", (shape.letter,))
            if j != shape.letter:
                body = Expression("for", (once(j, level), body))
            return Formula(_written(e.text, "implies", Expression(">=", (level, low)), body))
    return Formula(e, last=True)


def starts_at_rank_zero(tower: Tower) -> list[Formula]:
    """The formulas which say that the start has the first corner on each level."""
    shape, found = tower.shape, []
    letter, start = Expression("symbol", (shape.letter,)), shape.study.start
    if start and (len(start.parts) != len(shape.cells) or any(rest for _, rest in shape.cells)):
        raise NoTower(
            "its start is not written as (VALUE for i in 1..d), with a loop for each variable"
        )
    for k, (name, others) in enumerate(shape.cells):
        value = _coordinate(tower, start.parts[k], letter) if start else _ZERO
        is_start = Expression(
            "=", (Expression("entry", (name, letter, *map(Expression.of, others))), value)
        )
        text = f"rank = 0 implies {tower.cell_text((name, others), shape.letter)} = "
        text += f"{value.text or 0}, as at the start"
        found.append(Formula(_written(text, "implies", Expression("=", (_RANK, _ZERO)), is_start)))
    return found


def _coordinate(tower: Tower, entries: Expression, letter: Expression) -> Expression:
    """The coordinate of `VALUE for j in 1..d` on the level: VALUE summed from i to i."""
    body, loop = entries.parts if entries.head == "each" else (entries, None)
    levels = tower.shape.study.sets[MAIN].arrays[0].ranges[0]
    if loop is None or len(loop.parts) != 1 or loop.parts[0].parts[1] != levels:
        raise NoTower(f"its start is not written as (VALUE for i in {levels.text})")
    return Expression("sum", (body, once(loop.letters[0], letter)), body.place)


def _claimed_optimum(e: Expression, formula: Expression) -> Expression:
    for part in formula.walk():
        if part.head == "=" and any(side is e for side in part.parts):
            return next(side for side in part.children if side is not e)
    raise OutOfReach("the optimum is proved only in the form 'optimum = VALUE'")


def _written(text: str, head: str, *parts: Expression) -> Expression:
    return Expression(head, parts, Place(text=text))


def _levels(tower: Tower) -> Expression:
    shape = tower.shape
    return Expression("symbol", (shape.dimension,)) + (shape.shift - shape.first + 1)


def _vertices(tower: Tower) -> Expression:
    return Expression.of(tower.corners) ** _levels(tower)


def values(tower: Tower, formula: Expression) -> Facts:
    """The facts in this formula, once all that they need is proved."""
    levels, vertices, width = _levels(tower), _vertices(tower), len(tower.shape.cells)
    counts = {
        "vertices": vertices,
        "facets": tower.corners * levels,
        "dimension": width * levels,
        "edges": width * levels * vertices / 2,
        "diameter": tower.corners // 2 * levels,
    } | dict.fromkeys(("longest_path", "pivots", "iterations"), vertices - 1)

    def value(evaluator: Evaluator, e: Expression) -> Any:
        if e.head == "at" or e.parts[0] == "cube":
            return True
        is_optimum = e.parts[0] == "optimum"
        return evaluator.value(
            _claimed_optimum(e, formula) if is_optimum else counts[e.parts[0]], {}
        )

    return value
