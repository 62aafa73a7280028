"""What is proved of towers, and what each condition of the induction stops."""

import random
import re
from dataclasses import replace

import pytest
from flint import fmpq
from support import ROOT

from certify._studies import results
from certify._studies.formulas.queries import Answer, Prover
from certify._studies.notation.reader import parse_study, read_study
from certify._studies.proofs import Proof, prove_study
from certify._studies.towers import conclusions, corners, hints, induction, search
from certify._support.solvers import Solver

PROVED = {
    "klee-minty": "gap shape count path bland best",
    "dantzig": "shape path best",
    "goldfarb": "shape path",
    "avis-chvatal": "shape path best",
    "parabola": "normals gradient only_next shape on_curve steps",
    "hypercube": "",
    "birkhoff": "",
}
TRUE_AMONG_THE_FALSE = {"curved-objective": ["shape"], "other-start": ["shape"]}
HEAD = """
parameter integer d where d >= 1
parameter real c where 0 <= c <= 1
instances d in 1..4, c = 0
variables x[1..d]
let x[0] = 0
"""
ROWS = "for i in 1..d:\n  x[i-1]/3 <= x[i] <= 1 - x[i-1]/3\n"
BOUNDS = "\n  invariant 0 <= x[i] <= 1"
PATH = "claim c: longest_path = 2^d - 1" + BOUNDS


def proved(study, solver="z3"):
    proofs = prove_study(parse_study(study) if isinstance(study, str) else study, Solver(solver))
    return [name for name, p in proofs.items() if p.steps and not p.steps[0].failed]


def level(row):
    return f"{HEAD}for i in 1..d:\n  {row}\n"


@pytest.mark.parametrize("name", PROVED)
def test_the_examples(name):
    assert proved(read_study(ROOT / f"examples/studies/{name}.study")) == PROVED[name].split()


