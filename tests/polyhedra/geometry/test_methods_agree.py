"""Each quick way to the edges and facets of a cone, against a plain one."""

import json
from itertools import combinations, product
from random import Random

import numpy as np
import pytest
from flint import fmpq
from support import cross, cube, drafted

from certify._polyhedra.geometry import adjacency, incidence, primal_dual, search, witness
from certify._polyhedra.geometry.double_description import DoubleDescription
from certify._polyhedra.geometry.rays import Cut
from certify._polyhedra.geometry.signs import Vectors, heights
from certify._polyhedra.model.polyhedron import Generators, Inequalities
from certify._support.budget import Budget
from certify.checker.polyhedra import faces, neighbours
from certify.checker.polyhedra.sets import (
    at_least,
    first,
    in_all_but_one,
    members,
    set_of,
    tally,
    transpose,
)
from certify.checker.verify import examine


def table(vectors):
    return tuple(tuple(map(fmpq, vector)) for vector in vectors)


def zero_one_points(seed):
    random, d = Random(seed), 4 + seed % 3
    return sorted(random.sample(list(product((0, 1), repeat=d)), 2 ** (d - 1) + 1 + seed % 5))


def run(walls, in_arrays=False):
    method = DoubleDescription(sorted(map(tuple, walls)), Budget())
    if in_arrays:
        method._in_arrays()
    for _ in method.run():
        pass
    return dict(zip(*method.rays.listed(), strict=True))


@pytest.mark.parametrize("scale", [1, 2**20, 2**31, 2**63, 10**150])
@pytest.mark.parametrize("seed", range(4))
def test_arrays_cut_as_lists_do_past_64_walls_and_64_bits(seed, scale):
    points = zero_one_points(seed) if seed else list(product((0, 1, 2), repeat=4))
    walls = [(1, *(x * (scale + j) - j for j, x in enumerate(point))) for point in points]
    assert run(walls, in_arrays=True) == run(walls)


def test_products_do_not_wrap_around():
    vectors = Vectors.of([(2**62, 2**62), (-(2**63), 0)], 2)
    assert heights(vectors.exact, vectors.size, (1, 1)).tolist() == [2**63, -(2**63)]


@pytest.mark.parametrize("codes", [adjacency._codes, lambda n: np.zeros(n, dtype=np.uint64)])
def test_ridges_meet_even_if_all_hashes_collide(codes, monkeypatch):
    monkeypatch.setattr(adjacency, "_codes", codes)
    tight = list(run(cube(5)).values())
    words = np.array([tight], dtype=np.uint64)
    v, u, _ = adjacency._by_ridges(words, np.arange(12), np.arange(12, 32), 6)
    pairs = product(range(12), range(12, 32))
    expected = [(a, b) for a, b in pairs if (tight[a] & tight[b]).bit_count() == 4]
    assert list(zip(v.tolist(), u.tolist(), strict=True)) == expected


@pytest.mark.parametrize("seed", range(12))
def test_the_checkers_three_ways_to_neighbours_agree_with_the_definition(seed):
    points = zero_one_points(seed)
    tight, k = list(run([(1, *point) for point in points]).values()), len(points[0]) + 1
    rays, on = first(len(tight)), transpose(tight, first(len(points)))
    among = Random(seed).getrandbits(len(tight))
    for v, own in list(enumerate(tight))[:30]:
        others = members(among & ~(1 << v))
        true = [u for u in others if sum(own & tight[u] & ~third == 0 for third in tight) == 2]
        assert [u for u in others if faces.span_a_face(own, tight[u], tight, k)] == true
        assert faces.neighbours(v, set_of(others), rays, tight, on, k) == true
        assert sorted(faces.few_neighbours(v, set_of(others), rays, tight, on)) == true


@pytest.mark.parametrize("size", range(10))
def test_a_tally_counts(size):
    sets = [Random(size + i).getrandbits(200) for i in range(size)]
    for count in range(-1, 18):
        true = [x for x in range(150) if sum(subset >> x & 1 for subset in sets) >= count]
        assert members(at_least(count, tally(sets), first(150))) == true
        if count == size - 1:
            assert members(in_all_but_one(sets, first(150))) == true


