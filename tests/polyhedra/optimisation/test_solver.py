"""The solver on seeded random programs, with and without floats. The checker is the judge."""

from collections import Counter
from random import Random

import pytest
from flint import fmpq

from certify._polyhedra.certificates.program import NotConvex, certify_optimum
from certify._polyhedra.certificates.questions import Objective
from certify._polyhedra.formats.names import default_names
from certify._polyhedra.formats.problem import Labels, Problem, indexed
from certify._polyhedra.model.constraints import Bounds, Constraints, Row, sparse
from certify._polyhedra.model.linear import dot, kernel
from certify._polyhedra.model.polynomial import Polynomial
from certify._polyhedra.optimisation import solver
from certify._polyhedra.optimisation.outcomes import Infeasible, Optimal
from certify._polyhedra.optimisation.solver import Solver
from certify._support.budget import Budget


def small(random, count):
    return [fmpq(random.choice([-2, -1, 0, 0, 0, 1, 1, 3])) for _ in range(count)]


def random_sides(random, around):
    low, high = around - random.choice([0, 0, 1, 2]), around + random.choice([0, 1, 2])
    shift = 3 * (random.random() < 0.04)
    return random.choice([low + shift, low, None]), random.choice([high, None])


def random_constraints(random, size=5):
    n = random.randint(1, size)
    x, rows = small(random, n), [small(random, n) for _ in range(random.randint(0, size + 2))]
    rows += [[-a for a in row] for row in rows[:1]]
    return Constraints(
        [Row(sparse(a), *random_sides(random, dot(a, x))) for a in rows],
        [Bounds(*random_sides(random, value)) for value in x],
    )


def random_objective(random, n, kind):
    def form():
        return Polynomial.affine(small(random, n + 1))

    f = form()
    for _ in range(random.randint(1, 3) * (kind != "linear")):
        factor = form()
        f += factor * (form() if kind == "any" else factor)
    return f


def answer(given, f):
    labels = Labels(indexed("row", len(given.rows)))
    problem = Problem(given, default_names(given.variables), labels)
    return certify_optimum(problem, Objective(f, minimize=True), Budget())


@pytest.mark.parametrize("floats", [False, True, "failing"])
@pytest.mark.parametrize("kind", ["linear", "convex"])
def test_each_answer_passes_the_checker(kind, floats, monkeypatch):
    monkeypatch.setattr(solver, "SMALL", -1 if floats else 10**9)
    if floats == "failing":  # which leaves the work to dual pivots
        monkeypatch.setattr(Solver, "_refined", lambda *_: None)
    random, seen = Random(1), Counter()
    for _ in range(150):
        given = random_constraints(random)
        found = answer(given, random_objective(random, given.variables, kind))
        seen[found.facts["optimum"]["status"]] += 1
    assert min(seen[status] for status in ("attained", "unbounded", "infeasible")) >= 3


def test_convexity_on_the_affine_hull_is_enough_and_a_direction_shows_its_lack():
    random, seen = Random(2), Counter()
    for _ in range(400):
        given = random_constraints(random, 4)
        f = random_objective(random, given.variables, "any")
        try:
            convexity = answer(given, f).document["witness"].get("convexity", {})
            seen["products"] += bool(convexity.get("products"))
            seen["flat"] += bool(convexity.get("flat", {}).get("rows"))
        except NotConvex as error:
            seen["refused"] += 1
            assert dot(error.direction, f.bend(error.direction)) < 0
            for half in given.halves():
                low, high = (
                    Solver(given, Budget()).minimize({j: sign * a for j, a in half.terms.items()})
                    for sign in (1, -1)
                )
                if isinstance(low, Optimal) and isinstance(high, Optimal):
                    rate = sum(a * error.direction[j] for j, a in half.terms.items())
                    assert rate == 0 or low.value != -high.value
    assert min(seen.values()) >= 3


@pytest.mark.parametrize("floats", [False, True])
def test_a_solver_that_is_changed_agrees_with_a_new_one(floats):
    random = Random(3)
    for _ in range(40):
        given = random_constraints(random)
        warm, n = Solver(given, Budget(), floats=floats), given.variables
        for _ in range(6):
            i = warm.add_row(Row(sparse(small(random, n)), fmpq(-4), None))
            warm.set_sides(random.randint(0, i), *random_sides(random, fmpq(0)))
            warm.minimize({})
            warm.set_bounds(random.randrange(n), *random_sides(random, fmpq(0)))
            costs = sparse(small(random, n))
            one, other = warm.minimize(costs), Solver(warm.constraints, Budget()).minimize(costs)
            assert type(one) is type(other)
            assert getattr(one, "value", None) == getattr(other, "value", None)


def test_a_vertex_is_as_tight_as_the_lines_allow():
    random, feasible = Random(4), 0
    for _ in range(150):
        given = random_constraints(random)
        x, n = Solver(given, Budget(), floats=False).vertex(), given.variables
        if not isinstance(x, Infeasible):
            rows = [half.dense(n) for half in given.halves()]
            tight = [row[1:] for row in rows if not dot(row, (1, *x))]
            assert min((dot(row, (1, *x)) for row in rows), default=0) >= 0
            assert kernel(tight, n) == kernel([row[1:] for row in rows], n)
            feasible += 1
    assert feasible > 100
