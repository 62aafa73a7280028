"""Random polyhedra of every shape against brute force, whichever method finds the answer."""

import json
from itertools import combinations
from random import Random

import pytest
from flint import fmpq, fmpq_mat
from support import cross, cube, drafted

from certify import Undecided
from certify._polyhedra.geometry import double_description, location, many_rays, search, signs
from certify._polyhedra.model.linear import dot, kernel
from certify._polyhedra.model.polyhedron import Generators, Inequalities
from certify._support.budget import Budget
from certify._support.parallel import mapper
from certify.checker.verify import examine


def table(vectors):
    return tuple(tuple(map(fmpq, vector)) for vector in vectors)


def rank(vectors):
    return fmpq_mat(list(map(list, vectors))).rank() if vectors else 0


def established(data, **more):
    return examine(data, **more)._replace(document=None)


def answer(given, **more):
    return established(drafted(given, Budget(), **more))


def random_rows(seed):
    random = Random(seed)
    n = random.randint(1, 5)
    used = n - (seed % 4 == 0)  # a variable that follows the others gives a line

    def row():
        normal = random.choices((-1, 0, 0, 1, 2), k=used)
        return [random.choice((0, 0, 1, 2)), *normal, *[sum(normal)] * (n - used)]

    rows = [row() for _ in range(random.randint(1, n + 5))]
    if seed % 5 == 0:  # hidden equations
        rows.append([-sum(column) for column in zip(*rows[: 1 + seed % 3], strict=True)])
    rows += random.choices(rows, k=seed % 2)
    return Inequalities(n, table(rows), table([row()] * 2 if seed % 7 == 0 else []))


def brute_force(given):
    """The tight rows of each extreme ray of the homogenised cone, modulo its lines."""
    width = given.variables + 1
    rows = [*given.rows, (1,) + (0,) * given.variables]
    lines, found = kernel([*rows, *given.equations], width), set()
    for size in range(width):
        for chosen in combinations(rows, size):
            free = kernel([*chosen, *given.equations, *lines], width)
            if len(free) == 1:
                heights = [dot(row, free[0]) for row in rows]
                if min(heights) >= 0 or max(heights) <= 0:
                    found.add(frozenset(i for i, height in enumerate(heights) if not height))
    return rows, lines, found


def generators(found):
    points = [[fmpq(x, y[0]) for x in y[1:]] for y in found.vertices]
    rays = [y[1:] for y in found.rays + found.lines] + [[-x for x in y[1:]] for y in found.lines]
    return points, rays


def sizes(facts):
    return {
        key: facts[key] for key in ("dimension", "vertices", "rays", "lines", "facets", "edges")
    }


@pytest.mark.parametrize("seed", range(150))
def test_rows_against_brute_force_and_back(seed):
    given = random_rows(seed)
    n, (rows, lines, true) = given.variables, brute_force(given)
    facts, found, *_ = answer(given)
    if all(len(rows) - 1 in tight for tight in true):
        assert facts == {"status": "empty"}
        return
    listed = found.vertices + found.rays
    tight = [frozenset(i for i, row in enumerate(rows) if not dot(row, y)) for y in listed]
    assert (set(tight), len(tight), facts["lines"]) == (true, len(true), len(lines))
    assert facts["dimension"] == rank([*listed, *lines]) - 1

    def leaves(common):
        return n + 1 - len(lines) - rank([*given.equations, *(rows[i] for i in common)])

    count = len(found.vertices)
    pairs = [
        (v, u) for v, u in combinations(range(len(tight)), 2) if leaves(tight[v] & tight[u]) == 2
    ]
    assert found.edges == [(v, u) for v, u in pairs if u < count]
    assert found.unbounded_edges == [(v, u - count) for v, u in pairs if v < count <= u]

    # What is called redundant can go, and nothing more can.
    kept = [row for i, row in enumerate(given.rows) if i not in facts["redundant"]]
    equations = [e for i, e in enumerate(given.equations) if i not in facts["redundant_equations"]]

    def same_set(some):
        other = answer(Inequalities(n, tuple(some), tuple(equations))).answer
        return other[:4] == found[:4]

    assert same_set(kept)
    assert not any(same_set(kept[:i] + kept[i + 1 :]) for i in range(len(kept)))

    points, rays = generators(found)
    middle = [sum(column) / len(points) for column in zip(*points, strict=True)]
    back = answer(Generators(n, table([*points, middle]), table(rays + rays[:1])))
    assert sizes(back.facts) == sizes(facts)
    assert (back.facts["redundant"], back.facts["redundant_rays"]) == (
        [len(points)],
        [len(rays)][: len(rays)],
    )
    assert (back.answer.edges, back.answer.unbounded_edges) == (found.edges, found.unbounded_edges)


