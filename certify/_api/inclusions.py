"""Projection, redundancy and containment. A certificate may stand for its set."""

from collections.abc import Iterable
from typing import Any

from .._polyhedra.certificates.containment import certify_containment, outside_text
from .._polyhedra.certificates.minimal import certify_minimal
from .._polyhedra.certificates.projection import certify_minkowski_sum, certify_projection
from .._polyhedra.formats.numbers import Floats, fractions
from .._polyhedra.formats.onto import read_onto
from .._polyhedra.formats.pairing import Named, in_same_variables
from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.python.arrays import vector
from .._polyhedra.inclusions.containment import Outside
from .._polyhedra.model.polyhedron import Generators
from .._support.budget import DEFAULT_BUDGET, Budget
from .._support.errors import InputError, Rejected
from .certificate import Certificate
from .polyhedron import Point, Polyhedron, Rows, require_polyhedron


class NotContained(Rejected):
    """`point` lies in the inner set, and not in the outer one."""

    point: Point


def project(
    polyhedron: Polyhedron | Certificate,
    onto: Iterable[str] | Rows,
    *,
    budget: int = DEFAULT_BUDGET,
    floats: Floats = None,
) -> Certificate:
    """The image, with its vertices and facets. Those of the polyhedron itself are not listed.

    `onto` has a variable or an affine expression for each coordinate, such as "x" or "s = x + y",
    or it is a matrix with a row for each.
    """
    problem = require_polyhedron(polyhedron, "polyhedron")._problem
    coordinates = read_onto(onto, problem.names, floats or problem.floats)
    return Certificate(certify_projection(problem, coordinates, Budget(budget)))


def minimal(polyhedron: Polyhedron | Certificate, *, budget: int = DEFAULT_BUDGET) -> Certificate:
    """Finds the redundant rows or points, and the hidden equations. `facts` has their numbers."""
    problem = require_polyhedron(polyhedron, "polyhedron")._problem
    return Certificate(certify_minimal(problem, Budget(budget)))


def contains(
    outer: Polyhedron | Certificate,
    inner: Polyhedron | Certificate,
    *,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Raises Rejected unless it does. The error's `point` then lies in `inner` alone."""
    larger = _in_form(outer, "outer", by_points=False)
    smaller = _in_form(inner, "inner", isinstance(larger.given, Generators))
    larger, smaller = in_same_variables([Named(larger, "outer"), Named(smaller, "inner")])
    if isinstance(found := certify_containment(larger, smaller, Budget(budget)), Outside):
        point, relation = outside_text(found, larger.names)
        error = NotContained(
            f"the point {point} of the inner set violates {relation}, which holds on the outer one"
        )
        error.point = fractions(found.point)
        raise error
    return Certificate(found)


def minkowski_sum(*sets: Polyhedron | Certificate, budget: int = DEFAULT_BUDGET) -> Certificate:
    """All sums of one point from each set. It is certified as a projection of their product."""
    if not sets:
        raise InputError("minkowski_sum needs at least one set")
    named = [
        Named(require_polyhedron(own, f"set {k}")._problem, f"set {k}")
        for k, own in enumerate(sets, 1)
    ]
    return Certificate(certify_minkowski_sum(in_same_variables(named), Budget(budget)))


def has_point(problem: Problem, point: Any) -> bool:
    x, n = vector(point, "point", problem.floats), len(problem.names)
    if len(x) != n:
        raise InputError(f"point: has {len(x)} coordinates, but the polyhedron has {n} variables")
    return not isinstance(
        certify_containment(problem, Problem.of(Generators(n, (x,))), Budget()), Outside
    )


def _in_form(given: Polyhedron | Certificate, name: str, by_points: bool) -> Problem:
    """Where a certificate has both lists, the right one saves listing either again."""
    if isinstance(given, Certificate):
        return given._contents.by_generators if by_points else given._contents.by_rows
    return require_polyhedron(given, name)._problem
