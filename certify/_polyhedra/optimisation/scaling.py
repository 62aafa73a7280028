"""A program in doubles, whatever the size of its numbers. Each variable and each row gets a power
of two as its unit, so scaling rounds nothing and changes no basis."""

import sys
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from math import ulp
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

from ..model.constraints import Terms

Array = Any
LEAST, GREATEST = ulp(0.0), sys.float_info.max
HUGE = 1e18  # solvers read 1e20 as infinity
# These are exponents of two.
ORDINARY_ENTRIES, ORDINARY_SIDES = 27, 40  # within so much of 1, a solver's own scaling is enough
BALANCED = 16  # how far above 1 an entry may stay
PASSES = 20


def double(a: fmpq) -> float:
    """The nearest double that is finite and has the same sign."""
    try:
        return int(a.p) / int(a.q) or (0.0 if not a else LEAST if a > 0 else -LEAST)
    except OverflowError:
        return GREATEST if a > 0 else -GREATEST


def doubles(numbers: Iterable[fmpq | None], absent: float = 0.0) -> Array:
    """Readers share one object among equal numbers, so most are converted once."""
    listed, known = list(numbers), {id(None): absent}
    for key, a in dict(zip(map(id, listed), listed, strict=True)).items():
        if a is not None:
            known[key] = double(a)
    return np.fromiter(map(known.__getitem__, map(id, listed)), float, len(listed))


class Floats(NamedTuple):
    """Numbers as mantissa * 2^exponent, with no limit on the exponent."""

    mantissas: Array
    exponents: Array

    @classmethod
    def of(cls, numbers: Iterable[fmpq | None], absent: float = 0.0) -> "Floats":
        listed = list(numbers)
        mantissas, exponents = np.frexp(doubles(listed, absent))
        for k in np.flatnonzero(np.abs(exponents) > 1000).tolist():
            a = listed[k] or fmpq(0)
            exponents[k] = exponent = a.p.bit_length() - a.q.bit_length()
            mantissas[k] = double(a / fmpq(2) ** exponent)
        return cls(mantissas, exponents)

    def scaled(self, by: Array) -> Array:
        """The doubles nearest to these numbers times 2^by, cut off where they would overflow."""
        return np.ldexp(self.mantissas, np.minimum(self.exponents + by, 1000))

    def magnitudes(self, by: Array) -> Array:
        """The exponents of these numbers times 2^by, without those of 0 and infinity."""
        return (self.exponents + by)[(self.mantissas != 0) & np.isfinite(self.mantissas)]


class SparseFloats:
    """A matrix by compressed rows."""

    def __init__(self, rows: Sequence[Terms], width: int) -> None:
        self.height, self.width = len(rows), width
        self.starts = np.array([0, *accumulate(map(len, rows))], np.int32)
        self.rows = np.repeat(np.arange(len(rows)), np.diff(self.starts))
        self.columns = np.fromiter(chain.from_iterable(rows), np.int32, self.starts[-1])
        self.entries = Floats.of(chain.from_iterable(row.values() for row in rows))

    def shifts(self, units: Array) -> Array:
        """What each entry's exponent gains from these units of the variables and the rows."""
        return units[self.columns] - units[self.width + self.rows]

    def compressed(self, units: Array) -> tuple[Array, Array, Array]:
        return self.starts, self.columns, self.entries.scaled(self.shifts(units))


def scalings(matrix: SparseFloats, lower: Floats, upper: Floats) -> list[Array]:
    """Exponents of units, for the variables and then the rows. The most promising come first.

    Entries that are large or small because of their units vanish in the median of each row and
    column. Entries that are negligible beside the others are best left so, by the maximum.
    """
    plain = np.zeros(matrix.width + matrix.height, np.int32)
    found = [plain]
    if np.abs(matrix.entries.exponents).max(initial=0) > ORDINARY_ENTRIES:
        found = [_by_maxima(matrix, _by_medians(matrix), BALANCED), _by_maxima(matrix, plain, 0)]
        if 4 * _negligible(matrix, found[0]) > _negligible(matrix, found[1]):
            found.reverse()
    return [units + _unit_of_sides(lower, upper, units) for units in found]


