"""Irreducible conflicts: their points are right, and few numbers state them."""

import json
from fractions import Fraction
from random import Random

import pytest
from test_solver import answer, random_constraints

import certify
from certify import Polyhedron
from certify._polyhedra.model.polynomial import Polynomial
from certify._polyhedra.optimisation import solver


@pytest.mark.parametrize("floats", [False, True])
def test_each_conflict_is_shown_to_be_irreducible(floats, monkeypatch):
    monkeypatch.setattr(solver, "SMALL", -1 if floats else 10**9)
    random, sizes = Random(7), []
    for _ in range(150):
        given = random_constraints(random)
        rows = [row._replace(lower=row.upper, upper=None) for row in given.rows]
        optimum = answer(given._replace(rows=rows), Polynomial()).facts["optimum"]
        if conflict := optimum.get("conflict"):
            assert conflict["irreducible"]
            sizes.append(len(conflict["rows"] + conflict["bounds"]))
    assert {1, 2, 3, 4} <= set(sizes)


def cycle(size):
    """x1 < x2 < ... < x1, with the rows in any order."""
    rows = [[(j == i) - (j == (i + 1) % size) for j in range(size)] for i in range(size)]
    Random(0).shuffle(rows)
    return Polyhedron.from_matrix(rows, [-1] * size)


def test_the_points_of_a_long_cycle_take_linear_room():
    found = certify.solve(cycle(200))
    steps = json.loads(bytes(found))["witness"]["points"]
    assert len(steps) == 200
    assert sum(len(step["move"]) for step in steps) < 5 * 200


def test_long_points_are_rounded_and_still_satisfy_the_other_rows():
    random, n = Random(1), 12
    A = [[random.randint(-(10**6), 10**6) for _ in range(n)] for _ in range(4 * n)]
    found = certify.solve(Polyhedron.from_matrix(A, [-1] * len(A), bounds=(Fraction(-1, 3), None)))
    names = found.optimum.conflicting_rows
    assert len(found.conflict_points) == n + 1
    for left_out, x in found.conflict_points:
        holds = {name for name in names if sum(map(Fraction.__mul__, x, A[int(name[2:-1])])) <= -1}
        assert holds == set(names) - {left_out}
    moves = [step["move"] for step in json.loads(bytes(found))["witness"]["points"]]
    free = set(found.names) - set(found.optimum.conflicting_bounds)
    assert max(len(move.get(name, "")) for move in moves for name in free) < 60


def test_a_conflict_is_still_given_when_the_budget_ends_before_its_points():
    found = certify.solve(cycle(200), budget=40)
    assert (len(found.optimum.conflicting_rows), found.optimum.irreducible) == (200, False)
    assert found.conflict_points == []
    assert json.loads(bytes(found))["version"] == 3
