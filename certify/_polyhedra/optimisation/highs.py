"""HiGHS guesses, in doubles, the optimal basis of a linear program. Nothing rests on it."""

from math import sqrt
from typing import Any, Literal, NamedTuple

import highspy
import numpy as np
from flint import fmpq

from ..._support.background import in_background
from ..._support.budget import Budget
from ..model.constraints import Terms
from .active_set import ActiveSet
from .scaling import (
    HUGE,
    Array,
    Floats,
    SparseFloats,
    in_units,
    is_unsettled,
    objective_shift,
    scalings,
    units_at,
)

FAR = 1e9  # in a magnified problem, what lies beyond this plays no part
BRIEF_ENTRIES, BRIEF_ITERATIONS = 10_000, 1000  # a run within both is too short for a thread
DEPENDENT_EQUATIONS = 1 << 10  # on a flow, presolve's search for them can take ten times the solve
DEVEX, MANY = 1, 1000
DOING = "guessing a basis"
Status = highspy.HighsBasisStatus
Ending = Literal["optimal", "infeasible", "unbounded", "failed"]
_ENDINGS: dict[Any, Ending] = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
    highspy.HighsModelStatus.kUnboundedOrInfeasible: "unbounded",
}


class Guess(NamedTuple):
    ending: Ending
    held: Terms | None = None  # the constraints outside the basis, with their values


class Highs:
    """One model, which keeps its basis from one objective to the next."""

    def __init__(self, method: ActiveSet, budget: Budget) -> None:
        self.method, self.budget, self.n = method, budget, method.n
        self.matrix = SparseFloats(method.matrix.rows, method.n)
        self.ending: Ending = "failed"  # of the latest run
        sides = self._sides()
        self.units, *self.other_units = scalings(self.matrix, *sides)
        self._build(*sides)

    def rescale(self) -> bool:
        """Starts afresh in the next units that may suit the program, if there are any."""
        if not self.other_units:
            return False
        self.units = self.other_units.pop(0)
        self._build(*self._sides())
        return True

    def row_units(self) -> list[fmpq]:
        units = self.units[self.n :].tolist()
        powers = {exponent: fmpq(2) ** exponent for exponent in set(units)}
        return [powers[exponent] for exponent in units]

    def _sides(self) -> tuple[Floats, Floats]:
        return Floats.of(self.method.lower, -np.inf), Floats.of(self.method.upper, np.inf)

    def _build(self, lower: Floats, upper: Floats) -> None:
        n, (low, high) = self.n, _within_limits(lower, upper, self.units)
        matrix = self.matrix.compressed(self.units)
        self.model = _model(matrix, np.zeros(n), low[:n], high[:n], low[n:], high[n:])
        if _suits_devex(self.matrix):
            self.model.setOptionValue("simplex_dual_edge_weight_strategy", DEVEX)
        self.changed: set[int] = set()  # constraints whose sides the model does not have yet

    def _pass_changed_sides(self) -> None:
        changed, n = list(self.changed), self.n
        lower = Floats.of([self.method.lower[k] for k in changed], -np.inf)
        upper = Floats.of([self.method.upper[k] for k in changed], np.inf)
        for k, *sides in zip(
            changed, *_within_limits(lower, upper, self.units[changed]), strict=True
        ):
            if k < n:
                self.model.changeColBounds(k, *sides)
            else:
                self.model.changeRowBounds(k - n, *sides)
        self.changed.clear()

    def minimize(self, costs: Terms) -> Guess:
        if self.changed:
            self._pass_changed_sides()
        vector = in_units(costs, self.units[: self.n], 1)
        scaled = vector.scaled(objective_shift(_largest(vector)))
        self.model.changeColsCost(self.n, np.arange(self.n, dtype=np.int32), scaled)
        ending = self._run(self.model)
        basis = self.model.getBasis()
        if not basis.valid:
            return Guess(ending)
        return Guess(ending, self._held(basis.col_status + basis.row_status))

    def optimal_point(self, costs: Array) -> Array | None:
        """The least point in doubles, for the sides of the last call of `minimize`."""
        units = self.units[: self.n]
        with np.errstate(all="ignore"):
            scaled = np.ldexp(costs, units)
            scaled /= np.abs(scaled).max(initial=0)
            if not np.isfinite(scaled).all():
                return None
            self.model.changeColsCost(self.n, np.arange(self.n, dtype=np.int32), scaled)
            if self._run(self.model) != "optimal":
                return None
            point: Array = np.ldexp(self.model.getSolution().col_value, units)
        return point

    def refine(self, violations: Terms, slopes: Terms, descents: Terms) -> Guess:
        """Iterative refinement, after Gleixner, Steffy and Wolter: the same problem around the
        exact basic solution, magnified so that its errors are of size 1. Each row gets a variable
        of its own here, to carry its multiplier as a cost."""
        method, units, count = self.method, self.units, len(self.units)
        if is_unsettled(self.matrix, units):
            units = units_at(self.matrix, Floats.of(method.values[: self.n]), units)
        primal = -units - _largest(in_units(violations, units, -1))
        lower, upper = (
            Floats.of(
                (None if a is None else a - x for a, x in zip(sides, method.values, strict=True)),
                absent,
            ).scaled(primal)
            for sides, absent in ((method.lower, -np.inf), (method.upper, np.inf))
        )
        lower[lower < -FAR], upper[upper > FAR] = -np.inf, np.inf
        largest = _largest(in_units(descents or slopes, units, 1))
        dual = -largest if descents else objective_shift(largest)
        costs = in_units(slopes, units, 1).scaled(dual).clip(-FAR, FAR)
        starts, places, entries = self.matrix.compressed(units)
        rows = np.arange(len(starts), dtype=np.int32)
        with_slacks = (
            starts + rows,
            np.insert(places, starts[1:], self.n + rows[:-1]),
            np.insert(entries, starts[1:], -1.0),
        )
        zeros = np.zeros(count - self.n)
        model, basis = _model(with_slacks, costs, lower, upper, zeros, zeros), highspy.HighsBasis()
        basis.col_status = list(map(self._status, range(count)))
        basis.row_status = [Status.kLower] * len(zeros)
        model.setBasis(basis)
        ending, basis = self._run(model), model.getBasis()
        if not basis.valid:
            return Guess(ending)
        statuses = basis.col_status
        for i, status in enumerate(basis.row_status):
            if status == Status.kBasic:
                statuses[self.n + i] = status
        return Guess(ending, self._held(statuses))

    def _status(self, k: int) -> Any:
        method = self.method
        if k not in method.held:
            return Status.kBasic
        if method.held[k] == method.lower[k]:
            return Status.kLower
        return Status.kUpper if method.held[k] == method.upper[k] else Status.kZero

    def _held(self, statuses: list[Any]) -> Terms:
        held, method, free = {}, self.method, (Status.kBasic.value, Status.kNonbasic.value)
        at_upper = Status.kUpper.value
        for k, status in enumerate(map(int, statuses)):
            if status not in free:
                upper = method.upper[k]
                held[k] = upper if status == at_upper and upper is not None else method.resting(k)
        return held

    def _run(self, model: Any) -> Ending:
        entries = self.method.matrix.entries
        run = _Run(model, self.budget, microseconds=10 + sqrt(entries) / 3)
        if entries > BRIEF_ENTRIES or not run.briefly():
            run.to_the_end(stall=20_000 + 50 * len(self.units))
        self.ending = _ENDINGS.get(model.getModelStatus(), "failed")
        return self.ending


