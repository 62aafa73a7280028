"""The witness "surface", for k = 3 and 4: the boundary of the given side's cone, in cells.

A cell is k - 1 given vectors, its corners, on one found vector, its owner. Looking along a vector
inside the cone, the centre, each vector casts a shadow in (k - 1)-space, and each cell a wedge.
No vector is held against all of the other side, so the cost follows the size of the answer.
"""

from collections import defaultdict
from typing import Any, NamedTuple

from ..errors import Rejected, require, show
from ..reading import fields, items, whole
from . import charge
from .faces import Edge
from .sides import Side
from .span import Vector, dot, key

Corners = tuple[int, ...]


class Cell(NamedTuple):
    owner: int
    corners: Corners


class Surface(NamedTuple):
    extreme: list[int]  # of the given vectors
    given_edges: list[Edge]
    found_edges: list[Edge]


def check_surface(value: Any, given: Side, found: Side) -> Surface:
    fields(value, "witness", "method cells located")
    k = len(given.basis)
    require(k in (3, 4), "witness: a surface is for dimensions 2 and 3")
    cells = read_cells(value["cells"], given, found)
    centre = [sum(column) for column in zip(*(given.vectors[i] for i in given.basis), strict=True)]
    shadows = cast_shadows(given, centre)
    charge.surface(len(cells), shadows, given.vectors, found.vectors)
    check_owners(cells, given, found, centre)
    beside = check_closed(cells, shadows)
    check_convex(cells, beside, given, found)
    check_covers_once(cells, shadows)
    extreme = check_corners(cells, given)
    check_located(value["located"], cells, shadows, set(extreme), given, found)
    return Surface(extreme, *edges(cells, beside))


def read_cells(value: Any, given: Side, found: Side) -> list[Cell]:
    cells = []
    charge.reading_cells(len(items(value, "witness.cells")))
    for c, entry in enumerate(value):
        owner, *corners = items(entry, f"witness.cells[{c}]", len(given.basis))
        whole(owner, "witness.cells", 0, len(found.vectors) - 1)
        for i in corners:
            whole(i, "witness.cells", 0, len(given.vectors) - 1)
        if corners != sorted(corners):
            raise Rejected(f"cell {c}: its corners are not in ascending order")
        cells.append(Cell(owner, tuple(corners)))
    return cells


def cast_shadows(given: Side, centre: Vector) -> list[Vector]:
    """Each vector, less the multiple of the centre that makes one chosen coordinate zero."""
    o = given.coordinates(centre)
    j = next(j for j, x in enumerate(o) if x != 0)
    others = [i for i in range(len(o)) if i != j]
    places = list(map(given.coordinates, given.vectors))
    charge.shadows(o, places)
    return [[o[j] * x[i] - x[j] * o[i] for i in others] for x in places]


def determinant(rows: list[Vector]) -> int:
    if len(rows) == 2:
        (a, b), (c, d) = rows
        return a * d - b * c
    (a, b, c), (d, e, f), (g, h, i) = rows
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)


def in_wedge(shadow: Vector, cell: Cell, shadows: list[Vector]) -> bool:
    """Whether the shadow lies in the cell's wedge: by Cramer's rule, no weight is negative."""
    rows = [shadows[i] for i in cell.corners]
    volume = determinant(rows)
    for j in range(len(rows)):
        if determinant([*rows[:j], shadow, *rows[j + 1 :]]) * volume < 0:
            return False
    return True


def check_owners(cells: list[Cell], given: Side, found: Side, centre: Vector) -> None:
    """Cells lie on their owners. The found vectors are distinct, face the centre and own cells."""
    for c, (owner, corners) in enumerate(cells):
        for i in corners:
            if dot(given.vectors[i], found.vectors[owner]) != 0:
                raise Rejected(f"cell {c}: {given.noun} {i} is not on {found.noun} {owner}")
    owners = {cell.owner for cell in cells}
    seen = set()
    for v, y in enumerate(found.vectors):
        if dot(y, centre) <= 0:
            raise Rejected(f"{found.noun} {v} does not have the centre strictly inside")
        if v not in owners:
            raise Rejected(f"{found.noun} {v} owns no cell")
        seen.add(key(found.coordinates(y)))
        if len(seen) <= v:
            raise Rejected(f"{found.noun} {v} is listed twice")


