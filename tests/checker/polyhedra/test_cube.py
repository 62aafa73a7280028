"""The fact `cube`, on cubes in disguise and on what is nearly one."""

from itertools import product
from random import Random

import pytest
from support import PYRAMID, cross, cube, facts_of, refusal

import certify
from certify import Polyhedron
from certify._polyhedra.certificates.polytope import certify_polytope
from certify._polyhedra.certificates.questions import Questions
from certify._support.budget import Budget

cut, hull = Polyhedron.from_inequalities, Polyhedron.from_points
TETRAHEDRON = [[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [4, -1, -1, -1]]
WEDGE = [*TETRAHEDRON, [3, -1, 0, 0], [3, 0, -1, 0]]  # two of its vertices are cut off


def asked(polyhedron):
    return certify_polytope(polyhedron._problem, Questions(cube=True), Budget())


def prism(table):
    n = len(table[0]) - 1
    return [[*row, 0] for row in table] + [[0, *[0] * n, 1], [1, *[0] * n, -1]]


CUBES = {
    "point": hull([[1, 2]]),
    "point by rows": cut([[0, 1], [0, -1], [1, 1]]),
    "segment": hull([[0, 0], [1, 1], [2, 2]]),
    "kite": hull([[0, 0], [1, 2], [2, 1], [5, 5]]),
    "repeated and redundant rows": cut([*cube(3), *cube(3), [3, -1, -1, -1]]),
    "flat": cut([*cube(4), [0, 0, 0, 0, -1]]),
    "points": hull([[2, 1, 1], *product((0, 2), repeat=3)]),
    "deformed": certify.family("goldfarb", 5),
}
OTHERS = {
    "wedge": cut(WEDGE),
    "prism over it": cut(prism(WEDGE)),
    "prism over a pyramid": cut(prism(PYRAMID)),
    "octahedron": cut(cross(3)),
    "an edge has shrunk": cut([*cube(3)[:5], [2, -1, -1, -1]]),
    "a vertex has moved": hull([*list(product((0, 9), repeat=3))[:-1], (9, 9, 10)]),
    "four corners, unbounded": cut([[0, 1, 0], [0, 0, 1], [-4, 1, 2], [-4, 2, 1]]),
    "square times a line": cut([[*row, 0] for row in cube(2)]),
    "ray": cut([[0, 1]]),
    "line": cut([[1, 0]]),
}


@pytest.mark.parametrize("name", CUBES | OTHERS)
def test_a_cube_is_told_from_its_likes(name):
    assert asked((CUBES | OTHERS)[name]).facts["cube"] is (name in CUBES)


@pytest.mark.parametrize(("table", "d"), [(WEDGE, 3), (prism(WEDGE), 4)])
def test_the_counts_alone_would_not_do(table, d):
    facts, true = asked(cut(table)).facts, asked(cut(cube(d))).facts
    assert [key for key in facts if facts[key] != true[key]] == ["cube"]


def test_tilted_cubes_against_their_graphs():
    """Of the polytopes with six facets, only the cube has eight vertices and no triangle."""
    draw, seen = Random(1), set()
    for _ in range(60):
        table = [[9, *(9 * a + draw.randint(-5, 5) for a in row[1:])] for row in cube(3)]
        found = asked(cut(table))
        edges = set(found.established.answer.edges)
        triangle = any((u, w) in edges for v, u in edges for x, w in edges if x == v)
        counts = [found.facts[key] for key in ("status", "vertices", "facets")]
        assert found.facts["cube"] is (counts == ["bounded", "8", 6] and not triangle)
        seen.add(found.facts["cube"])
    assert seen == {True, False}


def test_the_question_needs_version_4_and_states_no_answer():
    doc = asked(cut(WEDGE)).document
    assert doc["version"] == 4
    assert "need 4" in refusal(doc | {"version": 2})
    assert "need 4" in refusal(doc | {"version": 3})
    for value in (False, 1, "true", None):
        assert "must be true" in refusal(doc | {"cube": value})
    assert "cube" not in facts_of({key: doc[key] for key in doc if key != "cube"})
