"""Coq accepts the proofs of true studies, and rejects false steps that Python lets through."""

from dataclasses import replace

import pytest
from towers_in_coq import FORMULAS, PENTAGONS, SUMS, UNUSUAL, example, false, unasked, written

from certify._polyhedra.coq.proving import AUDIT
from certify._studies.coq.reasoning import Reasoning
from certify._studies.coq.trees import Stuck
from certify._support.coq import assumptions, library
from certify._support.coq.cache import Cache
from certify._support.coq.coqc import Coqc, NotProved

pytestmark = pytest.mark.needs("coqc")


@pytest.fixture(scope="module")
def coqc(tmp_path_factory):
    """A folder with the library compiled in it."""
    coqc, towers = Coqc(tmp_path_factory.mktemp("towers"), 3600), library.read(["towers"])
    modules = {**library.required_by(towers.values(), library.read()), **towers}
    coqc.compile_all(modules, Cache(coqc).make)
    return coqc


def check(coqc, theorem):
    for module, text in theorem.modules.items():
        coqc.compile(module, text)


def rejects(coqc, theorem):
    coqc.compile("Claim", theorem.claim)
    with pytest.raises(NotProved, match=r"Proof\.v does not compile"):
        coqc.compile("Proof", theorem.proof)


def test_the_papers_theorem_follows_from_its_study_on_the_axioms_of_the_reals_alone(coqc):
    theorem, _ = written(example("parabola"))
    assert theorem.facts == ("normals", "gradient", "only_next", "shape", "on_curve", "steps")
    assert theorem.claim.count("\n") < 70
    check(coqc, theorem)
    assert set(assumptions.printed(coqc, AUDIT, "")) <= set(assumptions.REALS)


@pytest.mark.parametrize(
    "text",
    [example("klee-minty"), example("algebra") + FORMULAS, UNUSUAL, SUMS, PENTAGONS],
    ids=["klee-minty", "formulas", "unusual", "sums", "pentagons"],
)
def test_each_claim_is_proved(coqc, text):
    theorem, obstacles = written(text)
    assert not obstacles and len(theorem.facts) == text.count("\nclaim ")
    check(coqc, theorem)


@pytest.mark.parametrize(
    ("old", "new"), [("< 1 / 2", "< 2 / 3"), ("<= 1 - eps", "<= 0 - eps"), ("2 ** d", "3 ** d")]
)
def test_a_changed_number_makes_the_proof_fail(coqc, old, new):
    theorem, _ = unasked(example("klee-minty"), "count")
    assert old in theorem.claim
    rejects(coqc, replace(theorem, claim=theorem.claim.replace(old, new)))


@pytest.fixture
def lying(monkeypatch):
    """Python now gives a certificate for each step that the proof needs, true or not."""
    refute, attempt, asking = Reasoning._refute, Reasoning.attempt, []

    def asked(self, formula, at="", quickly=False):
        asking.append(quickly)
        found = attempt(self, formula, at, quickly)
        asking.pop()
        return found

    def refuted(self, *given):
        try:
            refute(self, *given)
        except Stuck:
            if any(asking):
                raise
            self._certify([], [(1, ())])

    monkeypatch.setattr(Reasoning, "attempt", asked)
    monkeypatch.setattr(Reasoning, "_refute", refuted)


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("curved-row", "shape"),
        ("other-start", "path"),
        ("row-pole", "shape"),
        ("rows-with-d", "shape"),
        ("inductions", "hole"),
    ],
)
def test_a_false_step_is_rejected(coqc, lying, name, claim):
    theorem, _ = unasked(false(name), claim)
    assert theorem.facts == (claim,)
    rejects(coqc, theorem)


def test_corners_that_do_not_close_the_polygon_are_rejected(coqc):
    """Each step about these two corners has a true certificate. It is the cycle that is false."""
    text = false("open-polygon").replace("0 <= y[i] <= 1 + c*x[i]", "y[i] >= 0")
    theorem, _ = unasked(text, cycle=[0, 1])
    rejects(coqc, theorem)
