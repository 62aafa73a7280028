"""A user's polyhedron."""

from collections.abc import Iterable
from os import PathLike
from typing import Any

from .._polyhedra.formats.numbers import Floats, fractions
from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.reader import Table
from .._polyhedra.model.constraints import Constraints
from .._polyhedra.model.polyhedron import Description, Generators, Inequalities
from .._polyhedra.model.polynomial import Polynomial
from .._support.errors import InputError
from .arguments import ConvexSet, Number, Point, Rows, as_path


class Polyhedron(ConvexSet):
    """A set given by rows or by points. Make one with a class method; `polytope` certifies it."""

    def __init__(
        self,
        _source: Problem | Description | None = None,
        _objective: Polynomial | None = None,
        *_others: object,
        **_keywords: object,
    ) -> None:
        if not isinstance(_source, Problem | Inequalities | Generators):
            raise InputError(
                "a Polyhedron is made by Polyhedron.from_matrix(A, b) for Ax <= b, "
                ".from_inequalities(rows), .from_points(points) or .read(path)"
            )
        self._problem = _source if isinstance(_source, Problem) else Problem.of(_source, _objective)

    @classmethod
    def from_inequalities(
        cls, rows: Rows, equations: Rows = (), *, floats: Floats = None
    ) -> "Polyhedron":
        """A row (b, a1, ..., an) means b + a.x >= 0, or = 0 among the equations."""
        from .._polyhedra.formats.python import python_input

        return cls(python_input.from_inequalities(rows, equations, floats))

    @classmethod
    def from_matrix(
        cls,
        A: Rows | None = None,
        b: Iterable[Any] | Number | None = None,
        *,
        A_eq: Rows | None = None,
        b_eq: Iterable[Any] | Number | None = None,
        bounds: Iterable[Any] | None = None,
        floats: Floats = None,
    ) -> "Polyhedron":
        """Ax <= b and A_eq x = b_eq. Unlike in scipy's linprog, the variables are free by default.

        `bounds` is one pair (lower, upper) for all variables, or a pair for each; None is no bound.
        `floats="decimal"` reads 0.1 as 1/10, and `floats="binary"` as the value that is stored.
        """
        from .._polyhedra.formats.python import python_input

        return cls(python_input.from_matrix(A, b, A_eq, b_eq, bounds, floats))

    @classmethod
    def from_points(cls, points: Rows, rays: Rows = (), *, floats: Floats = None) -> "Polyhedron":
        """The convex hull of the points, plus the cone of the rays."""
        from .._polyhedra.formats.python import python_input

        return cls(python_input.from_points(points, rays, floats))

    @classmethod
    def read(
        cls, path: str | PathLike[str], *, table: Table | None = None, relax: bool = False
    ) -> "Polyhedron":
        """Reads a file of any format in docs/reference/formats.md, with its objective.

        `table` says what a bare table of numbers holds: "points", "rows" (b + a.x >= 0), or
        "matrix" (a.x <= b, with b last). `relax` reads integer variables as continuous.
        """
        from .._polyhedra.formats.reading import read_problem

        file = as_path(path)
        if file.suffix.lower() == ".study":
            raise InputError(
                f"{file} is a study; certify.Study.read(path).instance(n=7) is its set"
            )
        return cls(read_problem(file, table=table, sparse=True, relax=relax, any_degree=True))

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the variables, in the order of the coordinates."""
        return self._problem.names

    @property
    def variables(self) -> int:
        return self._problem.given.variables

    @property
    def inequalities(self) -> list[Point] | None:
        """The rows as given, and the bounds as rows; None if the set is given by points."""
        given = self._problem.description
        return list(map(fractions, given.rows)) if isinstance(given, Inequalities) else None

    @property
    def points(self) -> list[Point] | None:
        """The points as given; None if the set is given by rows."""
        given = self._problem.given
        return list(map(fractions, given.points)) if isinstance(given, Generators) else None

    def __repr__(self) -> str:
        given = self._problem.given
        if isinstance(given, Constraints):
            size = f"{sum(half.relation != '=' for half in given.halves())} rows"
        elif isinstance(given, Inequalities):
            size = f"{len(given.rows)} rows"
        else:
            size = f"{len(given.points)} points"
        return f"<Polyhedron: {size} in {self.variables} variables>"

    def _repr_html_(self) -> str:
        from .notebook import polyhedron_html

        return polyhedron_html(self._problem)
