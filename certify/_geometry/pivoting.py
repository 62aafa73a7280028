"""Extreme rays by lexicographic pivoting: one pivot for each basis, in integers throughout."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from .budget import Budget
from .incidence import mask
from .linear import Integers, dot, independent, integer_matrix, kernel, reduced

KEPT_ENTRIES = 6_000_000  # of all the inverses that wait in the queue; the others are recomputed


@dataclass
class _Basis:
    """The rows, and last the normaliser, times `inverse` give det * I with det > 0.

    So the last column is the ray, and column p is the edge that leaves rows[p].
    """

    rows: list[int]
    inverse: fmpz_mat
    det: fmpz


_Step = tuple[_Basis, int, fmpz_mat]  # the basis before, the place that changed, and the edge


@dataclass
class _Corner:
    rows: list[int]
    ray: fmpz_mat
    slacks: list[fmpz]
    way: _Step | None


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

    def arrive(self, rows: list[int], ray: fmpz_mat, way: _Step | None) -> _Corner:
        return _Corner(rows, ray, (self.all * ray).entries(), way)

    def follow(self, corner: _Corner, basis: _Basis, p: int) -> _Corner:
        """The far end of the edge that leaves rows[p]. Its inverse is put off until needed."""
        edge, slacks = basis.inverse * self.units[p], corner.slacks
        rates = (self.all * edge).entries()
        tied: list[int] = []
        for i, rate in enumerate(rates):
            if rate < 0:
                sooner = slacks[i] * rates[tied[0]] - slacks[tied[0]] * rate if tied else 1
                if sooner > 0:
                    tied = [i]
                elif sooner == 0:
                    tied.append(i)
        i = tied[0] if len(tied) == 1 else self._break_tie(basis, tied, rates)
        ray = (edge * slacks[i] - corner.ray * rates[i]) / basis.det
        return self.arrive([*basis.rows[:p], i, *basis.rows[p + 1 :]], ray, (basis, p, edge))

    def basis_at(self, corner: _Corner) -> _Basis:
        if corner.way is None:
            return self.invert(corner.rows)
        before, p, edge = corner.way
        row = self.each[corner.rows[p]] * before.inverse
        det = -row[0, p]
        row[0, p] -= before.det
        return _Basis(corner.rows, (edge * row + before.inverse * det) / before.det, det)

    def _break_tie(self, basis: _Basis, tied: list[int], rates: list[fmpz]) -> int:
        """The row that is met first once row i is relaxed by a tiny amount that falls with i."""
        place = {i: p for p, i in enumerate(basis.rows)}
        expressed = {i: self.each[i] * basis.inverse for i in tied}
        for k in self.perturbed:
            if k in place:
                ratios = {i: fmpq(expressed[i][0, place[k]], rates[i]) for i in tied}
                least = min(ratios.values())
                tied = [i for i in tied if ratios[i] == least]
            elif k in tied:
                tied.remove(k)
            if len(tied) == 1:
                break
        return tied[0]

    def corners(self) -> Iterator[_Corner]:
        """Each basis once. A ridge stays open until the bases on both its sides are known."""
        size, room = self.width - 2, KEPT_ENTRIES // self.width**2
        queue = deque(
            [self.arrive(self.first, self.invert(self.first).inverse * self.units[-1], None)]
        )
        unpaired = set(combinations(sorted(self.first), size))
        while queue:
            corner, basis = queue.popleft(), None
            yield corner
            rows = sorted(corner.rows)
            for ridge, leaving in zip(combinations(rows, size), reversed(rows), strict=True):
                if ridge in unpaired:
                    basis = basis or self.basis_at(corner)
                    found = self.follow(corner, basis, corner.rows.index(leaving))
                    unpaired.symmetric_difference_update(combinations(sorted(found.rows), size))
                    if len(queue) > room:
                        found.way = None
                    queue.append(found)


def pivoting(
    rows: Sequence[Integers], inside: Integers, budget: Budget
) -> dict[Integers, int] | None:
    """The extreme rays of a pointed cone around `inside`, each with its tight rows.

    Gives up, with None, where most bases only repeat a ray.
    """
    rays: dict[Integers, int] = {}
    for count, corner in enumerate(_Cone(rows, inside).corners()):
        budget.spend("pivoting")
        tight = mask(i for i, slack in enumerate(corner.slacks) if not slack)
        rays[reduced(corner.ray.entries())] = tight
        if count > 500 + 8 * len(rays):
            return None
    return rays
