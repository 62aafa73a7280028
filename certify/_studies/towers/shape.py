"""Sorts a study's variables and rows into levels. This file is trusted."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from ..formulas.symbolic import OutOfReach, Symbolic
from ..notation.evaluation import Scope, constant
from ..notation.expression import Expression
from ..notation.study import MAIN, Study

Cell = tuple[str, tuple[int, ...]]  # a name with its indices but the first, which is the level
Row = tuple[Expression, Scope]  # a comparison, with the letters of its inner loops


class NoTower(OutOfReach):
    """The study is not of the form that the induction needs. The message says why."""


@dataclass(frozen=True)
class Shape:
    study: Study
    dimension: str  # the parameter d. The last level is d + shift
    shift: int
    first: int  # the number of the lowest level
    letter: str  # stands for the level in the loops and in the invariants
    cells: tuple[Cell, ...]  # the variables of one level
    loops: tuple[tuple[int, Expression], ...]  # those up to the last level, each with its first
    loose: tuple[Row, ...]  # the other rows


def shape_of(evaluator: Symbolic) -> Shape:
    study = evaluator.study
    if MAIN not in study.sets:
        raise NoTower("the study has no variables")
    arrays, statements = study.sets[MAIN]
    if not all(array.ranges for array in arrays):
        raise NoTower("each variable needs an index for its level, as x[1..d] has")
    first, last = evaluator.entries(arrays[0].ranges[0], {})
    shifts = {
        name: constant(last + -evaluator.parameters[name])
        for name, whole in study.parameters
        if whole
    }
    dimension = next((name for name, shift in shifts.items() if shift is not None), None)
    if dimension is None or constant(first) is None:
        raise NoTower(
            f"the levels must run from a number to a parameter, unlike {arrays[0].ranges[0].text}"
        )
    cells: list[Cell] = []
    for name, (levels, *others) in arrays:
        low, high = evaluator.entries(levels, {})
        if constant(low + -first) != 0 or constant(high + -last) != 0:
            raise NoTower(f"{name} has other levels than {arrays[0].name}")
        if any(constant(end) is None for other in others for end in evaluator.entries(other, {})):
            raise NoTower(f"the number of variables {name} on a level is not fixed")
        indices = [[int(k.p) for k in evaluator.members(other, {})] for other in others]
        cells += ((name, rest) for rest in product(*indices))
    if len(cells) not in (1, 2):
        raise NoTower(f"a level has {len(cells)} variables, and a tower's has one or two")
    lowest = evaluator.integer(arrays[0].ranges[0], first)
    loops, loose = list[tuple[int, Expression]](), list[Row]()
    for statement in statements:
        start = _first_level(evaluator, statement, last)
        if start is None:
            loose += unrolled(evaluator, [statement], {})
        elif start < lowest:
            raise NoTower(f"the loop on line {statement.place.line} starts below the first level")
        else:
            loops.append((start, statement))
    letters = {loop.parts[0].letters[0] for _, loop in loops}
    declared = {*study.functions, *study.sequences, *study.arrays, *evaluator.parameters}
    if len(letters) != 1 or letters & declared:
        raise NoTower("its rows need loops up to the last level, all in one letter of their own")
    shift = evaluator.integer(arrays[0].ranges[0], shifts[dimension])
    return Shape(study, dimension, shift, lowest, min(letters), (*cells,), (*loops,), (*loose,))


def _first_level(evaluator: Symbolic, statement: Expression, last: object) -> int | None:
    """Where the statement begins, if it is a loop from a number to the last level."""
    if statement.head != "block" or len(statement.parts[0].parts) != 1:
        return None
    domain = statement.parts[0].parts[0].parts[1]
    if domain.head != "range":
        return None
    low, high = evaluator.entries(domain, {})
    reaches = constant(low) is not None and constant(-high + last) == 0
    return evaluator.integer(domain, low) if reaches else None


def unrolled(evaluator: Symbolic, statements: list[Expression], scope: Scope) -> Iterator[Row]:
    """The inequalities of these statements, in their order. Each loop must have a fixed range."""
    for statement in statements:
        line = statement.place.line
        if statement.head == "block":
            try:
                scopes = list(evaluator.bindings(statement.parts[0], scope))
            except OutOfReach:
                raise NoTower(
                    f"the loop on line {line} neither gives each level the same rows, "
                    "nor is its range fixed"
                ) from None
            for inner in scopes:
                yield from unrolled(evaluator, statement.children[1:], inner)
        elif any(row.head not in ("<=", ">=") for row in statement.conjuncts()):
            raise NoTower(f"line {line} has no inequality, but an equation or a point")
        else:
            yield from ((row, scope) for row in statement.conjuncts())
