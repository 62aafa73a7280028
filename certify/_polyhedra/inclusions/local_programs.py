"""Whether sparse rows imply an inequality, judged from the rows near it.

Take a few variables. The rows that have no other variable may already imply the inequality. Or a
step in these variables alone, from a point of the set, may violate it and no row. Both are small
programs, however large the set is.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Bounds, Constraints, Row, Terms
from ..model.linear import ONE, ZERO, Vector
from ..optimisation.matrix import Matrix, product
from ..optimisation.outcomes import Multipliers
from ..optimisation.solver import optimum_of

LEAST_VARIABLES, SPARSE = 40, 20  # a sparse set uses one in so many of its coefficients, or fewer
SIZES = (2, 8, 32, 128)  # variables beside those of the inequality
PART = 4  # a local program has one in so many of all variables, or fewer
LONG = 200  # rows; a variable that is in more is not moved
PATIENCE = 8  # tries of one size that may settle nothing, and half as many more for each success
DOING = "trying the rows nearby"


class Implied(NamedTuple):
    multipliers: Multipliers


class Violated(NamedTuple):
    step: Terms  # from the point of the set


def is_sparse(given: Constraints) -> bool:
    n, lengths = given.variables, [len(half.terms) for half in given.halves()]
    return n >= LEAST_VARIABLES and SPARSE * sum(lengths) <= len(lengths) * n


class LocalPrograms:
    """Each row has a lower side, and is an equation if it has an upper one."""

    def __init__(self, rows: Sequence[Row], point: Vector, budget: Budget) -> None:
        self.rows, self.point, self.budget = rows, point, budget
        self.columns = Matrix([row.terms for row in rows], len(point)).columns
        self.slacks = [product(terms, point) - (lower or ZERO) for terms, lower, _ in rows]
        self.rarest_in: list[list[int]] = [[] for _ in point]  # each row, under one variable
        for i, row in enumerate(rows):
            if row.terms:
                self.rarest_in[min(row.terms, key=lambda j: len(self.columns[j]))].append(i)
        self.in_vain = Counter[int]()  # by size
        self.ways = [self._implied, self._violated]  # the latest to succeed goes first

    def decide(
        self, form: Terms, limit: fmpq, without: Collection[int]
    ) -> Implied | Violated | None:
        """Whether the rows, without some, imply form . x >= limit. None leaves it open."""
        if (slack := product(form, self.point) - limit) < 0:
            return Violated({})
        if not form:
            return Implied({})
        if found := self._straight_out(form, slack, without):
            return found
        for size in SIZES:
            if self.in_vain[size] > PATIENCE or PART * (len(form) + size) > len(self.point):
                continue
            near = self._near(form, size)
            for way in self.ways:
                if answer := way(form, slack, near, without):
                    self.in_vain[size] -= PATIENCE // 2
                    self.ways.sort(key=lambda other: other != way)
                    return answer
            self.in_vain[size] += 1
        return None

    def _straight_out(self, form: Terms, slack: fmpq, without: Collection[int]) -> Violated | None:
        """The step against the inequality's normal, if no row stops it before."""
        direction, rates = {j: -form[j] for j in self._movable(form)}, dict[int, fmpq]()
        for j, a in direction.items():
            for i, b in self.columns[j].items():
                rates[i] = rates.get(i, ZERO) + a * b
        self.budget.spend_time(DOING, 20 + 2 * len(rates))
        if not direction:
            return None
        out = slack / sum((a * a for a in direction.values()), ZERO)
        length = fmpq(out.floor() + 1)
        for i, rate in rates.items():
            if rate and i not in without and (rate < 0 or self.rows[i].upper is not None):
                if (stop := self.slacks[i] / -rate) <= out:
                    return None
                length = min(length, stop)
        return Violated({j: length * a for j, a in direction.items()})

    def _movable(self, variables: Collection[int]) -> list[int]:
        return [j for j in variables if len(self.columns[j]) <= LONG]

    def _near(self, form: Terms, size: int) -> dict[int, None]:
        """The form's variables, and so many more, by their distance through the rows."""
        near = dict.fromkeys(form)

        def further() -> Iterator[int]:
            queue, seen = list(near), set[int]()
            for j in queue:
                rows = [i for i in self.columns[j] if i not in seen] if self._movable([j]) else []
                seen.update(rows)
                for i in sorted(rows, key=lambda i: len(self.rows[i].terms)):
                    for other in self.rows[i].terms:
                        if other not in near:
                            queue.append(other)
                            yield other

        for j in islice(further(), size):
            near[j] = None
        return near

    def _implied(
        self, form: Terms, slack: fmpq, near: dict[int, None], without: Collection[int]
    ) -> Implied | None:
        rows = {
            i: self.rows[i].terms
            for j in near
            for i in self.rarest_in[j][:LONG]
            if i not in without and self.rows[i].terms.keys() <= near.keys()
        }
        found = self._solved(form, slack, list(near), rows)
        return found if isinstance(found, Implied) else None

    def _violated(
        self, form: Terms, slack: fmpq, near: dict[int, None], without: Collection[int]
    ) -> Violated | None:
        moved, rows = self._movable(near), dict[int, Terms]()
        for j in moved:
            for i, a in self.columns[j].items():
                if i not in without:
                    rows.setdefault(i, {})[j] = a
        found = self._solved({j: form[j] for j in moved if j in form}, slack, moved, rows)
        return found if isinstance(found, Violated) else None

    def _solved(
        self, form: Terms, slack: fmpq, variables: list[int], rows: dict[int, Terms]
    ) -> Implied | Violated:
        """Minimises the form over the steps that these rows allow, to 1 beyond its limit."""
        place = {j: k for k, j in enumerate(variables)}
        costs = {place[j]: a for j, a in form.items()}
        own = [
            Row(
                {place[j]: a for j, a in terms.items()},
                -self.slacks[i],
                None if self.rows[i].upper is None else ZERO,
            )
            for i, terms in rows.items()
        ]
        program = Constraints([*own, Row(costs, -slack - ONE, None)], [Bounds()] * len(place))
        self.budget.spend_time(DOING, 200 + 10 * len(own))
        found = optimum_of(program, costs, self.budget, floats=None if len(place) > 100 else False)
        if slack + found.value < 0:
            return Violated({j: x for j, x in zip(variables, found.point, strict=True) if x})
        numbers = list(rows)
        return Implied({numbers[k]: weight for k, weight in found.multipliers.items()})
