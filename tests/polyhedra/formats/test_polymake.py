"""What polymake saves, in its three formats."""

import json

import pytest
from format_support import content, notes, objective, read

from certify import InputError


def saved(kind="Polytope<Rational>", **properties):
    space = {"polymake": ["https://polymake.org", "4.6"]}
    return json.dumps({**properties, "_ns": space, "_type": f"polytope::{kind}"}, indent=1)


def xml(body, kind="Polytope&lt;Rational&gt;"):
    return (
        f'<?xml version="1.0" encoding="utf-8"?>\n<object type="polytope::{kind}" version="3.0" '
        f'xmlns="http://www.math.tu-berlin.de/polymake/#3"><description>A test</description>'
        f"{body}</object>"
    )


SPARSE = '<m cols="3"><v> <e i="0">1</e> </v><v> <e i="0">2</e> <e i="2">1</e> </v></m>'
NESTED = '<property name="LP"><object><property name="LINEAR_OBJECTIVE"><v>5 1 2</v></property>'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (saved(POINTS=[["1", "1/2", "0"], [2, 1, 0.1], [0, 1, 1]]), "1/2 0; 1/2 1/20; ray 1 1"),
        (saved(VERTICES=[{"0": "1"}, {"0": "1", "2": "3"}, {"cols": 3}]), "0 0; 0 3"),
        (saved(VERTICES=[[1, 0]], LINEALITY_SPACE=[[0, 1]]), "0; ray 1; ray -1"),
        (saved(POINTS=[[0, 1]]), ""),
        (saved(INEQUALITIES=[[3, -1, 0], [1, 0, 0]], EQUATIONS=[[-1, 0, 1]]), "x1 <= 3; x2 = 1"),
        (saved(FACETS=[[0, 1, 0]], AFFINE_HULL=[[-1, 2, 2]]), "x1 >= 0; 2 x1 + 2 x2 = 1"),
        (saved(FACETS=[{"cols": 3}], FEASIBLE=False), "0 >= 1"),
        (saved(EQUATIONS=[[-1, 1]], COORDINATE_LABELS=["inhomog_var", "a"]), "a = 1"),
        (saved("Cone<Rational>", INPUT_RAYS=[[1, 0], [1, 2]]), "0 0; ray 1 0; ray 1 2"),
        (saved("Cone<Rational>", FACETS=[[1, 0]], LINEAR_SPAN=[[0, 1]]), "x1 >= 0; x2 = 0"),
        (xml(f'<property name="VERTICES">{SPARSE}</property>'), "0 0; 0 1/2"),
        (xml(f'<property name="RAYS">{SPARSE}</property>', "Cone"), "0 0 0; ray 1 0 0; ray 2 0 1"),
        ("_application polytope\n\nPOINTS\n1 0 0\n1 1 0\n\nDIM\n1\n", "0 0; 1 0"),
        ("_type Polytope<Rational>\nFACETS\n(3) (1 1)\n(3) (0 1) (2 -1)", "x1 >= 0; x2 <= 1"),
    ],
    ids=range(14),
)
def test_the_set(text, expected):
    assert content(read(text)) == expected


def test_a_file_with_both_descriptions():
    text = saved(FACETS=[[0, 1], [1, -1]], VERTICES=[[1, 0], [1, 1]])
    assert (content(read(text)), content(read(text, side="rows"))) == ("0; 1", "x1 >= 0; x1 <= 1")
    assert "VERTICES is read" in notes(text)
    assert read(text).labels.points == ["VERTICES[0]", "VERTICES[1]"]


def test_the_objective():
    text = xml(f'<property name="POINTS">{SPARSE}</property>{NESTED}</object></property>')
    assert objective(read(text)) == "max x1 + 2 x2 + 5"
    assert "no direction of its own" in notes(text)
    program = {"LINEAR_OBJECTIVE": ["0", "1"], "MINIMAL_VALUE": "0"}
    assert objective(read(saved(POINTS=[[1, 0]], LP=[program]))) == "min x1"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (saved("Polytope<QuadraticExtension<Rational>>", POINTS=[[1]]), "no rational Polytope"),
        (saved(VERTICES_IN_FACETS=[[0, 1]]), "it has none of POINTS"),
        (saved(POINTS=[]), "the dimension is not given"),
        (saved(POINTS=[[1, 0], [1]]), r"expected 2 numbers in POINTS\[1\]"),
        (saved(POINTS=[[-1, 0]]), "is negative"),
        (saved(POINTS=[[1, "a"]]), "not a number"),
        (saved(POINTS=[[1, None]]), "another form"),
        (saved(POINTS=[{"-1": "1"}, {"cols": 2}]), "another form"),
        (saved(POINTS=[{"0": "1"}, {"cols": 10**9}]), "past the limit"),
        (saved(POINTS=[[1, 0]])[:-3], "no valid JSON"),
        (xml("<property>"), "line 2: this is no valid XML"),
        (xml("").replace("\n", '<!DOCTYPE a [<!ENTITY b "c">]>'), "no entities"),
    ],
    ids=range(12),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
