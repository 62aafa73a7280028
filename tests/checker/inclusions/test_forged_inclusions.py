"""Each part of a projection, a minimal description and a containment is forged in turn."""

import json
from fractions import Fraction
from functools import cache

import pytest
from jsonschema import Draft202012Validator
from support import (
    AS_IF_MANY,
    AS_IF_SPARSE,
    ROOT,
    SQUARE,
    document,
    edited,
    facts_of,
    lower_thresholds,
    places,
    points,
    refusal,
    rows,
)

import certify
from certify import Polyhedron

hull, cut = Polyhedron.from_points, Polyhedron.from_inequalities
SCHEMA = json.loads((ROOT / "certify" / "certificate.schema.json").read_text())
CORNERS = [[0, 0], [0, 1], [1, 0], [1, 1]]
TRIANGLE = [[0, 1, 0], [0, 0, 1], [1, -1, -1]]
# 0 <= x1 <= 1, x2 >= 0 and x3 = x1 + x2. Its image under (x1 + 1, x3, 2) is flat and has a ray.
WEDGE = cut([[0, 1, 0, 0], [1, -1, 0, 0], [0, 0, 1, 0]], [[0, 1, 1, -1]])
NOTHING = cut([[-1, 1, 0], [0, -1, 0], [5, 0, 1]])
# x1 <= x2 <= x3, each at least 0; then x4 = x1, once more, and x3 <= 1.
CHAIN = cut(
    [
        [0, -1, 1, 0, 0],
        [0, 0, -1, 1, 0],
        [0, 1, 0, 0, 0],
        [0, 0, 1, 0, 0],
        [0, 0, 0, 1, 0],
        [1, 0, 0, -1, 0],
    ],
    [[0, 1, 0, 0, -1], [0, 2, 0, 0, -2]],
)
RAISED = cut([[*row, 0] for row in [*SQUARE, [3, -1, -1]]], [[0, 0, 0, 1], [0, 0, 0, 2]])


def built_with(thresholds, command, *sets):
    def build():
        with pytest.MonkeyPatch.context() as patch:
            lower_thresholds(patch, thresholds)
            return command(*sets)

    return build


BUILT = {
    "steps": built_with(AS_IF_SPARSE, certify.minimal, CHAIN),
    "listed rows": built_with(AS_IF_MANY, certify.minimal, RAISED),
    "listed points": built_with(AS_IF_MANY, certify.minimal, hull([*CORNERS, ["1/2", 0]])),
    "points in lists": built_with(AS_IF_MANY, certify.contains, cut(SQUARE), hull([[0, "1/2"]])),
    "image": lambda: certify.project(WEDGE, ["x1 + 1", "x3", "2"]),
    "image of points": lambda: certify.project(hull([*CORNERS, [2, 1]]), ["x1 - 2 x2"]),
    "empty image": lambda: certify.project(NOTHING, ["x2"]),
    "rows": lambda: certify.minimal(cut([*SQUARE, [3, -1, -1]])),
    "flat": lambda: certify.minimal(
        cut([[0, 1, 0, 0], [0, -1, 0, 0], [1, 0, 1, 0], [2, 0, 1, 1]], [[0, 0, 0, 1], [0, 0, 0, 2]])
    ),
    "points": lambda: certify.minimal(hull([*CORNERS, ["1/2", "1/2"]], [[1, 0], [2, 0]])),
    "conflict": lambda: certify.minimal(NOTHING),
    "rows in rows": lambda: certify.contains(cut(SQUARE), cut(TRIANGLE)),
    "rows in equation": lambda: certify.contains(cut([], [[0, 1]]), cut([[0, 1], [0, -1]])),
    "points in rows": lambda: certify.contains(cut(SQUARE[:3]), hull(CORNERS, [[0, 1]])),
    "points in points": lambda: certify.contains(hull(CORNERS), hull([["1/2", 0], [1, "1/3"]])),
    "rows in points": lambda: certify.contains(hull(CORNERS), cut(TRIANGLE)),
    "empty in rows": lambda: certify.contains(cut(SQUARE), NOTHING),
}
NONE = {"rows": [], "weights": []}


@cache
def sound(name):
    return document(BUILT[name]())


