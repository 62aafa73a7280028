"""The answer in dimensions 2 and 3, with the witness that the checker calls a surface."""

from collections import Counter
from functools import cache
from operator import mul
from typing import NamedTuple

from .budget import Budget
from .cone import Cone
from .hull import Cell, Hull
from .linear import Integers, dot, spanning, total


class Surface(NamedTuple):
    """In the numbers of the given vectors."""

    basis: list[int]
    cells: list[tuple[Integers, list[int]]]  # the ray that owns it, and its corners
    located: list[int]  # for each vector that is no corner, the cell in whose wedge it lies


def surface(cone: Cone, vectors: list[Integers], budget: Budget) -> Surface:
    k, walls = len(cone.inside), cone.space.walls(vectors)
    chosen = cone.numbers
    while True:  # the second round has only extreme vectors
        basis = [chosen[i] for i in spanning([walls[i] for i in chosen], k)]
        hull = Hull(walls, chosen, basis, budget)
        meetings = {(i, cell.normal) for cell in hull.cells for i in cell.corners}
        facets_at = Counter(i for i, _ in meetings)
        extreme = sorted(i for i, count in facets_at.items() if count >= k - 1)
        if len(extreme) == len(facets_at):
            break
        chosen = extreme
    [centre] = cone.space.walls([total([vectors[i] for i in basis])])
    others = [i for i in range(len(walls)) if i not in facets_at]
    budget.spend("locating the inner points", len(others) / 4)
    cells = [(cell.normal, sorted(cell.corners)) for cell in hull.cells]
    return Surface(basis, cells, _locate(others, hull, centre))


def _locate(others: list[int], hull: Hull, centre: Integers) -> list[int]:
    """Seen from the centre, the heirs of a cell cover it. So each vector descends the history."""
    j = next(j for j, x in enumerate(centre) if x)
    rest = [i for i in range(len(centre)) if i != j]

    def shadow(x: Integers) -> Integers:
        return tuple([centre[j] * x[i] - x[j] * centre[i] for i in rest])

    @cache
    def sides(cell: Cell) -> list[Integers]:
        corners, found = [shadow(hull.vectors[i]) for i in cell.corners], []
        for i, corner in enumerate(corners):
            normal = _cross(corners[:i] + corners[i + 1 :])
            found.append(normal if dot(normal, corner) > 0 else tuple([-x for x in normal]))
        return found

    def descend(z: Integers, cells: list[Cell]) -> Cell:
        while True:
            for cell in cells:
                for side in sides(cell):
                    if sum(map(mul, side, z)) < 0:
                        break
                else:
                    break
            if not cell.heirs:
                return cell
            cells = cell.heirs

    place = {cell: c for c, cell in enumerate(hull.cells)}
    return [place[descend(shadow(hull.vectors[i]), hull.first)] for i in others]


def _cross(vectors: list[Integers]) -> Integers:
    if len(vectors) == 1:
        [(a, b)] = vectors
        return -b, a
    (a, b, c), (d, e, f) = vectors
    return b * f - c * e, c * d - a * f, a * e - b * d
