"""The simplex method. Its basis is a set of tight rows: their slacks are the non-basic variables.

So the slack of the dropped row enters a textbook's basis, and that of the added row leaves it.
"""

from collections.abc import Iterator
from functools import partial

from flint import fmpq

from ..._support.budget import Budget
from ..._support.errors import InputError
from ..model.circuit import Function
from ..model.linear import ONE, ZERO, Vector, kernel
from ..model.polyhedron import Inequalities
from .method import Method, NoBound, Option, State, Way, moved, ratios
from .tableau import Tableau, rate


class Simplex(Method):
    name = "simplex"

    def __init__(
        self,
        polyhedron: Inequalities,
        f: Function,
        budget: Budget | None = None,
        lexicographic: bool = False,
    ) -> None:
        super().__init__(polyhedron, f, budget)
        if not self.is_linear:
            raise InputError(
                "the simplex method needs a linear objective; the method active-set takes "
                "any polynomial"
            )
        self.lexicographic = lexicographic

    def start(self, point: Vector) -> State:
        """The first basis is the first independent tight rows."""
        tight, self.tableau = super().start(point).active, Tableau(self.polyhedron)
        self.tableau.move_to(tight)
        normals = [row[1:] for row in (*self.polyhedron.rows, *self.polyhedron.equations)]
        if self.tableau.lines and kernel(normals, self.n):
            raise InputError(
                "the simplex method needs a vertex, but the set holds a line and so has none; "
                "the method active-set starts from any point"
            )
        if self.tableau.lines:
            raise InputError("start: the simplex method starts at a vertex, and this point is none")
        self.perturbed = [i for i in range(self.m) if i not in self.tableau.edges]
        return State(point, frozenset(self.tableau.edges))

    def ways(self, state: State) -> tuple[list[Way], bool]:
        self.charge_iteration()
        self.tableau.move_to(state.active)
        follow = partial(self._pivots, state, self.values(ONE, state.point), {**self.tableau.edges})
        return [Way(d, slope, i, follow) for i, d, slope in self.improving_edges(self.costs)], True

    def _pivots(
        self, state: State, slacks: list[fmpq], edges: dict[int, Vector], way: Way
    ) -> Iterator[Option]:
        rates = self.values(ZERO, way.direction)
        limits = ratios(slacks, rates)
        if not limits:
            raise NoBound(way.direction)
        step = min(limits.values())
        tied = [i for i, limit in limits.items() if limit == step]
        if self.lexicographic:
            tied = self._first_to_block(tied, edges, rates)
        point = moved(state.point, step, way.direction)
        for i in tied:
            after = State(point, state.active - {way.drop} | {i})
            yield Option(way.direction, way.slope, way.drop, step, step * way.slope, i, after, True)

    def _first_to_block(
        self, tied: list[int], edges: dict[int, Vector], rates: list[fmpq]
    ) -> list[int]:
        """The lexicographic test. The rows outside the first basis are loosened by e, e^2, ... for
        a tiny e, and one power after another breaks the tie."""
        for loosened in self.perturbed:
            if len(tied) == 1:
                break
            if loosened in edges:
                shares = {
                    i: rate(self.tableau.normals[i], edges[loosened]) / rates[i] for i in tied
                }
                least = min(shares.values())
                tied = [i for i in tied if shares[i] == least]
            elif loosened in tied:
                tied = [i for i in tied if i != loosened]
        return tied
