"""Places where the paper is loose, each with a computed witness. None affects the verdict."""

from collections.abc import Callable
from itertools import pairwise

from flint import fmpq

from ..._polyhedra.formats.numbers import tuple_text
from ..._polyhedra.geometry.graph import neighbours
from ..._polyhedra.model.linear import dot, minus, plus, times
from ..._polyhedra.pivoting.deformed import Deformation
from ..._studies.claims.model import Finding
from ..._studies.steps import Status
from ..._support.errors import CertifyError, InputError
from ..certificates.polygons import polygon
from ..formulas import construction as paper
from ..formulas import figures as plotted
from ..formulas.instance import Instance
from . import figures
from .instances import SMALL
from .workbench import Workbench

Witness = tuple[bool, str]
_REPEATED = ((1, 1, 2), (1, 2, 1), (-1, 0, 0))  # rows (B, beta, beta') of two segments


def _scaling(bench: Workbench) -> Witness:
    phi, height = (form.row(SMALL.d) for form in bench.contents(SMALL).projection or ())
    length = dot(height, height)
    return length != 1, (
        rf"At $d = 4$, $\varphi \cdot \varphi' = {dot(phi, height)}$ but "
        rf"$\varphi' \cdot \varphi' = {length}$."
    )


def _parity(bench: Workbench) -> Witness:
    Q = Instance.of(3)
    facets, count = bench.facts(Q)["facets"], bench.iterations(Q)
    return not Q.in_paper and (facets, count) == (6, 7), (
        "The paper's recursion adds two coordinates to a polygon, so it never reaches $d = 3$. "
        f"From a segment, $d = 3$ has {facets} facets, and Algorithm 1 takes {count} iterations."
    )


def _caption(bench: Workbench) -> Witness:
    caption, drawn = plotted.SHADOW_CAPTION, len(plotted.SHADOW_ABSCISSAS)
    count = int(bench.facts(Instance(caption["n"], caption["d"]))["vertices"])
    return caption["i"] > caption["d"] and count != drawn and figures.shadow(bench)[0], (
        f"For $n = {caption['n']}$, $d = {caption['d']}$ there are {count} vertices. The {drawn} "
        "plotted points are exactly the shadow for $n = 16$, $d = 4$."
    )


def _coinciding(_: Workbench) -> Witness:
    V, W = figures.polygons(1, 4)
    count = len({*V, *W})
    return (
        count != 8,
        f"For $M = 1$ and $N = 4$, the polygons have {count} distinct vertices together, not 8.",
    )


def _repeated_normal(_: Workbench) -> Witness:
    x, u = fmpq(1, 2), fmpq(3, 2)
    tops = (min(fmpq(row[side], row[0]) for row in _REPEATED if row[0] > 0) for side in (1, 2))
    inside = all((beta - other) * x + B * u <= beta for B, beta, other in _REPEATED)
    return inside and u > paper.deform(next(tops), next(tops), x), (
        r"Let $P = V = W = [0, 1]$, with $V$ given by $u \le 1$, $u \le 2$, $-u \le 0$, and $W$ by "
        r"$u \le 2$, $u \le 1$, $-u \le 0$. The deformed product is the unit square, but "
        f"$(x, u) = ({x}, {u})$ satisfies the inequalities of (ii)."
    )


def _orientation(bench: Workbench) -> Witness:
    V, W = figures.polygons(3, 4)
    Deformation(polygon(V), polygon(W))
    turned = [(-x, -y) for x, y in V]
    slopes = [[paper.slope(*edge) for edge in pairwise([*P, P[0]])] for P in (V, turned)]
    try:
        Deformation(polygon(V), polygon(turned))
    except InputError:
        return slopes[0] == slopes[1] and bench.obligation("orientation").status == Status.PROVED, (
            f"For $M = 3$ and $N = 4$, both $V$ and $-V$ have the slopes {tuple_text(slopes[0])}, "
            "but not the same outer normals. $V$ and $W$ do have them (lemma-3.4.orientation)."
        )
    return False, "$V$ and $-V$ are normally equivalent."


def _edge_exists(bench: Workbench) -> Witness:
    edges, segments = int(bench.facts(SMALL)["edges"]), SMALL.M * (SMALL.M - 1) // 2
    steps = [*bench.identity("within-block"), *bench.identity("across-blocks")]
    return edges < segments and all(step.status == Status.PROVED for step in steps), (
        f"At $d = 4$ only {edges} of the {segments} segments are edges of $P$. Those from $t$ to "
        "$t + 1$ always are: either $s$ moves by one in the same block, or the block moves by one "
        "with the same $s$ (lemma-3.9.within-block, lemma-3.9.across-blocks)."
    )


def _other_directions(bench: Workbench) -> Witness:
    vertices, _, f = figures.certified(bench)
    start, target = (
        vertices[0],
        plus(times(fmpq(19, 20), vertices[1]), times(fmpq(1, 20), vertices[3])),
    )
    d, rows = minus(target, start), bench.contents(SMALL).rows
    slope, kept = dot(f.gradient(start), d), sum(not row(start) and not row(target) for row in rows)
    return slope > 0 and kept < SMALL.d - 1 and all(row(target) >= 0 for row in rows), (
        f"At vertex 0 for $d = 4$, the feasible direction {tuple_text(d)} has slope ${slope} > 0$ "
        f"and is no edge: it keeps {kept} rows active, and the improving edge keeps {SMALL.d - 1}."
    )


