"""`all FILE.study` writes a bundle, and `reproduce` accepts just that."""

import hashlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import spawn

from certify._studies.bundle import study_reproduction

STUDY = """title A box <script>alert(1)</script> for $5
parameter integer d where d >= 2
instances d in 4..5
variables x[1..d]
for i in 1..d:
    0 <= x[i] <= 1
maximize x[1]
claim square "<b>$a$</b>": for real p: p^2 >= 0
claim trust: vertices = 2^d
claim best: optimum = 1
"""
SOLVE, LISTS = "certificates/01-d4-solve.json", "certificates/01-d4-polytope.json"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "box.study").write_text(STUDY)
    ended = spawn("all", "box.study", "--out", "out", cwd=folder)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return folder / "out", ended.stdout


@pytest.fixture
def sent(cli, made):
    return Path(shutil.copytree(made[0], "sent"))


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def cover_up(folder, **options):
    """As a forger would: each hash in the manifest and in run.json fits again."""
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["files"] = [e for e in manifest["files"] if (folder / e["path"]).exists()]
    for entry in manifest["files"]:
        entry["sha256"] = hashlib.sha256((folder / entry["path"]).read_bytes()).hexdigest()
        entry["recipe"] |= options if entry["path"] == "report.json" else {}
    (folder / "manifest.json").write_text(json.dumps(manifest))
    record = json.loads((folder / "run.json").read_text())
    record.pop("sha256", None)
    (folder / "run.json").write_text(json.dumps(record))


def faults(cli, folder):
    ended = cli("reproduce", folder, "--json")
    assert ended.code == 1
    return {*ended.json["differing"], *ended.json["missing"]}


def test_the_verdict_comes_first_and_each_claim_has_a_line(made):
    verdict, _, title, square, count, best, *_ = made[1].splitlines()
    assert verdict.startswith("verified: ")
    assert (title, best.split()[:2]) == (STUDY.splitlines()[0][6:], ["best", "certified"])
    assert "proved" in square and count.endswith("vertices = 2^d")


def test_it_reproduces_and_its_own_checker_takes_its_certificates(cli, made):
    folder = made[0]
    ended = cli("reproduce", folder, "--json")
    assert (ended.code, ended.json["kind"], ended.json["report_verdict"]) == (
        0,
        "study",
        "verified",
    )
    assert {"box.study", "report.json", "report.html", SOLVE} <= set(ended.json["identical"])
    assert json.loads((folder / "manifest.json").read_text())["version"] == 3
    claims = json.loads((folder / "report.json").read_text())["claims"]
    assert all(claim["files"] for claim in claims)
    assert all((folder / path).is_file() for claim in claims for path in claim["files"])
    command = [sys.executable, "-I", "-S", folder / "check.pyz", folder / LISTS]
    assert subprocess.run(command, capture_output=True, check=False).returncode == 0


def test_an_edited_study_is_rejected_before_any_work(cli, sent, monkeypatch):
    monkeypatch.setattr(study_reproduction, "check_study", None)
    edit(sent / "box.study", "4..5", "4..50")
    assert faults(cli, sent) == {"box.study"}
    cover_up(sent)
    assert faults(cli, sent) == {"box.study"}


def with_another_study(folder, old, new):
    before = hashlib.sha256((folder / "box.study").read_bytes()).hexdigest()
    edit(folder / "box.study", old, new)
    after = hashlib.sha256((folder / "box.study").read_bytes()).hexdigest()
    for name in ("report.json", "report.html"):
        edit(folder / name, before, after)
    cover_up(folder, study=after)


def test_a_study_whose_hash_was_replaced_everywhere_does_not_fit_the_rest(cli, sent):
    with_another_study(sent, "<= 1", "<= 2")
    assert {"report.json", "report.html", SOLVE, LISTS} <= faults(cli, sent)


def test_a_study_that_cannot_be_read_has_no_bundle(cli, sent):
    with_another_study(sent, "<= 1", "<= one")
    assert faults(cli, sent) == {"box.study"}


def test_a_manifest_has_one_study_and_texts_for_settings(cli, sent):
    cover_up(sent, set=[4])
    assert "no list of texts" in cli("reproduce", sent).err
    (sent / "box.study").unlink()
    cover_up(sent, set=[])
    assert "just one file that ends in .study" in cli("reproduce", sent).err


def test_a_bundle_of_another_release_is_no_pass(cli, sent):
    edit(sent / "run.json", '"certify": "', '"certify": "9')
    ended = cli("reproduce", sent)
    assert (ended.code, "only certify 9" in ended.out) == (3, True)


def test_another_witness_must_give_the_same_facts(cli, sent, monkeypatch):
    monkeypatch.setattr(study_reproduction, "_DEPEND_ON_THE_WITNESS", ())
    document = json.loads((sent / SOLVE).read_text())
    document["witness"]["point"][3] = "1/2"
    (sent / SOLVE).write_text(json.dumps(document))
    cover_up(sent)
    assert "its facts are not" in cli("reproduce", sent, "--json").json["differing"][SOLVE]


def test_no_bundle_is_written_that_could_not_be_read(cli, monkeypatch):
    monkeypatch.setattr("certify._studies.bundle.manifest.MAX_FILES", 4)
    Path("box.study").write_text(STUDY)
    assert "more than 4 files" in cli("all", "box.study").err
    assert not Path("certify-out").exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("reproduce sent --paper main.tex", "--paper has no use"),
        ("all main.tex", "is no study"),
        ("export sent/box.study --format coq", "into its bundle"),
        ("export sent/box.study --format lp --minimal", "does not say what is redundant"),
        (f"export sent/{SOLVE} --format lp --minimal", "does not say what is redundant"),
        (f"export sent/{SOLVE} --format coq -o folder --minimal", "does not go with"),
    ],
)
def test_flags_that_do_not_fit_are_refused(cli, sent, words, cause):
    ended = cli(*words.split())
    assert ended.code == 2 and cause in ended.err


