"""Finds the extreme rays of a cone by three methods in turns.

Turns go by counted work and not by the clock, so the same method wins on any machine.
"""

from collections.abc import Callable, Iterator, Sequence

from ..._support.budget import STEP_MICROSECONDS, Budget
from ..._support.errors import Undecided
from ..model.linear import Integers
from .cone import Cone
from .double_description import DoubleDescription
from .incidence import irredundant, mask, ridges, transpose
from .pivoting import Pivoting
from .witness import Found, after_cutting, after_pivoting, for_whole_list, guess_for_neighbours

# Microseconds that the double description method has to itself, before each of the others joins.
HEAD_START, SHORT_HEAD_START = 1_000_000, 20_000
LEAST_CUT = 30  # microseconds
MANY_WALLS = 8  # for each dimension


def search(cone: Cone, budget: Budget, guesses: Sequence[Integers], has_all: bool = False) -> Found:
    """The extreme rays. `guesses` may be wrong in any way, and those that are right save work.

    With `has_all`, no extreme ray is missing from them, and only a witness is sought.
    """
    offered = _plausible(guesses, cone, budget) if guesses else {}
    if offered and (found := _closed_and_simple(offered, cone)):
        return found
    if offered and has_all and (found := for_whole_list(offered, cone)):
        return found
    cutting = DoubleDescription(cone.walls, budget, adaptive=True)
    pivoting = Pivoting(cone.walls, cone.inside, budget)
    pivoting.offered += offered.items()
    try:
        return _race(cone, cutting, pivoting)
    except Undecided as error:
        raise Undecided(
            f"{error}. So far {cutting}; pivoting had found {len(pivoting.rays)} of the answer. "
            "If lrs or Normaliz can finish, --from takes their list"
        ) from None


class _Rival:
    """A method that gets a portion of time for each microsecond of the direct one."""

    def __init__(self, turns: Iterator[float], portion: Callable[[], float]) -> None:
        self.turns, self.portion, self.credit = turns, portion, 0.0

    def ends_beside(self, microseconds: float) -> bool:
        self.credit += microseconds
        while self.credit > 0 and (portion := self.portion()):
            if (spent := next(self.turns, None)) is None:
                return True
            self.credit -= spent / portion
        return False


def _race(cone: Cone, cutting: DoubleDescription, pivoting: Pivoting) -> Found:
    work, reviewed, swollen = 0.0, 0.0, False
    guessed, head_start = bool(pivoting.offered), float(HEAD_START)
    walking = _Rival(pivoting.run(), lambda: 4 if guessed else _portion(pivoting, swollen))
    if guessed:  # then it is known about what pivoting will cost, and up to that it can wait
        sizes = (own.bit_count() for _, own in pivoting.offered)
        head_start = guess_for_neighbours(sizes, cutting.k)
    other_side, many_walls = None, len(cone.walls) >= MANY_WALLS * cutting.k
    for cost in cutting.run():
        work += cost
        if many_walls and work + LEAST_CUT * len(cutting.waiting) > SHORT_HEAD_START:
            if other_side is None:
                from .primal_dual import PrimalDual

                other_side = PrimalDual(cone.walls, cone.inside, cutting.budget)
                turning = _Rival(other_side.run(), other_side.portion)
            if turning.ends_beside(cost) and other_side.cutting:
                return after_cutting(other_side.cutting, cone, swapped=True)
        if work <= head_start:
            continue
        if len(cutting.rays) > cutting.budget.limit / 10 and work > 1.5 * reviewed:
            swollen, reviewed = _review(cutting, pivoting), work
        if walking.ends_beside(cost):
            return after_pivoting(pivoting.rays, cone)
    return after_cutting(cutting, cone, swapped=False)


def _portion(pivoting: Pivoting, swollen: bool) -> float:
    """Pivoting costs far more for each ray, so it gets much time only on evidence: its open
    edges are running out, or it meets simple rays while the other method is swollen."""
    closing = len(pivoting.open) < len(pivoting.rays)
    simple = 2 * pivoting.degenerate <= len(pivoting.rays)
    return 4 if closing or (swollen and simple) else 1 / 16


def _review(cutting: DoubleDescription, pivoting: Pivoting) -> bool:
    """Whether nearly all rays so far will be cut off again. If so, pivoting gets the others."""
    from .signs import feasible

    products = len(cutting.rays) * len(cutting.walls)
    cutting.budget.spend("cutting", products / 100 / STEP_MICROSECONDS)
    finished = feasible(cutting.rays.listed()[0], cutting.walls)
    if 20 * len(finished) > len(cutting.rays):
        return False
    pivoting.offered += finished.items()
    return True


def _plausible(guesses: Sequence[Integers], cone: Cone, budget: Budget) -> dict[Integers, int]:
    """The feasible ones whose tight walls are not among another's."""
    from .signs import feasible

    budget.spend("reading the list", len(guesses) * len(cone.walls) / 50 / STEP_MICROSECONDS)
    inside = list(feasible(guesses, cone.walls).items())
    tight = [walls for _, walls in inside]
    if all(walls.bit_count() == len(cone.inside) - 1 for walls in tight):
        return dict(inside)
    return dict(inside[v] for v in irredundant(tight, transpose(tight, len(cone.walls))))


def _closed_and_simple(rays: dict[Integers, int], cone: Cone) -> Found | None:
    """The list is whole as it stands if it is simple on one side, and all its edges pair off."""
    k, tight = len(cone.inside), list(rays.values())
    on = transpose(tight, len(cone.walls))
    if (1 << len(tight)) - 1 in on:
        return None
    facets = irredundant(on, tight)
    needed = mask(facets)
    sides = {"given": [own & needed for own in tight], "found": [on[i] for i in facets]}
    for side, sets in sides.items():
        if {own.bit_count() for own in sets} == {k - 1} and len(set(sets)) == len(sets):
            unpaired: set[int] = set()
            for own in sets:
                unpaired.symmetric_difference_update(ridges(own))
            if not unpaired:
                return Found(list(rays), facets, {"method": "neighbours", "walls": side})
    return None
