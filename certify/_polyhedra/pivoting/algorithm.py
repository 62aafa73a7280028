"""One iteration of Algorithm 1: all the ways in which it may go from a given state.

The paper's A_i x <= b_i is our row b + a.x >= 0 with A_i = -a. Equations are always active.
"""

from collections.abc import Iterator
from functools import partial
from itertools import compress

from flint import fmpq, fmpq_mat, fmpq_poly

from ..._support.budget import Budget
from ..._support.errors import Undecided, warn
from ..formats.numbers import tuple_text
from ..geometry.incidence import mask
from ..model.circuit import Circuit, Function
from ..model.linear import ONE, ZERO, Vector, dot, times
from ..model.polyhedron import Inequalities
from .ascent import ascent
from .cone import Cone, cone
from .method import Method, NoBound, Option, State, Way, moved, ratios
from .roots import IrrationalRoot, has_root, step_length
from .tableau import rate

PATIENCE = 25_000  # steps at one vertex, which take a few seconds
MAX_STEP_BITS = 33_220


class _Watched(Budget):
    """Charges another budget, and gives a note once the search has lasted a while."""

    def __init__(self, budget: Budget, note: str) -> None:
        super().__init__(budget.limit)
        self.budget, self.note = budget, note

    def spend(self, doing: str, steps: float = 1) -> None:
        self.budget.spend(doing, steps)
        if self.spent <= PATIENCE < self.spent + steps:
            warn(self.note)
        self.spent += steps


