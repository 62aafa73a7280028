import json
from dataclasses import replace

import pytest

from certify._paper.certificates import parabola
from certify._paper.claims import checks, controls, workbench
from certify._paper.claims.catalogue import CLAIMS
from certify._paper.claims.evaluation import status_of
from certify._paper.claims.instances import SMALL
from certify._paper.coq import CoqResult
from certify._paper.formulas import figures, printed
from certify._paper.formulas.instance import Instance
from certify._paper.smt.obligations import obligations
from certify._paper.steps import Status
from certify._paper.symbolic.identities import IDENTITIES
from certify._support.solvers import Solver

NUMBERED = """theorem-1.1 theorem-1.2 theorem-3.3 lemma-3.4 lemma-3.5 theorem-3.6 corollary-3.7
lemma-3.8 lemma-3.9 theorem-3.10 corollary-4.1"""


def by_id(result):
    return {claim["id"]: claim for claim in result["claims"]}


@pytest.fixture(scope="module")
def report(whole_run):
    return json.loads((whole_run[0] / "report.json").read_text())


def test_the_statuses_of_a_whole_run(report):
    claims = by_id(report)
    assert report["verdict"] == "verified"
    assert set(NUMBERED.split()) <= set(claims)
    other = {id: claim["status"] for id, claim in claims.items() if claim["status"] != "certified"}
    proved = dict.fromkeys(("lemma-3.4", "appendix-a", "lemma-3.8", "objective"), "proved")
    assert other == proved | {"theorem-3.3": "cited", "coq": "skipped"}
    assert claims["theorem-1.1"]["assumes"] == ["theorem-3.3"]
    assert "(400, 100)" in claims["lemma-3.9"]["scope"]
    assert "(400, 100)" not in claims["theorem-3.10"]["scope"]
    assert {id for id, claim in claims.items() if claim["extension"]} == {"odd-d", "even-n", "coq"}


def test_no_engine_result_is_left_out(report):
    ids = [step["id"] for claim in report["claims"] for step in claim["steps"]]
    assert len(ids) == len(set(ids))
    assert {*IDENTITIES, *obligations()} <= {id.rpartition(".")[2] for id in ids}
    assert {"lemma-3.9.smt-n40-d10", "theorem-3.10.walk-n48-d12", "odd-d.walk-n44-d11"} <= set(ids)


def test_the_table_fits_one_screen(whole_run):
    lines = whole_run[1].splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80
    assert "lemma-3.8 (3.6)" in whole_run[1]


def test_claims_come_after_what_they_rest_on():
    for position, claim in enumerate(CLAIMS):
        assert set(claim.depends) <= {earlier.id for earlier in CLAIMS[:position]}


@pytest.mark.parametrize(
    ("own", "below", "expected"),
    [
        ("proved", "proved", "proved"),
        ("proved certified", "", "certified"),
        ("proved", "cited", "certified"),
        ("proved", "certified", "certified"),
        ("proved", "refuted", "undecided"),
        ("certified", "skipped", "undecided"),
        ("certified", "undecided", "undecided"),
        ("refuted proved", "undecided", "refuted"),
        ("", "proved", "undecided"),
    ],
)
def test_a_claim_is_no_stronger_than_those_under_it(own, below, expected):
    assert status_of(list(map(Status, own.split())), list(map(Status, below.split()))) == expected


def test_a_wrong_formula_refutes_its_claim_and_unsettles_those_above(cli, monkeypatch):
    real = printed.lhs3
    monkeypatch.setattr(printed, "lhs3", lambda M, N, s: [real(M, N, s)[0], 2 * real(M, N, s)[1]])
    ended = cli("prove", "lemma-3.5", "--json")
    statuses = {id: claim["status"] for id, claim in by_id(ended.json).items()}
    assert (ended.code, statuses["appendix-a"], statuses["lemma-3.5"]) == (
        1,
        "refuted",
        "undecided",
    )
    assert "counterexample" in cli("prove", "appendix-a").out


def test_unknown_gives_exit_3(cli, monkeypatch):
    monkeypatch.setattr(
        Solver, "run", lambda self, script: "unknown\n" * script.count("(check-sat)")
    )
    ended = cli("all", "--json")
    assert (ended.code, ended.json["verdict"]) == (3, "undecided")
    assert "proved" not in {claim["status"] for claim in ended.json["claims"]}
    assert cli("check", "certify-out/certificates/n16-d4.json", "--smt").code == 3