def _monotone(bench: Workbench) -> Witness:
    vertices, _, f = figures.certified(bench)
    values, around = list(map(f, vertices)), neighbours(SMALL.M, bench.contents(SMALL).edges)
    distance: dict[int, int] = {}  # to the optimum, along edges to a larger value
    for v in sorted(range(SMALL.M), key=values.__getitem__, reverse=True):
        distance[v] = 1 + min((distance[w] for w in around[v] if values[w] > values[v]), default=-1)
    diameter, path = max(distance.values()), int(bench.facts(SMALL)["path_length"])
    return diameter <= SMALL.d < path and list(distance.values()).count(0) == 1, (
        f"At $d = 4$, the edges with $f(w) > f(v)$ lead from every vertex to the optimum within "
        f"{diameter} steps. Along edges that improve at their first vertex, it takes up to {path}."
    )


# id, place, remark, effect, repair, witness. The weightiest come first.
_FINDINGS: tuple[tuple[str, str, str, str, str, Callable[[Workbench], Witness]], ...] = (
    (
        "monotone",
        "Corollary 4.1",
        "“Monotone” is not defined for a quadratic. The corollary holds for edges $(v, w)$ with "
        r"$\nabla f(v) \cdot (w - v) > 0$. This construction does not give it for $f(w) > f(v)$.",
        "The corollary depends on the reading. It is established for the gradient's, and not for "
        "the usual one, by values of $f$. Theorems 1.1 and 1.2 do not use it.",
        "Define a monotone edge as one that improves at its first vertex.",
        _monotone,
    ),
    (
        "parity",
        "Theorem 1.1",
        "The statement names no parity, but the construction covers even $d$ only.",
        "The paper proves it for even $d$. It is true for odd $d$ as well.",
        r"Say “for even $d$”, or start odd $d$ from the segment $[0, 1]$, with $\varphi' = 0$ and "
        "$M = 2$.",
        _parity,
    ),
    (
        "other-directions",
        "Before Lemma 3.9, and Theorem 3.10",
        "The improving direction is unique among edges only. Algorithm 1 takes an edge because it "
        "keeps the most rows active and $P$ is simple. The paper does call $P$ a cube, which is "
        "simple, but it does not draw this conclusion.",
        "None. With that rule the choice is forced.",
        "Add that on a cube, an improving direction that keeps the most rows is an edge.",
        _other_directions,
    ),
    (
        "edge-exists",
        "Lemma 3.9, proof",
        "The injection from edges to segments shows that at most one edge improves. That the "
        "segment from $t$ to $t + 1$ comes from an edge is left to the reader.",
        "None. It does.",
        "Add that the face over an edge of the shadow has two vertices, by Corollary 3.7.",
        _edge_exists,
    ),
    (
        "repeated-normal",
        "Theorem 3.3 (ii)",
        "The inequalities can describe too large a set if two rows of $B$ have the same direction.",
        "None. The construction has one row for each side of a polygon.",
        "Say that the rows of $B$ are the facet normals, each once.",
        _repeated_normal,
    ),
    (
        "scaling",
        "Section 3.2, first paragraph",
        "The projection's rows are orthogonal but not of unit length, so no orthogonal change of "
        "variables makes them the first two coordinates.",
        "None. Convexity, edges and Algorithm 1 do not depend on the linear coordinates used.",
        r"Say “linear change of variables”, or keep the coordinates and use "
        r"$f(\varphi(x), \varphi'(x))$.",
        _scaling,
    ),
    (
        "orientation",
        "Lemma 3.4, proof",
        "Equal slopes give equal outer normals only with the same orientation. Also, $M$ need not "
        "be even.",
        "None. The order of the vertices, which the proof states, gives the orientation.",
        "Add that both polygons lie above each edge but the closing one, and drop “even” for $M$.",
        _orientation,
    ),
    (
        "coinciding-polygons",
        "Section 3.1, before Lemma 3.4",
        "$V$ and $W$ are defined for any $M$, but “exactly $2N$ vertices” fails at $M = 1$.",
        r"None. The construction uses $M \ge 2$ only.",
        r"Require $M \ge 2$ in the definition.",
        _coinciding,
    ),
    (
        "caption",
        "Figure 3, caption",
        r"The caption has $i = 4$ with $d = 2$, outside the range $i \le d$.",
        "None.",
        "Write $n = 16$, $d = 4$, $i = 4$.",
        _caption,
    ),
)


def findings(bench: Workbench) -> tuple[Finding, ...]:
    found = []
    for id, place, remark, effect, repair, witness in _FINDINGS:
        try:
            established, text = witness(bench)
        except CertifyError as error:
            established, text = False, str(error).replace("$", "")
        found.append(Finding(id, place, remark, effect, repair, text, established))
    return tuple(found)
