"""A polytope's graph."""

from collections.abc import Sequence

from .incidence import ridges

Edge = tuple[int, int]


def simple_edges(tight: Sequence[int]) -> list[Edge]:
    first_at: dict[int, int] = {}
    edges = []
    for v, rows in enumerate(tight):
        for ridge in ridges(rows):
            if (u := first_at.setdefault(ridge, v)) != v:
                edges.append((u, v))
    return sorted(edges)


def neighbours(count: int, edges: Sequence[Sequence[int]]) -> list[list[int]]:
    around: list[list[int]] = [[] for _ in range(count)]
    for v, u in edges:
        around[v].append(u)
        around[u].append(v)
    return [sorted(others) for others in around]
