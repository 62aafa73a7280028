"""Forged certificates of format 2, one for each rule of the checker."""

import json
import re

import pytest
from support import (
    PYRAMID,
    SQUARE,
    accepted_changes,
    cross,
    cube,
    document,
    edited,
    facts_of,
    points,
    refusal,
    rows,
)

from certify.checker.errors import Malformed, Unfinished
from certify.checker.polyhedra import table
from certify.checker.verify import verify

SURFACE = document(rows([*SQUARE, [3, -1, -1]]))  # its generators: (0,0), (0,1), (1,0), (1,1)
APEX = document(rows(PYRAMID))
HULL = document(points([[0, 0], [2, 0], [0, 2], [1, 1]]))
FLAT = document(rows([[0, 1, 0], [1, -1, 0], [0, 0, 1], [0, 0, -1]]))
STRIP = document(rows([[0, 1, 0], [1, -1, 0]]))
QUADRANT = document(rows(SQUARE[:2]))
LEVEL = document(rows([[0, 1, 0], [1, -1, 0]], [[0, 0, 1]]))
POINT = document(rows([], [[-1, 1]]))


def witnessed(doc, method, walls, order=None):
    count = len(doc["input"].get("inequalities") or doc["input"]["points"])
    count = count if walls == "given" else len(generators(doc))
    more = {"order": list(range(count)) if order is None else order} if method == "replay" else {}
    return doc | {"witness": {"method": method, "walls": walls, **more}}


def generators(doc):
    return doc["found"].get("generators") or doc["found"]["rows"]


def listing(doc, vectors, basis=None):
    doc = edited(doc, ("found", "generators"), vectors)
    return doc if basis is None else edited(doc, ("basis", "found"), basis)


def cells(doc, listed, located=None):
    doc = edited(doc, ("witness", "cells"), listed)
    return doc if located is None else edited(doc, ("witness", "located"), located)


def polygon(corners, sides, order, basis):
    """Points, with a surface that runs through them in this order."""
    pairs = zip(order, [*order[1:], order[0]], strict=True)
    return HULL | {
        "input": {"points": [list(map(str, point)) for point in corners], "rays": []},
        "found": {"rows": sides, "equations": []},
        "basis": {"given": basis, "found": [0, 1, 2]},
        "witness": {
            "method": "surface",
            "cells": [[c, *sorted(pair)] for c, pair in enumerate(pairs)],
            "located": [],
        },
    }


