"""The graph of a checked polyhedron. `links[v]` lists the vertices that are one step from v."""

from collections.abc import Iterable

from . import charge
from .answer import Answer
from .span import Vector

Links = list[list[int]]


def neighbours_of(answer: Answer) -> Links:
    """Each vertex's neighbours along bounded edges, in ascending order."""
    charge.graph(len(answer.vertices), len(answer.edges))
    links: Links = [[] for _ in answer.vertices]
    for v, u in answer.edges:
        links[v].append(u)
        links[u].append(v)
    return [sorted(ends) for ends in links]


def rays_at(answer: Answer) -> Links:
    """Each vertex's unbounded edges, by the numbers of their rays."""
    rays: Links = [[] for _ in answer.vertices]
    for v, r in answer.unbounded_edges:
        rays[v].append(r)
    return rays


def both_ways(lines: list[Vector]) -> list[Vector]:
    return lines + [[-x for x in line] for line in lines]


def toward(y: Vector, z: Vector) -> Vector:
    """The direction from the point y to the point z."""
    charge.difference(y, z)
    return [y[0] * b - z[0] * a for a, b in zip(y, z, strict=True)]


def backward(links: Links) -> Links:
    turned: Links = [[] for _ in links]
    for v, ends in enumerate(links):
        for u in ends:
            turned[u].append(v)
    return turned


def search(links: Links, sources: Iterable[int]) -> dict[int, int]:
    """Breadth first: each vertex that is reached, nearest first, with the one it was reached from.

    A source is reached from itself.
    """
    before = {v: v for v in sources}
    queue = list(before)
    for v in queue:
        for u in links[v]:
            if u not in before:
                before[u] = v
                queue.append(u)
    return before


def way_back(before: dict[int, int], v: int) -> list[int]:
    """A shortest path of that search, from v back to a source."""
    path = [v]
    while before[path[-1]] != path[-1]:
        path.append(before[path[-1]])
    return path
