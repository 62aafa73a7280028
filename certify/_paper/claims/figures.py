"""Holds the plotted data of Figures 2 to 4 against the formulas and a checked certificate."""

from collections.abc import Iterator

from flint import fmpq

from ..._polyhedra.formats.numbers import parse_number
from ..._polyhedra.geometry.shadow import Spot, project
from ..._polyhedra.model.linear import Vector, dot, minus
from ..._polyhedra.model.polynomial import Polynomial
from ..._polyhedra.pivoting.deformed import Deformation
from ..._studies.claims.trials import attempt
from ..._studies.steps import Step
from ..certificates.polygons import polygon
from ..formulas import construction as paper
from ..formulas import figures as plotted
from .instances import SMALL
from .workbench import Workbench

TOLERANCE = fmpq(1, 10**4)  # the figure's source cuts some decimals off after four places


def polygons(M: int, N: int) -> tuple[list[Spot], list[Spot]]:
    V, W = (
        [side(fmpq(M), fmpq(N), k // 2, k % 2) for k in range(N)] for side in (paper.v, paper.w)
    )
    return V, W


def certified(bench: Workbench) -> tuple[list[Vector], list[Spot], Polynomial]:
    """The small instance's vertices, their shadows and its objective."""
    contents = bench.contents(SMALL)
    vertices = list(contents.vertices())
    return (
        vertices,
        project(vertices, contents.projection or ()),
        contents.objective or Polynomial(),
    )


def _polygons() -> tuple[bool, str]:
    V, W = polygons(*plotted.POLYGONS)
    Deformation(polygon(V), polygon(W))
    drawn = [
        paper.h(fmpq(t, plotted.POLYGON_GRID)) for t in plotted.V_ABSCISSAS + plotted.W_ABSCISSAS
    ]
    return drawn == V + W, f"{len(drawn)} corners compared exactly"


def shadow(bench: Workbench) -> tuple[bool, str]:
    drawn = [paper.h(fmpq(t, plotted.SHADOW_GRID)) for t in plotted.SHADOW_ABSCISSAS]
    return drawn == certified(bench)[1], f"{len(drawn)} points compared exactly"


def _close(drawn: list[tuple[str, ...]], exact: list[Vector]) -> tuple[bool, str]:
    if len(drawn) != len(exact):
        return False, f"{len(drawn)} are plotted, but there are {len(exact)}"
    gaps = [
        (abs(parse_number(text) - value), text, value)
        for texts, values in zip(drawn, exact, strict=True)
        for text, value in zip(texts, values, strict=True)
    ]
    gap, text, value = max(gaps)
    return gap < TOLERANCE, f"the largest deviation is {text} for {value}"


def _values(bench: Workbench) -> tuple[bool, str]:
    vertices, spots, f = certified(bench)
    exact: list[Vector] = [(*spot, f(v)) for v, spot in zip(vertices, spots, strict=True)]
    return _close(list(plotted.OBJECTIVE_POINTS), exact)


def _chords(bench: Workbench) -> tuple[bool, str]:
    vertices, spots, f = certified(bench)
    pairs = [(t, SMALL.M - 1 - t) for t in range(SMALL.M // 2 - 1)]
    for t, u in pairs + [(u, t) for t, u in pairs]:
        if dot(f.gradient(vertices[t]), minus(vertices[u], vertices[t])) >= 0:
            return False, f"the chord from {t} to {u} does not fall"
    exact: list[Vector] = [(spots[t][1], spots[t][0], spots[u][0]) for t, u in pairs]
    return _close(list(plotted.OBJECTIVE_CHORDS), exact)


def steps(number: int, bench: Workbench, claim: str) -> Iterator[Step]:
    small = SMALL.n, SMALL.d
    if number == 2:
        statement = "the plotted corners are those of $V$ and $W$ for $M = 10$, $N = 8$"
        yield attempt(f"{claim}.corners", statement, "flint", _polygons)
    elif number == 3:
        statement = "the plotted points are the shadow for $n = 16$, $d = 4$ (not the caption's)"
        yield attempt(f"{claim}.points", statement, "checker", lambda: shadow(bench), small)
    else:
        statement = "the plotted vertices and values of $f$ are right to within 0.0001"
        yield attempt(f"{claim}.values", statement, "checker", lambda: _values(bench), small)
        statement = (
            "the plotted chords are right to within 0.0001, and $f$ falls from both their ends"
        )
        yield attempt(f"{claim}.chords", statement, "checker", lambda: _chords(bench), small)
