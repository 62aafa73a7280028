"""The paper's polytope Q_d as a tower of deformed products, with its projection and objective.

Even d starts from a point: at M = 1 the polygons V and W coincide, and are the paper's Q_2.
Odd d starts from the segment [0, 1] with phi = x1 and phi' = 0.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

from flint import fmpq

from ..._polyhedra.geometry.linear import ONE, Vector, primitive, rationals
from ..._polyhedra.geometry.polynomial import Polynomial
from ..._support.progress import track
from ..formulas import construction
from ..formulas.instance import Instance
from .deformed import Deformation, polygon, require_unit_range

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
        self, numbers: Sequence[int], number: Callable[[int, int], T]
    ) -> list[tuple[tuple[T, ...], str]]:
        """Coordinates and incidences of these vertices, without listing the others.

        `number` makes a coordinate from a numerator and a denominator. Vertices share their first
        coordinates, so it is called once where each arises.
        """
        plans, wanted = [], set(numbers)
        for M in (level.M for level in reversed(self.levels)):
            plans.append([(t, k := t // M, construction.s_of(M, k // 2, k % 2, t)) for t in wanted])
            wanted = {s for _, _, s in plans[-1]}
        # The last entry is phi, in units of 1/scale.
        table: dict[int, tuple[tuple[T, ...], str, int]] = {0: ((), "", 0)}
        if self.instance.d % 2:
            table = {0: ((number(0, 1),), "10", 0), 1: ((number(1, 1),), "01", 1)}
        scale = 1
        for level, plan in zip(self.levels, reversed(plans), strict=True):
            below, table, incidences = table, {}, level.deformation.incidences
            (scale, y_scale), corners = level.deformation.progressions(fmpq(1, scale))
            for t, k, s in plan:
                point, tight, phi = below[s]
                (x, dx), (y, dy) = corners[k]
                x += phi * dx
                point += number(x, scale), number(y + phi * dy, y_scale)
                table[t] = point, tight + incidences[k], x
        return [table[t][:2] for t in numbers]

    def vertex(self, t: int) -> tuple[Vector, list[int]]:
        """The point and its tight rows."""
        [(point, tight)] = self.vertices([t], fmpq)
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
