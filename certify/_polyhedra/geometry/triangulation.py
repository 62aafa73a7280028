"""The witness of completeness for a degenerate polytope, from its incidences alone.

It is a pulling triangulation of the boundary: of the polytope or of its dual, whichever has fewer
cells. Below, "points" and "walls" are the vertices and facets of the one at hand.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .budget import Budget
from .incidence import adjacent, indices

Cell = tuple[int, ...]


@dataclass(frozen=True)
class Triangulation:
    of: str  # what the cells consist of: "rows" or "vertices"
    cells: list[Cell]
    flag: list[int]


def triangulate(
    tight: Sequence[int], on: Sequence[int], facets: Sequence[int], d: int, budget: Budget
) -> Triangulation:
    """`tight` and `on` count the facets only; `facets` has their numbers among all rows."""
    of_rows, of_vertices = _cells(tight, on, d), _cells(on, tight, d)
    rows, vertices = list[Cell](), list[Cell]()
    while True:
        if (cell := next(of_rows, None)) is None:
            cells = sorted(tuple(facets[i] for i in cell) for cell in rows)
            return Triangulation("rows", cells, _flag(tight, d))
        rows.append(cell)
        if (cell := next(of_vertices, None)) is None:
            return Triangulation("vertices", sorted(vertices), [facets[i] for i in _flag(on, d)])
        vertices.append(cell)
        budget.spend("triangulating")


def _cells(walls: Sequence[int], transposed: Sequence[int], d: int) -> Iterator[Cell]:
    known: dict[int, list[int]] = {}

    def pull(face: int, size: int, around: list[int], apexes: Cell) -> Iterator[Cell]:
        """Cones from the first point over the facets that miss it. A simplex has `size` points."""
        if face.bit_count() == size:
            yield (*apexes, *indices(face))
            return
        if face not in known:
            known[face] = _maximal({face & other for other in around} - {face}, size - 1)
        apex = face & -face
        for facet in known[face]:
            if not facet & apex:
                yield from pull(facet, size - 1, known[face], (*apexes, apex.bit_length() - 1))

    every = (1 << len(walls)) - 1
    for k, wall in enumerate(walls):
        near = adjacent(k, every, every, walls, transposed, d - 1) if wall.bit_count() > d else ()
        yield from pull(wall, d, [walls[i] for i in near], ())


def _maximal(faces: set[int], least: int) -> list[int]:
    kept: list[int] = []
    for size, face in sorted(((face.bit_count(), face) for face in faces), reverse=True):
        if size >= least and all(face & other != face for other in kept):
            kept.append(face)
    return kept


def _flag(walls: Sequence[int], d: int) -> list[int]:
    """Walls that cut out a chain of faces, each a facet of the one before, down to nothing."""
    flag, face = [0], walls[0]
    for _ in range(d):
        sizes = [(face & wall).bit_count() if face & wall != face else -1 for wall in walls]
        flag.append(sizes.index(max(sizes)))
        face &= walls[flag[-1]]
    return flag
