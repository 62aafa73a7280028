"""The volume of a polytope, as a sum of pyramids over the facets that miss one vertex.

Each face is measured in the coordinates that are no pivots of its equations. A facet of it has
one more equation b + a.x = 0, which is reduced by the others, and one more pivot p. The pyramid
with apex v over that facet has the volume (b + a.v) / |a_p| times the facet's, divided by its own
dimension. The pivots depend on the face alone, so a face that is reached twice is measured once.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import factorial, prod
from operator import or_
from typing import NamedTuple

from ..budget import briefly
from ..digits import any_digits
from ..linear import plus_product
from ..parts import Map
from ..polyhedra.answer import Answer
from ..polyhedra.sets import Bits, first, last, members, set_of
from ..polyhedra.span import Span, Vector, dot
from ..polyhedra.table import sign_table
from ..reading import Object
from . import charge
from .lattice import facets_of, key


class Polytope(NamedTuple):
    points: list[Vector]
    rows: list[Vector]  # of its facets
    on: list[Bits]  # for each row, the points on it
    tight: list[Bits]  # for each point, the rows through it


@dataclass
class Face:
    vertices: Bits
    siblings: Bits  # rows that cut out the siblings
    equations: Span
    weight: Fraction  # of k! times its volume, in d! times that of the polytope


def volume_facts(answer: Answer, facets: list[Vector], map: Map) -> Object:
    """An unbounded set has no volume. A flat one has the volume 0; within its affine hull it has
    a Euclidean volume, of which only the square is rational."""
    if answer.rays or answer.lines:
        return {"volume": None}
    equations = Span(answer.equations)
    volume = projected_volume(answer, facets, equations, map)
    if not answer.equations:
        return {"volume": text(volume)}
    normals = [row[1:] for row in equations.basis.values()]
    charge.gram_matrix(normals)
    gram = determinant([[dot(a, b) for b in normals] for a in normals])
    pivots = prod(row[p] for p, row in equations.basis.items())
    # The projection has shrunk the volume by the factor pivots / sqrt(gram).
    charge.squaring(volume, gram, pivots)
    return {"volume": "0", "relative_volume_squared": text(volume**2 * gram / pivots**2)}


@briefly()
def projected_volume(answer: Answer, facets: list[Vector], equations: Span, map: Map) -> Fraction:
    """The volume in the coordinates that are no pivots of the equations."""
    # Any order would do. In this one an apex lies on many facets, and faces share their apexes.
    tight = sign_table(facets, answer.vertices, map).of_second
    order = sorted(range(len(tight)), key=lambda v: (tight[v].bit_count(), tight[v]))
    points = [answer.vertices[v] for v in order]
    table = sign_table(facets, points, map)
    polytope = Polytope(points, facets, table.of_first, table.of_second)
    level = [Face(first(len(points)), first(len(facets)), equations, Fraction(1))]
    total = Fraction(0)
    for k in range(answer.dimension, -1, -1):
        below: dict[bytes, Face] = {}
        for face in level:
            if face.vertices.bit_count() == k + 1:
                total = plus_product(total, face.weight, simplex(face, points))
            else:
                add_pyramids(face, polytope, below)
        level = list(below.values())
    return total / factorial(answer.dimension)


def add_pyramids(face: Face, polytope: Polytope, below: dict[bytes, Face]) -> None:
    """Hands the face's weight on to its facets, each times the height of the apex above it."""
    rows = members(rows_to_try(face, polytope))
    found = facets_of(face.vertices, [polytope.on[i] for i in rows], face.vertices)
    siblings, top = set_of(rows[place] for place in found), last(face.vertices)
    for place, facet in found.items():
        if last(facet) == top:
            continue
        reduced, apex = face.equations.remainder(polytope.rows[rows[place]]), polytope.points[top]
        pivot = max(j for j, a in enumerate(reduced) if a)
        if key(facet) not in below:
            equations = Span()
            equations.basis = dict(face.equations.basis)
            equations.add(reduced)
            charge.keeping_a_base(facet, siblings, equations.dimension)
            below[key(facet)] = Face(facet, siblings, equations, Fraction(0))
        charge.height(reduced, apex)
        height = Fraction(dot(reduced, apex), apex[0] * abs(reduced[pivot]))
        base = below[key(facet)]
        base.weight = plus_product(base.weight, face.weight, height)
        charge.keeping_a_weight(base.weight)


def rows_to_try(face: Face, polytope: Polytope) -> Bits:
    """A small face among many siblings needs only those that touch it."""
    if face.vertices.bit_count() >= face.siblings.bit_count():
        return face.siblings
    charge.uniting(face.vertices.bit_count(), len(polytope.rows))
    return face.siblings & reduce(or_, (polytope.tight[v] for v in members(face.vertices)))


def simplex(face: Face, points: list[Vector]) -> Fraction:
    """k! times the volume of a simplex of dimension k."""
    corners = [points[v] for v in members(face.vertices)]
    kept = [j for j in range(len(corners[0])) if j not in face.equations.basis]
    size = determinant([[y[j] for j in kept] for y in corners])
    charge.scaling_a_simplex(size, corners)
    return Fraction(size, prod(y[0] for y in corners))


def determinant(rows: list[list[int]]) -> int:
    """The absolute value of the determinant of a regular matrix, by Bareiss's elimination."""
    divisor = 1
    while rows:
        charge.eliminating(rows)
        pivot, *top = rows.pop(next(i for i, row in enumerate(rows) if row[0]))
        rows = [
            [(pivot * x - lead * y) // divisor for x, y in zip(rest, top, strict=True)]
            for lead, *rest in rows
        ]
        divisor = pivot
    return abs(divisor)


def text(number: Fraction) -> str:
    charge.printing(number)
    with any_digits():
        return str(number)
