"""Random small polyhedra, most of them degenerate, against lrs and against forgeries."""

from fractions import Fraction
from itertools import permutations
from random import Random

import pytest
from flint import fmpz_mat
from support import (
    SQUARE,
    cross,
    cube,
    document,
    drop_vertex,
    edited,
    ine,
    lrs,
    points,
    refusal,
    rows,
)

import certify
from certify._polyhedra.geometry import pivoting
from certify._polyhedra.geometry.budget import Budget
from certify._polyhedra.geometry.double_description import double_description


def random_rows(seed):
    random = Random(seed)
    d = random.randint(1, 5)
    table = cube(d) if seed % 3 else []
    table += [
        [random.randint(0, 2) - (seed % 7 == 0), *random.choices((-1, 0, 1), k=d)]
        for _ in range(d + 4)
    ]
    table += [[-x for x in random.choice(table)]] * (seed % 5 == 0) + random.choices(table, k=2)
    random.shuffle(table)
    return table


def random_points(seed):
    random = Random(seed)
    d = random.randint(1, 5)
    table = [random.choices((0, 1, 2), k=d) for _ in range(random.randint(1, 3 * d + 2))]
    return [[*point, sum(point) - 1] for point in table] if seed % 4 == 0 else table


def edges_by_rank(certificate, table):
    """The common tight rows of an edge's ends leave one dimension."""
    tight = [
        [row for row in table if not sum(a * x for a, x in zip(row, (1, *v), strict=True))]
        for v in certificate.vertices
    ]
    return [
        (v, u)
        for v, mine in enumerate(tight)
        for u in range(v + 1, len(tight))
        if fmpz_mat([row for row in mine if row in tight[u]] or [[0]]).rank() == len(table[0]) - 2
    ]


@pytest.mark.needs("lrs")
@pytest.mark.parametrize("seed", range(120))
def test_rows_against_lrs(seed):
    table = random_rows(seed)
    certificate, (found, output) = rows(table), lrs(ine(table))
    if "No feasible solution" in output:
        assert certificate.facts.status == "empty"
    elif any(row[0] == 0 for row in found):
        assert certificate.facts.status == "unbounded"
    else:
        assert certificate.vertices == sorted({row[1:] for row in found})
        assert certificate.edges == edges_by_rank(certificate, table)


@pytest.mark.needs("lrs")
@pytest.mark.parametrize("seed", range(80))
def test_points_against_lrs(seed, tmp_path):
    table = random_points(seed)
    certificate = points(table)
    found, output = lrs(ine([[1, *point] for point in table], "V"))
    (tmp_path / "facets").write_text(output)
    if certificate.facts.dimension:
        assert certificate.facts.facets == len(found) - (
            len(table[0]) - certificate.facts.dimension
        )
        theirs = certify.polytope(certify.Polyhedron.read(tmp_path / "facets"))
        assert theirs.vertices == sorted(certificate.vertices)
        assert theirs.facts == certificate.facts
    else:
        assert len({tuple(point) for point in table}) == 1


@pytest.mark.parametrize("seed", range(60))
def test_forgeries_of_random_certificates_are_refused(seed):
    certificate = rows(random_rows(3 * seed + 1)) if seed % 2 else points(random_points(seed))
    doc, random = document(certificate), Random(seed)
    if doc["kind"] == "empty":
        assert refusal(doc | {"multipliers": ["0"] * len(doc["multipliers"])})
        return
    for v in range(len(doc["vertices"])):
        assert refusal(drop_vertex(doc, v))
    for path in (("edges",), ("triangulation", "cells")):
        listed = doc.get(path[0], {}).get("cells", []) if len(path) > 1 else doc["edges"]
        for k in random.sample(range(len(listed)), min(5, len(listed))):
            assert refusal(edited(doc, path, listed[:k] + listed[k + 1 :]))
    centre = [
        str(Fraction(sum(column), len(column)))
        for column in zip(*certificate.vertices, strict=True)
    ]
    everywhere = "".join(map(min, zip(*doc["incidences"], strict=True)))
    doc["input"].get("points", []).append(centre)
    assert refusal(
        doc
        | {"vertices": [*doc["vertices"], centre], "incidences": [*doc["incidences"], everywhere]}
    )


@pytest.mark.parametrize("seed", range(25))
def test_the_two_methods_agree(seed, monkeypatch):
    random, d = Random(seed), 2 + seed % 4
    table = [(2, *row[1:]) for row in cube(d)] + [
        (2, *random.choices((-1, 0, 1), k=d)) for _ in range(8)
    ]
    monkeypatch.setattr(pivoting, "KEPT_ENTRIES", 100)  # so that inverses are recomputed too
    table = list(dict.fromkeys(table))
    assert pivoting.pivoting(table, (1, *[0] * d), Budget()) == double_description(table, Budget())


BIRKHOFF = [[int(p[i] == j) for i in range(4) for j in range(4)] for p in permutations(range(4))]


@pytest.mark.parametrize(
    ("make", "counts"),
    [
        (lambda: rows(cross(8)), (8, 16, 256, 112)),
        (lambda: points(BIRKHOFF), (9, 24, 16, 240)),
        (lambda: points(list(permutations(range(4)))), (3, 24, 14, 36)),
        (lambda: rows([[0, 1], [1, -1]]), (1, 2, 2, 1)),
        (lambda: rows([*SQUARE, [0, -1, -1]]), (0, 1, 0, 0)),
        (lambda: rows(SQUARE, [[0, 1, -1], [0, -2, 2]]), (1, 2, 2, 1)),
        (lambda: rows([*SQUARE, [0, 0, 0], [5, 0, 0]]), (2, 4, 4, 4)),
        (lambda: points([[1, 2], [1, 2]], [[0, 0]]), (0, 1, 0, 0)),
        (lambda: rows([[1]]), (0, 1, 0, 0)),
        (lambda: rows([[0, 1], [10**5000, -3]]), (1, 2, 2, 1)),
    ],
    ids=range(10),
)
def test_known_polytopes(make, counts):
    facts = make().facts
    assert (facts.dimension, facts.vertices, facts.facets, facts.edges) == counts


def test_empty_and_unbounded():
    assert rows([[-1, 0, 0]]).facts.status == "empty"
    assert rows([], [["1/2", 1], [1, "1/3"]]).facts.status == "empty"
    assert rows([[0, 1, 0], [1, -1, 0]]).facts.ray in ((0, 1), (0, -1))
    assert points([[1, 1]], [[0, 0], [2, 3]]).facts.ray == (2, 3)


@pytest.mark.parametrize("table", [cube(8), cross(6)], ids=["simple", "degenerate"])
def test_the_budget_ends_an_enumeration(table):
    with pytest.raises(certify.Undecided, match=r"budget of 100 steps.*--budget"):
        rows(table, budget=100)
