import hashlib
import random
from pathlib import Path

import pytest
from latex2mathml.converter import convert
from revisions import LEVELS, SAMPLE, added, changes, faults, line_of, replaced, verdict_after

import certify


def test_the_sample_is_verified_and_each_display_is_listed(cli):
    Path("a.tex").write_text(SAMPLE)
    ended, result = cli("paper", "a.tex"), certify.paper("a.tex")
    assert (ended.code, result["verdict"], result["findings"]) == (0, "verified", [])
    assert result["sha256"] == hashlib.sha256(SAMPLE.encode()).hexdigest()
    assert sum(equation["status"] == "proved" for equation in result["equations"]) == 23
    assert "Lemma 3.3 says what we formalised as Lemma 3.8" in ended.out
    for display in result["displays"]:
        assert f"a.tex:{display['line']} " in ended.out
        assert "\\" not in convert(display["latex"])


def test_a_false_line_is_refuted_with_its_place_and_a_counterexample(cli):
    Path("a.tex").write_text(replaced(LEVELS, r"\[ (t + 1)^2 = t^2 + 1 \]"))
    line, ended = line_of(LEVELS, SAMPLE), cli("paper", "a.tex")
    answer, fault, *_ = ended.out.splitlines()
    assert (ended.code, answer) == (1, "rejected: the manuscript has a false formula")
    assert fault.startswith(f"  a.tex:{line}: refuted: the left side minus the right is 2*t")
    ended = cli("paper", "a.tex", "--json")
    last = ended.json["equations"][-1]
    assert (ended.code, ended.json["verdict"]) == (1, "rejected")
    assert (last["file"], last["line"], last["residual"]) == ("a.tex", line, "2*t")
    assert last["counterexample"]["t"] != "0"


def test_another_paper_is_undecided(cli):
    Path("a.tex").write_text(
        "\\begin{document} \\[ 1 + 1 = 2 \\] \x1b[2J \\[ \x1b \\] \\end{document}"
    )
    ended = cli("paper", "a.tex")
    assert (ended.code, ended.out.startswith("undecided: this is another paper")) == (3, True)
    assert "not found" not in ended.out
    assert "\x1b" not in ended.out


OF_ANOTHER_PAPER = {
    r"(1 - \varepsilon x) - \varepsilon x = 1 - 2\varepsilon x": "proved",
    r"(p + Q)^2 = p^2 + 2pQ + Q^2": "proved",
    r"n(n + 1)/2 = (n^2 + n)/2": "proved",
    r"(x_i - x_{i+1})^2 = (x_{i+1} - x_i)^2": "proved",
    r"\frac{1 - t^4}{1 + t^2} = 1 - t^2": "proved",
    r"\ell^2 = \ell": "undecided",
    r"l^2 = l": "undecided",
    r"m = 2d": "undecided",
    r"x_i = x_j": "undecided",
    r"\frac{M}{M} = 1": "undecided",
    r"\frac{N - 1}{N - 1} = 1": "undecided",
    r"h(x) = (x, x^2 - x)": "undecided",
    r"u(x + y) = u(x) + u(y)": "undecided",
    r"\sin(x + y) = \sin x + \sin y": "undecided",
    r"x^\top y = x y": "undecided",
    r"1 + 1 = 0 \pmod 2": "undecided",
    r"1 + 1 = 3": "refuted",
    r"c := 5": "definition",
}


def test_nothing_of_ours_is_assumed_of_the_letters_of_another_paper(cli):
    body = "".join(f"\n\\[ {formula} \\]\n" for formula in OF_ANOTHER_PAPER)
    Path("a.tex").write_text(f"\\begin{{document}}{body}\\end{{document}}")
    ended = cli("paper", "a.tex", "--json")
    statuses = [display["status"] for display in ended.json["displays"]]
    assert dict(zip(OF_ANOTHER_PAPER, statuses, strict=True)) == OF_ANOTHER_PAPER
    assert (ended.code, [f["kind"] for f in ended.json["findings"]]) == (1, ["other paper"])


def test_a_display_of_an_unknown_kind_is_not_passed_over():
    result, _ = added(r"\begin{formula} t^2 = t \end{formula}")
    assert result.verdict == "undecided" and "not known" in faults(result)[0]


@pytest.mark.parametrize(
    "formula",
    [
        "t^{1000000000}",
        "9^{9^{9^9}}",
        "((t+1)^{60})^{60}",
        "(t+j+N+M+x+y+1)^{150}",
        "(" * 99 + "t" + ")" * 99,
        "1" * 2000,
        "t+" * 3000 + "t",
    ],
    ids=lambda formula: formula[:20],
)
def test_a_huge_formula_is_refused(cli, formula):
    Path("a.tex").write_text(f"\\begin{{document}}\n\\[ {formula} = t \\]\\end{{document}}")
    ended = cli("paper", "a.tex")
    assert ended.code == 2 and "a.tex:2: " in ended.err


@pytest.mark.parametrize("source", ["absent.tex", "", 7, b"a.tex", "a\0"])
def test_what_is_no_source_is_refused(source):
    with pytest.raises(certify.InputError):
        certify.paper(source)


def test_changed_digits_and_signs_of_the_sample_are_caught():
    for place, new in random.Random(1).sample(list(changes(SAMPLE)), 8):
        assert verdict_after(SAMPLE, place, new) in ("rejected", "undecided"), place
