import copy
import os
import re

from support import ROOT, spawn

from certify._paper.claims import workbench
from certify._paper.claims.catalogue import CLAIMS
from certify._paper.coq import CoqResult, propositions


def test_the_main_theorems_come_first_and_then_the_groups(whole_run):
    lines = whole_run[1].splitlines()
    headings = [line for line in lines if re.match("[A-Z]", line)]
    assert [heading.split()[0] for heading in headings[:4]] == [
        "Main",
        "Supporting",
        "Figures",
        "Our",
    ]
    assert lines[1] == "  Theorem 1.1: certified (for d = 1, \N{HORIZONTAL ELLIPSIS}, 12 only)"
    assert lines[-1].startswith("verified: ")
    assert len(lines) <= 40
    assert max(map(len, lines)) <= 80
    for claim in CLAIMS:
        assert any(line.startswith(f"  {claim.name}") for line in lines), claim.id


def test_it_says_what_was_not_checked(whole_run):
    text = " ".join(whole_run[1].split())
    assert "Lemma 3.8 (3.6)" in text
    assert "checked our transcription" in text
    assert "At d = 100 and 101, the polytope and its one path" in text
    assert "That Algorithm 1 follows it for every d needs --coq" in text


def test_prove_shows_each_identity(cli):
    text = " ".join(cli("prove", "lemma-3.8").out.split())
    steps = cli("prove", "lemma-3.8", "--json").json["claims"][0]["steps"]
    assert all(step["identity"] for step in steps if step["method"] == "sympy")
    assert "\N{NABLA}f(x) = (2x1 + 3/(2(M - 1)) - 1, -1)" in text


def test_a_terminal_without_unicode_gets_ascii():
    ended = spawn("claims", env={"PYTHONIOENCODING": "ascii"})
    assert (ended.returncode, "\\" in ended.stdout) == (0, False)
    assert "For each d >= 1, there are a polytope in R^d" in ended.stdout


def test_the_readme_shows_the_output(cli, bench, monkeypatch):
    with_coq = copy.copy(bench)
    with_coq.wants_coq = True
    with_coq.coq = lambda: CoqResult(True, "", (), "8.16", frozenset(propositions()))
    monkeypatch.setattr(workbench, "Workbench", lambda *arguments: with_coq)
    monkeypatch.setenv("COLUMNS", "80")
    printed = cli("all", "--coq").out.replace(os.sep + "report", "/report")
    assert f"```text\n{printed}```" in (ROOT / "README.md").read_text("utf-8")
