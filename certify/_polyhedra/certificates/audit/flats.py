"""A row counts only modulo the set's equations, and a vertex or a ray modulo its lines."""

from collections.abc import Sequence

from flint import fmpq

from ...._support.budget import Budget
from ...model.linear import Integers, echelon, independent, mix, negated, primitive
from ...optimisation.farkas import Combination, farkas


class Flat:
    """The span of those equations or lines, in echelon form."""

    def __init__(self, vectors: Sequence[Integers], order: Sequence[int]) -> None:
        """Pivots are sought in this order of the places."""
        self.order = list(order)
        form = echelon([[y[j] for j in order] for y in vectors], len(order))
        back = sorted(range(len(order)), key=order.__getitem__)
        self.basis = {order[k]: primitive(row[i] for i in back) for k, row in form.items()}

    def reduce(self, y: Integers) -> Integers:
        """The vector modulo the basis, up to a positive factor. It is zero at each pivot."""
        for j, vector in self.basis.items():
            if y[j]:
                y = mix(vector[j], y, -y[j], vector)
        return y

    def holds(self, y: Integers) -> bool:
        return not any(self.reduce(y))

    def nearly_holds(self, y: Integers, tolerance: fmpq) -> bool:
        rest = list(map(fmpq, y))
        for j, vector in self.basis.items():
            rest = [x - fmpq(y[j] * a, vector[j]) for x, a in zip(rest, vector, strict=True)]
        return max(map(abs, rest)) <= tolerance * max(map(abs, y))

    def as_listed(self, both_ways: list[Integers], tolerance: fmpq) -> "Flat":
        """The span that a list of rounded equations or lines has in its place, on the same pivots.

        It takes no more of them than it needs, exact ones first, and fills up with its own.
        """
        exact = [y for y in both_ways if self.holds(y)]
        near = [y for y in both_ways if not self.holds(y) and self.nearly_holds(y, tolerance)]
        offered = [*exact, *near, *self.basis.values()]
        chosen = independent([tuple(y[j] for j in self.basis) for y in offered])
        others = [j for j in self.order if j not in self.basis]
        return Flat([offered[i] for i in chosen], [*self.basis, *others])

    def cover(self, entries: dict[int, list[Integers]]) -> tuple[list[int], list[int]]:
        """The entries that follow from earlier ones, and the pivots of the basis vectors that do
        not follow from all. Each entry lies in the span, and is taken one way or both."""
        known: list[Integers] = []

        def is_new(ways: list[Integers]) -> bool:
            short = [tuple(y[j] for j in self.basis) for y in ways]
            new = [y for y in short if any(y) and not _follows(y, known)]
            known.extend(new)
            return bool(new)

        idle = [i for i, ways in entries.items() if not is_new(ways)]
        return idle, [j for j, y in self.basis.items() if is_new([y, negated(y)])]


def _follows(y: Integers, known: list[Integers]) -> bool:
    if y in known:
        return True
    # Elimination is much quicker than a linear program, and it settles the usual case.
    if len(known) in independent([*known, y]):
        return False
    return isinstance(farkas(known, y, Budget()), Combination)