def at(doc, path):
    for key in path:
        doc = doc[key]
    return doc


def forged(name, path, value):
    doc = sound(name)
    return edited(doc, path, value(at(doc, path)) if callable(value) else value)


def row(terms, lower, upper):
    return {"name": "r", "terms": terms, "lower": lower, "upper": upper}


def one_more(*entry):
    return lambda listed: [*listed, row(*entry)]


def image_by(given, rays=()):
    return document(points(given, rays))


FORGERIES = [
    # The image is too small, too large, of another map, or of another set.
    ("image", ["input", "rows", 1], row({"x1": "1"}, None, "2"), "do not imply"),
    ("image", ["input", "rows"], one_more({"x1": "2"}, None, "1"), r"preimages\[1\]: violates"),
    ("image", ["input", "rows"], one_more({"x2": "1"}, None, "99"), r"preimages\[2\]: violates"),
    ("image", ["input", "bounds", 1], [None, "99"], "violates the upper limit of x2"),
    ("image", ["input", "bounds", 0], ["0", "0"], "violates x1"),
    ("image", ["onto", 0, "1"], "2", "do not imply"),
    ("image", ["onto", 2, "1"], "3", "do not imply"),
    ("image", ["onto", 2], {"x1*x1": "1"}, "not allowed"),
    ("image", ["onto"], lambda onto: onto[:2], "needs 2 variables"),
    ("image", ["onto"], [], "length of onto"),
    ("image", ["witness", "preimages", 1], ["0", "0", "0"], "has another image"),
    ("image", ["witness", "preimages", 2], ["0", "2", "1"], r"preimages\[2\]: violates row 3"),
    ("image", ["witness", "preimages"], lambda x: x[:-1], "needs 3"),
    ("image", ["witness", "multipliers"], lambda x: x[:-1], "needs 5"),
    ("image", ["image", "found", "rows"], lambda x: x[:-1], "image: "),
    ("image", ["image", "kind"], "program", "expected a certificate of the kind"),
    ("image", ["image", "format"], "other", "expected a certificate of the kind"),
    ("image", ["image", "version"], 2.0, "expected a certificate of the kind"),
    ("image of points", ["image"], lambda _: image_by([[-2], [0]]), "violates"),
    ("image of points", ["image"], lambda _: image_by([[-2], [2]]), "weights"),
    ("image of points", ["input", "rays"], [["1", "0"]], "violates"),
    ("image of points", ["image"], lambda _: sound("empty image")["image"], "witness"),
    ("empty image", ["input", "rows"], lambda x: [x[2], *x[1:]], "contradiction"),
    ("empty image", ["witness", "contradiction"], NONE, "no contradiction"),
    ("empty image", ["onto"], lambda onto: onto * 2, "needs 2 variables"),
    ("empty image", ["image", "input", "points"], [["0"]], "image: the input is not empty"),
    # A needed entry is dropped, a redundant one is kept, or an equation is hidden or made up.
    ("rows", ["input", "rows", 4], row({"x1": "-1", "x2": "-1"}, "-1", None), "do not imply"),
    ("rows", ["witness", "multipliers", 0], {"rows": [4], "weights": ["1"]}, "which has none"),
    ("rows", ["witness", "points", 2], ["1/2", "1/2"], "does not violate"),
    ("rows", ["witness", "points", 2], ["2", "2"], "also violates"),
    ("rows", ["witness", "points", 3], ["-1", "2"], "also violates"),
    ("rows", ["witness", "kept"], [0, 1, 2, 3, 4], "needs 5"),
    ("rows", ["witness", "kept"], [0, 1, 2, 2], "must increase"),
    ("rows", ["witness", "kept"], [0, 1, 2, -1], "no integer from"),
    ("rows", ["witness", "inside"], ["0", "1/2"], "hidden"),
    ("rows", ["witness", "inside"], ["2", "1/2"], "inside.*violates"),
    ("flat", ["witness", "inside"], ["0", "-1", "0"], "hidden"),
    ("flat", ["witness", "inside"], ["0", "0", "1"], "inside.*violates row 4"),
    ("flat", ["witness", "multipliers", 2], NONE, "which has none"),
    ("flat", ["witness", "multipliers"], lambda x: x[:-1], "needs 3"),
    ("flat", ["witness", "points", 2], ["0", "-2", "1"], "also violates row 4"),
    ("flat", ["witness", "points", 3], ["0", "0", "0"], "does not violate row 4"),
    ("points", ["input", "points", 4], ["1/2", "2"], "which has none"),
    ("points", ["input", "rays", 1], ["-2", "0"], "which has none"),
    ("points", ["input", "points"], [], "no point"),
    ("points", ["witness", "points", 0], ["1", "0", "0"], "does not violate"),
    ("points", ["witness", "points", 0], ["-1", "0", "0"], "also violates"),
    ("conflict", ["witness", "contradiction"], NONE, "no contradiction"),
    ("conflict", ["witness", "points", 0], ["1", "0"], "does not violate"),
    ("steps", ["version"], 3, "'points' is missing"),
    ("steps", ["witness", "steps", 0], {}, r"steps\[0\]: does not violate"),
    ("steps", ["witness", "steps", 3], {"x3": "1/1000"}, "does not violate .* row 5"),
    ("steps", ["witness", "steps", 0], {"x2": "9"}, "does not violate"),
    ("steps", ["witness", "steps", 0], {"x1": "9"}, "also violates row 6"),
    ("steps", ["witness", "steps", 3], {"x2": "9", "x3": "2"}, "also violates .* row 1"),
    ("steps", ["witness", "steps", 4], {"x5": "1"}, "not allowed"),
    ("steps", ["witness", "steps"], lambda x: x[:-1], "needs 5"),
    ("steps", ["input", "rows", 5], row({"x3": "-1"}, "1", None), "violates .* row 5"),
    ("steps", ["witness", "order"], lambda x: x[:-1], "just the dropped"),
    ("steps", ["witness", "order"], lambda x: [*x, 0], "just the dropped"),
    ("steps", ["witness", "order"], lambda x: [*x, x[0]], "stands twice"),
    ("steps", ["witness", "multipliers"], lambda x: [*x, NONE], "needs 4"),
    ("steps", ["input", "rows", 4], row({"x3": "1"}, "1/1000", None), "do not imply"),
    ("listed rows", ["version"], 3, "'points' is missing"),
    ("listed rows", ["input", "rows", 3, "lower"], "-1/2", "about another set"),
    ("listed rows", ["witness", "lists", "found", "generators"], lambda x: x[1:], "lists: "),
    ("listed rows", ["witness", "lists"], lambda _: document(rows(SQUARE)), "needs 3 variables"),
    ("listed rows", ["witness", "lists"], lambda _: image_by([[0, 0, 0]]), "about another set"),
    ("listed points", ["input", "points", 3], ["1", "2"], "about another set"),
    ("listed points", ["witness", "kept"], [0, 1, 2], "about another set"),
    # A point of the inner set is outside.
    ("points in lists", ["version"], 3, "unknown key"),
    ("points in lists", ["inner", "points", 0], ["0", "2"], "which has none"),
    ("points in lists", ["outer", "bounds", 1], ["1", None], "about another set"),
    ("points in lists", ["witness", "between"], lambda _: image_by(CORNERS), "about another set"),
    ("rows in rows", ["outer", "rows", 2], row({"x1": "-1"}, "-1/2", None), "do not imply"),
    ("rows in rows", ["outer", "bounds", 0], [None, "1/2"], "needs 5"),
    ("rows in rows", ["witness"], {"contradiction": NONE}, "no contradiction"),
    ("rows in rows", ["witness"], {}, "'multipliers' is missing"),
    ("rows in equation", ["inner", "rows", 1], row({"x1": "1"}, None, "1"), "do not imply"),
    ("rows in equation", ["inner", "rows", 0], row({"x1": "-1"}, None, "1"), "do not imply"),
    ("points in rows", ["inner", "points", 3], ["2", "1"], r"\[3\]: violates"),
    ("points in rows", ["inner", "rays", 0], ["1", "1"], r"\[4\]: violates"),
    ("points in rows", ["outer", "bounds", 1], ["0", "0"], "violates x2"),
    ("points in rows", ["witness"], {"contradiction": NONE}, "unknown key"),
    ("points in points", ["inner", "points", 1], ["1", "2"], "which has none"),
    ("points in points", ["inner", "rays"], [["1", "0"]], "needs 3"),
    ("points in points", ["outer"], {"points": [], "rays": [["1", "0"]]}, "no point"),
    (
        "rows in points",
        ["inner", "rows", 2],
        row({"x1": "1", "x2": "1"}, None, "2"),
        "do not imply",
    ),
    ("rows in points", ["outer", "points", 3], ["1/3", "1/3"], "which has none"),
    ("rows in points", ["witness", "between", "found", "rows"], lambda x: x[1:], "between: "),
    ("rows in points", ["witness", "between"], lambda _: image_by([[0], [1]]), "needs 2 variables"),
    ("empty in rows", ["inner", "rows", 1], row({"x1": "1"}, None, "1"), "no contradiction"),
]


