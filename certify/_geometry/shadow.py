"""The shadow of a polytope in the plane."""

from collections.abc import Sequence

from flint import fmpq

from .._paper.construction import left_of
from .linear import Vector
from .polynomial import Polynomial

Spot = tuple[fmpq, fmpq]


def project(vertices: Sequence[Vector], projection: Sequence[Polynomial]) -> list[Spot]:
    first, second = projection
    return [(first(point), second(point)) for point in vertices]


def outline(spots: Sequence[Spot]) -> list[Spot]:
    """The vertices of the convex hull, counter-clockwise."""
    ordered = sorted(set(spots))
    corners: list[Spot] = []
    for sweep in (ordered, ordered[::-1]):
        floor = len(corners)
        for spot in sweep:
            while len(corners) > floor + 1:
                b, a1, a2 = left_of(corners[-2], corners[-1])
                if b + a1 * spot[0] + a2 * spot[1] > 0:
                    break
                corners.pop()
            corners.append(spot)
        corners.pop()
    return corners or ordered
