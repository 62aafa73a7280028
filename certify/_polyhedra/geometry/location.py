"""Point location: the cell through which a vector inside a hull is seen from its centre."""

from collections.abc import Iterator
from heapq import heappop, heappush

from ..model.linear import Integers, dot, negated
from .hull import Cell, Hull

MANY = 2000  # vectors, for which it pays to load numpy
FEW = 400  # cells, which it is quicker to try all at once
BATCH = 8


def locate(numbers: list[int], hull: Hull, centre: Integers) -> dict[int, Cell]:
    """Seen from the centre, the heirs of a cell cover it. So the vectors descend the history."""
    j = next(j for j, x in enumerate(centre) if x)
    rest = [i for i in range(len(centre)) if i != j]
    known: dict[Cell, list[Integers]] = {}

    def shadow(number: int) -> Integers:
        x = hull.vectors[number]
        return tuple([centre[j] * x[i] - x[j] * centre[i] for i in rest])

    def sides(cell: Cell) -> list[Integers]:
        if cell not in known:
            known[cell] = list(_sides(list(map(shadow, cell.corners))))
        return known[cell]

    shadows = list(map(shadow, numbers))
    in_bulk = _Bulk(shadows) if len(numbers) >= MANY else None
    located: dict[int, Cell] = {}
    # Cells that fell together share their heirs. The earliest heirs go first, so each goes once.
    start = list(hull.cells) if in_bulk and len(hull.cells) <= FEW else hull.first
    groups, queue = {-1: (start, list(range(len(numbers))))}, [-1]
    while queue:
        cells, waiting = groups.pop(heappop(queue))
        if in_bulk and len(waiting) >= BATCH:
            places = in_bulk.first_wedge(waiting, list(map(sides, cells)))
        else:
            places = [
                next(c for c, cell in enumerate(cells) if _within(shadows[v], sides(cell)))
                for v in waiting
            ]
        for v, c in zip(waiting, places, strict=True):
            cell = cells[c]
            if not cell.heirs:
                located[numbers[v]] = cell
            elif cell.fell in groups:
                groups[cell.fell][1].append(v)
            else:
                groups[cell.fell] = cell.heirs, [v]
                heappush(queue, cell.fell)
    return located


def _within(z: Integers, sides: list[Integers]) -> bool:
    return all(dot(side, z) >= 0 for side in sides)


class _Bulk:
    def __init__(self, shadows: list[Integers]) -> None:
        from .signs import Vectors

        self.k = len(shadows[0])
        self.shadows = Vectors.of(shadows, self.k)

    def first_wedge(self, chosen: list[int], wedges: list[list[Integers]]) -> list[int]:
        from .signs import Vectors, in_blocks

        # Side by side: first the first side of each wedge, then the second, and so on.
        sides = Vectors.of([side for alike in zip(*wedges, strict=True) for side in alike], self.k)
        places: list[int] = []
        for table in in_blocks(self.shadows.some(chosen), sides):
            least = table.T.copy().reshape(self.k, len(wedges), -1).min(axis=0)
            places += (least >= 0).argmax(axis=0).tolist()
        return places


def _sides(corners: list[Integers]) -> Iterator[Integers]:
    """The inward normals of a wedge."""
    for i, corner in enumerate(corners):
        normal = _cross(corners[:i] + corners[i + 1 :])
        yield normal if dot(normal, corner) > 0 else negated(normal)


def _cross(vectors: list[Integers]) -> Integers:
    if len(vectors) == 1:
        [(a, b)] = vectors
        return -b, a
    (a, b, c), (d, e, f) = vectors
    return b * f - c * e, c * d - a * f, a * e - b * d
