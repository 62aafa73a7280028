"""The paper's claims, and single vertices of its polytopes."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._paper.certificates import unlisted
from .._paper.formulas.instance import Instance
from .._support.errors import InputError
from .._support.integers import plain_integer
from .._support.solvers import DEFAULT_TIMEOUT, Solver
from .arguments import Point


@dataclass(frozen=True, kw_only=True)
class ImprovingEdge:
    to: int
    drop: int  # the row that it leaves
    add: int  # the row that it meets
    direction: Point  # the next vertex less this one
    slope: Fraction


@dataclass(frozen=True, kw_only=True)
class Vertex:
    point: Point
    tight: list[int]
    value: Fraction
    improving_edge: ImprovingEdge | None  # None at the optimum


def vertex(t: int, d: int, n: int | None = None) -> Vertex:
    """Vertex t of the paper's path, as the checker has accepted it. It lists no others."""
    t, instance = plain_integer(t), Instance.of(d, n)
    if type(t) is not int or not 0 <= t < instance.M:
        count = f"{'2 * ' * (d % 2)}{instance.N}^{d // 2}"
        raise InputError(f"t must be an integer from 0 to {count} - 1 for {instance}")
    found, edge = unlisted.vertex(instance, t), None
    if up := found.improving_edge:
        edge = ImprovingEdge(
            to=t + 1, drop=up.drop, add=up.add, direction=tuple(up.direction), slope=up.slope
        )
    return Vertex(
        point=tuple(found.point), tight=found.tight, value=found.value, improving_edge=edge
    )


def prove(
    *claims: str, solver: str = "z3", coq: bool = False, timeout: float = DEFAULT_TIMEOUT
) -> dict[str, Any]:
    """Checks these claims, or all, and those under them. Returns what `prove --json` prints."""
    from .._paper.claims.evaluation import evaluate
    from .._paper.claims.workbench import Workbench

    results = evaluate(Workbench(Solver(solver, timeout), coq), claims)
    return dict(json.loads(json.dumps(results.as_json())))