@pytest.mark.parametrize("name", BUILT)
def test_the_sound_ones_pass(name):
    assert refusal(sound(name)) is None
    Draft202012Validator(SCHEMA).validate(sound(name))


@pytest.mark.parametrize(("name", "path", "value", "message"), FORGERIES)
def test_a_forgery_is_refused(name, path, value, message):
    with pytest.raises(Exception, match=message) as refused:
        facts_of(forged(name, path, value))
    assert refused.value.exit_code in (1, 2)


def test_a_combination_with_a_negative_weight_is_none():
    doc = forged("points in points", ["inner", "points"], [["2", "0"]])
    doc["witness"]["weights"] = [{"rows": [0, 2], "weights": ["-1", "2"]}]
    assert "upper limit of row 0" in refusal(doc)


def test_two_twins_cannot_both_be_dropped_for_each_other():
    doc = document(certify.minimal(cut([[0, 1], [0, 1]])))
    [proof] = doc["witness"]["multipliers"]
    doc["witness"] |= {"kept": [], "points": [], "multipliers": [proof | {"rows": [1]}, proof]}
    assert "which has none" in refusal(doc)


@pytest.mark.parametrize(("order", "is_sound"), [([3, 4], True), ([4, 3], False)])
def test_a_dropped_row_may_use_only_those_before_it(order, is_sound):
    proofs = {3: {"rows": [0, 2]}, 4: {"rows": [1, 3]}}
    doc = forged("steps", ["input", "rows"], lambda x: x[:-1])
    multipliers = [proofs[i] | {"weights": ["1", "1"]} for i in order]
    doc["witness"] |= {"order": order, "multipliers": multipliers}
    assert (refusal(doc) is None) == is_sound


