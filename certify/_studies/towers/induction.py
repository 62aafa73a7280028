"""The steps of the induction over the levels, as queries for a solver. This file is trusted.

docs/trust/towers.md has the argument. The corners and the invariants are mere guesses: if they are
wrong, a step fails.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from math import inf
from typing import Any, NamedTuple

from flint import fmpq

from ..formulas.conditions import Condition, compare, every, implies
from ..formulas.powers import power
from ..formulas.queries import Prover, Query
from ..formulas.symbolic import Symbolic
from ..notation.evaluation import ZERO, Scope, constant
from ..notation.expression import Expression
from .levels import Level
from .running_sums import END, LETTER
from .shape import Cell, NoTower, Row, Shape
from .state import OnLevel, is_fixed, is_polynomial, moving


class Formula(NamedTuple):
    """An invariant, or what a claim needs of the levels. With `delta`, it is about the edges."""

    expression: Expression
    put: bool = False  # the level is put for d in the expression, though not in the `let` lines
    last: bool = False  # it is claimed of the last level alone, and is no invariant

    @property
    def of_edges(self) -> bool:
        return any(part.head == "delta" for part in self.expression.walk())

    @property
    def has_rank(self) -> bool:
        return any(part.head == "rank" for part in self.expression.walk())


class Tower:
    def __init__(
        self, shape: Shape, outer: Symbolic, ranges: Condition, prover: Prover, levels: list[Level]
    ) -> None:
        self.shape, self.outer, self.ranges, self.prover = shape, outer, ranges, prover
        self.levels, self.symbols, self.corners = levels, outer.symbols, len(levels[0].cycle)
        self.top = outer.parameters[shape.dimension] + shape.shift
        for level in levels:
            if len(set(level.cycle)) != len(level.cycle) or len(level.cycle) != self.corners:
                raise NoTower("its levels do not all have the same number of corners")
        if self.corners < 2 or (self.corners == 2) != (len(shape.cells) == 1):
            raise NoTower("a level is neither an interval nor a polygon")
        self.unknowns = {
            cell: self.symbols.get(
                ("variable", cell), self.cell_text(cell, shape.letter), False
            ).value
            for cell in shape.cells
        }
        self.rank = self.symbols.get(("rank",), "rank below", True).value
        self.corner, self.formula_goals = cache(self._corner), cache(self._formula_goals)
        self.assumed, self.corner_goals = cache(self._assumed), cache(self._corner_goals)

    def cell_text(self, cell: Cell, index: str) -> str:
        name, others = cell
        if END in name:
            letter = next(
                j for j in ("j", "k", "j2") if j not in (self.shape.letter, *self.outer.parameters)
            )
            return name.replace(END, index if index.isalnum() else f"({index})").replace(
                LETTER, letter
            )
        return f"{name}[{', '.join([index, *map(str, others)])}]"

    def state(self, cell: Cell, index: Any, level: Any, copy: str = "") -> Any:
        """The unknown for an entry at or below a level. A `copy` is that of another vertex."""
        lag = int(constant(level + -index).p)  # type: ignore[union-attr]
        text = self.cell_text(cell, self.shape.letter + f" - {lag}" * bool(lag)) + copy
        return self.symbols.get(("state", cell, lag, copy), text, False).value

    def on(self, level: Level, point: Mapping[Cell, Any] | None, last: bool = False) -> OnLevel:
        """An evaluator on the level, at this point. With no point, on the level below it."""
        shape, parameters, context = self.shape, self.outer.parameters, level.context
        if last:
            parameters = {**parameters, shape.dimension: level.index - shape.shift}
            context = every(context, compare(level.index, "=", self.top))
        index, state = level.index - int(point is None), partial(self.state, level=level.index)
        evaluator = OnLevel(shape, self.prover, parameters, index, context, state, point)
        evaluator.naturals = set() if constant(level.index) is not None else level.index.variables
        evaluator.premise = context if last else True
        return evaluator

    def vertices_below(self, index: Any) -> Any:
        """The number of vertices of the tower that ends before this level."""
        count, base = index - self.shape.first, fmpq(self.corners)
        if (number := constant(count)) is not None:
            return base ** int(number.p)
        return power(self.symbols, base, count, set())

    def slack(self, evaluator: OnLevel, row: Row) -> Any:
        e, scope = row
        left, right = evaluator.entries(e, scope)
        return self.rank * 0 + (left + -right if e.head == ">=" else right + -left)

    def _corner(self, level: Level, corner: int) -> tuple[Any, dict[Cell, Any]]:
        """The determinant of the corner's rows, and its coordinates by Cramer's rule."""
        rows = [level.rows[k] for k in level.tight_rows(corner)]
        slacks = [self.slack(self.on(level, self.unknowns), row) for row in rows]
        A = [[s.derivative(str(x.top)) for x in self.unknowns.values()] for s in slacks]
        b = [-self.slack(self.on(level, dict.fromkeys(self.unknowns, ZERO)), row) for row in rows]
        if len(rows) == 1:
            determinant, tops = A[0][0], b
        else:
            determinant = A[0][0] * A[1][1] - A[0][1] * A[1][0]
            tops = [b[0] * A[1][1] - A[0][1] * b[1], A[0][0] * b[1] - b[0] * A[1][0]]
        return determinant, {
            cell: top / determinant for cell, top in zip(self.unknowns, tops, strict=True)
        }

    def place(self, level: Level, corner: int | None = None) -> str:
        named = self.shape.letter if constant(level.index) is None else level.index
        if corner is None:
            return f"on level {named}"
        rows = " and ".join(level.rows[k][0].text for k in level.tight_rows(corner))
        return f"on level {named}, at the corner of {rows}"

    def linear(
        self, evaluator: OnLevel, values: list[Any], what: str, degree: float = 1
    ) -> list[Query]:
        """What makes these values defined and affine in the variables, on the whole set.

        That takes each entry of the state in them to be so, on each level, and so on down.
        """
        queries, seen = list[Query](), set[Cell]()
        waiting = [(evaluator, values, what)]
        while waiting:
            evaluator, values, what = waiting.pop()
            is_defined = all(is_fixed(evaluator, need.condition) for need in evaluator.needs)
            if not is_defined or not all(is_polynomial(evaluator, v, degree) for v in values):
                raise NoTower(f"{what} is not linear in the variables for all parameters")
            queries += (Query(text, evaluator.context, needed) for needed, text in evaluator.needs)
            for cell in sorted(evaluator.cells - seen):
                seen.add(cell)
                for level in self.levels:
                    own, (name, others) = self.on(level, self.unknowns), cell
                    at = Expression("entry", (name,), self._place_of(name))
                    value = own.entry(at, name, (level.index, *map(fmpq, others)))
                    waiting.append((own, [value], self.cell_text(cell, self.shape.letter)))
        return list(dict.fromkeys(queries))

    def _place_of(self, name: str) -> Any:
        pieces = self.shape.study.sequences.get(name)
        return (pieces[-1].entry if pieces else self.shape.loops[0][1]).place._replace(text=name)

    def _corner_goals(self, level: Level) -> list[Query]:
        goals = []
        for row in level.rows:
            evaluator = self.on(level, self.unknowns)
            evaluator.cells.update(self.shape.cells)
            goals += self.linear(evaluator, [self.slack(evaluator, row)], row[0].text)
        for corner in range(self.corners):
            (determinant, point), place = self.corner(level, corner), self.place(level, corner)
            goals.append(
                Query(f"{place}, the rows fix one point", level.context, compare(determinant, "!="))
            )
            for k, row in enumerate(level.rows):
                if k not in level.tight_rows(corner):
                    strict = compare(self.slack(self.on(level, point), row), ">")
                    goals.append(Query(f"{place}, {row[0].text} is strict", level.context, strict))
        return list(dict.fromkeys(goals))

    def evaluated(self, evaluator: OnLevel, formula: Formula) -> tuple[Condition, Condition]:
        """The conditions for the formula to be defined on this level, and to hold there."""
        scope = dict.fromkeys(self.shape.letters, evaluator.level)
        if formula.put:
            scope[self.shape.dimension] = evaluator.level - self.shape.shift
        holds = evaluator.condition(formula.expression, scope)
        return every(*(need.condition for need in evaluator.needs)), holds

    def at_the_bottom(self, invariant: Formula) -> Query:
        """The base of an invariant. Below the first level there is one vertex, and no edge."""
        bottom = Level(fmpq(self.shape.first - 1), self.ranges, ())
        evaluator = self.on(bottom, {})
        evaluator.rank = ZERO
        holds = invariant.of_edges or every(*self.evaluated(evaluator, invariant))
        return Query(
            f"on level {bottom.index}, {invariant.expression.text} holds", self.ranges, holds
        )

    def _assumed(self, level: Level, invariant: Formula) -> Condition:
        """The invariant on the level below, for any one of its vertices or edges."""
        evaluator = self.on(level, None)
        evaluator.rank = self.rank
        evaluator.delta = lambda e, scope: self._change(evaluator.value(e, scope))
        return implies(*self.evaluated(evaluator, invariant))

    def _change(self, value: Any) -> Any:
        """The change of an affine value along an edge of the tower below."""
        total = self.rank * 0
        for name in sorted(self.symbols.within(value) & moving(self.outer)):
            symbol = self.symbols.by_name[name]
            change = self.symbols.get(("change", symbol.key), f"delta({symbol.text})", False)
            total += value.derivative(name) * change.value
        return total

    def _formula_goals(self, formula: Formula) -> list[tuple[Level, bool, Query]]:
        """A formula's queries, each with its level and whether it is about an edge from below."""
        goals = []
        for level in self.levels:
            for query, has_edge in (self._edges if formula.of_edges else self._vertices)(
                level, formula
            ):
                goals.append((level, has_edge, query))
        return goals

    def _vertices(self, level: Level, formula: Formula) -> Iterator[tuple[Query, bool]]:
        count = self.vertices_below(level.index)
        for corner in range(self.corners):
            evaluator = self.on(level, self.corner(level, corner)[1], formula.last)
            backward = -self.rank + count - 1
            evaluator.rank = (backward if corner % 2 else self.rank) + count * corner
            holds, text = every(*self.evaluated(evaluator, formula)), formula.expression.text
            yield (
                Query(f"{self.place(level, corner)}, {text} holds", evaluator.context, holds),
                False,
            )
            evaluator.needs = []  # they are part of the goal
            yield from ((query, False) for query in self.linear(evaluator, [], text, inf))

    def _edges(self, level: Level, formula: Formula) -> Iterator[tuple[Query, bool]]:
        """The queries on edges: the new ones of this level, and those from below at either end."""
        if self.corners != 2:
            raise NoTower("edges are followed only in a tower of intervals")
        text, linear = formula.expression.text, list[Query]()
        ends = [self.corner(level, corner)[1] for corner in (0, 1)]

        def delta(e: Expression, scope: Scope, corner: int | None) -> Any:
            general = self.on(level, self.unknowns, formula.last)
            linear.extend(self.linear(general, [general.value(e, scope)], e.text))
            lower, upper = (self.on(level, end, formula.last).value(e, scope) for end in ends)
            if corner is None:
                return upper + -lower
            return -self._change(upper) if corner else self._change(lower)

        for corner in (None, 0, 1):
            evaluator = self.on(level, self.unknowns, formula.last)
            evaluator.delta = partial(delta, corner=corner)
            holds, context = every(*self.evaluated(evaluator, formula)), evaluator.context
            if evaluator.has_moved:
                raise NoTower(f"in {text}, a variable stands outside of delta")
            if corner is None:
                yield (
                    Query(f"{text} holds for the new edges {self.place(level)}", context, holds),
                    False,
                )
            else:
                context = every(context, compare(level.index, ">", self.shape.first))
                yield Query(f"{self.place(level, corner)}, {text} holds", context, holds), True
        yield from ((query, False) for query in linear)

    def given(
        self, level: Level, invariants: Sequence[Formula], has_edge: bool = False
    ) -> Condition:
        """All that the step to this level may assume."""
        known = [self.assumed(level, own) for own in invariants if has_edge or not own.of_edges]
        count = self.vertices_below(level.index)
        return every(*known, compare(self.rank, ">="), compare(self.rank + 1, "<=", count))

    def steps(self, formula: Formula, invariants: Sequence[Formula]) -> Iterator[Query]:
        """The formula holds on each level, or on the last, if the invariants hold below it."""
        for level, has_edge, query in self.formula_goals(formula):
            yield _under(self.given(level, invariants, has_edge), query)

    def structure(self, invariants: Sequence[Formula]) -> Iterator[Query]:
        """The queries that show each level to be the same interval or polygon over each point."""
        enough = self.shape.first + max(len(self.levels) - 2, 0) * bool(self.shape.loose)
        yield Query(f"there is a level {enough}", self.ranges, compare(self.top, ">=", enough))
        yield from (Query(text, self.ranges, needed) for needed, text in self.outer.needs)
        for level in self.levels:
            given = self.given(level, invariants)
            yield from (_under(given, query) for query in self.corner_goals(level))


def _under(given: Condition, query: Query) -> Query:
    return query._replace(hypotheses=every(query.hypotheses, given))
