"""What we formalised, in a shorthand that is read just as a manuscript's statements are."""

from dataclasses import dataclass
from functools import cache

from ..tex.document import Item, read_fragment
from ..tex.tokens import tokenize

_SHORT = {
    **{f"\\{name}": f"\\mathcal {name}" for name in "ADHPQVW"},
    **{f"\\{name}": f"\\mathbb {name}" for name in "NRZ"},
    **{f"\\{name}": f"\\operatorname{{{name}}}" for name in ("conv", "vert", "eq")},
}


@dataclass(frozen=True)
class Statement:
    name: str  # in arXiv:2507.16648
    text: str
    implied: str = ""  # what may be said in addition, as it changes nothing
    refers_to: tuple[str, ...] = ()  # if it refers to anything, then to one of these


@cache
def items(shorthand: str) -> list[Item]:
    tokens = []
    for token in tokenize(shorthand, ""):
        tokens += tokenize(_SHORT[token.text], "") if token.text in _SHORT else [token]
    return read_fragment(tokens)


_SIZES = r"$n, d \in \N$; even $d$; $\P \subseteq \R^d$; $n/2$ facets; orthogonal projection; "
_PRODUCT = r"(\P, \varphi) \bowtie (\V, \W)"

STATEMENTS = {
    "theorem-1.1": Statement(
        "Theorem 1.1",
        r"""$\P \subseteq \R^d$; $2d$ facets; convex quadratic $f : \R^d \to \R$; maximised from
        some vertex by ActiveSet in $2^d - 1$ iterations; every pivot rule""",
    ),
    "theorem-1.2": Statement(
        "Theorem 1.2",
        _SIZES
        + r"""$\R^d \to \R^2$; even $n/(2d)$; $(n/d)^{d/2}$ vertices;
        $\{(x, x^2 - x) \in \R^2 : x \in [0, 1], x ((n/d)^{d/2} - 1) \in \Z\}$""",
        r"linear; every vertex; $n/(2d) \geq 2$",
    ),
    "definition-3.1": Statement(
        "Definition 3.1",
        r"""combinatorially equivalent: vertex bijection $\{p^{(1)}, \dots, p^{(m)}\} = \vert(\P)$,
        $\{q^{(1)}, \dots, q^{(m)}\} = \vert(\Q)$; face $\conv\{p^{(i)} : i \in I\}$ iff face
        $\conv\{q^{(i)} : i \in I\}$; $I \subseteq \{1, \dots, m\}$""",
        "two",
    ),
    "definition-3.2": Statement(
        "Definition 3.2",
        "normally equivalent: combinatorially equivalent, and facet normals coincide",
        "two; if and only if",
    ),
    "theorem-3.3": Statement(
        "Theorem 3.3",
        rf"""$\P \subseteq \R^d$, $d$-dimensional; linear $\varphi : \R^d \to \R$;
        $\varphi(\P) = [0, 1]$; $\V, \W \subseteq \R^r$, normally equivalent, $r$-dimensional;
        $\P = \conv\{{p^{{(1)}}, \dots, p^{{(m)}}\}}$;
        $\V = \conv\{{v^{{(1)}}, \dots, v^{{(n)}}\}}$;
        $\W = \conv\{{w^{{(1)}}, \dots, w^{{(n)}}\}}$; deformed product
        ${_PRODUCT} = \conv\{{(p^{{(i)}}, v^{{(j)}} + \varphi(p^{{(i)}}) (w^{{(j)}} - v^{{(j)}})) :
        i \in \{{1, \dots, m\}}, j \in \{{1, \dots, n\}}\}}$;
        $\P = \{{x \in \R^d : Ax \leq \alpha\}}$; $\V = \{{u \in \R^r : Bu \leq \beta\}}$;
        $\W = \{{u \in \R^r : Bu \leq \beta'\}}$; ${_PRODUCT} = \{{(x, u) \in \R^{{d+r}} :
        Ax \leq \alpha, (\beta - \beta') \varphi(x) + Bu \leq \beta\}}$;
        ${_PRODUCT}$ combinatorially equivalent to $\P \times \V$, $\P \times \W$""",
        "every polytope; every linear function; two",
    ),
    "lemma-3.4": Statement(
        "Lemma 3.4",
        r"even $M \geq 2$ and $N \geq 4$: $\V_{M,N}$, $\W_{M,N}$ normally equivalent",
        r"two polygons; $M, N \in \N$",
    ),
    "lemma-3.5": Statement(
        "Lemma 3.5",
        r"""$i \in \{2, 4, \dots, d\}$; $\varphi_i(\Q_i) = [0, 1]$; $\Q_i \subseteq \R^i$;
        $in/(2d)$ facets; $M_i = (n/d)^{i/2}$ vertices; orthogonal projection
        $\{(\varphi_i(x), \varphi'_i(x)) : x \in \Q_i\} =
        \conv\{(t/(M_i-1), (t/(M_i-1))^2 - t/(M_i-1)) : t \in \{0, \dots, M_i-1\}\}$""",
        r"three; $\varphi_i$; $\varphi'_i$; $(\varphi_i, \varphi'_i)$; $\Q_i$",
    ),
    "theorem-3.6": Statement(
        "Theorem 3.6",
        _SIZES
        + r"""$\Pi : \R^d \to \R^2$; even $n/(2d) \geq 2$; $M = (n/d)^{d/2}$ vertices;
        $\Pi(\P) = \conv\{(t/(M-1), (t/(M-1))^2 - t/(M-1)) : t \in \{0, \dots, M-1\}\}$""",
        "linear",
    ),
    "corollary-3.7": Statement(
        "Corollary 3.7",
        r"bijection: vertices of $\P$, vertices of $\Pi(\P)$",
        "projection; polygon",
        ("theorem-3.6", "theorem-1.2"),
    ),
    "lemma-3.8": Statement(
        "Lemma 3.8",
        r"""every vertex $x^{(t)}$ of $\Pi(\P)$; $t < M - 1$; $k \in \Z$; $0 \leq t + k \leq M - 1$;
        $f(x_1, x_2) = x_1^2 - c x_1 - x_2$; $x^{(t+k)} - x^{(t)}$ improving iff $k = 1$""",
        "direction; projection; polygon",
    ),
    "lemma-3.9": Statement(
        "Lemma 3.9",
        r"""every non-optimal vertex of $\P$: unique improving edge; path $\H$ through every vertex;
        $\Pi(\H) = (x^{(0)}, x^{(1)}, \dots, x^{(M-1)})$""",
        "projection; $f$",
        ("program",),
    ),
    "theorem-3.10": Statement(
        "Theorem 3.10",
        r"""ActiveSet from the unique vertex $\bar x \in \P$, $\Pi(\bar x) = x^{(0)}$;
        $2^{m/2} - 1$ iterations; $m$ facets; $\P \subseteq \R^{m/2}$""",
        "every pivot rule",
    ),
    "corollary-4.1": Statement(
        "Corollary 4.1", "convex quadratic: largest monotone diameter exponential"
    ),
}

ALGORITHM_HEAD = Statement(
    "Algorithm 1",
    r"""continuously differentiable $f : \R^n \to \R$; $x$ in $\P = \{y : Ay \leq b\}$;
    critical for $\max\{f(y) : y \in \P\}$""",
    r"$x \in \P$",
)
ALGORITHM_STEPS = r"""
    $\A \gets \eq(x)$
    \While{$\D := \{d : A_{\eq(x)\cdot} d \leq 0, \nabla f(x)^\top d > 0\} \neq \emptyset$}{
        $d \in \D$ maximal $|\{i \in \A : A_{i\cdot} d = 0\}|$
        \If{$A_{\A\cdot} d \neq 0$}{$\A \gets \A \setminus \{i\}$ $i \in \A$ $A_{i\cdot} d < 0$}
        \If{$A_{\A\cdot} d = 0$}{
            $\mu \gets \inf\{\mu \geq 0 :
                x + \mu d \notin \P \text{ or } \nabla f(x + \mu d)^\top d \leq 0\}$
            $x \gets x + \mu d$
            \If{$\nabla f(x)^\top d > 0$}{$\A \gets \A \cup \{j\}$ $j \in \eq(x) \setminus \A$}
        }
    }
"""
