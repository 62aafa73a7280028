"""Decides an identity: the numerator of the difference must be the zero polynomial."""

from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import Any

from ..._studies.steps import Equation, Status, Step
from ..formulas.denominators import denominators
from .expression import Expression
from .identities import Identity, M, N, abbreviations
from .notation import Notation
from .quotient import RING, Quotient

METHOD = "sympy"
_ADMISSIBLE = {"M": (4, 1), "N": (8, 2)}  # start and step; large enough for small j and s
_SYMBOLS = {str(symbol): Quotient(symbol) for symbol in RING.gens}


def decide(id: str, identity: Identity) -> list[Step]:
    """One step for each equals sign. The last bears the bare id."""
    first, *lines = map(Expression.of, identity.chain())
    nonzero = Expression.of((*denominators(M, N), *identity.nonzero)).entries(_SYMBOLS)
    allowed = {factor for divisor in nonzero for factor in _factors(divisor.top)}
    letters = dict(identity.letters)
    names, steps = abbreviations() | letters, []
    for number, line in enumerate(lines, 1):
        name = id if number == len(lines) else f"{id}-line{number}"
        place = f" (line {number} of {len(lines)})" if len(lines) > 1 else ""
        faults = (fault for l in (0, 1) for fault in _faults(first, line, l, allowed))
        status, detail = min(
            faults, key=lambda fault: fault[0] != Status.REFUTED, default=(Status.PROVED, "")
        )
        shown = _equation((first, names), (line, letters if number in identity.in_full else names))
        steps.append(Step(name, identity.statement + place, status, METHOD, detail, None, shown))
    return steps


def _equation(*sides: tuple[Expression, dict[Expression, str]]) -> Equation:
    inline = " = ".join(Notation(names, displayed=False).latex(side) for side, names in sides)
    left, right = (Notation(names, displayed=True).latex(side) for side, names in sides)
    return Equation(inline, (left, right))


def _faults(
    left: Expression, right: Expression, l: int, allowed: set[Any]
) -> Iterator[tuple[Status, str]]:
    values = _SYMBOLS | {"l": Quotient.of(l)}
    for a, b in zip(left.entries(values), right.entries(values), strict=True):
        residual = a - b
        if not all(residual.divisors):
            yield Status.REFUTED, f"for l = {l}, it divides by zero"
        elif residual.top:
            yield Status.REFUTED, f"for l = {l}, the residual is {residual}{_example(residual)}"
        elif loose := {f for divisor in residual.divisors for f in _factors(divisor)} - allowed:
            yield (
                Status.UNDECIDED,
                f"it divides by {min(map(str, loose))}, not shown to be non-zero",
            )


@cache
def _factors(polynomial: Any) -> list[Any]:
    return [factor for factor, _ in polynomial.factor_list()[1]]


def _example(residual: Quotient) -> str:
    """Fixes one variable after another, at the least value that makes no part vanish."""
    parts, chosen = [residual.top, residual.bottom, *residual.divisors], []
    for variable in RING.gens:
        if any(part.degree(variable) > 0 for part in parts):
            start, step = _ADMISSIBLE.get(str(variable), (0, 1))
            value = next(a for a in count(start, step) if all(p.subs(variable, a) for p in parts))
            parts = [part.subs(variable, value) for part in parts]
            chosen.append(f"{variable} = {value}")
    return f"; counterexample: it is {Quotient(*parts[:2])} at {', '.join(chosen) or 'any values'}"
