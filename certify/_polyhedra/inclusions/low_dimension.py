"""Non-negative combinations in dimensions 2 and 3, for many vectors in about n log n steps.

The boundary of the hull is cut into cells. Seen from a centre, each vector lies behind one cell,
and it is in the cone just if it is a combination of the centre and that cell's corners.
"""

from collections.abc import Sequence

from flint import fmpq_mat

from ..._support.budget import Budget
from ..geometry.cone import Cone, pointed_cone
from ..geometry.surface import Surface, surface
from ..model.constraints import Terms
from ..model.linear import ZERO, Vector, dot, independent, matrix, primitive, total

MANY = 300  # vectors, from which on a hull costs less than a program for each
LONGEST = 20  # coordinates, of which all but a few are fixed by equations, or lie along lines


class CellHull:
    """The cone of the vectors, plus the span of the equations. Weights number these together."""

    def __init__(
        self,
        given: Sequence[Vector],
        count: int,
        cone: Cone,
        targets: Sequence[Vector],
        budget: Budget,
    ) -> None:
        """The first `count` of the given are the vectors, and the others the equations."""
        self.given, self.cone, self.budget = [*given, *targets], cone, budget
        whole = list(map(primitive, self.given))
        self.basis, self.cells, located = surface(cone, whole, budget, extreme_basis=True)
        self.extreme = sorted({i for _, corners in self.cells for i in corners})
        others = sorted(set(range(len(whole))).difference(self.extreme))
        self.cell_of = dict(zip(others, located, strict=True))
        self.equations = [count + e for e in independent(whole[count : len(given)])]
        self.centre = total([whole[i] for i in self.basis])
        self.shares = [
            next(p / a for p, a in zip(whole[i], given[i], strict=True) if a) for i in self.basis
        ]
        self.columns = [j for j in range(len(self.centre)) if j not in cone.space.lines]
        self.inverses: dict[int, fmpq_mat] = {}

    def boundary(self, numbers: list[int]) -> Surface:
        """The hull, for a list of just these vectors. The extreme ones are among them."""
        place = {i: new for new, i in enumerate(numbers)}
        cells = [(normal, sorted(place[i] for i in corners)) for normal, corners in self.cells]
        located = [self.cell_of[i] for i in numbers if i in self.cell_of]
        return Surface([place[i] for i in self.basis], cells, located)

    def weights(self, i: int) -> Terms | None:
        """The weights of extreme vectors and equations that add up to vector i, if it is in the
        cone. The targets are numbered after the equations."""
        target, c, size = self.given[i], self.cell_of[i], len(self.columns)
        self.budget.spend_time("locating the inner points", 10 * size)
        if any(dot(line, target) for line in self.cone.space.lines.values()):
            return None
        used = self.cells[c][1] + self.equations
        if c not in self.inverses:
            rows = [self.centre, *(self.given[j] for j in used)]
            self.inverses[c] = matrix([[row[j] for j in self.columns] for row in rows], size).inv()
        row = fmpq_mat(1, size, [target[j] for j in self.columns])
        of_centre, *others = (row * self.inverses[c]).entries()
        if of_centre < 0:
            return None
        weights = dict(zip(used, others, strict=True))
        for j, share in zip(self.basis, self.shares, strict=True):
            weights[j] = weights.get(j, ZERO) + of_centre * share
        return {j: weight for j, weight in weights.items() if weight}


def is_low(count: int, variables: int) -> bool:
    """Whether so many vectors are worth writing out for `cell_hull`."""
    return count >= MANY and variables < LONGEST


def cell_hull(
    vectors: Sequence[Vector],
    equations: Sequence[Vector],
    targets: Sequence[Vector],
    budget: Budget,
) -> CellHull | None:
    """The hull, if the cone is pointed and of dimension 3 or 4, modulo the equations."""
    whole, flat = list(map(primitive, vectors)), list(map(primitive, equations))
    if len(independent(whole + flat)) - len(independent(flat)) not in (3, 4):
        return None
    cone = pointed_cone(whole, flat, budget)
    if cone.flat or len(cone.inside) not in (3, 4):
        return None
    return CellHull([*vectors, *equations], len(vectors), cone, targets, budget)
