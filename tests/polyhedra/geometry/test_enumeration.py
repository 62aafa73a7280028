"""Random small polyhedra, most of them degenerate, against lrs."""

from itertools import permutations
from random import Random

import pytest
from flint import fmpz_mat
from support import (
    SQUARE,
    cross,
    cube,
    ine,
    lrs,
    points,
    rows,
)

import certify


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
        assert (theirs.facts.facets, theirs.facts.edges) == (
            certificate.facts.facets,
            certificate.facts.edges,
        )
    else:
        assert len({tuple(point) for point in table}) == 1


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


@pytest.mark.parametrize("table", [cube(8), cross(9)], ids=["simple", "degenerate"])
def test_the_budget_ends_an_enumeration(table):
    with pytest.raises(certify.Undecided, match=r"budget of 50 steps.*--budget"):
        rows(table, budget=50)
