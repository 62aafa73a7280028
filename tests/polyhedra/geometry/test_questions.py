"""The paper's questions, asked of other polytopes."""

from random import Random

import pytest
from support import PYRAMID, SQUARE, cube, points, rows

import certify

PAPER = certify.build(4).facets


def test_the_papers_cube_by_the_general_route():
    facts = rows(PAPER, objective="x3^2 - 9/10*x3 - x4 - x2/25", shadow=("x3", "x4 + x2/25")).facts
    assert (facts.convex, facts.unique_improving_edge, facts.path_length) == (True, True, 15)
    assert facts.shortest_path == facts.longest_path
    assert facts.shadow_vertices == len(facts.preserved) == 16


@pytest.mark.parametrize(("c", "unique"), [("7/30", False), ("5/30", True)])
def test_shortcuts_are_a_fact_and_no_failure(c, unique):
    facts = rows(PAPER, objective=f"x3^2 - (1 - {c})*x3 - x4 - x2/25").facts
    assert facts.unique_improving_edge == unique
    assert (facts.path_length is None) != unique


def test_a_critical_vertex_need_not_be_a_local_maximum():
    facts = rows([[0, 1], [1, -1]], objective="x1^2").facts
    assert (facts.critical_vertices, facts.local_maxima) == ([0, 1], [1])
    assert rows(SQUARE, objective="x1*x2").facts.local_maxima == [3]
    assert rows(SQUARE, objective="x1").facts.local_maxima == [2, 3]


def test_improving_edges_can_form_a_cycle():
    facts = rows([[0, 1], [1, -1]], objective="x1 - x1^2").facts
    assert (facts.convex, facts.shortest_path, facts.longest_path) == (False, None, None)


def test_shortest_and_longest_from_a_start():
    triangle = [[0, 0], [1, 2], [3, 0]]
    facts = points(triangle, objective="x1").facts
    assert (facts.shortest_path, facts.longest_path) == ([0, 2], [0, 1, 2])
    assert points(triangle, objective="x1", start=[1, "2"]).facts.longest_path == [1, 2]
    for start, cause in ((3, "numbered from 0 to 2"), ([1, 1], "not a vertex")):
        with pytest.raises(certify.InputError, match=cause):
            points(triangle, objective="x1", start=start)


@pytest.mark.parametrize("seed", range(30))
def test_convexity_has_a_witness(seed):
    random = Random(seed)
    forms = ["+".join(f"{random.randint(-1, 1)}*x{j}" for j in (1, 2, 3)) for _ in range(3)]
    squares = " + ".join(f"({form})^2" for form in forms[: seed % 4]) or "x1"
    assert rows(cube(3), objective=squares).facts.convex
    certificate = rows(cube(3), objective=f"{squares} + 100*x1*x{2 + seed % 2}")
    assert not certificate.facts.convex
    assert any(certificate.convexity_witness)


@pytest.mark.parametrize(
    ("shadow", "corners", "preserved"),
    [(("x1", "x2"), 4, 4), (("x1", "x3"), 3, 5), (("x1", "2*x1"), 2, 4), (("1", "0"), 1, 5)],
)
def test_shadows(shadow, corners, preserved):
    facts = rows(PYRAMID, shadow=shadow).facts
    assert (facts.shadow_vertices, len(facts.preserved)) == (corners, preserved)


def test_an_improving_ray_or_line_makes_no_vertex_critical():
    strip = rows(SQUARE[:3], objective="x1 + x2").facts
    assert (strip.critical_vertices, strip.shortest_path, strip.longest_path) == ([], None, None)
    assert rows(SQUARE[:3], objective="x1 - x2").facts.path_length == 1
    assert rows(SQUARE[:1], objective="x2 - x1").facts.critical_vertices == []
    band = rows([SQUARE[0], SQUARE[2]], objective="x1*x2").facts
    assert (band.critical_vertices, band.unique_improving_edge) == ([0], False)
    for table in (SQUARE[:1], SQUARE[:2]):
        facts = rows(table, objective="x2^2 - x1").facts
        assert (facts.critical_vertices, facts.local_maxima) == ([0], [])


def test_the_longest_path_ends_at_a_critical_vertex():
    """The way over vertices 1 and 2 is longer, but it leads off along the ray."""
    facts = points(
        [[0, 0], [1, 1], [2, 4], [-1, 1]], [[1, 9]], objective="x1^2 + x2/100", start=0
    ).facts
    assert facts.shortest_path == facts.longest_path == [0, 3]


@pytest.mark.parametrize("seed", range(40))
def test_the_shadow_of_an_unbounded_set_is_that_of_its_generators(seed):
    random = Random(seed)
    corners = [random.choices(range(-3, 4), k=3) for _ in range(7)]
    rays = [random.choices(range(-1, 2), k=3) for _ in range(1 + seed % 3)]
    found = points(corners, rays, shadow=("x1 + 5", "x2"))
    flat = points([x[:2] for x in corners], [r[:2] for r in rays])
    spots = [] if flat.lines else flat.vertices
    assert found.facts.shadow_vertices == len(spots)
    assert found.facts.preserved == [v for v, x in enumerate(found.vertices) if x[:2] in spots]
