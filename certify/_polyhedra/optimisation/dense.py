"""Solves with a square matrix whose sparse factors would fill in."""

from functools import cached_property
from math import lcm
from operator import mul

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat, fmpz_poly, nmod_mat

from ..._support.budget import Budget
from ..model.constraints import Terms
from ..model.linear import ZERO
from .matrix import common_denominator

PRIME = 2**61 - 1
LIFTED_FROM = 120  # rows; below this FLINT's own solver is quicker
LARGEST = 5000  # rows; the inverse then takes 200 MB
DOING = "solving for the basis"
WholeRows = list[dict[int, int]]


def dense_microseconds(size: int) -> float:
    return 20 + size**2 + size**3 / 1000


def dense_solver(rows: dict[int, Terms], columns: list[int], budget: Budget) -> "Dense | None":
    """A solver for the matrix, unless that is singular or seems so modulo a prime."""
    budget.spend_time(DOING, dense_microseconds(len(rows)))
    try:
        return (Lifted if len(rows) >= LIFTED_FROM else Dense)(rows, columns, budget)
    except ZeroDivisionError:
        return None


class Dense:
    def __init__(self, rows: dict[int, Terms], columns: list[int], budget: Budget) -> None:
        self.rows, self.columns, self.budget = list(rows), columns, budget
        self.prepare(list(rows.values()))

    def prepare(self, rows: list[Terms]) -> None:
        entries = [row.get(j, ZERO) for row in rows for j in self.columns]
        self.matrix = fmpq_mat(len(rows), len(rows), entries)
        if not nmod_mat(self.matrix.numer_denom()[0], PRIME).det():
            raise ZeroDivisionError

    def solve(self, right: Terms) -> Terms:
        x = self.solution([right.get(i, ZERO) for i in self.rows], transposed=False)
        return {j: a for j, a in zip(self.columns, x, strict=True) if a}

    def solve_transposed(self, right: Terms) -> Terms:
        y = self.solution([right.get(j, ZERO) for j in self.columns], transposed=True)
        return {i: a for i, a in zip(self.rows, y, strict=True) if a}

    def solve_sparse(self, right: Terms) -> Terms:
        """Solves by the inverse, which pays for many right sides."""
        self.budget.spend_time(DOING, len(self.rows) ** 2)
        whole, below = self.exact_inverse
        column, scale = fmpq_mat(
            len(self.rows), 1, [right.get(i, ZERO) for i in self.rows]
        ).numer_denom()
        x = zip(self.columns, (whole * column).entries(), strict=True)
        return {j: fmpq(a, below * scale) for j, a in x if a}

    @cached_property
    def exact_inverse(self) -> tuple[fmpz_mat, fmpz]:
        return self.matrix.inv().numer_denom()

    def solution(self, right: list[fmpq], transposed: bool) -> list[fmpq]:
        self.budget.spend_time(DOING, dense_microseconds(len(right)))
        scale = common_denominator(right)  # or it would lengthen each entry of the matrix
        matrix = self.matrix.transpose() if transposed else self.matrix
        found = matrix.solve(fmpq_mat(len(right), 1, [a * scale for a in right]))
        return [a / scale for a in found.entries()]


class Lifted(Dense):
    """Dixon's method: one inverse modulo a prime gives the solution digit by digit. Unlike FLINT's,
    this keeps the inverse for the next solve, and the matrix itself sparse."""

    def prepare(self, rows: list[Terms]) -> None:
        place, size = {j: k for k, j in enumerate(self.columns)}, len(rows)
        self.scales = [lcm(*(int(a.q) for a in row.values())) for row in rows]
        self.by_rows: WholeRows = [{} for _ in rows]
        self.by_columns: WholeRows = [{} for _ in rows]
        reduced = nmod_mat(size, size, PRIME)
        for i, (row, scale) in enumerate(zip(rows, self.scales, strict=True)):
            for j, a in row.items():
                k, whole = place[j], int(a * scale)
                self.by_rows[i][k] = self.by_columns[k][i] = whole
                reduced[i, k] = whole % PRIME
        self.inverse = reduced.inv()

    def solve_sparse(self, right: Terms) -> Terms:
        return self.solve(right)

    def solution(self, right: list[fmpq], transposed: bool) -> list[fmpq]:
        if transposed:
            y = self.lift(self.by_columns, self.inverse.transpose(), right)
            return [a * scale for a, scale in zip(y, self.scales, strict=True)]
        return self.lift(self.by_rows, self.inverse, list(map(mul, right, self.scales)))

    def lift(self, rows: WholeRows, inverse: nmod_mat, right: list[fmpq]) -> list[fmpq]:
        scale, size = lcm(*(int(a.q) for a in right)), len(rows)
        whole = rest = [int(a * scale) for a in right]
        digits: list[list[int]] = []
        attempt, cost = 4, size**2 / 1000 + size + sum(map(len, rows)) / 10
        while True:
            self.budget.spend_time(DOING, cost)
            column = inverse * nmod_mat(size, 1, [b % PRIME for b in rest], PRIME)
            digits.append(digit := list(map(int, column.entries())))
            rest = [(b - a) // PRIME for b, a in zip(rest, _times(rows, digit), strict=True)]
            if len(digits) == attempt:
                attempt += 1 + attempt // 4
                numerators, below = _reconstructed(digits)
                if below and _times(rows, numerators) == [b * below for b in whole]:
                    return [fmpq(above, below * scale) for above in numerators]


def _times(rows: WholeRows, x: list[int]) -> list[int]:
    return [sum(map(mul, row.values(), map(x.__getitem__, row))) for row in rows]


def _reconstructed(digits: list[list[int]]) -> tuple[list[int], int]:
    """Fractions with these digits, over one denominator. That is 0 if they need more digits."""
    modulus = fmpz(PRIME) ** len(digits)
    bound, below = (modulus >> 40).isqrt(), fmpz(1)
    found = []
    for own in zip(*digits, strict=True):
        above = fmpz_poly(list(own))(fmpz(PRIME)) * below % modulus
        if above > bound * bound:
            above -= modulus
        if abs(above) > bound:
            above, factor = _small_fraction(above % modulus, modulus, bound)
            below *= factor
            if below > bound:
                return [], 0
        found.append((above, below))
    return [int(above * (below // own)) for above, own in found], int(below)


def _small_fraction(residue: fmpz, modulus: fmpz, bound: fmpz) -> tuple[fmpz, fmpz]:
    """Euclid's algorithm, stopped where the numerator is within the bound."""
    before, above, earlier, below = modulus, residue, fmpz(0), fmpz(1)
    while above > bound:
        quotient, remainder = divmod(before, above)
        before, above, earlier, below = above, remainder, below, earlier - quotient * below
    return (above, below) if below > 0 else (-above, -below)
