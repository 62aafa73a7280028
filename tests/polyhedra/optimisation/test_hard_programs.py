"""Programs on which HiGHS is wrong, stalls or cannot hold the numbers, and large bases."""

from fractions import Fraction
from random import Random
from types import SimpleNamespace

import pytest
from flint import fmpq

import certify
from certify import Polyhedron
from certify._polyhedra.model.constraints import Bounds, Constraints, Row, sparse
from certify._polyhedra.optimisation import (
    active_set,
    dense,
    factors,
    highs,
    interior_point,
    solver,
)
from certify._polyhedra.optimisation.matrix import Matrix, common_denominator
from certify._support.budget import Budget


def klee_minty(d):
    A = [[2 ** (i - j + 1) if j < i else int(i == j) for j in range(d)] for i in range(d)]
    cube = Polyhedron.from_matrix(A, [5 ** (i + 1) for i in range(d)], bounds=(0, None))
    return cube, [2 ** (d - 1 - j) for j in range(d)]


def transport(size):
    random, cells = Random(size), [(i, j) for i in range(size) for j in range(size)]
    sums = [[int(cell[way] == k) for cell in cells] for way in (0, 1) for k in range(size)]
    birkhoff = Polyhedron.from_matrix(A_eq=sums, b_eq=[1] * len(sums), bounds=(0, None))
    return birkhoff, [random.randint(1, 9) for _ in cells]


@pytest.fixture
def always_guess(monkeypatch):
    monkeypatch.setattr(solver, "SMALL", -1)


def test_klee_minty_in_dimension_60():
    cube, c = klee_minty(60)
    assert certify.solve(cube, objective=c, budget=50_000).optimum.value == 5**60


def test_a_tangent_of_the_parabola_on_the_papers_cube_in_dimension_100():
    cube = certify.build(100, succinct=True)
    phi, height = cube._lists.projection
    t, last = 2**99 + 12345, 2**100 - 1
    f = str(phi * fmpq(2 * t - last, last) - height)
    found = certify.solve(cube, objective=f, budget=100_000).optimum
    assert found.point == certify.vertex(t, 100).point


def test_the_budget_ends_a_run():
    birkhoff, c = transport(20)
    with pytest.raises(certify.Undecided, match="--budget"):
        certify.solve(birkhoff, objective=c, budget=1)


@pytest.mark.parametrize("tiny", [Fraction(1, 10**12), Fraction(1, 10**40)])
def test_differences_below_the_tolerance_are_refined_without_an_exact_pivot(
    tiny, always_guess, monkeypatch
):
    monkeypatch.setattr(active_set.ActiveSet, "pivot", None)
    for first in (tiny, -tiny):
        simplex = Polyhedron.from_matrix([[1, 1], [1, 1]], [1, 1 + first], bounds=(0, None))
        found = certify.solve(simplex, objective=[1 + first, 1]).optimum
        assert found.value == max(1 + first, 1) * min(1 + first, 1)


def test_a_program_that_is_infeasible_by_less_than_any_double(always_guess):
    thin = Polyhedron.from_matrix([[1, 1], [-1, -1], [1, 0]], [1, -1 - Fraction(1, 10**400), 5])
    assert certify.solve(thin).optimum.conflicting_rows == ("A[0]", "A[1]")


@pytest.mark.parametrize("ending", ["optimal", "infeasible", "unbounded", "failed"])
@pytest.mark.parametrize("objective", ["3*x1 + 5*x2", "x1 + x2 - x1^2"])
def test_a_wrong_guess_changes_no_answer(ending, objective, always_guess, monkeypatch):
    plan = Polyhedron.from_matrix([[1, 2], [3, 2], [2, 4]], [14, 22, 28], bounds=(0, None))
    right, random = certify.solve(plan, objective=objective).optimum.value, Random(0)

    def at_random(self, *_):
        count = len(self.method.lower)
        held = {k: self.method.resting(k) for k in range(count) if random.random() < 0.5}
        self.ending = ending
        return highs.Guess(ending, None if ending == "failed" else held)

    def any_face(method, *_):
        held = at_random(SimpleNamespace(method=method)).held or {}
        return interior_point.GuessedFace(ending == "optimal", held, [fmpq(-1), fmpq(9)])

    monkeypatch.setattr(interior_point, "guess_face", any_face)
    monkeypatch.setattr(highs.Highs, "minimize", at_random)
    monkeypatch.setattr(highs.Highs, "refine", at_random)
    assert {certify.solve(plan, objective=objective).optimum.value for _ in range(10)} == {right}


def test_the_least_index_alone_ends_on_a_degenerate_program(monkeypatch):
    birkhoff, c = transport(6)
    right = certify.solve(birkhoff, objective=c).optimum.value
    monkeypatch.setattr(active_set.ActiveSet, "new_pivots", lambda _: active_set.Pivots(-1))
    assert certify.solve(birkhoff, objective=c).optimum.value == right


def test_no_row_of_a_conflict_can_be_left_out():
    random, seen = Random(5), 0
    for floats in [False, True] * 20:
        rows = [
            Row(sparse(fmpq(random.randint(-3, 3)) for _ in range(3)), fmpq(1), None)
            for _ in range(9)
        ]
        found = solver.Solver(Constraints(rows, [Bounds()] * 3), Budget(), floats=floats)
        conflict = getattr(outcome := found.minimize({}), "multipliers", {})
        for gone in conflict if isinstance(outcome, solver.Infeasible) else ():
            rest = Constraints([rows[i] for i in conflict if i != gone], [Bounds()] * 3)
            assert isinstance(solver.Solver(rest, Budget()).minimize({}), solver.Optimal)
            seen += 1
    assert seen > 50


@pytest.mark.parametrize("way", ["sparse", "dense", "lifted"])
@pytest.mark.parametrize("is_singular", [False, True])
def test_each_way_to_solve_for_a_basis(way, is_singular, monkeypatch):
    monkeypatch.setattr(factors, "LARGEST", 0 if way == "sparse" else 99)
    monkeypatch.setattr(dense, "LIFTED_FROM", 0 if way == "lifted" else 99)
    random, size = Random(6), 12

    def vector():
        return [fmpq(random.randint(-(10**9), 10**9), random.randint(1, 99)) for _ in range(size)]

    rows = [sparse(vector()) for _ in range(size - 1)]
    rows.append(dict(rows[0]) if is_singular else {3: fmpq(7)})
    solved = factors.Factors({i: dict(row) for i, row in enumerate(rows)}, range(size), Budget())
    assert len(solved.spare_rows) == len(solved.spare_columns) == is_singular
    if not is_singular:
        assert type(solved.parts.blocks[0]).__name__.lower() == way.replace("sparse", "_triangles")
        matrix, x = Matrix(rows, size), vector()
        assert solved.solve(sparse(matrix.times(x))) == sparse(x)
        assert solved.solve_transposed(sparse(matrix.weighted(sparse(x)))) == sparse(x)


def test_unrelated_denominators_are_not_multiplied_out():
    assert common_denominator([fmpq(1, 6), fmpq(1, 4)]) == 12
    assert common_denominator(fmpq(1, 10**9 + k) for k in range(1000)) == 1
