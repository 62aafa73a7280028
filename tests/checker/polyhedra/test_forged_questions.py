"""For each rule about an objective, an optimum or a diameter, a certificate that breaks just it."""

import pytest
from support import SQUARE, document, edited, facts_of, points, refusal, rows

from certify.checker.polyhedra import peaks

QUADRANT, OPTIMUM = SQUARE[:2], ("objective", "optimum")
LINEAR = document(rows(SQUARE, objective="x1 + 2*x2", diameter=True))
CONCAVE = document(rows(SQUARE, objective="-(x1 - 1/2)^2 + x2"))
FLAT = document(rows(QUADRANT, [[1, -1, -1]], objective="x1 + 2*x2", minimize=True))
HULL = document(points([[0, 0], [2, 0], [0, 2]], objective="-(x1 - 2)^2 - (x2 - 2)^2"))
RAY = document(rows(QUADRANT, objective="x1 - x2^2 + x2"))
BOWL = document(rows([[1, 1], [2, -1]], objective="x1^2"))
SLOPE = document(rows([[0, 1, 0]], [[0, 0, 1]], objective="x1 + x2"))


def witness(doc, **changes):
    return edited(doc, OPTIMUM, doc["objective"]["optimum"] | changes)


def without_witness(doc):
    return doc | {"objective": {k: v for k, v in doc["objective"].items() if k != "optimum"}}


def swapped(doc, old, new):
    return doc | {"objective": {new if k == old else k: v for k, v in doc["objective"].items()}}


STATIONARY = {"method": "multipliers", "point": ["0"], "squares": [], "rows": [], "weights": []}
NEGATIVE = [{"weight": "-1", "form": {"x1": "1"}}]
FORGED = [
    ("point: is not in the set", witness(LINEAR, point=["2", "1"])),
    ("point: is not in the set", witness(FLAT, point=["0", "0"])),
    ("point: is not in the set", witness(HULL, point=["2", "2"], rows=[], weights=[])),
    ("row 2 is not tight", witness(LINEAR, point=["0", "1"])),
    ("row 3 is not tight", witness(LINEAR, point=["1", "0"])),
    ("row 0 is not positive", witness(LINEAR, point=["0", "0"], rows=[0, 1], weights=["-1", "-2"])),
    ("row 1 is not positive", witness(LINEAR, point=["1", "0"], rows=[2, 1], weights=["1", "-2"])),
    ("row 0 is not positive", witness(LINEAR, rows=[2, 3, 0], weights=["1", "2", "0"])),
    ("do not cancel", witness(LINEAR, weights=["1", "1"])),
    ("do not cancel", witness(LINEAR, rows=[], weights=[])),
    ("do not cancel", witness(CONCAVE, point=["0", "1"])),
    ("do not cancel", witness(HULL, point=["2", "0"])),
    ("do not cancel", swapped(LINEAR, "maximize", "minimize")),
    ("has 1 entries, but needs 2", witness(LINEAR, weights=["1"])),
    ("a number stands twice", witness(LINEAR, rows=[2, 3, 3], weights=["1", "1", "1"])),
    ("no integer from 0 to 3", witness(LINEAR, rows=[2, -1])),
    ("not minus the quadratic part", edited(BOWL, OPTIMUM, STATIONARY)),
    ("a weight is not positive", edited(BOWL, OPTIMUM, STATIONARY | {"squares": NEGATIVE})),
    ("point: is not in the set", witness(RAY, point=["-1", "0"])),
    ("ray: leaves the set", witness(RAY, ray=["1", "-1"])),
    ("ray: leaves the set", witness(SLOPE, ray=["1", "1"])),
    ("ray: leaves the set", edited(BOWL, OPTIMUM, {"method": "ray", "point": ["0"], "ray": ["1"]})),
    ("bounded along it", witness(RAY, point=["0", "0"], ray=["0", "1"])),  # rises only at first
    ("bounded along it", witness(RAY, ray=["0", "0"])),
    ("bounded along it", swapped(SLOPE, "maximize", "minimize")),
    ("the method must be", witness(LINEAR, method="vertices")),
    ("the method must be", edited(LINEAR, OPTIMUM, None)),
    ("unknown key 'value'", witness(LINEAR, value="4")),
    ("either 'maximize' or 'minimize'", edited(LINEAR, ("objective", "minimize"), {"x1": "1"})),
    ("not the quadratic part", swapped(BOWL, "maximize", "minimize")),
    ("does not curve downward", edited(CONCAVE, ("objective", "concave_direction"), ["0", "1"])),
    ("must be true", LINEAR | {"diameter": 1}),
    ("must be true", LINEAR | {"diameter": False}),
]


@pytest.mark.parametrize("doc", [LINEAR, CONCAVE, FLAT, HULL, RAY, BOWL, SLOPE], ids=range(7))
def test_the_originals_pass(doc):
    assert facts_of(doc)["optimum"]["status"] in ("attained", "unbounded")


@pytest.mark.parametrize(("message", "doc"), FORGED, ids=range(len(FORGED)))
def test_a_forgery_is_refused(message, doc):
    assert message in refusal(doc)


@pytest.mark.parametrize(
    ("table", "objective"),
    [
        (QUADRANT, "x2"),  # along the last ray
        (QUADRANT, "x1^2 - 5*x1"),  # it falls at first
        (QUADRANT[:1], "x2"),  # along a line, one way
        (QUADRANT[:1], "-x2"),
        (QUADRANT, "3*x1*x2 - x1^2 - x2^2"),  # only between the rays
        (SQUARE[:3], "x1*x2"),  # only from the second vertex
    ],
)
def test_a_ray_that_is_left_out_makes_no_vertex_optimal(table, objective):
    doc = document(rows(table, objective=objective))
    assert facts_of(doc)["optimum"]["status"] == "unbounded"
    assert facts_of(without_witness(doc))["optimum"]["status"] == "unknown"


@pytest.mark.parametrize("doc", [LINEAR, CONCAVE, FLAT, HULL], ids=range(4))
def test_the_list_gives_what_the_multipliers_give(doc):
    stated, by_list = facts_of(doc)["optimum"], facts_of(without_witness(doc))["optimum"]
    assert stated["by"] == "multipliers" != by_list["by"]
    assert (stated["value"], stated["point"]) == (by_list["value"], by_list["point"])


@pytest.mark.parametrize("table", [SQUARE, [[0, 1, 0], [1, -1, 0], [0, 0, 1]]])
def test_too_much_work_is_unknown_and_not_the_best_so_far(table, monkeypatch):
    doc = document(rows(table, objective="x1^2 + x2 - x2^2"))
    assert facts_of(doc)["optimum"]["value"] == "5/4"
    monkeypatch.setattr(peaks, "MAX_WORK", 1)
    optimum = facts_of(doc)["optimum"]
    assert (optimum["status"], optimum["value"], optimum["point"]) == ("unknown", None, None)
    assert optimum["best_vertex"]["value"] == "1"


def test_too_much_work_shows_no_bound(monkeypatch):
    doc = without_witness(document(rows(QUADRANT, objective="x1^2")))
    monkeypatch.setattr(peaks, "MAX_WORK", 0)
    assert facts_of(doc)["optimum"]["status"] == "unknown"
