"""A formula is proved only if it is true, and refuted only by values."""

import random
import re

import pytest
from flint import fmpq
from support import ROOT

from certify import Undecided
from certify._studies.formulas import claims
from certify._studies.formulas.identity import is_identity
from certify._studies.formulas.proof import proved
from certify._studies.formulas.queries import Answer, Query
from certify._studies.notation.evaluation import Evaluator
from certify._studies.notation.reader import parse_study, read_study
from certify._studies.proofs import prove_study
from certify._support.solvers import Solver

LETS = """
parameter integer d where d >= 1
let fib[1] = 1
let fib[2] = 1
let fib[k] = fib[k-1] + fib[k-2] for k >= 3
let g[0] = 0
let g[i] = 2*g[i-1] + 1 for i in 1..d
let loop[n] = loop[n] + 1 for n >= 50
let endless[n] = endless[n+1] + 1 for n >= 0
let twice[n] = 0 for n >= 0
let twice[n] = 1 for n >= 50
let gap[0] = 0
let gap[n] = gap[n-2] for n >= 1
let sized[0] = d
let sized[n] = sized[n-1] for n >= 1
"""
BY_N = "\n  by induction on n"
TRUE = [
    "for real p, q where p != 0: diff(diff(q/p + p^3, p), p) = 2*q/p^3 + 6*p",
    "for real p: p != 0 implies p/p = 1",
    "for real p where p^2 = 2: p^4 = 4",
    "for real p, q: abs(p + q) <= abs(p) + abs(q) and min(p, q) <= max(p, q)",
    "for integer n: floor(n/2) + ceil(n/2) = n and mod(2*n + 1, 2) = 1",
    "for integer n: 4^n = 2^(2*n) and 6^n = 2^n*3^n and (1/2)^n > 0",
    "for integer n where n >= 0: sum(i^2 for i in 1..n) = n*(n + 1)*(2*n + 1)/6",
    "for integer n where n >= 0: sum(2^(n-i) for i in 1..n) = 2^n - 1" + BY_N,
    "for integer n where n >= 1: sum(1/(i*(i + 1)) for i in 1..n) = n/(n + 1)" + BY_N,
    "for integer n where n >= 1: product((i + 1)/i for i in 1..n) = n + 1" + BY_N,
    "for integer n where n >= 4: factorial(n) > 2^n" + BY_N,
    "for integer n where n >= 2: fib[n-1]*fib[n+1] - fib[n]^2 = (-1)^n" + BY_N,
    "for real t, integer n where t >= -1 and n >= 0: (1 + t)^n >= 1 + n*t" + BY_N,
    "g[d] = 2^d - 1\n  by induction on d",
]
FALSE = [
    "for real p: p/p = 1",
    "for real p: 0*(1/p) = 0",
    "for real p: p = 0 or 1/p != 0",
    "for real p where 1/p > 0: p > 0",
    "for real p: diff(p + 1/(d - 7), p) = 1",
    "for real p where p > 1 and p < 0: p = 5",
    "for integer n where 0 < n < 1: n = 5",
    "for real d: d >= 1",
    "for real q, integer n where n >= 0: q^(n-1)*q = q^n",
    "for real q, integer n where q > 0 and n >= 0: q^n >= 1",
    "for integer n: 2^n >= 1",
    "for real t: 2^t > 0",
    "for integer n: binomial(n, 2) = n*(n - 1)/2",
    "for integer n: sum(i for i in 1..n) = n*(n + 1)/2",
    "for integer n where n >= 0: sum(1/(i - 90) for i in 1..n)*0 = 0",
    "for real c, integer n where n = 0: not sum(1/c for i in 1..n) + 1 > 0 or c != 0",
    "for integer n where n <= 0: n < -5" + BY_N,
    "for integer n: n < n" + BY_N,
    "for integer n where n >= 50: loop[n] = 7",
    "for integer n where n >= 0: endless[n] = endless[n+1] + 1",
    "for integer n where n >= 50: twice[n] = 7",
    "for integer n where n >= 0: gap[n] = gap[n]",
    "for integer n where n >= 0: g[n] = 2^n - 1" + BY_N,
    "sized[d] = 1\n  by induction on d",
]


def proof_of(claim, solver="z3"):
    return prove_study(parse_study(f"{LETS}claim c: {claim}"), Solver(solver))["c"]


def statuses(proof):
    return {step.status for step in proof.steps}


@pytest.fixture
def without_values(monkeypatch):
    """The search for values must not be what stops a false claim."""
    monkeypatch.setattr(claims, "_evaluated", lambda *_: None)


