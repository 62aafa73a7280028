"""Reduces any system {z : vectors.z >= 0, equations.z = 0} to a pointed cone of full dimension."""

from collections.abc import Sequence
from math import lcm
from typing import NamedTuple

from ..._support.budget import STEP_MICROSECONDS, Budget
from ..model.linear import (
    Integers,
    dot,
    echelon,
    independent,
    integer_matrix,
    matrix,
    mix,
    negated,
    orthogonal,
    primitive,
    reduced,
    total,
)
from ..optimisation.farkas import Combination, farkas

MANY_ENTRIES = 100_000  # for which it pays to load numpy


class Space(NamedTuple):
    """Coordinates on the solutions of the equations, modulo the lines."""

    lines: dict[int, Integers]  # each by a column in which it alone is not zero
    basis: dict[int, Integers]  # likewise

    @property
    def keeps_all_coordinates(self) -> bool:
        return all(len(vector) == len(self.basis) for vector in self.basis.values())

    def walls(self, vectors: Sequence[Integers]) -> list[Integers]:
        """Linear forms, in these coordinates."""
        if not self.basis:
            return [()] * len(vectors)
        if self.keeps_all_coordinates:
            return list(vectors)
        return _products(vectors, list(self.basis.values()))

    def lift(self, rays: Sequence[Integers]) -> list[Integers]:
        if self.keeps_all_coordinates:
            return list(rays)
        return _products(rays, list(zip(*self.basis.values(), strict=True)))

    def lower(self, z: Integers) -> Integers:
        """Undoes `lift`, if z satisfies the equations."""
        for j, line in self.lines.items():
            if z[j]:
                z = mix(line[j], z, -z[j], line)
        scale = lcm(*(vector[j] for j, vector in self.basis.items()))
        return reduced(z[j] * (scale // vector[j]) for j, vector in self.basis.items())


class Cone(NamedTuple):
    space: Space
    walls: list[Integers]  # in the lexicographic order of their vectors; none is zero or repeated
    numbers: list[int]  # of the first vector that gives each wall
    inside: Integers
    flat: dict[int, int]  # vectors that force further equations, with weights that show it


def _products(rows: Sequence[Integers], others: Sequence[Integers]) -> list[Integers]:
    width = len(others[0])
    if len(rows) * width > MANY_ENTRIES:
        from .signs import reduced_products

        return reduced_products(rows, others)
    product = integer_matrix(rows, width) * integer_matrix(others, width).transpose()
    return list(map(reduced, product.tolist()))


def pointed_cone(vectors: list[Integers], equations: list[Integers], budget: Budget) -> Cone:
    width = len(vectors[0])
    budget.spend("eliminating", _cost_of_elimination([*equations, *vectors]) / STEP_MICROSECONDS)
    form = echelon([*vectors, *equations], width)
    lines = orthogonal(form, width)
    flat: list[int] = []
    spaces = []
    while True:
        known = [*equations, *(vectors[i] for i in flat)]
        spaces.append(Space(lines, _solutions(known, list(form), width)))
        walls = spaces[-1].walls(vectors)
        number = {wall: i for i, wall in reversed(list(enumerate(walls))) if any(wall)}
        inside, more = _inside_or_flat(number, len(spaces[-1].basis), budget)
        if not more:
            break
        flat += more
    basis = list(spaces[0].basis.values())
    forms = {i: tuple(dot(vectors[i], z) for z in basis) for i in sorted(flat)}
    if len(spaces) > 2:  # later finds may have made earlier ones needless
        forms = _needed(forms, budget)
    numbers = sorted(number.values(), key=vectors.__getitem__)
    return Cone(spaces[-1], [walls[i] for i in numbers], numbers, inside, _weights(forms, budget))


def _cost_of_elimination(rows: list[Integers]) -> float:
    """The microseconds of elimination, here and in the checker, by Hadamard's bound on minors."""
    width = len(rows[0])
    rank = min(width, len(rows))
    sample = rows[:: len(rows) // rank][:rank]
    ways = (sample, list(zip(*sample, strict=True)))
    bits = min(sum(dot(line, line).bit_length() for line in lines) for lines in ways) / 2
    entries = sum(width - row.count(0) for row in sample)
    limbs = bits / 500  # no fractional power: it could round differently on another machine
    return rank * (width * len(rows) / 20 + entries * (0.1 + limbs / 2 + limbs * limbs / 8))


def _solutions(equations: list[Integers], columns: list[int], width: int) -> dict[int, Integers]:
    """A basis of the solutions that are zero outside these columns."""
    form = echelon([[row[j] for j in columns] for row in equations], len(columns))
    basis = {}
    for free, short in orthogonal(form, len(columns)).items():
        vector = [0] * width
        for j, x in zip(columns, short, strict=True):
            vector[j] = x
        basis[columns[free]] = tuple(vector)
    return basis


def _inside_or_flat(
    number: dict[Integers, int], k: int, budget: Budget
) -> tuple[Integers, list[int]]:
    """A point strictly inside all walls, or walls with a positive combination that is zero."""
    if all(wall[0] > 0 for wall in number):
        return tuple(int(j == 0) for j in range(k)), []
    walls = sorted(number, key=number.__getitem__)
    if opposed := [wall for wall in walls if negated(wall) in number]:
        chosen = [opposed[i] for i in independent(opposed)]
        return (), [number[side] for wall in chosen for side in (wall, negated(wall))]
    if len(walls) <= k + 1:  # most likely a simplex, for which the linear program is slow
        basis = matrix([walls[i] for i in independent(walls)], k)
        z = primitive(basis.solve(matrix([[1]] * k, 1)).entries())
        if all(dot(wall, z) > 0 for wall in walls):
            return z, []
    result = farkas([(*wall, 1) for wall in walls], (*[0] * k, 1), budget)
    if isinstance(result, Combination):
        return (), [number[wall] for wall, w in zip(walls, result.weights, strict=True) if w]
    return result.normal[:-1], []


def _needed(forms: dict[int, Integers], budget: Budget) -> dict[int, Integers]:
    """Drops each form that is a positive combination of the rest."""
    for i in reversed(list(forms)):
        rest = {j: form for j, form in forms.items() if j != i}
        if isinstance(farkas(list(rest.values()), forms[i], budget), Combination):
            forms = rest
    return forms


def _weights(forms: dict[int, Integers], budget: Budget) -> dict[int, int]:
    """Positive weights with which the forms add up to zero."""
    listed = list(forms.values())
    if not any(total(listed)):
        return dict.fromkeys(forms, 1)
    result = farkas(listed, negated(total(listed)), budget)
    if not isinstance(result, Combination):
        raise ArithmeticError("the flat vectors do not span a subspace")
    return dict(zip(forms, primitive(w + 1 for w in result.weights), strict=True))
