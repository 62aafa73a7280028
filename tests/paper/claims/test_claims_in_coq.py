"""A claim is proved in Coq exactly where Coq proved each proposition that holds its sentence."""

import copy
import html
from dataclasses import replace

import pytest

from certify._paper.claims.catalogue import CLAIMS
from certify._paper.claims.evaluation import evaluate
from certify._paper.coq import CoqResult, propositions
from certify._paper.report.page import page
from certify._studies.steps import Status

NAMES = frozenset(name for claim in CLAIMS for name in claim.propositions)
BY_ALGEBRA = {"lemma-3.4", "appendix-a", "objective", "lemma-3.8"}
FIGURES = {"figure-2", "figure-3", "figure-4"}


@pytest.fixture
def with_coq(bench):
    def make(result):
        made = copy.copy(bench)
        made.wants_coq, made.coq = True, lambda: result
        return made

    return make


def proving(names):
    return CoqResult(True, "", (), "8.16", frozenset(names))


def unproved(results):
    return {o.claim.id: o.status for o in results.outcomes if o.status != "proved"}


def test_each_proposition_is_stated_and_shown():
    assert set(propositions()) == NAMES


@pytest.mark.needs("coqc")
def test_the_real_proof_proves_all_but_the_figures(with_coq, coq_result):
    results = evaluate(with_coq(coq_result), [])
    assert (results.verdict, unproved(results)) == ("verified", dict.fromkeys(FIGURES, "certified"))
    assert {o.claim.id for o in results.outcomes if not o.in_coq} == {
        "appendix-a",
        "objective",
        *FIGURES,
    }


def test_each_numbered_result_has_the_proposition_of_its_number():
    for claim in CLAIMS:
        if claim.name.split()[0] in ("Theorem", "Lemma", "Corollary"):
            assert claim.propositions[0] == claim.name.replace(" ", "_").replace(".", "_")


@pytest.mark.parametrize(
    ("name", "lost"),
    [
        ("Theorem_1_1", {"theorem-1.1": "certified"}),
        ("Theorem_3_3", {"theorem-3.3": "cited"}),
        ("Rows_describe_Q", {"lemma-3.5": "certified"}),
        ("Every_even_N", {"odd-d": "certified", "even-n": "certified"}),
        ("Certificate_count", {"simple-polytopes": "undecided"}),
        ("Lemma_3_8", {}),  # sympy and the solver prove it too
    ],
)
def test_a_missing_proposition_lowers_its_own_claim(name, lost, with_coq):
    results = evaluate(with_coq(proving(NAMES - {name})), [])
    assert unproved(results) == lost | dict.fromkeys(FIGURES, "certified")
    assert [o.claim.id for o in results.outcomes if o.in_coq and name in o.claim.propositions] == []


def test_a_proof_that_fails_proves_nothing(with_coq):
    results = evaluate(with_coq(replace(proving(NAMES), proved=False, detail="Admitted")), [])
    assert {o.claim.id for o in results.outcomes} - set(unproved(results)) == BY_ALGEBRA
    assert (results.verdict, results["coq"].steps[0].detail) == ("undecided", "Admitted")


def test_coq_overrules_no_other_engine(with_coq):
    bench = with_coq(proving(NAMES))
    real = bench.obligation
    bench.obligation = lambda n: replace(real(n), status=Status.REFUTED) if n == "sign" else real(n)
    results = evaluate(bench, ["theorem-1.1"])
    assert (results["lemma-3.8"].status, results["theorem-1.1"].status) == ("refuted", "undecided")
    assert not results["theorem-1.1"].in_coq


def test_coq_asked_for_but_absent(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ended = cli("prove", "lemma-3.8", "--coq")
    assert (ended.code, "install" in ended.out.lower()) == (3, True)


def test_the_report_shows_each_proposition_beside_its_claim(whole_run, with_coq):
    bench = with_coq(proving(NAMES))
    without = (whole_run[0] / "report.html").read_text("utf-8")
    for text, word in (
        (without, "not checked in"),
        (page(evaluate(bench, []), bench).decode(), "proved in"),
    ):
        for claim in CLAIMS:
            article = text.partition(f'<article id="{claim.id}">')[2].partition("</article>")[0]
            for name in claim.propositions:
                assert propositions()[name].text in html.unescape(article)
                assert f"{word} this run" in article
    assert "proved in Coq" not in without
