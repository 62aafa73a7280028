"""Holds what Figures 2 to 4 plot against the builder's formulas, at their captions' parameters."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from flint import fmpq

from ..formulas import construction as paper
from .algebra.settings import VARIABLES, constant
from .plots import Number, Plot, read_plots
from .result import Judgement, Numbered
from .syntax.grammar import NotUnderstood
from .tex.document import Block
from .tex.tokens import Token
from .text import Text

MAX_POINTS = 2000
COARSE = fmpq(1, 1000)  # a decimal that is further off says too little
X = VARIABLES["x"]
Exact = Sequence[fmpq]
Caption = dict[str, int]


class _Wrong(Exception):
    def __init__(self, at: Token, message: str) -> None:
        super().__init__(message)
        self.at = at


def check_figures(text: Text, definitions_agree: bool) -> list[Numbered]:
    entries = []
    for block in text.blocks:
        if block.role == "figure" and (block.pictures or block.number):
            entries.append(_checked(text, block, definitions_agree))
    for claim, (what, _) in _FIGURES.items():
        if all(entry.claim != claim for entry in entries):
            text.missing(f"the figure of {what}", claim)
    return entries


def _recognised(text: Text, block: Block) -> str | None:
    formulas = (text.formula(item) for item in block.caption if item.kind == "inline")
    names = {atom.text for formula in formulas for atom in formula.atoms}
    drawn = "".join(token.text for picture in block.pictures for token in picture)
    if "\\addplot3" in drawn and {"M", "d"} & names:
        return "figure-4"
    if {"\\mathcal{V}", "\\mathcal{W}"} & names and "M" in names:
        return "figure-2"
    return "figure-3" if {"\\mathcal{Q}", "\\varphi"} & names and "=" in names else None


def _checked(text: Text, block: Block, definitions_agree: bool) -> Numbered:
    claim, at = _recognised(text, block), block.start
    entry = Numbered(claim, block.kind, block.number, at.file, at.line, Judgement.NO_IDENTITY, "")
    if not claim:
        return replace(entry, reason=f"{entry.name} is not about the construction, and is not read")
    try:
        plots = [plot for picture in block.pictures for plot in read_plots(picture)]
        if not any(plot.points for plot in plots):
            raise NotUnderstood("its source has no coordinates")
        reason = _FIGURES[claim][1](text, block, plots)
        return replace(entry, status=Judgement.CERTIFIED, reason=f"{entry.name} plots {reason}")
    except NotUnderstood as error:
        status, reason = Judgement.UNDECIDED, str(error)
    except _Wrong as error:  # by our definitions, which may not be the manuscript's
        status = Judgement.REFUTED if definitions_agree else Judgement.UNDECIDED
        at, reason = error.at, str(error)
    text.remark(at, "figure", f"{entry.name}: {reason}", status, claim)
    return replace(entry, status=status, reason=f"{entry.name}: {reason}")


def _caption(text: Text, block: Block, *wanted: str) -> Caption:
    given: Caption = {}
    for chain in (chain for item in block.caption for chain in text.chains(item)):
        *names, last = ("".join(atom.text for atom in side) for side in chain.sides)
        if re.fullmatch("[0-9]{1,6}", last) and all(sign.text == "=" for sign in chain.relations):
            given |= dict.fromkeys(names, int(last))
    if "n" in given and given.get("d") and given["n"] % given["d"] == 0:
        given.setdefault("N", given["n"] // given["d"])
    if "d" in given:
        given.setdefault("i", given["d"])
    if lacking := [name for name in wanted if not given.get(name)]:
        raise NotUnderstood(f"its caption gives no value for {lacking[0]}")
    return given


def _count(given: Caption) -> int:
    """The number of vertices of Q_i."""
    N, i = given["N"], given["i"]
    if N < 2 or i % 2 or i > 40 or N ** (i // 2) > MAX_POINTS:
        raise NotUnderstood("its caption names no instance that could be plotted")
    return int(N ** (i // 2))


def _require_close(number: Number, exact: fmpq, what: str) -> None:
    """A decimal may be rounded or cut off at its last digit. Anything else must be exact."""
    value = number.value.constant
    if value is None:
        raise NotUnderstood(f"{number.text} in line {number.at.line} is no number")
    error = abs(value - exact)
    if error and (not number.decimals or error >= fmpq(1, 10**number.decimals)):
        raise _Wrong(number.at, f"it has {number.text} for {what}, which is {exact}")
    if error >= COARSE:
        raise NotUnderstood(f"{number.text} in line {number.at.line} is too coarse for {exact}")


def _nearest(number: Number, exact: Sequence[Exact], axis: int = 0) -> int:
    value = number.value.constant or 0
    return min(range(len(exact)), key=lambda k: abs(exact[k][axis] - value))


def _require_points(plot: Plot, exact: Sequence[Exact], what: str) -> None:
    """Compares the plotted points, in any order; one may be repeated to close the polygon."""
    if len(plot.points) > MAX_POINTS or any(len(p) != len(exact[0]) for p in plot.points):
        raise NotUnderstood(f"the plot in line {plot.at.line} has other points than expected")
    met = set()
    for point in plot.points:
        met.add(place := _nearest(point[0], exact))
        for axis, (number, value) in enumerate(zip(point, exact[place], strict=True), 1):
            _require_close(number, value, f"coordinate {axis} of point {place} of {what}")
    if lacking := sorted(set(range(len(exact))) - met):
        point_text = ", ".join(map(str, exact[lacking[0]]))
        raise _Wrong(plot.at, f"it lacks the point ({point_text}) of {what}")


def _main(plots: list[Plot], count: int) -> list[Plot]:
    listed = [plot for plot in plots if plot.points]
    if len(listed) != count:
        raise NotUnderstood(f"it has {len(listed)} lists of coordinates, and we expect {count}")
    return listed


def _require_parabola(plot: Plot) -> None:
    x, y = plot.curve[:2]
    if not y.value.equals(paper.h(x.value)[1]):
        raise _Wrong(y.at, f"it has the curve {y.text} for the parabola")


def _plane_curves(plots: list[Plot]) -> None:
    curves = [plot for plot in plots if plot.curve]
    if len(curves) > 1 or any(len(plot.curve) != 2 for plot in curves):
        raise NotUnderstood("it has other curves than the parabola")
    for plot in curves:
        _require_parabola(plot)


def _polygons(text: Text, block: Block, plots: list[Plot]) -> str:
    given = _caption(text, block, "M", "N")
    M, N = given["M"], given["N"]
    if not 2 <= N <= MAX_POINTS or N % 2:
        raise NotUnderstood("its caption names no polygons that could be plotted")
    by_start = sorted(
        _main(plots, 2), key=lambda p: min(q[0].value.constant or 0 for q in p.points)
    )
    for plot, corner, name in zip(by_start, (paper.v, paper.w), "VW", strict=True):
        _require_points(plot, [corner(fmpq(M), fmpq(N), k // 2, k % 2) for k in range(N)], name)
    _plane_curves(plots)
    return f"the {2 * N} corners of V and W for M = {M}, N = {N}"


def _shadow(text: Text, block: Block, plots: list[Plot]) -> str:
    given = _caption(text, block, "N", "i")
    M, N, i = _count(given), given["N"], given["i"]
    _require_points(_main(plots, 1)[0], [paper.h(fmpq(t, M - 1)) for t in range(M)], "the shadow")
    _plane_curves(plots)
    loose = ", though its caption has i > d" * (i > given.get("d", i))
    return f"the {M} vertices of the shadow for n/d = {N}, i = {i}{loose}"


def _objective(text: Text, block: Block, plots: list[Plot]) -> str:
    given = _caption(text, block)
    M = _count(given) if "N" in given and "i" in given else given.get("M", 0)
    if given.get("M", M) != M:
        raise _Wrong(block.caption[0].start, f"its caption has M = {given['M']}, but M is {M}")
    if not 2 <= M <= MAX_POINTS:
        raise NotUnderstood("its caption names no instance that could be plotted")
    grid = [paper.h(fmpq(t, M - 1)) for t in range(M)]
    values = [(*point, paper.objective(fmpq(M), *point)) for point in grid]
    _require_points(_main(plots, 1)[0], values, "the graph of f")
    curves = [plot for plot in plots if plot.curve]
    for plot in curves:
        if len(plot.curve) != 3 or not plot.curve[0].value.equals(X):
            raise NotUnderstood(f"the curve in line {plot.at.line} is not given over x")
        _require_on_graph(plot, grid[: (M + 1) // 2], M)
    return f"f at the {M} vertices of the shadow, and along {len(curves)} curves"


def _require_on_graph(plot: Plot, left_half: Sequence[Exact], M: int) -> None:
    """Over the parabola, or over a level chord between two vertices."""
    _, y, z = plot.curve
    height = paper.objective(constant(M), X, 0) - z.value
    if y.value.constant is None:
        _require_parabola(plot)
        ends, right = [fmpq(0), fmpq(1)], height.equals(y.value)
    else:
        start, level = left_half[_nearest(y, left_half, 1)]
        _require_close(y, level, "the level of a chord")
        ends, right = [start, 1 - start], height.constant is not None
        if right:
            _require_close(replace(z, value=height), level, "f over the level")
    if not right:
        raise _Wrong(z.at, f"it has {z.text} for f")
    for number, end in zip(plot.domain, ends, strict=False):
        _require_close(number, end, "the end of a curve")


_FIGURES: dict[str, tuple[str, Callable[[Text, Block, list[Plot]], str]]] = {
    "figure-2": ("the polygons V and W", _polygons),
    "figure-3": ("the shadow of Q_i", _shadow),
    "figure-4": ("the objective over the shadow", _objective),
}
