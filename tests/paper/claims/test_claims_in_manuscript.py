"""`all --paper`: a fault in the manuscript marks the claims that it touches."""

import copy
import hashlib
import json
import os
import re
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pytest
from support import ROOT

from certify._paper.claims import workbench
from certify._paper.claims.evaluation import evaluate_all
from certify._paper.coq import CoqResult, propositions
from certify._paper.manuscript.check import check_manuscript
from certify._paper.report.page import page

SAMPLE = (ROOT / "tests" / "paper" / "manuscript" / "sample.tex").read_text("utf-8")
PROVED = CoqResult(True, "", (), "8.16", frozenset(propositions()))


def revised(old, new):
    assert SAMPLE.count(old) == 1
    return SAMPLE.replace(old, new)


@pytest.fixture
def holding(bench):
    def make(manuscript):
        made = copy.copy(bench)
        made.wants_coq, made.coq, made.manuscript = True, lambda: PROVED, manuscript
        return made

    return make


@pytest.fixture
def read(tmp_path):
    def check(text, name="main.tex"):
        (tmp_path / name).write_text(text, "utf-8")
        return check_manuscript(tmp_path / name)

    return check


@pytest.fixture
def run_all(cli, holding, monkeypatch):
    monkeypatch.setattr(workbench, "Workbench", lambda solver, coq, map, paper: holding(paper))

    def run(text, *flags):
        Path("main.tex").write_text(text, "utf-8")
        return cli("all", "--paper", "main.tex", *flags)

    return run


def section(html, id):
    return html.partition(f'<section id="{id}"')[2].partition("</section>")[0]


def test_a_sound_manuscript(run_all):
    ended = run_all(SAMPLE)
    sha256 = hashlib.sha256(Path("main.tex").read_bytes()).hexdigest()
    assert (ended.code, sha256 in ended.out, "transcription" in ended.out) == (0, True, False)
    assert re.search(r"^  Lemma 3\.3 +the gradient formula +proved in Coq", ended.out, re.M)
    report = json.loads(Path("certify-out/report.json").read_text())
    assert report["manuscript"]["sha256"] == sha256
    assert {c["id"]: c["name"] for c in report["claims"]}["lemma-3.8"] == "Lemma 3.3"
    shown = section(Path("certify-out/report.html").read_text("utf-8"), "manuscript")
    assert shown.count('<code class="latex">') == shown.count(sha256) == 1  # all else is typeset
    rows = shown.partition('id="displays"')[2].partition("</table>")[0].split("<tr>")[1:]
    for row, display in zip(rows, report["manuscript"]["displays"], strict=True):
        assert f">{display['status']}<" in row
        assert f"<br>line {display['line']}<" in row
        assert "<math" in row


def test_a_false_line_rejects_the_run(run_all):
    text = revised(r"\left(\frac{3}{2} - k\right)", r"\left(\frac{3}{2} + k\right)")
    line = text[: text.index("+ k\\right)")].count("\n") + 1
    ended = run_all(text, "--json")
    assert (ended.code, ended.json["verdict"]) == (1, "rejected")
    [false] = [e for e in ended.json["manuscript"]["equations"] if e["status"] == "refuted"]
    assert (false["file"], false["line"]) == ("main.tex", line)
    first = section(Path("certify-out/report.html").read_text("utf-8"), "verdict")
    assert f"line {line}: " in first
    assert "rests on Lemma 3.3" in first
    assert first.count("Coq proved this sentence, but the manuscript is not confirmed.") == 1


def test_a_source_that_cannot_be_read_writes_no_bundle(cli):
    ended = cli("all", "--paper", "absent.tex")
    assert (ended.code, "absent.tex" in ended.err, os.listdir()) == (2, True, [])


