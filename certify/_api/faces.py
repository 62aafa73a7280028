"""One face of a set, with no list of its vertices or facets."""

import re
from collections.abc import Iterable
from typing import Any

from .._display.face import describe_no_face
from .._polyhedra.certificates.face import certify_face, certify_least_face
from .._polyhedra.formats.expression import parse_expression
from .._polyhedra.formats.numbers import Floats, fractions
from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.python.arrays import require_choice, sequence, vector
from .._polyhedra.inclusions.containment import Outside
from .._polyhedra.model.linear import Vector
from .._polyhedra.model.polyhedron import Generators
from .._polyhedra.model.polynomial import Polynomial
from .._support.budget import DEFAULT_BUDGET, Budget
from .._support.errors import InputError, Rejected, quote
from .._support.text import counted
from .arguments import Number, Point, Rows, problem_in
from .certificate import Certificate
from .polyhedron import Polyhedron

_AT_MOST = r"<=|=<|[≤⩽≦]|\\leq?(?:slant)?(?![a-z])"
_AT_LEAST = r">=|=>|[≥⩾≧]|\\geq?(?:slant)?(?![a-z])"
_LABEL = re.compile(r"\s*\w+: ")  # of a row that was pasted from a file


class NoFace(Rejected):
    """`point` lies in the set and violates the inequality, or was given and lies outside."""

    point: Point
    outside: Outside  # the same in exact numbers, with the row that it violates


def face(
    polyhedron: Polyhedron | Certificate,
    *,
    where: str | Iterable[Number] | None = None,
    through: Rows | None = None,
    budget: int = DEFAULT_BUDGET,
    floats: Floats = None,
) -> Certificate:
    """The dimension of one face, and whether it is a facet. Give one of `where` and `through`.

    `where` is an inequality such as "x + y <= 1", the label of one of the set's own, or a row
    (b, a1, ..., an) for b + a.x >= 0; the face is where it is tight. `through` has points, and the
    face is the least that holds them. Raises Rejected, with a `point`, if the inequality is not
    valid or a point is not in the set.
    """
    problem, allowed = problem_in(polyhedron, "polyhedron"), Budget(budget)
    require_choice(floats := floats or problem.floats)
    if (where is None) == (through is None):
        raise InputError("face: give either `where` or `through`")
    slack = None if where is None else read_inequality(where, problem, floats)
    if slack is None:
        found = certify_least_face(problem, read_points(through, problem, floats), allowed)
    else:
        found = certify_face(problem, slack, allowed)
    if isinstance(found, Outside):
        refusal = describe_no_face(found, problem, slack)
        error = NoFace(f"{refusal.keys['message']}: {[*refusal.summary][-1].strip()}")
        error.point, error.outside = fractions(found.point), found
        raise error
    return Certificate(found)


def read_inequality(given: Any, problem: Problem, floats: Floats = None) -> Polynomial:
    """The function that the inequality says to be at least 0."""
    n = len(problem.names)
    if not isinstance(given, str):
        if len(row := vector(given, "where", floats)) != n + 1:
            raise InputError(f"where: a row (b, a1, ..., an) needs {n + 1} numbers, not {len(row)}")
    elif len(signs := list(re.finditer(f"({_AT_MOST})|{_AT_LEAST}", given))) == 1:
        [sign] = signs
        # The spaces keep the columns that a message names.
        start = label.end() if (label := _LABEL.match(given)) else 0
        sides = " " * start + given[start : sign.start()], " " * sign.end() + given[sign.end() :]
        left, right = (parse_expression(side, problem.names, 1, "where") for side in sides)
        return right - left if sign[1] else left - right
    else:
        row = _labelled_row(given, problem)
    return Polynomial.affine(row)


def _labelled_row(label: str, problem: Problem) -> Vector:
    rows = problem.sparse
    halves = [] if isinstance(rows.given, Generators) else rows.halves
    found = [half for half in halves if rows.given_labels.of_half(half) == label.strip()]
    if len(found) == 1 and found[0].relation != "=":
        return found[0].dense(len(problem.names))
    if found:
        raise InputError(f"where: {quote(label)} is not one inequality; write out the one you mean")
    raise InputError(
        f"where: {quote(label)} is no label of a row, and no single inequality with <= or >="
    )


def read_points(given: Any, problem: Problem, floats: Floats = None) -> list[Vector]:
    n, points = len(problem.names), []
    for k, point in enumerate(sequence(given, "through", "points"), 1):
        points.append(vector(point, f"through: point {k}", floats, problem.names))
        if len(points[-1]) != n:
            count = counted(len(points[-1]), "coordinate")
            raise InputError(f"through: point {k} has {count}, but the set has {n}")
    if not points:
        raise InputError("through: needs at least one point")
    return points
