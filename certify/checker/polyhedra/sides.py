"""The two sides of a cone, the given and the found, and the dimension that they share.

Given are vectors x and equations e. They cut out D = {z : each x.z >= 0, each e.z = 0}. Found are
vectors y and lines f, and the claim is D = cone(y) + span(f).
"""

from typing import Any, NamedTuple

from ..errors import Rejected, require
from ..reading import fields, items, ratios, whole
from . import charge
from .sets import first, members
from .span import Span, Vector, primitive
from .table import sign_table


class Side(NamedTuple):
    """Modulo `flat`, the vectors span a space of dimension k, with coordinates at `places`."""

    noun: str
    vectors: list[Vector]
    flat: Span
    places: list[int]
    basis: list[int]  # k of the vectors that span it

    def coordinates(self, vector: Vector) -> tuple[int, ...]:
        """The vector's k coordinates modulo `flat`, up to a positive factor."""
        rest = self.flat.remainder(vector)
        return primitive([rest[j] for j in self.places])


def numbers(value: Any, where: str, count: int) -> list[int]:
    """Distinct numbers of entries of a list with so many."""
    chosen = [whole(i, where, 0, count - 1) for i in items(value, where)]
    require(len(set(chosen)) == len(chosen), f"{where}: a number stands twice")
    return chosen


def check_flat(value: Any, vectors: list[Vector], equations: Span) -> list[int]:
    """Given vectors that have a positive combination among the equations: all are zero on D."""
    fields(value, "flat", "members weights")
    chosen = numbers(value["members"], "flat.members", len(vectors))
    weights, denominators = ratios(items(value["weights"], "flat.weights", len(chosen)), "flat")
    if not chosen:
        return []
    require(min(weights) > 0 and max(denominators) == 1, "flat.weights: need positive integers")
    total = [0] * len(vectors[0])
    for i, weight in zip(chosen, weights, strict=True):
        charge.adding_a_multiple(total, weight, vectors[i])
        total = [t + weight * x for t, x in zip(total, vectors[i], strict=True)]
    require(not any(equations.remainder(total)), "flat: the weighted sum is not zero")
    return chosen


def require_orthogonal(ones: list[Vector], others: list[Vector], one: str, other: str) -> None:
    everything = first(len(others))
    for i, zeros in enumerate(sign_table(ones, others).of_first):
        if zeros != everything:
            j = members(zeros ^ everything)[0]
            raise Rejected(f"{one} {i} and {other} {j}: their product is not zero")


def make_side(noun: str, vectors: list[Vector], flat: Span, value: Any, where: str) -> Side:
    """The stated basis is independent modulo `flat`."""
    basis = numbers(value, where, len(vectors))
    beyond = Span(flat.remainder(vectors[i]) for i in basis)
    require(beyond.dimension == len(basis), f"{where}: these are not independent")
    return Side(noun, vectors, flat, sorted(beyond.basis), basis)


def check_dimension(given: Side, found: Side, length: int) -> int:
    """The dimensions add up, so both bases are whole, and no equation or line is missing."""
    k = len(given.basis)
    require(len(found.basis) == k, "basis: the two sides differ in their dimension")
    total = given.flat.dimension + k + found.flat.dimension
    require(total == length, f"basis: with equations and lines it spans {total}, not {length}")
    return k
