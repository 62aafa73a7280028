"""A Minkowski sum is the image of a product."""

from collections.abc import Sequence

from ..model.constraints import Bounds, Constraints, Row
from ..model.linear import ONE
from ..model.polynomial import Polynomial


def product_and_sum(sets: Sequence[Constraints], n: int) -> tuple[Constraints, list[Polynomial]]:
    """The product of the sets, and the map that adds up the first n variables of each."""
    rows, bounds, starts = list[Row](), list[Bounds](), list[int]()
    for given in sets:
        starts.append(start := len(bounds))
        rows += [
            Row({start + j: a for j, a in terms.items()}, *sides) for terms, *sides in given.rows
        ]
        bounds += given.bounds
    sums = [Polynomial(((0, start + j + 1), ONE) for start in starts) for j in range(n)]
    return Constraints(rows, bounds), sums
