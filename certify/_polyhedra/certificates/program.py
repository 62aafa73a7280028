"""The certificate of a linear or convex quadratic program."""

from collections.abc import Sequence
from typing import Any

from ..._support.budget import Budget
from ..._support.checking import Checked, show_name
from ..._support.errors import Undecided
from ..._support.text import shortened
from ..formats.problem import Problem
from ..model.linear import Vector, primitive, rationals
from ..model.polynomial import Polynomial
from ..optimisation.convexity import Concave, Convex, hessian_of, squares_of
from ..optimisation.outcomes import Infeasible, Multipliers, Unbounded
from ..optimisation.quadratic import Minimum, minimum
from .drafts import Draft, checked
from .layout import monomials, strings
from .questions import Objective
from .sparse import constraints_of, form_field, input_field, multipliers_field, squares_field
from .stated import SPARSE_ROWS, variables_field

ABOUT = f"{SPARSE_ROWS} The weights are those for minimising."


class NotConvex(Undecided):
    """The objective curves the wrong way along `direction`, in which the set has some room."""

    def __init__(self, names: Sequence[str], goal: Objective, direction: Vector, other: bool):
        self.direction = direction
        moved = [f"{show_name(x)} = {a}" for x, a in zip(names, direction, strict=True) if a]
        rest = " (all other variables stay)" * (len(moved) < len(direction))
        shape, way, verb = ("convex", "down", "min") if goal.minimize else ("concave", "up", "max")
        lines = [
            f"the objective is not {shape} on this set, so 'solve' cannot {verb}imise it",
            f"it curves {way}ward in the direction {shortened(moved)}{rest}",
            "'certify polytope' takes any quadratic, if the vertices are few enough to list",
        ]
        if other and not goal.minimize:
            lines.append("if you meant to minimise it, say --minimize, or minimize=True in Python")
        super().__init__("\n  ".join(lines))


def certify_optimum(problem: Problem, goal: Objective | None, budget: Budget) -> Checked:
    """An optimal point with its multipliers, a ray without a bound, or a contradiction."""
    given, asked = constraints_of(problem), goal or Objective(Polynomial())
    found = minimum(given, -asked.maximand, budget)
    if isinstance(found, Concave):
        the_other_way = not isinstance(squares_of(hessian_of(asked.maximand), budget), Concave)
        raise NotConvex(problem.names, asked, found.vector(len(problem.names)), the_other_way)
    statement = variables_field(problem.names) | {"input": input_field(problem)}
    if goal is not None:
        statement["objective"] = {goal.sense: monomials(goal.written)}
    draft = Draft("program", 3, ABOUT, statement, {"witness": _witness(found, given.variables)})
    return checked(draft, {"variables": problem.names, "input": problem, "objective": goal})


def _witness(found: Minimum, coordinates: int) -> dict[str, Any]:
    outcome = found.outcome
    if isinstance(outcome, Infeasible):
        return {
            "status": "infeasible",
            "multipliers": multipliers_field(_whole(outcome.multipliers)),
        }
    point = strings(outcome.point)
    if isinstance(outcome, Unbounded):
        ray = strings(rationals(primitive(outcome.ray)))
        return {"status": "unbounded", "point": point, "ray": ray}
    multipliers = multipliers_field(outcome.multipliers)
    witness = {"status": "attained", "point": point, "multipliers": multipliers}
    if found.convexity:
        witness["convexity"] = _convexity(found.convexity, coordinates)
    return witness


def _convexity(convex: Convex, n: int) -> dict[str, Any]:
    products = [
        ({"row": k - n} if k >= n else {"bound": k}) | {"form": form_field(form)}
        for k, form in sorted(convex.products.items())
    ]
    squares = squares_field(convex.squares)
    return {"squares": squares, "flat": multipliers_field(convex.flat), "products": products}


def _whole(weights: Multipliers) -> Multipliers:
    """Any positive multiple of a contradiction is one, and short integers are easiest to follow."""
    if any(weight.height_bits() > 30 for weight in weights.values()) or len(weights) > 100:
        return weights
    scaled = primitive(weights.values())
    is_short = all(abs(weight) < 10**6 for weight in scaled)
    return dict(zip(weights, rationals(scaled), strict=True)) if is_short else weights