class ActiveSet(Method):
    name = "active-set"

    def __init__(self, polyhedron: Inequalities, f: Function, budget: Budget | None = None):
        super().__init__(polyhedron, f, budget)
        self._last: tuple[list[int], Cone] | None = None  # a vertex may take several iterations
        self._blocked: dict[int | None, Vector] = {}  # most edges outlast an iteration

    def ways(self, state: State) -> tuple[list[Way], bool]:
        """The ways into D. Raises NoBound if any of them has no end."""
        self.charge_iteration()
        slacks = self.values(ONE, state.point)
        gradient = self.costs if self.is_linear else self.f.gradient(state.point)
        eq = [i for i, slack in enumerate(slacks) if not slack]
        try:
            if len(eq) == len(state.active) and self._is_simple_vertex(state.active):
                edges = list(self.improving_edges(gradient))
                count, complete = len(edges), True
                ways = [self._with_step(state, slacks, d, slope, i, True) for i, d, slope in edges]
            else:
                directions, complete = self._directions(state, eq, gradient)
                count = len(directions)
                ways = [w for d in directions for w in self._along(state, slacks, gradient, d)]
        except NoBound as end:
            end.is_the_only_way = complete and count == 1
            raise
        return ways, complete

    def _is_simple_vertex(self, tight: frozenset[int]) -> bool:
        if len(tight) > self.n:
            return False
        self.tableau.move_to(tight)
        return not self.tableau.lines and len(self.tableau.edges) == len(tight)

    def _cone(self, eq: list[int]) -> Cone:
        if self._last is None or self._last[0] != eq:
            self._last = eq, self._new_cone(eq)
        return self._last[1]

    def _new_cone(self, eq: list[int]) -> Cone:
        normals = [self.polyhedron.rows[i][1:] for i in eq]
        equations = [row[1:] for row in self.polyhedron.equations]
        budget = self.budget or Budget()
        if len(normals) + len(equations) <= self.n:
            return cone(normals, equations, self.n, budget)
        cause = (
            f"a degenerate vertex, where {len(eq) + len(equations)} constraints are tight in "
            f"{self.n} variables. Algorithm 1 asks for the direction that keeps the most active "
            "rows, and so has to list all edges there. The simplex method does not: for a linear "
            "objective, use --method simplex"
        )
        try:
            return cone(normals, equations, self.n, _Watched(budget, f"the run is slow at {cause}"))
        except Undecided:
            raise Undecided(
                f"the budget of {budget.limit} steps ran out at {cause}. Or raise it with --budget"
            ) from None

    def _directions(
        self, state: State, eq: list[int], gradient: Vector
    ) -> tuple[list[Vector], bool]:
        """The directions of D that keep the most rows of the active set.

        A direction of D is a sum of lines and extreme rays. One of these improves, and keeps all
        the rows that the sum keeps; so the most is kept by a line or an extreme ray.
        """
        feasible = self._cone(eq)
        active = mask(k for k, i in enumerate(eq) if i in state.active)
        kept = [rows & active for rows in feasible.keeps]
        if any(dot(gradient, line) for line in feasible.lines):
            alone = len(feasible.lines) == 1 and active not in kept
            # Algorithm 1 allows any improving direction here, but most choices zigzag for ever.
            f = self.f
            bend = partial(f.bend_at, state.point) if isinstance(f, Circuit) else f.bend
            return [ascent(bend, gradient, feasible.lines)], alone
        slopes = (fmpq_mat(1, self.n, gradient) * feasible.rays).entries()
        improving = [k for k, slope in enumerate(slopes) if slope > 0]
        most = max((kept[k].bit_count() for k in improving), default=0)
        best = [k for k in improving if kept[k].bit_count() == most]
        # A second ray that keeps the same rows could be mixed in, in any proportion.
        mixable = (
            len(feasible.lines) + sum(rows & kept[k] == kept[k] for rows in kept) for k in best
        )
        directions = [tuple(feasible.rays[j, k] for j in range(self.n)) for k in best]
        return directions, all(count == 1 for count in mixable)

    def _along(self, state: State, slacks: list[fmpq], gradient: Vector, d: Vector) -> list[Way]:
        rates, slope = self.values(ZERO, d), dot(gradient, d)
        leaving = sorted(i for i in state.active if rates[i])
        if len(leaving) > 1:  # after the drop, d still leaves an active row: there is no step
            follow = partial(_only_drop, state)
            return [Way(times(1 / rates[i], d), slope / rates[i], i, follow) for i in leaving]
        drop = leaving[0] if leaving else None
        unit = ONE if drop is None else 1 / rates[drop]
        return [self._with_step(state, slacks, times(unit, d), unit * slope, drop)]

    def _with_step(
        self,
        state: State,
        slacks: list[fmpq],
        d: Vector,
        slope: fmpq,
        drop: int | None,
        is_told_by_drop: bool = False,
    ) -> Way:
        if self._blocked.get(drop) is not d:
            if any(rate(normal, d) < ZERO for normal in compress(self.tableau.normals, slacks)):
                self._blocked[drop] = d
            elif not has_root(self._slopes(state.point, d, slope)):
                raise NoBound(d)

        def steps(_: Way) -> Iterator[Option]:
            slopes, active = self._slopes(state.point, d, slope), state.active - {drop}
            rates = self.values(ZERO, d)
            try:
                mu = step_length(slopes, list(ratios(slacks, rates).values()))
            except IrrationalRoot:
                raise Undecided(
                    f"from {tuple_text(state.point)}, a step in the direction {tuple_text(d)} ends "
                    "at an irrational root of the slope, and only rational points can be certified"
                ) from None
            if isinstance(self.f, Circuit) and mu.height_bits() > MAX_STEP_BITS:
                raise Undecided("the steps have grown past 10,000 digits, with no end in sight")
            point, gain = moved(state.point, mu, d), slopes.integral()(mu)
            adds: list[int | None] = [None]
            if slopes(mu) > 0:
                adds = [j for j, s in enumerate(slacks) if j not in active and s == -mu * rates[j]]
            for j in adds:
                after = State(point, active if j is None else active | {j})
                yield Option(d, slope, drop, mu, gain, j, after, is_told_by_drop)

        return Way(d, slope, drop, steps)

    def _slopes(self, point: Vector, d: Vector, slope: fmpq) -> fmpq_poly:
        """The slope at point + t d, as a polynomial in t."""
        if isinstance(self.f, Circuit):
            slopes = self.f.along(point, d).derivative()
            if self.budget:
                self.budget.spend_time("pivoting", len(self.f.gates) * (3 + slopes.degree()))
            return slopes
        return fmpq_poly([slope, ZERO if self.is_linear else dot(d, self.f.bend(d))])


def _only_drop(state: State, way: Way) -> Iterator[Option]:
    after = State(state.point, state.active - {way.drop})
    yield Option(way.direction, way.slope, way.drop, ZERO, ZERO, None, after, False)
