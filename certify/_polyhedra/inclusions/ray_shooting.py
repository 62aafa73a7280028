"""Ray shooting, and other tests of many vectors at once by the signs of their products."""

import numpy as np
from flint import fmpq

from ..._support.budget import Budget
from ..geometry.signs import Vectors, signs
from ..model.linear import Integers, dot, matrix, mix, primitive, reduced
from .conic import Weights

PROGRAM = 1500  # microseconds that a small one takes
PRECISIONS = (6, 12, 24, 48)  # bits to which a witness is rounded, if it then still is one


class RayShooter:
    """The cone {z : v . z >= 0 for each vector v}, with a point of its relative interior."""

    def __init__(self, vectors: list[Integers], inside: Integers) -> None:
        self.vectors, self.inside = vectors, inside
        self.all = Vectors.of(vectors, len(inside))
        self.near = self.all.near
        self.heights = [dot(vector, inside) for vector in vectors]
        self.is_flat = any(not h and any(v) for v, h in zip(vectors, self.heights, strict=True))

    def violated(self, z: Integers) -> list[int]:
        table = signs(Vectors.of([z], len(z)), self.all)
        numbers: list[int] = (table[0] < 0).nonzero()[0].tolist()
        return numbers

    def shoot(self, z: Integers) -> tuple[list[int], Integers]:
        """The walls that inside + t z passes first as t grows, and a point beyond these alone."""
        times = {i: fmpq(self.heights[i], -dot(self.vectors[i], z)) for i in self.violated(z)}
        first = min(times.values())
        second = min((t for t in times.values() if t > first), default=3 * first + 1)
        t, met = (first + second) / 2, [i for i in times if times[i] == first]
        return met, mix(int(t.q), self.inside, int(t.p), z)

    def in_simplices(
        self, numbers: list[int], bases: list[Weights], budget: Budget
    ) -> dict[int, Weights]:
        """Weights for the vectors that lie in the simplices of earlier combinations. These are
        tried for as long as that costs less than the programs that it saves."""
        found: dict[int, Weights] = {}
        length, waiting, credit = len(self.inside), np.array(numbers, int), PROGRAM * 10.0
        for basis in (list(weights) for weights in bases if len(weights) == length):
            if credit < 0 or not len(waiting):
                break
            inverse = matrix([self.vectors[i] for i in basis], length).inv()
            normals = list(map(primitive, inverse.transpose().tolist()))
            table = signs(Vectors.of(normals, length), self.all.some(waiting))
            within = table.min(axis=0) >= 0
            members, waiting = waiting[within].tolist(), waiting[~within]
            weights = (matrix([self.vectors[i] for i in members], length) * inverse).tolist()
            for i, own in zip(members, weights, strict=True):
                found[i] = {j: w for j, w in zip(basis, own, strict=True) if w}
            cost = 200 + length**3 + table.shape[1] * length / 20
            budget.spend_time("finding the redundant entries", cost + 20 * len(members))
            credit += PROGRAM * len(members) - cost
        return found

    def shortened(self, z: Integers, violated: list[int]) -> Integers:
        """A point nearby, of shorter numbers, that violates just the same walls."""
        length = max(map(abs, z)).bit_length()
        for bits in () if self.is_flat else PRECISIONS:
            if (shift := length - bits) > 0:
                rounded = reduced([x + (1 << shift - 1) >> shift for x in z])
                if (rounded[0] > 0) == (z[0] > 0) and self.violated(rounded) == violated:
                    return rounded
        return z
