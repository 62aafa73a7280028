"""Lines that a revision adds are judged on their merits. One manuscript holds all of a table."""

from fractions import Fraction

import pytest
from revisions import LEVELS, OBJECTIVE, POLYGONS, SAMPLE, added, check_text, faults, replaced

PROVED, REFUTED, UNDECIDED, NONE = "proved", "refuted", "undecided", "no identity"
T0 = "t = 2jM_i + s"  # true for l = 0 only

ON_A_LEVEL = {
    r"\[ \ell^2 = \ell, \quad (-1)^\ell = 1 - 2\ell \]": [PROVED, PROVED],
    r"\[ M_{i+2} = N M_i = (n/d)^{i/2+1} \]": [PROVED, PROVED],
    r"\[ M_{i+2} = 4 M_i \]": [REFUTED],
    r"\[ j(j-1)(j-2)(j-3)(j-4)(j-5) = 0 \]": [REFUTED],
    r"\[ 2^j = j + 1 \]": [REFUTED],
    r"\[ \corner{v} = \corner{w} \]": [REFUTED],
    r"\[ (\corner{w} - \corner{v})_1 = \frac{(M_i-1)(1-2\ell)}{M_{i+2}-1} \]": [PROVED],
    r"\[ s = t - 2jM_i \]": [REFUTED],
    # What the text assumes.
    rf"\[ {T0} \]": [REFUTED],
    rf"For $\ell = 0$ we get \[ {T0}. \]": [PROVED],
    rf"\[ {T0} \] if $\ell = 0$.": [PROVED],
    rf"For $\ell = 1$ we get \[ {T0}. \]": [REFUTED],
    rf"For $\ell = 0$ and $\ell = 1$ we get \[ {T0}. \]": [REFUTED],
    rf"Not only for $\ell = 0$ we get \[ {T0}. \]": [UNDECIDED],
    rf"So $\ell = 0$. We are done. Hence \[ {T0}. \]": [UNDECIDED],
    rf"For odd blocks we get \[ {T0}. \]": [UNDECIDED],
    rf"If $q \in F$, then \[ {T0}. \]": [UNDECIDED],
    rf"\[ {T0} \quad \text{{if }} \ell = 0 \]": [PROVED, NONE],
    r"\[ t = t \quad \text{for which} \quad s = s + 1 \]": [PROVED, REFUTED],
    r"\[ \text{For all } t \colon \quad t = t + 1 \]": [REFUTED],
    r"\[ s = \begin{cases} t - 2jM_i & \text{if } \ell = 0, \\ (2j+2)M_i - 1 - t & \text{else} "
    r"\end{cases} \]": [PROVED, NONE],
    r"\[ j = 0 \]": [UNDECIDED],
    r"\[ t := 5 \]": [UNDECIDED],
    r"\[ s = 0 \iff t = 2jM_i \]": [NONE, UNDECIDED],
    r"\[ t = t \implies t + 1 = t + 2 \]": [PROVED, REFUTED],
    # Denominators.
    r"\[ \frac{j}{j} = 1 \]": [UNDECIDED],
    r"For $j \geq 1$, \[ \frac{j}{j} = 1. \]": [PROVED],
    r"\[ \frac{s^2}{s} = s \]": [UNDECIDED],
    r"\[ \frac{s+1}{s+1} = \frac{2j-1}{2j-1} \]": [PROVED],
    r"\[ \frac{\ell}{\ell} = 1 \]": [UNDECIDED],
    r"\[ 0 \cdot \frac{1}{M_i - 4} = 0 \]": [UNDECIDED],
    r"\[ \frac{1}{2\ell - 1} = 2\ell - 1 \]": [PROVED],
    # Symbols that the paper does not have.
    r"Put $D := M_{i+2} - 1$. Then \[ \ph_{i+2}(p) = t/D = t/(D + 1). \]": [PROVED, REFUTED],
    r"\[ E(a) := a^2, \quad E(t + 1) = E(t) + 2t + 1 \]": ["definition", PROVED],
    r"\[ (a + b)^2 = a^2 + 2ab + b^2 = a^2 + b^2 \]": [PROVED, UNDECIDED],
    r"\[ g(j + s) = g(j) + g(s) \]": [UNDECIDED],
    r"\[ AB = BA \]": [UNDECIDED],
    r"\[ \unknown{t} = t \]": [UNDECIDED],
    r"\[ \sqrt{t^2} = t \]": [UNDECIDED],
    r"\[ \cQ_i = \cQ_{i+2} \]": [UNDECIDED],
    r"\[ \ph_2(q) = 0 \]": [UNDECIDED],
    r"\[ 2\frac{1}{2} = 1 \]": [UNDECIDED],
    # Layout.
    r"\begin{gather} t + s = s + t \\ -t = -t \\ s = s + 1 \end{gather}": [PROVED, PROVED, REFUTED],
    r"\begin{multline*} (t-s)^2 = t^2 \\ - 2ts \\ + s^2 \end{multline*}": [PROVED],
    r"\begin{eqnarray*} (t-s)^2 &=& t^2 \\ && {} - 2ts - s^2 \end{eqnarray*}": [REFUTED],
    r"\begin{align*} 2t &= t + t && \text{by \eqref{a} and $s$} \\ &\overset{\ref{b}}{=} t2 "
    r"\intertext{and so} &= 3t \end{align*}": [PROVED, PROVED, REFUTED],
    r"\[ \left\{ \begin{aligned} t &= t \\ s &= s + 1 \end{aligned} \right. \]": [PROVED, REFUTED],
    r"\[ \begin{cases} t = t + 1 \end{cases} \]": [UNDECIDED],
    r"\[ t + \underbrace{\ell^2 - \ell}_{=1} = t \]": [PROVED, REFUTED],
    r"$$ 0 \le t = t + 1 \le M_i $$": [REFUTED],
    r"\[ {t \over 2} = 0.5 t = \tfrac12 \cdot \textcolor{red}{t} \tag*{a} \]": [PROVED, PROVED],
    r"\begin{align} t - s = \\ = t - \\ - s \end{align}": [PROVED],
    r"\[ \binom{t}{1} + \binom{t}{2} = \binom{t+1}{2} \]": [UNDECIDED],
    r"\[ h(t) = \binom{t}{t^2 - t} \]": [PROVED],
    r"\begin{align} 2t &= t + \mkern-3mu t \displaybreak[0] \\ &= 2 \quad t \end{align}": [PROVED]
    * 2,
    r"\[ 2t = 2 \text{ times } t \]": [UNDECIDED],
    r"\[ s = t \quad \text{if the block is the first} \]": [UNDECIDED],
    r"There exists a $q$ with \[ \ph_i(q) = t/(M_i - 1). \]": [UNDECIDED],
    r"\[ t^23 = 3t^2 \]": [PROVED],
    r"\[ 2{t - 1} = 2t - 2 \]": [REFUTED],  # braces are not printed
    r"\[ 2(t + s = 2t + 3s \]": [REFUTED],
}
ON_THE_OBJECTIVE = {
    r"\[ f(x^{(t)}) = \frac{3t}{2(M-1)^2} = \frac{3t}{2(M-1)} \]": [PROVED, REFUTED],
    r"\[ M = (n/d)^{d/2} = 2^{m/2} \]": [PROVED, PROVED],
    r"\[ f(y) - f(x) - \langle \nabla f(x), y - x \rangle = (y_1 - x_1)^2 \]": [PROVED],
    r"\[ \nabla f(x) = (2x_1 - c, 1)^\top \]": [REFUTED],
    r"\[ x^{(0)} = \mathbf{0} \]": [PROVED],
    r"\[ (x^{(1)} - x^{(0)})^T \nabla f(x^{(0)}) = \frac{1}{2(M-1)^2} \]": [PROVED],
    r"\[ \frac{k}{k} = 1 \]": [UNDECIDED],
    r"\[ \frac{3 - 2k}{3/2 - k} = 2 \]": [PROVED],
}
ON_THE_POLYGONS = {
    r"\[ \frac{M - 2}{M - 2} = 1 \]": [UNDECIDED],
    r"\[ \frac{x - y}{x - y} = 1 \]": [UNDECIDED],  # no chord is in sight
    r"\[ \ph_2(\cW_{M,N}) = [0, 1] \]": [REFUTED],
    r"\[ \slope(\corner{v}; \corner{v}) = 0 \]": [UNDECIDED],
}
TABLES = {LEVELS: ON_A_LEVEL, OBJECTIVE: ON_THE_OBJECTIVE, POLYGONS: ON_THE_POLYGONS}
CASES = {latex: statuses for table in TABLES.values() for latex, statuses in table.items()}


