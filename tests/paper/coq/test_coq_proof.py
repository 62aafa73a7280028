"""The real proof is accepted; stand-ins that prove less, or assume more, are refused."""

import hashlib
import shutil
from pathlib import Path

import pytest

from certify._paper.coq import INSTALL, CoqResult, compile_proof, installed, proof
from certify._paper.coq import propositions as stated
from certify._paper.coq import sources as real_sources
from certify._support.coq import assumptions, library
from certify._support.coq.coqc import TESTED
from certify._support.progress import listener

needs_coq = pytest.mark.needs("coqc")
each_coq = pytest.mark.each_coq

STATEMENT = "Definition First : Prop := True.\nDefinition Sum : Prop := forall n, n + 0 = n.\n"
HONEST = "Theorem sum : Sum. Proof. intro n. symmetry. apply plus_n_O. Qed."


def stand_in(folder: Path, main: str, statement: str = STATEMENT, **others: str) -> CoqResult:
    main = f"From Certify Require Import Statement.\nDefinition first := I.\n{main}\n"
    modules = {"Statement": statement, "Main": main, **others}
    (folder / "scratch").mkdir()
    pins = {"Statement": hashlib.sha256(statement.encode()).hexdigest()}
    return proof.check(modules, pins, folder / "scratch", 120)


def assert_refused(result: CoqResult, reason: str) -> None:
    assert not result.proved
    assert not result.proves("First")
    assert reason in result.detail
    assert "\n" not in result.detail
    assert result.detail.endswith(f"certify is tested with {TESTED})")
    assert result.version is None or f" {result.version}; " in result.detail


