"""Every choice for a linear objective, also where the choices are infinitely many."""

from random import Random

import pytest
from support import PYRAMID, SQUARE, cross, cube, rows

import certify
from certify._polyhedra.certificates.run_setting import Request, of_lists
from certify._polyhedra.pivoting.face_states import FaceStates
from certify._polyhedra.pivoting.runs import extremes


def test_from_inside():
    """One step can hit the best vertex; or each meets one more facet, and an edge follows."""
    assert certify.explore(rows(SQUARE), objective="x1 + x2", start=["1/2", "1/2"]) == (1, 2)
    assert certify.explore(rows(cube(3)), objective="x1 + x2 + x3", start=["1/2"] * 3) == (1, 4)


def test_a_low_vertex_is_out_of_reach():
    """From f = 1/2 the way can lead over the bottom edge and its end; from f = 3/2 it cannot."""
    problem = {"source": rows(SQUARE), "objective": "x1 + x2"}
    assert certify.explore(**problem, start=["1/4", "1/4"]) == (1, 3)
    assert certify.explore(**problem, start=["3/4", "3/4"]) == (1, 2)


def by_faces(source, objective, start):
    method, point = of_lists(source._lists, Request(objective, None, start))[:2]
    states = FaceStates(method, 10**5)
    return extremes(states.around(method.start(point)), states.successors, lambda s: s, 10**5)


@pytest.mark.parametrize("seed", range(20))
def test_it_agrees_with_the_points_where_those_are_finite(seed):
    random, source = Random(seed), certify.build(3 + seed % 2)
    objective = "+".join(f"{random.randint(-9, 9)}*x{j}" for j in (1, 2, 3))
    assert by_faces(source, objective, seed % 8) == certify.explore(
        source, objective=objective, start=seed % 8
    )


@pytest.mark.parametrize("seed", range(20))
def test_every_run_on_a_degenerate_polytope_lies_between(seed):
    random, source = Random(seed), rows([PYRAMID, cross(3), cross(4)][seed % 3])
    problem = {
        "objective": "+".join(f"{random.randint(-3, 3)}*x{j}" for j in (1, 2, 3)),
        "start": seed % 5,
    }
    fewest, most = certify.explore(source, **problem)
    assert (fewest, most) == by_faces(source, **problem)
    for run in range(8):
        assert fewest <= certify.walk(source, **problem, rule="random", seed=run).iterations <= most


def test_a_quadratic_objective_is_refused_there():
    with pytest.raises(certify.Undecided, match="linear objective only"):
        certify.explore(rows(SQUARE), objective="x1^2 + x2", start=["1/2", "1/2"])


def test_too_many_faces_leave_it_undecided():
    with pytest.raises(certify.Undecided, match="more than 20 faces"):
        certify.explore(rows(cube(3)), objective="x1", start=["1/2"] * 3, max_iterations=20)
