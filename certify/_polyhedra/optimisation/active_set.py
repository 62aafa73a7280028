"""The exact method that always ends: the simplex method, and its extension to convex quadratics.

Constraints are numbered together: first the n variables, then the rows. Some are held at a value.
Each step lets go of one whose multiplier promises a descent, and holds the one that stops it.
"""

from random import Random

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Constraints, Terms, sparse
from ..model.linear import ONE, ZERO
from .face import Face
from .factors import microseconds
from .matrix import Matrix, product
from .outcomes import Infeasible, Optimal, Outcome, Unbounded


class Pivots:
    """The choices of one descent.

    Every other step takes the steepest multiplier, and the others the one that has waited longest,
    which keeps the classic deformed cubes short. Ties in a step of length zero are broken as if
    the sides were moved apart a little. If that too goes on for long, the least index decides,
    and so no cycle can last.
    """

    def __init__(self, patience: int) -> None:
        self.count = self.stalled = 0
        self.patience, self.random = patience, Random(0)
        self.since: dict[int, int] = {}
        self.slack: dict[int, fmpq] = {}

    def entering(self, slopes: Terms) -> int:
        self.count += 1
        self.since = {k: self.since.get(k, self.count) for k in slopes}
        if self.stalled > self.patience:
            return min(slopes)
        if self.count % 2:
            return max(slopes, key=lambda k: abs(slopes[k]))
        oldest = min(self.since.values())
        return self.random.choice([k for k in slopes if self.since[k] == oldest])

    def blocking(self, tied: list[int], step: fmpq, rates: list[fmpq]) -> int:
        if step:
            self.stalled, self.slack = 0, {}
            return tied[0]
        self.stalled += 1
        if self.stalled > self.patience:
            return tied[0]
        for k in tied:
            if self.slack.get(k, ZERO) == 0:
                self.slack[k] = fmpq(self.random.randrange(2**20, 2**21)) * abs(rates[k]) / rates[k]
        first = min(tied, key=lambda k: abs(self.slack[k] / rates[k]))
        length = abs(self.slack[first] / rates[first])
        self.slack = {k: room - length * rates[k] for k, room in self.slack.items()}
        return first


