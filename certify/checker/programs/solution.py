"""What the checker has established about a program."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..reading import Polynomial
from .constraints import Constraints, Row
from .forms import ONE, ZERO, Form, combination, total, value
from .multipliers import Proved

Member = tuple[str, int]  # of a conflict: "row" or "bound", and its number


class Objective(NamedTuple):
    sense: str | None  # "minimize", "maximize", or None if any point will do
    f: Polynomial  # to be minimised: the negative of an objective that is to be maximised
    original: Polynomial | None = None  # if it was convexified: f before that,
    added: Fraction = ZERO  # and the multiple of the squares that it gained

    @property
    def sign(self) -> int:
        return -1 if self.sense == "maximize" else 1

    @property
    def quadratic_part(self) -> Polynomial:
        return {(i, j): a for (i, j), a in self.f.items() if i > 0}

    @property
    def linear_part(self) -> Form:
        return {j - 1: a for (i, j), a in self.f.items() if i == 0 and j > 0}

    def gradient(self, x: list[Fraction]) -> Form:
        if not self.quadratic_part:
            return self.linear_part
        return combination([(ONE, self.linear_part), (ONE, self.bend(x))])

    def bend(self, x: list[Fraction]) -> Form:
        """The Hessian times x, which is the gradient of the quadratic part."""
        return combination(
            (x[other - 1], {k - 1: a})
            for (i, j), a in self.quadratic_part.items()
            for k, other in ((i, j), (j, i))
            if x[other - 1]
        )

    def at(self, x: list[Fraction]) -> Fraction:
        """f(x). The quadratic part is half of x times its gradient."""
        parts = [self.f.get((0, 0), ZERO), value(self.linear_part, x), value(self.bend(x), x) / 2]
        return total((ONE, part) for part in parts)


class Solution(NamedTuple):
    names: list[str]
    given: Constraints
    is_by_rows: bool  # and not by points
    objective: Objective
    point: list[Fraction] | None = None  # None if there is no feasible one
    activities: tuple[Fraction, ...] = ()  # the rows' values there
    ray: list[Fraction] | None = None
    value: Fraction | None = None  # of the optimum, in the user's sense
    proved: Proved | None = None  # the multipliers of the optimum, or of the contradiction
    moves: Sequence[tuple[Member, Form]] = ()  # they show that the conflict is irreducible

    @property
    def user_rows(self) -> list[Row]:
        return self.given.rows if self.is_by_rows else []

    @property
    def dual_values(self) -> list[Fraction] | None:
        """The dual value of each row. The objective's gradient is the sum of the rows with these
        weights, plus the reduced costs."""
        if self.value is None or self.proved is None or not self.is_by_rows:
            return None
        return self._dense(self.proved.rows, len(self.given.rows))

    @property
    def reduced_costs(self) -> list[Fraction] | None:
        if self.value is None or self.proved is None or not self.is_by_rows:
            return None
        return self._dense(self.proved.bounds, len(self.names))

    def _dense(self, weights: dict[int, Fraction], count: int) -> list[Fraction]:
        dense = [ZERO] * count
        for k, weight in weights.items():
            dense[k] = weight if self.objective.sign > 0 else -weight
        return dense

    @property
    def conflict(self) -> list[tuple[str, int, Fraction]]:
        """Each row and each bound of the contradiction, with its number and its weight."""
        if self.point is not None or self.proved is None or not self.is_by_rows:
            return []
        if self.proved.rows:
            rows = [("row", i, weight) for i, weight in self.proved.rows.items()]
            return rows + [("bound", j, w) for j, w in sorted(self.proved.bounds.items())]
        crossed = [("row", i) for i, row in enumerate(self.given.rows) if row.sides.cross()]
        crossed += [("bound", j) for j, sides in enumerate(self.given.bounds) if sides.cross()]
        return [(*crossed[0], ONE), (*crossed[0], -ONE)]

    def conflict_points(self) -> Iterator[tuple[Member, Form]]:
        """Each member of the conflict, with a point that satisfies all the others."""
        point: Form = {}
        for member, move in self.moves:
            point = combination([(ONE, point), (ONE, move)])
            yield member, point
