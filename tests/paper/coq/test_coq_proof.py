"""The real proof is accepted; stand-ins that prove less, or assume more, are refused."""

import hashlib
import shutil
from pathlib import Path

import pytest

from certify._paper.coq import CoqResult, assumptions, compile_proof, proof, sources

needs_coq = pytest.mark.needs("coqc")

STATEMENT = "Definition statement : Prop := forall n : nat, n + 0 = n.\n"
HONEST = "Theorem main : statement. Proof. intro n. symmetry. apply plus_n_O. Qed."


def stand_in(folder: Path, main: str, statement: str = STATEMENT) -> CoqResult:
    (folder / "Statement.v").write_text(statement)
    (folder / "Main.v").write_text(f"From Certify Require Import Statement.\n{main}\n")
    digest = hashlib.sha256(STATEMENT.encode()).hexdigest()
    return proof.check(folder, ("Statement", "Main"), digest, 120)


def assert_refused(result: CoqResult, reason: str) -> None:
    assert not result.proved
    assert reason in result.detail
    assert "\n" not in result.detail


@needs_coq
def test_the_proof_compiles_and_leaves_its_sources_alone():
    before = sorted(sources().iterdir())
    result = compile_proof()
    assert result.proved, result.detail
    assert result.axioms == (
        "ClassicalDedekindReals.sig_forall_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    )
    assert result.version
    assert sorted(sources().iterdir()) == before


def test_every_source_is_compiled():
    assert sorted(path.stem for path in sources().glob("*.v")) == sorted(proof.MODULES)


def test_the_pin_is_that_of_the_statement():
    text = (sources() / "Statement.v").read_text("utf-8")
    assert hashlib.sha256(text.encode()).hexdigest() == proof.STATEMENT_SHA256


def test_an_installed_copy_takes_precedence(tmp_path, monkeypatch):
    (tmp_path / "source").mkdir()
    monkeypatch.setattr(proof, "__file__", str(tmp_path / "proof.py"))
    assert sources() == (tmp_path / "source").resolve()


@needs_coq
def test_an_honest_stand_in_is_accepted(tmp_path):
    result = stand_in(tmp_path, HONEST)
    assert result.proved, result.detail
    assert result.axioms == ()


REFUSED = {
    "admitted": ("Theorem main : statement. Admitted.", "Admitted: Main.main"),
    "admitted lemma": (
        "Lemma gap : statement. Admitted. Definition main := gap.",
        "Admitted: Main.gap",
    ),
    "added axiom": (
        "Axiom oracle : False. Theorem main : statement. Proof. destruct oracle. Qed.",
        "foreign axioms or Admitted: Main.oracle",
    ),
    "axiom under an allowed name": (
        "Module FunctionalExtensionality. Axiom functional_extensionality_dep : statement. "
        "End FunctionalExtensionality. "
        "Definition main := FunctionalExtensionality.functional_extensionality_dep.",
        "axiom",
    ),
    "unguarded recursion": (
        "Unset Guard Checking. Fixpoint loop (n : nat) : statement := loop n. "
        "Definition main := loop 0.",
        "assumed to be guarded",
    ),
    "special case": ("Theorem main : 0 + 0 = 0. Proof. reflexivity. Qed.", "does not prove"),
    "extra hypothesis": (
        "Theorem main : False -> statement. Proof. intros []. Qed.",
        "does not prove",
    ),
    "shadowed statement": (
        "Definition statement := True. Theorem main : statement. Proof. exact I. Qed.",
        "does not prove",
    ),
    "no theorem": ("", "does not prove"),
    "wrong proof": ("Theorem main : statement. Proof. exact I. Qed.", "Main.v does not compile"),
}


@needs_coq
@pytest.mark.parametrize("case", REFUSED)
def test_a_flawed_stand_in_is_refused(tmp_path, case):
    main, reason = REFUSED[case]
    assert_refused(stand_in(tmp_path, main), reason)


@needs_coq
def test_a_file_named_like_a_standard_module_is_refused(tmp_path):
    (tmp_path / "Statement.v").write_text(STATEMENT)
    (tmp_path / "ClassicalDedekindReals.v").write_text("Axiom sig_not_dec : forall A : Prop, A.")
    (tmp_path / "Main.v").write_text(
        "From Certify Require Import Statement ClassicalDedekindReals.\n"
        "Definition main := sig_not_dec statement."
    )
    digest = hashlib.sha256(STATEMENT.encode()).hexdigest()
    result = proof.check(tmp_path, ("Statement", "ClassicalDedekindReals", "Main"), digest, 120)
    assert_refused(result, "not the standard library's")


@needs_coq
def test_a_weakened_statement_is_refused(tmp_path, monkeypatch):
    copy = Path(shutil.copytree(sources(), tmp_path / "coq"))
    statement = copy / "Statement.v"
    statement.write_text(statement.read_text().replace("(1 <= d)%nat", "(1 <= d <= 4)%nat"))
    monkeypatch.setattr(proof, "sources", lambda: copy)
    assert_refused(compile_proof(), "not the pinned statement")


@needs_coq
def test_missing_sources_are_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(proof, "sources", lambda: tmp_path)
    assert_refused(compile_proof(), "Statement.v")


@needs_coq
@pytest.mark.parametrize("timeout", [0, 0.3, float("nan")])
def test_a_time_out_is_not_a_proof(timeout):
    assert_refused(compile_proof(timeout), "timed out")


def test_without_coq_the_result_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = compile_proof()
    assert_refused(result, "apt-get install coq")
    assert result.version is None


@pytest.mark.needs("sh")
@pytest.mark.parametrize(
    ("script", "reason"),
    [("exit 0", "version"), ("exit 7", "exit 7"), ("echo version 8.16.1", "assumptions.out")],
)
def test_a_coqc_that_compiles_nothing_proves_nothing(tmp_path, monkeypatch, script, reason):
    (tmp_path / "coqc").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert_refused(compile_proof(), reason)


def test_wrapped_assumptions_are_read():
    output = "Axioms:\nB.long\n  : forall n : nat,\n    n = n\nA.short' : False\n"
    assert assumptions.parse(output) == ("A.short'", "B.long")


@pytest.mark.parametrize(
    "output",
    [
        "",
        "Axioms:\n",
        "Section Variables:\nH : False\n",
        "Closed under the global context\nA.b : False\n",
        "Axioms:\nA.b : False\nA.t is assumed to be positive.\n",
        "Axioms:\nA.b : False\nTheory:\nType hierarchy is collapsed (logic is inconsistent)\n",
    ],
)
def test_unfamiliar_output_is_refused(output):
    with pytest.raises(ValueError, match="unexpected"):
        assumptions.parse(output)
