"""Projection, redundancy and containment. A certificate may stand for its set."""

from collections.abc import Iterable

from .._polyhedra.certificates.containment import certify_containment, outside_text
from .._polyhedra.certificates.minimal import certify_minimal
from .._polyhedra.certificates.projection import certify_minkowski_sum, certify_projection
from .._polyhedra.certificates.questions import read_questions
from .._polyhedra.formats.numbers import Floats, fractions
from .._polyhedra.formats.onto import other_variables, read_onto
from .._polyhedra.formats.pairing import Named, in_same_variables
from .._polyhedra.formats.problem import Problem
from .._polyhedra.inclusions.containment import Outside
from .._polyhedra.model.polyhedron import Generators
from .._support.budget import DEFAULT_BUDGET, Budget
from .._support.errors import InputError, Rejected
from .._support.parallel import mapper
from .arguments import Point, Rows, problem_in, require_set
from .certificate import Certificate
from .polyhedron import Polyhedron


class NotContained(Rejected):
    """The answer "no", with a `point` that lies in the inner set and not in the outer one."""

    point: Point
    outside: Outside  # the same in exact numbers, with the row that it violates


def project(
    polyhedron: Polyhedron | Certificate,
    onto: Iterable[str] | Rows | None = None,
    *,
    eliminate: Iterable[str] | None = None,
    shadow: tuple[str, str] | None = None,
    budget: int = DEFAULT_BUDGET,
    floats: Floats = None,
) -> Certificate:
    """The image, with its vertices and facets. Those of the polyhedron itself are not listed.

    `onto` has a variable or an affine expression for each coordinate, such as "x" or "s = x + y",
    or it is a matrix with a row for each. In its place, `eliminate` names the variables that go,
    and the others stay. `shadow` projects the image on to the plane.
    """
    problem = problem_in(polyhedron, "polyhedron")
    if (onto is None) == (eliminate is None):
        raise InputError("project needs either onto or eliminate")
    if eliminate is not None:
        onto = other_variables(eliminate, problem.names)
    coordinates = read_onto(onto, problem.names, floats or problem.floats)
    space = Problem.of(Generators(len(coordinates.names), ()), names=coordinates.names)
    questions = read_questions(space, shadow=shadow)
    return Certificate(certify_projection(problem, coordinates, Budget(budget), questions))


def minimal(
    polyhedron: Polyhedron | Certificate,
    *,
    budget: int = DEFAULT_BUDGET,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Certificate:
    """Finds the redundant rows or points, and the hidden equations. `facts` has their numbers.

    The work is shared among `jobs` processes, or among the workers of a Dask `scheduler`.
    """
    problem = problem_in(polyhedron, "polyhedron")
    with mapper(jobs, scheduler) as share:
        return Certificate(certify_minimal(problem, Budget(budget), share))


def contains(
    outer: Polyhedron | Certificate,
    inner: Polyhedron | Certificate,
    *,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Certifies that `outer` contains `inner`, or raises Rejected with a `point` outside it."""
    larger = require_set(outer, "outer")._in_form(by_points=False)
    smaller = require_set(inner, "inner")._in_form(isinstance(larger.given, Generators))
    larger, smaller = in_same_variables([Named(larger, "outer"), Named(smaller, "inner")])
    if isinstance(found := certify_containment(larger, smaller, Budget(budget)), Outside):
        point, relation = outside_text(found, larger.names)
        error = NotContained(
            f"the point {point} of the inner set violates {relation}, which holds on the outer one"
        )
        error.point, error.outside = fractions(found.point), found
        raise error
    return Certificate(found)


def minkowski_sum(*sets: Polyhedron | Certificate, budget: int = DEFAULT_BUDGET) -> Certificate:
    """All sums of one point from each set. It is certified as a projection of their product."""
    if not sets:
        raise InputError("minkowski_sum needs at least one set")
    named = [Named(problem_in(own, f"set {k}"), f"set {k}") for k, own in enumerate(sets, 1)]
    return Certificate(certify_minkowski_sum(in_same_variables(named), Budget(budget)))
