"""The number of faces of each dimension, from the vertices up to the facets."""

from collections import Counter
from fractions import Fraction
from math import comb

from ..budget import briefly
from ..parts import Map
from ..polyhedra.answer import Answer
from ..polyhedra.sets import Bits, first
from ..polyhedra.span import Vector
from ..polyhedra.table import sign_table
from . import charge
from .lattice import facets_of, key


def f_vector(answer: Answer, facets: list[Vector], map: Map) -> list[int]:
    """Unbounded faces count too. No face has a lower dimension than the space of the lines."""
    lines, count = len(answer.lines), len(answer.vertices)
    d = answer.dimension - lines
    if d <= 3:
        counts = [count, len(answer.edges) + len(answer.unbounded_edges), len(facets)][:d]
    elif not answer.rays and 2 * len(answer.edges) == d * count:
        counts = of_simple_polytope(answer, d)
    else:
        table = sign_table(facets, answer.vertices + answer.rays, map)
        if not answer.rays and count < len(facets):  # the dual has fewer facets to try
            counts = count_downward(table.of_second, first(len(facets)), d)
        else:
            counts = count_downward(table.of_first, first(count), d)[::-1]
    return [0] * lines + counts


@briefly()
def count_downward(facets: list[Bits], vertices: Bits, d: int) -> list[int]:
    """The numbers of the faces of dimension d - 1, d - 2, ..., 0."""
    level = {key(facet): (facet, facets) for facet in facets}
    counts = [len(level)]
    while len(counts) < d:
        below: dict[bytes, tuple[Bits, list[Bits]]] = {}
        for face, siblings in level.values():
            own, before = list(facets_of(face, siblings, vertices).values()), len(below)
            for facet in own:
                below.setdefault(key(facet), (facet, own))
            charge.keeping_faces(face, len(below) - before, len(own))
        level = below
        counts.append(len(level))
    return counts


def of_simple_polytope(answer: Answer, d: int) -> list[int]:
    """Each vertex has just d edges, and any k of them span a face of dimension k. A face is
    counted at its lexicographically greatest vertex, where all its edges lead down."""
    charge.ordering(answer.vertices, len(answer.edges))
    points = [[Fraction(x, y[0]) for x in y] for y in answer.vertices]
    downward = [0] * len(points)
    for v, u in answer.edges:
        downward[v if points[v] > points[u] else u] += 1
    h_vector = Counter(downward)
    return [sum(count * comb(i, k) for i, count in h_vector.items()) for k in range(d)]
