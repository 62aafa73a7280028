"""What is stated for Coq, and for which claims a proof is written. Coq does not run here."""

import pytest
from towers_in_coq import UNUSUAL, example, false, unasked, written

from certify._polyhedra.coq.proving import Verdict
from certify._studies.coq import proving
from certify._studies.coq.products import Inequality, certificate
from certify._studies.coq.values import symbol
from certify._studies.notation.reader import parse_study
from certify._studies.proofs import prove_study
from certify._support.budget import Budget
from certify._support.coq import library
from certify._support.solvers import Solver


@pytest.mark.parametrize(
    ("name", "claims"),
    [("dantzig", "shape path best"), ("goldfarb", "shape path"), ("avis-chvatal", "shape path")],
)
def test_each_step_of_these_towers_has_a_certificate(name, claims):
    assert set(claims.split()) <= set(written(example(name))[0].facts)


@pytest.mark.parametrize(
    ("lines", "upper", "invariant"),
    [
        ("let c[1] = 1/3\nlet c[k] = 1/(k + 2) for k >= 2", "1 - c[i]*x[i-1]", "0 <= x[i] <= 1"),
        ("", "1 + (-1)^i*x[i-1]/3", "abs(x[i]) <= 2"),
    ],
)
def test_a_coefficient_may_have_several_lines_or_change_its_sign(lines, upper, invariant):
    text = "parameter integer d where d >= 1\ninstances d in 1..5\nvariables x[1..d]\n"
    text += f"let x[0] = 0\n{lines}\nfor i in 1..d: 0 <= x[i] <= {upper}\n"
    assert written(f"{text}claim shape: cube\n  invariant {invariant}")[0].facts == ("shape",)


def test_the_claim_is_the_study_with_no_hints():
    claim = " ".join(written(example("klee-minty"))[0].claim.split())
    for line in (
        "forall d eps : R, integer d -> d >= 1 -> 0 < eps < 1 / 2 ->",
        "(forall pt, x pt 0 = 0) ->",
        "for_each 1 d (fun i => [ fun pt : point => slack (eps * x pt (i - 1) <= x pt i);"
        " fun pt : point => slack (x pt i <= 1 - eps * x pt (i - 1))])",
        "(* claim gap *) (forall t : R, 0 <= t <= 1 -> eps * t < 1 - eps * t)",
        "has_longest_path space the_set objective start longest_path"
        " /\\ INR longest_path = 2 ** d - 1",
    ):
        assert line in claim
    assert "0 <= x pt i <= 1" not in claim


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ("a - (b - c) = a - b + c", "a - (b - c) = a - b + c"),
        ("-a^2 <= (-a)^2", "- a ^ 2 <= (- a) ^ 2"),
        ("a/(2*3) = a/2/3", "a / (2 * 3) = a / 2 / 3"),
        ("(a^2)^3 = a^6", "(a ^ 2) ^ 3 = a ^ 6"),
        ("a > 0 or a <= 0 and a <= 1", "a > 0 \\/ a <= 0 /\\ a <= 1"),
        ("(a > 1 implies a > 0) iff not 0.5 = 1", "(a > 1 -> a > 0) <-> ~ (1 / 2 = 1)"),
    ],
)
def test_brackets_keep_the_meaning(formula, text):
    theorem, _ = unasked(f"claim c: for real a, b, c: {formula}")
    assert f"(forall a b c : R, {text})." in theorem.claim


def test_an_authors_words_stay_words():
    theorem, obstacles = written(UNUSUAL)
    assert not obstacles
    code = library.code(theorem.claim)
    assert "boom" in theorem.claim and "boom" not in code + theorem.proof
    assert "forall R' ε : R," in code and "let fun' (point' : R) := ε * point' in" in code
    assert "for_each 1 (R' - 1) (fun k =>" in code


