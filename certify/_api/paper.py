"""The paper's claims, and single vertices of its polytopes."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._paper.certificates.tower import describe
from .._paper.formulas.instance import Instance
from .._polyhedra.formats.numbers import fraction, fractions
from .._polyhedra.geometry.linear import dot, minus
from .._support.errors import InputError
from .._support.solvers import DEFAULT_TIMEOUT, Solver
from .polyhedron import Point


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
    """Vertex t of the paper's path, in time polynomial in d."""
    instance = Instance.of(d, n)
    if type(t) is not int or not 0 <= t < instance.M:
        count = f"{'2 * ' * (d % 2)}{instance.N}^{d // 2}"
        raise InputError(f"t must be an integer from 0 to {count} - 1 for {instance}")
    tower = describe(instance)
    (point, tight), f, edge = tower.vertex(t), tower.objective, None
    if t + 1 < instance.M:
        after, tight_after = tower.vertex(t + 1)
        [drop], [add] = set(tight) - set(tight_after), set(tight_after) - set(tight)
        direction = minus(after, point)
        slope = fraction(dot(f.gradient(point), direction))
        edge = ImprovingEdge(
            to=t + 1, drop=drop, add=add, direction=fractions(direction), slope=slope
        )
    return Vertex(
        point=fractions(point), tight=tight, value=fraction(f(point)), improving_edge=edge
    )


def prove(
    *claims: str, solver: str = "z3", coq: bool = False, timeout: float = DEFAULT_TIMEOUT
) -> dict[str, Any]:
    """Checks these claims, or all, and those under them. Returns what `prove --json` prints."""
    from .._paper.claims.evaluation import evaluate
    from .._paper.claims.workbench import Workbench

    results = evaluate(Workbench(Solver(solver, timeout), coq), claims)
    return dict(json.loads(json.dumps(results.as_json())))