class _Run:
    """One call of HiGHS, whose iterations are charged to the budget."""

    def __init__(self, model: Any, budget: Budget, microseconds: float) -> None:
        self.model, self.budget, self.microseconds = model, budget, microseconds
        self.iterations = self.charged = 0
        self.is_stopped = False

    def briefly(self) -> bool:
        """Whether a few iterations in this thread were enough."""
        status = self._call(BRIEF_ITERATIONS)
        self._charge()
        return bool(status == highspy.HighsStatus.kOk)

    def to_the_end(self, stall: int) -> None:
        self.iterations = self.charged = 0
        self.model.setCallback(self._on_iteration, None)
        self.model.startCallback(highspy.cb.HighsCallbackType.kCallbackSimplexInterrupt)
        in_background(lambda: self._call(stall), self._charge, self._stop)
        self.model.disableCallbacks()
        self._charge()

    def _call(self, limit: int) -> Any:
        self.model.setOptionValue("simplex_iteration_limit", limit)
        status = self.model.run()
        # A thread keeps the number of threads of its first run, and refuses any other. So ours
        # is taken back. If the user's own came first, we were refused, and that one stays.
        if status != highspy.HighsStatus.kError:
            self.model.resetGlobalScheduler(True)
            self.iterations = max(self.iterations, self.model.getInfo().simplex_iteration_count, 1)
        return status

    def _on_iteration(self, _kind: Any, _message: str, said: Any, reply: Any, _data: None) -> None:
        self.iterations = max(self.iterations, said.simplex_iteration_count)
        reply.user_interrupt = self.is_stopped

    def _charge(self) -> None:
        before, self.charged = self.charged, self.iterations
        self.budget.spend_time(DOING, (self.charged - before) * self.microseconds)

    def _stop(self) -> None:
        self.is_stopped = True


def _suits_devex(matrix: SparseFloats) -> bool:
    """Steepest edges save no iterations on a network, and a row that links all makes them slow."""
    if matrix.height < 2 * MANY:
        return False
    return bool(len(matrix.columns) < 2.1 * matrix.width or np.diff(matrix.starts).max() > MANY)


def _largest(numbers: Floats) -> int:
    """The exponent of the largest number, or 0 if all are zero."""
    sizes = numbers.exponents[numbers.mantissas != 0]
    return int(sizes.max()) if len(sizes) else 0


def _within_limits(lower: Floats, upper: Floats, units: Array) -> tuple[Array, Array]:
    low, high = np.minimum(lower.scaled(-units), HUGE), np.maximum(upper.scaled(-units), -HUGE)
    low[low < -HUGE], high[high > HUGE] = -np.inf, np.inf
    return low, high


def _model(matrix: tuple[Array, Array, Array], costs: Array, *sides: Array) -> Any:
    """`sides` are the lower and upper ones of the variables, and then those of the rows."""
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    model.setOptionValue("presolve_rule_off", DEPENDENT_EQUATIONS)
    for side in ("primal", "dual"):  # tighter than by default: a wrong basis costs an exact solve
        model.setOptionValue(f"{side}_feasibility_tolerance", 1e-9)
    starts, places, _ = matrix
    shape, by_rows, minimize = (len(costs), len(starts) - 1, len(places)), 2, 1
    continuous = np.zeros(len(costs), np.int32)
    model.passModel(*shape, by_rows, minimize, 0.0, costs, *sides, *matrix, continuous)
    return model
