"""Points that show a conflict to be irreducible: for each member, one that satisfies the others.

The multipliers of a basis use constraints among whose forms there is just one dependence. So any
values that respect it are taken at some point, and one factorisation gives all the points. Each
differs from the one before in the values of two members, and then often in few variables.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Row, Terms
from ..model.linear import ONE, ZERO
from .factors import Factors, microseconds
from .matrix import Matrix
from .outcomes import Multipliers

DOING = "showing that the conflict is irreducible"
BITS_IN_A_STEP = 200  # so the default budget keeps the points below 100 MB of text
SHORT = 64  # bits; points with longer numbers are rounded where the rows allow it


class Move(NamedTuple):
    """The step from the point before, or the origin, to one that violates only this member."""

    member: int  # constraints are numbered together: first the variables, then the rows
    by: Terms


def irreducibility_moves(
    given: Constraints, multipliers: Multipliers, budget: Budget
) -> list[Move]:
    """One move for each member of the conflict. The budget also pays for their size and check."""
    n = given.variables
    if not multipliers:
        return [Move(_first_crossed(given), {})]
    left = Matrix([row.terms for row in given.rows], n).weighted(multipliers)
    weights = {n + i: w for i, w in sorted(multipliers.items())}
    weights |= {j: -a for j, a in enumerate(left) if a}
    members = {k: given.rows[k - n] if k >= n else Row({k: ONE}, *given.bounds[k]) for k in weights}
    holders: dict[int, list[int]] = defaultdict(list)
    for k, row in members.items():
        for j in row.terms:
            holders[j].append(k)

    moves = []
    for move in _moves(members, weights, holders, budget):
        moves.append(move)
        lengths = {j: a.height_bits() for j, a in move.by.items()}
        checking = sum(len(holders[j]) * microseconds(length // 8) for j, length in lengths.items())
        budget.spend_time(DOING, checking)
        budget.spend(DOING, (sum(lengths.values()) + 40 * len(lengths)) / BITS_IN_A_STEP)
    return moves


def _first_crossed(given: Constraints) -> int:
    of_rows = [Bounds(row.lower, row.upper) for row in given.rows]
    numbered = [*enumerate(of_rows, given.variables), *enumerate(given.bounds)]
    return next(k for k, (low, up) in numbered if low is not None and up is not None and low > up)


def _moves(
    members: dict[int, Row], weights: Terms, holders: dict[int, list[int]], budget: Budget
) -> Iterator[Move]:
    first = next(iter(members))
    forms = {k: dict(row.terms) for k, row in members.items() if k != first}
    factors = Factors(forms, holders, budget)
    if factors.spare_rows:
        raise ArithmeticError("the multipliers are not those of a basis")
    targets = {
        k: (row.lower if weights[k] > 0 else row.upper) or ZERO for k, row in members.items()
    }
    excess = sum((weights[k] * targets[k] for k in members), ZERO)
    point = factors.solve(targets)

    rounded = None
    rows = {k: row for k, row in members.items() if k not in row.terms}  # and not bounds
    is_long = any(a.height_bits() > SHORT for a in point.values())
    if is_long and all(None in (row.lower, row.upper) for row in rows.values()):
        # Each row gets some slack, and so the variables that are not at a bound can be rounded.
        slacks = {k: _power_of_two(excess / weights[k]) for k in rows}
        room = min(abs(slacks[k]) / sum(map(abs, row.terms.values())) for k, row in rows.items())
        rounded = _Rounding(room, exact=members.keys() - rows.keys())
        point = factors.solve(targets | {k: targets[k] + slacks[k] for k in rows})
        excess += sum((weights[k] * slacks[k] for k in rows), ZERO)

    yield Move(first, rounded.move(point) if rounded else point)
    before, used = first, holders.keys() - factors.spare_columns
    for k in _depth_first(members, {j: holders[j] for j in used}, first):
        move = factors.solve_sparse({before: excess / weights[before], k: -excess / weights[k]})
        yield Move(k, rounded.move(move) if rounded else move)
        before = k


def _power_of_two(a: fmpq) -> fmpq:
    """A power of two with the sign of `a`, and a little smaller."""
    return (ONE if a > 0 else -ONE) * fmpq(2) ** (a.p.bit_length() - a.q.bit_length() - 1)


class _Rounding:
    """Follows a point, and rounds it down to a grid that is finer than `room`."""

    def __init__(self, room: fmpq, exact: set[int]) -> None:
        self.grid = _power_of_two(room)
        self.exact = exact
        self.rests: Terms = defaultdict(fmpq)  # by how much each variable was rounded down

    def move(self, by: Terms) -> Terms:
        shown = {}
        for j, distance in by.items():
            if j not in self.exact:
                rest = self.rests[j] + distance
                distance = (rest / self.grid).floor() * self.grid
                self.rests[j] = rest - distance
            if distance:
                shown[j] = distance
        return shown


def _depth_first(
    members: dict[int, Row], holders: dict[int, list[int]], first: int
) -> Iterator[int]:
    """The other members, so that each is near the one before it. It uses up `holders`."""
    waiting, seen = list(reversed(members)), set[int]()
    while waiting:
        if (k := waiting.pop()) not in seen:
            seen.add(k)
            if k != first:
                yield k
            for j in members[k].terms:
                waiting += reversed(holders.pop(j, []))
