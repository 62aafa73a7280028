"""The many ways to write one thing in TeX's math mode."""


def _commands(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


def _table(kind: str, *rows: str) -> dict[str, tuple[str, str]]:
    """The first spelling of each row stands for the others."""
    return {spelling: (kind, row.split()[0]) for row in rows for spelling in row.split()}


_GREEK = (
    "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi "
    "pi rho varrho sigma tau chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_NAMED = (
    "max min sup inf log ln exp sin cos tan det dim ker deg gcd lim sum prod int nabla partial "
    "infty bigcup bigcap top ast star bot"
)
GREEK = _commands(_GREEK)

ATOMS = {
    **_table("NAME", *GREEK, *_commands(_NAMED), r"\emptyset \varnothing ∅"),
    **_table("NAME", "\\ell l \N{SCRIPT SMALL L}", r"\varphi \phi φ ϕ"),
    **_table("NAME", "\\top \\intercal \N{DOWN TACK}", r"\lambda λ"),
    **_table("NAME", r"\nabla ∇", r"\Pi Π", r"\mu μ"),
    **_table(
        "RELATION",
        *("=", r":= \coloneqq \coloneq \triangleq \eqdef \defeq ≔", r"=: \eqqcolon"),
        *(r"\equiv ≡", r"\neq \ne ≠", r"< \lt", r"> \gt", r"\approx ≈", r"\sim", r"\cong"),
        *(r"\leq \le \leqslant \leqq ≤", r"\geq \ge \geqslant \geqq ≥", r"\in ∈", r"\notin ∉"),
        *(r"\subseteq \subset ⊆", r"\supseteq \supset", r"\subsetneq", r"\mapsto \longmapsto"),
        *(r"\to \rightarrow \longrightarrow →", r"\gets \leftarrow ←", r"\ll", r"\gg"),
    ),
    **_table("LOGIC", r"\implies \Rightarrow \Longrightarrow", r"\impliedby \Leftarrow"),
    **_table("LOGIC", r"\iff \Leftrightarrow \Longleftrightarrow", r"\lor \vee"),
    **_table("TEXT", r"and \land \wedge", r"forall \forall", r"exists \exists"),
    **_table("SIGN", "+", "- \N{MINUS SIGN} \N{EN DASH}"),
    **_table("TIMES", r"\cdot * · ⋅ \cdotp", "\\times \N{MULTIPLICATION SIGN}"),
    **_table("SLASH", r"/ \div"),
    **_table("OPERATOR", r"\cup", r"\cap", r"\setminus \backslash \smallsetminus", r"\bowtie"),
    **_table("OPERATOR", r"\circ", r"\oplus", r"\otimes", r"\bmod \mod \pmod"),
    **_table("OPEN", r"( \lparen", r"[ \lbrack", r"\{ \lbrace", r"\langle", r"\lfloor", r"\lceil"),
    **_table("CLOSE", r") \rparen", r"] \rbrack", r"\} \rbrace", r"\rangle", r"\rfloor", r"\rceil"),
    **_table("BAR", r"| \vert \lvert \rvert", r"\| \Vert \lVert \rVert"),
    **_table("COMMA", ",", ";"),
    **_table("COLON", r": \colon \mid \vcentcolon"),
    **_table("DOTS", r"\dots \ldots \cdots \dotsc \dotsb …"),
    **_table("PRIME", "' \\prime \N{PRIME} \N{RIGHT SINGLE QUOTATION MARK}"),
    **_table("STOP", "."),
    **_table("COLUMN", "&"),
    **_table("GAP", r"\quad \qquad \hfill"),
}

FRACTIONS = _commands("frac dfrac tfrac cfrac nicefrac sfrac")
BOLD = _commands("vec boldsymbol mathbf bm pmb overrightarrow mathbfit symbf underline")
ALPHABETS = {
    **dict.fromkeys(_commands("mathcal mathscr"), "\\mathcal"),
    **dict.fromkeys(_commands("mathbb mathds mathbbm Bbb"), "\\mathbb"),
    "\\mathfrak": "\\mathfrak",
}
ACCENTS = {
    **{name: name for name in _commands("bar hat tilde dot check")},
    "\\overline": "\\bar",
    "\\widehat": "\\hat",
    "\\widetilde": "\\tilde",
}
UPRIGHT = _commands("operatorname mathrm mathsf mathit mathtt")
TEXTS = _commands("text textrm textup textnormal textit textsf textbf textsc mbox hbox emph")
ROWS = _commands("cr newline") | {"\\\\"}
SIZES = _commands(
    "left right middle mleft mright big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr "
    "bigm Bigm"
)
# These show their argument as it is.
WRAPPERS = _commands(
    "ensuremath smash boxed mathrlap mathllap mathclap mathop mathrel mathbin mathord mathopen "
    "mathclose mathinner mathpunct lefteqn shoveleft shoveright mathnormal cramped textcolor"
)
INVISIBLE = _commands(
    ", ; : ! > / notag nonumber qedhere displaystyle textstyle scriptstyle limits nolimits relax "
    "allowbreak nobreak thinspace enspace medspace thickspace negthinspace xspace mathstrut strut "
    "protect small footnotesize scriptsize normalsize par bgroup egroup"
) | {" ", "~", "\\ ", "$", "\N{NO-BREAK SPACE}"}
# These are invisible together with their argument.
HIDING = _commands("label tag hspace vspace mspace phantom hphantom vphantom color")

BREAKS = _commands("displaybreak MoveEqLeft pagebreak nopagebreak")  # with an optional argument
KERNS = _commands("kern mkern hskip mskip")

MATRICES = ("pmatrix", "bmatrix", "psmallmatrix", "bsmallmatrix", "smallmatrix", "matrix")
ALIGNMENTS = ("aligned", "alignedat", "split", "gathered", "multlined", "array")