def test_cvc5_proves_a_tower_too():
    study = read_study(ROOT / "examples/studies/klee-minty.study")
    assert proved(study, "cvc5") == PROVED["klee-minty"].split()


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/studies/false/*")), ids=lambda p: p.stem)
def test_no_false_claim_is_proved(path):
    assert proved(read_study(path)) == TRUE_AMONG_THE_FALSE.get(path.stem, [])


@pytest.mark.parametrize(
    "study",
    [
        HEAD + ROWS + "maximize x[d]\nclaim c: cube and longest_path = 2^d - 1",
        HEAD + ROWS + "claim c: facets = 2*d and dimension = diameter = d and edges = d*2^(d-1)",
        HEAD + ROWS + "minimize -x[d]\nclaim c: pivots(bland) = vertices - 1 and optimum = -1",
        HEAD + "0 <= x[1] <= 1\nfor i in 2..d:\n  x[i-1]/3 <= x[i] <= 1 - x[i-1]/3\n"
        "maximize x[d]\nclaim c: pivots(bland) = 2^d - 1",
        level("0 <= x[i] <= 100^(i-1) - 2*sum(10^(i-j)*x[j] for j in 1..i-1)")
        + "maximize sum(10^(d-j)*x[j] for j in 1..d)\nclaim c: longest_path = 2^d - 1",
        level("1 <= x[i] <= 2")
        + "start (2 for i in 1..d)\nclaim c: at each vertex: x[d]^2 + 2 = 3*x[d]",
    ],
    ids=["no hint", "counts", "minimize", "first level apart", "running sum", "formula"],
)
def test_other_ways_to_write_a_tower(study):
    assert proved(study) == ["c"]


# Each claim is false or undefined at some parameters. All steps pass but those that match.
STEPS = {
    "is strict": level("0 <= x[i] <= 1 - c") + "claim c: cube",
    "is not zero": level("0 <= x[i] <= (1 - c^2)/(1 - c)") + "claim c: cube",
    "fix one point": level("0 <= x[i]\n  (1 - c)^2*x[i] <= 1") + "claim c: cube",
    "on level 0": level("0 <= x[i] <= 1 - x[i-1]/2").replace("x[0] = 0", "x[0] = 2*c")
    + "claim c: cube"
    + BOUNDS,
    r"corner.* 0 <= x\[i\] <= 1 holds": level("0 <= x[i] <= 1 + c - (1/2 + c)*x[i-1]")
    + "claim c: cube"
    + BOUNDS,
    "there is a level": level("0 <= x[i] <= 1").replace("d >= 1", "d >= -1")
    + "claim c: vertices = 2^d",
    "no 'let' line": level("0 <= x[i] <= 1") + "let x[i] = 5 for i > 50\nclaim c: cube",
    r"defines s\[0\]": level("0 <= x[i] <= 1 + 0*s[i-1]")
    + "let s[0] = 0 for c < 1\nlet s[i] = x[i] for i in 1..d\nclaim c: cube",
    "and no other": level("0 <= x[i] <= 1 - s[i]")
    + "let s[i] = 0*x[i-1] for i in 1..50\nlet s[i] = x[i-1] for i > 50\nclaim c: cube",
    "as at the start": level("x[i-1]/3 - c <= x[i] <= 1 - c - x[i-1]/3")
    + "maximize x[d]\nclaim c: longest_path = 2^d - 1\n  invariant -3*c/2 <= x[i] <= 1 - c/2",
    "new edges": HEAD + ROWS + "maximize (1 - c)*x[d] + x[d-1]*0\n" + PATH,
    r"corner.*delta": level("(1 - c)*x[i-1]/3 <= x[i] <= 1 - x[i-1]/3") + "maximize x[d]\n" + PATH,
    r"x\[d\] <= 1 holds": level("0 <= x[i] <= 1 + c") + "claim c: at each vertex: x[d] <= 1",
    "last vertex": level("x[i-1]/3 <= x[i] <= 1 + c - x[i-1]/3")
    + "maximize x[d]\nclaim c: optimum = 1\n  invariant 0 <= x[i] <= 1 + c",
    "recursion": level("0 <= x[i] <= 1 + 0*a[i]")
    + "let a[i] = 0 for i <= 50\nlet a[i] = a[i] for i > 50\nclaim c: cube",
}
PARABOLA = (ROOT / "examples/studies/parabola.study").read_text()
PARABOLA = PARABOLA[: PARABOLA.index("claim normals")] + PARABOLA[PARABOLA.index("claim shape") :]
PARABOLA = PARABOLA.replace("claim steps", "claim c")
STEPS["all the way"] = PARABOLA.replace("1 < r", "1 <= r")
STEPS["towards no vertex"] = PARABOLA.replace("r <= 2", "r <= 3")


@pytest.mark.parametrize("step", STEPS)
def test_a_step_alone_stops_a_false_study(step, monkeypatch):
    monkeypatch.setattr(hints.Hints, "bounds", lambda *_: [])  # the search for them takes long
    assert "c" not in proved(STEPS[step])
    ask = Prover._ask

    def lenient(self, query, *rest):
        return (
            Answer(query, "unsat", "")
            if re.search(step, query.statement)
            else ask(self, query, *rest)
        )

    monkeypatch.setattr(Prover, "_ask", lenient)
    assert "c" in proved(STEPS[step])


TWO = HEAD[: HEAD.index("variables")]
TWO += "variables x[1..d], y[1..d]\nfor i in 1..d:\n"
# These are stopped before any step is asked: by the function that is named, and by nothing else.
FORMS = {
    "linear": (
        induction,
        "is_polynomial",
        level("0 <= x[i] <= 1 - 4*c*x[i-1]*(1 - x[i-1])")
        + "claim c: cube\n  invariant x[i]*(1 - x[i]) = 0",
    ),
    "pole within the set": (
        induction,
        "is_fixed",
        level("0 <= x[i] <= 1 + 0/(x[i-1] - 1/2)")
        + "claim c: cube\n  invariant x[i]*(1 - x[i]) = 0",
    ),
    "order of the rows": (
        conclusions,
        "come_level_by_level",
        HEAD + "for i in 1..d:\n  x[i-1]/3 <= x[i]\n"
        "for i in 1..d:\n  x[i] <= 1 - x[i-1]/3\nmaximize x[d]\nclaim c: pivots(bland) = 2^d - 1"
        + BOUNDS,
    ),
}


@pytest.mark.parametrize("name", FORMS)
def test_a_condition_on_the_form_alone_stops_a_false_study(name, monkeypatch):
    module, function, study = FORMS[name]
    # An instance with a pole cannot be built, so the corners are given.
    monkeypatch.setattr(search, "guess_corners", two_corners)
    assert not proved(study)
    monkeypatch.setattr(module, function, lambda *_: True)
    assert proved(study) == ["c"]


def two_corners(shape, levels, instance):
    return [replace(own, cycle=[0, 1]) for own in levels], [corners.Sample(0, 0, {})]


@pytest.mark.parametrize(
    ("study", "cause"),
    [
        (HEAD + ROWS + "x[d] <= 1 - c/2\nclaim c: cube", "line 9 is outside the levels"),
        (
            HEAD + ROWS + "variables z\n0 <= z <= 1\nclaim c: dimension = d",
            "an index for its level",
        ),
        (HEAD + ROWS + "variables z[0..d]\nclaim c: cube", "z has other levels than x"),
        (level("0 <= x[i] <= 1 - c*x[1]") + "claim c: cube", "no fixed distance"),
        (level("0 <= x[i] <= 1 + c*x[i+1]") + "let x[d+1] = 0\nclaim c: cube", "a later level"),
        (
            HEAD + "for i in 1..d where i < 50:\n  0 <= x[i] <= 1\nclaim c: cube",
            "the loop on line 7",
        ),
        (level("0 <= x[i] <= 1\n  c*x[i] = 0") + "claim c: cube", "an equation"),
        (
            level("0 <= x[i] <= 2 + c*sum((i - j)*x[j] for j in 1..i-1)") + "claim c: cube",
            "no running sum",
        ),
        (TWO + "  x[i] >= 0\n  y[i] >= 0\n  x[i] + y[i] <= 1\nclaim c: cube", "3 corners"),
        (
            TWO + "  x[i] >= 0\n  0 <= y[i] <= 1 - c*x[i]\nclaim c: vertices = 2^d",
            "no bounded polygon",
        ),
        (HEAD + ROWS + "claim c: for real t where t >= 1: at each vertex: x[d] <= t", "use t here"),
        (HEAD + ROWS + "maximize x[d]\nclaim c: optimum <= 1" + BOUNDS, "only in the form"),
        (HEAD + ROWS + "maximize x[d]\nstart (0, 0 for j in 2..d)\n" + PATH, "for each variable"),
        (HEAD + ROWS + "maximize x[d]\nstart (0 for j in 0..d-1)\n" + PATH, r"for i in 1\.\.d\)$"),
        (HEAD + ROWS + "maximize 1/(1 + x[d])\nclaim c: iterations = 1", "no polynomial"),
        (
            TWO + "  0 <= x[i] <= 1\n  0 <= y[i] <= 1\nmaximize x[d]\nclaim c: longest_path = 1",
            "only in a tower of intervals",
        ),
        (HEAD.replace("x[1..d]", "x[1..2*d]") + ROWS + "claim c: cube", "a number to a parameter"),
        (
            HEAD + ROWS + f"minimize x[d]\n{PATH}\n  invariant delta(x[i]) > x[i]",
            "outside of delta",
        ),
        (HEAD + "0 <= x[1] <= 1\nclaim c: cube", "its rows need a loop"),
        (HEAD + ROWS.replace("1..d", "0..d") + "claim c: cube", "starts below the first level"),
        (
            HEAD + ROWS + "x[i] <= 2 for i in 40..d\nclaim c: cube",
            "of its levels differ from the others",
        ),
        (level("0 <= x[i] <= 1 + c*x[i-21]") + "claim c: cube", "by more than 20 levels"),
        (
            level("0 <= x[i] <= 2 + c*product(1 + x[j] for j in 1..i-1)") + "claim c: cube",
            "no running sum",
        ),
        (
            HEAD.replace("d in 1..4", "d = 0").replace("d >= 1", "d >= 0") + ROWS + "claim c: cube",
            "enough levels",
        ),
        (
            HEAD.replace("c <= 1", "c < 0") + ROWS + "claim c: cube",
            "satisfy the parameters' ranges",
        ),
        (HEAD + ROWS + "maximize x[d]^2 + x[d]\n" + PATH, "not linear"),
        (
            HEAD + ROWS.replace("/3", "*(1/3 + c/6)") + "claim c: cube" + BOUNDS,
            r"at the corner of .* is strict' fails for .*c = 1, .*x\[i - 1\] = 1",
        ),
    ],
    ids=lambda text: text[-25:],
)
def test_the_author_learns_why_not(study, cause):
    proof = prove_study(parse_study(study), Solver())["c"]
    assert not proof.steps and re.search(cause, proof.obstacle), proof.obstacle


@pytest.mark.parametrize("cycle", [[0, 0], [0, 2], [0], [0, 1, 2]], ids=str)
def test_a_wrong_guess_of_the_corners_proves_nothing(cycle, monkeypatch):
    study = level("0 <= x[i] <= 1\n  x[i] <= 2") + "claim c: vertices = 2^d"
    assert proved(study) == ["c"]
    monkeypatch.setattr(corners, "_cycle", lambda *_: cycle)
    monkeypatch.setattr(corners, "_meeting", lambda *_: (fmpq(0),))
    assert not proved(study)


def test_a_proved_count_refutes_a_bound_that_holds_on_the_instances():
    claims = "claim low: vertices >= d + 1\nclaim high: vertices <= 100"
    found = results.check_study(parse_study(HEAD + ROWS + claims), results.Options(Solver()))
    assert (found["low"].status, found["high"].status) == ("proved", "refuted")
    [detail] = [step.detail for step in found["high"].steps if step.failed]
    assert re.match("at d = 7, .* vertices is 128, by what is proved of the tower", detail)


def test_a_range_that_includes_one_half_is_refuted():
    text = (ROOT / "examples/studies/klee-minty.study").read_text().replace("< 1/2", "<= 1/2")
    found = results.check_study(parse_study(text), results.Options(Solver(), settings=["d=1..2"]))
    assert found["shape"].status == "refuted"
    assert found["shape"].steps[0].instance == (2, "1/2")


def random_tower(draw):
    """Some of these are cubes with a long path, and some fail only far from their instance."""

    def form(constant):
        factor = draw.choice(["0", "c/4", "1/3", "1/3", "1/5", "c", "(1/3)^i", "i/12", "(d - i)/9"])
        return f"{constant} ({factor})*{draw.choice(['x[i-1]', 'x[i-1]', 'x[i-2]', 's[i-1]'])}"

    text = HEAD.replace("d in 1..4, c = 0", "d = 2, c = 1/9") + "let x[-1] = 0\nlet s[0] = 0\n"
    text += f"let s[i] = x[i] + s[i-1]*{draw.choice(['c/2', '1/3', '1'])} for i in 1..d\n"
    claims = ["vertices = 2^d and facets = 2*d and dimension = d", "at each vertex: x[d] >= 0"]
    if draw.random() < 0.25:
        text += "variables y[1..d]\nfor i in 1..d:\n  0 <= y[i] <= 1\n"
        text += f"  x[i] + y[i] <= {form('3 -')}\n" * draw.randint(0, 1)
        claims = ["vertices = 4^d and facets = 4*d and diameter = 2*d"]
    else:
        text += "for i in 1..d:\n"
        claims += ["longest_path = 2^d - 1", "pivots(bland) = 2^d - 1", "optimum = 1"]
    text += f"  {form('0 +')} <= x[i] <= {form('1 -')}\n"
    text += f"maximize {draw.choice(['x[d]', 'x[d]', 's[d]'])}\n"
    text += "claim shape: cube\n  invariant 0 <= x[i] <= 1\n  invariant 0 <= x[i-1] <= 1\n"
    text += "  invariant 0 <= s[i] <= 2\n"
    return text + "".join(f"claim c{k}: {own}\n" for k, own in enumerate(claims))


def test_what_is_proved_of_random_towers_holds_on_unlisted_instances(monkeypatch):
    monkeypatch.setattr(hints.Hints, "bounds", lambda *_: [])
    draw, count = random.Random(28), 0
    towers = [random_tower(draw) for _ in range(10)]
    found = [(text, proved(text)) for text in towers]
    monkeypatch.setattr(results, "prove_study", lambda s, *_: {c.name: Proof() for c in s.claims})
    for text, names in (pair for pair in found if pair[1]):
        study, most = parse_study(text), 3 if "y[i]" in text else 6
        study.claims = [claim for claim in study.claims if claim.name in names]
        options = results.Options(Solver(), settings=[f"d=1,{most}", "c=0,1"])
        assert {o.status for o in results.check_study(study, options).outcomes} == {"certified"}, (
            text
        )
        count += len(names)
    assert count >= 8 and any(not names for _, names in found)
