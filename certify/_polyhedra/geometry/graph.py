"""A polytope's facets, edges and improving edges, once its vertices are known."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..._support.progress import track
from .budget import Budget
from .enumeration import Bounded
from .incidence import adjacent, indices, irredundant, transpose
from .linear import ONE, dot, primitive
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
    d, count = polytope.dimension, len(polytope.rays)
    if d == 0:
        return Faces([], [], None)
    facets, by_row = facet_rows(polytope), transpose(polytope.tight, len(polytope.hull.rows))
    on = [by_row[i] for i in facets]
    tight = transpose(on, count)
    if all(rows.bit_count() == d for rows in tight):
        return Faces(facets, simple_edges(tight), None)
    triangulation, every = triangulate(tight, on, facets, d, budget), (1 << count) - 1
    edges = [
        (v, u)
        for v in track(range(count), "finding edges", count)
        for u in adjacent(v, every >> v << v, every, tight, on, d - 1)
    ]
    return Faces(facets, edges, triangulation)


def simple_edges(tight: Sequence[int]) -> list[Edge]:
    first_at: dict[int, int] = {}
    edges = []
    for v, rows in enumerate(tight):
        for i in indices(rows):
            if (u := first_at.setdefault(rows ^ 1 << i, v)) != v:
                edges.append((u, v))
    return sorted(edges)


def neighbours(count: int, edges: Sequence[Sequence[int]]) -> list[list[int]]:
    around: list[list[int]] = [[] for _ in range(count)]
    for v, u in edges:
        around[v].append(u)
        around[u].append(v)
    return [sorted(others) for others in around]


def improving(f: Polynomial, polytope: Bounded, edges: Sequence[Edge]) -> list[list[int]]:
    """For each vertex v, the neighbours u with grad f(v) . (u - v) > 0."""
    found = []
    for point, others in zip(polytope.vertices, neighbours(len(polytope.rays), edges), strict=True):
        gradient = f.gradient(point)
        uphill = primitive((ONE * -dot(gradient, point), *gradient))
        found.append([u for u in others if dot(uphill, polytope.rays[u]) > 0])
    return found
