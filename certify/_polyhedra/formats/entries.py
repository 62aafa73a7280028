"""Makes a problem of labelled vectors, which is what tables and most files list."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from flint import fmpq

from ..._support.errors import InputError
from ..model.linear import ONE, ZERO, Vector
from ..model.polyhedron import Generators, Inequalities
from .names import default_names
from .numbers import Numbers
from .problem import Labels, Problem


class Entry(NamedTuple):
    """A row, a point or a ray as a file has it, with its label and its line."""

    vector: Vector
    label: str
    line: int = 0

    def with_vector(self, vector: Iterable[fmpq]) -> "Entry":
        return Entry(tuple(vector), self.label, self.line)


Entries = Sequence[Entry]


def origin(n: int) -> list[Entry]:
    return [Entry((ZERO,) * n, "the origin")]


def unit(j: int, width: int, value: fmpq = ONE) -> Vector:
    return (ZERO,) * j + (value,) + (ZERO,) * (width - j - 1)


def with_constant_zero(entries: Entries) -> list[Entry]:
    return [entry.with_vector((ZERO, *entry.vector)) for entry in entries]


def both_ways(lines: Entries, numbers: Numbers) -> list[Entry]:
    """Each line as two rays."""
    return [ray for e in lines for ray in (e, e.with_vector(numbers.divided(e.vector, -ONE)))]


def by_rows(n: int, rows: Entries, equations: Entries, names: Sequence[str] = ()) -> Problem:
    given = Inequalities(n, *(tuple([e.vector for e in part]) for part in (rows, equations)))
    labels = Labels([e.label for e in rows], [e.label for e in equations])
    return Problem(given, tuple(names) or default_names(n), labels)


def by_points(n: int, points: Entries, rays: Entries, names: Sequence[str] = ()) -> Problem:
    given = Generators(n, *(tuple([e.vector for e in part]) for part in (points, rays)))
    labels = Labels(points=[e.label for e in points], rays=[e.label for e in rays])
    return Problem(given, tuple(names) or default_names(n), labels)


def dehomogenised(n: int, entries: Entries, numbers: Numbers, names: Sequence[str] = ()) -> Problem:
    """A vector (t, x) is the point x/t, or for t = 0 the ray x. With no point the set is empty."""
    points, rays = list[Entry](), list[Entry]()
    for entry in entries:
        if (t := entry.vector[0]) < 0:
            raise InputError(f"the homogenising coordinate of {entry.label} is negative")
        (points if t else rays).append(
            entry.with_vector(numbers.divided(entry.vector[1:], t or ONE))
        )
    return by_points(n, points, rays if points else [], names)
