"""Linear programs that always have an optimum, and that answer a question about another program."""

from collections.abc import Sequence

from flint import fmpq

from ..model.constraints import Bounds, Constraints, Row, Terms
from ..model.linear import ONE, ZERO


def loosened(given: Constraints, scales: Sequence[fmpq]) -> tuple[Constraints, list[int]]:
    """Each side of row i may be missed by scales[i] * t, for one more variable t >= 0. Each side
    is then a row of its own, and the list says from which row it comes."""
    t, rows, origin = given.variables, [], list[int]()
    for i, ((terms, lower, upper), scale) in enumerate(zip(given.rows, scales, strict=True)):
        if lower is not None:
            rows.append(Row(terms | {t: scale}, lower, None))
        if upper is not None:
            rows.append(Row(terms | {t: -scale}, None, upper))
        origin += [i] * (len(rows) - len(origin))
    return Constraints(rows, [*given.bounds, Bounds(ZERO, None)]), origin


def rays(given: Constraints, level: Sequence[Terms] = ()) -> Constraints:
    """The directions within the unit box that no constraint stops, and on which the forms in
    `level` are zero."""
    rows = [
        Row(terms, None if lower is None else ZERO, None if upper is None else ZERO)
        for terms, lower, upper in given.rows
    ]
    rows += [Row(terms, ZERO, ZERO) for terms in level if terms]
    box = [
        Bounds(-ONE if lower is None else ZERO, ONE if upper is None else ZERO)
        for lower, upper in given.bounds
    ]
    return Constraints(rows, box)


def tight_at(given: Constraints, values: Sequence[fmpq]) -> Constraints:
    """The constraints with only those sides that the values reach, the variables' first."""

    def reached(sides: Bounds | Row, value: fmpq) -> Bounds:
        return Bounds(*(side if side == value else None for side in (sides.lower, sides.upper)))

    of_rows = zip(given.rows, values[given.variables :], strict=True)
    rows = [Row(row.terms, *reached(row, value)) for row, value in of_rows]
    return Constraints(rows, list(map(reached, given.bounds, values)))


def boxed(given: Constraints, centre: Terms, radius: fmpq) -> Constraints:
    """The variables of `centre` stay near it. The radius is relative for a value above 1."""
    bounds = list(given.bounds)
    for j, value in centre.items():
        reach, (lower, upper) = radius * max(abs(value), ONE), bounds[j]
        low, high = value - reach, value + reach
        bounds[j] = Bounds(
            low if lower is None else max(low, lower), high if upper is None else min(high, upper)
        )
    return Constraints(given.rows, bounds)
