"""Whether a checked certificate is about a given file."""

from ..._support.errors import Rejected, warn
from ..formats.numbers import tuple_text
from ..formats.problem import Problem
from ..formats.readable import expression_text
from ..geometry.linear import ONE, ZERO, Integers, Vector, primitive, times
from ..geometry.polyhedron import Description, Generators, Inequalities
from ..geometry.polynomial import Polynomial
from .audit.findings import audit
from .contents import Contents


def require_same_problem(contents: Contents, problem: Problem, name: str) -> bool | None:
    """Variables are paired by name. Returns whether the objective is the same too."""
    problem = problem.in_variables(contents.names, name)
    require_same_input(contents, problem.description, name)
    return same_objective(contents, problem.maximand, name)


def same_objective(contents: Contents, objective: Polynomial | None, name: str) -> bool | None:
    """None unless both have one. Another is no failure, as --objective overrides the file's."""
    if objective is None or contents.objective is None:
        return None
    if objective != contents.objective:
        f = expression_text(contents.objective, contents.names)
        warn(f"the certificate maximises {f}, which is not the objective of {name}")
    return objective == contents.objective


def require_same_input(contents: Contents, given: Description, name: str) -> None:
    """Order, repetition and positive scaling of rows do not matter."""
    cause = f"the certificate is not about {name}"
    if given.variables != contents.variables:
        raise Rejected(f"{cause}: it has {contents.variables} variables, not {given.variables}")
    own = contents.input
    if contents.answer and type(own) is not type(given):
        # The other description is unique only modulo the equations or the lines.
        found = audit(contents, Problem.of(given), ZERO)
        if not found.missing and all(entry.why == "repeated" for entry in found.spurious):
            return
    if isinstance(given, Inequalities) and contents.has_rows:
        own = contents.inequalities
    elif isinstance(own, Inequalities) and contents.status != "empty" and contents.is_whole:
        lines = [times(sign, line) for line in contents.lines for sign in (1, -1)]
        own = Generators(own.variables, tuple(contents.vertices()), (*contents.rays, *lines))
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