@pytest.mark.parametrize(
    ("name", "true"),
    [
        ("curved-objective", ("shape",)),
        ("curved-row", ()),
        ("inductions", ()),
        ("mistakes", ()),
        ("open-polygon", ()),
        ("other-start", ("shape",)),
        ("row-pole", ()),
        ("rows-with-d", ()),
        ("small-power", ()),
    ],
)
def test_no_false_claim_has_certificates_even_with_no_solver_to_stop_it(name, true):
    theorem, obstacles = unasked(false(name))
    assert (theorem.facts if theorem else ()) == true
    assert obstacles and all(obstacles.values())


def test_an_obstacle_names_the_step_or_the_word():
    assert unasked(false("rows-with-d"))[1]["shape"].endswith("strict at the corner of 0 <= x[i]")
    assert "'mod'" in unasked("claim c: for integer n: mod(2*n, 2) = 0")[1]["c"]


TOWER = """
parameter integer d where d >= 1
instances d in 1..4
variables x[1..d]
let x[0] = 0
for i in 1..d:
    x[i-1]/3 <= x[i] <= 1 - x[i-1]/3
"""
ON_THE_PATH = "\nclaim c: longest_path = 2^d - 1\n  invariant 0 <= x[i] <= 1"


@pytest.mark.parametrize(
    ("study", "cause"),
    [
        ("claim c: for real p: diff(diff(p^2, p), p) = 2", "only first derivatives"),
        ("claim c: for real p: diff(abs(p)*0, p) = 0", "rational functions only"),
        ("claim c: sum(1 for i in 1..2, j in 1..2) = 4", "a loop has one letter"),
        ("claim c: for real p where (for k in 1..2: p > k): p > 0", "cannot be a hypothesis"),
        ("claim c: for real p: p > 0 or (for k in 1..2: p < k)", "can only begin a formula"),
        ("claim c: for real p: p/(1 - 1) = 0", "a denominator is 0"),
        ("claim c: for integer n: 2^(n/2) > 0", "no polynomial in integers"),
        ("claim c: sum(k for k in 1..1000) = 500500", "does not end within"),
        ("claim c: for real " + ", ".join(f"p{k}" for k in range(49)) + ": p1 = p1", "than 48"),
        ("parameter integer n\nlet a[n] = 1 for n in 1..n\nclaim c: a[1] = 1", "hides a name"),
        (TOWER + "let s = x[1]\nclaim c: at each vertex: for s in 1..d: x[s] <= 1", "hides a name"),
        (TOWER + "maximize x[d]\nstart (0 for j in 0..d-1)" + ON_THE_PATH, "a start has one loop"),
    ],
    ids=lambda text: text[-25:],
)
def test_what_coq_does_not_reach_is_named(study, cause):
    theorem, obstacles = unasked(study)
    assert theorem is None and cause in obstacles["c"]


def test_a_certificate_is_an_identity_with_a_strict_product():
    eps, t = symbol("a0").top, symbol("a1").top
    given = [(eps, True), (1 - 2 * eps, True), (t, False), (1 - t, False), (2 * eps * t - 1, False)]
    given = [Inequality(*own) for own in given]
    found, total = certificate(given, set(), Budget(), True), 0
    for weight, product in found:
        term = weight
        for k in product:
            term *= given[k].polynomial
        total += term
    assert total == 0 and all(given[k].strict for k in found[0][1])
    given[1] = Inequality(1 - 2 * eps, False)  # eps = 1/2 and t = 1 satisfy them all
    assert certificate(given, set(), Budget(), True) is None


def test_a_claim_that_coq_rejects_does_not_take_the_others_with_it(monkeypatch):
    def prove(theorem, _):
        rejects = "bad" in theorem.facts
        return Verdict(not rejects, "Proof.v does not compile: no" * rejects, "8.16.1")

    monkeypatch.setattr(proving, "prove", prove)
    study = parse_study("claim good: for real p: p^2 >= 0\nclaim bad: for real p: p + 1 > p")
    found = proving.prove_in_coq(study, prove_study(study, Solver()))
    assert (found.proved, list(found.obstacles), found.failure) == (("good",), ["bad"], "")
    assert "claim bad" not in found.files["Claim.v"]