@pytest.mark.parametrize(
    ("sides", "is_sound"), [(["-1", "2"], True), (["-1", "3"], False), (["-2", "2"], False)]
)
@pytest.mark.parametrize("of", ["row", "bound"])
def test_a_dropped_side_serves_later_rows_with_its_own_limit(of, sides, is_sound):
    """On 0 <= x <= 1 the sides are dropped, and the last row, -1 <= x <= 2, follows from them."""
    doc = document(built_with(AS_IF_SPARSE, certify.minimal, cut([[0, 1], [1, -1]]))())
    doc["input"]["rows"].append(row({"x1": "1"}, "-1", "2"))
    if of == "row":
        doc["input"]["rows"].append(row({"x1": "1"}, *sides))
    else:
        doc["input"]["bounds"] = [sides]
    later = [{"rows": [3], "weights": [w]} if of == "row" else NONE for w in ("1", "-1")]
    first = [{"rows": [i], "weights": ["1"]} for i in (0, 1)]
    doc["witness"] |= {"order": [4, 5, 2, 3], "multipliers": first + later}
    assert (refusal(doc) is None) == is_sound


@pytest.mark.parametrize(
    "given",
    [
        cut([*SQUARE, [3, -1, -1]]),
        cut([[0, 1], [0, -1], [0, 2]]),
        cut([], [[0, 1], [0, 2]]),
        hull([*CORNERS, ["1/2", 0]]),
        hull([[0]], [[1], [-1], [2]]),
    ],
)
def test_true_lists_do_not_let_a_redundant_entry_stay(given):
    doc, listed = document(certify.minimal(given)) | {"version": 4}, certify.polytope(given)
    count = sum(map(len, document(listed)["input"].values()))
    del doc["witness"]["points"]
    doc["witness"] |= {"kept": list(range(count)), "lists": document(listed), "multipliers": []}
    assert "that each kept entry is needed" in refusal(doc)


