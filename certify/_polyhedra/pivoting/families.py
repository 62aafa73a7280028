"""The classic constructions that are hard for one pivot rule. Each starts at the origin.

All coefficients are integers, so that each format holds them as they are.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import fmpq

from ..._support.errors import InputError
from ..model.linear import ONE, primitive, rationals
from ..model.polyhedron import Inequalities
from ..model.polynomial import Polynomial

MAX_DIMENSION = 500
Built = tuple[list[Polynomial], Polynomial]  # what must not be negative, and what is maximised


class Family(NamedTuple):
    title: str
    defeats: str | None  # the rule that visits all 2^d vertices
    build: Callable[[int], Built]
    least_dimension: int = 1


def _x(j: int, factor: int | fmpq = 1) -> Polynomial:
    """A multiple of x_j. The variables before x_1 are zero."""
    return Polynomial([((0, j), fmpq(factor))] if j > 0 else [])


def _constant(value: int | fmpq) -> Polynomial:
    return Polynomial([((0, 0), fmpq(value))])


def _sum(terms: Iterable[Polynomial]) -> Polynomial:
    return Polynomial(term for part in terms for term in part.terms.items())


def _in_integers(row: Polynomial) -> Polynomial:
    return Polynomial(zip(row.terms, rationals(primitive(row.terms.values())), strict=True))


def _klee_minty(d: int) -> Built:
    """x_i >= 0, and x_i + sum_(j<i) 2^(i-j+1) x_j <= 5^i."""
    rows = [_x(i) for i in range(1, d + 1)]
    for i in range(1, d + 1):
        rows.append(_constant(5**i) - _x(i) - _sum(_x(j, 2 ** (i - j + 1)) for j in range(1, i)))
    return rows, _sum(_x(j, 2 ** (d - j)) for j in range(1, d + 1))


def _klee_minty_bland(d: int) -> Built:
    """x_(i-1)/3 <= x_i <= 1 - x_(i-1)/3, with the rows in pairs."""
    rows = []
    for i in range(1, d + 1):
        lower = _x(i - 1, fmpq(1, 3))
        rows += [_x(i) - lower, _constant(1) - lower - _x(i)]
    return list(map(_in_integers, rows)), _x(d)


def _goldfarb(d: int) -> Built:
    """L <= x_i <= 1 - L, for L = (x_(i-1) - x_(i-2)/12)/3.

    Both rows are multiplied by 6^i. Then the slacks that are zero at the origin add up to
    6^d x_d - 6^(d-1) x_(d-1), so the rule's own auxiliary objective gives the shadow on x_(d-1).
    """
    rows = []
    for i in range(1, d + 1):
        lower = _x(i - 1, fmpq(1, 3)) - _x(i - 2, fmpq(1, 36))
        rows += [row * fmpq(6**i) for row in (_x(i) - lower, _constant(1) - lower - _x(i))]
    return rows, _x(d)


def _goldfarb_sit(d: int) -> Built:
    """2 x_(i-1) <= x_i <= 6^(i-1) - 2 x_(i-1)."""
    rows = []
    for i in range(1, d + 1):
        lower = _x(i - 1, 2)
        rows += [_x(i) - lower, _constant(6 ** (i - 1)) - lower - _x(i)]
    return rows, _sum(_x(i, 2 ** (i - 1)) for i in range(1, d + 1))


def _murty(d: int) -> Built:
    """x_i >= 0, and x_i + 2 sum_(j<i) x_j <= 4^(i-1).

    The shadow on (sum x_i, sum 2^i x_i) has all vertices. The objective lies in that plane, and
    is greatest at the last vertex before the outline returns to the origin.
    """
    rows = [_x(i) for i in range(1, d + 1)]
    for i in range(1, d + 1):
        rows.append(_constant(4 ** (i - 1)) - _x(i) - _sum(_x(j, 2) for j in range(1, i)))
    return rows, _sum(_x(i, 2 ** (d + 1) - 2**i) for i in range(1, d + 1))


def _ben_tal_nemirovski(d: int) -> Built:
    """The plane of x1 and x2 is folded onto a quadrant. Each variable after x4 then turns it by
    about half of the angle that is left, and folds it again. Pythagorean triples give the angles.
    """
    xi, eta = _x(3), _x(4)
    rows = [xi + _x(1), xi - _x(1), eta + _x(2), eta - _x(2)]
    last = _constant(1) - eta  # with no turn, the shadow is a square
    for j in range(5, d + 1):
        t = fmpq(2, 5 * 2 ** (j - 5))  # the tangent of half the angle
        cos, sin = (ONE - t * t) / (ONE + t * t), 2 * t / (ONE + t * t)
        turned = eta * cos - xi * sin
        rows += [_x(j) + turned, _x(j) - turned]
        xi, eta = xi * cos + eta * sin, _x(j)
        last = xi * sin - eta * cos
    return list(map(_in_integers, [*rows, _constant(1) - xi, last])), _x(1)


FAMILIES = {
    "klee-minty": Family("a cube after Klee and Minty", "dantzig", _klee_minty),
    "klee-minty-bland": Family(
        "a cube after Klee and Minty, within the unit cube", "bland", _klee_minty_bland
    ),
    "goldfarb": Family("a cube after Goldfarb", "shadow-vertex", _goldfarb),
    "goldfarb-sit": Family("a cube after Goldfarb and Sit", "steepest-edge", _goldfarb_sit),
    "murty": Family("a cube after Murty", "shadow-vertex", _murty),
    "ben-tal-nemirovski": Family(
        "a lifted polygon after Ben-Tal and Nemirovski", None, _ben_tal_nemirovski, 4
    ),
}


def member(name: str, d: int) -> tuple[Inequalities, Polynomial]:
    """The rows, and the objective to maximise."""
    if name not in FAMILIES:
        raise InputError(f"the family must be one of {', '.join(FAMILIES)}")
    family = FAMILIES[name]
    if not family.least_dimension <= d <= MAX_DIMENSION:
        raise InputError(
            f"the dimension of {name} must be from {family.least_dimension} to {MAX_DIMENSION}"
        )
    rows, objective = family.build(d)
    return Inequalities(d, tuple(row.row(d) for row in rows)), objective
