"""Studies as authors write them, and false ones that hold on their instances."""

import pytest

from certify._studies.coq.proving import theorem_of
from certify._studies.notation.reader import parse_study
from certify._studies.proofs import prove_study
from certify._studies.steps import Status
from certify._support.solvers import Solver

HEAD = "parameter integer d where d >= 1\ninstances d in 1..4\n"
X = "variables x[1..d]\n"
SHIFTED = X + "0 <= x[1] <= 1\nfor i in 1..d-1: x[i]/3 <= x[i+1] <= 1 - x[i]/3\n"
BOX = X + "for i in 1..d: 0 <= x[i] <= 1\n"
TWO_LETTERS = X + "for i in 1..d: x[i] >= 0\nfor k in 1..d: x[k] <= {}\n"
DIVIDED = X + "for i in 1..d: 0 <= x[i] <= 1 - sum(x[j]/({}) for j in 1..i-1)\n"
FIBONACCI = "let F[0] = 0\nlet F[1] = 1\nlet F[k] = F[k-1] + F[k-2] for k >= 2\n"
FAR = "floor(d/5000)"  # 0 at all values that are tried

TRUE = {
    "a shifted loop": (SHIFTED + "maximize x[d]\n", "pivots(bland) = 2^d - 1"),
    "two letters": (TWO_LETTERS.format("k"), "cube\n    invariant x[k] <= k"),
    "a divided running sum": (DIVIDED.format("3^(i-j)"), "cube"),
    "each level of a vertex": (SHIFTED, "at each vertex: for j in 2..d: 3*x[j] >= x[j-1]"),
    "induction with no hint": ("", "sum(2^k for k in 0..d-1) = 2^d - 1"),
    "a deep base": (FIBONACCI, "sum(F[k] for k in 1..d) = F[d+2] - 1\n    by induction on d"),
    "a loop up to a parameter": ("", "for j in 1..d, k in 1..j where k < j: k*(d-j) < d^2/4"),
}

# Each with a part of the reason that is given.
NOT_PROVED = {
    "a loop that ends early": (
        X + "for i in 1..d: x[i] >= 0\nfor i in 1..d-1: x[i] <= 1\n",
        "cube",
        "no bounded interval",
    ),
    "a shifted loop that closes": (
        X + "0 <= x[1] <= 1\nfor i in 1..d-1: 0 <= x[i+1] <= 30 - i\nfor i in 1..d: d >= 0\n",
        "cube",
        "30 - i is strict",
    ),
    "the second letter": (TWO_LETTERS.format("30 - k"), "cube", "30 - k is strict"),
    "a divisor of a running sum": (DIVIDED.format("3^(i-j)*(j-30)"), "cube", "is not zero"),
    "a late level of a vertex": (BOX, "at each vertex: for j in 1..d: j*x[j] < 30", "fails"),
    "a loop below the levels": (
        BOX + f"let x[0] = {FAR} + 1\n",
        "at each vertex: for j in 0..d: x[j] <= 1",
        "only for given values",
    ),
    "the end of a loop": ("", f"for k in 1..d: k + {FAR} <= d", "does not confirm"),
    "a pole in a loop": ("", "for k in 1..d: 0/(k - 5000) = 0", "which is zero"),
    "a parameter in the terms": ("", f"sum({FAR}*floor(k/2) for k in 1..d) = 0", "not confirm"),
    "a parameter in the first entry": (
        f"let b[0] = {FAR}\nlet b[i] = b[i-1] for i in 1..d\n",
        "b[d] = 0\n    by induction on d",
        "does not confirm",
    ),
    "a hidden parameter": (BOX, "for integer d where d = 0: at each vertex: d >= 1", "no rule"),
    "too many rows": (
        X + "for i in 1..d:\n    for k in 1..100000: -k <= x[i] <= k\n",
        "cube",
        "limit of 32",
    ),
    "too many variables": (
        "variables x[1..d, 1..9999, 1..9999]\nfor i in 1..d: x[i,1,1] >= 0\n",
        "cube",
        "one or two variables",
    ),
    "diff through a running sum": (
        X
        + "let g(p, m) = diff(sum(p*x[j] for j in 1..m), p)\n"
        + "for i in 1..d: 0 <= x[i] <= 1 + g(1, i-1)\n",
        "cube",
        "diff cannot be taken",
    ),
}


def proof_of(lines, claim):
    return prove_study(parse_study(f"{HEAD}{lines}claim it: {claim}\n"), Solver())["it"]


@pytest.mark.parametrize("name", TRUE)
def test_a_true_claim_is_proved(name):
    proof = proof_of(*TRUE[name])
    assert {step.status for step in proof.steps} == {Status.PROVED}, proof.obstacle


@pytest.mark.parametrize("name", NOT_PROVED)
def test_the_reason_is_given(name):
    *study, reason = NOT_PROVED[name]
    proof = proof_of(*study)
    assert all(step.status == Status.REFUTED for step in proof.steps)
    assert proof.steps or reason in proof.obstacle, proof.obstacle


def test_no_invariant_is_asked_for_where_no_state_is_read():
    obstacle = proof_of(X + "for i in 1..d: 0 <= x[i] <= 30 - i\n", "cube").obstacle
    assert "fails for" in obstacle
    assert "invariant" not in obstacle


def test_coq_gets_a_shifted_loop_and_a_second_letter():
    rows = "for i in 1..d: x[i] >= 0\nx[1] <= 1\nfor k in 1..d-1: x[k+1] <= 1 - x[k]/3\n"
    claims = "claim it: cube\nclaim each: at each vertex: for j in 1..d: 0 <= x[j] <= 1\n"
    study = parse_study(HEAD + X + rows + claims)
    theorem, _ = theorem_of(study, prove_study(study, Solver()))
    assert "it" in theorem.facts


def test_a_failed_step_respects_the_bounds_that_were_found():
    eps = "parameter real eps where 0 < eps <= 1/2\ninstances d = 4, eps = 1/3\n"
    rows = "let x[0] = 0\nfor i in 1..d: eps*x[i-1] <= x[i] <= 1 - eps*x[i-1]\n"
    study = parse_study(f"parameter integer d where d >= 1\n{eps}{X}{rows}claim it: cube\n")
    obstacle = prove_study(study, Solver())["it"].obstacle
    assert "eps = 1/2" in obstacle
    assert "x[i - 1] = 1." in obstacle
