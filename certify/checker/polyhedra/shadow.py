"""Which vertices a projection to the plane preserves: those that land on the shadow's vertices."""

from fractions import Fraction
from typing import Any

from ..reading import Object, fields, items, polynomial, require_same
from .span import Vector

Spot = tuple[Fraction, ...]


def check_shadow(value: Any, points: list[Vector], listed: bool) -> Object:
    fields(value, "shadow", "projection preserved" if listed else "projection")
    stated = items(value["projection"], "shadow.projection", 2)
    forms = [polynomial(form, "shadow.projection", len(points[0]) - 1, 1) for form in stated]
    spots = [
        tuple(Fraction(sum(a * y[j] for (_, j), a in form.items()), y[0]) for form in forms)
        for y in points
    ]
    ordered = sorted(set(spots))
    corners = {*chain(ordered), *chain(ordered[::-1])}
    preserved = [v for v, spot in enumerate(spots) if spot in corners]
    if listed:
        require_same(value["preserved"], preserved, "shadow.preserved")
    return {"shadow_vertices": str(len(corners)), "preserved": preserved}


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
