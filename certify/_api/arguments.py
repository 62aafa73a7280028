"""What the public functions take: numbers, objectives, and anything that stands for a set."""

from collections.abc import Iterable
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from .._polyhedra.formats.problem import Problem
from .._polyhedra.model.polyhedron import Generators
from .._support.budget import Budget
from .._support.errors import InputError

Number = int | Fraction | str
Rows = Iterable[Any]  # of rows, or a matrix of numpy, scipy, pandas or sympy
Point = tuple[Fraction, ...]
Goal = str | Iterable[Any]  # an expression, a vector c, or a pair (Q, c) for x'Qx/2 + c'x


class ConvexSet:
    """What a Polyhedron and a Certificate share: either may stand for its set."""

    _problem: Problem

    def _in_form(self, by_points: bool) -> Problem:
        """The set by points or by rows, if that form is at hand; it saves listing them again."""
        return self._problem

    def __contains__(self, point: Iterable[Number]) -> bool:
        """Whether the point lies in the set. The checker confirms either answer."""
        from .._polyhedra.certificates.containment import certify_containment
        from .._polyhedra.formats.python.arrays import vector
        from .._polyhedra.inclusions.containment import Outside

        problem = self._in_form(by_points=False)
        x, n = vector(point, "point", problem.floats, self._problem.names), len(problem.names)
        if len(x) != n:
            raise InputError(
                f"point: has {len(x)} coordinates, but the polyhedron has {n} variables"
            )
        found = certify_containment(problem, Problem.of(Generators(n, (x,))), Budget())
        return not isinstance(found, Outside)


def require_set(value: object, name: str) -> ConvexSet:
    if not isinstance(value, ConvexSet):
        raise InputError(
            f"{name}: expected a Polyhedron; see Polyhedron.from_inequalities and .read"
        )
    return value


def problem_in(value: object, name: str) -> Problem:
    """The problem behind the argument of this name."""
    return require_set(value, name)._problem


def as_path(value: object) -> Path:
    if not isinstance(value, str | PathLike):
        raise InputError(f"path: expected the name of a file, and not a {type(value).__name__}")
    return Path(value)
