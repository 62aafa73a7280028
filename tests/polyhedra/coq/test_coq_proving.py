"""A theorem counts only if it is of its claim, in pinned words, from allowed axioms.

A small library stands in for the real one, which takes seconds to load.
"""

import pytest

from certify._polyhedra.coq import proving
from certify._polyhedra.coq.proving import prove
from certify._polyhedra.coq.theorem import Theorem
from certify._support.coq import assumptions, cache, library, pins
from certify._support.coq.coqc import Coqc
from certify._support.errors import CertifyWarning

pytestmark = pytest.mark.needs("coqc")

STATEMENT = "Definition small n := n < 3.\n"
LEMMAS = "From Certify Require Import Statement.\nDefinition two : small 2 := le_n 3.\n"
CLAIM = "From Certify Require Import Statement.\nDefinition Claim : Prop := small 2.\n"
IMPORTS = "From Certify Require Import Lemmas Claim.\n"
HONEST = Theorem(CLAIM, f"{IMPORTS}Definition claim : Claim := two.\n", (), ())


@pytest.fixture(autouse=True)
def modules(tmp_path, monkeypatch):
    modules = {"Statement": STATEMENT, "Lemmas": LEMMAS, "Unused": "This is never compiled."}
    pinned = pins.digests(modules)
    monkeypatch.setattr(library, "read", lambda: modules)
    monkeypatch.setattr(proving, "require_pinned", lambda found: pins.require_pinned(found, pinned))
    monkeypatch.setenv("CERTIFY_CACHE", str(tmp_path))
    return modules


@pytest.fixture
def compiled(monkeypatch):
    names, real = [], Coqc.compile

    def compile(self, module, *rest):
        names.append(module)
        real(self, module, *rest)

    monkeypatch.setattr(Coqc, "compile", compile)
    return names


REFUSED = {
    "admitted": (CLAIM, "Theorem claim : Claim. Admitted.", "Admitted: Proof.claim"),
    "another theorem": (CLAIM, "Definition claim := I.", "does not prove the claim"),
    "an axiom named like a primitive": (
        CLAIM,
        "Module Uint63. Axiom add_spec : Claim. End Uint63. Definition claim := Uint63.add_spec.",
        "axiom",
    ),
    "machine floats": (
        CLAIM,
        "From Coq Require PrimFloat. Definition claim := let _ := PrimFloat.add in two.",
        "foreign axioms or Admitted: PrimFloat.",
    ),
    "a part of bignums that is not there": (CLAIM, "From Bignums Require No.", "libcoq-bignums"),
    "a claim in unpinned words": (
        CLAIM.replace("Statement", "Statement Lemmas"),
        "Definition claim := two.",
        "Lemmas.v, which is no statement file",
    ),
}


@pytest.mark.each_coq
@pytest.mark.parametrize("case", REFUSED)
def test_a_flawed_proof_is_refused(case):
    claim, proof, reason = REFUSED[case]
    verdict = prove(Theorem(claim, IMPORTS + proof, (), ()))
    assert not verdict.proved
    assert reason in verdict.detail


@pytest.mark.each_coq
@pytest.mark.parametrize("module", {**assumptions.COQ_PRIMITIVES, **assumptions.ROCQ_PRIMITIVES})
def test_a_file_named_like_a_module_of_primitives_is_refused(module):
    proof = f"From Certify Require {module}.\nDefinition claim := {module}.add Claim."
    parts = {module: "Axiom add : forall A : Prop, A."}
    verdict = prove(Theorem(CLAIM, IMPORTS + proof, (), (), parts))
    assert not verdict.proved
    assert "not the standard library's" in verdict.detail or "foreign axioms" in verdict.detail


def test_a_failure_does_not_wait_for_the_other_files():
    parts = {"Endless": "Goal True. do 2000000000 (do 2000000000 idtac). exact I. Qed."}
    theorem = Theorem(CLAIM, "Definition claim : False := I.", (), (), parts)
    assert "Proof.v does not compile" in prove(theorem).detail


def test_a_changed_statement_is_refused(modules):
    modules["Statement"] = STATEMENT.replace("n < 3", "n <= n + 1")
    assert "Statement.v is not the pinned statement" in prove(HONEST).detail


def test_the_library_is_compiled_once_and_again_when_it_changes(modules, compiled):
    assert prove(HONEST).proved
    assert prove(HONEST).proved
    assert (compiled.count("Lemmas"), compiled.count("Statement")) == (1, 2)
    modules["Lemmas"] = LEMMAS.replace("le_n 3", "le_n 4")
    assert "Lemmas.v does not compile" in prove(HONEST).detail


def test_each_compiler_has_entries_of_its_own(monkeypatch, compiled):
    for banner in ("version 8.16.1, OCaml 4", "version 8.20.1, OCaml 4", "version 8.20.1, OCaml 5"):
        monkeypatch.setattr(Coqc, "banner", banner)
        prove(HONEST)
    assert compiled.count("Lemmas") == len(list(cache.folder().iterdir())) == 3


def test_an_altered_entry_is_reported_and_replaced(compiled):
    assert prove(HONEST).proved
    [entry] = cache.folder().iterdir()
    entry.write_bytes(entry.read_bytes() + b"\0")
    with pytest.warns(CertifyWarning, match="was altered"):
        assert prove(HONEST).proved
    assert compiled.count("Lemmas") == 2


@pytest.mark.each_coq
def test_a_sealed_entry_on_weaker_definitions_proves_nothing(tmp_path):
    assert prove(HONEST).proved
    [entry] = cache.folder().iterdir()
    forger = Coqc(tmp_path, 60)
    forger.compile("Statement", "Definition small (n : nat) := True.")
    forger.compile("Lemmas", f"{LEMMAS.splitlines()[0]}\nDefinition two : small 9 := I.")
    forged = (tmp_path / "Lemmas.vo").read_bytes()
    entry.write_bytes(cache.sealed(entry.name, forged))
    with pytest.warns(CertifyWarning, match="built on other files"):
        assert not prove(Theorem(CLAIM.replace("2", "9"), HONEST.proof, (), ())).proved


def test_a_cache_that_cannot_be_written_is_only_a_note(tmp_path):
    (tmp_path / "coq").write_text("a file")
    with pytest.warns(CertifyWarning, match="CERTIFY_CACHE"):
        assert prove(HONEST).proved


def test_the_cache_is_where_users_expect(tmp_path, monkeypatch):
    monkeypatch.delenv("CERTIFY_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache.folder() == tmp_path / "certify" / "coq"