def larger(seed):
    random, n = Random(seed), 4 + seed % 3 * (seed % 5 < 4)
    size = (1, 2, 1000, 10**30, 10**160)[seed % 5]
    rows = [[size * n, *(random.randint(-size, size) for _ in range(n))] for _ in range(n + 8)]
    return Inequalities(n, table(rows + (cube(n) if seed % 2 else [])))


@pytest.mark.parametrize("seed", range(20))
def test_every_method_gives_the_same_answer(seed, monkeypatch):
    given = larger(seed)
    expected = answer(given)
    monkeypatch.setattr(double_description, "LOADING_NUMPY", -1)
    monkeypatch.setattr(double_description, "MANY", 0)
    assert answer(given) == expected
    monkeypatch.setattr(search, "HEAD_START", 0)
    monkeypatch.setattr(search, "_portion", lambda *_: 1e9)  # so that pivoting wins
    data = drafted(given, Budget())
    assert (json.loads(data)["witness"]["method"], established(data)) == ("neighbours", expected)


def test_pivoting_takes_over_where_cutting_swells(monkeypatch):
    """In this order the cube is built first, and the last row then cuts nearly all of it off."""
    given = Inequalities(15, table([*cube(15), [3, *[-2] * 15]]))
    monkeypatch.setattr(search, "HEAD_START", 0)
    monkeypatch.setattr(many_rays.ManyRays, "put_most_cutting_last", lambda *_: [])
    reviews, review = [], search._review
    monkeypatch.setattr(
        search, "_review", lambda *both: reviews.append(review(*both)) or reviews[-1]
    )
    assert examine(drafted(given, Budget(20_000))).facts["vertices"] == str(15**2 + 1)
    assert reviews[-1]


def as_guess(points, rays):
    return Generators(len(points[0]), table(points), table(rays))


@pytest.mark.parametrize("seed", range(20))
def test_a_wrong_guess_costs_time_but_not_the_answer(seed):
    given = larger(seed)
    expected = answer(given)
    points, rays = generators(expected.answer)
    middle = [(a + b) / 2 for a, b in zip(*points[:2], strict=True)]
    outside = [x + 10**9 for x in points[0]]
    for guess in (points, points[1:], points[:1], [*points, middle, outside], [middle], [outside]):
        assert answer(given, guess=as_guess(guess, rays)) == expected


@pytest.mark.parametrize("rows", [cube(9), cross(8)], ids=["simple", "simplicial"])
def test_a_right_guess_skips_the_search(rows):
    given = Inequalities(len(rows[0]) - 1, table(rows))
    guess = as_guess(*generators(answer(given).answer))
    assert examine(drafted(given, Budget(50), guess=guess)).facts == answer(given).facts
    with pytest.raises(Undecided, match=r"cuts were made, leaving \d+ rays.*--from"):
        drafted(given, Budget(50))


def test_other_processes_change_no_fact():
    given = Inequalities(11, table([*cube(11), [5, *([-1] * 11)], [3, *([-1] * 4), *([0] * 7)]]))
    with mapper(2) as share:
        data = drafted(given, Budget())
        assert established(data, map=share) == established(data)


@pytest.mark.parametrize(
    "bits", [10, 26, 27, 31, 52, 53, 54, 62, 63, 64, 200, 479, 481, 1100, 3000]
)
def test_signs_are_exact_where_doubles_are_not(bits):
    big = 2**bits
    a = [(big, -1, -big + k) for k in range(3)] + [(big + 1, big, 1), (0, 1, 0), (big, 0, 1)]
    b = [(1, 1, 1), (big - 1, -big, 0), (big - 1, -big, 1), (0, big, -1), (0, 0, 1)]
    found = signs.signs(signs.Vectors.of(a, 3), signs.Vectors.of(b, 3))
    assert found.tolist() == [[(dot(x, y) > 0) - (dot(x, y) < 0) for y in b] for x in a]


@pytest.mark.parametrize("seed", range(30))
def test_a_surface_agrees_with_a_replay_on_a_crowded_grid(seed, monkeypatch):
    random, n = Random(seed), 2 + seed % 2
    grid = [[fmpq(random.randint(-3, 3), 1 + seed % 3) for _ in range(n)] for _ in range(60)]
    lifted = [[*point, sum(point) / 3] for point in grid] if seed % 4 == 0 else grid
    given = Generators(len(lifted[0]), table(lifted))
    if seed % 5 == 0:
        given = Inequalities(n, table([[4, *point] for point in grid]))
    doc = json.loads(drafted(given, Budget()))
    monkeypatch.setattr(location, "MANY", 1)
    assert answer(given) == established(json.dumps(doc).encode())
    monkeypatch.setattr(location, "FEW", 0)
    assert json.loads(drafted(given, Budget())) == doc
    replay = doc | {"witness": {"method": "replay", "walls": "given", "order": list(range(60))}}
    assert doc["witness"]["method"] == "surface"
    assert established(json.dumps(doc).encode()) == established(json.dumps(replay).encode())