@needs_coq
def test_the_proof_is_accepted(coq_result):
    assert coq_result.proved, coq_result.detail
    assert coq_result.axioms == (
        "ClassicalDedekindReals.sig_forall_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    )
    assert coq_result.version
    assert coq_result.propositions == set(stated())
    assert {path.suffix for path in library.sources().glob("*/*")} == {".v"}


@needs_coq
@each_coq
def test_an_honest_stand_in_proves_what_it_states_and_no_more(tmp_path):
    result = stand_in(tmp_path, HONEST + " Definition theorem_1_1 := I.")
    assert result.proves("First"), result.detail
    assert result.proves("Sum")
    assert not result.proves("Theorem_1_1")
    assert result.axioms == ()


@needs_coq
def test_files_are_compiled_in_order_with_progress(tmp_path):
    heard = []
    token = listener.set(lambda *progress: heard.append(progress))
    try:
        result = stand_in(
            tmp_path,
            f"From Certify Require Import A.\n{HONEST}",
            A="From Certify Require Import Y\n  Z.",
            Y="(*\nFrom Certify Require Import A.\n*)",
            Z="From Certify Require Y.",
        )
    finally:
        listener.reset(token)
    assert result.proved, result.detail
    assert heard == [("Coq files", done, 5) for done in range(5)]


REFUSED = {
    "admitted": ("Theorem sum : Sum. Admitted.", "Admitted: Main.sum"),
    "admitted lemma": ("Lemma gap : Sum. Admitted. Definition sum := gap.", "Admitted: Main.gap"),
    "added axiom": (
        "Axiom oracle : False. Theorem sum : Sum. Proof. destruct oracle. Qed.",
        "foreign axioms or Admitted: Main.oracle",
    ),
    "excluded middle": (
        "From Coq Require Import Classical_Prop. Theorem sum : Sum. "
        "Proof. destruct (classic True); intro n; symmetry; apply plus_n_O. Qed.",
        "classic",
    ),
    "machine integers": (
        "From Coq Require Uint63. Theorem sum : Sum. "
        "Proof. pose Uint63.add_spec. intro n. symmetry. apply plus_n_O. Qed.",
        "add_spec",
    ),
    "axiom under an allowed name": (
        "Module FunctionalExtensionality. Axiom functional_extensionality_dep : Sum. "
        "End FunctionalExtensionality. "
        "Definition sum := FunctionalExtensionality.functional_extensionality_dep.",
        "axiom",
    ),
    "unguarded recursion": (
        "Unset Guard Checking. Fixpoint loop (n : nat) {struct n} : Sum := loop n. "
        "Definition sum := loop 0.",
        "assumed to be guarded",
    ),
    "a type that is not positive": (
        "Unset Positivity Checking. Inductive bad := Bad (f : bad -> False). "
        "Theorem sum : Sum. Proof. pose Bad. intro n. symmetry. apply plus_n_O. Qed.",
        "assumed to be positive",
    ),
    "unchecked universes": (
        "Unset Universe Checking. Definition U : Set := Type. "
        "Theorem sum : Sum. Proof. pose U. intro n. symmetry. apply plus_n_O. Qed.",
        "unsafe",
    ),
    "special case": ("Theorem sum : 0 + 0 = 0. Proof. reflexivity. Qed.", "does not prove"),
    "extra hypothesis": ("Theorem sum : False -> Sum. Proof. intros []. Qed.", "does not prove"),
    "shadowed statement": (
        "Definition Sum := True. Theorem sum : Sum. Proof. exact I. Qed.",
        "does not prove",
    ),
    "no theorem": ("", "Certify.Main.sum was not found"),
    "wrong proof": ("Theorem sum : Sum. Proof. exact I. Qed.", "Main.v does not compile"),
    "missing file": ("From Certify Require Import Lost.", "requires Lost.v, which is missing"),
    "circle": ("From Certify Require Import Main.", "require each other"),
}


@needs_coq
@each_coq
@pytest.mark.parametrize("case", REFUSED)
def test_a_flawed_stand_in_is_refused(tmp_path, case):
    main, reason = REFUSED[case]
    assert_refused(stand_in(tmp_path, main), reason)


@needs_coq
@pytest.mark.parametrize("gap", "ABC")
def test_the_assumptions_of_every_proposition_are_audited(tmp_path, gap):
    statement = "".join(f"Definition {name} : Prop := True.\n" for name in "ABC")
    main = "".join(
        f"Theorem {name.lower()} : {name}. {'Admitted' if name == gap else 'exact I. Qed'}.\n"
        for name in "ABC"
    )
    assert_refused(stand_in(tmp_path, main, statement), f"Admitted: Main.{gap.lower()}")


@needs_coq
def test_no_proposition_is_no_proof(tmp_path):
    assert_refused(stand_in(tmp_path, "", "Definition small := 1.\n"), "name no proposition")


@needs_coq
@each_coq
def test_a_file_named_like_a_standard_module_is_refused(tmp_path):
    result = stand_in(
        tmp_path,
        "From Certify Require Import ClassicalDedekindReals.\nDefinition sum := sig_not_dec Sum.",
        ClassicalDedekindReals="Axiom sig_not_dec : forall A : Prop, A.",
    )
    assert_refused(result, "not the standard library's")


@needs_coq
def test_a_statement_file_without_a_pin_is_refused(tmp_path):
    result = stand_in(tmp_path, HONEST, StatementMore="Definition Theorem_1_1 : Prop := True.")
    assert_refused(result, "StatementMore.v is not the pinned statement")


@needs_coq
@pytest.mark.parametrize("module", library.statement_files(real_sources()))
def test_a_changed_or_missing_statement_file_is_refused(tmp_path, monkeypatch, module):
    copy = Path(shutil.copytree(library.sources(), tmp_path / "coq"))
    monkeypatch.setattr(library, "sources", lambda: copy)
    statement = library.paths()[module]
    statement.write_bytes(statement.read_bytes().replace(b":=", b":= False ->", 1))
    assert_refused(compile_proof(), f"{module}.v is not the pinned statement")
    statement.unlink()
    assert_refused(compile_proof(), f"requires {module}.v, which is missing")


@needs_coq
@pytest.mark.parametrize("timeout", [0, 0.3, float("nan")])
def test_a_time_out_is_not_a_proof(timeout):
    assert_refused(compile_proof(timeout), "timed out")


def test_without_coq_the_result_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = compile_proof()
    assert_refused(result, INSTALL)
    assert result.version is None
    assert not installed()


def only_program(folder: Path, monkeypatch, name: str, script: str) -> None:
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))


