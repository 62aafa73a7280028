"""Expressions and relations for people to read. Our readers take them back."""

from collections.abc import Sequence

from ..._support.text import sum_text
from ..model.linear import Vector, primitive, rationals
from ..model.polynomial import Polynomial


def expression_text(f: Polynomial, names: Sequence[str], whole: bool = True) -> str:
    """The polynomial as in "2 p^2 - 1/2 p*q + 3". Unless `whole`, a long one is shortened."""
    terms = [([k - 1 for k in key if k], a) for key, a in f.ordered()]
    return sum_text(terms, names.__getitem__, whole)


def relation_text(
    row: Vector,
    names: Sequence[str],
    *,
    equation: bool = False,
    scale: bool = True,
    whole: bool = True,
) -> str:
    """b + a.x >= 0 as "2 p + q <= 4", with the first coefficient positive.

    It is scaled to coprime integers, or to a bound such as "p <= 1/2", unless `scale` is false.
    """
    used = [a for a in row[1:] if a]
    if scale:
        row = tuple(a / abs(used[0]) for a in row) if len(used) == 1 else rationals(primitive(row))
    sign = -1 if used and used[0] < 0 else 1
    left = Polynomial(((0, j), sign * a) for j, a in enumerate(row) if j and a)
    relation = "=" if equation else ">=" if sign > 0 else "<="
    return f"{expression_text(left, names, whole)} {relation} {-sign * row[0]}"
