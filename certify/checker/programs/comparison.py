"""Someone else's answer, held against the constraints and against the optimum that was proved."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import Malformed, require
from ..reading import Object, fields, rational, vector
from . import charge
from .forms import ONE, ZERO, text, total, value
from .solution import Solution

CLAIMS = ("infeasible", "unbounded", "infeasible or unbounded")


class Violation(NamedTuple):
    is_beyond_tolerance: bool
    amount: Fraction
    kind: str  # "row" or "bound"
    number: int
    side: str  # "lower" or "upper"


def compare(stated: Any, solution: Solution, status: str) -> Object:
    """The facts about the answer. They may be that it is wrong: the certificate is right all the
    same."""
    if type(stated) is dict and "claim" in stated:
        claim = fields(stated, "compared", "claim")["claim"]
        require(claim in CLAIMS, "compared.claim: is not known", Malformed)
        return {"agrees": status in claim.split(" or "), "claim": claim}
    fields(stated, "compared", "point tolerance")
    require(solution.is_by_rows, "compared: needs a set that is given by rows", Malformed)
    x = vector(stated["point"], "compared.point", len(solution.names))
    tolerance = rational(stated["tolerance"], "compared.tolerance")
    require(0 <= tolerance < 1, "compared.tolerance: is not from 0 to below 1", Malformed)

    missed = list(violations(solution, x, tolerance))
    count = sum(violation.is_beyond_tolerance for violation in missed)
    charge.comparisons(2 * len(missed))
    worst = max(missed, key=lambda v: (v.is_beyond_tolerance, v.amount), default=None)

    objective, best = solution.objective, solution.value
    reached = objective.sign * objective.at(x) if objective.sense else None
    gap = None
    is_optimal = count == 0 and status == "attained"
    if reached is not None and best is not None:
        gap = objective.sign * total([(ONE, reached), (-ONE, best)])
        coefficients = [a for key, a in objective.f.items() if key != (0, 0)]
        is_optimal &= abs(gap) <= allowance(tolerance, coefficients, abs(best))
    return {
        "agrees": is_optimal,
        "tolerance": stated["tolerance"],
        "feasible": count == 0,
        "optimal": is_optimal,
        "value": text(reached),
        "gap": text(gap),
        "violated": count,
        "worst": worst and violation_facts(worst, solution),
    }


def violations(solution: Solution, x: list[Fraction], tolerance: Fraction) -> Iterator[Violation]:
    given = solution.given
    for kind, count in (("row", len(given.rows)), ("bound", len(given.bounds))):
        for k in range(count):
            _, form, (lower, upper) = given.constraint(kind, k)
            activity = value(form, x)
            for side, limit, sign in (("lower", lower, ONE), ("upper", upper, -ONE)):
                if limit is not None and (amount := total([(sign, limit), (-sign, activity)])) > 0:
                    size = total((abs(a), abs(x[j])) for j, a in form.items())
                    allowed = allowance(tolerance, form.values(), size)
                    yield Violation(amount > allowed, amount, kind, k, side)


def allowance(tolerance: Fraction, coefficients: Iterable[Fraction], size: Fraction) -> Fraction:
    """The tolerance is relative for a size above 1. A function whose coefficients are all below 1
    counts as scaled up until the largest is 1, so that small units hide nothing."""
    unit = min(ONE, max(map(abs, coefficients), default=ZERO))
    return total([(tolerance, max(unit, size))])


def violation_facts(violation: Violation, solution: Solution) -> Object:
    _, amount, kind, k, side = violation
    name = solution.given.rows[k].name if kind == "row" else solution.names[k]
    return {"kind": kind, "number": k, "name": name, "side": side, "by": text(amount)}
