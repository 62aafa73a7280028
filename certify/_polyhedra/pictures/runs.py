"""The picture of a run: on the set itself in two variables, and else on a shadow of it."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from matplotlib.figure import Figure

from ..._support.budget import Budget
from ..._support.checking import show_name
from ..._support.errors import Undecided
from ..certificates.contents import Contents
from ..certificates.polytope import list_vertices
from ..formats.problem import Problem
from ..formats.readable import expression_text
from ..inclusions.image import AffineMap, Image, Projector
from ..model.constraints import Constraints
from ..model.linear import ONE, Vector, plus, times
from ..model.polynomial import Polynomial
from ..pivoting.setting import Setting, across
from .axes import ExactAxes
from .figures import GREY, ORANGE, PURPLE
from .sets import axes_for, draw_body, draw_half_lines
from .solid import solid

OUTLINE_BUDGET = 100_000
MAX_NUMBERED = 32  # a longer run gets no numbers and no arrows


def default_plane(setting: Setting) -> Sequence[Polynomial]:
    """The two variables; or the certificate's shadow; or f against an auxiliary objective, which
    is the plane in which the rule shadow-vertex works; or else the first two variables."""
    f, n = setting.method.f, setting.method.n
    variables = [Polynomial.variable(j) for j in range(1, n + 1)]
    if n > 2 and setting.projection:
        return setting.projection
    if n > 2 and isinstance(f, Polynomial) and f.degree == 1:
        auxiliary = setting.auxiliary or setting.default_auxiliary()
        if len(f.terms) == 1:  # the same plane, with a simpler second axis
            auxiliary = Polynomial(
                term for term in auxiliary.terms.items() if term[0] not in f.terms
            )
        if second := across([auxiliary, *variables], f.row(n)[1:]):
            return -f if setting.minimize else f, second
    return [*variables, Polynomial(), Polynomial()][:2]


def run_figure(
    setting: Setting,
    points: Sequence[Vector],
    ray: Vector | None,
    title: str,
    forms: Sequence[Polynomial] = (),
    budget: int | None = None,
) -> Figure:
    """The picture of a run. `points` has the start, and then the point after each iteration."""
    forms = forms or default_plane(setting)
    onto = AffineMap(forms, setting.method.n)
    spots = list(map(onto.of_point, points))
    half_lines = [] if ray is None else [(spots[-1], onto.of_direction(ray))]
    shadow = _shadow(setting, onto, Budget(budget or OUTLINE_BUDGET))
    names = [_axis(form, setting) for form in forms]
    axes = axes_for([shadow] if shadow else [], names, spots, half_lines)
    if shadow:
        label = "the set" if setting.method.n <= 2 else "the shadow of the set"
        draw_body(axes, solid(shadow, axes.window), GREY, label)
    else:
        title += "\nthe shadow of the set is left out, as it would take too long to find"
    draw_half_lines(axes, half_lines, ORANGE, "no bound")
    _draw_run(axes, spots)
    return axes.finish(title)


def _axis(form: Polynomial, setting: Setting) -> str:
    text = expression_text(form, list(map(show_name, setting.names)))
    if form == setting.objective and len(form.terms) > 1:
        return f"f = {text}" if len(text) <= 36 else "the objective f"
    return text


def _shadow(setting: Setting, onto: AffineMap, budget: Budget) -> Contents | None:
    try:
        image = Projector(Constraints.of(setting.method.polyhedron), onto, budget).image()
    except Undecided:
        return None
    return (
        list_vertices(Problem.of(image.generators), Budget()) if isinstance(image, Image) else None
    )


def _draw_run(axes: ExactAxes, spots: list[Vector]) -> None:
    is_short = len(spots) <= MAX_NUMBERED
    size, width = (4, 1.2) if is_short else (1.5, 0.6)
    axes.plot(spots, "o-", color=PURPLE, ms=size, linewidth=width, label="the run", zorder=5)
    axes.plot(spots[:1], "o", color=ORANGE, markersize=9, label="start", zorder=4)
    axes.plot(spots[-1:], "*", color=ORANGE, markersize=14, label="end", zorder=6)
    if not is_short:
        return
    for here, there in pairwise(spots):
        if here != there:
            axes.arrow(here, times(ONE / 2, plus(here, there)), PURPLE, zorder=5)
    for spot, visits in groupby(enumerate(spots), key=lambda visit: visit[1]):
        first, *rest = (number for number, _ in visits)
        axes.write(f"{first} to {rest[-1]}" if rest else str(first), spot, (6, 6), zorder=6)
