"""The paper's polytope Q_d as a tower of deformed products, with its projection and objective.

Even d starts from a point: at M = 1 the polygons V and W coincide, and are the paper's Q_2.
Odd d starts from the segment [0, 1] with phi = x1 and phi' = 0.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

from flint import fmpq

from .._paper import construction
from .._paper.instance import Instance
from .._progress import track
from .deformed import Deformation, polygon, require_unit_range
from .linear import ONE, ZERO, Vector, primitive, rationals
from .polynomial import Polynomial

T = TypeVar("T")


@dataclass(frozen=True)
class Level:
    M: int  # vertices before this level
    deformation: Deformation
    weight: fmpq


@dataclass(frozen=True)
class Tower:
    instance: Instance
    levels: list[Level]
    rows: list[Polynomial]
    projection: tuple[Polynomial, Polynomial]
    objective: Polynomial

    def vertices(
        self, numbers: Iterable[int], form: Callable[[fmpq], T]
    ) -> list[tuple[tuple[T, ...], str, fmpq]]:
        """Coordinates, incidences and phi of these vertices, without listing the others.

        Vertices share their first coordinates, so `form` is applied once where they arise.
        """
        plans, wanted = [], numbers
        for level in reversed(self.levels):
            plan = []
            for t in wanted:
                k = t // level.M
                plan.append((t, k, construction.s_of(level.M, k // 2, k % 2, t)))
            plans.append(plan)
            wanted = {s for _, _, s in plan}
        table: dict[int, tuple[tuple[T, ...], str, fmpq]] = {0: ((), "", ZERO)}
        if self.instance.d % 2:
            table = {0: ((form(ZERO),), "10", ZERO), 1: ((form(ONE),), "01", ONE)}
        for level, plan in zip(self.levels, reversed(plans), strict=True):
            below, table = table, {}
            corner, incidences = level.deformation.vertex, level.deformation.incidences
            for t, k, s in plan:
                point, tight, phi = below[s]
                x, y = corner(k, phi)
                table[t] = (*point, form(x), form(y)), tight + incidences[k], x
        return list(table.values()) if self.levels else [table[t] for t in numbers]

    def vertex(self, t: int) -> tuple[Vector, list[int]]:
        """The point and its tight rows."""
        [(point, tight, _)] = self.vertices([t], lambda x: x)
        return point, [i for i, flag in enumerate(tight) if flag == "1"]


@lru_cache(maxsize=2)
def describe(instance: Instance) -> Tower:
    N, variables = instance.N, instance.d % 2
    M, phi, rows, levels = 1, Polynomial(), [], []
    if variables:
        M, phi = 2, Polynomial.variable(1)
        rows = [phi, Polynomial.affine([ONE, -ONE])]
    for _ in track(range(instance.d // 2), "levels", instance.d // 2):
        V, W = (
            polygon([corner(fmpq(M), fmpq(N), k // 2, k % 2) for k in range(N)])
            for corner in (construction.v, construction.w)
        )
        deformation = Deformation(V, W)
        rows += map(_in_integers, deformation.inequalities(phi, variables))
        levels.append(Level(M, deformation, construction.weight(fmpq(M), fmpq(N))))
        # The next phi is this level's first coordinate: its extremes are at corners of V or W.
        require_unit_range(x for x, _ in (*V.vertices, *W.vertices))
        M, phi, variables = M * N, Polynomial.variable(variables + 1), variables + 2

    terms, factor = [], ONE
    for j, level in zip(range(variables, 1, -2), reversed(levels), strict=True):
        terms.append(((0, j), factor))
        factor *= level.weight
    height = Polynomial(terms)
    f = construction.objective(fmpq(M), phi, height)
    return Tower(instance, levels, rows, (phi, height), f)


def _in_integers(row: Polynomial) -> Polynomial:
    return Polynomial(zip(row.terms, rationals(primitive(row.terms.values())), strict=True))