def test_steps_must_start_in_the_set():
    """The first step does not move x2, so x2 >= 0 is not tried at its end."""
    doc = document(built_with(AS_IF_SPARSE, certify.minimal, cut([[0, 1, 0], [0, 0, 1]]))())
    doc["witness"] |= {"inside": ["1", "-1"], "steps": [{"x1": "-2"}, {"x2": "-1"}]}
    assert "witness.inside[0]: violates" in refusal(doc)


def test_a_set_of_points_takes_no_steps():
    doc = sound("points") | {"version": 4}
    witness = {key: value for key, value in doc["witness"].items() if key != "points"}
    assert "'points' is missing" in refusal(doc | {"witness": witness | {"steps": [], "order": []}})


def test_an_image_has_no_entry_to_spare():
    doc = forged("image of points", ["image"], lambda _: image_by([[-2], [1], [0]]))
    doc["witness"]["weights"].append({"rows": [0], "weights": ["1"]})
    assert "needs just vertices and rays" in refusal(doc)


def test_a_set_with_a_point_has_no_empty_image():
    doc = forged("image of points", ["image"], lambda _: sound("empty image")["image"])
    assert "has a point" in refusal(doc | {"witness": {}})


def test_the_inner_sets_own_lists_may_stand_between():
    doc = forged("rows in points", ["witness", "between"], lambda _: document(rows(TRIANGLE)))
    own = document(certify.contains(cut(TRIANGLE), cut(TRIANGLE)))["witness"]
    ends = document(certify.contains(hull(CORNERS), hull(rows(TRIANGLE).vertices)))["witness"]
    doc["witness"] |= own | ends
    assert refusal(doc) is None
    assert refusal(edited(doc, ["outer", "points", 2], ["1/2", "0"]))


@pytest.mark.parametrize("name", BUILT)
def test_each_multiplier_is_needed_as_it_is(name):
    doc = sound(name)
    for path, weights in places(doc["witness"], ("witness",)):
        if path[-1] == "weights" and "rows" in at(doc, path[:-1]) and "hidden" not in path:
            for k, weight in enumerate(weights):
                for other in (-Fraction(weight), Fraction(weight) + Fraction(1, 10**30)):
                    assert refusal(edited(doc, (*path, k), str(other))), (path, k)


@pytest.mark.parametrize("name", BUILT)
def test_no_key_may_be_missing_or_added_and_no_value_have_another_type(name):
    doc = sound(name)
    for path, value in [((), doc), *places(doc)]:
        if {"image", "between", "lists"} & set(path[:-1]):
            continue
        others = [True, 1.5]
        if isinstance(value, dict) and not {"terms", "onto", "steps"} & set(path):
            optional = ("meta", "names")
            others += [
                {k: x for k, x in value.items() if k != key} for key in value if key not in optional
            ]
            others.append(value | {"extra": "1"})
        for other in others if path else others[2:]:
            assert refusal(edited(doc, path, other) if path else other), (path, other)


@pytest.mark.parametrize("name", ["points", "points in points"])
def test_a_short_file_with_many_variables_is_ended_by_the_budget(name):
    nothing = {key: {"points": [], "rays": []} for key in ("input", "outer", "inner")}
    doc = sound(name) | {key: nothing[key] for key in nothing.keys() & sound(name).keys()}
    with pytest.raises(certify.Undecided, match="budget"):
        certify.check(json.dumps(doc | {"variables": 10**7}).encode(), budget=1000)


def test_true_multipliers_that_leave_slack_show_no_hidden_equation():
    """On 0 <= x <= 1 they prove x <= 1, and x >= 0 is an equation only if x <= 0."""
    doc = document(certify.minimal(cut([[0, 1], [1, -1]])))
    doc["witness"] |= {"inside": ["0"], "hidden": {"rows": [1], "weights": ["1"]}}
    assert "may be slack" in str(refusal(doc))