class ActiveSet:
    def __init__(self, given: Constraints, budget: Budget) -> None:
        self.n, self.budget = given.variables, budget
        self.matrix = Matrix([row.terms for row in given.rows], self.n)
        self.lower = [entry.lower for entry in given.bounds] + [row.lower for row in given.rows]
        self.upper = [entry.upper for entry in given.bounds] + [row.upper for row in given.rows]
        self.held: Terms = {j: self.resting(j) for j in range(self.n)}
        self.values: list[fmpq] = []  # of the variables, and then of the rows
        self.face: Face

    def terms_of(self, k: int) -> Terms:
        return self.matrix.rows[k - self.n] if k >= self.n else {k: ONE}

    def resting(self, k: int) -> fmpq:
        """A value at which to hold a constraint."""
        lower, upper = self.lower[k], self.upper[k]
        return lower if lower is not None else upper if upper is not None else ZERO

    def within(self, k: int, value: fmpq) -> fmpq:
        """The nearest value that the constraint allows."""
        lower, upper = self.lower[k], self.upper[k]
        if lower is not None and value < lower:
            return lower
        return upper if upper is not None and value > upper else value

    def sides_cross(self) -> bool:
        pairs = zip(self.lower, self.upper, strict=True)
        return any(low is not None and high is not None and low > high for low, high in pairs)

    def hold(self, held: Terms, hessian: Matrix | None, near: list[fmpq] | None = None) -> None:
        """Makes these constraints tight. Variables that they leave free are held at `near`."""
        self.held = held
        self.face = face = Face(self.matrix, held, hessian, self.budget)
        if face.loose or face.spare:
            for k in face.spare:
                del held[k]
            for j in face.loose:
                held[j] = self.within(j, near[j]) if near else self.resting(j)
            self.face = Face(self.matrix, held, hessian, self.budget)

    def go_to_least_point(self, costs: Terms) -> None:
        x, _ = self.face.least_point(self.held, costs)
        self.values = x + self.matrix.times(x)

    def violations(self) -> Terms:
        """The amount by which each violated constraint would have to change."""
        found = {}
        for k, (lower, value, upper) in enumerate(
            zip(self.lower, self.values, self.upper, strict=True)
        ):
            if lower is not None and value < lower:
                found[k] = lower - value
            elif upper is not None and value > upper:
                found[k] = upper - value
        return found

    def reduced_costs(self, gradient: Terms, multipliers: Terms) -> Terms:
        """The slope of the objective as each held constraint grows, where it is not zero."""
        n, combined = self.n, self.matrix.weighted(multipliers)
        slopes = {j: gradient.get(j, ZERO) - combined[j] for j in self.held if j < n}
        return {j: a for j, a in slopes.items() if a} | {n + i: y for i, y in multipliers.items()}

    def descents(self, slopes: Terms) -> Terms:
        """The slopes along which a side leaves room to go down."""
        return {
            k: slope
            for k, slope in slopes.items()
            if self.held[k] != (self.lower[k] if slope > 0 else self.upper[k])
        }

    def find_feasible(self) -> Infeasible | None:
        """Mends one violated constraint after another, and keeps all that hold. If one cannot be
        mended, its multipliers are a contradiction from which no row can be left out."""
        n = self.n
        while wrong := self.violations():
            k = max(wrong, key=lambda k: abs(wrong[k]))
            sign, pivots = -ONE if wrong[k] > 0 else ONE, self.new_pivots()
            costs = {j: sign * a for j, a in self.terms_of(k).items()}
            while self.within(k, self.values[k]) != self.values[k]:
                multipliers = self.face.multipliers(costs)
                slopes = self.descents(self.reduced_costs(costs, multipliers))
                if not slopes:
                    return Infeasible(multipliers | ({k - n: -sign} if k >= n else {}))
                self.pivot(slopes, pivots, mending=k)
        return None

    def exchange(self, costs: Terms) -> None:
        """The dual simplex method: holds the most violated constraint in place of another.

        With many rows it needs far fewer pivots than `find_feasible` and `descend`, which finish
        its work. So it may give up where it stalls, and count a slope of the wrong sign as zero.
        """
        slopes = self.reduced_costs(costs, self.face.multipliers(costs))
        slopes |= dict.fromkeys(self.descents(slopes), ZERO)
        stalled = 0
        while stalled < 10 + 2 * self.n and (wrong := self.violations()):
            k = max(wrong, key=lambda k: abs(wrong[k]))
            terms = self.terms_of(k)
            rates = self.reduced_costs(terms, self.face.multipliers(terms))
            helpful = self.descents({j: -wrong[k] * rate for j, rate in rates.items()})
            if not helpful:
                return
            j = min(helpful, key=lambda j: (abs(slopes.get(j, ZERO) / rates[j]), -abs(rates[j])))
            step = slopes.get(j, ZERO) / rates[j]
            stalled = 0 if step else stalled + 1
            slopes |= {i: slopes.get(i, ZERO) - step * rate for i, rate in rates.items()} | {
                k: step
            }
            del self.held[j]
            self.held[k] = self.values[k] + wrong[k]
            self.hold(self.held, None, self.values)
            self.go_to_least_point({})
            self._charge_pivot(self.values[: self.n])

    def descend(self, costs: Terms) -> Outcome:
        """Minimises x'Hx/2 + costs . x, starting from a feasible point of the face."""
        n, pivots = self.n, self.new_pivots()
        while True:
            if self.face.hessian is None:
                multipliers = self.face.multipliers(costs)
            else:
                multipliers = self.settle(costs, pivots)
            gradient = self.gradient(costs)
            slopes = self.descents(self.reduced_costs(gradient, multipliers))
            if not slopes:
                return self.optimal(costs, gradient, multipliers)
            if ray := self.pivot(slopes, pivots):
                return Unbounded(tuple(self.values[:n]), tuple(ray))

    def gradient(self, costs: Terms) -> Terms:
        if self.face.hessian is None:
            return costs
        bent = self.face.hessian.times(self.values[: self.n])
        return sparse(a + costs.get(j, ZERO) for j, a in enumerate(bent))

    def optimal(self, costs: Terms, gradient: Terms, multipliers: Terms) -> Optimal:
        x, value = self.values[: self.n], product(costs, self.values)
        if gradient is not costs:
            value = (value + product(gradient, x)) / 2
        return Optimal(tuple(x), multipliers, value)

    def new_pivots(self) -> Pivots:
        return Pivots(patience=100 + 5 * len(self.lower))

    def settle(self, costs: Terms, pivots: Pivots) -> Terms:
        """Moves to the least point of the face, and holds each constraint that is in the way."""
        while True:
            target, multipliers = self.face.least_point(self.held, costs)
            direction = [a - b for a, b in zip(target, self.values, strict=False)]
            if not any(direction) or self.advance(direction, ONE, pivots) is None:
                return multipliers or {}
            self.hold(self.held, self.face.hessian, self.values)

    def pivot(self, slopes: Terms, pivots: Pivots, mending: int | None = None) -> list[fmpq] | None:
        """One step. Returns its direction if nothing ends it."""
        k, hessian = pivots.entering(slopes), self.face.hessian
        direction, _ = self.face.least_point({k: -ONE if slopes[k] > 0 else ONE}, {})
        curvature = product(sparse(direction), hessian.times(direction)) if hessian else ZERO
        limit = abs(slopes[k]) / curvature if curvature else None
        del self.held[k]
        stop = self.advance(direction, limit, pivots, mending)
        if stop is None and limit is None:
            self.held[k] = self.values[k]
            return direction
        if stop != k:
            self.hold(self.held, hessian, self.values)
        return None

    def advance(
        self, direction: list[fmpq], limit: fmpq | None, pivots: Pivots, mending: int | None = None
    ) -> int | None:
        """Moves until a constraint is met, which is then held and returned; or else as far as the
        limit. A violated constraint is not met, unless it is the one that is being mended."""
        rates = direction + self.matrix.times(direction)
        self._charge_pivot(direction)
        step, tied = limit, []
        for k, rate in enumerate(rates):
            if rate:
                side = self.upper[k] if (rate > 0) != (k == mending) else self.lower[k]
                if side is None:
                    continue
                room = (side - self.values[k]) / rate
                if step is None or room < step:
                    if room >= 0:
                        step, tied = room, [k]
                elif room == step and tied:
                    tied.append(k)
        if step is None:
            return None
        if step:
            self.values = [
                a + step * b if b else a for a, b in zip(self.values, rates, strict=True)
            ]
        stop = pivots.blocking(tied or [-1], step, rates)
        if not tied:
            return None
        self.held[stop] = self.values[stop]
        return stop

    def _charge_pivot(self, vector: list[fmpq]) -> None:
        bits = max((entry.height_bits() for entry in vector), default=0)
        work = self.matrix.entries / 2 + 4 * len(self.lower) * microseconds(bits)
        self.budget.spend_time("pivoting exactly", 100 + work)

    def is_at_a_side(self, k: int) -> bool:
        return self.held[k] in (self.lower[k], self.upper[k])

    def go_to_vertex(self) -> None:
        """Pivots from a feasible basis to a least face, where only lines are held at no side."""
        for k in [k for k in self.held if not self.is_at_a_side(k)]:
            if self.pivot({k: -ONE}, self.new_pivots()):
                self.pivot({k: ONE}, self.new_pivots())
