"""Vertex and facet enumeration, with all that a certificate needs.

With one more coordinate both ways are one: given vectors cut out a cone, whose extreme rays are
found. Rows give vertices and rays, and points and rays give facets.
"""

from itertools import groupby
from typing import Any, NamedTuple

from flint import fmpq

from ..._support.budget import STEP_MICROSECONDS, Budget
from ..model.linear import ONE, Integers, Vector, primitive, spanning, times
from ..model.polyhedron import Description, Generators, Inequalities
from ..optimisation.farkas import Combination, farkas
from .cone import Cone, pointed_cone
from .search import search
from .surface import Surface, surface


class Empty(NamedTuple):
    multipliers: Vector  # of the rows and equations; their sum reads -1 >= 0


class Enumerated(NamedTuple):
    """Both descriptions of a set, in homogeneous vectors: (b, a) for a row, (w, w x) for a point
    and (0, r) for a ray."""

    by_points: bool
    given: list[Integers]  # the rows and last 1 >= 0; or the points and then the rays
    extreme: list[int]  # those of them that are needed
    found: list[Integers]  # the vertices and then the rays; or the facets
    found_flat: list[Integers]  # the lines; or the equations
    flat: dict[int, int]
    given_basis: list[int]
    found_basis: list[int]
    witness: dict[str, Any]

    def generators(self) -> list[Integers]:
        """The vertices, and then the extreme rays."""
        return [self.given[i] for i in self.extreme] if self.by_points else self.found

    def vertices(self) -> list[Vector]:
        return [tuple([fmpq(x, w) for x in point]) for w, *point in self.generators() if w]

    def is_bounded(self) -> bool:
        lines = self.flat if self.by_points else self.found_flat
        return not lines and all(y[0] for y in self.generators())


def enumerate_vertices(
    given: Description,
    budget: Budget,
    guess: Description | None = None,
    has_all: bool = False,
    boundary: Surface | None = None,
) -> Empty | Enumerated:
    """The vertices and rays of a set of rows, or dually the facets of a set of points.

    `guess` is what someone takes for the answer. It saves work if it is right, and more with
    `has_all`, which says that nothing is missing from it. `boundary` is the hull, if that is known.
    """
    by_points, vectors = isinstance(given, Generators), _vectors(given)
    if isinstance(given, Generators) and not given.points:
        return Empty(())
    equations = list(map(primitive, given.equations)) if isinstance(given, Inequalities) else []
    cone = pointed_cone(vectors, equations, budget)
    if isinstance(given, Inequalities) and not any(cone.space.walls(vectors[-1:])[0]):
        return _contradiction(given, budget)

    k = len(cone.inside)
    witness: dict[str, Any]
    if k in (3, 4):
        basis, cells, located = boundary or surface(cone, vectors, budget)
        rays = list(dict.fromkeys(ray for ray, _ in cells))
        extreme = sorted({i for _, corners in cells for i in corners})
        place = _ordered(rays, cone, by_points)
        number = {ray: v for v, ray in enumerate(place)}
        listed = sorted([number[ray], *corners, c] for c, (ray, corners) in enumerate(cells))
        moved = {cell.pop(): c for c, cell in enumerate(listed)}
        witness = {"method": "surface", "cells": listed, "located": [moved[c] for c in located]}
    else:
        guesses = [] if guess is None else list(map(cone.space.lower, _vectors(guess)))
        rays, facets, witness = search(cone, budget, guesses, has_all)
        # The checker will hold each given vector against each found one.
        budget.spend("finding the incidences", len(rays) * len(vectors) / 10 / STEP_MICROSECONDS)
        extreme = sorted(cone.numbers[i] for i in facets)
        basis = [cone.numbers[i] for i in spanning(cone.walls, k)]
        place = _ordered(rays, cone, by_points)
        if witness["walls"] == "found" and "order" in witness:
            number = {ray: v for v, ray in enumerate(place)}
            witness["order"] = [number[rays[v]] for v in witness["order"]]
    found, lines = list(place.values()), list(cone.space.lines.values())
    found_basis = spanning(list(place), k)
    return Enumerated(
        by_points, vectors, extreme, found, lines, cone.flat, basis, found_basis, witness
    )


def _vectors(given: Description) -> list[Integers]:
    if isinstance(given, Inequalities):
        return [*map(primitive, given.rows), (1,) + (0,) * given.variables]
    points = [primitive((ONE, *point)) for point in given.points]
    return points + [(0, *primitive(ray)) for ray in given.rays]


def _ordered(rays: list[Integers], cone: Cone, by_points: bool) -> dict[Integers, Integers]:
    """Each ray with its vector in the user's coordinates, in lexicographic order."""
    lifted = cone.space.lift(rays)
    if by_points or all(y[0] == 1 for y in lifted):
        order = sorted(range(len(rays)), key=lifted.__getitem__)
    else:
        order = _by_coordinates([v for v, y in enumerate(lifted) if y[0]], lifted)
        order += sorted((v for v, y in enumerate(lifted) if not y[0]), key=lifted.__getitem__)
    return {rays[v]: lifted[v] for v in order}


def _by_coordinates(numbers: list[int], points: list[Integers]) -> list[int]:
    """Sorts points by their coordinates to 64 binary places, as comparing fractions is slow."""

    def places(v: int) -> tuple[list[int], Integers]:
        return [(x << 64) // points[v][0] for x in points[v]], points[v]

    first = {v: (points[v][1] << 64) // points[v][0] for v in numbers}.__getitem__
    runs = (list(run) for _, run in groupby(sorted(numbers, key=first), key=first))
    return [v for run in runs for v in (sorted(run, key=places) if len(run) > 1 else run)]


def _contradiction(given: Inequalities, budget: Budget) -> Empty:
    both_ways = [*given.equations, *(times(-1, row) for row in given.equations)]
    result = farkas([*given.rows, *both_ways], (-1, *[0] * given.variables), budget)
    if not isinstance(result, Combination):
        raise ArithmeticError("the set is empty, but its rows give no contradiction")
    m, e, weights = len(given.rows), len(given.equations), result.weights
    return Empty((*weights[:m], *(weights[m + k] - weights[m + e + k] for k in range(e))))
