"""Conditions on the signs of polynomials, joined by "and" and "or"."""

import re
from dataclasses import dataclass, field, replace
from math import gcd, lcm
from typing import Any, NamedTuple

from flint import fmpq

from ..notation.evaluation import RELATIONS, constant
from .ratio import Polynomial

_OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


@dataclass(frozen=True)
class Sign:
    """The polynomial, whose coefficients are coprime integers, stands in this relation to 0."""

    polynomial: Polynomial = field(compare=False)
    relation: str
    text: str  # of the polynomial, which cannot be hashed itself

    @classmethod
    def of(cls, polynomial: Polynomial, relation: str) -> "Sign":
        return cls(polynomial, relation, str(polynomial))


class Junction(NamedTuple):
    word: str  # "and" or "or"
    parts: tuple["Condition", ...]


Condition = bool | Sign | Junction


def compare(left: Any, relation: str, right: Any = 0) -> Condition:
    """A comparison of numbers or Ratios as a condition, valid where no denominator vanishes."""
    difference = left + -right
    if (number := constant(difference)) is not None:
        return RELATIONS[relation](number, 0)
    polynomial = difference.top
    if relation not in ("=", "!=") and not difference.bottom.is_one():
        scale, factors = difference.bottom.factor_squarefree()
        for factor, power in [(scale, 1), *factors]:
            polynomial *= factor ** (power % 2)
    numbers = polynomial.coeffs()
    scale = fmpq(lcm(*(int(a.q) for a in numbers)), gcd(*(int(a.p) for a in numbers)))
    if polynomial.is_constant():
        return RELATIONS[relation](numbers[0], 0)
    return Sign.of(polynomial * scale, relation)


def has_a_value(*values: Any) -> Condition:
    """The condition that no denominator of these values vanishes."""
    ratios = [value for value in values if constant(value) is None]
    return every(*(compare(type(ratio).of(ratio.bottom), "!=") for ratio in ratios))


def _joined(word: str, neutral: bool, parts: tuple[Condition, ...]) -> Condition:
    if any(part is (not neutral) for part in parts):
        return not neutral
    kept = tuple(dict.fromkeys(part for part in parts if part is not neutral))
    return Junction(word, kept) if len(kept) > 1 else kept[0] if kept else neutral


def every(*parts: Condition) -> Condition:
    return _joined("and", True, parts)


def some(*parts: Condition) -> Condition:
    return _joined("or", False, parts)


def negated(condition: Condition) -> Condition:
    if isinstance(condition, bool):
        return not condition
    if isinstance(condition, Sign):
        return replace(condition, relation=_OPPOSITE[condition.relation])
    return (some if condition.word == "and" else every)(*map(negated, condition.parts))


def implies(premise: Condition, conclusion: Condition) -> Condition:
    return some(negated(premise), conclusion)


def signs(condition: Condition) -> list[Sign]:
    if isinstance(condition, Junction):
        return [sign for part in condition.parts for sign in signs(part)]
    return [] if isinstance(condition, bool) else [condition]


def unknowns(condition: Condition) -> set[str]:
    return set(re.findall(r"t\d+", " ".join(sign.text for sign in signs(condition))))
