"""Extreme rays by lexicographic pivoting: one pivot for each basis, in integers throughout."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from .budget import Budget
from .incidence import mask
from .linear import Integers, dot, independent, integer_matrix, kernel, reduced

KEPT_ENTRIES = 3_000_000  # of all the inverses in memory; older ones are recomputed if needed


@dataclass
class _Basis:
    """The rows, and last the normaliser, times `inverse` give det * I with det > 0.

    So the last column is the ray, and column p is the edge that leaves rows[p].
    """

    rows: list[int]
    inverse: fmpz_mat
    det: fmpz


# A basis that is known but not yet inverted: its rows as a list and as a mask, the number of the
# basis next to it, and the place at which the two differ.
_Corner = tuple[list[int], int, int, int]


class _Cone:
    def __init__(self, rows: Sequence[Integers], inside: Integers) -> None:
        self.rows, self.width = rows, len(inside)
        self.all = integer_matrix(rows, self.width)
        self.each = [integer_matrix([row], self.width) for row in rows]
        self.normaliser = reduced(map(sum, zip(*rows, strict=True)))  # positive on the cone
        self.units = [
            fmpz_mat(self.width, 1, [int(j == p) for j in range(self.width)])
            for p in range(self.width)
        ]
        self.first = self._descend(inside)
        # Perturbing the first basis least makes it feasible.
        self.perturbed = [i for i in range(len(rows)) if i not in self.first] + self.first

    def _descend(self, y: Integers) -> list[int]:
        """From any non-zero point of the cone to the basis of an extreme ray."""
        while True:
            tight = [i for i, row in enumerate(self.rows) if dot(row, y) == 0]
            free = kernel([self.normaliser, *(self.rows[i] for i in tight)], self.width)
            if not free:
                return [tight[k] for k in independent([self.rows[i] for i in tight])]
            rates = ((row, dot(row, free[0])) for row in self.rows)
            step = min(fmpq(dot(row, y), -rate) for row, rate in rates if rate < 0)
            y = reduced(step.q * a + step.p * b for a, b in zip(y, free[0], strict=True))

    def invert(self, rows: list[int]) -> _Basis:
        square = integer_matrix([*(self.rows[i] for i in rows), self.normaliser], self.width)
        det = abs(square.det())
        return _Basis(rows, (fmpq_mat(square).inv() * det).numer_denom()[0], det)

    def _met_first(self, slacks: list[fmpz], rates: list[fmpz]) -> list[int]:
        """The ratio test."""
        tied: list[int] = []
        for i, rate in enumerate(rates):
            if rate < 0:
                sooner = slacks[i] * rates[tied[0]] - slacks[tied[0]] * rate if tied else 1
                if sooner > 0:
                    tied = [i]
                elif sooner == 0:
                    tied.append(i)
        return tied

    def pivot(self, before: _Basis, rows: list[int], p: int) -> _Basis:
        row = self.each[rows[p]] * before.inverse
        det = -row[0, p]
        row[0, p] -= before.det
        update = before.inverse * self.units[p] * row
        return _Basis(rows, (update + before.inverse * det) / before.det, det)

    def _break_tie(self, basis: _Basis, tied: list[int], rates: list[fmpz]) -> int:
        """The row that is met first once row i is relaxed by a tiny amount that falls with i."""
        place = {i: p for p, i in enumerate(basis.rows)}
        expressed = {i: self.each[i] * basis.inverse for i in tied}
        for k in self.perturbed:
            if k in place:
                ratios = {i: fmpq(expressed[i][0, place[k]], rates[i]) for i in tied}
                least = min(ratios.values())
                tied = [i for i in tied if ratios[i] == least]
            elif k in expressed and k in tied:
                tied = [i for i in tied if i != k]
            if len(tied) == 1:
                break
        return tied[0]

    def rays(self) -> Iterator[tuple[fmpz_mat, int]]:
        """The ray of each basis, with its tight rows.

        A ridge stays open until the bases on both its sides are known. Inverting is the main cost,
        so the basis with the most open ridges goes first: most others then have none left.
        """
        size, room = self.width - 2, 1 + KEPT_ENTRIES // self.width**2
        kept = {0: self.invert(self.first)}
        bit = [1 << i for i in range(len(self.rows))]
        unpaired = {mask(self.first) ^ bit[i] for i in self.first}
        waiting: list[list[_Corner]] = [[] for _ in range(size + 1)] + [
            [(self.first, mask(self.first), -1, 0)]
        ]
        ray = kept[0].inverse * self.units[-1]
        yield ray, mask(i for i, slack in enumerate((self.all * ray).entries()) if not slack)
        for number in count(1):
            if not unpaired:
                return
            level = max(k for k, corners in enumerate(waiting) if corners)
            rows, chosen, parent, p = corner = waiting[level].pop()
            leaving = [i for i in rows if chosen ^ bit[i] in unpaired]
            if len(leaving) < level:
                waiting[len(leaving)] += [corner] if leaving else []
                continue
            basis = self.pivot(kept[parent], rows, p) if parent in kept else self.invert(rows)
            kept[number] = basis
            if len(kept) > room:
                del kept[next(iter(kept))]
            ray = basis.inverse * self.units[-1]
            slacks = (self.all * ray).entries()
            tight = [i for i, slack in enumerate(slacks) if not slack]
            for p in map(rows.index, leaving):
                edge = basis.inverse * self.units[p]
                rates = (self.all * edge).entries()
                tied = self._met_first(slacks, rates)
                i = tied[0] if len(tied) == 1 else self._break_tie(basis, tied, rates)
                found, swapped = [*rows[:p], i, *rows[p + 1 :]], chosen ^ bit[rows[p]] ^ bit[i]
                unpaired ^= {swapped ^ bit[k] for k in found}
                waiting[size].append((found, swapped, number, p))
                there = [*tied, *[k for k in tight if not rates[k]]] if slacks[i] else tight
                yield (edge * slacks[i] - ray * rates[i]) / basis.det, sum([bit[k] for k in there])


def pivoting(
    rows: Sequence[Integers], inside: Integers, budget: Budget
) -> dict[Integers, int] | None:
    """The extreme rays of a pointed cone around `inside`, each with its tight rows.

    Gives up, with None, on heavy degeneracy: there most bases would only repeat a ray.
    """
    rays: dict[Integers, int] = {}
    for bases, (ray, tight) in enumerate(_Cone(rows, inside).rays()):
        budget.spend("pivoting")
        rays[reduced(ray.entries())] = tight
        if bases > 500 + 8 * len(rays) or tight.bit_count() > 30 + 4 * len(inside):
            return None
    return rays