@pytest.fixture(scope="module")
def judged():
    text = SAMPLE
    for place, table in TABLES.items():
        text = replaced(place, "\n" + "\n\nNext.\n\n".join(table), text)
    lines, equations = text.splitlines(), check_text(text).equations
    return {latex: [e for e in equations if lines[e.line - 1] == latex] for latex in CASES}


@pytest.mark.parametrize("latex", CASES)
def test_an_added_line(judged, latex):
    assert [equation.status for equation in judged[latex]] == CASES[latex]


def test_each_counterexample_on_a_level_is_admissible(judged):
    points = [e.counterexample for found in judged.values() for e in found]
    points = [{key: Fraction(x) for key, x in p.items()} for p in points if "M_i" in p]
    assert len(points) > 15
    for at in points:
        N, M, block = at["n"] / at["d"], at["M_i"], 2 * at["j"] + at["l"]
        assert N % 4 == at["d"] % 2 == at["i"] % 2 == 0 and 2 <= at["i"] <= at["d"] - 2
        assert N ** (at["i"] / 2) == M and at["l"] in (0, 1) and 0 <= block < N
        assert block * M <= at["t"] < (block + 1) * M


def test_a_line_that_holds_for_one_l_is_refuted_at_the_other(judged):
    [equation] = judged[rf"\[ {T0} \]"]
    at = {key: int(value) for key, value in equation.counterexample.items()}
    assert at["l"] == 1 and at["s"] == (2 * at["j"] + 2) * at["M_i"] - 1 - at["t"]
    assert at["t"] != 2 * at["j"] * at["M_i"] + at["s"]
    assert equation.residual == "-(4*M_i*j + 2*M_i - 2*t - 1)"


