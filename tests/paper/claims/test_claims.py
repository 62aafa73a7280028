import json
import re

import pytest

from certify._paper.certificates import parabola
from certify._paper.claims import checks, workbench
from certify._paper.claims.catalogue import CLAIMS
from certify._paper.claims.evaluation import evaluate
from certify._paper.claims.instances import SMALL
from certify._paper.formulas import printed
from certify._paper.formulas.instance import Instance
from certify._paper.smt.obligations import obligations
from certify._paper.symbolic.identities import IDENTITIES
from certify._studies.claims.evaluation import status_of
from certify._studies.steps import Status
from certify._support.progress import listener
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
    skipped = dict.fromkeys(("coq", "simple-polytopes"), "skipped")
    assert other == proved | skipped | {"theorem-3.3": "cited"}
    assert "(400, 100)" in claims["lemma-3.9"]["scope"]
    assert "(400, 100)" not in claims["theorem-3.10"]["scope"]
    ours = {id for id, claim in claims.items() if claim["extension"]}
    assert ours == {"odd-d", "even-n", *skipped}
    assert report["manuscript"] is None


def test_nothing_rests_on_the_cited_theorem(report):
    for claim in report["claims"]:
        assert (claim["assumes"], "theorem-3.3" in claim["depends"]) == ([], False)
    steps = {step["id"]: step for claim in report["claims"] for step in claim["steps"]}
    large = steps["corollary-4.1.n400-d100"]
    assert (large["status"], large["detail"].endswith(f" {2**100 - 1}")) == ("certified", True)


def test_a_certificate_that_assumes_something_certifies_nothing(bench):
    doubtful = workbench.Workbench(Solver())
    doubtful.facts = lambda Q: bench.facts(Q) | {"assumes": ["Theorem 3.3"]}
    [step] = checks.certificates([SMALL], "", lambda n, d: {"vertices": 16})(doubtful, "x")
    assert (step.status, step.detail) == ("undecided", "the certificate assumes Theorem 3.3")


def test_a_claim_says_what_it_means_and_where_it_holds(report):
    claims = by_id(report)
    assert claims["lemma-3.4"]["scope"] == claims["appendix-a"]["scope"] == "M >= 2, even N >= 4"
    assert claims["objective"]["scope"] == "M >= 2"
    assert "inner product 0; they need not have length 1" in claims["lemma-3.5"]["statement"]
    assert "monotone if grad f(v) * (w - v) > 0" in claims["corollary-4.1"]["statement"]


def test_no_latex_is_left_in_plain_text(report):
    assert not re.findall(r"[$\\]", json.dumps(report).replace('\\"', ""))


def test_no_engine_result_is_left_out(report):
    ids = [step["id"] for claim in report["claims"] for step in claim["steps"]]
    assert len(ids) == len(set(ids))
    assert {*IDENTITIES, *obligations()} <= {id.rpartition(".")[2] for id in ids}
    assert {"lemma-3.9.smt-n40-d10", "theorem-3.10.walk-n48-d12", "odd-d.walk-n44-d11"} <= set(ids)


def test_claims_come_after_what_they_rest_on():
    for position, claim in enumerate(CLAIMS):
        assert set(claim.depends) <= {earlier.id for earlier in CLAIMS[:position]}


@pytest.mark.parametrize(
    ("own", "below", "expected"),
    [
        ("proved", "proved", "proved"),
        ("proved certified", "", "certified"),
        ("proved", "cited", "undecided"),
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


def test_progress_counts_the_chosen_claims_only(bench):
    seen = []
    token = listener.set(lambda *report: seen.append(report))
    try:
        evaluate(bench, ["lemma-3.8", "lemma-3.5"])
    finally:
        listener.reset(token)
    counts = [(done, total) for label, done, total in seen if re.match("checking [A-Z]", label)]
    assert list(dict.fromkeys(counts)) == [(0, 4), (1, 4), (2, 4), (3, 4)]


def test_the_certificate_of_another_instance_is_refused():
    bench = workbench.Workbench(Solver())
    bench.certificate = lambda Q: parabola.explicit(Instance(32, 2))
    [step] = checks.certificates([SMALL], "", lambda n, d: {"vertices": 16})(bench, "x")
    assert step.status == "refuted"
