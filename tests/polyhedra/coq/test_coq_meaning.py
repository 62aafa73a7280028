"""The statement files mean the same in each version of Coq.

Their pins fix the text, but what a numeral or a notation stands for depends on the standard
library: without NArith, Rocq 9 reads `0%N` as a real. So we also pin the terms that Coq makes.
"""

import re
from hashlib import sha256

import pytest

from certify._support.coq import library
from certify._support.coq.coqc import Coqc

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.each_coq]

# After a deliberate change of a statement file, take the new hash from the failure, and see that
# the other versions of Coq agree.
TERMS = {
    "Statement": "2ec0e66b101242a2",
    "StatementAlgorithm": "bdae61d93fdc67c5",
    "StatementConstruction": "b949dfa2575b091b",
    "StatementData": "73fa9472913e376b",
    "StatementEdges": "971d091c6661d451",
    "StatementExamples": "935bee7e24f8f30e",
    "StatementInclusion": "67b67de7564c9f5e",
    "StatementLists": "6d18a37bfdf5d737",
    "StatementLowerBound": "866d2f0852989476",
    "StatementPacked": "3f65b55e19c0be3b",
    "StatementParabola": "82c9483933f4fef4",
    "StatementProducts": "ac7335352d436d53",
    "StatementProgram": "2fb0c20204a2be17",
    "StatementStudy": "f76d7b4fd386c802",
    "StatementVariables": "2fe3bb3e84788f6a",
}
_DEFINED = re.compile(r"^(?:Definition|Fixpoint|Inductive) ([\w']+)", re.MULTILINE)


def elaborated(folder, modules):
    """By module, its definitions with no notation and nothing implicit."""
    coqc = Coqc(folder, 300)
    coqc.compile_all(modules)
    names = {module: _DEFINED.findall(library.code(text)) for module, text in modules.items()}
    script = [f"From Certify Require {' '.join(modules)}.", "Set Printing All."]
    script.append("Set Printing Depth 100000.")
    script += [f'Redirect "{m}.{x}" Print Certify.{m}.{x}.' for m in names for x in names[m]]
    coqc.compile("Terms", "\n".join(script))
    return {
        module: "\n".join(plain((folder / f"{module}.{x}.out").read_text()) for x in defined)
        for module, defined in names.items()
    }


def plain(printed):
    """The words of a term. Its brackets and the standard library's file names vary."""
    term = printed.partition("\nArguments ")[0].replace("Req_EM_T", "Req_dec_T")  # a new name
    term = re.sub(r"\b(?!(?:Nat|N|Z|Pos|Statement\w*)\.)[A-Z]\w*\.(?=\w)", "", term)
    return " ".join(re.findall(r"[^\W_][\w.']*", term))


def test_the_statements_are_the_same_terms(tmp_path):
    modules = library.statement_files(library.read())
    terms = elaborated(tmp_path, modules)
    assert {m: sha256(term.encode()).hexdigest()[:16] for m, term in terms.items()} == TERMS


def test_another_reading_of_the_same_words_is_seen(tmp_path):
    text = "From Coq Require Import NArith ZArith.\nOpen Scope {}_scope.\nDefinition d := 1 - 2.\n"
    terms = elaborated(tmp_path, {scope: text.format(scope) for scope in ("N", "Z")})
    assert ("N.sub" in terms["N"], "N.sub" in terms["Z"]) == (True, False)
