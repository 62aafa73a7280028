"""Turns a sum over the levels into a sequence, so that it can be state. This file is trusted.

The sum of c b^(i - j) g(j) for j in 1..i is c T[i], where T[k] = b T[k - 1] + g(k).
"""

import re
from collections.abc import Iterator
from functools import reduce
from operator import mul
from typing import Any

from ..formulas.symbolic import Symbolic
from ..notation.evaluation import ONE, Scope, constant
from ..notation.expression import Expression
from ..notation.study import Piece
from .shape import NoTower

# The sequence's name is the sum as one would write it, with these for its letter and its end.
LETTER, END = "?", "$"


def as_sequence(
    evaluator: Symbolic,
    e: Expression,
    body: Expression,
    letter: str,
    scope: Scope,
    low: Any,
    high: Any,
) -> tuple[Any, str]:
    """The factor c, and the name of T, which is added to the study."""
    refusal = NoTower(f"{e.text} on line {e.place.line} is no running sum")
    if e.head != "sum" or constant(low) is None:
        raise refusal
    # The parameters count as outer letters where they can, since i may be put for d.
    factor, inner, bases = ONE, list[Expression](), list[Expression]()
    for part in _factors(body):
        outer = part.names() & {*scope, *evaluator.parameters} - {letter}
        if letter not in part.names():
            factor = evaluator.value(part, scope) * factor
        elif outer and (times := _falls(evaluator, part, letter, scope)):
            factor = evaluator.value(part, {**scope, letter: high}) * factor
            bases += [part.parts[0]] * times
        elif outer & set(scope):
            raise refusal
        else:
            inner.append(part)
    first, k = evaluator.integer(e, low), Expression("symbol", (letter,), e.place)
    terms = [f"{_bracketed(base)}^({END} - {letter})" for base in bases] + list(
        map(_bracketed, inner)
    )
    name = f"sum({'*'.join(terms)} for {letter} in {first}..{END})"
    name = re.sub(rf"\b{letter}\b", LETTER, name)
    entry, before = (Expression("entry", (name, index), e.place) for index in (k, k - 1))
    step = reduce(mul, bases, before) + reduce(mul, inner, Expression.of(1))
    evaluator.study.sequences[name] = [
        Piece(entry, own, (letter,), (0,), (Expression(relation, (k, Expression.of(first))),), None)
        for relation, own in (("<", Expression.of(0)), (">=", step))
    ]
    return factor, name


def _bracketed(e: Expression) -> str:
    return e.text if e.head in ("number", "symbol", "entry", "call") else f"({e.text})"


def _factors(e: Expression) -> Iterator[Expression]:
    if e.head == "*":
        yield from (factor for part in e.parts for factor in _factors(part))
    elif e.head == "/" and e.parts[1].names():
        yield from (*_factors(e.parts[0]), *map(_reciprocal, _factors(e.parts[1])))
    elif e.head == "negative":
        yield from (Expression.of(-1), *_factors(e.parts[0]))
    else:
        yield e


def _reciprocal(e: Expression) -> Expression:
    """The reciprocal of a factor. For b^k it is (1/b)^k, which is defined only where 1/b^k is."""
    if e.head == "^":
        parts = _reciprocal(e.parts[0]), e.parts[1]
        return Expression("^", parts, e.place._replace(text="^".join(map(_bracketed, parts))))
    return Expression("/", (Expression.of(1), e), e.place._replace(text=f"1/{_bracketed(e)}"))


def _falls(evaluator: Symbolic, part: Expression, letter: str, scope: Scope) -> int:
    """The m for which the part is b^(a - m j), with m >= 1 and a fixed base; otherwise 0."""
    if part.head != "^" or part.parts[0].names() & {letter, *scope}:
        return 0
    j = evaluator.symbols.get(("running",), letter, True).value
    exponent = j * 0 + evaluator.value(part.parts[1], {**scope, letter: j})
    slope: int = exponent.derivative(str(j.top)).integer or 0
    is_linear = str(j.top) not in evaluator.symbols.within(exponent - j * slope)
    return -slope if is_linear and -8 <= slope < 0 else 0
