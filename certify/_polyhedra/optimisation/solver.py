"""The one solver. Floats may guess where to start, and the exact method has the last word."""

from collections.abc import Sequence
from operator import itemgetter
from typing import TYPE_CHECKING

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Row, Terms, sparse
from ..model.linear import ONE, ZERO, Vector
from .active_set import ActiveSet
from .auxiliary import boxed, loosened, rays, tight_at
from .matrix import Matrix
from .outcomes import Infeasible, Optimal, Outcome, Unbounded

if TYPE_CHECKING:
    from .highs import Guess, Highs
    from .interior_point import GuessedFace

SMALL = 3000  # rows times variables; up to here exact pivots take less time than loading HiGHS
REFINEMENTS = 8
MISSES = 3  # guesses in a row that lead to no optimum, after which none is asked for
RADII = (fmpq(1, 10**7), fmpq(1, 10**4))  # relative; around a guessed point


class Solver:
    """Minimises one objective after another, each from the basis of the one before.

    With `floats=False` nothing is guessed, and so the witness is the same on any machine. By
    default there is a guess unless the program is small.
    """

    def __init__(
        self,
        given: Constraints,
        budget: Budget,
        *,
        floats: bool | None = None,
        start: Sequence[fmpq] | None = None,
    ) -> None:
        self.budget, self.method = budget, ActiveSet(given, budget)
        self.floats = floats
        self.misses = 0
        self.has_optimum = False  # if that is known, no other program is asked whether it has
        self.highs: Highs | None = None
        self.is_placed = False  # whether the method's face and values belong to what it holds
        if start is not None:
            self.method.held = {j: self.method.within(j, value) for j, value in enumerate(start)}

    @property
    def constraints(self) -> Constraints:
        n, method = self.method.n, self.method
        rows = list(map(Row, method.matrix.rows, method.lower[n:], method.upper[n:]))
        return Constraints(rows, list(map(Bounds, method.lower[:n], method.upper[:n])))

    def set_bounds(self, j: int, lower: fmpq | None, upper: fmpq | None) -> None:
        method, self.is_placed = self.method, False
        method.lower[j], method.upper[j] = lower, upper
        if j in method.held:
            method.held[j] = method.within(j, method.held[j])
        if self.highs:
            self.highs.changed.add(j)

    def set_sides(self, i: int, lower: fmpq | None, upper: fmpq | None) -> None:
        self.set_bounds(self.method.n + i, lower, upper)

    def add_row(self, row: Row) -> int:
        """Appends a row, and returns its number."""
        method, self.is_placed, self.highs = self.method, False, None
        method.matrix = Matrix([*method.matrix.rows, row.terms], method.n)
        method.lower.append(row.lower)
        method.upper.append(row.upper)
        return len(method.matrix.rows) - 1

    def minimize(self, costs: Terms, hessian: Sequence[Terms] | None = None) -> Outcome:
        """The least x'Hx/2 + costs . x. The Hessian H is by rows, and positive semidefinite."""
        method = self.method
        if not self.is_placed and method.sides_cross():
            return Infeasible({})
        curved = Matrix(hessian, method.n) if hessian and any(hessian) else None
        if self.floats is None:
            size = len(method.matrix.rows) * method.n + (5 * curved.entries if curved else 0)
            self.floats = size > SMALL or size * (1 + method.matrix.longest() // 64) > SMALL
        if self.floats and (
            found := self._from_face(costs, curved) if curved else self._from_basis(costs)
        ):
            return found
        if contradiction := self._become_feasible():
            return contradiction
        if curved:
            self.is_placed = False
            inside = [k for k in method.held if not method.is_at_a_side(k)]
            held = {k: method.held[k] for k in method.held.keys() - inside}
            method.hold(dict(sorted(held.items())), curved, method.values)
        return method.descend(costs)

    def vertex(self) -> Vector | Infeasible:
        """A point of a least face, which is a vertex unless the set has lines."""
        if isinstance(found := self.minimize({}), Infeasible):
            return found
        self.method.go_to_vertex()
        return tuple(self.method.values[: self.method.n])

    def _place(self, held: Terms, near: list[fmpq] | None = None) -> None:
        if not (self.is_placed and held == self.method.held):
            self.method.hold(held, None, near)
            self.method.go_to_least_point({})
            self.is_placed = True

    def _become_feasible(self) -> Infeasible | None:
        self._place(self.method.held)
        return self.method.find_feasible()

    def _from_basis(self, costs: Terms) -> Outcome | None:
        """The answer by a basis that HiGHS guesses. Failing that, dual pivots go on from the
        basis with the fewest faults, and the exact method is left where they end."""
        from .highs import Highs

        highs = self.highs = self.highs or Highs(self.method, self.budget)
        tried: list[tuple[int, Terms]] = []
        has_optimum = self.has_optimum
        while True:
            guess = highs.minimize(costs)
            if guess.ending == "optimal" and (found := self._refined(highs, guess, costs, tried)):
                return found
            if not has_optimum and highs.ending in ("infeasible", "unbounded"):
                if lack := self._lack_of_optimum(costs, None):
                    return lack
                has_optimum = True
            if guess.ending != "optimal" and (found := self._refined(highs, guess, costs, tried)):
                return found
            if not highs.rescale():
                break
        self.misses += 1
        self.floats = self.misses < MISSES
        self._place(min(tried, key=itemgetter(0))[1] if tried else self.method.held)
        self.method.exchange(costs)
        return None

    def _refined(
        self, highs: "Highs", guess: "Guess", costs: Terms, tried: list[tuple[int, Terms]]
    ) -> Optimal | None:
        """Each basis that is not optimal goes into `tried`, with the number of its faults."""
        method, seen = self.method, list[Terms]()
        while guess.held is not None and guess.held not in seen and len(seen) < REFINEMENTS:
            self._place(guess.held)
            violations, multipliers = method.violations(), method.face.multipliers(costs)
            slopes = method.reduced_costs(costs, multipliers)
            descents = method.descents(slopes)
            if not violations and not descents:
                self.misses = 0
                return method.optimal(costs, costs, multipliers)
            seen.append(dict(method.held))
            tried.append((len(violations) + len(descents), seen[-1]))
            guess = highs.refine(violations, slopes, descents)
        return None

    def _from_face(self, costs: Terms, curved: Matrix) -> Outcome | None:
        """The answer by a face that Clarabel guesses, and that gains the constraints which its
        least point violates. Failing that, the exact method is left near the guessed point."""
        from .interior_point import guess_face

        method, guess = self.method, guess_face(self.method, costs, curved, self.budget)
        if not guess.is_optimal and (lack := self._lack_of_optimum(costs, curved)):
            return lack
        held, self.is_placed = dict(guess.held), False
        for _ in range(REFINEMENTS):
            method.hold(dict(held), curved, guess.point)
            method.go_to_least_point(costs)
            violations = method.violations()
            if not violations and method.held == held:  # the face is not degenerate
                return method.descend(costs)
            if not violations and (found := self._if_optimal(costs)):
                return found
            if not violations or violations.keys() & held.keys():
                break
            held |= {k: method.values[k] + change for k, change in violations.items()}
        self._place_near(guess, costs, curved)
        return None

    def _place_near(self, guess: "GuessedFace", costs: Terms, curved: Matrix) -> None:
        """A crossover: the basis that is best for the gradient at the guessed point, with the
        curved variables kept near that point."""
        bend = curved.times(guess.point)
        gradient = sparse(a + costs.get(j, ZERO) for j, a in enumerate(bend))
        centre = {j: guess.point[j] for j, row in enumerate(curved.rows) if row}
        for radius in RADII:
            solver = Solver(boxed(self.constraints, centre, radius), self.budget)
            if isinstance(solver.minimize(gradient), Optimal) and solver.is_placed:
                self._place(solver.method.held)
                return
        self._place(guess.held, guess.point)

    def _if_optimal(self, costs: Terms) -> Optimal | None:
        """The least point of the face, if it is optimal. More constraints may be tight there than
        the face needs, and then a linear program chooses those with the right multipliers."""
        method = self.method
        gradient = method.gradient(costs)
        multipliers = method.face.least_point(method.held, costs)[1] or {}
        if method.descents(method.reduced_costs(gradient, multipliers)):
            directions = rays(tight_at(self.constraints, method.values))
            steepest = optimum_of(directions, gradient, self.budget)
            if steepest.value:
                return None
            multipliers = steepest.multipliers
        return method.optimal(costs, gradient, multipliers)

    def _lack_of_optimum(self, costs: Terms, curved: Matrix | None) -> Outcome | None:
        given = self.constraints
        scales = self.highs.row_units() if self.highs else [ONE] * len(given.rows)
        nearest = _least_violation(given, scales, self.budget)
        if isinstance(nearest, Infeasible):
            return nearest
        steepest = optimum_of(rays(given, curved.rows if curved else ()), costs, self.budget)
        return Unbounded(nearest, steepest.point) if steepest.value else None


def optimum_of(
    given: Constraints, costs: Terms, budget: Budget, floats: bool | None = None
) -> Optimal:
    """The optimum of a linear program that is known to have one."""
    solver = Solver(given, budget, floats=floats)
    solver.has_optimum = True
    if not isinstance(found := solver.minimize(costs), Optimal):
        raise ArithmeticError("an auxiliary program has no optimum")
    return found


def _least_violation(
    given: Constraints, scales: Sequence[fmpq], budget: Budget
) -> Vector | Infeasible:
    """Minimises the greatest violation t of a row. If t is positive, the multipliers of a basis
    are a contradiction from which no row can be left out."""
    t, (loose, origin) = given.variables, loosened(given, scales)
    found = optimum_of(loose, {t: ONE}, budget)
    if not found.value:
        return found.point[:t]
    multipliers: Terms = {}
    for k, weight in found.multipliers.items():
        multipliers[origin[k]] = multipliers.get(origin[k], ZERO) + weight
    return Infeasible({i: weight for i, weight in multipliers.items() if weight})
