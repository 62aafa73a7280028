"""What the checker has established about a polyhedron that is not empty."""

from typing import NamedTuple

from ..linear import coordinates
from ..reading import Object
from .faces import Edge
from .span import Vector


class Answer(NamedTuple):
    """Vectors have length n + 1. Vertices, rays and edges are taken modulo the lines."""

    dimension: int
    vertices: list[Vector]  # (w, w x) with w > 0
    rays: list[Vector]  # (0, r)
    lines: list[Vector]  # (0, r), a basis
    equations: list[Vector]  # a basis of those that hold on the whole set
    facets: list[int]  # among the input's inequalities, or else among those that were found
    edges: list[Edge]  # two vertices
    unbounded_edges: list[Edge]  # a vertex and a ray
    # Parts of the input that can be dropped, all together:
    redundant: list[int]  # inequalities, or points
    redundant_equations: list[int]
    redundant_rays: list[int]


def facts_of(answer: Answer) -> Object:
    directions = answer.rays + answer.lines
    facts: Object = {
        "status": "unbounded" if directions else "bounded",
        "dimension": answer.dimension,
        "vertices": str(len(answer.vertices)),
        "rays": str(len(answer.rays)),
        "lines": len(answer.lines),
        "facets": len(answer.facets),
        "edges": str(len(answer.edges) + len(answer.unbounded_edges)),
        "redundant": answer.redundant,
        "redundant_equations": answer.redundant_equations,
        "redundant_rays": answer.redundant_rays,
    }
    if directions:
        facts["unbounded_edges"] = str(len(answer.unbounded_edges))
        facts["point"] = coordinates(answer.vertices[0])
        facts["ray"] = [str(x) for x in directions[0][1:]]
    return facts


def without(count: int, needed: list[int]) -> list[int]:
    """The numbers below `count` that are not needed."""
    kept = set(needed)
    return [i for i in range(count) if i not in kept]
