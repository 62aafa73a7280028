"""Distances, the diameter and the monotone diameter, along bounded edges."""

from functools import partial, reduce
from operator import or_
from typing import Any

from ..errors import require
from ..parts import Map, in_parts
from ..reading import Object, items, whole
from . import charge
from .answer import Answer
from .graph import Links, backward, neighbours_of, search, way_back
from .objective import Slopes
from .sets import first, members

MAX_SOURCES = 2**13  # searches that run at once
MAX_BITS = 2**30  # in their sets, over all vertices


def distance(value: Any, answer: Answer) -> Object:
    """The fewest edges that lead from one stated vertex to another, and such a path."""
    last = len(answer.vertices) - 1
    start, end = (whole(v, "distance", 0, last) for v in items(value, "distance", 2))
    after = search(neighbours_of(answer), [end])
    require(start in after, "the graph is not connected")
    path = way_back(after, start)
    return {"distance": len(path) - 1, "distance_path": path}


def diameter(answer: Answer, map: Map) -> Object:
    """The most edges that a shortest path needs, and the two ends of such a path."""
    links = neighbours_of(answer)
    vertices = range(len(links))
    require(len(search(links, [0])) == len(links), "the graph is not connected")
    if all(len(ends) <= 2 for ends in links):
        # In a cycle any vertex is an end of a longest way, and in a path those with one edge are.
        source = min(vertices, key=lambda v: len(links[v]))
    else:
        size = max(1, min(MAX_SOURCES, MAX_BITS // len(links)))
        found = in_parts(partial(farthest_reaching, links), vertices, size, map)
        _, source = max(found, key=lambda pair: pair[0])
    before = search(links, [source])
    path = way_back(before, list(before)[-1])
    return {"diameter": len(path) - 1, "diameter_pair": [source, path[0]]}


def farthest_reaching(links: Links, sources: list[int]) -> tuple[int, int]:
    """The greatest distance from one of the sources to any vertex, and the first such source.

    After k steps, `near[v]` is the set of the sources that are at most k edges from v.
    """
    everyone = first(len(sources))
    degrees = sum(map(len, links))
    near = [0] * len(links)
    for place, v in enumerate(sources):
        near[v] = 1 << place
    steps, lacking = 0, [v for v in range(len(links)) if near[v] != everyone]
    while True:
        charge.step_of_all_searches(len(links), degrees, len(sources))
        before, steps = list(near), steps + 1
        for v in lacking:
            near[v] = reduce(or_, [before[u] for u in links[v]], before[v])
        last, lacking = lacking, [v for v in lacking if near[v] != everyone]
        if not lacking:
            late = reduce(or_, (everyone ^ before[v] for v in last))
            return steps, sources[members(late)[0]]


def monotone_diameter(slopes: Slopes) -> Object:
    """The longest of the shortest improving paths to a critical vertex, and its two ends.

    None if some vertex has no such path.
    """
    after = search(backward(slopes.edges), slopes.critical)
    if len(after) < len(slopes.edges):
        return {"monotone_diameter": None, "monotone_pair": None}
    path = way_back(after, list(after)[-1])
    return {"monotone_diameter": len(path) - 1, "monotone_pair": [path[0], path[-1]]}
