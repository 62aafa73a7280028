import json
from fractions import Fraction

import pytest
from support import Q4, accepted_changes, document, edited, facts_of, refusal, rows

import certify
from certify._polyhedra.geometry.graph import neighbours
from certify.checker.paper.instance import Instance
from certify.checker.paper.product import corners

DOC = json.loads(Q4.read_text())
SHAPES = [(4, 1), (8, 2), (12, 3), (16, 4), (20, 5), (12, 2), (18, 3), (32, 4), (24, 6)]


@pytest.mark.parametrize(
    ("n", "d", "counts"),
    [(16, 4, ("16", 8, "32")), (32, 4, ("64", 16, "128")), (48, 6, ("512", 24, "1536"))],
)
def test_known_counts(n, d, counts):
    facts = facts_of(document(certify.build(d, n)))
    assert (facts["vertices"], facts["facets"], facts["edges"]) == counts
    assert facts["cube"] == (n == 4 * d)


@pytest.mark.parametrize(("n", "d"), [(16, 4), (12, 3), (12, 2)])
def test_any_single_change_is_refused(n, d):
    doc = document(certify.build(d, n))
    assert refusal(doc) is None
    assert accepted_changes(doc) == []


@pytest.mark.parametrize("t", range(16))
def test_a_dropped_vertex_is_refused(t):
    doc = json.loads(Q4.read_text())
    del doc["vertices"][t], doc["incidences"][t], doc["path"][-1]
    assert "has 15 entries, but needs 16" in refusal(doc)


def test_empty_lists_are_refused():
    assert "has 0 entries" in refusal(DOC | {"vertices": [], "incidences": [], "path": []})


def test_a_repeated_vertex_is_refused():
    for t in range(16):
        doc = edited(DOC, ("vertices", t), DOC["vertices"][t - 1])
        assert refusal(edited(doc, ("incidences", t), DOC["incidences"][t - 1]))


@pytest.mark.parametrize(
    ("own", "name"),
    [((32, 4), (16, 4)), ((32, 2), (16, 4)), ((16, 4), (32, 2)), ((24, 6), (32, 4))],
)
def test_another_instance_under_this_name_is_refused(own, name):
    doc = document(certify.build(own[1], own[0]))
    assert refusal(doc | {"instance": {"n": name[0], "d": name[1]}})


def with_c(numerator):
    return edited(DOC, ("objective", "x3"), str(Fraction(numerator, 30) - 1))


@pytest.mark.parametrize(
    ("doc", "message"),
    [
        (with_c(7), "vertex 0 has 2 improving edges, to [1, 3]"),
        (with_c(2), "vertex 0 has 0 improving edges"),
        (with_c(-7), "vertex 0 has 0 improving edges"),
        (with_c(5), "c is 5/6, not the paper's 9/10"),
        (edited(DOC, ("objective", "x3*x3"), "-1"), "not of the form"),
        (edited(DOC, ("vertices", 5, 3), "-1"), "vertex 5 violates row"),
        (edited(DOC, ("vertices", 5, 3), "1/7"), "vertex 5: x4 is no multiple of 1/225"),
        (edited(DOC, ("vertices", 7, 0), "1"), "vertices 0 and 7 lie over one corner"),
        (edited(DOC, ("incidences", 0), "10011000"), "vertex 0, row 7: the incidence is 1"),
        (edited(DOC, ("incidences", 7), "11111100"), "vertex 7 is tight at 11111100"),
        (edited(DOC, ("inequalities", 0), ["0", "4", "6", "0", "0"]), "row 0 is not the paper's"),
        (edited(DOC, ("path", 3), 4), "path[3] is 4, but must be 3"),
        (DOC | {"path": [*DOC["path"], "nothing"]}, "path: has 17 entries, but needs 16"),
        (DOC | {"instance": {"n": 216, "d": 54}}, "too many vertices for a list"),
        (
            edited(document(certify.build(1)), ("vertices", 1), ["1/2"]),
            "vertex 1: x1 is not the segment's end 1",
        ),
        (
            edited(
                edited(DOC, ("vertices", 1), DOC["vertices"][6]),
                ("incidences", 1),
                DOC["incidences"][6],
            ),
            "off the grid",
        ),
    ],
    ids=range(16),
)
def test_the_message_names_the_witness(doc, message):
    assert message in refusal(doc)


@pytest.mark.parametrize(("n", "d"), SHAPES)
def test_the_product_is_the_graph_that_enumeration_finds(n, d):
    """The general route knows nothing of the construction."""
    own, Q = certify.build(d, n), Instance({"n": n, "d": d})
    general = rows(own.facets)
    number = [own.vertices.index(point) for point in general.vertices]
    edges = [(number[v], number[u]) for v, u in general.edges]
    product = corners(Q, range(Q.M), Q.M)
    assert [sorted(t + k for k in product[t][1]) for t in range(Q.M)] == neighbours(Q.M, edges)
    assert sorted(tuple(sorted(edge)) for edge in edges) == own.edges
    for name in ("dimension", "vertices", "facets", "edges"):
        assert getattr(general.facts, name) == getattr(own.facts, name)
