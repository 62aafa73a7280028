"""The paper's polytope Q_d as a tower of deformed products, with its projection and objective.

Even d starts from a point: at M = 1 the polygons V and W coincide, and are the paper's Q_2.
Odd d starts from the segment [0, 1] with phi = x1 and phi' = 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import groupby
from operator import add

from flint import fmpq, fmpz

from ..._polyhedra.certificates.layout import lowest_terms
from ..._polyhedra.model.linear import ONE, ZERO, Vector
from ..._polyhedra.model.polynomial import Polynomial
from ..._polyhedra.pivoting.deformed import Fibres
from ..._support.progress import track
from ..formulas import construction
from ..formulas.instance import Instance
from .polygons import moving_polygon, progressions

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

    def vertices(self, numbers: range) -> tuple[list[tuple[str, ...]], list[str]]:
        """Coordinates and incidences of these vertices, without listing the others.

        Vertices share their first coordinates, so each is printed once, where it arises.
        """
        plans, wanted = [], list(numbers)
        for level in reversed(self.levels):
            blocks = _blocks(level.M, wanted)
            wanted = sorted({s for _, below in blocks for s in below})
            place = {s: i for i, s in enumerate(wanted)}
            plans.append([(k, [place[s] for s in below]) for k, below in blocks])
        # The lists have an entry for each wanted vertex of a level. phi is in units of 1/scale.
        odd, phis, scale = self.instance.d % 2, wanted, 1
        points: list[tuple[str, ...]] = [(str(s),) if odd else () for s in wanted]
        words = [SEGMENT[s] if odd else "" for s in wanted]
        for level, plan in zip(self.levels, reversed(plans), strict=True):
            (scale, y_scale), corners = progressions(level.fibres, fmpq(1, scale))
            old_points, old_words, old_phis = points, words, phis
            points, words, phis = [], [], []
            for k, places in plan:
                (x, dx), (y, dy) = corners[k]
                xs = [x + old_phis[i] * dx for i in places]
                ys = [y + old_phis[i] * dy for i in places]
                added = zip(lowest_terms(xs, scale), lowest_terms(ys, y_scale), strict=True)
                points += map(add, [old_points[i] for i in places], added)
                tight = _polygon_incidences(k, self.instance.N)
                words += [old_words[i] + tight for i in places]
                phis += xs
        return points, words


def _blocks(M: int, numbers: list[int]) -> list[tuple[int, list[int]]]:
    """Each corner k that these ascending numbers have, with the s of each vertex at it."""
    blocks = []
    for k, group in groupby(numbers, key=lambda t: t // M):
        at_0, at_1 = (construction.s_of(M, k // 2, k % 2, t) for t in (0, 1))  # it is affine
        blocks.append((k, [at_0 + (at_1 - at_0) * t for t in group]))
    return blocks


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