@pytest.mark.parametrize("claim", TRUE)
def test_a_true_formula_is_proved(claim):
    assert statuses(proof_of(claim)) == {"proved"}


@pytest.mark.parametrize("claim", FALSE)
def test_a_false_or_undefined_formula_is_not(claim, without_values):
    proof = proof_of(claim)
    assert not proof.steps and proof.obstacle


def test_a_loop_that_counts_down_proves_nothing():
    study = parse_study("parameter integer d where d >= 2\nclaim c: for k in d..1: k > 100")
    proof = prove_study(study, Solver())["c"]
    assert not proof.steps and "d..1 is empty" in proof.obstacle


def test_no_false_induction_passes(without_values):
    study = read_study(ROOT / "tests/studies/false/inductions.study")
    assert [proof.steps for proof in prove_study(study, Solver()).values()] == [()] * 4


@pytest.mark.parametrize(
    ("claim", "values"),
    [
        ("for real p, q: (p - q)^2 = p^2 + q^2", "for p = 1, q = 1, .* is 0, and .* is 2"),
        ("for integer n where n >= 0: n*n != 1522756", "for n = 1234, "),
        ("for real t where 0 <= t <= 1/7: 7*t < 1", "for t = 1/7, "),
        ("for integer n where n >= 0: n^10 >= 2^n or n < 2", r"n = 64, n\^10 >= .*; .* n < 2 is"),
    ],
)
def test_a_false_formula_gets_its_values(claim, values):
    [step] = proof_of(claim).steps
    assert step.status == "refuted"
    assert re.search(values, step.detail)


def test_sympy_decides_an_identity_and_each_solver_accepts_the_queries():
    study = read_study(ROOT / "examples/studies/algebra.study")
    proofs = prove_study(study, Solver("cvc5"))
    assert [step.method for step in proofs["square"].steps] == ["sympy", "cvc5"]
    assert all(statuses(proof) == {"proved"} for proof in proofs.values())
    files = [text.decode() for _, text in proofs["geometric"].queries]
    assert {Solver().answers(text)[0] for text in files} == {"unsat"}


def test_an_unknown_answer_proves_nothing(monkeypatch):
    monkeypatch.setattr(Solver, "run", lambda *_: "unknown\n")
    proof = proof_of("for real p: p^2 >= 0")
    assert (proof.steps, proof.unfinished) == ((), True)


def test_proved_formulas_hold_at_random_values(without_values):
    draw, proved = random.Random(27), 0
    atoms = "p n 1 2 p^n 2^n (1/2)^n (-1)^n abs(p) floor(n/2) fib[n] 1/p p^(n-1) factorial(n)"
    atoms = [*atoms.split(), "sum(i for i in 1..n)", "sum(p^i for i in 0..n)", "binomial(n, 2)"]
    ranges = ["n >= 0", "n >= 1 and p >= 1", "n >= 2 and 0 < p < 1", "n >= -2 and p > 0"]
    for _ in range(40):
        a, b, c = draw.choices(atoms, k=3)
        formula = (
            f"{a} {draw.choice('+*')} {b} {draw.choice(['>=', '>', '!='])} {draw.choice([c, 0])}"
        )
        text = f"for real p, integer n where {draw.choice(ranges)}: {formula}"
        study = parse_study(f"{LETS}claim c: {text}{draw.choice(['', BY_N])}")
        if not prove_study(study, Solver(timeout=1.2))["c"].steps:
            continue
        proved += 1
        evaluator, claim = Evaluator(study, {"d": fmpq(1)}), study.claims[0]
        for _ in range(60):
            scope = {"p": fmpq(draw.randint(-6, 9), 3), "n": fmpq(draw.randint(-3, 12))}
            assert not evaluator.holds(claim.where, scope) or evaluator.holds(claim.formula, scope)
    assert proved >= 10


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("for integer n where 2^n = 3: n = 7", "no values were found that satisfy"),
        ("for integer n: 2^(1001*n) > 0", "too large"),
        ("for real p: sum(abs(p - k) for k in 1..97) >= 0", "too large"),
    ],
)
def test_what_is_out_of_reach_is_not_proved(claim, cause):
    proof = proof_of(claim)
    assert not proof.steps and cause in proof.obstacle


def test_sympy_can_overrule_an_identity():
    study = parse_study("claim c: for real p: (p + 1)^2 = p^2 + 1")
    with pytest.raises(Undecided, match="sympy and FLINT disagree"):
        is_identity(study, study.claims[0].formula, ["p"])


def test_a_query_that_fails_gives_no_step():
    with pytest.raises(ValueError, match="does not hold"):
        proved("c", "it holds", "z3", [Answer(Query("", True, False), "sat", "")])
