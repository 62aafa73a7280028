"""The hints with which Replay.v shows two lists whole, and Dimension.v their dimension.

They are worked out from the two lists alone, so they serve for every kind of witness.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from flint import fmpq_mat

from ..._support.budget import Budget
from ..geometry.cone import Cone, pointed_cone
from ..geometry.double_description import DoubleDescription
from ..model.linear import Integers, independent, matrix, spanning

_STEPS = 10**8  # finding an order costs far less than its replay in Coq, which has a time limit

Table = list[list[int]]


class Plan(NamedTuple):
    """The arguments of `plan_in` in Lists.v. If `swap`, the generators play the walls."""

    swap: bool
    first: Table
    equations: Table
    lines: Table
    flat_walls: Table
    flat_rays: Table
    scale: int
    cuts: list[int]


class Frame(NamedTuple):
    """A basis and its dual: the sum of (row . z) column is `scale` times z."""

    scale: int
    rows: Table
    columns: Table


def plan_for(walls: list[Integers], generators: list[Integers]) -> Plan:
    lists, width = (walls, generators), len(walls[0])
    cones = [pointed_cone(vectors, [], Budget(_STEPS)) for vectors in lists]
    swap, order = _faster_side(cones)
    walls, rays = lists[swap], lists[not swap]
    flat_walls, flat_rays = cones[swap].flat, cones[not swap].flat
    equations, lines = _basis(flat_walls, walls), _basis(flat_rays, rays)
    k = width - len(equations) - len(lines)
    named = order[:k] + equations

    # The lines are the last columns of the frame, and the rows that go with them are hints.
    directions = [rays[i] for i in lines]
    inverse = matrix(_extended_to_basis([walls[i] for i in named], width), width).inv()
    columns = inverse.transpose().tolist()[: len(named)]
    rows = matrix(columns + directions, width).inv().transpose().tolist()[len(named) :]
    scale, hints = _over_one_denominator(matrix(columns + rows, width))
    labelled = [[i, *hint] for i, hint in zip(named + lines, hints, strict=True)]
    return Plan(
        swap,
        labelled[:k],
        labelled[k : len(named)],
        labelled[len(named) :],
        [list(item) for item in flat_walls.items()],
        [list(item) for item in flat_rays.items()],
        scale,
        order[k:],
    )


def _faster_side(cones: list[Cone]) -> tuple[bool, list[int]]:
    """Cuts on both sides in turns. Returns the side that ends first, and its order of walls."""
    for side, cone in enumerate(cones):
        if len(cone.walls) == len(cone.inside):  # a simplex
            return bool(side), cone.numbers
    methods: dict[int, DoubleDescription] = {}
    turns = {}
    # A side with many walls must look at each, so it waits until the other has done as much.
    work = [float(len(cone.walls) ** 2) for cone in cones]
    while True:
        side = work.index(min(work))
        if side not in methods:
            methods[side] = DoubleDescription(cones[side].walls, Budget(_STEPS), adaptive=True)
            turns[side] = methods[side].run()
        if (cost := next(turns[side], None)) is None:
            return bool(side), [cones[side].numbers[i] for i in methods[side].order]
        work[side] += cost


def dimension_frame(generators: list[Integers], dimension: int) -> Frame:
    """A frame whose first columns are independent points. The first generator must be a point."""
    width, first = len(generators[0]), generators[0]
    others = [generators[i] for i in spanning(generators, dimension + 1)]
    points = [first] + [y if y[0] else tuple(map(sum, zip(first, y, strict=True))) for y in others]
    columns = _extended_to_basis([points[i] for i in independent(points)], width)
    scale, rows = _over_one_denominator(matrix(columns, width).inv().transpose())
    return Frame(scale, rows, list(map(list, columns)))


def _basis(numbers: Iterable[int], vectors: list[Integers]) -> list[int]:
    chosen = list(numbers)
    return [chosen[i] for i in independent([vectors[i] for i in chosen])]


def _extended_to_basis(rows: Sequence[Integers], width: int) -> list[Integers]:
    """Independent rows, and then unit vectors that make them a basis."""
    more = [*rows, *(tuple(int(i == j) for j in range(width)) for i in range(width))]
    return [more[i] for i in independent(more)]


def _over_one_denominator(rationals: fmpq_mat) -> tuple[int, Table]:
    """A common denominator, and the numerators."""
    both: Any = rationals.numer_denom()
    return int(both[1]), [list(map(int, row)) for row in both[0].tolist()]
