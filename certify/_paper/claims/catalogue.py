"""The claims, each after those that it depends on. To add one, add it here."""

from typing import Any

from ..._support.errors import InputError, quote
from . import checks
from .checks import algebra, certificates, control, every_rule, every_vertex, figure, solver
from .instances import CUBES, LARGE, LARGE_ODD, LARGE_OTHER, ODD, OTHER_POLYGONS, PAPER
from .model import Claim

COQ = "coq"
BIJECTION = "block-exists block-range block-unique s-from-t-l0 s-from-t-l1 t-from-s-l0 t-from-s-l1"
GRID = r"\left\{ h\left(\frac{t}{M-1}\right) : t = 0, \dots, M-1 \right\}"


def _counts(n: int, d: int) -> dict[str, Any]:
    M = (n // d) ** (d // 2)
    return {"dimension": d, "facets": n // 2, "vertices": M, "shadow_vertices": M}


def _cube(_: int, d: int) -> dict[str, Any]:
    return {"facets": 2 * d, "cube": True, "convex": True, "path_length": 2**d - 1}


def _one_path(n: int, d: int) -> dict[str, Any]:
    M = 2 ** (d % 2) * (n // d) ** (d // 2)
    return {"vertices": M, "unique_improving_edge": True, "path_length": M - 1}


CLAIMS = (
    Claim(
        "theorem-3.3",
        "deformed products",
        "A deformed product has the stated vertices and inequalities, and is combinatorially "
        "a product.",
        r"(P, \varphi) \bowtie (V, W) = \{ (x, u) : Ax \le \alpha,\ "
        r"(\beta - \beta')\varphi(x) + Bu \le \beta \}",
        (checks.cited("Amenta and Ziegler, Contemporary Mathematics 223 (1999), Theorem 3.4"),),
        label="lem:AZ",
    ),
    Claim(
        "lemma-3.4",
        "V, W: same normals",
        "The polygons V and W are normally equivalent.",
        r"\operatorname{slope}(h(x), h(y)) = x + y - 1, \quad h(x) = (x, x^2 - x)",
        (
            algebra("chord slope-within slope-between slope-closing"),
            solver("ordered outward orientation"),
        ),
        parameters="all M, N",
    ),
    Claim(
        "appendix-a",
        "stays on parabola",
        "Each displayed line of Appendix A holds, and so does their sum.",
        r"\varphi'_{i+2}(p) = \varphi_{i+2}(p)^2 - \varphi_{i+2}(p)",
        (algebra("lhs1 difference lhs2 induction lhs3 t rhs1 rhs2 sum"),),
        label="app:proof_of_3.5",
        parameters="all M, N",
    ),
    Claim(
        "lemma-3.5",
        "Q_i and its shadow",
        "Q_i has in/(2d) facets and (n/d)^(i/2) vertices, phi ranges over [0, 1], and the "
        "orthogonal projection (phi, phi') takes Q_i to the hull of the parabola's grid.",
        r"\varphi_{i+2}(p) = \frac{t}{M_{i+2} - 1}, \quad t = (2\ell - 1)"
        r"(4j\ell M_i - 2jM_i + 2\ell M_i - \ell - s)",
        (
            algebra("base ends phi"),
            solver(f"range {BIJECTION}"),
            certificates((*PAPER, LARGE), "the counts and the shadow", _counts),
            checks.orthogonal((*PAPER, LARGE)),
        ),
        ("theorem-3.3", "lemma-3.4", "appendix-a"),
        label="lem:Q",
    ),
    Claim(
        "theorem-3.6",
        "extended parabola",
        "For even d and n/(2d), a polytope with n/2 facets and M = (n/d)^(d/2) vertices projects "
        "onto the hull of M points of the parabola.",
        rf"\Pi(P) = \operatorname{{conv}} {GRID}",
        (certificates((*PAPER, LARGE), "n/2 facets, and M vertices in P and its shadow", _counts),),
        ("lemma-3.5",),
        label="thm:extended parabola",
    ),
    Claim(
        "corollary-3.7",
        "vertex bijection",
        "The projection is a bijection between the vertices of P and those of its shadow.",
        rf"\Pi : \operatorname{{vert}}(P) \leftrightarrow {GRID}",
        (certificates((*PAPER, LARGE), "vertex t lies over h(t/(M-1)), for each t", _counts),),
        ("theorem-3.6",),
        label="cor:vertex bijection",
    ),
    Claim(
        "objective",
        "f convex, rising",
        "The objective f of (QP) is convex, and its values rise along the grid.",
        r"f(x) = x_1^2 - c x_1 - x_2, \quad c = 1 - \frac{3}{2M - 2}, \quad "
        r"f(x^{(t)}) = \frac{3t}{2(M-1)^2}",
        (algebra("gap values growth"), solver("convex rising no-stop")),
        label="QP",
        parameters="all M",
    ),
    Claim(
        "lemma-3.8",
        "gradient formula",
        "At a vertex t of the shadow, the direction to vertex t + k improves exactly when k = 1.",
        r"\nabla f(x^{(t)})^\top (x^{(t+k)} - x^{(t)}) = \frac{k}{(M-1)^2}"
        r"\left(\frac{3}{2} - k\right)",
        (algebra("vertex direction gradient slope"), solver("sign last")),
        label="lem:improving directions",
        alias="lemma-3.6",
        parameters="all M, t, k",
    ),
    Claim(
        "lemma-3.9",
        "one improving edge",
        "For n = 4d, each vertex but the optimum has just one improving edge, and these edges form "
        "a path through all vertices.",
        r"\Pi(H) = (x^{(0)}, x^{(1)}, \dots, x^{(M-1)})",
        (
            algebra("within-block across-blocks"),
            certificates((*PAPER, LARGE), "one improving path through all vertices", _one_path),
            every_vertex(PAPER),
            control("shortcut"),
        ),
        ("corollary-3.7", "lemma-3.8"),
        label="lem:long hirsch path",
        parameters="all d, n = 4d",
        by_coq=True,
    ),
    Claim(
        "theorem-3.10",
        "2^d - 1 iterations",
        "From the vertex over x(0), Algorithm 1 takes 2^(m/2) - 1 iterations on the polytope with "
        "m facets, whatever its pivot rule.",
        r"\text{iterations} = 2^{m/2} - 1, \quad m = 2d",
        (every_rule(CUBES), control("klee-minty"), control("concave")),
        ("theorem-3.6", "lemma-3.9", "objective"),
        label="thm:main_details",
    ),
    Claim(
        "corollary-4.1",
        "monotone diameter",
        "With a convex quadratic objective, the monotone diameter can be exponential.",
        r"\text{shortest improving path} = 2^d - 1",
        (certificates((*CUBES, LARGE), "the only improving path has 2^d - 1 edges", _cube),),
        ("lemma-3.9", "objective"),
        parameters="all d",
        by_coq=True,
    ),
    Claim(
        "odd-d",
        "ours: odd d",
        "Starting from a segment, each odd d has a polytope with 2d irredundant inequalities, "
        "2^d vertices, and one improving edge at each vertex but the optimum.",
        r"Q_1 = [0, 1], \quad \varphi_1 = x_1, \quad \varphi'_1 = 0, \quad M_1 = 2",
        (
            algebra("segment phi sum"),
            certificates((*ODD, LARGE_ODD), "a cube with one path of 2^d - 1 edges", _cube),
            every_vertex(ODD),
            every_rule(ODD),
        ),
        ("theorem-3.3", "lemma-3.4", "appendix-a", "lemma-3.8", "objective"),
        parameters="all odd d",
        by_coq=True,
        extension=True,
    ),
    Claim(
        "even-n",
        "ours: even n/d >= 4",
        "Starting from the N-gon on the grid, each even N = n/d >= 4 works, not only the "
        "multiples of 4.",
        rf"Q_2 = \operatorname{{conv}} {GRID}, \quad M = N",
        (
            algebra("polygon phi sum"),
            solver(BIJECTION),
            certificates(
                (*OTHER_POLYGONS, LARGE_OTHER), "one path through all vertices", _one_path
            ),
            every_vertex(OTHER_POLYGONS),
            every_rule(OTHER_POLYGONS),
        ),
        ("theorem-3.3", "lemma-3.4", "appendix-a", "lemma-3.8", "objective"),
        extension=True,
    ),
    Claim(
        "theorem-1.1",
        "main lower bound",
        "There are a polytope in R^d with 2d facets, a convex quadratic and a start from which the "
        "active-set method needs 2^d - 1 iterations under any pivot rule. Odd d is our extension.",
        r"P \subseteq \mathbb{R}^d, \quad 2d \text{ facets}, \quad 2^d - 1 \text{ iterations}",
        (every_rule(sorted((*CUBES, *ODD), key=lambda Q: Q.d)),),
        ("theorem-3.10", "odd-d"),
        label="thm:main",
    ),
    Claim(
        "theorem-1.2",
        "main formulation",
        "Theorem 3.6, as announced in the introduction: the vertices project onto the grid.",
        r"\{ (x, x^2 - x) : x \in [0, 1],\ x \cdot ((n/d)^{d/2} - 1) \in \mathbb{Z} \}",
        (certificates((*PAPER, LARGE), "n/2 facets, and M vertices over the grid", _counts),),
        ("theorem-3.6", "corollary-3.7"),
        label="thm:main2",
    ),
    Claim(
        "figure-2",
        "plot of V and W",
        "Figure 2 plots V and W for M = 10, N = 8.",
        r"v_{j,\ell} = h\left(\frac{2M(j+\ell) - \ell}{MN-1}\right), \quad "
        r"w_{j,\ell} = h\left(\frac{M(2j+1) - (1-\ell)}{MN-1}\right)",
        (figure(2),),
        label="fig:V_and_W",
    ),
    Claim(
        "figure-3",
        "plot of the shadow",
        "Figure 3 plots the shadow of Q_4 for n/d = 4.",
        r"h(t/15), \quad t = 0, \dots, 15",
        (figure(3),),
        label="fig:projection_of_Q",
    ),
    Claim(
        "figure-4",
        "plot of f",
        "Figure 4 plots f over the shadow for n = 16, d = 4, with chords that fall from both ends.",
        r"f(x) = x_1^2 - \frac{9}{10} x_1 - x_2",
        (figure(4),),
        label="fig:QP",
    ),
    Claim(
        COQ,
        "ours: 1.1 on edges",
        "For every d >= 1 and n = 4d, with no cited theorem: P has 2^d vertices over the grid, f "
        "is convex, and each walk along improving edges from vertex 0 to the optimum has 2^d - 1 "
        "steps. That Algorithm 1 makes such a walk is not part of this statement.",
        r"\forall d \ge 1: \quad p(0) \to p(1) \to \dots \to p(2^d - 1)",
        (checks.coq,),
        parameters="all d, n = 4d",
        extension=True,
    ),
)


def find(name: str) -> Claim:
    """By id or alias, with or without a step's suffix."""
    wanted = "-".join(name.lower().split())
    for claim in CLAIMS:
        if any(id and f"{wanted}.".startswith(f"{id}.") for id in (claim.id, claim.alias)):
            return claim
    raise InputError(f"there is no claim {quote(name)}; 'certify claims' lists them")
