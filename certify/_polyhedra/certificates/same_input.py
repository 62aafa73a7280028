"""Whether a checked certificate is about a given file."""

from ..._support.errors import Rejected, warn
from ..formats.numbers import tuple_text
from ..geometry.linear import ONE, Integers, Vector, primitive, times
from ..geometry.polyhedron import Description, Generators, Inequalities
from ..geometry.polynomial import Polynomial
from .contents import Contents


def same_objective(contents: Contents, objective: Polynomial | None, name: str) -> bool | None:
    """None unless both have one. Another is no failure, as --objective overrides the file's."""
    if objective is None or contents.objective is None:
        return None
    if objective != contents.objective:
        warn(
            f"the certificate maximises {contents.objective}, which is not the objective of {name}"
        )
    return objective == contents.objective


def require_same_input(contents: Contents, given: Description, name: str) -> None:
    """Order, repetition and positive scaling of rows do not matter."""
    cause = f"the certificate is not about {name}"
    if given.variables != contents.variables:
        raise Rejected(f"{cause}: it has {contents.variables} variables, not {given.variables}")
    own = contents.input
    if isinstance(given, Inequalities) and contents.has_rows:
        own = contents.inequalities
    elif isinstance(own, Inequalities) and contents.status == "bounded":
        own = Generators(own.variables, tuple(contents.vertices()))
    mine, theirs = _parts(own), _parts(given)
    for first, second, owner in ((theirs, mine, "file"), (mine, theirs, "certificate")):
        for key, vector in first.items():
            if key not in second:
                raise Rejected(f"{cause}: only the {owner} has the {key[0]} {tuple_text(vector)}")
    if type(own) is not type(given):
        raise Rejected(f"{cause}: one is given by rows and the other by points")


def _parts(given: Description) -> dict[tuple[str, Integers], Vector]:
    if isinstance(given, Generators):
        points = {("point", primitive((ONE, *point))): point for point in given.points}
        return points | {("ray", primitive(ray)): ray for ray in given.rays}
    either = {max(primitive(row), primitive(times(-1, row))): row for row in given.equations}
    rows = {("row", primitive(row)): row for row in given.rows}
    return rows | {("equation", key): row for key, row in either.items()}