@pytest.mark.needs("sh")
@pytest.mark.parametrize(
    ("script", "reason"),
    [("exit 0", "version"), ("exit 7", "exit 7"), ("echo version 8.16.1", "assumptions.out")],
)
def test_a_coqc_that_compiles_nothing_proves_nothing(tmp_path, monkeypatch, script, reason):
    only_program(tmp_path, monkeypatch, "coqc", script)
    assert_refused(compile_proof(), reason)


@pytest.mark.needs("sh")
@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("kill -KILL $$", "killed by signal 9, as happens when memory runs out"),
        ("kill -TERM $$", "killed by signal 15 ("),
        ("exit 137", "killed by signal 9"),
        ("echo 'Error: Out of memory.' >&2; exit 1", "out of memory"),
        ("echo 'Fatal error: out of memory' >&2; kill -ABRT $$", "out of memory"),
        ("echo 'Error: Stack overflow.' >&2; exit 1", "of stack"),
        ("echo 'Error: User interrupt.' >&2; exit 1", "interrupted"),
    ],
)
def test_a_coqc_that_is_cut_short_has_refused_nothing(tmp_path, monkeypatch, script, reason):
    version = '[ "$1" = --version ] && echo version 9.7 && exit'
    only_program(tmp_path, monkeypatch, "coqc", f"{version}\n{script}")
    result = compile_proof()
    assert_refused(result, reason)
    assert "not compile" not in result.detail
    assert "found Rocq 9.7" in result.detail


@needs_coq
@each_coq
def test_an_error_is_shown_without_the_warnings_before_it(tmp_path):
    result = stand_in(tmp_path, "From Coq Require Import Arith.\nDefinition sum : Sum := I.")
    assert_refused(result, 'Main.v does not compile: File "./Main.v", line 4')
    assert "Warning" not in result.detail


@each_coq
@pytest.mark.needs("coqc", "sh")
def test_the_rocq_command_is_found(tmp_path, monkeypatch):
    """Where there is no Rocq, a script with its command line hands the work to Coq."""
    script = f'[ "$1" = compile ] && shift; exec "{shutil.which("coqc")}" "$@"'
    if rocq := shutil.which("rocq"):
        script = f'exec "{rocq}" "$@"'
    only_program(tmp_path, monkeypatch, "rocq", script)
    assert installed()
    result = stand_in(tmp_path, HONEST)
    assert result.proved, result.detail


@pytest.mark.parametrize(
    ("axiom", "in_coq", "in_rocq"),
    [
        ("ClassicalDedekindReals.sig_not_dec", "Coq.Reals", "Stdlib.Reals"),
        ("PrimInt63.add", "Coq.Numbers.Cyclic.Int63", "Corelib.Numbers.Cyclic.Int63"),
        ("Uint63.add_spec", "Coq.Numbers.Cyclic.Int63", None),
        ("Uint63Axioms.add_spec", None, "Corelib.Numbers.Cyclic.Int63"),
        ("PArray.get", "Coq.Array", None),
        ("PrimArray.get", None, "Corelib.Array"),
        ("Classical_Prop.classic", None, None),
        ("PrimFloat.add", None, None),
        ("ArrayAxioms.get_set_same", None, None),
    ],
)
def test_each_version_admits_its_own_names_only(axiom, in_coq, in_rocq):
    for version, folder in {"8.16.1": in_coq, "8.20.1": in_coq, "9.2": in_rocq}.items():
        assert assumptions.allowed_as(axiom, version, True) == (folder and f"{folder}.{axiom}")
        if axiom not in assumptions.REALS:
            assert assumptions.allowed_as(axiom, version, False) is None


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
