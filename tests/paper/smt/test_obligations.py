from dataclasses import replace

import pytest
from support import ROOT

from certify._paper.formulas import construction
from certify._paper.smt.obligations import obligations
from certify._studies.obligations import decide
from certify._support.solvers import Solver
from certify._support.terms import Term, negation, number

FILES = sorted((ROOT / "proofs" / "smt2").glob("*.smt2"))


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_file_has_its_logic_and_the_status_that_it_states(path, solver):
    text = path.read_text()
    expected = "sat" if ".hypotheses" in path.name else "unsat"
    assert "(set-logic QF_N" in text
    assert f"(set-info :status {expected})" in text
    assert Solver(solver).answers(text) == [expected]


@pytest.mark.parametrize("name", obligations())
def test_each_obligation_can_fail(name):
    true = obligations()[name]
    step = decide(name, replace(true, conclusion=negation(true.conclusion)), Solver())
    assert step.status == "refuted"
    assert all(f"({unknown} " in step.detail for unknown in true.unknowns)


def test_the_obligations_run_the_builders_formulas(monkeypatch):
    monkeypatch.setattr(construction, "w", construction.v)
    assert decide("x", obligations()["ordered"], Solver()).status == "refuted"


def test_a_vacuous_obligation_proves_nothing():
    true = obligations()["sign"]
    step = decide("x", replace(true, hypotheses=[*true.hypotheses, Term("M") < 0]), Solver())
    assert (step.status, step.detail) == ("undecided", "its hypotheses contradict each other")


def test_an_error_of_the_solver_is_shown():
    step = decide("x", replace(obligations()["range"], conclusion=Term("undeclared")), Solver())
    assert step.status == "undecided"
    assert step.detail.startswith("z3 failed: ") and "unknown constant undeclared" in step.detail


def test_terms_avoid_the_traps_of_python():
    with pytest.raises(TypeError):
        bool(Term("x") > 0)
    with pytest.raises(TypeError):
        number(1 / 3)