def check_closed(cells: list[Cell], shadows: list[Vector]) -> dict[Corners, tuple[int, int]]:
    """Each ridge, a cell less one corner, has just one wedge on each side. Returns those two."""
    on_side: dict[bool, dict[Corners, int]] = {True: {}, False: {}}
    for c, (_, corners) in enumerate(cells):
        volume = determinant([shadows[i] for i in corners])
        if volume == 0:
            raise Rejected(f"cell {c} is flat")
        for j in range(len(corners)):
            ridge = corners[:j] + corners[j + 1 :]
            side = (volume > 0) == (j % 2 == 0)  # the sign with corner j moved to the front
            if on_side[side].setdefault(ridge, c) != c:
                raise Rejected(f"cells {on_side[side][ridge]} and {c} overlap")
    lonely = on_side[True].keys() ^ on_side[False].keys()
    if lonely:
        raise Rejected(f"incomplete: the surface is open at {show(list(min(lonely)))}")
    return {ridge: (c, on_side[False][ridge]) for ridge, c in on_side[True].items()}


def check_convex(
    cells: list[Cell], beside: dict[Corners, tuple[int, int]], given: Side, found: Side
) -> None:
    """Requires at each ridge that one cell's far corner is inside the other cell's owner."""
    for ridge, (c, other) in beside.items():
        far, owner = sum(cells[other].corners) - sum(ridge), cells[c].owner
        if dot(given.vectors[far], found.vectors[owner]) < 0:
            raise Rejected(f"{found.noun} {owner} and {given.noun} {far} violate each other")


def check_covers_once(cells: list[Cell], shadows: list[Vector]) -> None:
    """The middle of the first wedge lies in no other."""
    middle = [sum(column) for column in zip(*(shadows[i] for i in cells[0].corners), strict=True)]
    for cell in cells[1:]:
        if in_wedge(middle, cell, shadows):
            raise Rejected("the cells wind around the centre more than once")


def check_corners(cells: list[Cell], given: Side) -> list[int]:
    """Each corner is on k - 1 owners or more, which for k <= 4 makes it extreme."""
    owners = defaultdict(set)
    for owner, corners in cells:
        for i in corners:
            owners[i].add(owner)
    for i in owners:
        if len(owners[i]) < len(given.basis) - 1:
            raise Rejected(f"{given.noun} {i} is a corner of a cell, but is not extreme")
    return sorted(owners)


def check_located(
    value: Any,
    cells: list[Cell],
    shadows: list[Vector],
    corners: set[int],
    given: Side,
    found: Side,
) -> None:
    """Each other given vector lies in the wedge of its stated cell, and inside its owner."""
    others = [i for i in range(len(given.vectors)) if i not in corners]
    for i, c in zip(others, items(value, "witness.located", len(others)), strict=True):
        cell = cells[whole(c, "witness.located", 0, len(cells) - 1)]
        if not in_wedge(shadows[i], cell, shadows):
            raise Rejected(f"{given.noun} {i} is not in the wedge of cell {c}")
        if dot(given.vectors[i], found.vectors[cell.owner]) < 0:
            raise Rejected(f"{found.noun} {cell.owner} and {given.noun} {i} violate each other")


def edges(
    cells: list[Cell], beside: dict[Corners, tuple[int, int]]
) -> tuple[list[Edge], list[Edge]]:
    """The edges of the given side, and of the found. A ridge between two owners is a face."""
    of_given, of_found = [], []
    for ridge, pair in beside.items():
        v, u = sorted(cells[c].owner for c in pair)
        if v != u:
            of_found.append((v, u))
            if len(ridge) == 2:
                of_given.append((ridge[0], ridge[1]))
    of_given += [(corners[0], corners[1]) for _, corners in cells if len(corners) == 2]
    return sorted(of_given), sorted(of_found)
