"""Vectors of integers, and the subspaces that they span."""

from collections.abc import Iterable, Sequence
from math import gcd
from operator import mul

from . import charge

Vector = Sequence[int]


def dot(a: Vector, b: Vector) -> int:
    """The dot product. Lengths were checked when the vectors were read. The caller is charged."""
    total: int = sum(map(mul, a, b))
    return total


def dots(a: Vector, vectors: list[Vector]) -> list[int]:
    """The dot product of a with each of the vectors. The caller is charged."""
    terms = [(j, x) for j, x in enumerate(a) if x != 0]
    if len(terms) > 2 + len(a) // 4:
        return [sum(map(mul, a, z)) for z in vectors]
    totals = [0] * len(vectors)
    for j, x in terms:
        totals = [total + x * z[j] for total, z in zip(totals, vectors, strict=True)]
    return totals


def primitive(vector: Vector) -> tuple[int, ...]:
    """The positive multiple whose entries have no common factor."""
    charge.common_factor(vector)
    return without_factor(vector)


def without_factor(vector: Vector) -> tuple[int, ...]:
    factor = gcd(*vector)
    return tuple([x // factor for x in vector]) if factor > 1 else tuple(vector)


def mix(a: int, u: Vector, b: int, v: Vector) -> tuple[int, ...]:
    """A positive multiple of a u + b v."""
    charge.mixing(a, u, b, v)
    return without_factor([a * x + b * y for x, y in zip(u, v, strict=True)])


def key(vector: Vector) -> str:
    """A vector as a key of a dictionary. Integers can be chosen to have one hash; texts cannot."""
    return " ".join(map(hex, vector))


class Span:
    """A subspace in echelon form: a basis vector is zero at the pivots of those before it."""

    def __init__(self, vectors: Iterable[Vector] = ()) -> None:
        self.basis: dict[int, Vector] = {}  # by its pivot, a place at which it is positive
        for vector in vectors:
            self.add(vector)

    @property
    def dimension(self) -> int:
        return len(self.basis)

    def remainder(self, vector: Vector) -> Vector:
        """The vector modulo the subspace, up to a positive factor. It is zero at each pivot."""
        charge.looking_through(len(self.basis))
        for pivot, known in self.basis.items():
            if vector[pivot] != 0:
                vector = mix(known[pivot], vector, -vector[pivot], known)
        return vector

    def add(self, vector: Vector) -> bool:
        """Adds the vector, and says whether the subspace grew."""
        rest = self.remainder(vector)
        charge.looking_through(len(rest))
        for pivot in reversed(range(len(rest))):
            if rest[pivot] != 0:
                charge.keeping_a_vector(rest)
                self.basis[pivot] = rest if rest[pivot] > 0 else [-x for x in rest]
                return True
        return False
