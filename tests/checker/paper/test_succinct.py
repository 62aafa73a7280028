import sys
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product

import pytest
from support import accepted_changes, document, edited, refusal

import certify
from certify.checker.paper import succinct as induction
from certify.checker.paper.instance import Instance
from certify.checker.paper.product import corners

DOC = document(certify.build(4, succinct=True))


@pytest.mark.parametrize(
    ("n", "d"), [(4 * d, d) for d in range(1, 10)] + [(18, 3), (32, 4), (40, 4)]
)
def test_both_kinds_agree(n, d):
    listed, succinct = certify.build(d, n), certify.build(d, n, succinct=True)
    assert succinct.facts.assumes == []
    assert replace(succinct.facts, assumes=()) == listed.facts
    assert succinct.facets == listed.facets


@pytest.mark.parametrize(("n", "d"), [(16, 4), (20, 5), (24, 4)])
def test_any_single_change_is_refused(n, d):
    assert accepted_changes(document(certify.build(d, n, succinct=True))) == []


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("levels", 1, "v", 0), "1", "corner 0 does not run over block 0"),
        (("levels", 1, "w", 2), "23/2", "a corner is off the grid"),
        (("levels", 1, "weight"), "1/24", "leaves the parabola"),
        (("inequalities", 4, "x4"), "76", "row 0 is no edge of V"),
        (("inequalities", 4, "x1"), "5", "row 0 is no edge of W"),
        (("inequalities", 7), {"x1": "4", "x4": "25"}, "row 3 is no edge of V"),
        (("inequalities", 4, "x2"), "1", "a variable of another level"),
        (("inequalities", 3), {"x2": "-2"}, "not the paper's"),
        (("objective", "x3"), "-23/30", "not the only one to improve"),
    ],
)
def test_each_step_of_the_induction_can_fail(path, value, message):
    assert message in refusal(edited(DOC, path, value))


def test_the_induction_does_not_trust_the_checkers_own_projection(monkeypatch):
    """No file gets this far: it takes a slip in the checker's formula for phi'."""
    real = induction.read_projection
    monkeypatch.setattr(induction, "read_projection", lambda Q, doc: real(Q, doc) | {(0, 2): 1})
    assert "levels[0]: the weights do not give phi'" in refusal(DOC)


@pytest.mark.parametrize(("n", "d"), [(8, 2), (12, 3), (24, 4), (50, 5)])
def test_a_third_corner_tells_the_side_of_all_others(n, d):
    """The induction's conclusion in full: each corner over each s, against each row."""
    for level in Instance({"n": n, "d": d}).levels:
        G, v, w = level.G, level.v(), level.w()
        for k, s in product(range(level.N), range(level.M)):
            r = Fraction(s, max(level.M - 1, 1))
            a, b = Fraction(v[k], G), Fraction(w[k], G)
            x, y = (1 - r) * a + r * b, (1 - r) * (a * a - a) + r * (b * b - b)
            slacks = [row.b + row.tilt * r + row.ax * x + row.ay * y for row in level.rows()]
            assert min(slacks) == 0
            assert {i for i, slack in enumerate(slacks) if not slack} == {k, (k - 1) % level.N}
            assert y + level.weight * (r * r - r) == x * x - x


@pytest.mark.parametrize(("n", "d"), [(4, 1), (8, 2), (20, 5), (36, 6), (30, 5)])
def test_consecutive_corners_are_neighbours(n, d):
    Q = Instance({"n": n, "d": d})
    words = [word for word, _ in corners(Q, range(Q.M), 1).values()]
    assert len(set(words)) == Q.M and {word.count("1") for word in words} == {d}
    for here, there in pairwise(words):
        assert (int(here, 2) & int(there, 2)).bit_count() == d - 1


def test_dimension_1000():
    assert certify.build(1000, succinct=True).facts.path_length == 2**1000 - 1


def test_numbers_past_the_limit_of_python():
    """With the limit at its lowest, d = 2200 passes it as d = 15000 passes the default of 4300."""
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        certificate = certify.build(2200, succinct=True)
        assert certificate.facts.path_length == 2**2200 - 1
        assert certify.vertex(2**2200 - 2, 2200).improving_edge.to == 2**2200 - 1
        assert sys.get_int_max_str_digits() == 640
    finally:
        sys.set_int_max_str_digits(before)
