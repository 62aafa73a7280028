"""A quadratic form as a sum of squares, or a direction in which it curves downward."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from heapq import heapify, heappop, heappush
from math import isqrt
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Terms
from ..model.linear import ONE, ZERO, Vector, primitive, rationals
from ..model.polynomial import Polynomial
from .factors import microseconds

Hessian = dict[int, Terms]  # symmetric, by its non-zero rows
Squares = list[tuple[fmpq, Terms]]  # each weight is positive, and its form is to be squared
DOING = "testing convexity"
FEW_ROWS = 20  # up to here, exact elimination is quick and gives the fewest squares
LONG_PIVOT = 64  # bits; from here on, rounded elimination is tried
PRECISIONS = (32, 128)  # bits


class Concave(NamedTuple):
    direction: Terms

    def vector(self, variables: int) -> Vector:
        """The direction in coprime integers."""
        return rationals(primitive(self.direction.get(j, ZERO) for j in range(variables)))


def hessian_of(f: Polynomial) -> Hessian:
    hessian: Hessian = defaultdict(dict)
    for (i, j), a in f.terms.items():
        if i:
            hessian[i - 1][j - 1] = hessian[j - 1][i - 1] = 2 * a if i == j else a
    return dict(hessian)


def add_multiple(target: Terms, weight: fmpq, terms: Terms) -> None:
    for j, a in terms.items():
        if entry := target.get(j, ZERO) + weight * a:
            target[j] = entry
        else:
            target.pop(j, None)


def squares_of(hessian: Hessian, budget: Budget) -> Squares | Concave:
    """Decides whether x'Hx/2 is convex. Exact elimination always can, but on a large matrix it
    fills in and its numbers grow long, so two ways that keep them short come first."""
    is_large = len(hessian) > FEW_ROWS
    if is_large and (squares := _by_dominance(hessian)) is not None:
        return squares
    rows, squares, pivots = {j: dict(row) for j, row in hessian.items()}, Squares(), list[int]()
    for j in _shortest_first(rows):
        if (pivot := rows[j].get(j, ZERO)) <= 0:
            direction = _concave_at(rows, j)
            for k, (_, form) in reversed(list(zip(pivots, squares, strict=True))):
                if rest := sum((a * direction.get(i, ZERO) for i, a in form.items()), ZERO):
                    direction[k] = -rest  # so that this square is zero
            return Concave(direction)
        if is_large and pivot.height_bits() > LONG_PIVOT:
            for bits in PRECISIONS:
                if found := _by_rounding(hessian, bits, budget):
                    return found
            is_large = False
        budget.spend_time(DOING, len(rows[j]) ** 2 * microseconds(pivot.height_bits()))
        form = {i: a / pivot for i, a in sorted(rows.pop(j).items())}
        for i in form.keys() - {j}:
            add_multiple(rows[i], -rows[i][j], form)
        pivots.append(j)
        squares.append((pivot / 2, form))
    return squares


def _shortest_first(rows: Mapping[int, Mapping[int, object]]) -> Iterator[int]:
    """The order of elimination that keeps a matrix sparse. The caller removes each row."""
    waiting = [(len(row), j) for j, row in rows.items()]
    heapify(waiting)
    while waiting:
        length, j = heappop(waiting)
        if 0 < length == len(rows.get(j, ())):
            neighbours = rows[j].keys() - {j}
            yield j
            for i in neighbours:
                heappush(waiting, (len(rows[i]), i))


def _concave_at(rows: Hessian, j: int) -> Terms:
    """A direction of negative curvature, from a row whose diagonal entry is not positive."""
    if j in rows[j]:
        return {j: ONE}
    k = min(rows[j])
    return {k: ONE, j: -(abs(rows[k].get(k, ZERO)) + 1) / rows[j][k]}


def _by_dominance(hessian: Hessian) -> Squares | None:
    """Squares of one or two terms, if each diagonal entry outweighs the rest of its row."""
    squares = Squares()
    for j, row in sorted(hessian.items()):
        spare = row.get(j, ZERO) - sum((abs(a) for i, a in row.items() if i != j), ZERO)
        if spare < 0:
            return None
        if spare:
            squares.append((spare / 2, {j: ONE}))
        squares += [
            (abs(a) / 2, {j: ONE, i: ONE if a > 0 else -ONE}) for i, a in row.items() if i > j
        ]
    return squares


def _by_rounding(hessian: Hessian, bits: int, budget: Budget) -> Squares | Concave | None:
    """Cholesky's method on integers of so many bits. It leaves a margin on the diagonal, which
    dominates all that the rounding leaves elsewhere. None means that the bits are too few."""
    if any(row.get(j, ZERO) <= 0 for j, row in hessian.items() if row):
        return None
    scales = {  # of the variables, so that each diagonal entry is just below 4^bits
        j: fmpq(2) ** (bits - 1 - (row[j].p.bit_length() - row[j].q.bit_length()) // 2)
        for j, row in hessian.items()
        if row
    }
    left = {j: {i: a * scales[i] * scales[j] for i, a in hessian[j].items()} for j in scales}
    rows = {j: {i: int(a.floor()) for i, a in row.items()} for j, row in left.items()}
    left = {j: {i: a - rows[j][i] for i, a in row.items()} for j, row in left.items()}
    factor: dict[int, dict[int, int]] = {}
    for j in _shortest_first(rows):
        row = rows.pop(j)
        pivot = row.pop(j)
        margin = (len(row) + len(left[j])) << bits
        if pivot <= margin:
            return _if_concave(hessian, factor, {j: 1 << bits}, scales)
        budget.spend_time(DOING, 3 * len(row) + len(row) ** 2 / 4)
        root = isqrt(pivot - margin)
        column = {i: c for i, a in row.items() if (c := (2 * a + root) // (2 * root))}
        for i, a in row.items():
            del rows[i][j]
            left[i][j] = left[j][i] = left[j].get(i, ZERO) + (a - column.get(i, 0) * root)
        left[j][j] += pivot - root * root
        for i, c in column.items():
            other = rows[i]
            for k, d in column.items():
                other[k] = other.get(k, 0) - c * d
        factor[j] = column | {j: root}
    rest = _by_dominance({j: {i: a for i, a in row.items() if a} for j, row in left.items()})
    if rest is None:
        return None
    squares = [(ONE / 2, {i: fmpq(c) for i, c in form.items()}) for form in factor.values()] + rest
    return [(weight, {i: a / scales[i] for i, a in form.items()}) for weight, form in squares]


def _if_concave(
    hessian: Hessian, factor: dict[int, dict[int, int]], start: dict[int, int], scales: Terms
) -> Concave | None:
    """Extends `start` so that each square so far is nearly zero, and tests that direction."""
    for j, form in reversed(factor.items()):
        start[j] = -sum(c * start.get(i, 0) for i, c in form.items()) // form[j]
    direction = {j: c * scales[j] for j, c in start.items() if c}
    return Concave(direction) if curvature(hessian, direction) < 0 else None


def curvature(hessian: Hessian, direction: Terms) -> fmpq:
    """d'Hd for the direction d."""
    products = (
        d * a * direction[i]
        for j, d in direction.items()
        for i, a in hessian.get(j, {}).items()
        if i in direction
    )
    return sum(products, ZERO)
