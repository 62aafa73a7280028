"""Each field of the certificate of a face is forged in turn."""

import json
from functools import cache

import pytest
from jsonschema import Draft202012Validator
from support import PYRAMID, ROOT, changes, document, edited, facts_of, places, refusal

import certify
from certify import Polyhedron
from certify._polyhedra.certificates.face import certify_face
from certify._polyhedra.model.polynomial import Polynomial
from certify._support.budget import Budget

hull, cut = Polyhedron.from_points, Polyhedron.from_inequalities
CORNERS = [[0, 0], [0, 1], [1, 0], [1, 1]]
# x1 = x2 is hidden in two inequalities, and 0 <= x1 <= x3.
FLAT = cut([[0, 1, -1, 0], [0, -1, 1, 0], [0, 1, 0, 0], [0, -1, 0, 1]])


def of_image(polyhedron):
    x1 = Polynomial.variable(1)
    return certify_face(polyhedron._problem, x1, Budget(), [x1]).document


BUILT = {
    "rows": lambda: document(certify.face(cut(PYRAMID), where="x3 <= 1")),
    "flat": lambda: document(certify.face(FLAT, where="x2 >= 0")),
    "slack": lambda: document(certify.face(cut(PYRAMID), where="x3 <= 2")),
    "empty": lambda: document(certify.face(cut([[-1, 1], [0, -1]]), where="x1 <= 5")),
    "points": lambda: document(certify.face(hull(CORNERS, [[1, 0]]), where="x2 <= 1")),
    "through rows": lambda: document(certify.face(FLAT, through=[[0, 0, 0], [1, 1, 1]])),
    "through points": lambda: document(certify.face(hull(CORNERS), through=[[0, 0], ["1/2", 0]])),
    "image": lambda: of_image(FLAT),
    "image of points": lambda: of_image(hull(CORNERS)),
}
NONE = {"rows": [], "weights": []}


@cache
def sound(name):
    return BUILT[name]()


@pytest.mark.parametrize("name", BUILT)
def test_the_sound_one_fits_the_schema_and_needs_version_4(name):
    schema = json.loads((ROOT / "certify" / "certificate.schema.json").read_text())
    Draft202012Validator(schema).validate(sound(name))
    assert refusal(sound(name)) is None
    assert "no kind of certificate of version 3" in refusal(sound(name) | {"version": 3})


@pytest.mark.parametrize("name", BUILT)
def test_no_change_of_the_witness_changes_a_fact(name):
    """Another point inside may serve as well. All else is refused."""
    doc, facts = sound(name), facts_of(sound(name))
    for path, value in places({"witness": doc["witness"]}):
        forgeries = [edited(doc, path, other) for other in changes(path, value)]
        accepted = [forgery for forgery in forgeries if refusal(forgery) is None]
        assert len(accepted) < len(forgeries)
        assert all(facts_of(forgery) == facts for forgery in accepted), path


@pytest.mark.parametrize("name", BUILT)
def test_each_key_is_needed_and_no_other_is_allowed(name):
    doc = sound(name)
    for key in doc.keys() - {"meta", "onto"}:
        assert refusal({other: doc[other] for other in doc if other != key})
    assert "unknown key" in refusal(doc | {"facet": True})
    assert refusal(doc | {"where": {}, "through": [["0"] * doc["variables"]]})


APEX, BASE = ["0", "0", "1"], ["0", "0", "0"]
FORGERIES = [
    ("rows", ("where", "1"), "1/2", "do not imply the inequality"),
    ("rows", ("where", "x1*x2"), "1", "is not allowed here"),
    ("rows", ("where", "x4"), "1", "is not allowed here"),
    ("rows", ("where", "1"), "2", "violates the upper limit of row 5"),
    ("rows", ("witness", "valid"), NONE, "which has none"),
    ("rows", ("witness", "set", "inside"), BASE, "witness.set.hidden"),
    ("rows", ("witness", "set", "inside"), ["0", "0", "2"], "witness.set.inside[0]: violates"),
    ("rows", ("witness", "set"), {"contradiction": NONE}, "no contradiction"),
    ("rows", ("witness", "face"), {"contradiction": NONE}, "no contradiction"),
    ("rows", ("witness", "face", "inside"), ["0", "0", "1/2"], "witness.face.inside[0]: violates"),
    ("rows", ("input", "rows", 1, "upper"), "2", "do not imply"),
    ("flat", ("witness", "face", "inside"), BASE, "witness.face.hidden"),
    ("slack", ("where", "1"), "1", "no contradiction"),
    ("slack", ("witness", "face"), {"inside": APEX, "hidden": NONE}, "violates"),
    ("empty", ("witness", "valid"), NONE, "unknown key"),
    ("empty", ("input", "rows", 0, "upper"), "0", "no contradiction"),
    ("points", ("where", "1"), "1/2", "violates the inequality"),
    ("points", ("input", "rays", 0), ["0", "1"], "violates the inequality"),
    ("points", ("witness",), {"set": {}}, "unknown key"),
    ("through rows", ("through",), [], "needs a point"),
    ("through rows", ("through", 0), ["0", "0"], "has 2 entries"),
    ("through rows", ("through", 0), ["0", "1", "1"], "through[0]: violates"),
    ("through rows", ("through", 1), ["1", "1", "0"], "through[1]: violates"),
    ("through rows", ("onto",), [{"x1": "1"}], "cannot stand beside"),
    ("through points", ("through", 1), ["2", "0"], "witness.weights[1]"),
    ("through points", ("witness", "faces"), [], "has 0 entries, but needs 3"),
    # The inequality 0 >= 0 would make the face the whole square, and x1 + x2 >= 0 a vertex.
    ("through points", ("witness", "faces", 0, "inside"), BASE, "witness.faces[0].hidden"),
    ("through points", ("witness", "faces", 0, "inside"), ["0", "1", "1"], "violates"),
    ("through points", ("witness", "faces", 2, "inside"), ["0", "1", "1"], "violates"),
    ("through points", ("witness", "faces", 1), {"contradiction": NONE}, "no contradiction"),
    ("image", ("onto", 0), {"x3": "1"}, "is not about the image"),
    ("image of points", ("onto",), [], "the length of onto"),
]


@pytest.mark.parametrize(("name", "path", "value", "cause"), FORGERIES)
def test_a_forgery_is_refused_for_its_own_reason(name, path, value, cause):
    assert cause in refusal(edited(sound(name), path, value))
