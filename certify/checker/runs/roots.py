"""Polynomials in one variable t, and their least positive root, by Sturm's theorem."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, zip_longest
from math import ceil

from ..errors import require
from ..linear import integers
from ..polyhedra.span import primitive
from . import charge

Number = Fraction | int
Univariate = Sequence[Number]  # the coefficients of 1, t, t^2, ...; the last is not zero


def trimmed(coefficients: list[Number]) -> Univariate:
    while coefficients and coefficients[-1] == 0:
        coefficients.pop()
    return coefficients


def plus(p: Univariate, q: Univariate, sign: int = 1) -> Univariate:
    """p + q, or with the sign -1, p - q."""
    if not q:
        return p
    charge.adding(p, q)
    return trimmed([a + sign * b for a, b in zip_longest(p, q, fillvalue=0)])


def times(p: Univariate, q: Univariate) -> Univariate:
    if not p or not q:
        return []
    charge.multiplying(p, q)
    product: list[Number] = [0] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for j, b in enumerate(q):
            product[i + j] += a * b
    return product


def power(p: Univariate, exponent: int) -> Univariate:
    if exponent == 0:
        return [1]
    half = power(p, exponent // 2)
    return times(times(half, half), p if exponent % 2 else [1])


def derivative(p: Univariate) -> Univariate:
    return [k * a for k, a in enumerate(p)][1:]


def value_at(p: Univariate, t: Fraction) -> Number:
    charge.evaluating(p, t)
    total: Number = 0
    for a in reversed(p):
        total = total * t + a
    return total


def has_positive_root(p: Univariate) -> bool:
    """Whether p, which is positive at 0, vanishes at some t > 0."""
    if p[-1] < 0 or min(p) >= 0:
        return p[-1] < 0
    chain = sturm_chain(p)
    return sign_changes([q[0] for q in chain]) > sign_changes([q[-1] for q in chain])


def first_root_before(p: Univariate, limit: Fraction | None) -> Fraction | None:
    """The least root of p between 0 and the limit, if there is one. p is positive at 0.

    The certificate is rejected if that root is irrational: no step to it can be written down.
    """
    if min(p) >= 0:
        return None
    if len(p) == 2:
        root = Fraction(p[0], -p[1])
        return root if limit is None or root < limit else None
    chain = sturm_chain(p)
    whole, at_zero = chain[0], sign_changes([q[0] for q in chain])

    def roots_up_to(t: Fraction) -> int:
        return at_zero - sign_changes([value_at(q, t) for q in chain])

    lead = abs(whole[-1])  # each rational root is a multiple of 1/lead
    if limit is None:
        limit = 2 + Fraction(max(map(abs, whole)), lead)  # beyond each root, by Cauchy's bound
    if roots_up_to(limit) == (1 if value_at(whole, limit) == 0 else 0):
        return None
    low, high = 0, ceil(limit * lead)  # the least root is above low/lead, and at most high/lead
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if roots_up_to(Fraction(middle, lead)) else (middle, high)
    root = Fraction(high, lead)
    is_the_least = value_at(whole, root) == 0 and roots_up_to(root) == 1
    require(is_the_least, "a step ends where the slope has an irrational root")
    return root


def sturm_chain(p: Univariate) -> list[Sequence[int]]:
    """A Sturm chain in integers, whose first entry has the roots of p, each once.

    The number of these in (a, b] is the loss of sign changes along the chain from a to b.
    """
    chain: list[Sequence[int]] = [primitive(integers(q)) for q in (p, derivative(p))]
    while rest := divided(chain[-2], chain[-1])[1]:
        chain.append([-a for a in primitive(rest)])
    common = chain[-1]  # the greatest common divisor, which holds the repeated roots
    return chain if len(common) == 1 else [primitive(divided(q, common)[0]) for q in chain]


def divided(p: Sequence[int], q: Sequence[int]) -> tuple[list[int], list[int]]:
    """The quotient and the remainder of c p by q, for some c > 0 that keeps them whole."""
    scale, sign = abs(q[-1]), 1 if q[-1] > 0 else -1
    quotient, rest = [0] * (len(p) - len(q) + 1), list(p)
    while len(rest) >= len(q):
        charge.division_step(rest + quotient, q)
        shift, factor = len(rest) - len(q), sign * rest[-1]
        quotient, rest = [scale * a for a in quotient], [scale * a for a in rest]
        quotient[shift] = factor
        for j, b in enumerate(q, shift):
            rest[j] -= factor * b
        while rest and rest[-1] == 0:
            rest.pop()
    return quotient, rest


def sign_changes(values: list[Number]) -> int:
    signs = [value > 0 for value in values if value != 0]
    return sum(one != other for one, other in pairwise(signs))
