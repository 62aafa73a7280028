"""Sorts a study's variables and rows into levels. This file is trusted."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, product

from ..formulas.symbolic import OutOfReach, Symbolic
from ..notation.evaluation import Scope, constant
from ..notation.expression import Expression
from ..notation.study import MAIN, Study

MAX_ROWS = 32  # on one level, and outside the loops. Each is a query at each corner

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
    letters: tuple[str, ...]  # the loops'. Each stands for the level in the invariants
    cells: tuple[Cell, ...]  # the variables of one level
    loops: tuple[tuple[int, Expression], ...]  # those up to the last level, each with its first
    loose: tuple[Row, ...]  # the other rows

    @property
    def letter(self) -> str:
        """The letter that stands for the level in `loops`, and in messages."""
        return self.letters[0]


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
        cells += ((name, rest) for rest in islice(product(*indices), 3))
    if len(cells) not in (1, 2):
        raise NoTower("a level of a tower has one or two variables, and these levels do not")
    lowest = evaluator.integer(arrays[0].ranges[0], first)
    loops, loose, letters = list[tuple[int, Expression]](), list[Row](), dict[str, None]()
    for statement in statements:
        if (levels_run := _levels_run(evaluator, statement, last)) is None:
            loose = at_most([*loose, *at_most(unrolled(evaluator, [statement], {}))])
            continue
        start, lead = levels_run
        if start < lowest:
            raise NoTower(f"the loop on line {statement.place.line} starts below the first level")
        letters[statement.parts[0].letters[0]] = None
        loops.append((start, _over_levels(statement, next(iter(letters)), lead)))
    declared = {*study.functions, *study.sequences, *study.arrays, *evaluator.parameters}
    if not letters or declared & set(letters):
        raise NoTower("its rows need a loop up to the last level, in a letter of its own")
    shift = evaluator.integer(arrays[0].ranges[0], shifts[dimension])
    return Shape(study, dimension, shift, lowest, (*letters,), (*cells,), (*loops,), (*loose,))


def _levels_run(evaluator: Symbolic, statement: Expression, last: object) -> tuple[int, int] | None:
    """A loop's first level, and how far the level is ahead of its letter: 1 for `i in 1..d - 1`."""
    if statement.head != "block" or len(statement.parts[0].parts) != 1:
        return None
    domain = statement.parts[0].parts[0].parts[1]
    if domain.head != "range":
        return None
    low, high = evaluator.entries(domain, {})
    if constant(low) is None or (lead := constant(-high + last)) is None:
        return None
    return evaluator.integer(domain, low + lead), evaluator.integer(domain, lead)


def _over_levels(block: Expression, letter: str, lead: int) -> Expression:
    """The same rows, in a block whose lines take `letter` for the level."""
    header, *lines = block.parts
    if (own := header.letters[0]) == letter and not lead:
        return block
    value = Expression("symbol", (letter,)) - lead
    inner = Expression("block", (once(own, value), *lines), block.place)
    return Expression("block", (header, inner), block.place)


def once(letter: str, value: Expression) -> Expression:
    """The loop `for letter in value..value`, which puts the value for the letter."""
    return Expression("loop", (Expression("in", (letter, Expression("range", (value, value)))),))


def at_most(rows: Iterable[Row]) -> list[Row]:
    if len(found := list(islice(rows, MAX_ROWS + 1))) > MAX_ROWS:
        raise NoTower(
            f"the rows of a level, or outside the loops, are past the limit of {MAX_ROWS}"
        )
    return found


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