@pytest.mark.parametrize("room", [0, adjacency.TABLE_WORDS], ids=["narrowing", "testing"])
@pytest.mark.parametrize("spread", [1, 3])
@pytest.mark.parametrize("seed", [2, 5, 8])
def test_the_finders_two_ways_at_degenerate_rays_agree_with_the_definition(
    seed, spread, room, monkeypatch
):
    ways = []
    for name in ("edges_by_narrowing", "_rays_on_walls"):
        way = getattr(adjacency, name)
        monkeypatch.setattr(adjacency, name, lambda *a, n=name, f=way: ways.append(n) or f(*a))
    monkeypatch.setattr(adjacency, "TABLE_WORDS", room)
    tight = list(run([(1, *point) for point in zero_one_points(seed)]).values())
    tight = [set_of(spread * i for i in members(own)) for own in tight]  # past 64 walls
    words = np.array([[own >> 64 * j & first(64) for own in tight] for j in (0, 1)], np.uint64)
    across = np.arange(len(tight)) % 3 == 0
    batches = adjacency._at_degenerate(words, np.flatnonzero(~across), across, 7, Cut())
    found = sorted(pair for v, u, _ in batches for pair in zip(v, u, strict=True))
    pairs = product(np.flatnonzero(~across), np.flatnonzero(across))
    assert found == [(v, u) for v, u in pairs if faces.span_a_face(tight[v], tight[u], tight, 7)]
    assert ways == ["_rays_on_walls" if room else "edges_by_narrowing"]


@pytest.mark.parametrize("seed", range(20))
def test_maximal_sets_are_those_of_the_definition(seed):
    random, width = Random(seed), 2 + seed % 7
    sets = [random.getrandbits(width) for _ in range(1 + seed)]
    proper = set(sets) - {first(width)}
    true = sorted(sets.index(a) for a in proper if not any(a & b == a != b for b in proper))
    holders = incidence.transpose(sets, width)
    assert faces.maximal(sets, holders) == incidence.irredundant(sets, holders) == true


@pytest.mark.parametrize("subset", [0, 1, 0b1011, 2**300 + 4, 2**300 - 5])
def test_a_set_chooses_its_entries(subset):
    assert incidence.chosen(range(5, 400), subset) == [5 + i for i in members(subset)]


def test_the_choice_of_a_witness_knows_which_rays_the_checker_skips():
    tight = list(run(cross(5)).values())
    skipped = neighbours.rays_to_skip(dict(enumerate(tight)), 6)
    assert witness._skipped(tight, 6) == skipped != set()


def other_side_only(monkeypatch):
    monkeypatch.setattr(search, "SHORT_HEAD_START", 0)
    monkeypatch.setattr(search, "MANY_WALLS", 0)
    monkeypatch.setattr(primal_dual.PrimalDual, "portion", lambda _: 1e9)
    monkeypatch.setattr(primal_dual, "FIRST_LIMIT", 8)
    monkeypatch.setattr(primal_dual, "SMALL", 2)


@pytest.mark.parametrize("seed", range(16))
def test_the_other_side_gives_the_same_answer(seed, monkeypatch):
    points, scale = zero_one_points(seed % 2 + 3 * seed), (1, 3, 10**25)[seed % 3]
    points = [[scale * x + j for j, x in enumerate(point)] for point in points]
    inner = [fmpq(sum(column), 2) for column in zip(*points[:2], strict=True)]
    d = len(inner)
    given = [
        Generators(d, table([*points, inner, points[0]])),
        Generators(d, table(points), table([[1] + [0] * (d - 1)])),
        Generators(d + 1, table([*point, sum(point)] for point in points)),
        Inequalities(d, table([[1, *point] for point in points] + cross(d))),
    ][seed % 4]
    expected = examine(drafted(given, Budget()))
    other_side_only(monkeypatch)
    found = examine(drafted(given, Budget()))
    assert (found.facts, found.answer) == (expected.facts, expected.answer)


def test_many_points_with_few_facets_are_checked_from_the_facets():
    edges = Random(1).sample(list(combinations(range(13), 2)), 18)
    sets = [x for x in product((0, 1), repeat=13) if not any(x[i] and x[j] for i, j in edges)]
    data = drafted(Generators(13, table(sets)), Budget(20_000))
    assert json.loads(data)["witness"]["walls"] == "found"
    assert examine(data).facts["vertices"] == str(len(sets))
