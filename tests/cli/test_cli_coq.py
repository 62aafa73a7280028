"""`check --coq` and `export --format coq`, as a user runs them."""

import shutil
import subprocess
from pathlib import Path

import pytest

import certify
from certify._polyhedra.coq.folder import BUILD, ROCQ_BUILD
from certify._polyhedra.coq.proving import Verdict
from certify._support.coq.coqc import INSTALL


@pytest.fixture
def solved(cli):
    Path("plan.txt").write_text("x >= 0\ny >= 0\nx + 2 y <= 7\n3 x + y <= 9\n")
    assert cli("solve", "plan.txt", "--maximize", "x + y", "-o", "cert.json").code == 0


def test_the_output_says_what_the_theorem_covers(cli, monkeypatch):
    """With a stand-in for Coq's verdict. The guide has a real one."""
    monkeypatch.setattr(
        "certify._polyhedra.coq.proving.prove", lambda *_: Verdict(True, version="8.16.1")
    )
    Path("rows.txt").write_text("x >= 0\nx <= 1\nx <= 2\n")
    assert cli("minimal", "rows.txt", "-o", "cert.json").code == 0
    ended = cli("check", "cert.json", "--coq", "--json")
    coq = ended.json["coq"]
    assert (ended.code, ended.json["verdict"], coq["status"]) == (0, "verified", "proved")
    assert "redundant" in coq["facts"]
    assert "hidden_equations" in coq["checker_only"]
    assert sorted(coq["facts"] + coq["checker_only"]) == sorted(ended.json["facts"])
    assert "Python checker alone: hidden_equations" in cli("check", "cert.json", "--coq").out


def assert_undecided(cli, reason, *flags):
    ended = cli("check", "cert.json", "--coq", "--json", *flags)
    assert (ended.code, ended.json["verdict"]) == (3, "undecided")
    assert (ended.json["coq"]["status"], ended.json["coq"]["facts"]) == ("undecided", [])
    ended = cli("check", "cert.json", "--coq", *flags)
    assert (ended.code, ended.out.split(":")[0]) == (3, "undecided")
    assert reason in ended.out
    assert "verified" not in ended.out


def test_without_coq_it_is_undecided(cli, solved, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert_undecided(cli, INSTALL)
    with pytest.raises(certify.Undecided, match="on PATH"):
        certify.check("cert.json").ask_coq()
    assert cli("export", "cert.json", "--format", "coq", "-o", "folder").code == 0


@pytest.mark.needs("coqc")
def test_a_time_out_is_undecided(cli, solved):
    assert_undecided(cli, "timed out", "--timeout", "0.05")


def test_a_certificate_with_no_theorem_does_not_pass(cli):
    certify.build(4, succinct=True).save("cert.json")
    assert_undecided(cli, "covers no fact")
    assert cli("export", "cert.json", "--format", "coq", "-o", "folder").code == 3
    assert not Path("folder").exists()


def test_a_false_certificate_is_rejected_first(cli, solved):
    Path("cert.json").write_text(Path("cert.json").read_text().replace('"9"', '"8"'))
    assert cli("check", "cert.json", "--coq").code == 1
    assert cli("export", "cert.json", "--format", "coq", "-o", "folder").code == 1


def test_an_export_overwrites_nothing(cli, solved):
    export = ("export", "cert.json", "--format", "coq")
    assert [cli(*export, "-o", "folder").code for _ in range(2)] == [0, 0]
    Path("folder/Claim.v").write_text("mine")
    assert "Claim.v: would be overwritten" in cli(*export, "-o", "folder").err
    assert Path("folder/Claim.v").read_text() == "mine"
    assert "is a file" in cli(*export, "-o", "cert.json").err
    assert "-o FOLDER" in cli(*export).err


@pytest.mark.each_coq
@pytest.mark.needs("coq_makefile", "make")
def test_an_exported_folder_builds_until_its_claim_is_false(cli, solved):
    command = ROCQ_BUILD if shutil.which("rocq") else BUILD

    def build():
        return subprocess.run(command, shell=True, cwd="folder", capture_output=True, text=True)

    assert cli("export", "cert.json", "--format", "coq", "-o", "folder").code == 0
    built = build()
    assert built.returncode == 0, built.stderr
    assert "Axioms:" in built.stdout
    assert "Warning" not in built.stderr
    assert command in Path("folder/_CoqProject").read_text()
    claim = Path("folder/Claim.v")
    claim.write_text(claim.read_text().replace("optimum : Q := 23#5", "optimum : Q := 24#5"))
    assert '"./Proof.v"' in build().stderr
