"""Places where the paper is loose, each with a computed witness. None affects the verdict."""

from collections.abc import Callable
from itertools import pairwise

from flint import fmpq

from ..._polyhedra.formats.numbers import tuple_text
from ..._polyhedra.geometry.linear import dot, minus, plus, times
from ..._support.errors import CertifyError, InputError
from ..certificates.deformed import Deformation, polygon
from ..formulas import construction as paper
from ..formulas import figures as plotted
from ..formulas.instance import Instance
from ..steps import Status
from . import figures
from .instances import SMALL
from .model import Finding
from .workbench import Workbench

Witness = tuple[bool, str]


def _scaling(bench: Workbench) -> Witness:
    phi, height = (form.row(SMALL.d) for form in bench.contents(SMALL).projection or ())
    length = dot(height, height)
    return length != 1, f"At d = 4, phi . phi' = {dot(phi, height)} but |phi'|^2 = {length}."


def _parity(bench: Workbench) -> Witness:
    Q = Instance.of(3)
    facets, (fewest, most) = bench.facts(Q)["facets"], bench.iterations(Q)
    return not Q.in_paper and (facets, fewest, most) == (6, 7, 7), (
        f"The paper's recursion adds two coordinates to a polygon, so it never reaches d = 3. From "
        f"a segment, d = 3 has {facets} facets, and Algorithm 1 takes {fewest} iterations."
    )


def _caption(bench: Workbench) -> Witness:
    caption, drawn = plotted.SHADOW_CAPTION, len(plotted.SHADOW_ABSCISSAS)
    count = int(bench.facts(Instance(caption["n"], caption["d"]))["vertices"])
    return caption["i"] > caption["d"] and count != drawn and figures.shadow(bench)[0], (
        f"n = {caption['n']}, d = {caption['d']} has {count} vertices. The {drawn} plotted points "
        "are exactly the shadow for n = 16, d = 4."
    )


def _coinciding(_: Workbench) -> Witness:
    V, W = figures.polygons(1, 4)
    count = len({*V, *W})
    return (
        count != 8,
        f"For M = 1 and N = 4, V and W have {count} distinct vertices together, not 8.",
    )


def _last_vertex(bench: Workbench) -> Witness:
    steps = [*bench.identity("slope"), bench.obligation("last")]
    return all(step.status == Status.PROVED for step in steps), (
        "The formula is an identity in t (lemma-3.8.slope), and at t = M-1 no k improves "
        "(lemma-3.8.last); both are proved for all M."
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
            f"For M = 3 and N = 4, V and -V both have the slopes {tuple_text(slopes[0])}, but not "
            "the same outer normals. V and W have them for every M >= 2 (lemma-3.4.orientation)."
        )
    return False, "V and -V are normally equivalent."


def _edge_exists(bench: Workbench) -> Witness:
    edges, segments = int(bench.facts(SMALL)["edges"]), SMALL.M * (SMALL.M - 1) // 2
    steps = [*bench.identity("within-block"), *bench.identity("across-blocks")]
    return edges < segments and all(step.status == Status.PROVED for step in steps), (
        f"At d = 4 only {edges} of the {segments} segments are edges of P. Those from t to t + 1 "
        "always are: either s moves by one in the same block, or the block moves by one with the "
        "same s (lemma-3.9.within-block, lemma-3.9.across-blocks)."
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
        f"At vertex 0 for d = 4, the feasible direction {tuple_text(d)} has slope {slope} > 0 and "
        f"is no edge: it keeps {kept} rows active, where the improving edge keeps {SMALL.d - 1}."
    )


# id, place, remark, effect on the main theorem, repair, witness
_FINDINGS: tuple[tuple[str, str, str, str, str, Callable[[Workbench], Witness]], ...] = (
    (
        "scaling",
        "Section 3.2, first paragraph",
        "The projection's rows are orthogonal but not of unit length, so no orthogonal change of "
        "variables makes them the first two coordinates.",
        "None. Convexity, edges and Algorithm 1 do not depend on the linear coordinates used.",
        "Say 'linear change of variables', or keep the coordinates and use f(phi(x), phi'(x)).",
        _scaling,
    ),
    (
        "parity",
        "Theorem 1.1",
        "The statement names no parity, but the construction covers even d only.",
        "As written, it is proved for even d. It is true for odd d as well.",
        "Say 'for even d', or start odd d from the segment [0, 1] with phi' = 0 and M = 2.",
        _parity,
    ),
    (
        "caption",
        "Figure 3, caption",
        "The caption has i = 4 with d = 2, outside the range i <= d.",
        "None.",
        "Write n = 16, d = 4, i = 4.",
        _caption,
    ),
    (
        "coinciding-polygons",
        "Section 3.1, before Lemma 3.4",
        "V and W are defined for any M, but 'exactly 2N vertices' fails at M = 1.",
        "None. The construction uses M >= 2 only.",
        "Require M >= 2 in the definition.",
        _coinciding,
    ),
    (
        "last-vertex",
        "Lemma 3.8",
        "The lemma leaves out t = M-1, which Theorem 3.10 needs for the algorithm to stop.",
        "None. The same computation covers it.",
        "Drop the condition t < M-1.",
        _last_vertex,
    ),
    (
        "orientation",
        "Lemma 3.4, proof",
        "Equal slopes give equal outer normals only with the same orientation. Also, M need not "
        "be even.",
        "None. The order of the vertices, which the proof states, gives the orientation.",
        "Add that both polygons lie above all their edges but the closing one; drop 'even' for M.",
        _orientation,
    ),
    (
        "edge-exists",
        "Lemma 3.9, proof",
        "The injection from edges to segments shows that at most one edge improves. That the "
        "segment from t to t + 1 comes from an edge is left to the reader.",
        "None. It does.",
        "Add that the face over an edge of the shadow has two vertices, by Corollary 3.7.",
        _edge_exists,
    ),
    (
        "other-directions",
        "Before Lemma 3.9, and Theorem 3.10",
        "The improving direction is unique among edges only. That Algorithm 1 takes an edge rests "
        "on its rule of keeping the most rows active, and on P being simple.",
        "None. With that rule the choice is forced.",
        "Add that P is simple, so that an improving direction keeping d - 1 rows is the edge.",
        _other_directions,
    ),
)


def findings(bench: Workbench) -> tuple[Finding, ...]:
    found = []
    for id, place, remark, effect, repair, witness in _FINDINGS:
        try:
            established, text = witness(bench)
        except CertifyError as error:
            established, text = False, str(error)
        found.append(Finding(id, place, remark, effect, repair, text, established))
    return tuple(found)