@pytest.mark.parametrize("name", ["lemma-3.6", "Lemma 3.8", "lemma-3.6.sign"])
def test_the_alias(cli, name):
    assert list(by_id(cli("prove", name, "--json").json)) == ["lemma-3.8"]


@pytest.mark.parametrize("name", ["lemma-3", "lemma-3.88", "appendix-a.lhs9"])
def test_an_unknown_claim(cli, name):
    ended = cli("prove", name)
    assert (ended.code, name in ended.err) == (2, True)


def test_a_citation_alone_verifies_nothing(cli):
    ended = cli("prove", "theorem-3.3", "--json")
    assert (ended.code, by_id(ended.json)["theorem-3.3"]["status"]) == (3, "cited")


def test_coq_raises_just_the_claims_that_it_covers(cli, monkeypatch):
    monkeypatch.setattr(workbench, "compile_proof", lambda: CoqResult(True, "", (), "8.16"))
    claims = by_id(cli("prove", "--coq", "--json").json)
    for id in ("coq", "lemma-3.9", "corollary-4.1", "odd-d"):
        assert (claims[id]["status"], claims[id]["assumes"]) == ("proved", [])
    for id in ("theorem-1.1", "theorem-3.10", "theorem-3.6", "even-n"):
        assert claims[id]["status"] == "certified"


@pytest.mark.needs("coqc")
def test_the_real_coq(cli):
    ended = cli("prove", "coq", "--json")
    assert (ended.code, by_id(ended.json)["coq"]["status"]) == (0, "proved")


def test_coq_asked_for_but_absent(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ended = cli("prove", "lemma-3.8", "--coq")
    assert (ended.code, "install" in ended.out.lower()) == (3, True)


@pytest.mark.parametrize(
    ("claim", "name", "spoil"),
    [
        ("figure-2", "W_ABSCISSAS", lambda data: (8, *data[1:])),
        ("figure-3", "SHADOW_ABSCISSAS", lambda data: data[:-1]),
        ("figure-4", "OBJECTIVE_POINTS", lambda data: (*data[:-1], ("1", "0", "0.1002"))),
        ("figure-4", "OBJECTIVE_CHORDS", lambda data: data[1:]),
    ],
)
def test_wrong_plotted_data(cli, monkeypatch, claim, name, spoil):
    assert cli("prove", claim).code == 0
    monkeypatch.setattr(figures, name, spoil(getattr(figures, name)))
    assert cli("prove", claim).code == 1


def test_a_chord_that_rises_refutes_figure_4():
    bench = workbench.Workbench(Solver())
    bench.contents(SMALL).objective = bench.contents(SMALL).projection[0]
    chords = list(checks.figure(4)(bench, "x"))[-1]
    assert (chords.status, chords.detail) == ("refuted", "the chord from 0 to 15 does not fall")


def test_each_kind_of_check_can_fail(monkeypatch):
    def status(check, **replaced):
        bench = workbench.Workbench(Solver())
        vars(bench).update(replaced)
        return {step.status for step in check(bench, "x")}

    counts = checks.certificates([SMALL], "", lambda n, d: {"vertices": 16})
    assert status(counts) == {"certified"}
    assert status(checks.certificates([SMALL], "", lambda n, d: {"vertices": 15})) == {"refuted"}
    assert status(counts, certificate=lambda Q: parabola.explicit(Instance(32, 2))) == {"refuted"}
    assert status(checks.every_rule([SMALL]), iterations=lambda Q: (1, 15)) == {"refuted"}
    skewed = workbench.Workbench(Solver()).contents(SMALL)
    skewed.projection = [skewed.projection[0]] * 2
    assert status(checks.orthogonal([SMALL]), contents=lambda Q: skewed) == {"refuted"}
    assert status(checks.control("shortcut"), ask_solver=lambda contents: 0) == {"refuted"}
    real = controls.run
    monkeypatch.setattr(controls, "run", lambda *args: [replace(next(real(*args)))])
    assert status(checks.control("klee-minty")) == status(checks.control("concave")) == {"refuted"}
