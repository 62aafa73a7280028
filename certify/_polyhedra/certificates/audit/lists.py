"""Another tool's list, brought into the variables of the problem that it answers."""

from collections.abc import Sequence
from pathlib import Path

from flint import fmpq

from ...._support.errors import InputError, warn
from ...formats.names import default_names
from ...formats.problem import Problem
from ...formats.reader import Table
from ...formats.reading import read_problem
from ...model.polyhedron import Generators


def read_list(path: Path, problem: Problem, tolerance: fmpq, table: Table | None = None) -> Problem:
    """The list in a file. If that has both descriptions, it is the one that the problem lacks."""
    by_points = isinstance(problem.description, Generators)
    listed = read_problem(path, table=table, side="rows" if by_points else "points")
    return comparable(listed, problem.names, tolerance, str(path))


def comparable(listed: Problem, names: Sequence[str], tolerance: fmpq, name: str) -> Problem:
    if not 0 <= tolerance <= fmpq(1, 100):
        raise InputError("the tolerance must be from 0 to 0.01")
    own = listed.names
    if own == default_names(len(own)) and own != tuple(names) and set(own) == set(names):
        warn(f"{name} is read in the order x1, x2, ..., which is not that of the polyhedron")
    listed = listed.in_variables(names, name)
    if (count := listed.description.variables) != len(names):
        raise InputError(f"{name} has {count} variables, and the polyhedron has {len(names)}")
    return listed


def require_other_side(listed: Problem, problem: Problem, name: str) -> None:
    if type(listed.description) is type(problem.description):
        by_points = isinstance(problem.description, Generators)
        given, wanted = ("points", "facets") if by_points else ("rows", "vertices")
        raise InputError(
            f"{name} lists {given}, as the input does, so it is no list of the {wanted}; "
            "--compare takes either"
        )
