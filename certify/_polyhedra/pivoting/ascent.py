"""The direction that Algorithm 1 takes inside a face, by Lagrange's reduction of a quadratic."""

from collections.abc import Callable, Sequence
from itertools import combinations

from flint import fmpq

from ..model.linear import ZERO, Vector, dot, minus, plus, times

Hessian = Callable[[Vector], Vector]  # multiplies by it


def ascent(bend: Hessian, gradient: Vector, basis: Sequence[Vector]) -> Vector:
    """Newton's step within the span, or a direction in which f rises and does not curve down."""
    newton = (ZERO,) * len(gradient)
    for z, curvature in conjugate_basis(bend, basis):
        if slope := dot(gradient, z):
            if curvature >= 0:
                return z if slope > 0 else times(-1, z)
            newton = plus(newton, times(-slope / curvature, z))
    return newton


def conjugate_basis(bend: Hessian, basis: Sequence[Vector]) -> list[tuple[Vector, fmpq]]:
    """A basis z of the same space in which the Hessian H is diagonal, each with z'Hz."""
    rest, done = [(z, bend(z)) for z in basis], []
    while rest:
        k = next((k for k, (z, bent) in enumerate(rest) if dot(z, bent)), None)
        if k is None:
            bending = [i for i, (_, bent) in enumerate(rest) if any(bent)]
            saddles = ((i, j) for i, j in combinations(bending, 2) if dot(rest[i][0], rest[j][1]))
            k, j = next(saddles, (None, 0))
            if k is None:
                break
            rest[k] = plus(rest[k][0], rest[j][0]), plus(rest[k][1], rest[j][1])
        z, bent = rest.pop(k)
        curvature = dot(z, bent)
        done.append((z, curvature))
        for i, (u, bent_u) in enumerate(rest):
            if share := dot(u, bent) / curvature:
                rest[i] = minus(u, times(share, z)), minus(bent_u, times(share, bent))
    return done + [(z, ZERO) for z, _ in rest]
