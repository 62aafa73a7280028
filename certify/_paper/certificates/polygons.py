"""The paper's polygons, as the fibres of deformed products."""

from collections.abc import Sequence
from math import lcm

from flint import fmpq

from ..._polyhedra.model.linear import ZERO, minus, primitive, rationals
from ..._polyhedra.pivoting.deformed import Fibres, Polytope
from ..._support.errors import InputError
from ..formulas import construction


def polygon(corners: Sequence[tuple[fmpq, fmpq]]) -> Polytope:
    """The polygon with these corners, counter-clockwise. Row k joins corners k and k + 1."""
    pairs = zip(corners, [*corners[1:], corners[0]], strict=True)
    shape = Polytope([rationals(primitive(construction.left_of(*pair))) for pair in pairs], corners)
    if len(corners) < 3 or any(min(row) < 0 or row.count(fmpq(0)) != 2 for row in shape.slacks()):
        raise InputError(
            "the corners are not those of a convex polygon, in counter-clockwise order"
        )
    return shape


def moving_polygon(V: Sequence[tuple[fmpq, fmpq]], W: Sequence[tuple[fmpq, fmpq]]) -> Fibres:
    """The fibres from V to W, whose corners match in their order. The checker confirms them."""
    rows, offsets_at_1 = [], []
    for k in range(len(V)):
        after = (k + 1) % len(V)
        b, a1, a2 = construction.left_of(V[k], V[after])
        b_at_1, _, a2_at_1 = construction.left_of(W[k], W[after])
        rows.append((b / abs(a2), a1 / abs(a2), a2 / abs(a2)))
        offsets_at_1.append(b_at_1 / abs(a2_at_1))
    return Fibres(rows, offsets_at_1, list(zip(V, W, strict=True)))


def progressions(fibres: Fibres, unit: fmpq) -> tuple[list[int], list[list[tuple[int, int]]]]:
    """`fibres.vertex` in integers, for listing many: a denominator for each coordinate, and for
    each corner and coordinate (a, b), so that the numerator at phi = s * unit is a + s b."""
    starts = [fibres.vertex(k, ZERO) for k in range(len(fibres.ends))]
    steps = [minus(fibres.vertex(k, unit), start) for k, start in enumerate(starts)]
    scales = [lcm(*(int(x.q) for x in column)) for column in zip(*starts, *steps, strict=True)]
    return scales, [
        [(int(a * q), int(b * q)) for a, b, q in zip(start, step, scales, strict=True)]
        for start, step in zip(starts, steps, strict=True)
    ]
