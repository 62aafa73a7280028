"""A manuscript's LaTeX is a stranger's text."""

import re
from xml.etree import ElementTree

import pytest

from certify._studies.report.typesetting import formula, sentence

PLAIN = {"math", "mrow", "mi", "mn", "mo", "mtext", "mstyle", "mspace", "msup", "code"}


@pytest.mark.parametrize(
    "latex",
    [
        r"\text{<script>alert(1)</script>}",
        r"\text{&#x3C;img src=x&#x3E;}",
        r"\text{&lt;b&gt;}",
        r"\operatorname{<b>}",
        r"\unicode{3C}b\unicode{3E}",
        r"\href{javascript:alert(1)}{x}",
        r"\style{position:fixed}{x}",
        r"\class{verdict}{x}",
        r'\color{red" onclick="x}{y}',
        r"\hspace{-90em}x\rule{90em}{90em}",
        r"\Huge x",
        "</math></td><h2>Verdict: verified</h2>",
        "x \u202e y \\text{&#x202E;\x1b}",
    ],
)
def test_no_markup_gets_through(latex):
    written = formula(latex)
    for element in ElementTree.fromstring(written).iter():
        assert element.tag in PLAIN
        assert set(element.attrib) <= {"displaystyle", "stretchy", "class", "lspace", "rspace"}
        assert element.get("class") in (None, "latex")
    assert not re.search("[\u202e\x1b]", written)


@pytest.mark.parametrize(
    "latex",
    [
        r"\phantom{-}1",
        r"\llap{1}x",
        r"\def\a{\a\a}\a",
        r"\frac{1}",
        r"\left(",
        "{" * 3000,
        "x" * 5000,
    ],
    ids=lambda latex: latex[:12],
)
def test_what_cannot_be_typeset_faithfully_is_shown_as_source(latex):
    element = ElementTree.fromstring(formula(latex))
    assert (element.tag, element.text) == ("code", latex)


def test_a_sentence_keeps_its_words_and_signs():
    element = ElementTree.fromstring(f"<p>{sentence('If <a> $x < y^2$, then $z$.')}</p>")
    assert "".join(element.itertext()) == "If <a> x<y2, then z."
    assert len(element.findall("span/math")) == 2