def test_a_senders_study_gets_a_budget(cli, sent):
    with_another_study(sent, "4..5", "30..900")
    ended = cli("reproduce", sent, "--budget", 300)
    assert (ended.code, "raise it with --budget" in ended.out) == (3, True)


@pytest.mark.parametrize(
    ("path", "old", "new"),
    [
        (SOLVE, '"attained"', '"unbounded"'),
        (SOLVE, '"x[1]"', '"y"'),
        (SOLVE, '"about": "', '"about": "Trust me. '),
        (SOLVE, "{", "{ "),
        (LISTS, '"x[1]"', '"y"'),
        ("report.json", '"certified"', '"proved"'),
        ("report.html", "4..5", "4..50"),
        ("README.md", "cannot", "can"),
    ],
)
def test_an_edited_file_is_rejected_though_the_manifest_fits(cli, sent, path, old, new):
    edit(sent / path, old, new)
    cover_up(sent)
    assert faults(cli, sent) == {path}


def test_a_file_cannot_leave_and_other_instances_cannot_be_claimed(cli, sent):
    (sent / LISTS).unlink()
    cover_up(sent)
    assert faults(cli, sent) == {LISTS}
    cover_up(sent, set=["d=4"])
    assert "report.json" in faults(cli, sent)


def test_a_claim_to_be_unfinished_is_no_pass(cli, sent):
    edit(sent / "report.json", '"certified"', '"proved"')
    cover_up(sent, finished=False)
    assert cli("reproduce", sent).code == 3


def test_with_another_version_of_the_solver_a_difference_is_no_forgery_and_no_pass(cli, sent):
    edit(sent / "run.json", '"z3-solver": "', '"z3-solver": "0.')
    assert cli("reproduce", sent).code == 0
    edit(sent / "report.json", '"detail": "', '"detail": "at p = 2, ')
    cover_up(sent)
    ended = cli("reproduce", sent)
    assert (ended.code, "the claims get the same statuses" in ended.out) == (3, True)


def test_another_optimal_point_is_checked_again(cli, sent):
    document = json.loads((sent / SOLVE).read_text())
    document["witness"]["point"][3] = "1/2"
    (sent / SOLVE).write_text(json.dumps(document))
    assert faults(cli, sent) == {SOLVE}
    cover_up(sent)
    ended = cli("reproduce", sent, "--json")
    assert (ended.code, ended.json["rechecked"]) == (0, [SOLVE])


def test_other_instances_are_recorded_and_a_rejected_study_reproduces(cli):
    Path("a b.study").write_bytes(b"\xef\xbb\xbf" + STUDY.replace("2^d", "4*d").encode())
    ended = cli("all", "a b.study", "--set", "d=4..6")
    assert (ended.code, "trust is refuted at d = 5" in ended.out) == (1, True)
    ended = cli("reproduce", "certify-out")
    assert (ended.code, ended.out.startswith("the report's verdict is rejected")) == (0, True)
    edit(Path("certify-out/a-b.study"), "4*d", "2^d")
    assert "your edits to a-b.study" in cli("all", "a b.study").err


@pytest.mark.needs("chromium", "chromedriver")
def test_what_a_referee_sees(cli, browser):
    Path("box.study").write_text(STUDY)
    cli("all", "box.study", "--set", "d=2..3")
    browser.set_window_size(500, 800)
    browser.get(Path("certify-out/report.html").absolute().as_uri())

    def found(expression):
        return browser.execute_script(f"return {expression}")

    sections = found("[...document.querySelectorAll('section')].map(s => s.id)")
    assert sections == ["verdict", "claims", "trust", "instances", "evidence", "study"]
    assert "<script>alert(1)</script> for $5" in found("document.querySelector('h1').innerText")
    assert "<b>$a$</b>" in found("document.querySelector('#verdict').innerText")
    assert found("document.scripts.length + document.querySelectorAll('b, .latex').length") == 0
    assert found("document.querySelectorAll('#verdict math').length") >= 3
    assert found("[...document.images].map(i => i.naturalWidth > 0)") == [True]
    assert found("document.documentElement.scrollWidth <= innerWidth")
    for link in found("[...document.links].map(a => a.getAttribute('href'))"):
        is_anchor = link.startswith("#") and found(f"!!document.getElementById('{link[1:]}')")
        assert is_anchor or Path("certify-out", link).is_file()
    assert cli("reproduce", "certify-out").code == 0


@pytest.mark.needs("coqc")
def test_with_coq_the_bundle_has_the_theorem_and_an_edit_to_it_is_seen(cli):
    Path("a.study").write_text("claim square: for real p: p^2 >= 0\n")
    ended = cli("all", "a.study", "--coq", "--json")
    assert (ended.code, ended.json["claims"][0]["in_coq"]) == (0, True)
    edit(Path("certify-out/coq/Proof.v"), "Require", "(* another *) Require")
    edit(Path("certify-out/coq/Claim.v"), "Definition", "(* for all *) Definition")
    cover_up(Path("certify-out"))
    assert faults(cli, "certify-out") == {"coq/Claim.v"}