def test_a_vanishing_denominator_is_named_with_its_zero(judged):
    assert judged[r"\[ \frac{j}{j} = 1 \]"][0].reason == "it divides by j, which is zero at j = 0"


def test_the_line_is_that_on_which_the_right_side_begins():
    result, [equation] = added("\\[ t =\n % a remark\n ~ t + 1 \\]")
    assert equation.line == result.displays[-1].line + 2
    assert (equation.left, equation.right, result.verdict) == ("t", "t+1", "rejected")


def test_stray_brackets_are_findings_with_their_reading():
    result, equations = added("\\[ 2(t + s = 2t + 2s =\n (t + s)) 2 = 1/2t \\cdot 4 + 2s \\]")
    assert [equation.status for equation in equations] == [PROVED] * 3
    first = result.displays[-1].line
    assert [(finding.line - first, finding.message) for finding in result.findings] == [
        (0, "an opening bracket with no partner; read as 2(t+s)"),
        (1, "a closing bracket too many; read as (t+s)2"),
        (1, "a/bc can be read in two ways, and is read as (a/b)c"),
    ]
    assert result.verdict == "verified"


def test_what_is_no_identity_is_listed_and_what_is_not_understood_is_undecided():
    result, _ = added(
        r"\[ t \le M_i \] \[ t \eqq s \] \[ t = t \qquad s \] \[ t < < s \] \[ t \ne t \]"
        r"\[ (t, s) \in \R^3 \]"
    )
    assert [(display.status, display.reason) for display in result.displays[-6:]] == [
        (NONE, "an inequality"),
        (UNDECIDED, r"\eqq is not known"),
        (UNDECIDED, "s stands in no relation"),
        (UNDECIDED, "a side is empty"),
        (UNDECIDED, r"it has \neq between two sides that are equal"),
        (UNDECIDED, "it puts a vector of 2 entries into R^3"),
    ]
    assert result.verdict == "undecided"


def test_before_the_construction_its_notation_is_not_in_force():
    early = r"\section{Results} \[ Ax = b \] \[ t = t + 1 \] \[ 1 + 1 = 3 \]"
    result = check_text(replaced(r"\section{Results}", early))
    assert [equation.status for equation in result.equations[:3]] == [NONE, UNDECIDED, REFUTED]


def test_a_computation_that_is_gone_or_has_lost_its_end_is_missing():
    text = replaced(r"\[ \slope(\mathbf{h}(x); \mathbf{h}(y)) = x + y - 1. \]", "")
    text = replaced(r"= \slope(\corner[j,0]{w}; \corner[j,1]{w})", "", text)
    text = replaced(r"&= \ph_{i+2}(\mathbf{p})^2 - \ph_{i+2}(\mathbf{p})", "", text)
    result = check_text(text)
    assert result.verdict == "undecided"
    assert [f.claim for f in result.findings] == ["lemma-3.4", "lemma-3.4", "appendix-a"]
    assert faults(result)[0] == "the computation of the slope of a chord was not found"
