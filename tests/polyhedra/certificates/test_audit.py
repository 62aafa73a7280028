import pytest
from support import PYRAMID, SQUARE, points, rows

import certify
from certify import InputError, Polyhedron, Rejected

hull, cut = Polyhedron.from_points, Polyhedron.from_inequalities
BOX, CORNERS = rows(SQUARE), [[0, 0], [0, 1], [1, 0], [1, 1]]


@pytest.mark.parametrize("same", [cut(SQUARE), cut([[0, 5, 0], *SQUARE[::-1]]), hull(CORNERS)])
def test_the_same_input(same):
    assert certify.check(bytes(BOX), input=same).facts.vertices == 4


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (cut(SQUARE[1:]), r"only the certificate has the row \(0, 1, 0\)"),
        (cut([*SQUARE, [1, -1, -1]]), r"only the file has the row \(1, -1, -1\)"),
        (cut([[0, -1, 0], *SQUARE[1:]]), "only the file"),
        (cut(SQUARE[1:], SQUARE[:1]), "only the file has the equation"),
        (hull(CORNERS[1:]), "only the certificate has the point"),
        (hull(CORNERS, [[1, 0]]), "only the file has the ray"),
        (cut(PYRAMID), "2 variables, not 3"),
    ],
)
def test_another_input(other, message):
    with pytest.raises(Rejected, match=message):
        certify.check(bytes(BOX), input=other)


def test_a_list_of_vertices():
    found = BOX.compare(hull([[0, 0], [0, 0], [1, 1], [1, 0], ["1/2", 0], [2, 0]], [[1, 1]]))
    assert found.missing == [((0, 1), "vertex")]
    reasons = [
        "repeated",
        "in the polytope, but no vertex",
        "violates row 2",
        "a ray, but the set is bounded",
    ]
    assert [why for _, why in found.spurious] == reasons


def test_a_list_of_facets():
    found = BOX.compare(
        cut([[0, 3, 0], [0, 1, 0], [0, 0, 1], [1, -1, 0], [2, -1, -1], [1, -1, -1]], [[0, 1, 0]])
    )
    assert found.missing == [((1, 0, -1), "facet")]
    reasons = ["repeated", "valid, but no facet", "cuts off vertex 3", "an equation that fails"]
    assert [why for _, why in found.spurious] == reasons


def test_facets_count_modulo_the_equations():
    segment, ends = points([[0, 0], [1, 1]]), [[0, 3, -2], [2, -1, -1]]
    for listed in (cut(ends, [[0, -2, 2]]), cut([*ends, [0, 1, -1], [0, -1, 1]])):
        assert segment.compare(listed).missing == segment.compare(listed).spurious == []
    for listed in (cut(ends), cut([*ends, [0, 1, -1]])):
        assert [what for _, what in segment.compare(listed).missing] == ["equation"]


def test_rounded_numbers_need_a_tolerance_and_hide_no_loss():
    close = points([[0, 0], ["1/3", 0], ["1/3", "1e-9"], [0, 1]])
    listed = hull([[0, 0], ["0.3333333", 0], [0, 1]])
    assert (len(close.compare(listed).missing), len(close.compare(listed).spurious)) == (2, 1)
    found = close.compare(listed, tolerance="1e-6")
    assert (len(found.missing), found.spurious, found.rounded) == (1, [], 1)


def test_what_cannot_be_compared():
    with pytest.raises(InputError, match="3 variables"):
        BOX.compare(cut(PYRAMID))
    with pytest.raises(InputError, match="empty"):
        rows([[-1, 0, 0]]).compare(cut(SQUARE))


@pytest.mark.parametrize(
    "wrong", [[2000000, 1, 0], [2000009, -1, 0], [2000000, -1, "0.001"], [1, 0, 0]]
)
def test_a_large_constant_hides_no_wrong_facet(wrong):
    table = [[0, 1, 0], [0, 0, 1], [2000000, 0, -1]]
    large = rows([*table, [2000000, -1, 0]])
    assert large.compare(cut([*table, ["2000000.5", -1, 0]]), tolerance="1e-6").rounded == 1
    found = large.compare(cut([*table, wrong]), tolerance="1e-6")
    assert (len(found.missing), len(found.spurious)) == (1, 1)


def test_a_rounded_copy_of_one_equation_is_not_another():
    listed = cut([[0, 0, 0, 1], [1, 0, 0, -1]], [[0, 1, 0, 0], [0, 1, 0, "1e-7"]])
    found = points([[0, 0, 0], [0, 0, 1]]).compare(listed, tolerance="1e-6")
    assert (found.missing, found.rounded) == ([((0, 0, 1, 0), "equation")], 0)
    assert [why for _, why in found.spurious] == ["an equation that fails"]


def test_correct_lists_of_a_point():
    for listed in (
        cut([[1, 0, 0]], [[0, 1, 0], [0, 0, 1]]),
        cut([[0, 1, 0], [0, 0, 1], [0, -1, -1]]),
    ):
        found = points([[0, 0]]).compare(listed)
        assert found.missing == found.spurious == []
