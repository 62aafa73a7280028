"""Sparse linear forms, and exact sums of products."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from math import gcd
from operator import itemgetter, mul

from ..digits import any_digits
from . import charge

Form = dict[int, Fraction]  # the non-zero coefficients, by variables that count from 0
Product = tuple[Fraction, Fraction]
ZERO, ONE = Fraction(0), Fraction(1)


def total(products: Iterable[Product]) -> Fraction:
    """The sum of all a * x. Fraction would reduce each partial sum, which is most of its work."""
    factors = [a.as_integer_ratio() + x.as_integer_ratio() for a, x in products]
    if not factors:
        charge.looking_through(10)
        return ZERO
    p, q, r, s = zip(*factors, strict=True)  # each product is p/q times r/s
    charge.products(p, q, r, s)
    if max(q) == max(s) == 1:
        return Fraction(sum(map(mul, p, r)))
    terms = sorted(zip(map(mul, q, s), map(mul, p, r), strict=True), key=itemgetter(0))
    above, below = 0, 1
    for denominator, group in groupby(terms, key=itemgetter(0)):
        numerator = sum(map(itemgetter(1), group))
        charge.adding_a_fraction(above, below, denominator)
        common = gcd(below, denominator)
        above = above * (denominator // common) + numerator * (below // common)
        below *= denominator // common
    charge.reducing(above, below)
    return Fraction(above, below)


def value(form: Form, point: Sequence[Fraction]) -> Fraction:
    charge.looking_through(len(form))
    return total([(a, point[j]) for j, a in form.items() if point[j]])


def combination(weighted: Iterable[tuple[Fraction, Form]]) -> Form:
    """The sum of all weight * form."""
    columns: dict[int, list[Product]] = defaultdict(list)
    for weight, form in weighted:
        for j, a in form.items():
            columns[j].append((weight, a))
    combined = {}
    for j, products in columns.items():
        if a := total(products):
            charge.keeping_a_coefficient(a)
            combined[j] = a
    return combined


def text(x: Fraction | None) -> str | None:
    """A number for the facts, however long it is."""
    if x is None:
        return None
    charge.printing(x)
    with any_digits():
        return str(x)
