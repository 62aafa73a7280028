import pytest
from revisions import SAMPLE, faults, replaced

from certify._paper.manuscript.statements.algorithm import compare_algorithm
from certify._paper.manuscript.statements.theorems import Theorems
from certify._paper.manuscript.tex.document import read_document
from certify._paper.manuscript.tex.expansion import Expansion
from certify._paper.manuscript.tex.source import Source
from certify._paper.manuscript.text import Text


@pytest.fixture
def compared(tmp_path):
    """Only the statements and the algorithm, which is much quicker than the whole check."""

    def compare(latex):
        path = tmp_path / "paper.tex"
        path.write_text(latex[: latex.index("\\appendix")] + "\\end{document}")
        text = Text(read_document(Expansion(Source(path)).document(), path.name))
        programs = {item for item in text.items if any(t.text == "\\max" for t in item.tokens)}
        return Theorems(text).compare(programs, set()) + compare_algorithm(text), text

    return compare


# The changes of one round touch different statements.
ROUNDS = [
    {
        "theorem-1.1": ("a convex quadratic", "a concave quadratic"),
        "theorem-1.2": ("$n/(2d)$ both even", "$n/(2d)$ both integers"),
        "theorem-3.3": (r"(\beta - \beta')", r"(\beta' - \beta)"),
        "lemma-3.4": (r"$M \ge 2$ and $N \ge 4$ are even", r"$M \ge 2$, and if $N \ge 4$ is even"),
        "lemma-3.5": ("is orthogonal:", "is:"),
        "theorem-3.6": (
            r"facets and $M := (n/d)^{d/2}$ vertices",
            r"vertices and $M := (n/d)^{d/2}$ facets",
        ),
        "corollary-3.7": ("the vertices of $\\cP$", "the edges of $\\cP$"),
        "lemma-3.8": ("exactly when", "when"),
        "lemma-3.9": ("exactly one", "an"),
        "theorem-3.10": ("$2^{m/2} - 1$", "$2^{m/2}$"),
        "corollary-4.1": ("exponential.", "polynomial."),
        "algorithm-1": ("the largest $|", "the smallest $|"),
    },
    {
        "theorem-1.1": ("whichever pivot rule it follows", "for a suitable pivot rule"),
        "theorem-1.2": (
            r"Some polytope $\cP \subseteq \R^d$ has",
            r"Some neighborly polytope $\cP \subseteq \R^d$ has",
        ),
        "lemma-3.4": ("N}$ are normally", "N}$ are not normally"),
        "theorem-3.6": ("shadow}\nLet $n, d", "shadow}\nThere are $n, d"),
        "corollary-3.7": (r"\ref{shadow}", r"\ref{first}"),
        "lemma-3.8": (r"t \le M - 2", r"t \le M - 1"),
        "lemma-3.9": (
            "Each vertex of $\\cP$ other than the optimum of",
            "Each vertex of $\\cP$ in",
        ),
        "theorem-3.10": ("performs", "performs at least"),
        "algorithm-1": (r"A_{i\cdot} d < 0", r"A_{i\cdot} d \le 0"),
    },
    {
        "theorem-1.1": ("an initial vertex", "every initial vertex"),
        "lemma-3.8": ("exactly when", "only if"),
        "lemma-3.9": ("vertex of $\\cP$ other", "vertex of $\\cQ$ other"),
        "algorithm-1": (
            "    \\State $x \\gets x + \\mu d$\n    \\If",
            "\\State $x \\gets x + \\mu d$\\EndIf\\If",
        ),
    },
    {
        "theorem-1.1": (
            "a polytope $\\cP \\subseteq \\R^d$ that has $2d$ facets, a convex",
            "a convex polytope $\\cP \\subseteq \\R^d$ that has $2d$ facets, a",
        ),
        "algorithm-1": ("continuously differentiable", "convex"),
    },
]


