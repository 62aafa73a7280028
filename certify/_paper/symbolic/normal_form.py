"""Decides an identity: the numerator of the difference must be the zero polynomial."""

import operator
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from typing import Any

from sympy import ZZ, field

from ..._studies.notation.expression import Expression
from ..._studies.notation.latex import Notation
from ..._studies.steps import Equation, Status, Step
from ..formulas.denominators import denominators
from .identities import Identity, M, N, abbreviations

METHOD = "sympy"
_ADMISSIBLE = {"M": (4, 1), "N": (8, 2)}  # start and step; large enough for small j and s
_FIELD = field("M N j s t k x y x1 x2 y1 y2 r", ZZ)[0]
_SYMBOLS = {str(symbol): symbol for symbol in _FIELD.gens}
_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": lambda base, exponent: base ** int(exponent.numer.LC),
    "negative": operator.neg,
}


def decide(id: str, identity: Identity) -> list[Step]:
    """One step for each equals sign. The last bears the bare id."""
    first, *lines = map(Expression.of, identity.chain())
    nonzero = entries(Expression.of((*denominators(M, N), *identity.nonzero)), 0)
    allowed = {factor for divisor in nonzero for factor in _factors(divisor.numer)}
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
    try:
        residuals = [a - b for a, b in zip(entries(left, l), entries(right, l), strict=True)]
    except ZeroDivisionError:
        yield Status.REFUTED, f"for l = {l}, it divides by zero"
        return
    # sympy cancels a pole in silence, so the divisors are taken from the formula as written.
    quotients = [part for side in (left, right) for part in side.walk() if part.head == "/"]
    divisors = {_value(quotient.parts[1], l).numer for quotient in quotients}
    for residual in residuals:
        if residual:
            shown = f"{_factored(residual)}{_example(residual, divisors)}"
            yield Status.REFUTED, f"for l = {l}, the residual is {shown}"
        elif loose := {f for divisor in divisors for f in _factors(divisor)} - allowed:
            yield (
                Status.UNDECIDED,
                f"it divides by {min(map(str, loose))}, not shown to be non-zero",
            )


def entries(expression: Expression, l: int) -> list[Any]:
    """The rational function of a number, or those of a vector's entries."""
    if expression.head == "vector":
        return [entry for part in expression.parts for entry in entries(part, l)]
    return [_value(expression, l)]


@cache
def _value(expression: Expression, l: int) -> Any:
    first = expression.parts[0]
    if expression.head == "number":
        return _FIELD(first)
    if expression.head == "symbol":
        return _FIELD(l) if first == "l" else _SYMBOLS[first]
    return _OPERATORS[expression.head](*(_value(part, l) for part in expression.parts))


def _factored(function: Any) -> str:
    return str(function.as_expr().factor()).replace("**", "^")


@cache
def _factors(polynomial: Any) -> list[Any]:
    return [factor for factor, _ in polynomial.factor_list()[1]]


def _example(residual: Any, divisors: set[Any]) -> str:
    """Fixes one variable after another, at the least value that makes no part vanish."""
    parts, chosen = [residual.numer, residual.denom, *divisors], []
    for variable in _FIELD.ring.gens:
        if any(part.degree(variable) > 0 for part in parts):
            start, step = _ADMISSIBLE.get(str(variable), (0, 1))
            value = next(a for a in count(start, step) if all(p.subs(variable, a) for p in parts))
            parts = [part.subs(variable, value) for part in parts]
            chosen.append(f"{variable} = {value}")
    there = _factored(_FIELD(parts[0]) / _FIELD(parts[1]))
    return f"; counterexample: it is {there} at {', '.join(chosen) or 'any values'}"