CORNERS, CELLS = generators(SURFACE), SURFACE["witness"]["cells"]
GRAPH, DUAL = (witnessed(SURFACE, "neighbours", side) for side in ("given", "found"))
REPLAY = witnessed(SURFACE, "replay", "given")
DEGENERATE = witnessed(APEX, "neighbours", "given")
BOX = witnessed(document(rows(cube(3))), "neighbours", "given")
STAR = polygon(
    [(0, 10), (-10, 3), (-6, -8), (6, -8), (10, 3)],
    ["10 3 -1", "62 -11 16", "3 0 -1", "62 11 16", "10 -3 -1"],
    [0, 2, 4, 1, 3],
    [0, 2, 3],
)
DENTED = polygon(
    [(0, 0), (9, 0), (4, 4), (0, 9)],
    ["0 0 1", "36 -4 -5", "36 -5 -4", "0 1 0"],
    [0, 1, 2, 3],
    [0, 1, 3],
)
FORGERIES = {
    # The two sides
    "version 1": (SURFACE | {"version": 1}, "no kind of certificate of version 1"),
    "spelling": (listing(SURFACE, ["1 0 +0", *CORNERS[1:]]), "is not a string such as"),
    "digits": (listing(SURFACE, ["1 0 " + "1" * 100_001]), "past the limit of 100000 digits"),
    "length": (listing(SURFACE, ["1 0", *CORNERS[1:]]), "needs 3 integers"),
    "factor": (listing(SURFACE, ["2 0 0", *CORNERS[1:]]), "no common factor"),
    "no points": (edited(HULL, ("input", "points"), []), "the set is empty"),
    "no vertex": (
        listing(document(rows([[0, 1]])), ["0 1"], [0])
        | {
            "input": {"inequalities": [["0", "1"]], "equations": [["1", "0"]]},
            "basis": {"given": [0], "found": [0]},
        },
        "none is a vertex",
    ),
    "nothing at all": (
        listing(POINT, [])
        | {
            "input": {"inequalities": [], "equations": [["1", "0"], ["0", "1"]]},
            "basis": {"given": [], "found": []},
        },
        "basis: is empty",
    ),
    "line twice": (edited(STRIP, ("found", "lines"), ["0 0 1", "0 0 -1"]), "not independent"),
    "false line": (edited(STRIP, ("found", "lines"), ["0 1 1"]), "row 0 and line 0"),
    "line off an equation": (
        edited(STRIP, ("input", "equations"), [["0", "0", "1"]]),
        "equation 0 and line 0",
    ),
    "line left out": (edited(STRIP, ("found", "lines"), []), "spans 2, not 3"),
    "off an equation": (listing(LEVEL, ["1 0 0", "1 1 1"]), "equation 0 and generator 1"),
    "off a hidden equation": (listing(FLAT, ["1 0 0", "1 1 1"]), "flat member 0 and generator 1"),
    "one side as the whole": (
        edited(FLAT, ("input", "inequalities", 3), ["1", "0", "-1"]),
        "sum is not zero",
    ),
    "weight zero": (edited(FLAT, ("flat", "weights"), ["0", "0"]), "positive integers"),
    "weight a fraction": (edited(FLAT, ("flat", "weights"), ["1/2", "1/3"]), "positive integers"),
    "flat left out": (FLAT | {"flat": {"members": [], "weights": []}}, "spans 2, not 3"),
    "number twice": (edited(SURFACE, ("basis", "found"), [0, 1, 1]), "stands twice"),
    "dependent basis": (edited(SURFACE, ("basis", "given"), [0, 2, 5]), "not independent"),
    "short basis": (edited(SURFACE, ("basis", "found"), [0, 1]), "differ in their dimension"),
    "ray first": (
        witnessed(listing(QUADRANT, generators(QUADRANT)[::-1]), "neighbours", "given"),
        "a ray stands before a vertex",
    ),
    "names": (SURFACE | {"names": ["p", "\x1b"]}, "printable"),
    "name of several words": (SURFACE | {"names": ["p", "q linearity 1 1 r"]}, "one printable"),
    "same names": (SURFACE | {"names": ["p", "p"]}, "have the same"),
    "method": (SURFACE | {"witness": {"method": "trust"}}, "is not known"),
    "side": (witnessed(SURFACE, "neighbours", "both"), '"given" or "found"'),
    # The table
    "infeasible": (listing(GRAPH, [*CORNERS[:3], "1 2 1"]), "generator 3 and row 2 violate"),
    "a line as a ray": (listing(STRIP, [*generators(STRIP), "0 0 1"]), "2 is tight everywhere"),
    "inner wall": (listing(DUAL, [*CORNERS, "2 1 1"]), "4 is not extreme, or is listed twice"),
    "wall twice": (listing(DUAL, [*CORNERS, "1 0 0"]), "4 is not extreme, or is listed twice"),
    # Neighbours
    "dropped vertex": (listing(GRAPH, CORNERS[:3], [0, 1, 2]), "incomplete"),
    "open edge": (listing(BOX, generators(BOX)[:7], [0, 1, 2, 4]), "has no neighbour across"),
    "dropped wall": (listing(DUAL, CORNERS[:3], [0, 1, 2]), "incomplete"),
    "vertex twice": (listing(GRAPH, [*CORNERS, *CORNERS]), "0 and . lie on the same facets"),
    "point twice": (listing(POINT, ["1 1", "1 1"]), "0 and . lie on the same facets"),
    "inner point": (listing(GRAPH, [*CORNERS, "2 1 1"]), "4 is not extreme"),
    "degenerate, dropped": (listing(DEGENERATE, generators(APEX)[:4], [0, 1, 2, 3]), "incomplete"),
    # Replay
    "too few walls": (witnessed(SURFACE, "replay", "given", [0, 2]), "leave a line"),
    "wall left out": (witnessed(SURFACE, "replay", "given", [0, 1, 2]), "incomplete: no generator"),
    "replay, dropped": (listing(REPLAY, CORNERS[:3], [0, 1, 2]), "incomplete: no generator"),
    "replay, twice": (listing(REPLAY, [*CORNERS, "1 0 0"]), "0 and . lie on the same facets"),
    "replay, inner": (listing(REPLAY, [*CORNERS, "2 1 0"]), "4 is not extreme"),
    # Surface
    "dimension 1": (FLAT | {"witness": SURFACE["witness"]}, "dimensions 2 and 3"),
    "corner order": (cells(SURFACE, [[0, 1, 0], *CELLS[1:]]), "ascending order"),
    "off its owner": (cells(SURFACE, [[1, 0, 1], *CELLS[1:]]), "is not on generator 1"),
    "facing away": (edited(HULL, ("found", "rows", 0), "0 0 -1"), "centre strictly inside"),
    "idle owner": (listing(SURFACE, [*CORNERS, "2 1 1"]), "owns no cell"),
    "owner twice": (cells(listing(SURFACE, [*CORNERS, "1 0 0"]), [*CELLS, [4, 0, 1]]), "twice"),
    "flat cell": (cells(SURFACE, [[0, 0, 0], *CELLS[1:]]), "cell 0 is flat"),
    "overlap": (cells(SURFACE, CELLS * 2), "cells 0 and 4 overlap"),
    "hole": (cells(listing(SURFACE, CORNERS[:3], [0, 1, 2]), CELLS[:3]), "the surface is open"),
    "dent": (DENTED, "violate each other"),
    "pentagram": (STAR, "more than once"),
    "corner on an edge": (
        cells(HULL, [*HULL["witness"]["cells"][:2], [2, 1, 3], [2, 2, 3]], []),
        "3 is a corner of a cell, but is not extreme",
    ),
    "not located": (cells(SURFACE, CELLS, []), "located: has 0 entries"),
    "wrong wedge": (cells(SURFACE, CELLS, [0, 0]), "not in the wedge of cell 0"),
    "point outside": (edited(HULL, ("input", "points", 3), ["2", "2"]), "generator 3 violate"),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_forgery(name):
    doc, message = FORGERIES[name]
    assert re.search(message, refusal(doc) or "accepted")


@pytest.mark.parametrize("method", ["neighbours", "replay"])
@pytest.mark.parametrize("walls", ["given", "found"])
@pytest.mark.parametrize("doc", [SURFACE, APEX, HULL, document(rows(cross(4)))], ids=range(4))
def test_each_witness_gives_the_same_facts(doc, method, walls):
    assert facts_of(witnessed(doc, method, walls)) == facts_of(doc)


@pytest.mark.parametrize("doc", [SURFACE, APEX, HULL, REPLAY, DEGENERATE], ids=range(5))
def test_a_change_outside_the_input_is_refused_or_changes_no_fact(doc):
    accepted = [change for change in accepted_changes(doc) if change[0][0] != "input"]
    assert {path[0] for path, _ in accepted} <= {"basis", "witness", "found"}
    for path, value in accepted:
        changed = edited(doc, path, value)
        assert sorted(generators(changed)) == sorted(generators(doc))
        assert facts_of(changed) == facts_of(doc)


def test_a_lost_part_is_no_pass():
    data = json.dumps(document(rows(cube(13)))).encode()
    with pytest.raises(Unfinished, match="did not come back"):
        verify(data, map=lambda work, parts: list(map(work, parts))[:-1])


def test_the_table_has_a_limit(monkeypatch):
    monkeypatch.setattr(table, "MAX_PAIRS", 10)
    assert "past the limit" in refusal(GRAPH)


def test_deep_nesting_is_no_crash():
    text = json.dumps(SURFACE | {"variables": None}).replace("null", "[" * 960 + "]" * 960)
    with pytest.raises(Exception, match=r"nested too deeply|not a JSON|no integer") as caught:
        verify(text.encode())
    assert caught.value.exit_code == 2


def test_nesting_that_overflows_after_parsing_is_malformed(monkeypatch):
    """Which depth passes the parser and overflows a message depends on the version of Python."""
    nested = []
    for _ in range(100_000):
        nested = [nested]
    monkeypatch.setattr("certify.checker.verify.parse", lambda _: SURFACE | {"variables": nested})
    with pytest.raises(Malformed, match="nested too deeply"):
        verify(b"")
