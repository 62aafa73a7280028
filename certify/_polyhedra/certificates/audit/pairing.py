"""Accounts for each entry of a list: it is paired with a true one, adds nothing, or is spurious.

Rows and generators are treated alike, as vectors of coprime integers.
"""

from collections.abc import Container
from typing import NamedTuple

from flint import fmpq

from ...model.linear import Integers, negated
from .flats import Flat
from .rounding import Rounding, Shelf


class Truth(NamedTuple):
    of_rows: bool
    vectors: list[Integers]  # the facets; or the vertices and the rays
    flat: Flat  # the equations; or the lines
    generators: list[Integers]
    bounded: bool


class Pairing:
    """Entries are known by their numbers. Those in `two_sided` are equations."""

    def __init__(
        self, truth: Truth, listed: list[Integers], two_sided: Container[int], tolerance: fmpq
    ) -> None:
        self.truth, self.listed, self.two_sided = truth, listed, two_sided
        self.rounding = Rounding(tolerance, truth.of_rows, truth.generators) if tolerance else None
        self.missing = {v: truth.flat.reduce(y) for v, y in enumerate(truth.vectors)}
        self.missing_flat: list[Integers] = []
        self.spurious: list[int] = []
        self.repeated: set[int] = set()  # among the spurious
        self.too_rough: set[int] = set()  # likewise: near a facet in numbers, but not on the set
        self.idle: list[int] = []
        self.rounded = 0
        self.close = Shelf(self.missing, self.rounding).close_pair() if self.rounding else None

        flat = self._listed_flat(tolerance)
        unpaired = self._pair_exactly(self._beyond(flat))
        self.spurious += self._pair_rounded(unpaired, self.rounding) if self.rounding else unpaired
        self.spurious.sort()

    def _listed_flat(self, tolerance: fmpq) -> Flat:
        """The list's other entries count modulo its own equations, and not the true ones."""
        true, rounding = self.truth.flat, self.rounding
        if rounding is None or not true.basis:
            return true
        present = set(self.listed)
        both_ways = [
            y for i, y in enumerate(self.listed) if i in self.two_sided or negated(y) in present
        ]
        theirs = true.as_listed(both_ways, tolerance)
        pairs = [(theirs.basis[j], y) for j, y in true.basis.items()]
        agree = all(rounding.is_near(*pair) and rounding.holds_far_out(*pair) for pair in pairs)
        return theirs if agree else true

    def _beyond(self, flat: Flat) -> dict[int, Integers]:
        """Settles the entries that lie in the flat, and returns the others modulo it."""
        inside, beyond = dict[int, list[Integers]](), {}
        for i, y in enumerate(self.listed):
            if not any(rest := flat.reduce(y)):
                inside[i] = [y, negated(y)] if i in self.two_sided else [y]
                self.rounded += not self.truth.flat.holds(y)
            elif i in self.two_sided:
                self.spurious.append(i)
            else:
                beyond[i] = rest
        equations_first = dict(sorted(inside.items(), key=lambda entry: -len(entry[1])))
        self.idle, lacking = flat.cover(equations_first)
        self.missing_flat = [self.truth.flat.basis[j] for j in lacking]
        return beyond

    def _pair_exactly(self, entries: dict[int, Integers]) -> dict[int, Integers]:
        """Returns those that are left."""
        number = {y: v for v, y in self.missing.items()}
        seen, left = set[Integers](), {}
        for i, y in entries.items():
            if self._is_usual_surplus(y, y in seen):
                self.idle.append(i)
            elif y not in number:
                left[i] = y
            elif y in seen:
                self.spurious.append(i)
                self.repeated.add(i)
            else:
                del self.missing[number[y]]
            seen.add(y)
        return left

    def _is_usual_surplus(self, y: Integers, again: bool) -> bool:
        """lrs prints a ray for each edge along it. It and cddlib print 1 >= 0 for a point, and for
        some unbounded sets."""
        if not self.truth.of_rows:
            return again and y[0] == 0
        bounded = self.truth.bounded and len(self.truth.generators) > 1
        return y[0] > 0 and not any(y[1:]) and not bounded

    def _pair_rounded(self, entries: dict[int, Integers], rounding: Rounding) -> list[int]:
        """Pairs rounded entries one to one with true ones, and returns the rest."""
        shelf, left = Shelf(dict(self.missing), rounding), []
        for i, y in entries.items():

            def fits(true: Integers, i: int = i, y: Integers = y) -> bool:
                if not rounding.is_near(y, true):
                    return False
                self.too_rough.add(i)
                return rounding.holds_far_out(y, true) and rounding.keeps_the_centre(y, true)

            if rounding.scale(y) and (v := shelf.take(y, fits)) is not None:
                del self.missing[v]
                self.too_rough.discard(i)
                self.rounded += 1
            else:
                left.append(i)
        return left
