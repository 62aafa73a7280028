"""Formulas as the proof builds them: a study's trees, with four more heads.

known TEXT RATIO       a value that has been worked out, as Coq reads it
by TEXT PROOF a        a term of Coq's, with a proof that it equals a
on POINT a             a, with its variables taken at this point
slope a b              the derivative of a in MOVING, at b

A name of our own begins with an apostrophe, which none of a study's can.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from ..formulas.symbolic import OutOfReach
from ..notation.expression import Expression
from ..notation.study import Study

SERIES = {"sum": "sum", "product": "product_of"}  # with their names in Coq


class Stuck(OutOfReach):
    """Why a claim cannot be stated in Coq, or its proof cannot be written."""


def node(head: str, *parts: Any) -> Expression:
    """Integers among the parts become numbers."""
    return Expression(head, tuple(Expression.of(p) if type(p) is int else p for p in parts))


def own(name: str) -> Expression:
    return node("symbol", f"'{name}")


MOVING, LEVEL, RANK = own("moving"), own("level"), own("rank")


def all_of(formulas: Iterable[Expression]) -> Expression:
    """The empty conjunction is 0 = 0."""
    parts = tuple(formulas) or (node("=", 0, 0),)
    return parts[0] if len(parts) == 1 else Expression("and", parts)


def halves(conjunction: Expression) -> tuple[Expression, Expression]:
    """The two sides of a conjunction as Coq brackets it: the first part, and all the others."""
    first, *others = conjunction.parts
    if conjunction.head == "iff":
        return node("implies", first, *others), node("implies", *others, first)
    return first, all_of(others)


def between(first: Expression, last: Expression, index: Expression) -> Expression:
    return node("and", node("<=", first, index), node("<=", index, last))


def one_range(loop: Expression) -> tuple[str, Expression, Expression]:
    """The letter and the ends of a loop such as `i in 1..n`."""
    match loop.parts:
        case [Expression("in", (letter, Expression("range", (first, last))))]:
            return letter, first, last
    raise Stuck("in Coq a loop has one letter, one range and no 'where'")


def loop(letter: str, first: Expression, last: Expression) -> Expression:
    return node("loop", node("in", letter, node("range", first, last)))


def series(head: str, term: Expression, letter: str, *ends: Expression) -> Expression:
    return node(head, term, loop(letter, *ends))


def mentions(e: Expression, *heads: str) -> bool:
    return any(part.head in heads for part in e.walk())


def substituted(e: Expression, values: Mapping[str, Expression]) -> Expression:
    """A loop's letter is renamed by its depth, so it captures no name, and equal sums look so."""
    if e.head == "symbol":
        return values.get(e.parts[0], e)
    if e.head in (*SERIES, "for"):
        body, header = e.parts[::-1] if e.head == "for" else e.parts
        (letter, *ends), name = one_range(header), own(f"j{_depth(e)}")
        body = substituted(body, {**values, letter: name})
        header = loop(name.parts[0], *(substituted(end, values) for end in ends))
        return node(e.head, header, body) if e.head == "for" else node(e.head, body, header)
    if e.head == "diff":
        body, letter = e.parts
        if mentions(body, "diff"):
            raise Stuck("Coq takes only first derivatives")
        place = substituted(node("symbol", letter), values)
        return node("slope", substituted(body, {**values, letter: MOVING}), place)
    parts = (substituted(p, values) if isinstance(p, Expression) else p for p in e.parts)
    return Expression(e.head, tuple(parts), e.place)


def inlined(study: Study, call: Expression) -> Expression:
    arguments, body = study.functions[call.parts[0]]
    return substituted(body, dict(zip(arguments, call.parts[1:], strict=True)))


def on_level(e: Expression, level: Expression, rank: Expression = RANK) -> Expression:
    return substituted(e, {LEVEL.parts[0]: level, RANK.parts[0]: rank})


def replaced(e: Expression, by: Mapping[Expression, Expression]) -> Expression:
    parts = (replaced(part, by) if isinstance(part, Expression) else part for part in e.parts)
    return by.get(e) or Expression(e.head, tuple(parts), e.place)


def _depth(e: Expression) -> int:
    return (e.head in (*SERIES, "for")) + max(map(_depth, e.children), default=0)
