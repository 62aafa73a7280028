import json
import re
from html import unescape

import pytest
from support import PYRAMID, SQUARE, cube, points, rows

import certify
from certify import Polyhedron
from certify._api import notebook as views

BOX = Polyhedron.from_inequalities(cube(4))
HALF = Polyhedron.from_matrix([[1, 1, 1, 1], [2, 2, 2, 2]], [1, 5])
EMPTY = Polyhedron.from_matrix([[1, 1]], [-1], bounds=(0, None))


def text(shown):
    return unescape(re.sub(r"(<[^>]*>)+", "|", shown._repr_html_()))


CASES = {
    "|2 x1 + 2 x2 + 2 x3 + 2 x4 <= 5|[A[1]]|": lambda: HALF,
    "|x1 = 2|[equations[0]]|": lambda: Polyhedron.from_inequalities([[0, 1]], [[2, -1]]),
    "|it has 8 inequalities in 4 variables (x1, x2, x3, x4)|": lambda: BOX,
    "|point (1/2)|": lambda: Polyhedron.from_points([[0], ["1/2"]]),
    "There is no picture: a picture needs a point, but the set is empty": lambda: EMPTY,
    "verified: the set is empty|": lambda: certify.polytope(EMPTY),
    "|#7: (0, 1, 1, 1)|... and 8 more|": lambda: certify.polytope(BOX),
    "|x1 + x2 + x3 + x4 <= 1|[A[0]]|dual value 1|": lambda: certify.solve(HALF, objective=[1] * 4),
    "s = x1 + x2|": lambda: certify.project(BOX, ["s = x1 + x2"]),
    "not confirmed": lambda: certify.walk(BOX, objective="x1", rule=lambda moves: moves[0]),
    "|... and 7 more|": lambda: certify.walk(certify.build(4)),
    "takes 15 iterations": lambda: certify.walk(certify.build(4), moves=False),
}


@pytest.mark.parametrize("expected", CASES)
def test_what_a_table_says(expected):
    assert expected in text(CASES[expected]())


def test_what_is_only_given_is_not_called_verified():
    assert "erified" not in text(BOX)


def test_the_picture_is_there_if_there_is_one():
    for shown in (Polyhedron.from_inequalities(SQUARE), rows(PYRAMID), certify.build(4)):
        assert '<img src="data:image/png' in shown._repr_html_()
    assert "<img" not in BOX._repr_html_() + certify.polytope(BOX)._repr_html_()


def test_a_large_object_is_not_drawn_and_stays_short(monkeypatch):
    monkeypatch.setattr(views, "MAX_SIZE", 10)
    curve = [[t, t * t] for t in range(200)]
    walk = certify.walk(certify.build(8))
    for shown in (Polyhedron.from_points(curve), points(curve), certify.build(8), walk):
        assert views.TOO_LARGE in text(shown)
        assert len(text(shown) + repr(shown)) < 3000


def test_long_numbers_make_a_set_large():
    assert views.TOO_LARGE in text(Polyhedron.from_points([[t, 7**4000 + t] for t in range(99)]))


def test_lists_are_sought_within_a_budget(monkeypatch):
    monkeypatch.setattr(views, "QUICK_BUDGET", 1)
    assert views.TOO_LARGE in text(Polyhedron.from_points([[t, t**2, t**3] for t in range(50)]))


def test_a_users_text_stays_text():
    names = ["<script>alert(1)</script>", "$a$&amp;", "c", "d"]
    document = json.loads(bytes(certify.polytope(BOX, objective="x1 + x2"))) | {"names": names}
    certificate = certify.check(json.dumps(document).encode())
    for shown in (certificate, certify.solve(certificate), certify.walk(certificate)):
        assert "<script" not in shown._repr_html_()
        assert "mathjax_ignore" in shown._repr_html_()
        assert '"<script>alert(1)</script>", "$a$&amp;"' in text(shown)
