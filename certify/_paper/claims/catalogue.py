"""The claims, each after those that it depends on. To add one, add it here."""

from typing import Any

from ..._studies.claims.model import COQ, Claim, Group
from ..._support.errors import InputError, quote
from . import checks
from .checks import algebra, certificates, control, every_rule, every_vertex, figure, solver
from .instances import CUBES, EACH_D, LARGE, LARGE_ODD, LARGE_OTHER, ODD, OTHER_POLYGONS, PAPER

BIJECTION = "block-exists block-range block-unique s-from-t-l0 s-from-t-l1 t-from-s-l0 t-from-s-l1"
GRID = r"\left\{ h\left(\frac{t}{M-1}\right) : t = 0, \dots, M-1 \right\}"

POLYGONS = r"$M \ge 2$, even $N \ge 4$"
AS_PAPER = r"$d$, $n/(2d)$ even and $\ge 2$"
EVERY_D = r"$d \ge 1$, $n = 4d$"


def _counts(n: int, d: int) -> dict[str, Any]:
    M = (n // d) ** (d // 2)
    return {"dimension": d, "facets": n // 2, "vertices": M, "shadow_vertices": M}


def _cube(_: int, d: int) -> dict[str, Any]:
    return {"dimension": d, "facets": 2 * d, "cube": True}


def _long_path(n: int, d: int) -> dict[str, Any]:
    return _cube(n, d) | {"convex": True, "unique_improving_edge": True, "path_length": 2**d - 1}


def _one_path(n: int, d: int) -> dict[str, Any]:
    M = 2 ** (d % 2) * (n // d) ** (d // 2)
    return {"vertices": M, "unique_improving_edge": True, "path_length": M - 1}


CLAIMS = (
    Claim(
        "theorem-3.3",
        "Theorem 3.3",
        Group.SUPPORTING,
        "deformed products",
        "A deformed product has the stated vertices and inequalities, and is combinatorially a "
        "product (Amenta and Ziegler). We read $B$ as having no two rows of the same direction.",
        (checks.cited("Amenta and Ziegler, Contemporary Mathematics 223 (1999), Theorem 3.4"),),
        r"(P, \varphi) \bowtie (V, W) = \{ (x, u) : Ax \le \alpha,\ "
        r"(\beta - \beta')\varphi(x) + Bu \le \beta \}",
        label="lem:AZ",
        parameters="if $B$ repeats no normal",
        propositions=("Theorem_3_3", "Repeated_normal"),
    ),
    Claim(
        "lemma-3.4",
        "Lemma 3.4",
        Group.SUPPORTING,
        "$V$, $W$ have equal normals",
        "The polygons $V_{M,N}$ and $W_{M,N}$ are normally equivalent.",
        (
            algebra("chord slope-within slope-between slope-closing"),
            solver("ordered outward orientation"),
        ),
        r"v_{j,\ell} = h\left(\frac{2M(j+\ell) - \ell}{MN-1}\right), \quad "
        r"w_{j,\ell} = h\left(\frac{M(2j+1) - (1-\ell)}{MN-1}\right), \quad h(x) = (x, x^2 - x)",
        parameters=POLYGONS,
        propositions=("Lemma_3_4", "Union_of_polygons"),
    ),
    Claim(
        "appendix-a",
        "Appendix A",
        Group.SUPPORTING,
        "each displayed line",
        "Each displayed line of Appendix A holds, and so does their sum: a vertex $p$ of $Q_{i+2}$ "
        "lies over the parabola if the vertex $q$ of $Q_i$ under it does. Here $M_i = M$ and "
        "$M_{i+2} = MN$.",
        (algebra("lhs1 difference lhs2 induction lhs3 t rhs1 rhs2 sum"),),
        r"\varphi'_{i+2}(p) = \varphi_{i+2}(p)^2 - \varphi_{i+2}(p)",
        label="app:proof_of_3.5",
        parameters=POLYGONS,
    ),
    Claim(
        "lemma-3.5",
        "Lemma 3.5",
        Group.SUPPORTING,
        "$Q_i$ and its shadow",
        r"For $i = 2, 4, \dots, d$, the polytope $Q_i$ has $i \cdot n/(2d)$ facets and "
        r"$M_i = (n/d)^{i/2}$ vertices, and $\varphi_i$ ranges over $[0, 1]$ on it. The projection "
        r"$(\varphi_i, \varphi'_i)$ takes it onto the convex hull of $M_i$ evenly spaced points of "
        "the parabola. The projection is orthogonal in that its two rows have inner product 0; "
        "they need not have length 1.",
        (
            algebra("base ends phi"),
            solver(f"range {BIJECTION}"),
            certificates((*PAPER, LARGE), "the counts and the shadow", _counts),
            checks.orthogonal((*PAPER, LARGE)),
        ),
        r"Q_{i+2} = (Q_i, \varphi_i) \bowtie (V_{M_i,N}, W_{M_i,N}), \quad N = n/d",
        ("lemma-3.4", "appendix-a"),
        label="lem:Q",
        parameters=AS_PAPER,
        propositions=("Lemma_3_5", "Rows_describe_Q"),
    ),
    Claim(
        "theorem-3.6",
        "Theorem 3.6",
        Group.SUPPORTING,
        "the extended parabola",
        r"For even $d \ge 2$ and even $n/(2d) \ge 2$, a polytope $P$ in $\R^d$ has $n/2$ facets "
        r"and $M = (n/d)^{d/2}$ vertices, and a projection $\Pi$ with orthogonal rows takes it "
        "onto the convex hull of $M$ evenly spaced points of the parabola.",
        (
            certificates(
                (*PAPER, LARGE), "$n/2$ facets; $M$ vertices in $P$ and its shadow", _counts
            ),
        ),
        rf"\Pi(P) = \operatorname{{conv}} {GRID}",
        ("lemma-3.5",),
        label="thm:extended parabola",
        parameters=AS_PAPER,
        propositions=("Theorem_3_6",),
    ),
    Claim(
        "corollary-3.7",
        "Corollary 3.7",
        Group.SUPPORTING,
        "no vertex is lost",
        r"The projection $\Pi$ is a bijection from the vertices of $P$ to those of its shadow.",
        (certificates((*PAPER, LARGE), "each vertex $t$ lies over $h(t/(M - 1))$", _counts),),
        depends=("theorem-3.6",),
        label="cor:vertex bijection",
        parameters=AS_PAPER,
        propositions=("Corollary_3_7",),
    ),
    Claim(
        "cube",
        "Cube",
        Group.SUPPORTING,
        "$P$ is a cube if $n = 4d$",
        "For $n = 4d$, the polytope $P$ is combinatorially a cube, as Section 3.2 says.",
        (certificates((*CUBES, LARGE), "the incidences are those of a cube", _cube),),
        depends=("lemma-3.5",),
        parameters=EVERY_D,
        propositions=("Product_structure",),
    ),
    Claim(
        "objective",
        "Objective",
        Group.SUPPORTING,
        "$f$ is convex and rises",
        "The objective $f$ of (QP) is convex, and its values rise along the vertices $x^{(t)}$ of "
        "the shadow.",
        (algebra("gap values growth"), solver("convex rising no-stop")),
        r"f(x) = x_1^2 - c x_1 - x_2, \quad c = 1 - \frac{3}{2M - 2}, \quad "
        r"x^{(t)} = h\left(\frac{t}{M-1}\right)",
        label="QP",
        parameters=r"$M \ge 2$",
    ),
    Claim(
        "lemma-3.8",
        "Lemma 3.8",
        Group.SUPPORTING,
        "the gradient formula",
        "At a vertex $x^{(t)}$ of the shadow with $t < M - 1$, the direction to the vertex "
        "$x^{(t+k)}$ improves $f$ exactly when $k = 1$.",
        (algebra("vertex direction gradient slope"), solver("sign last")),
        r"\nabla f(x^{(t)}) \cdot (x^{(t+k)} - x^{(t)}) = \frac{k}{(M-1)^2}"
        r"\left(\frac{3}{2} - k\right)",
        label="lem:improving directions",
        alias="lemma-3.6",
        parameters=r"$M \ge 2$, all $t$ and $k$",
        propositions=("Lemma_3_8",),
    ),
    Claim(
        "lemma-3.9",
        "Lemma 3.9",
        Group.SUPPORTING,
        "one improving edge",
        "For $n = 4d$, each vertex of $P$ but the optimum has just one improving edge. These edges "
        r"form a path through all vertices, which projects to $x^{(0)}, \dots, x^{(M-1)}$.",
        (
            algebra("within-block across-blocks"),
            certificates((*PAPER, LARGE), "one improving path through all vertices", _one_path),
            every_vertex(PAPER),
            control("shortcut"),
        ),
        depends=("corollary-3.7", "lemma-3.8"),
        label="lem:long hirsch path",
        parameters=EVERY_D,
        propositions=("Lemma_3_9",),
    ),
    Claim(
        "theorem-3.10",
        "Theorem 3.10",
        Group.SUPPORTING,
        "$2^d - 1$ iterations",
        "For $n = 4d$, the polytope $P$ has $m = 2d$ facets. From its vertex over $x^{(0)}$, "
        "Algorithm 1 takes $2^{m/2} - 1$ iterations, whatever its pivot rule.",
        (every_rule(CUBES), control("klee-minty"), control("concave")),
        depends=("cube", "lemma-3.9", "objective"),
        label="thm:main_details",
        parameters=EVERY_D,
        propositions=("Theorem_3_10", "Change_of_variables"),
    ),
    Claim(
        "corollary-4.1",
        "Corollary 4.1",
        Group.SUPPORTING,
        "monotone diameter",
        r"With a convex quadratic $f$, a polytope in $\R^d$ with $2d$ facets can have monotone "
        "diameter $2^d - 1$. The paper leaves “monotone” undefined. We read it as: an edge from "
        r"$v$ to $w$ is monotone if $\nabla f(v) \cdot (w - v) > 0$.",
        (certificates((*CUBES, LARGE), "the only improving path has $2^d - 1$ edges", _long_path),),
        depends=("lemma-3.9", "objective"),
        parameters=r"$d \ge 1$",
        propositions=("Corollary_4_1",),
    ),
    Claim(
        "odd-d",
        "Odd d",
        Group.EXTENSIONS,
        "start from a segment",
        "For odd $d$ and $N = 4$, the same deformed products, started from a segment, give a "
        "polytope with $2d$ facets and $2^d$ vertices. Each vertex but the optimum has one "
        "improving edge, and Algorithm 1 takes $2^d - 1$ iterations.",
        (
            algebra("segment phi sum"),
            certificates((*ODD, LARGE_ODD), "a cube with one path of $2^d - 1$ edges", _long_path),
            every_vertex(ODD),
            every_rule(ODD),
        ),
        r"Q_1 = [0, 1], \quad \varphi_1 = x_1, \quad \varphi'_1 = 0, \quad M_1 = 2",
        ("lemma-3.4", "appendix-a", "lemma-3.8", "objective"),
        parameters=r"odd $d \ge 1$",
        propositions=("Extended_construction", "Every_even_N"),
    ),
    Claim(
        "even-n",
        "Even N",
        Group.EXTENSIONS,
        "any even polygon",
        "Started from the $N$-gon on the grid, the construction works for each even "
        r"$N = n/d \ge 4$, not only for multiples of 4. Its $M$ vertices lie over the grid, each "
        "but the optimum has one improving edge, and Algorithm 1 takes $M - 1$ iterations.",
        (
            algebra("polygon phi sum"),
            solver(BIJECTION),
            certificates(
                (*OTHER_POLYGONS, LARGE_OTHER), "one path through all vertices", _one_path
            ),
            every_vertex(OTHER_POLYGONS),
            every_rule(OTHER_POLYGONS),
        ),
        rf"Q_2 = \operatorname{{conv}} {GRID}, \quad M = N",
        ("lemma-3.4", "appendix-a", "lemma-3.8", "objective"),
        parameters=r"$d \ge 1$, even $N \ge 4$",
        propositions=("Extended_construction", "Every_even_N"),
    ),
    Claim(
        "theorem-1.1",
        "Theorem 1.1",
        Group.MAIN,
        "the lower bound",
        r"For each $d \ge 1$, there are a polytope in $\R^d$ with $2d$ facets, a convex quadratic "
        "and a starting vertex from which the active-set method needs $2^d - 1$ iterations, "
        "whatever its pivot rule.",
        (
            certificates(EACH_D, "$2d$ facets, and a convex quadratic", _long_path),
            every_rule(EACH_D),
        ),
        depends=("theorem-3.10", "odd-d"),
        label="thm:main",
        parameters=r"every $d \ge 1$",
        propositions=("Theorem_1_1",),
    ),
    Claim(
        "theorem-1.2",
        "Theorem 1.2",
        Group.MAIN,
        "the extended formulation",
        r"For even $d \ge 2$ and even $n/(2d) \ge 2$, a polytope in $\R^d$ with $n/2$ facets has "
        "$(n/d)^{d/2}$ vertices, which a projection with orthogonal rows takes onto as many evenly "
        "spaced points of the parabola $y = x^2 - x$.",
        (certificates((*PAPER, LARGE), "$n/2$ facets, and $M$ vertices over the grid", _counts),),
        r"\{ (x, x^2 - x) : x \in [0, 1],\ x \cdot ((n/d)^{d/2} - 1) \in \mathbb{Z} \}",
        ("theorem-3.6", "corollary-3.7"),
        label="thm:main2",
        parameters="all such $n$ and $d$",
        propositions=("Theorem_1_2",),
    ),
    Claim(
        "figure-2",
        "Figure 2",
        Group.FIGURES,
        "the polygons $V$ and $W$",
        "The figure plots $V$ and $W$ for $M = 10$, $N = 8$.",
        (figure(2),),
        label="fig:V_and_W",
    ),
    Claim(
        "figure-3",
        "Figure 3",
        Group.FIGURES,
        "the shadow",
        r"The figure plots the shadow of $Q_4$ for $n/d = 4$: $h(t/15)$ for $t = 0, \dots, 15$.",
        (figure(3),),
        label="fig:projection_of_Q",
    ),
    Claim(
        "figure-4",
        "Figure 4",
        Group.FIGURES,
        "the objective",
        "The figure plots $f$ over the shadow for $n = 16$, $d = 4$, with chords along which it "
        "falls from both ends.",
        (figure(4),),
        label="fig:QP",
    ),
    Claim(
        "simple-polytopes",
        "Simple polytopes",
        Group.EXTENSIONS,
        "an iteration is an edge",
        "On a simple polytope with convex $f$, started at a vertex, each iteration of Algorithm 1 "
        "crosses one improving edge. So if each vertex but the last has just one, as a certificate "
        "can show, the length of their path is the number of iterations.",
        (checks.coq("the proof compiles"),),
        parameters="any such $P$ and $f$",
        propositions=("Simple_polytopes", "Certificate_count"),
    ),
    Claim(
        COQ,
        "Coq",
        Group.EXTENSIONS,
        "a model of Algorithm 1",
        "The Coq proof compiles, with no axiom but those of Coq's real numbers. Its model of "
        "Algorithm 1 is not too narrow: it allows two runs that differ, a step that ends inside an "
        "edge, and an iteration that does not move.",
        (checks.coq("the proof compiles, and needs no axiom but those of Coq's real numbers"),),
        parameters="three examples",
        propositions=("Example_two_runs", "Example_concave", "Example_degenerate"),
    ),
)


def find(name: str) -> Claim:
    """The claim with this id or alias, which may have a step's suffix."""
    wanted = "-".join(name.lower().split())
    for claim in CLAIMS:
        if any(id and f"{wanted}.".startswith(f"{id}.") for id in (claim.id, claim.alias)):
            return claim
    raise InputError(f"there is no claim {quote(name)}; 'certify claims' lists them")
