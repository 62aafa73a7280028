"""`project`, `minimal` and `contains` on small random sets, held against the two full lists."""

import os
from fractions import Fraction
from random import Random

import pytest
from support import AS_IF_MANY, AS_IF_SPARSE, lower_thresholds

import certify
from certify import Polyhedron

ROUNDS = int(os.environ.get("CERTIFY_ROUNDS", "40"))
FLOATS = {
    "inclusions.redundancy.WORTH_FLOATS": 0,
    "inclusions.containment.WORTH_FLOATS": 0,
    "inclusions.redundancy.LEAST_PART": 2,
    "inclusions.repeated_solver.LOADING": 0,
    "inclusions.approximations.HEAD_START": 0,
    "inclusions.approximations.PROGRAM": 0,
}


@pytest.fixture(autouse=True)
def as_if_large(request, monkeypatch):
    """Most sets take one of the ways that are meant for large ones."""
    ways = [{}, FLOATS, AS_IF_SPARSE, AS_IF_MANY]
    lower_thresholds(monkeypatch, ways[request.node.callspec.params["seed"] % 4])
    monkeypatch.setattr("certify.checker.inclusions.needed.AT_ONCE", 2)


def random_set(chance, n):
    """Short numbers make many of them flat, empty, degenerate or full of lines."""

    def vectors(most, length):
        listed = [
            [chance.choice((0, 0, 1, -1, 2, -2, Fraction(1, 2))) for _ in range(length)]
            for _ in range(chance.randint(0, most))
        ]
        again = chance.sample(listed, min(len(listed), chance.choice((0, 0, 1, 2))))
        return listed + [
            [factor * x for x in y] for y in again for factor in [chance.choice((1, 2, -1))]
        ]

    if chance.random() < 0.35:
        rays = vectors(3, n) if chance.random() < 0.5 else []
        return Polyhedron.from_points([[1] * n, *vectors(9, n)], rays)
    lean = chance.choice((0, 1, 3))
    rows = [[b + lean, *a] for b, *a in vectors(3 * n, n + 1)]
    equations = vectors(2, n + 1) if chance.random() < 0.3 else []
    return Polyhedron.from_inequalities([[1] + [0] * n, *rows], equations)


def generators(listed):
    if listed.facts.status == "empty":
        return []
    rays = listed.rays + [tuple(s * x for x in line) for line in listed.lines for s in (1, -1)]
    return [(1, *x) for x in listed.vertices] + [(0, *r) for r in rays]


def holds(listed, vectors):
    if listed.facts.status == "empty":
        return not vectors
    sides = listed.facets + [[s * x for x in row] for row in listed.equations for s in (1, -1)]
    return all(
        sum(a * x for a, x in zip(row, y, strict=True)) >= 0 for row in sides for y in vectors
    )


def same(one, other):
    return holds(one, generators(other)) and holds(other, generators(one))


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_the_image_is_the_hull_of_the_images(seed):
    chance = Random(seed)
    n, k = chance.randint(1, 7), chance.randint(1, 6)
    given = random_set(chance, n)
    matrix = [[chance.choice((0, 0, 1, -1, 2)) for _ in range(n)] for _ in range(k)]
    shifts = [chance.choice((0, 3)) for _ in range(k)]
    onto = [
        f"{b} + " + " + ".join(f"({a})*x{j}" for j, a in enumerate(row, 1))
        for b, row in zip(shifts, matrix, strict=True)
    ]
    image = certify.project(given, onto)
    mapped = [
        (
            w,
            *(
                w * b + sum(map(lambda a, x: a * x, row, y))
                for b, row in zip(shifts, matrix, strict=True)
            ),
        )
        for w, *y in generators(certify.polytope(given))
    ]
    if not mapped:
        assert image.facts.status == "empty"
        return
    points, rays = ([y for w, *y in mapped if w == kind] for kind in (1, 0))
    truth = certify.polytope(Polyhedron.from_points(points, rays))
    assert same(image, truth)
    for key in ("status", "dimension", "vertices", "rays", "lines", "facets", "edges"):
        assert getattr(image.facts, key) == getattr(truth.facts, key)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_minimal_drops_what_the_lists_show_to_be_redundant(seed):
    chance = Random(seed)
    given = random_set(chance, n := chance.randint(1, 4))
    found, truth = certify.minimal(given), certify.polytope(given)
    assert same(certify.polytope(found), truth)
    assert (found.facts.status == "empty") == (truth.facts.status == "empty")
    again = certify.minimal(found).facts
    assert again.redundant == again.redundant_equations == again.redundant_rays == []
    if truth.facts.status == "empty":
        return
    vectors = generators(truth)
    tight = [
        i
        for i, row in enumerate(given.inequalities or ())
        if not any(sum(a * x for a, x in zip(row, y, strict=True)) for y in vectors)
    ]
    assert found.facts.hidden_equations == tight
    assert bool(found.facts.hidden_lines) == bool(given.points and truth.lines)
    assert set(found.facts.redundant) - set(tight) == set(truth.facts.redundant) - set(tight)
    if truth.facts.dimension == n and not truth.lines:
        assert found.facts.redundant == truth.facts.redundant
        assert found.facts.redundant_rays == truth.facts.redundant_rays


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_containment_agrees_with_the_lists(seed):
    chance = Random(seed)
    n = chance.randint(1, 3)
    one, other = random_set(chance, n), random_set(chance, n)
    listed = certify.polytope(one)
    pairs = [(one, other), (other, one)]
    if listed.facts.status != "empty":
        points, rays = ([y for w, *y in generators(listed) if w == kind] for kind in (1, 0))
        hull = Polyhedron.from_points(points, rays)
        rows = Polyhedron.from_inequalities([[1] + [0] * n, *listed.facets], listed.equations)
        pairs += [(hull, rows), (rows, hull), (hull, one), (one, rows), (hull, other)]
    for outer, inner in pairs:
        large, small = certify.polytope(outer), certify.polytope(inner)
        try:
            certify.contains(outer, inner)
        except certify.Rejected as no:
            assert holds(small, [(1, *no.point)]) and not holds(large, [(1, *no.point)])
            assert no.point in inner and no.point not in outer
        else:
            assert holds(large, generators(small))
