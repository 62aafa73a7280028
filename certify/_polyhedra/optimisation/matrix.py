"""A sparse matrix of rationals, and its products with vectors of long fractions."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import mul

from flint import fmpq, fmpq_mat, fmpz

from ..model.constraints import Terms
from ..model.linear import ZERO


class Matrix:
    def __init__(self, rows: Sequence[Terms], width: int) -> None:
        self.rows, self.width = rows, width
        self.entries = sum(map(len, rows))

    @cached_property
    def columns(self) -> list[Terms]:
        columns: list[Terms] = [{} for _ in range(self.width)]
        for i, row in enumerate(self.rows):
            for j, a in row.items():
                columns[j][i] = a
        return columns

    @cached_property
    def dense(self) -> fmpq_mat | None:
        """FLINT's products are several times quicker, unless most entries are zero."""
        if 4 * self.entries <= len(self.rows) * self.width:
            return None
        entries = [row.get(j, ZERO) for row in self.rows for j in range(self.width)]
        return fmpq_mat(len(self.rows), self.width, entries)

    def longest(self) -> int:
        """The number of bits of the longest entry."""
        return max((a.height_bits() for row in self.rows for a in row.values()), default=0)

    def times(self, x: Sequence[fmpq]) -> list[fmpq]:
        if self.dense is not None:
            return list((self.dense * fmpq_mat(self.width, 1, list(x))).entries())
        used = {j: a for j, a in enumerate(x) if a}
        return _weighted_sum(used, self.columns, len(self.rows))

    def weighted(self, y: Terms) -> list[fmpq]:
        """The sum of the rows with these weights."""
        if self.dense is not None and 4 * len(y) > len(self.rows):
            weights = [y.get(i, ZERO) for i in range(len(self.rows))]
            return list((fmpq_mat(1, len(weights), weights) * self.dense).entries())
        return _weighted_sum(y, self.rows, self.width)


def _weighted_sum(weights: Terms, vectors: Sequence[Terms], length: int) -> list[fmpq]:
    scale, sums = common_denominator(weights.values()), [ZERO] * length
    for k, weight in weights.items():
        weight *= scale
        for j, a in vectors[k].items():
            sums[j] += weight * a
    return sums if scale == 1 else [a / scale for a in sums]


def common_denominator(numbers: Iterable[fmpq]) -> fmpz:
    """Sums of long fractions spend their time on gcds, which this factor spares. It is 1 if the
    denominators have so little in common that it would be much longer than they are."""
    scale, longest = fmpz(1), 0
    for below in map(fmpq.denom, numbers):
        if scale % below:
            scale, longest = scale.lcm(below), max(longest, below.bit_length())
            if scale.bit_length() > 8 * longest + 2000:
                return fmpz(1)
    return scale


def product(terms: Terms, x: Sequence[fmpq]) -> fmpq:
    return sum(map(mul, terms.values(), map(x.__getitem__, terms)), ZERO)