def _by_medians(matrix: SparseFloats) -> Array:
    """Tukey's median polish of the exponents. A big M then disturbs no row but its own."""
    n, units = matrix.width, np.zeros(matrix.width + matrix.height, np.int32)
    for _ in range(PASSES):
        exponents = matrix.entries.exponents + matrix.shifts(units)
        of_rows = _medians(exponents, matrix.rows, matrix.height)
        of_columns = _medians(exponents - of_rows[matrix.rows], matrix.columns, n)
        units += np.concatenate([-of_columns, of_rows])
        if max(np.abs(of_rows).max(), np.abs(of_columns).max()) <= 1:
            break
    return units


def _medians(values: Array, groups: Array, count: int) -> Array:
    ordered = np.append(values[np.lexsort((values, groups))], 0)
    sizes = np.bincount(groups, minlength=count)
    first = np.cumsum(sizes) - sizes
    middle = (ordered[first + (sizes - 1) // 2] + ordered[first + sizes // 2]) // 2
    return np.where(sizes > 0, middle, 0).astype(np.int32)


def _by_maxima(matrix: SparseFloats, units: Array, allowed: int) -> Array:
    """The units, changed until each row and each column has its maximum in 1..2^allowed."""
    n, units = matrix.width, units.copy()
    for part, groups, sign in ((units[n:], matrix.rows, 1), (units[:n], matrix.columns, -1)):
        largest = np.zeros_like(part)
        _set_to_maxima(largest, groups, matrix.entries.exponents + matrix.shifts(units))
        part += sign * (largest - largest.clip(0, allowed))
    return units


def is_unsettled(matrix: SparseFloats, units: Array) -> bool:
    """Whether the variables have very different units, and still some entries get lost."""
    spread = np.ptp(units[: matrix.width]) if matrix.width else 0
    return bool(spread > ORDINARY_ENTRIES and _negligible(matrix, units))


def units_at(matrix: SparseFloats, x: Floats, units: Array) -> Array:
    """Units for the neighbourhood of x. That of a row is its largest term there, so an entry is
    negligible only if its term is."""
    n, units = matrix.width, units.copy()
    used = x.mantissas[matrix.columns] != 0
    terms = (matrix.entries.exponents + x.exponents[matrix.columns])[used]
    _set_to_maxima(units[n:], matrix.rows[used], terms)
    inverse = -units[:n]
    _set_to_maxima(inverse, matrix.columns, matrix.entries.exponents - units[n + matrix.rows])
    units[:n] = -inverse
    return units


def _set_to_maxima(target: Array, groups: Array, values: Array) -> None:
    target[groups] = values
    np.maximum.at(target, groups, values)


def _negligible(matrix: SparseFloats, units: Array) -> int:
    return int((matrix.entries.magnitudes(matrix.shifts(units)) < -ORDINARY_ENTRIES).sum())


def _unit_of_sides(lower: Floats, upper: Floats, units: Array) -> int:
    """A common factor of all units changes no entry, and can bring the typical side near 1."""
    sizes = np.sort(np.concatenate([lower.magnitudes(-units), upper.magnitudes(-units)]))
    if not len(sizes) or (not units.any() and -20 < sizes[len(sizes) // 2] < ORDINARY_SIDES):
        return 0
    return int(sizes[len(sizes) // 2]) - 4


def objective_shift(largest: int) -> int:
    """Tolerances are absolute, so an objective with a huge or a tiny exponent is rescaled."""
    return 0 if 1 <= largest <= 30 else 10 - largest


def in_units(terms: Terms, units: Array, sign: int) -> Floats:
    """A vector as long as `units`. The sign is -1 for values, and 1 for costs."""
    given, places = Floats.of(terms.values()), list(terms)
    mantissas, exponents = np.zeros(len(units)), np.zeros(len(units), np.int32)
    mantissas[places], exponents[places] = given.mantissas, given.exponents + sign * units[places]
    return Floats(mantissas, exponents)
