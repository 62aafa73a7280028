"""A bundle that was made with --paper is reproduced with the referee's own copy of it."""

import json
import shutil
from pathlib import Path

import pytest
from support import ROOT, spawn

from certify._cli.commands.reproduce import _lines
from certify._studies.bundle.comparison import Reproduction

SAMPLE = ROOT / "tests" / "paper" / "manuscript" / "sample.tex"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("with-paper") / "bundle"
    ended = spawn("all", "--paper", SAMPLE, "--out", folder)
    assert ended.returncode == 0
    assert f"certify reproduce {folder} --paper {SAMPLE}" in ended.stdout
    return folder


def test_with_the_source_under_another_name(cli, made):
    assert json.loads((made / "manifest.json").read_text())["version"] == 2
    assert not list(made.rglob("*.tex"))
    for name in ("README.md", "report.html"):
        assert "certify reproduce FOLDER --paper SOURCE" in (made / name).read_text("utf-8")
    shutil.copy(SAMPLE, "mine.tex")
    ended = cli("reproduce", made, "--paper", "mine.tex", "--json")
    assert ended.code == 0
    assert {"report.json", "report.html"} <= set(ended.json["identical"])


def test_without_the_source_or_with_another_it_is_no_pass(cli, made):
    Path("other.tex").write_text(SAMPLE.read_text() + "\n% revised\n")
    for flags, why in (((), "give that with --paper"), (("--paper", "other.tex"), "but that of")):
        ended = cli("reproduce", made, *flags, "--json")
        assert (ended.code, list(ended.json["undecided"])) == (3, ["report.json", "report.html"])
        assert why in ended.json["undecided"]["report.json"]
        assert "check.pyz" in ended.json["identical"]


def test_without_the_source_an_alteration_is_still_seen(cli, made):
    sent = Path(shutil.copytree(made, "sent"))
    names = {"report.html", "report.json", "check.pyz"}
    for name in names:
        (sent / name).write_bytes((sent / name).read_bytes() + b" ")
    ended = cli("reproduce", sent, "--json")
    assert (ended.code, set(ended.json["differing"])) == (1, names)


def test_a_manuscript_is_not_ignored_in_silence(cli, released):
    ended = cli("reproduce", released / "bundle", "--paper", SAMPLE)
    assert (ended.code, "was made without a manuscript" in ended.err) == (2, True)


def test_a_genuine_bundle_with_another_verdict_is_not_called_verified():
    text = "\n".join(_lines(Reproduction("bundle", "0.2.0", report_verdict="rejected")))
    assert text.startswith("the report's verdict is rejected; this is an unaltered bundle")
    assert "verified" not in text
