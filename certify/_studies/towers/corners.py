"""Guesses the corners of the levels from one instance, and lists some of its vertices."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

from flint import fmpq

from ..._polyhedra.model.linear import Vector, dot, kernel
from ..._polyhedra.model.polynomial import Polynomial
from ..notation.evaluation import Evaluator, Key, constant
from ..notation.instance import Instance
from .levels import Level
from .shape import NoTower, Shape

_MOST_VERTICES = 64


class Sample(NamedTuple):
    """A vertex of the tower that is cut off after a level."""

    level: int
    rank: int
    coordinates: dict[Key, fmpq]


def guess_corners(
    shape: Shape, levels: Sequence[Level], instance: Instance
) -> tuple[list[Level], list[Sample]]:
    """The levels with their cycles, which begin at the start's corner or else at the lowest."""
    top = int(instance.values[shape.dimension].p) + shape.shift
    start = dict(zip(instance.columns(), instance.start, strict=True))
    below, found, samples = [Sample(shape.first - 1, 0, {})], list(levels), []
    for number in range(shape.first, top + 1):
        samples += below
        position = min(number - shape.first, len(levels) - 1)
        keys = [(name, (number, *others)) for name, others in shape.cells]
        if not found[position].cycle:
            rows = _rows(shape, instance, found[position], number, keys, below[0])
            cycle = _cycle(rows, tuple(start[key] for key in keys))
            if cycle is None:
                kind = "interval" if len(keys) == 1 else "polygon"
                raise NoTower(
                    f"at {instance}, level {number} is no bounded {kind} with distinct corners"
                )
            found[position] = replace(found[position], cycle=cycle)
        elif len(below) * len(found[position].cycle) > _MOST_VERTICES:
            return found, samples
        level, above = found[position], list[Sample]()
        for corner in range(len(level.cycle)):
            for vertex in below[:: -1 if corner % 2 else 1]:
                rows = _rows(shape, instance, level, number, keys, vertex)
                point = _meeting([rows[k] for k in level.tight_rows(corner)]) or (fmpq(0),) * len(
                    keys
                )
                above.append(
                    Sample(
                        number, len(above), vertex.coordinates | dict(zip(keys, point, strict=True))
                    )
                )
        below = above
    if not found[-1].cycle:
        raise NoTower("none of its instances has enough levels to show their corners")
    return found, samples + below


def _rows(
    shape: Shape, instance: Instance, level: Level, number: int, keys: list[Any], below: Sample
) -> list[Vector]:
    """The level's rows over one vertex, as (b, a1, a2) for b + a.x >= 0."""
    unknowns = {key: Polynomial.variable(j) for j, key in enumerate(keys, 1)}
    evaluator = Evaluator(shape.study, instance.values, {**below.coordinates, **unknowns}.get)
    rows = []
    for e, scope in level.rows:
        letters = {name: _on_level(x, level, number) for name, x in scope.items()}
        left, right = (Polynomial() + side for side in evaluator.entries(e, letters))
        rows.append((left - right if e.head == ">=" else right - left).row(len(keys)))
    return rows


def _on_level(value: Any, level: Level, number: int) -> Any:
    """The value of a loop's letter, on the level with this number."""
    if isinstance(value, tuple):
        return tuple(_on_level(member, level, number) for member in value)
    if (fixed := constant(value)) is not None:
        return fixed
    if (offset := constant(value - level.index)) is None:
        raise NoTower("an inner loop is at no fixed distance from its level")
    return offset + number


def _meeting(rows: list[Vector]) -> Vector | None:
    solutions = kernel(rows, len(rows) + 1)
    if len(solutions) != 1 or not solutions[0][0]:
        return None
    return tuple(fmpq(x) / solutions[0][0] for x in solutions[0][1:])


def _cycle(rows: list[Vector], start: Vector) -> list[int] | None:
    corners = {}
    for tight in combinations(range(len(rows)), len(start)):
        point = _meeting([rows[k] for k in tight])
        if point and all(
            dot(row, (fmpq(1), *point)) > 0 for k, row in enumerate(rows) if k not in tight
        ):
            corners[tight] = point
    order = sorted(corners, key=lambda tight: (corners[tight] != start, corners[tight]))
    if len(start) == 1:
        return [k for (k,) in order] if len(order) == 2 else None
    cycle: list[int] = []
    path = order[:1]
    while path and (near := [c for c in order if c not in path and set(c) & set(path[-1])]):
        cycle += set(near[0]) & set(path[-1])
        path.append(near[0])
    closing = set(path[0]) & set(path[-1]) if len(path) > 2 else ()
    return [*cycle, *closing] if closing else None
