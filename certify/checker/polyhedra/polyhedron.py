"""The kind "polyhedron": any set that is not empty, given by rows or by points.

With one more coordinate a polyhedron is a cone, and both questions are one. Rows cut out the cone
of the vertices and rays. Points and rays cut out the cone of the valid inequalities.
"""

import re
from math import gcd
from typing import Any, NamedTuple

from ..errors import Malformed, Rejected, require, show
from ..parts import Map
from ..reading import MAX_DIGITS, Object, fields, is_too_long, items, top_level
from . import charge
from .answer import Answer, without
from .completeness import Complete, check_witness
from .faces import Edge
from .given import Points, Rows, check_names, read_input
from .sides import Side, check_dimension, check_flat, make_side, require_orthogonal
from .span import Span, Vector

INTEGER = r"(?:0|-?[1-9][0-9]*+)"
INTEGERS = re.compile(rf"{INTEGER}(?: {INTEGER})*+")
QUESTIONS = "objective shadow diameter distance"
SINCE_VERSION_4 = "cube volume f_vector"


class Sides(NamedTuple):
    given: Side
    found: Side
    flat_members: list[int]  # given vectors that are zero on the whole cone
    given_flat: list[Vector]  # a basis of the span of those and the given equations
    found_flat: list[Vector]
    dependent: list[int]  # given equations that follow from those before them


def check_polyhedron(document: Object, map: Map) -> Answer:
    optional = f"names {QUESTIONS} {SINCE_VERSION_4}"
    top_level(document, "variables input found flat basis witness", optional)
    is_new = any(key in document for key in SINCE_VERSION_4.split())
    version = 4 if is_new else 3 if "distance" in document else 2
    require(document["version"] in (version, 4), f"version: these fields need {version}", Malformed)
    problem = read_input(document)
    check_names(document, problem.variables)
    if isinstance(problem, Rows):
        return from_rows(document, problem, map)
    return from_points(document, problem, map)


def at_infinity(n: int) -> Vector:
    """The row 1 >= 0. It is tight on the rays, and on no point."""
    return (1,) + (0,) * n


def from_rows(document: Object, problem: Rows, map: Map) -> Answer:
    n, rows = problem.variables, problem.inequalities
    vectors = [*rows, at_infinity(n)]
    sides = check_sides(document, vectors, problem.equations, "row", "generator", "line")
    require(any(y[0] > 0 for y in sides.found.vectors), "found.generators: none is a vertex")
    complete = check_witness(document["witness"], sides.given, sides.found, sides.found, map)
    facets = facets_among(sides.given, complete.extreme, n)
    vertices, rays, edges, unbounded_edges = split(dict(enumerate(sides.found.vectors)), complete)
    return Answer(
        dimension=n - len(sides.given_flat),
        vertices=vertices,
        rays=rays,
        lines=sides.found_flat,
        equations=sides.given_flat,
        facets=facets,
        edges=edges,
        unbounded_edges=unbounded_edges,
        redundant=without(len(rows), facets + sides.flat_members),
        redundant_equations=sides.dependent,
        redundant_rays=[],
    )


def from_points(document: Object, problem: Points, map: Map) -> Answer:
    n, count = problem.variables, len(problem.points)
    require(count > 0, "input.points: there is none, so the set is empty")
    vectors = problem.points + problem.rays
    sides = check_sides(document, vectors, [], "generator", "row", "equation")
    complete = check_witness(document["witness"], sides.given, sides.found, sides.given, map)
    generators = {i: vectors[i] for i in complete.extreme}
    vertices, rays, edges, unbounded_edges = split(generators, complete)
    spare = without(len(vectors), complete.extreme + sides.flat_members)
    return Answer(
        dimension=n - len(sides.found_flat),
        vertices=vertices,
        rays=rays,
        lines=sides.given_flat,
        equations=sides.found_flat,
        facets=facets_among(sides.found, list(range(len(sides.found.vectors))), n),
        edges=edges,
        unbounded_edges=unbounded_edges,
        redundant=[i for i in spare if i < count],
        redundant_equations=[],
        redundant_rays=[i - count for i in spare if i >= count],
    )


