"""Which rows are tight at which vertices, worked out from the lists that the checker accepted."""

from collections.abc import Iterator

from ..._support.checking import sign_words
from ..geometry.graph import neighbours
from ..model.linear import Integers, primitive
from .contents import Contents

PAIRS_AT_ONCE = 2**22


def incidences(contents: Contents) -> list[list[int]]:
    """The numbers of the input's inequalities that are tight at each vertex.

    For an input of points, the numbers are places in the list of facets.
    """
    contents.require_vertex_list()
    if contents.status == "empty":
        return []
    numbers = contents.facets if contents.by_points else range(contents.inequality_count)
    if contents.document.get("witness", {}).get("method") == "surface":
        pairs = _on_cells_of_points(contents) if contents.by_points else _on_cells_of_rows(contents)
    else:
        dense = contents.inequalities.rows
        vertices = contents.generators()[: contents.count]
        pairs = _each_against_each([primitive(dense[i]) for i in numbers], vertices)
    tight: list[set[int]] = [set() for _ in range(contents.count)]
    for v, i in pairs:
        if v < contents.count and i < len(numbers):  # a cell may name a ray, or the row 1 >= 0
            tight[v].add(i)
    return list(map(sorted, tight))


def _each_against_each(rows: list[Integers], points: list[Integers]) -> Iterator[tuple[int, int]]:
    size = max(1, min(4096, PAIRS_AT_ONCE // (1 + len(rows))))
    for start in range(0, len(points) if rows else 0, size):
        for i, word in enumerate(sign_words([*rows], [*points[start : start + size]])):
            place = -1
            while (place := word.find("0", place + 1)) >= 0:
                yield start + place, i


# In two and three dimensions both lists may be too long to hold each against each. There the
# witness has the boundary in cells, and each cell's corners lie on its owner.


def _on_cells_of_points(contents: Contents) -> Iterator[tuple[int, int]]:
    cells = contents.document["witness"]["cells"]
    extreme = sorted({i for _, *corners in cells for i in corners})
    vertex = {i: v for v, i in enumerate(extreme)}
    facet = {row: i for i, row in enumerate(contents.facets)}
    for owner, *corners in cells:
        yield from ((vertex[i], facet[owner]) for i in corners if owner in facet)


def _on_cells_of_rows(contents: Contents) -> Iterator[tuple[int, int]]:
    """A row that is no corner is tight on a face, if at all: that of its located cell's owner."""
    cells, located = (contents.document["witness"][key] for key in ("cells", "located"))
    for owner, *corners in cells:
        yield from ((owner, i) for i in corners)

    generators = contents.generators()
    to_rays = [(v, contents.count + r) for v, r in contents.unbounded_edges]
    beside = neighbours(len(generators), contents.edges + to_rays)
    spare = set(range(contents.inequality_count)) - {i for _, *corners in cells for i in corners}
    for i, cell in zip(sorted(spare), located, strict=False):  # the last may be for 1 >= 0
        row, waiting = primitive(contents.row(i)), [cells[cell][0]]
        seen = set(waiting)
        for v in waiting:
            if sum(a * x for a, x in zip(row, generators[v], strict=True)) == 0:
                yield v, i
                waiting += [u for u in beside[v] if u not in seen]
                seen.update(beside[v])
