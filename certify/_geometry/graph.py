"""A polytope's facets, edges and improving edges, once its vertices are known."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from .._progress import track
from .budget import Budget
from .enumeration import Bounded
from .incidence import adjacent, indices, irredundant, transpose
from .linear import ONE, Vector, dot, primitive
from .polynomial import Polynomial
from .triangulation import Triangulation, triangulate

Edge = tuple[int, int]


@dataclass(frozen=True)
class Faces:
    facets: list[int]
    edges: list[Edge]
    triangulation: Triangulation | None  # a simple polytope needs none


def facet_rows(polytope: Bounded) -> list[int]:
    return irredundant(transpose(polytope.tight, len(polytope.hull.rows)), polytope.tight)


def faces(polytope: Bounded, budget: Budget) -> Faces:
    d, count = polytope.dimension, len(polytope.vertices)
    if d == 0:
        return Faces([], [], None)
    facets, by_row = facet_rows(polytope), transpose(polytope.tight, len(polytope.hull.rows))
    on = [by_row[i] for i in facets]
    tight = transpose(on, count)
    if all(rows.bit_count() == d for rows in tight):
        return Faces(facets, sorted(simple_edges(tight, d)), None)
    triangulation, every = triangulate(tight, on, facets, d, budget), (1 << count) - 1
    edges = [
        (v, u)
        for v in track(range(count), "finding edges", count)
        for u in adjacent(v, every >> v << v, every, tight, on, d - 1)
    ]
    return Faces(facets, edges, triangulation)


def simple_edges(tight: Sequence[int], d: int) -> list[Edge]:
    first_at: dict[tuple[int, ...], int] = {}
    edges = []
    for v, rows in enumerate(tight):
        for ridge in combinations(indices(rows), d - 1):
            if ridge in first_at:
                edges.append((first_at.pop(ridge), v))
            else:
                first_at[ridge] = v
    return edges


def neighbours(count: int, edges: Sequence[Sequence[int]]) -> list[list[int]]:
    around: list[list[int]] = [[] for _ in range(count)]
    for v, u in edges:
        around[v].append(u)
        around[u].append(v)
    return [sorted(others) for others in around]


def improving(f: Polynomial, vertices: Sequence[Vector], edges: Sequence[Edge]) -> list[list[int]]:
    """For each vertex v, the neighbours u with grad f(v) . (u - v) > 0."""
    lifted, found = [primitive((ONE, *point)) for point in vertices], []
    for point, others in zip(vertices, neighbours(len(vertices), edges), strict=True):
        gradient = f.gradient(point)
        uphill = primitive((ONE * -dot(gradient, point), *gradient))
        found.append([u for u in others if dot(uphill, lifted[u]) > 0])
    return found
