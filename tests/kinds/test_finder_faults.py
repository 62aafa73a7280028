"""A finder's answer "no", or its answer to another question, is never passed on."""

import pytest
from flint import fmpq

import certify
from certify._paper.certificates import parabola
from certify._paper.formulas.instance import Instance
from certify._polyhedra.certificates import containment, face, objective, projection
from certify._polyhedra.inclusions.containment import Outside
from certify._polyhedra.optimisation.solver import Infeasible

SEGMENT = certify.Polyhedron.from_inequalities([[0, 1], [1, -1]])
AT_MOST_ONE = fmpq(1), fmpq(-1)


def faulty(cause):
    return pytest.raises(certify.Undecided, match=f"finder is at fault.*{cause}")


def test_a_certificate_of_another_instance(monkeypatch):
    other = parabola.explicit(Instance.of(2, None))
    monkeypatch.setattr(parabola, "explicit", lambda _: other)
    with faulty("not about your instance"):
        certify.build(4)


@pytest.mark.parametrize("x", [0, 2], ids=["it violates nothing", "it is not in the inner set"])
def test_a_point_that_refutes_no_containment(x, monkeypatch):
    answers, honest = [Outside((fmpq(x),), AT_MOST_ONE)], containment._witness
    monkeypatch.setattr(
        containment, "_witness", lambda *given: answers.pop() if answers else honest(*given)
    )
    with faulty("no counterexample"):
        certify.contains(SEGMENT, SEGMENT)


def test_a_valid_inequality_that_is_said_to_be_invalid(monkeypatch):
    monkeypatch.setattr(face, "_face_of_rows", lambda *_: None)
    with faulty("no counterexample"):
        certify.face(SEGMENT, where="x1 <= 1")


def test_a_set_with_a_vertex_that_is_said_to_be_empty(monkeypatch):
    monkeypatch.setattr(objective.Solver, "minimize", lambda *_: Infeasible({}))
    with faulty("contradict each other"):
        certify.polytope(SEGMENT, objective="x1")


def test_a_vertex_of_the_image_with_no_preimage(monkeypatch):
    monkeypatch.setattr(projection, "points_in_points", lambda *_: Outside((), AT_MOST_ONE))
    with faulty("the image of no point"):
        certify.project(certify.Polyhedron.from_points([[0, 0], [1, 1]]), ["x1"])
