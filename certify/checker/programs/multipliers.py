"""The one argument behind an optimum, an empty set, redundancy, containment and projection.

A weighted sum of rows and bounds, each at the side that its weight's sign picks, is an inequality
that holds on the whole set. A certificate states the weights of the rows. Those of the bounds are
whatever is then left of the form in question.
"""

from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import Rejected, require
from ..reading import fields, items, vector, whole
from . import charge
from .constraints import Constraints, Sides
from .forms import ONE, Form, combination, total


class Proved(NamedTuple):
    """A lower bound of a form on the set, and the non-zero multipliers that prove it."""

    least: Fraction
    rows: dict[int, Fraction]
    bounds: dict[int, Fraction]


def check_multipliers(stated: Any, where: str, given: Constraints, form: Form) -> Proved:
    """The lower bound of the form that the stated `rows` and their `weights` prove."""
    fields(stated, where, "rows weights")
    last, place = len(given.rows) - 1, f"{where}.rows"
    chosen = [whole(i, place, 0, last) for i in items(stated["rows"], place)]
    weights = vector(stated["weights"], f"{where}.weights", len(chosen))
    of_rows = dict(zip(chosen, weights, strict=True))
    require(len(of_rows) == len(chosen), f"{place}: a number stands twice")
    require(all(weights), f"{where}.weights: one is zero")

    of_bounds = combination([(ONE, form), *((-w, given.rows[i].form) for i, w in of_rows.items())])
    limits = [(w, side(w, given.rows[i].sides, where, f"row {i}")) for i, w in of_rows.items()]
    limits += [(w, side(w, given.bounds[j], where, f"x{j + 1}")) for j, w in of_bounds.items()]
    return Proved(total(limits), of_rows, of_bounds)


def side(weight: Fraction, sides: Sides, where: str, what: str) -> Fraction:
    """The limit at which weight * value is least."""
    limit = sides.lower if weight.numerator > 0 else sides.upper
    if limit is None:
        needed = "lower" if weight > 0 else "upper"
        raise Rejected(f"{where}: they use the {needed} limit of {what}, which has none")
    return limit


def check_contradiction(stated: Any, where: str, given: Constraints) -> Proved:
    """The set is empty, since the form 0 would be positive on it. A row or a variable whose lower
    limit exceeds its upper one shows that by itself, and then no multiplier is stated."""
    proved = check_multipliers(stated, where, given, {})
    charge.comparisons(len(given.bounds) + len(given.rows))
    crossed = any(sides.cross() for sides in [*given.bounds, *(row.sides for row in given.rows)])
    require(
        proved.least > 0 or (crossed and not proved.rows), f"{where}: the sum is no contradiction"
    )
    return proved