@pytest.mark.parametrize("changes", ROUNDS)
def test_just_the_changed_statements_are_named(compared, changes):
    latex = SAMPLE
    for old, new in changes.values():
        latex = replaced(old, new, latex)
    entries, text = compared(latex)
    assert {entry.claim for entry in entries if entry.status != "same"} == set(changes)
    assert {finding.claim for finding in text.findings if finding.status} == set(changes)


def test_other_words_and_equivalent_formulas_change_nothing(compared):
    latex = SAMPLE.replace("{shadow}", "{thm:7}")
    for old, new in {
        "One can find": "There is",
        "whichever pivot rule it follows": "regardless of the choice of a pivot rule",
        "convex quadratic function": "convex polynomial of degree $2$,",
        "$2^d - 1$": "$-1 + 2^{d}$",
        r"If $M \ge 2$ and $N \ge 4$ are even, then": r"For all even $M > 1$ and even $4 \le N$,",
        "are in bijection with": "are in one-to-one correspondence with",
        "exactly when": "if, and only if,",
        "exactly one": "a unique",
        "have $m$ facets.": "be given, where $m$ is the number of facets.",
        "$2^{m/2} - 1$ iterations": r"$2^{\frac{m}{2}} - 1$ steps",
        "pick $d": "choose a direction $d",
    }.items():
        latex = replaced(old, new, latex)
    entries, text = compared(latex)
    assert [entry.status for entry in entries] == ["same"] * 12
    assert not text.findings


def test_a_word_that_is_not_known_is_reported(compared):
    entries, text = compared(replaced("One can find", "Remarkably, one can find"))
    assert entries[0].status == "same"
    [finding] = text.findings
    assert finding.status is None and finding.message.endswith("took for prose: remarkably")


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("", "", "Lemma 3.3"),
        (r"{Theorem}[section]", r"{Theorem}", "Lemma 8"),
        (r"{lemma}[theorem]{Lemma}", r"{lemma}{Hilfssatz}[section]", "Hilfssatz 3.1"),
        (
            r"\newtheorem{lemma}[theorem]{Lemma}",
            r"\declaretheorem[sibling=theorem]{lemma}",
            "Lemma 3.3",
        ),
        (
            r"\section{The lower bound}",
            r"\section*{A}\section{B}\setcounter{theorem}{3}",
            "Lemma 3.6",
        ),
        (
            r"\begin{document}",
            r"\renewcommand{\thesection}{\Roman{section}}\begin{document}",
            "Lemma III.3",
        ),
    ],
)
def test_numbers_come_from_the_source(compared, old, new, name):
    entries, _ = compared(replaced(old, new))
    assert [entry.name for entry in entries if entry.claim == "lemma-3.8"] == [name]


def test_statements_may_be_reordered_and_restatable(compared):
    start = SAMPLE.index("\\begin{corollary}\nConvex")
    last = SAMPLE[start : SAMPLE.index("\\appendix")]
    moved = last.replace("begin{corollary}", "begin{restatable}{corollary}{again}")
    moved = moved.replace("end{corollary}", "end{restatable}")
    entries, text = compared(replaced("{Results}", "{Results}" + moved, replaced(last, "")))
    assert [(e.claim, e.name) for e in entries[:2]] == [
        ("corollary-4.1", "Corollary 1.1"),
        ("theorem-1.1", "Theorem 1.2"),
    ]
    assert not text.findings


def test_a_new_or_a_missing_statement_is_undecided(compared):
    new = r"\begin{lemma} Every polytope has $7$ vertices. \end{lemma} \appendix"
    latex = replaced(r"\appendix", new, SAMPLE.replace("{algorithm}", "{quote}"))
    latex = replaced(
        "Convex quadratic objectives make the largest monotone diameter", "It is", latex
    )
    assert faults(compared(latex)[1]) == [
        "Corollary 3.6 is no statement that we formalised",
        "Lemma 3.7 is no statement that we formalised",
        "the statement that we formalised as Corollary 4.1 was not found",
        "Algorithm 1 was not found",
    ]
