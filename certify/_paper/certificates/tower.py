"""The paper's polytope Q_d as a tower of deformed products, with its projection and objective.

Even d starts from a point: at M = 1 the polygons V and W coincide, and are the paper's Q_2.
Odd d starts from the segment [0, 1] with phi = x1 and phi' = 0.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import TypeVar

from flint import fmpq, fmpz

from ..._polyhedra.model.linear import ONE, ZERO, Vector
from ..._polyhedra.model.polynomial import Polynomial
from ..._polyhedra.pivoting.deformed import Fibres
from ..._support.progress import track
from ..formulas import construction
from ..formulas.instance import Instance
from .polygons import moving_polygon, progressions

T = TypeVar("T")
SEGMENT = ("10", "01")  # the incidences of its ends


@dataclass(frozen=True)
class Level:
    M: int  # vertices before this level
    fibres: Fibres
    rows: list[Polynomial]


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
            plans.append([(t, *_corner_and_below(M, t)) for t in wanted])
            wanted = {s for _, _, s in plans[-1]}
        # The last entry is phi, in units of 1/scale.
        table: dict[int, tuple[tuple[T, ...], str, int]] = {0: ((), "", 0)}
        if self.instance.d % 2:
            table = {s: ((number(s, 1),), SEGMENT[s], s) for s in (0, 1)}
        scale, N = 1, self.instance.N
        incidences = [_polygon_incidences(k, N) for k in range(N)]
        for level, plan in zip(self.levels, reversed(plans), strict=True):
            below, table = table, {}
            (scale, y_scale), corners = progressions(level.fibres, fmpq(1, scale))
            for t, k, s in plan:
                point, tight, phi = below[s]
                (x, dx), (y, dy) = corners[k]
                x += phi * dx
                point += number(x, scale), number(y + phi * dy, y_scale)
                table[t] = point, tight + incidences[k], x
        return [table[t][:2] for t in numbers]


def _corner_and_below(M: int, t: int) -> tuple[int, int]:
    k = t // M
    return k, construction.s_of(M, k // 2, k % 2, t)


def _polygon_incidences(k: int, N: int) -> str:
    return "0" * (k - 1) + "11" + "0" * (N - k - 1) if k else "1" + "0" * (N - 2) + "1"


def _sizes(instance: Instance) -> list[int]:
    """The number of vertices before each level."""
    sizes = [1 + instance.d % 2]
    for _ in range(instance.d // 2):
        sizes.append(sizes[-1] * instance.N)
    return sizes[:-1]


def one_vertex(instance: Instance, t: int) -> tuple[Vector, str]:
    """Vertex t with its incidences, from just one corner of each level."""
    N, plan = instance.N, []
    for M in reversed(_sizes(instance)):
        k, t = _corner_and_below(M, t)
        plan.append((fmpq(M), k))
    point, words, phi = [], [], ZERO
    if instance.d % 2:
        point, words, phi = [fmpq(t)], [SEGMENT[t]], fmpq(t)
    for size, k in reversed(plan):
        v, w = (end(size, fmpq(N), k // 2, k % 2) for end in (construction.v, construction.w))
        point += (construction.deform(a, b, phi) for a, b in zip(v, w, strict=True))
        words.append(_polygon_incidences(k, N))
        phi = point[-2]
    return tuple(point), "".join(words)


def segment_rows(instance: Instance) -> list[Polynomial]:
    return [Polynomial.variable(1), Polynomial.affine([ONE, -ONE])] if instance.d % 2 else []


def levels(instance: Instance) -> Iterator[Level]:
    N, variables = instance.N, instance.d % 2
    phi = Polynomial.variable(1) if variables else Polynomial()
    for M in track(_sizes(instance), "levels", instance.d // 2):
        V, W = (
            [corner(fmpq(M), fmpq(N), k // 2, k % 2) for k in range(N)]
            for corner in (construction.v, construction.w)
        )
        fibres = moving_polygon(V, W)
        yield Level(M, fibres, list(map(_in_integers, fibres.inequalities(phi, variables))))
        phi, variables = Polynomial.variable(variables + 1), variables + 2


def projection(instance: Instance) -> tuple[Polynomial, Polynomial]:
    terms, factor = [], ONE
    for j, M in zip(range(instance.d, 1, -2), reversed(_sizes(instance)), strict=True):
        terms.append(((0, j), factor))
        factor *= construction.weight(fmpq(M), fmpq(instance.N))
    return Polynomial.variable(max(instance.d - 1, 1)), Polynomial(terms)


@lru_cache(maxsize=2)
def describe(instance: Instance) -> Tower:
    listed, forms = list(levels(instance)), projection(instance)
    rows = segment_rows(instance) + [row for level in listed for row in level.rows]
    return Tower(instance, listed, rows, forms, construction.objective(fmpq(instance.M), *forms))


def _in_integers(row: Polynomial) -> Polynomial:
    """Coprime ones, if a coefficient is 1 or -1. FLINT's lcm is far quicker than Python's here."""
    return row * fmpq(reduce(fmpz.lcm, (a.q for a in row.terms.values())))
