"""The certificate of a linear or convex quadratic program."""

from collections.abc import Sequence
from contextlib import nullcontext, suppress

from flint import fmpq

from ..._support.budget import Budget
from ..._support.checking import Checked, show_name
from ..._support.errors import Undecided
from ..._support.text import decimal, shortened
from ..formats.problem import Problem
from ..model.constraints import Constraints
from ..model.linear import Vector, primitive, rationals
from ..model.polyhedron import Generators
from ..model.polynomial import Polynomial
from ..optimisation.conflict import irreducibility_moves
from ..optimisation.convexify import missing_convexity
from ..optimisation.convexity import Convex
from ..optimisation.outcomes import Infeasible, Multipliers, Unbounded
from ..optimisation.quadratic import Minimum, minimum
from ..optimisation.squares import Concave, hessian_of, squares_of
from .drafts import Draft, Json, checked
from .layout import monomials, strings
from .questions import Objective
from .sparse import constraints_of, form_field, input_field, multipliers_field, squares_field
from .stated import SPARSE_ROWS, variables_field

ABOUT = f"{SPARSE_ROWS} The weights are those for minimising."


class NotConvex(Undecided):
    """The objective curves the wrong way along `direction`, in which the set has some room. If
    rounding explains that, `missing` is the multiple of the squares that would mend it."""

    def __init__(self, message: str, direction: Vector = (), missing: fmpq | None = None) -> None:
        super().__init__(message)
        self.direction, self.missing = direction, missing


def certify_optimum(
    problem: Problem,
    goal: Objective | None,
    budget: Budget,
    convexify: bool = False,
    compared: Json | None = None,
) -> Checked:
    """An optimal point with its multipliers, a ray without a bound, or an irreducible conflict.
    `compared` is another solver's answer, as the certificate states it for the checker to judge."""
    given, asked = constraints_of(problem), goal or Objective(Polynomial())
    f, added = -asked.maximand, None
    found = minimum(given, f, budget)
    if isinstance(found, Concave):
        with nullcontext() if convexify else suppress(Undecided):  # a refusal needs no amount
            added = missing_convexity(given, f, found, budget)
        if convexify and added is not None:
            found = minimum(given, f.with_squares(added), budget)
    if isinstance(found, Concave):
        raise _refusal(problem.names, asked, found, added, convexify, budget)

    statement = variables_field(problem.names) | {"input": input_field(problem)}
    if goal is not None:
        statement["objective"] = {goal.sense: monomials(goal.written)}
    later = {"convexified": None if added is None else str(added), "compared": compared}
    statement |= {key: field for key, field in later.items() if field is not None}
    witness = _witness(found, given.variables)
    if isinstance(found.outcome, Infeasible) and not isinstance(problem.given, Generators):
        with suppress(Undecided):  # the budget has ended, and the conflict stands as it is
            witness["points"] = _points(given, found.outcome.multipliers, budget)
    version = 4 if "points" in witness or any(later.values()) else 3
    draft = Draft("program", version, ABOUT, statement, {"witness": witness})
    return checked(draft, {"variables": problem.names, "input": problem, "objective": goal} | later)


def _refusal(
    names: Sequence[str],
    goal: Objective,
    found: Concave,
    missing: fmpq | None,
    convexify: bool,
    budget: Budget,
) -> NotConvex:
    direction = found.vector(len(names))
    moved = [f"{show_name(x)} = {a}" for x, a in zip(names, direction, strict=True) if a]
    rest = " (all other variables stay)" * (len(moved) < len(direction))
    shape, way, verb = ("convex", "down", "min") if goal.minimize else ("concave", "up", "max")
    lines = [f"the objective is not {shape} on this set, so 'solve' cannot {verb}imise it"]
    if missing is not None:
        change = "adding" if goal.minimize else "subtracting"
        lines += [
            f"it is {shape} but for rounding: {change} {decimal(missing)[0]} x^2, "
            "for each variable x of its quadratic terms, is enough",
            "--convexify, or convexify=True in Python, does that and solves the changed program",
        ]
        return NotConvex("\n  ".join(lines), direction, missing)
    lines.append(f"it curves {way}ward in the direction {shortened(moved)}{rest}")
    lines += ["that is more than rounding explains, so it is not convexified"] * convexify
    lines.append("'certify polytope' takes any quadratic, if the vertices are few enough to list")
    with suppress(Undecided):
        if not (goal.minimize or isinstance(squares_of(hessian_of(goal.written), budget), Concave)):
            lines.append("if you meant to minimise it, say --minimize, or minimize=True in Python")
    return NotConvex("\n  ".join(lines), direction)


def _points(given: Constraints, multipliers: Multipliers, budget: Budget) -> list[Json]:
    moves = irreducibility_moves(given, multipliers, budget)
    return [_constraint(k, given.variables) | {"move": form_field(by)} for k, by in moves]


def _constraint(k: int, n: int) -> Json:
    return {"row": k - n} if k >= n else {"bound": k}


def _witness(found: Minimum, coordinates: int) -> Json:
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


def _convexity(convex: Convex, n: int) -> Json:
    products = [
        _constraint(k, n) | {"form": form_field(form)}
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
