"""No label or name of the user's can pass for a constraint in Claim.v, or break that file."""

import json
import re
import sys
import unicodedata
from pathlib import Path

import pytest
from coq_cases import changed, require_verdicts

from certify._polyhedra.coq.numerals import comment, label
from certify._polyhedra.coq.programs import program_theorem
from certify._support.coq.library import code

LOOK_ALIKE = "a\N{ASTERISK OPERATOR})[1·x0]<=1000;(\N{ASTERISK OPERATOR}b"
MPS = "NAME t\nROWS\n N obj\n L {0}\nCOLUMNS\n x obj -1 {0} 1\nRHS\n rhs {0} 1\nENDATA\n"
HOSTILE = [
    LOOK_ALIKE,
    "a *) [1·x 0] <= 1000; (* b",
    "a\N{FULLWIDTH ASTERISK}\N{FULLWIDTH RIGHT PARENTHESIS} [1·x 0] \N{LESS-THAN OR EQUAL TO} 9",
    "a \N{TIFINAGH LETTER YAZ}) [1 x 0] \N{CANADIAN SYLLABICS PA} 9",  # these are letters
    "w" * 93 + " [1·x 0] <= 1000; " + "w" * 93,  # if wrapped, it has a line to itself
    "a\n[1·x 0] <= 1000;\r\N{LINE SEPARATOR}From Certify Require Import Lost.",
    "\N{RIGHT-TO-LEFT OVERRIDE}a \N{HEBREW LETTER ALEF}",
    *["(*", "*", "(", ")", '"', "[| 1 | 0 |]", "\0", "\ud800", "", " " * 300],
    *("r" * length for length in range(90, 102)),
]


def exported(cli, text):
    Path("program").write_text(text, "utf-8")
    assert cli("solve", "program", "-o", "cert.json").code == 0
    assert cli("export", "cert.json", "--format", "coq", "-o", "folder").code == 0
    return Path("folder/Claim.v").read_text("utf-8")


def test_a_look_alike_does_not_show_as_a_constraint(cli):
    claim = exported(cli, MPS.format(LOOK_ALIKE))
    assert re.findall(r"<= ?\d+", claim) == ["<= 1"]
    assert "(* a{U+2217})[1{U+00B7}x0]{U+003C}{U+003D}1000{U+003B}({U+2217}b *)" in claim


def test_a_long_label_is_whole_and_leaves_its_constraint_in_sight(cli):
    claim = exported(cli, f"maximize x\n{'r' * 95}: x <= 1\nx >= 0\n")
    assert f"  (* {'r' * 95} *)\n  [1·x 0] <= 1;\n" in claim


@pytest.mark.parametrize("text", ["line 4", "flow[a,b]", "c(1)", "Größe", "λ_1", "цена", "x'"])
def test_an_ordinary_label_is_shown_as_it_is(text):
    assert label(text) == f"(* {text} *)"


def test_what_a_label_keeps_is_harmless():
    shown = label("".join(map(chr, range(sys.maxunicode + 1))))[3:-3]
    kept = set(re.sub(r"\{U\+\w+\}", "", shown))
    assert not kept & set('*"<>=;|{}')
    for letter in filter(lambda c: not c.isascii(), kept):
        assert unicodedata.name(letter).split()[0] in ("LATIN", "GREEK", "CYRILLIC")


@pytest.mark.parametrize("text", HOSTILE, ids=range(len(HOSTILE)))
def test_a_comment_ends_only_at_its_end(text):
    assert not code(comment(text)).strip()


@pytest.mark.needs("coqc")
@pytest.mark.each_coq
def test_with_any_label_and_name_the_claim_is_the_same_and_is_proved(cli):
    rows = "".join(f"x{j} <= 1\n" for j in range(len(HOSTILE)))
    Path("program").write_text(f"maximize x0\n{rows}")
    facts = cli("solve", "program", "-o", "cert.json", "--json").json["facts"]
    document = json.loads(Path("cert.json").read_text())
    labels = {f"input.rows.{i}.name": text for i, text in enumerate(HOSTILE)}
    theorem = program_theorem(changed(document, labels | {"names": HOSTILE}), facts)
    assert code(theorem.claim).split() == code(program_theorem(document, facts).claim).split()
    assert theorem.claim.count("<=") == len(HOSTILE)
    require_verdicts({"labels": theorem})