@pytest.mark.parametrize(
    ("old", "new", "claim", "status"),
    [
        (r"\frac{3}{2} - k", r"\frac{5}{2} - k", "lemma-3.8", "refuted"),
        ("s^2 - sM_i + s}", "s^2 - sM_i - s}", "appendix-a", "refuted"),
        ("(3/7, -12/49)", "(3/7, -11/49)", "figure-2", "refuted"),
        ("spends $2^d - 1$", "spends $2^d$", "theorem-1.1", "undecided"),
        ("with the largest", "with the smallest", "theorem-3.10", "undecided"),
        (r"Ax \le \alpha\}$", r"Ax < \alpha\}$", "theorem-3.3", "undecided"),
        (r"c := 1 - \frac{3}", r"c := 1 - \frac{4}", "objective", "undecided"),
        (r"\ph_2(\mathbf{x}) &:= x_1", r"\ph_2(\mathbf{x}) &:= x_2", "lemma-3.5", "undecided"),
        (r"\[ \ph_2(\conv(\cV_{M,N} \cup \cW_{M,N})) = [0, 1]. \]", "", "lemma-3.5", "undecided"),
        ("Convex quadratic objectives make", "Nothing makes", "corollary-4.1", "undecided"),
    ],
)
def test_a_fault_marks_its_claim_though_coq_proved_ours(old, new, claim, status, read, holding):
    results = evaluate_all(holding(read(revised(old, new))))
    marked = results[claim]
    assert (marked.failed, marked.in_coq, results.verdict == "verified") == (True, False, False)
    assert marked.status in (status, "refuted")
    assert (marked.steps[0].method, status in {s.status for s in marked.steps}) == (
        "manuscript",
        True,
    )
    assert all(o.failed for o in results.outcomes if claim in o.claim.depends)
    assert results["simple-polytopes"].in_coq


def test_a_missing_theorem_does_not_lend_its_number(read, holding):
    text = re.sub(r"\\begin\{corollary\}\nIn Theorem.*?\\end\{corollary\}", "", SAMPLE, flags=re.S)
    missing = evaluate_all(holding(read(text)))["corollary-3.7"]
    assert (missing.name, missing.status) == ("arXiv's Corollary 3.7", "undecided")


def test_a_false_line_that_serves_no_claim_rejects_the_run(read, holding):
    results = evaluate_all(holding(read(revised("% more on the levels", r"\[ t^2 = t \]"))))
    assert results.verdict == "rejected"
    doubtful = replace(results.manuscript, displays=())
    clean = replace(evaluate_all(holding(read(SAMPLE))), manuscript=doubtful)
    assert (clean.verdict, any(o.failed for o in clean.outcomes)) == ("undecided", False)


def test_the_reports_do_not_depend_on_the_name_of_the_file(read, holding):
    text = revised("spends $2^d - 1$", "spends $2^d$")
    benches = [holding(read(text, name)) for name in ("main.tex", "copy.tex")]
    one, other = ((evaluate_all(bench), bench) for bench in benches)
    assert one[0].as_json() == other[0].as_json()
    assert page(*one) == page(*other)


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.seen = set()
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.seen |= {tag, *(f"{key}={value}" for key, value in attributes)}


HOSTILE = '\x1b[2J\u202e<evil a="1">$\\text{<evil>}\\href{//evil}{x}$\nverified: forged'


def test_a_strangers_text_stays_text(run_all, read, monkeypatch):
    def hostile(entry, *fields):
        return replace(entry, **dict.fromkeys(("file", *fields), HOSTILE))

    m = read(revised(r"\frac{3}{2} - k", r"\frac{5}{2} - k)"))
    displays = [
        replace(d, equations=[hostile(e, "reason", "left", "right") for e in d.equations])
        for d in m.displays
    ]
    m = replace(
        m,
        source=HOSTILE,
        files={HOSTILE: "0", "other.tex": "1"},
        displays=[hostile(d, "reason", "latex") for d in displays],
        definitions=[hostile(d, "reason", "latex") for d in m.definitions],
        statements=tuple(hostile(s, "reason", "kind", "number") for s in m.statements),
        findings=[hostile(f, "message") for f in m.findings],
    )
    monkeypatch.setattr("certify._paper.manuscript.check.check_manuscript", lambda path: m)
    ended = run_all("")
    html = Path("certify-out/report.html").read_text("utf-8")
    assert "&lt;evil" in html
    assert [thing for thing in Tags(html).seen if "evil" in thing] == []
    assert not re.search("[\x1b\u202e]", html + ended.out)
    assert not re.search("^verified", ended.out, re.M)


@pytest.mark.skipif("CERTIFY_PAPER" not in os.environ, reason="needs the paper's LaTeX source")
def test_each_formula_of_the_real_paper_is_typeset(holding):
    bench = holding(check_manuscript(Path(os.environ["CERTIFY_PAPER"])))
    results = evaluate_all(bench)
    assert results.verdict == "verified"
    assert all(outcome.name == outcome.claim.name for outcome in results.outcomes)
    shown = section(page(results, bench).decode(), "manuscript")
    assert ("\\" in shown, shown.count("bracket too many")) == (False, 4)
