"""From either description to the other, or to the reason why there is no polytope."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq

from .budget import Budget
from .double_description import double_description
from .farkas import Combination, Separator, farkas
from .incidence import indices, irredundant, mask, transpose
from .linear import (
    ONE,
    ZERO,
    Integers,
    Vector,
    dot,
    echelon,
    integer_matrix,
    kernel,
    primitive,
    rationals,
    reduced,
)
from .pivoting import pivoting
from .polyhedron import Description, Generators, Inequalities


@dataclass(frozen=True)
class Empty:
    multipliers: Vector  # of the rows and equations; their sum reads -1 >= 0


@dataclass(frozen=True)
class Unbounded:
    point: Vector
    ray: Vector


@dataclass(frozen=True)
class Bounded:
    hull: Inequalities  # the input, if that was rows
    dimension: int
    rays: list[Integers]  # the vertices, as (w, w x1, ..., w xn)
    tight: list[int]  # for each vertex, a mask of the hull's rows
    multipliers: Vector | None  # they add up to zero, and are positive on the hidden equations

    @cached_property
    def vertices(self) -> list[Vector]:
        return list(map(_point, self.rays))


def solve(given: Description, budget: Budget) -> Empty | Unbounded | Bounded:
    if isinstance(given, Inequalities):
        return _from_rows(given, budget)
    if not given.points:
        return Empty(())
    for ray in given.rays:
        if any(ray):
            return Unbounded(given.points[0], ray)
    return _from_points(given, budget)


def _extreme_rays(rows: Sequence[Integers], y: Integers, budget: Budget) -> dict[Integers, int]:
    return pivoting(rows, y, budget) or double_description(rows, budget)


def _from_points(given: Generators, budget: Budget) -> Bounded:
    """The facets are the extreme rays of the dual cone, in coordinates of the affine hull."""
    n, lifted = given.variables, list(dict.fromkeys(primitive((ONE, *x)) for x in given.points))
    span = echelon(lifted, n + 1)
    equations, d = tuple(map(rationals, kernel(list(span.values()), n + 1))), len(span) - 1
    if d == 0:
        return Bounded(Inequalities(n, (), equations), 0, lifted, [0], None)
    rays = _extreme_rays([tuple(y[j] for j in span) for y in lifted], (1, *[0] * d), budget)
    normals = sorted(rays)
    placed = (dict(zip(span, normal, strict=True)) for normal in normals)
    rows = tuple(rationals(row.get(j, 0) for j in range(n + 1)) for row in placed)
    on = [rays[normal] for normal in normals]
    tight = transpose(on, len(lifted))
    kept = irredundant(tight, on)
    hull = Inequalities(n, rows, equations)
    return Bounded(hull, d, [lifted[v] for v in kept], [tight[v] for v in kept], None)


def _from_rows(given: Inequalities, budget: Budget) -> Empty | Unbounded | Bounded:
    n, rows = given.variables, [primitive(row) for row in given.rows]
    equations = [primitive(row) for row in given.equations]
    both_ways = equations + [_negated(row) for row in equations]

    feasible = farkas([*rows, *both_ways], (-1, *[0] * n), budget)
    if isinstance(feasible, Combination):
        return Empty(_multipliers(given, feasible.weights))
    y = feasible.normal
    if ray := _recession([row[1:] for row in rows + both_ways], n, budget):
        return Unbounded(_point(y), rationals(ray))

    # Of the rows tight at y, drop those that some feasible direction leaves, until none does.
    flat, multipliers = [i for i, row in enumerate(rows) if dot(row, y) == 0], None
    while flat:
        chosen = [rows[i] for i in flat]
        result = farkas([*chosen, *both_ways], _negated(_total(chosen)), budget)
        if isinstance(result, Combination):
            found = dict(zip(flat, result.weights, strict=False))
            weights = [found[i] + 1 if i in found else ZERO for i in range(len(rows))]
            multipliers = _multipliers(given, (*weights, *result.weights[len(flat) :]))
            break
        flat = [i for i in flat if dot(rows[i], result.normal) == 0]

    space = kernel(equations + [rows[i] for i in flat], n + 1)
    if len(space) == 1:
        return Bounded(given, 0, [y], [mask(flat)], multipliers)
    vertices, tight = zip(*_vertices(rows, space, y, budget), strict=True)
    return Bounded(given, len(space) - 1, list(vertices), list(tight), multipliers)


def _vertices(
    rows: list[Integers], space: list[Integers], y: Integers, budget: Budget
) -> Iterator[tuple[Integers, int]]:
    """Enumerates in the coordinates of the space, where the cone is full and no row repeats."""
    basis = integer_matrix(space, len(y))
    copies: dict[Integers, int] = {}
    for i, row in enumerate((integer_matrix(rows, len(y)) * basis.transpose()).tolist()):
        key = reduced(row)
        copies[key] = copies.get(key, 0) | 1 << i
    always = copies.pop((0,) * len(space), 0)
    start = (basis * basis.transpose()).solve(basis * integer_matrix([y], len(y)).transpose())
    rays = _extreme_rays(list(copies), primitive(start.entries()), budget)
    originals = list(copies.values())
    if len(space) < len(y):
        lifted = (integer_matrix(list(rays), len(space)) * basis).tolist()
        rays = dict(zip(map(reduced, lifted), rays.values(), strict=True))
    # In lexicographic order, to 64 binary places: comparing the fractions would be slow.
    for ray in sorted(rays, key=lambda ray: ([(x << 64) // ray[0] for x in ray], ray)):
        yield ray, always + sum([originals[k] for k in indices(rays[ray])])


def _recession(normals: list[Integers], n: int, budget: Budget) -> Integers | None:
    """A direction that no row stops, if there is one."""
    if lines := kernel(normals, n):
        return lines[0]
    result = farkas(normals, _negated(_total(normals)), budget)
    return result.normal if isinstance(result, Separator) else None


def _multipliers(given: Inequalities, weights: Vector) -> Vector:
    """From weights of the primitive rows, with each equation both ways, to the rows as given."""
    m, e = len(given.rows), len(given.equations)
    net = [*weights[:m], *(weights[m + k] - weights[m + e + k] for k in range(e))]
    return tuple(
        weight * next((p / a for p, a in zip(primitive(row), row, strict=True) if a), ONE)
        for weight, row in zip(net, given.rows + given.equations, strict=True)
    )


def _point(y: Integers) -> Vector:
    return tuple([fmpq(x, y[0]) for x in y[1:]])


def _total(rows: Sequence[Integers]) -> Integers:
    return tuple(map(sum, zip(*rows, strict=True)))


def _negated(row: Integers) -> Integers:
    return tuple(-x for x in row)
