from fractions import Fraction as F

import pytest
from support import rows

import certify
from certify import InputError, Polyhedron


def test_the_instance_with_d_4():
    cube = certify.build(4)
    assert cube.facets == [
        *[(0, 2, 3, 0, 0), (2, 0, 9, 0, 0), (2, -2, 3, 0, 0), (0, 0, -1, 0, 0)],
        *[(0, 4, 0, 40, 75), (56, -12, 0, 0, 225), (40, 4, 0, -40, 75), (0, -4, 0, 0, -25)],
    ]
    assert cube.vertices[1] == (F(1, 3), F(-2, 9), F(1, 15), F(-4, 75))
    assert cube.vertices[4] == (1, 0, F(4, 15), F(-44, 225))
    last = certify.vertex(15, 4)
    assert (last.point, last.value, last.improving_edge) == ((0, 0, 1, 0), F(1, 10), None)


@pytest.mark.parametrize(("n", "d"), [(4, 1), (20, 5), (24, 4)])
def test_single_vertices_are_those_of_the_list(n, d):
    listed = certify.build(d, n).vertices
    for t, point in enumerate(listed[:-1]):
        found = certify.vertex(t, d, n)
        assert found.point == point
        assert found.improving_edge.direction == tuple(
            b - a for a, b in zip(point, listed[t + 1], strict=True)
        )
        assert found.improving_edge.slope == F(1, 2 * (len(listed) - 1) ** 2)


def test_a_vertex_of_a_huge_cube_satisfies_its_rows():
    t, facets = 3**150, certify.build(301, succinct=True).facets
    found = certify.vertex(t, 301)
    slacks = [b + sum(x * y for x, y in zip(a, found.point, strict=True) if x) for b, *a in facets]
    assert min(slacks) == 0
    assert [i for i, slack in enumerate(slacks) if not slack] == found.tight
    assert found.point[-2] == F(t, 2**301 - 1)


def test_the_general_product_gives_the_papers():
    def polygon(grid, *numbers):
        return Polyhedron.from_points([(F(t, grid), F(t, grid) ** 2 - F(t, grid)) for t in numbers])

    parts = polygon(3, 0, 1, 2, 3), "x1", polygon(15, 0, 7, 8, 15), polygon(15, 3, 4, 11, 12)
    expected = sorted(certify.build(4).vertices)
    assert sorted(certify.deformed_product(*parts, form="points").points) == expected
    assert rows(certify.deformed_product(*parts).inequalities).vertices == expected


@pytest.mark.parametrize(
    ("d", "n", "rule"),
    [
        (0, None, "at least 1"),
        (-2, None, "at least 1"),
        (4, 18, "multiple of d"),
        (4, 20, "even and at least 4"),
        (4, 8, "even and at least 4"),
        (2, 4096, "past the limit of 1024"),
        (10**6, None, "past the limit of 20000"),
        (4.0, None, "integers"),
        (40, None, r"2\^40 vertices.*about 1.12 PB"),
    ],
)
def test_a_wrong_instance_gets_the_rule_that_it_breaks(d, n, rule):
    with pytest.raises(InputError, match=rule):
        certify.build(d, n)


@pytest.mark.parametrize("t", [-1, 16, 1.0])
def test_a_vertex_off_the_path(t):
    with pytest.raises(InputError, match="from 0 to"):
        certify.vertex(t, 4)
