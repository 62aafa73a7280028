"""Which vertices a projection to the plane preserves: those that land on the shadow's vertices."""

from fractions import Fraction
from typing import Any

from ..reading import Object, Polynomial, fields, items, polynomial, require_same
from .answer import Answer
from .graph import both_ways
from .span import Vector

Spot = tuple[Fraction, ...]
ORIGIN: Spot = (Fraction(0), Fraction(0))


def check_shadow(value: Any, answer: Answer, version: int) -> Object:
    fields(value, "shadow", "projection preserved" if version == 1 else "projection")
    stated, n = items(value["projection"], "shadow.projection", 2), len(answer.vertices[0]) - 1
    forms = [polynomial(form, "shadow.projection", n, 1) for form in stated]
    spots = [project(forms, y) for y in answer.vertices]
    directions = [project(forms, r) for r in answer.rays + both_ways(answer.lines)]
    corners = shadow_vertices(spots, directions)
    preserved = [v for v, spot in enumerate(spots) if spot in corners]
    if version == 1:
        require_same(value["preserved"], preserved, "shadow.preserved")
    return {"shadow_vertices": str(len(corners)), "preserved": preserved}


def project(forms: list[Polynomial], y: Vector) -> Spot:
    """A point, or a direction if y[0] = 0."""
    return tuple(Fraction(sum(a * y[j] for (_, j), a in form.items()), y[0] or 1) for form in forms)


def shadow_vertices(spots: list[Spot], directions: list[Spot]) -> set[Spot]:
    """Those of the hull of the spots plus the cone of the directions."""
    corners, fan = outline(spots), outline([ORIGIN, *directions])
    if ORIGIN not in fan:  # the cone holds a line
        return set()
    if fan == [ORIGIN]:
        return set(corners)
    place = fan.index(ORIGIN)
    outermost = [fan[place - 1], fan[(place + 1) % len(fan)]]
    moved = [(x + dx, y + dy) for x, y in corners for dx, dy in outermost]
    return set(corners) & set(outline(corners + moved))


def outline(spots: list[Spot]) -> list[Spot]:
    """The vertices of their convex hull, in order."""
    ordered = sorted(set(spots))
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
