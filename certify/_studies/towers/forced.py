"""A run through all vertices that leaves no choice to any rule. This file is trusted.

`rank` numbers the vertices along the reflected Gray code, so the next one is always a neighbour.
If the objective rises all the way to that one, and at first towards no other vertex at all, then
each vertex but the last has exactly one improving edge.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from flint import fmpq

from ..formulas.conditions import Condition, compare, every, implies
from ..formulas.queries import Query
from ..notation.expression import Expression
from .induction import Formula, Tower
from .shape import Cell, NoTower
from .state import OnLevel, is_polynomial


def forced_run(
    tower: Tower, objective: Expression, invariants: Sequence[Formula]
) -> Iterator[Query]:
    """The queries for a forced run that maximises the objective, under proved invariants."""
    symbols, top = tower.symbols, tower.top
    count, known, ranks = tower.vertices_below(top + 1), [tower.ranges], []
    for copy in ("", "'"):  # any two vertices
        rank = symbols.get(("rank", copy), f"rank{copy}", True).value
        known += [compare(rank, ">="), compare(rank + 1, "<=", count)]
        known += [_on_top(tower, own, rank, copy) for own in invariants if not own.of_edges]
        ranks.append(rank)
    share = symbols.get(("variable", "share"), "the share of the way", False).value

    def between(cell: Cell, index: Any) -> Any:
        here, there = (tower.state(cell, index, top, copy) for copy in ("", "'"))
        return here + share * (there - here)

    evaluator = _evaluator(tower, between)
    value = share * 0 + evaluator.value(objective, {})
    if not is_polynomial(evaluator, value):
        raise NoTower("the objective is no polynomial in the variables")
    for query in tower.linear(evaluator, [], "the objective"):
        yield query._replace(
            hypotheses=every(query.hypotheses, compare(top, ">=", tower.shape.first))
        )
    slope = value.derivative(str(share.top))
    given = every(*known, compare(top, ">=", tower.shape.first))
    is_next, on_the_way = (
        compare(ranks[1], "=", ranks[0] + 1),
        [compare(share, ">="), compare(share, "<=", 1)],
    )
    yield Query(
        "the objective rises all the way from a vertex to that of the next rank",
        every(given, is_next, *on_the_way),
        compare(slope, ">"),
    )
    yield Query(
        "from a vertex, the objective rises towards no vertex but that of the next rank",
        every(given, compare(ranks[1], "!=", ranks[0] + 1)),
        compare(slope.substituted(str(share.top), share.top * fmpq(0)), "<="),
    )


def _evaluator(tower: Tower, state: Any) -> OnLevel:
    parameters = tower.outer.parameters
    return OnLevel(tower.shape, tower.prover, parameters, tower.top, tower.ranges, state, None)


def _on_top(tower: Tower, invariant: Formula, rank: Any, copy: str) -> Condition:
    evaluator = _evaluator(tower, partial(tower.state, level=tower.top, copy=copy))
    evaluator.rank = rank
    return implies(*tower.evaluated(evaluator, invariant))
