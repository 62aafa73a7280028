"""The witness "neighbours" skips the most degenerate vertices, and misses none for that."""

import json
from itertools import combinations

import pytest
from flint import fmpz_mat
from support import cross, document, points, refusal, rows

import certify
from certify.checker.polyhedra import neighbours

NEIGHBOURS = {"method": "neighbours", "walls": "given"}


def by_neighbours(certificate, change=lambda found: found):
    doc = document(certificate)
    found = change(doc["found"]["generators"])
    vectors, k = [list(map(int, y.split())) for y in found], len(doc["basis"]["given"])
    bases = combinations(range(len(found)), k)
    basis = next(b for b in bases if fmpz_mat([vectors[v] for v in b]).det())
    return doc | {
        "found": doc["found"] | {"generators": found},
        "basis": doc["basis"] | {"found": list(basis)},
        "witness": NEIGHBOURS,
    }


@pytest.fixture
def skipped(monkeypatch):
    """The sets of rays that were skipped."""
    seen, choose = [], neighbours.rays_to_skip
    monkeypatch.setattr(
        neighbours, "rays_to_skip", lambda *given: seen.append(choose(*given)) or seen[-1]
    )
    return seen


def test_the_edges_are_the_same(skipped):
    true = rows(cross(5))
    assert certify.check(json.dumps(by_neighbours(true)).encode()).edges == true.edges
    assert len(skipped[-1]) == 6


def test_no_vertex_may_be_missing_beside_skipped_ones():
    true = rows(cross(5))
    for gone in [*combinations(range(10), 1), (0, 1), (3, 4), (7, 8)]:
        doc = by_neighbours(
            true, lambda found, gone=gone: [y for v, y in enumerate(found) if v not in gone]
        )
        assert refusal(doc), gone


def test_a_skipped_point_must_be_a_vertex():
    doc = by_neighbours(rows(cross(6)), lambda found: ["2 1 1 0 0 0 0", *found])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(neighbours, "rays_to_skip", lambda *_: {0})
        assert "generator 0 is not extreme" in refusal(doc)


def test_the_skipped_vertices_cannot_cut_one_off(skipped, monkeypatch):
    """Three vertices of high degree carry a low cap."""
    ring = [[t, t * t, 0] for t in range(-12, 13)]
    top = [[-5, 60, 30], [5, 60, 30], [0, 40, 30]]
    true = rows(points([*ring, *top, [0, 53, 31]]).facets)
    cap, order = "1 0 53 31", document(true)["found"]["generators"]
    doc = by_neighbours(true, lambda found: [y for y in found if y != cap])
    assert cap in order
    assert "incomplete" in refusal(doc)
    assert len(skipped[-1]) == 1
    around = {v for v, y in enumerate(doc["found"]["generators"]) if y.endswith(" 30")}
    monkeypatch.setattr(neighbours, "rays_to_skip", lambda *_: around)
    assert refusal(doc) is None  # so the limit on each wall is what refuses it
