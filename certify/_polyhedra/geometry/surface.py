"""The answer in dimensions 2 and 3, with the witness that the checker calls a surface."""

from collections import Counter
from typing import NamedTuple

from ..._support.budget import Budget
from ..model.linear import Integers, spanning, total
from .cone import Cone
from .hull import Hull
from .location import locate


class Surface(NamedTuple):
    """The boundary of a hull in simplices, by the numbers of the given vectors."""

    basis: list[int]
    cells: list[tuple[Integers, list[int]]]  # the ray that owns it, and its corners
    located: list[int]  # for each vector that is no corner, the cell in whose wedge it lies


def surface(
    cone: Cone, vectors: list[Integers], budget: Budget, extreme_basis: bool = False
) -> Surface:
    """The cells of the hull. Its centre is the sum of the basis, which is extreme on request."""
    k, walls = len(cone.inside), cone.space.walls(vectors)
    chosen = cone.numbers
    while True:  # the second round has only extreme vectors
        basis = [chosen[i] for i in spanning([walls[i] for i in chosen], k)]
        hull = Hull(walls, chosen, basis, budget)
        meetings = {(i, cell.normal) for cell in hull.cells for i in cell.corners}
        facets_at = Counter(i for i, _ in meetings)
        extreme = sorted(i for i, count in facets_at.items() if count >= k - 1)
        if len(extreme) == len(facets_at) and not (extreme_basis and set(basis) - set(extreme)):
            break
        chosen = extreme
    [centre] = cone.space.walls([total([vectors[i] for i in basis])])
    others = [i for i in range(len(walls)) if i not in facets_at]
    budget.spend("locating the inner points", len(others) / 4)
    cells = [(cell.normal, sorted(cell.corners)) for cell in hull.cells]
    place = {cell: c for c, cell in enumerate(hull.cells)}
    located = locate(others, hull, centre)
    return Surface(basis, cells, [place[located[i]] for i in others])
