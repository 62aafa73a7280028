"""`face` against brute force, and on sets that are too large to list."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest
from face_lattice import Lattice, dimension, random_set, slack
from support import PYRAMID, SQUARE, cube

import certify
from certify import InputError, Polyhedron, Rejected, Undecided
from certify._polyhedra.certificates.face import certify_face
from certify._polyhedra.formats.numbers import exact_vector
from certify._polyhedra.model.polynomial import Polynomial
from certify._support.budget import Budget

SEEDS = range(120)


def some_rows(lattice, n, draw):
    """Facets, sums of two, looser ones, and any others."""
    rows = [[draw.randint(-2, 2) for _ in range(n + 1)], [0] * (n + 1)]
    if lattice.rows:
        one, other = draw.choices(lattice.rows, k=2)
        rows += [one, [a + b for a, b in zip(one, other, strict=True)], [one[0] + 1, *one[1:]]]
    return rows


def test_inequalities_against_brute_force():
    seen = set()
    for seed in SEEDS:
        lattice = Lattice(polyhedron := random_set(seed))
        for row in some_rows(lattice, len(polyhedron.names), Random(seed)):
            if any(slack(row, y) < 0 for y in lattice.generators):
                with pytest.raises(Rejected, match="is not valid") as caught:
                    certify.face(polyhedron, where=row)
                assert slack(row, (1, *caught.value.point)) < 0
                assert caught.value.point in polyhedron
                seen.add("not valid")
                continue
            facts, face = certify.face(polyhedron, where=row).facts, lattice.tight(row)
            assert facts.dimension == dimension(lattice.generators), seed
            assert facts.face_dimension == dimension(face), seed
            assert facts.facet == (face in map(lattice.tight, lattice.rows)), seed
            seen |= {(facts.dimension, facts.face_dimension)}
    assert seen >= {"not valid", *((d, k) for d in range(-1, 4) for k in range(-1, d + 1))}


def test_least_faces_against_brute_force():
    seen = set()
    for seed in SEEDS:
        lattice, draw = Lattice(polyhedron := random_set(seed)), Random(seed)
        corners = [y for y in lattice.generators if y[0]]
        for count in (1, 2, 3) if corners else ():
            points = []
            for _ in range(count):
                parts = [draw.choice(corners), *draw.choices(lattice.generators, k=seed % 3 // 2)]
                w, *x = map(sum, zip(*parts, strict=True))
                points.append([Fraction(a) / w for a in x])
            facts = certify.face(polyhedron, through=points).facts
            assert facts.dimension == dimension(lattice.generators), seed
            assert facts.face_dimension == dimension(lattice.least_face(points)), seed
            if count == 2:
                alone = [dimension(lattice.least_face([x])) for x in points]
                assert facts.point_dimensions == alone
                assert facts.adjacent == (alone == [0, 0] and facts.face_dimension == 1)
            seen.add(facts.adjacent)
    assert seen == {True, False, None}


def test_faces_of_an_image_against_its_lists():
    for seed in SEEDS[:50]:
        polyhedron = random_set(seed)
        n = len(polyhedron.names)
        lattice = Lattice(certify.project(polyhedron, polyhedron.names[:2]))
        onto = [Polynomial.variable(j + 1) for j in range(min(n, 2))]
        for row in some_rows(lattice, len(onto), Random(seed))[1:]:
            f = Polynomial.affine(exact_vector(row, "row"))
            facts = certify_face(polyhedron._problem, f, Budget(), onto).facts
            assert facts["dimension"] == dimension(lattice.generators), seed
            assert facts["face_dimension"] == dimension(lattice.tight(row)), seed


def test_the_cut_polytope_on_eight_nodes():
    pairs = list(combinations(range(8), 2))
    cuts = [[int(s[i] != s[j]) for i, j in pairs] for s in product([0], *[[0, 1]] * 7)]
    polytope = Polyhedron.from_points(cuts)
    for b, is_facet in ([1, 1, 1, 1, -1, -1, -1, 0], True), ([1, 1, -1, -1, 0, 0, 0, 0], False):
        hypermetric = [0, *(-b[i] * b[j] for i, j in pairs)]
        facts = certify.face(polytope, where=hypermetric).facts
        assert (facts.dimension, facts.facet) == (28, is_facet)
    assert certify.face(polytope, through=[cuts[5], cuts[77]]).facts.adjacent


def test_a_cube_of_dimension_100():
    box = Polyhedron.from_inequalities(cube(100))
    facts = certify.face(box, where="x1 + x2 + x3 <= 3").facts
    assert (facts.dimension, facts.face_dimension, facts.facet) == (100, 97, False)
    assert certify.face(box, through=[[1] * 100, [1] * 60 + [0] * 40]).facts.face_dimension == 40
    with pytest.raises(Undecided, match="budget of 20 steps"):
        certify.face(box, where="x1 <= 1", budget=20)


def test_what_lies_on_the_face():
    pyramid = Polyhedron.from_inequalities(PYRAMID)
    assert certify.face(pyramid, where="x3 <= 1").facts.tight == [1, 2, 3, 4]
    strip = Polyhedron.from_points([[0, 0], [0, 1], [2, 1]], [[1, 0]])
    facts = certify.face(strip, where="x2 <= 1").facts
    assert (facts.points_on_face, facts.rays_on_face) == ([1, 2], [0])
    facts = certify.face(strip, where="x2 <= 2").facts
    assert (facts.face_dimension, facts.points_on_face, facts.rays_on_face) == (-1, [], [])


@pytest.mark.parametrize(
    "polyhedron",
    [
        Polyhedron.from_inequalities(SQUARE),
        Polyhedron.from_points([[0, 0], [1, 1]]),
        Polyhedron.from_inequalities([[-1, 0, 0]]),
    ],
)
def test_a_point_outside_is_rejected_even_if_the_midpoint_is_inside(polyhedron):
    with pytest.raises(Rejected, match="is not in the set") as caught:
        certify.face(polyhedron, through=[[0, 0], [2, 2]])
    assert caught.value.point not in polyhedron


@pytest.mark.parametrize(
    "text", ["x1 <= 1", "top: 1 >= x1", "2 x1 \N{LESS-THAN OR EQUAL TO} 2", r"x1 \le 1", "rows[2]"]
)
def test_ways_to_write_an_inequality(text):
    assert certify.face(Polyhedron.from_inequalities(SQUARE), where=text).facts.tight == [2]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ({}, "either"),
        ({"where": "x1 <= 1", "through": [[0, 0]]}, "either"),
        ({"where": "x1 < 1"}, "no single inequality"),
        ({"where": "x1 = 1"}, "no single inequality"),
        ({"where": "0 <= x1 <= 1"}, "no single inequality"),
        ({"where": "x1 * x2 <= 1"}, "where"),
        ({"where": "y <= 1"}, "'y'"),
        ({"where": "x1 <="}, "where"),
        ({"where": [1, 1]}, "needs 3 numbers"),
        ({"where": 5}, "where"),
        ({"through": []}, "at least one point"),
        ({"through": [0, 1]}, "point 1"),
        ({"through": "0,1"}, "through"),
        ({"through": [[0, 0], [1]]}, "point 2 has 1 coordinate,"),
        ({"through": [[0.1, 0]]}, "float"),
    ],
)
def test_a_question_that_makes_no_sense(question, cause):
    with pytest.raises(InputError, match=cause):
        certify.face(Polyhedron.from_inequalities(SQUARE), **question)
