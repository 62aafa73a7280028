"""Forged certificates of format 1, one for each way to be wrong."""

import re

import pytest
from support import VERSION_1, accepted_changes, drop_vertex, edited, facts_of, refusal

BOX, APEX, OCTAHEDRON, CUBE = (VERSION_1[name] for name in ("box", "apex", "octahedron", "cube"))
HULL, FLAT, ASKED, SADDLE = (VERSION_1[name] for name in ("hull", "flat", "asked", "saddle"))
EMPTY, CONE, POINT, RAYS = (VERSION_1[name] for name in ("empty", "cone", "point", "rays"))


def extended(doc, point, word):
    return doc | {"vertices": [*doc["vertices"], point], "incidences": [*doc["incidences"], word]}


def without(doc, key):
    return {name: value for name, value in doc.items() if name != key}


CELLS = APEX["triangulation"]["cells"]
FORGERIES = {
    "no vertices": (BOX | {"vertices": [], "incidences": []}, "the list is empty"),
    "infeasible": (edited(BOX, ("vertices", 3), ["2", "1"]), "vertex 3 violates row 2"),
    "incidence": (edited(BOX, ("incidences", 0), "1000"), "the incidence is 1"),
    "dropped vertex": (drop_vertex(CUBE, 0), "incomplete: vertex"),
    "dropped apex": (drop_vertex(APEX, 2), "(cells|flag|dimension|multipliers)"),
    "interior point": (extended(BOX, ["1/2", "1/2"], "0000"), "vertex 4 is on 0 facets"),
    "repeated vertex": (extended(BOX, ["0", "0"], "1100"), "the same facets"),
    "interior, degenerate": (extended(APEX, ["0", "0", "1/2"], "00000"), "point 5 is not a vertex"),
    "repeated, degenerate": (extended(APEX, ["0", "0", "1"], "01111"), "listed twice"),
    "repeated point": (extended(POINT, ["1"], ""), "listed twice"),
    "triangulated point": (POINT | {"triangulation": {}}, "a point has no triangulation"),
    "no triangulation": (without(APEX, "triangulation"), "needs a triangulation"),
    "dropped cell": (edited(APEX, ("triangulation", "cells"), CELLS[1:]), "incomplete: cell"),
    "no cells": (edited(APEX, ("triangulation", "cells"), []), "do not wrap"),
    "wrapped twice": (edited(APEX, ("triangulation", "cells"), CELLS * 2), "do not wrap"),
    "cell in no face": (
        edited(APEX, ("triangulation", "cells", 0), [0, 1, 2]),
        "one proper face",
    ),
    "repeated member": (edited(APEX, ("triangulation", "cells", 0), [1, 1, 2]), "one proper face"),
    "flat flag": (edited(APEX, ("triangulation", "flag"), [0, 0, 1, 2]), "flag: does not show"),
    "negative index": (edited(APEX, ("triangulation", "flag", 0), -1), "no integer from 0"),
    "dropped edge": (BOX | {"edges": BOX["edges"][1:]}, r"edges\[0\]"),
    "diagonal": (BOX | {"edges": sorted([*BOX["edges"], [0, 3]])}, r"edges\[2\]"),
    "dropped facet": (BOX | {"facets": [0, 1, 2]}, r"facets\[3\]"),
    "dimension": (BOX | {"dimension": 1}, "the equations leave 2"),
    "one side as the whole": (
        FLAT
        | {
            "input": {
                "inequalities": [*FLAT["input"]["inequalities"][:3], ["0", "0", "1"]],
                "equations": [],
            }
        },
        "tight everywhere are equations",
    ),
    "no multipliers": (without(FLAT, "multipliers"), "multipliers"),
    "negative multiplier": (FLAT | {"multipliers": ["0", "0", "-1", "-1"]}, "is negative"),
    "equation": (edited(POINT, ("vertices", 0), ["2"]), "violates equation 0"),
    "point outside the hull": (
        edited(HULL, ("input", "points", 3), ["2", "1"]),
        "input point 3 violates",
    ),
    "invented vertex": (edited(HULL, ("input", "points", 1), ["1", "0"]), "no input point"),
    "ignored ray": (edited(HULL, ("input", "rays"), [["1", "0"]]), "has a ray"),
    "no hull": (without(HULL, "hull"), "goes with an input of points"),
    "improving": (
        edited(ASKED, ("objective", "improving", 0), [1, 2]),
        "vertex 0 has 1 improving edges",
    ),
    "squares": (edited(ASKED, ("objective", "squares"), []), "not the quadratic part"),
    "negative square": (
        edited(
            SADDLE,
            ("objective",),
            without(SADDLE["objective"], "concave_direction")
            | {"squares": [{"weight": "-1", "form": {}}]},
        ),
        "weight is not positive",
    ),
    "no witness": (
        edited(ASKED, ("objective",), without(ASKED["objective"], "squares")),
        "needs either",
    ),
    "direction": (
        edited(SADDLE, ("objective", "concave_direction"), ["1", "1"]),
        "does not curve downward",
    ),
    "preserved": (edited(ASKED, ("shadow", "preserved"), [0, 1, 3]), "shadow.preserved"),
    "farkas": (EMPTY | {"multipliers": ["1", "0"]}, "no contradiction"),
    "farkas with nothing": (EMPTY | {"multipliers": ["0", "0"]}, "no contradiction"),
    "points called empty": (EMPTY | {"input": RAYS["input"], "multipliers": []}, "not empty"),
    "zero ray": (CONE | {"ray": ["0", "0"]}, "is zero"),
    "stopped ray": (CONE | {"ray": ["-1", "0"]}, "ray violates row 0"),
    "ray off the equation": (CONE | {"ray": ["1", "1"]}, "ray violates equation 0"),
    "point outside": (CONE | {"point": ["-1", "0"]}, "point violates row 0"),
    "invented ray": (RAYS | {"ray": ["-1"]}, "not in the input"),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_forgery(name):
    doc, message = FORGERIES[name]
    assert re.search(message, refusal(doc) or "accepted")


@pytest.mark.parametrize("doc", [CUBE, OCTAHEDRON], ids=["light path", "cells"])
def test_an_unbounded_set_cannot_pass_as_a_polytope(doc):
    """Each row in turn becomes harmless, while the vertex list stays."""
    for i in range(len(doc["input"]["inequalities"])):
        forged = edited(doc, ("input", "inequalities", i), ["1", "0", "0", "0"])
        forged["incidences"] = [word[:i] + "0" + word[i + 1 :] for word in doc["incidences"]]
        forged["facets"] = [k for k in doc["facets"] if k != i]
        assert refusal(forged)


@pytest.mark.parametrize("doc", [BOX, APEX, OCTAHEDRON, HULL], ids=range(4))
def test_no_change_to_the_answer_is_accepted(doc):
    """The input may change into another problem with this answer, and a witness into another."""
    answer = {"dimension", "vertices", "incidences", "facets", "edges", "variables", "kind"}
    assert [change for change in accepted_changes(doc) if change[0][0] in answer] == []


@pytest.mark.parametrize("name", VERSION_1)
def test_the_true_ones_are_accepted(name):
    assert refusal(VERSION_1[name]) is None


@pytest.mark.parametrize("name", ["box", "apex", "octahedron", "cube", "cut", "twice", "hull"])
def test_no_vertex_can_be_dropped(name):
    doc = VERSION_1[name]
    assert all(refusal(drop_vertex(doc, v)) for v in range(len(doc["vertices"])))


def test_both_sides_are_tried():
    assert [VERSION_1[name]["triangulation"]["of"] for name in ("octahedron", "cut")] == [
        "vertices",
        "rows",
    ]


def test_the_newer_facts_are_given_too():
    assert facts_of(VERSION_1["twice"])["redundant"] == [4, 5, 6, 7, 8]
    assert facts_of(HULL)["redundant"] == [3]
    assert (facts_of(FLAT)["redundant"], facts_of(FLAT)["rays"], facts_of(FLAT)["lines"]) == (
        [],
        "0",
        0,
    )
