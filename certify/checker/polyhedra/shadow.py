"""Which vertices a projection to the plane preserves: those that land on the shadow's vertices."""

from fractions import Fraction
from itertools import groupby
from typing import Any

from ..linear import integers
from ..reading import Object, Polynomial, fields, items, polynomial, require_same
from . import charge
from .answer import Answer
from .graph import both_ways
from .span import Vector, key

Form = dict[int, int]  # by the number of a variable, or 0 for the constant: its coefficient
Spot = tuple[Fraction, ...]
ORIGIN: Spot = (Fraction(0), Fraction(0))


def check_shadow(value: Any, answer: Answer, version: int) -> Object:
    fields(value, "shadow", "projection preserved" if version == 1 else "projection")
    stated, n = items(value["projection"], "shadow.projection", 2), len(answer.vertices[0]) - 1
    forms = [in_integers(polynomial(form, "shadow.projection", n, 1)) for form in stated]
    spots = [project(forms, y) for y in answer.vertices]
    directions = [project(forms, r) for r in answer.rays + both_ways(answer.lines)]
    corners = shadow_vertices(spots, directions)
    preserved = [v for v, spot in enumerate(spots) if spot_key(spot) in corners]
    if version == 1:
        require_same(value["preserved"], preserved, "shadow.preserved")
    return {"shadow_vertices": str(len(corners)), "preserved": preserved}


def in_integers(form: Polynomial) -> Form:
    """The form, scaled to integers. To stretch an axis changes no corner of the shadow."""
    return dict(zip([j for _, j in form], integers(list(form.values())), strict=True))


def project(forms: list[Form], y: Vector) -> Spot:
    """The image of a point, or of a direction if y[0] = 0."""
    charge.projecting(forms, y)
    return tuple(Fraction(sum(a * y[j] for j, a in form.items()), y[0] or 1) for form in forms)


def spot_key(spot: Spot) -> str:
    return key([part for x in spot for part in x.as_integer_ratio()])


def shadow_vertices(spots: list[Spot], directions: list[Spot]) -> set[str]:
    """The vertices of the hull of the spots plus the cone of the directions."""
    corners, fan = outline(spots), outline([ORIGIN, *directions])
    if ORIGIN not in fan:  # the cone holds a line
        return set()
    keys = set(map(spot_key, corners))
    if fan == [ORIGIN]:
        return keys
    place = fan.index(ORIGIN)
    outermost = [fan[place - 1], fan[(place + 1) % len(fan)]]
    charge.moving(corners, outermost)
    moved = [(x + dx, y + dy) for x, y in corners for dx, dy in outermost]
    return keys & set(map(spot_key, outline(corners + moved)))


def outline(spots: list[Spot]) -> list[Spot]:
    """The vertices of the convex hull of these points, in order."""
    charge.hull_in_the_plane(spots)
    ordered = [spot for spot, _ in groupby(sorted(spots))]
    return chain(ordered)[:-1] + chain(ordered[::-1])[:-1] or ordered


def chain(spots: list[Spot]) -> list[Spot]:
    """Half of the convex hull of sorted points: drop each at which the turn is not to the left."""
    hull: list[Spot] = []
    for x, y in spots:
        while len(hull) > 1:
            (ax, ay), (bx, by) = hull[-2:]
            if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                break
            hull.pop()
        hull.append((x, y))
    return hull
