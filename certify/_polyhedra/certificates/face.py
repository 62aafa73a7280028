"""The certificate of one face: where an inequality is tight, or the least through some points."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

from flint import fmpq

from ..._support.budget import Budget
from ..._support.checking import Checked, FinderFault
from ..formats.problem import Problem
from ..inclusions.containment import (
    Outside,
    homogeneous,
    points_in_points,
    points_in_rows,
)
from ..inclusions.interior import interior_of
from ..model.constraints import Bounds, Constraints, Row, Terms, sparse
from ..model.linear import ONE, ZERO, Vector, plus
from ..model.polyhedron import Generators, Inequalities
from ..model.polynomial import Polynomial
from ..optimisation.outcomes import Infeasible, Optimal
from ..optimisation.solver import Solver
from .containment import certify_containment
from .drafts import Draft, checked
from .layout import monomials, rows, strings
from .sparse import constraints_of, input_field, multipliers_field
from .stated import SPARSE_ROWS, variables_field

Witness = dict[str, Any]
ABOUT = f"{SPARSE_ROWS} The inequality says that the function under 'where' is at least 0."


def certify_face(
    problem: Problem, slack: Polynomial, budget: Budget, onto: Sequence[Polynomial] | None = None
) -> Checked | Outside:
    """The face on which the inequality slack >= 0 is tight, or a point that violates it.

    With `onto`, the dimensions are those of the images under that map.
    """
    n = len(problem.names)
    row = slack.row(n)
    half_space = Problem.of(Inequalities(n, (row,)), names=problem.names)
    witness: Witness | None
    if isinstance(problem.given, Generators):
        violation = points_in_rows(problem.given, constraints_of(half_space).halves(), budget)
        witness = None if violation else {}
    else:
        witness = _face_of_rows(constraints_of(problem), sparse(row[1:]), -row[0], budget)
    if witness is None:
        return _point_outside(half_space, problem, budget)
    return _checked(problem, {"where": monomials(slack)}, witness, budget, onto)


def certify_least_face(
    problem: Problem, points: Sequence[Vector], budget: Budget
) -> Checked | Outside:
    """The least face that holds the points, or one of them that lies outside the set."""
    through = Generators(len(problem.names), tuple(points))
    witness: Witness | None = None
    if isinstance(problem.given, Generators):
        if not isinstance(weights := points_in_points(through, problem.given, budget), Outside):
            groups = [through.points, *([x] for x in points if len(points) == 2)]
            witness = {
                "weights": list(map(multipliers_field, weights)),
                "faces": [_interior(_tight_at(problem.given, own), budget) for own in groups],
            }
    elif not points_in_rows(through, (given := constraints_of(problem)).halves(), budget):
        witness = {"set": _interior(given, budget)}
    if witness is None:
        return _point_outside(problem, Problem.of(through, names=problem.names), budget)
    return _checked(problem, {"through": rows(through.points)}, witness, budget)


def _checked(
    problem: Problem,
    asked: dict[str, Any],
    witness: Witness,
    budget: Budget,
    onto: Sequence[Polynomial] | None = None,
) -> Checked:
    statement = variables_field(problem.names) | {"input": input_field(problem)} | asked
    statement |= {"onto": list(map(monomials, onto))} if onto else {}
    question = {"variables": problem.names, "input": problem, "onto": onto} | asked
    draft = Draft("face", 4, ABOUT, statement, {"witness": witness})
    return checked(draft, question, budget=budget)  # the ranks may be most of the work


def _point_outside(outer: Problem, inner: Problem, budget: Budget) -> Outside:
    """The counterexample, as the checker has confirmed it."""
    if not isinstance(found := certify_containment(outer, inner, budget), Outside):
        raise FinderFault("its point is no counterexample")
    return found


def _face_of_rows(given: Constraints, form: Terms, limit: fmpq, budget: Budget) -> Witness | None:
    """The witness for form . x >= limit, if that is valid."""
    least = Solver(given, budget).minimize(form)
    if isinstance(least, Infeasible):
        return {"set": {"contradiction": multipliers_field(least.multipliers)}}
    if not isinstance(least, Optimal) or least.value < limit:
        return None
    if least.value > limit:
        face = {"contradiction": multipliers_field(least.multipliers | {len(given.rows): -ONE})}
    else:
        face = _interior(given._replace(rows=[*given.rows, Row(form, None, limit)]), budget)
    valid = multipliers_field(least.multipliers)
    return {"set": _interior(given, budget), "valid": valid, "face": face}


def _tight_at(hull: Generators, points: Sequence[Vector]) -> Constraints:
    """The set of the inequalities that hold on the hull, and are tight at these points of it."""
    total = sparse(reduce(plus, [(ONE, *x) for x in points]))
    valid = [Row(sparse(y), ZERO, None) for y in homogeneous(hull)]
    return Constraints([*valid, Row(total, None, ZERO)], [Bounds()] * (hull.variables + 1))


def _interior(given: Constraints, budget: Budget) -> Witness:
    point, hidden = interior_of(given, budget)
    return {"inside": strings(point), "hidden": multipliers_field(hidden)}