def check_sides(
    document: Object,
    vectors: list[Vector],
    equations: list[Vector],
    given_noun: str,
    found_noun: str,
    flat_noun: str,
) -> Sides:
    """Checks the dimensions: just what is flat on one side is orthogonal to the other."""
    length = len(vectors[0])
    stated = fields(document["found"], "found", f"{found_noun}s {flat_noun}s")
    found = read_vectors(stated[f"{found_noun}s"], f"found.{found_noun}s", length)
    found_flat = read_vectors(stated[f"{flat_noun}s"], f"found.{flat_noun}s", length)
    found_span = Span(found_flat)
    require(found_span.dimension == len(found_flat), f"found.{flat_noun}s: are not independent")

    span = Span()
    independent = [e for e, equation in enumerate(equations) if span.add(equation)]
    members = check_flat(document["flat"], vectors, span)
    given_flat = [equations[e] for e in independent]
    given_flat += [vectors[i] for i in members if span.add(vectors[i])]

    require_orthogonal(vectors, found_flat, given_noun, flat_noun)
    require_orthogonal(equations, found_flat, "equation", flat_noun)
    require_orthogonal(equations, found, "equation", found_noun)
    require_orthogonal([vectors[i] for i in members], found, "flat member", found_noun)

    basis = fields(document["basis"], "basis", "given found")
    given_side = make_side(given_noun, vectors, span, basis["given"], "basis.given")
    found_side = make_side(found_noun, found, found_span, basis["found"], "basis.found")
    require(check_dimension(given_side, found_side, length) > 0, "basis: is empty")
    dependent = without(len(equations), independent)
    return Sides(given_side, found_side, members, given_flat, found_flat, dependent)


def read_vectors(value: Any, where: str, length: int) -> list[Vector]:
    """Reads vectors of coprime integers, each from a string such as "3 1 -2"."""
    vectors: list[Vector] = []
    charge.reading_vectors(items(value, where), length)
    for i, text in enumerate(value):
        if type(text) is not str or not INTEGERS.fullmatch(text):
            raise Malformed(f'{where}[{i}]: {show(text)} is not a string such as "3 1 -2"')
        if len(text) > MAX_DIGITS and any(map(is_too_long, text.split(" "))):
            raise Malformed(f"{where}[{i}]: past the limit of {MAX_DIGITS} digits")
        vector = tuple(map(int, text.split(" ")))
        if len(vector) != length or gcd(*vector) != 1:
            raise Rejected(f"{where}[{i}]: needs {length} integers with no common factor")
        vectors.append(vector)
    return vectors


def facets_among(rows: Side, extreme: list[int], n: int) -> list[int]:
    """The polyhedron's facets. Its cone may have one more: that on which the rays lie."""
    beyond = rows.coordinates(at_infinity(n))
    return [i for i in extreme if rows.coordinates(rows.vectors[i]) != beyond]


def split(
    generators: dict[int, Vector], complete: Complete
) -> tuple[list[Vector], list[Vector], list[Edge], list[Edge]]:
    """Vertices, rays, and the edges in their numbers. Two rays span no edge of the polyhedron."""
    vertices = [y for y in generators.values() if y[0] > 0]
    rays = [y for y in generators.values() if y[0] == 0]
    require(vertices + rays == list(generators.values()), "found: a ray stands before a vertex")
    place = {number: i for i, number in enumerate(generators)}
    pairs = complete.edges
    if list(place) != list(place.values()):
        pairs = [(place[v], place[u]) for v, u in pairs]
    count = len(vertices)
    if not rays:
        return vertices, rays, pairs, []
    bounded = [(v, u) for v, u in pairs if u < count]
    return vertices, rays, bounded, [(v, u - count) for v, u in pairs if v < count <= u]
