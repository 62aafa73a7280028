"""Exact Gaussian elimination on a sparse matrix, which also finds its rank."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Terms
from ..model.linear import ZERO
from .dense import DOING, LARGEST, Dense, dense_microseconds, dense_solver
from .matrix import common_denominator

SPLIT_FROM = 60  # rows; a larger matrix is searched for independent blocks


class Step(NamedTuple):
    row: int
    column: int
    pivot: fmpq
    rest: Terms  # of the pivot's row
    multiples: list[tuple[int, fmpq]]  # of that row, which were taken from other rows


class _Elimination:
    """The part of the matrix that is left, by rows and by columns."""

    def __init__(self, rows: dict[int, Terms], columns: Iterable[int]) -> None:
        self.rows = rows
        self.columns: dict[int, set[int]] = {j: set() for j in columns}
        for i, row in rows.items():
            for j in row:
                self.columns[j].add(i)

    def eliminate(self, i: int, j: int) -> Step:
        rest, columns = self.rows.pop(i), self.columns
        pivot, multiples = rest.pop(j), []
        for k in rest:
            columns[k].remove(i)
        for other in columns.pop(j) - {i}:
            row = self.rows[other]
            multiple = row.pop(j) / pivot
            multiples.append((other, multiple))
            for k, a in rest.items():
                if k not in row:
                    row[k] = -multiple * a
                    columns[k].add(other)
                elif entry := row[k] - multiple * a:
                    row[k] = entry
                else:
                    del row[k]
                    columns[k].remove(other)
        return Step(i, j, pivot, rest, multiples)

    def singletons(self) -> list[Step]:
        """Pivots that are alone in their column or their row change no other entry."""
        steps, rows, columns = [], self.rows, self.columns
        waiting = [j for j, holders in columns.items() if len(holders) == 1]
        for j in waiting:
            if len(columns[j]) == 1:
                steps.append(step := self.eliminate(min(columns[j]), j))
                waiting += [k for k in step.rest if len(columns[k]) == 1]
        waiting = [i for i, row in rows.items() if len(row) == 1]
        for i in waiting:
            if len(rows[i]) == 1:
                steps.append(step := self.eliminate(i, min(rows[i])))
                waiting += [other for other, _ in step.multiples if len(rows[other]) == 1]
        return steps

    def blocks(self) -> Iterator["_Elimination"]:
        """The parts that share no row and no column."""
        yield _Elimination({i: row for i, row in self.rows.items() if not row}, ())
        unseen = dict(self.columns)
        while unseen:
            places, rows = [unseen.popitem()[0]], dict[int, Terms]()
            for j in places:
                for i in [i for i in self.columns[j] if i not in rows]:
                    rows[i] = self.rows[i]
                    places += [k for k in rows[i] if unseen.pop(k, None)]
            yield _Elimination(rows, places)

    def markowitz(self, budget: Budget, allowed: float | None) -> list[Step] | None:
        """Steps with each pivot in a shortest row or column, or None past the time `allowed`."""
        steps: list[Step] = []
        rows, columns, work = self.rows, self.columns, 0.0
        by_row = [(len(row), i) for i, row in rows.items()]
        by_column = [(len(holders), j) for j, holders in columns.items()]
        heapify(by_row)
        heapify(by_column)
        while True:
            for heap, lines in ((by_row, rows), (by_column, columns)):
                while heap and not 0 < heap[0][0] == len(lines.get(heap[0][1], ())):
                    heappop(heap)
            if not by_row:
                return steps
            i, j = by_row[0][1], by_column[0][1]
            i, j = min(
                (i, min(rows[i], key=lambda k: (len(columns[k]), k))),
                (min(columns[j], key=lambda other: (len(rows[other]), other)), j),
                key=lambda at: (len(rows[at[0]]) - 1) * (len(columns[at[1]]) - 1),
            )
            bits = max(map(fmpq.height_bits, rows[i].values()))
            cost = len(rows[i]) * len(columns[j]) * microseconds(bits)
            work += cost
            if allowed is not None and work > allowed:
                return None
            budget.spend_time(DOING, cost)
            steps.append(step := self.eliminate(i, j))
            for other, _ in step.multiples:
                heappush(by_row, (len(rows[other]), other))
            for k in step.rest:
                heappush(by_column, (len(columns[k]), k))


def microseconds(bits: int) -> float:
    """The rough time of a product and a sum of fractions of this length."""
    return 0.7 + bits / 60 + (bits / 1500) ** 2


class _Triangles:
    """Elimination steps, and whatever solves for each block that they leave."""

    def __init__(self, steps: list[Step], blocks: Sequence["_Triangles | Dense"] = ()) -> None:
        self.steps, self.blocks = steps, blocks

    def solve(self, right: Terms) -> Terms:
        for step in self.steps:
            if value := right.get(step.row):
                for other, multiple in step.multiples:
                    right[other] = right.get(other, ZERO) - multiple * value
        x = {j: a for block in self.blocks for j, a in block.solve(right).items()}
        scale = common_denominator(x.values())
        x = {j: value * scale for j, value in x.items()}
        for i, j, pivot, rest, _ in reversed(self.steps):
            known = sum([a * x[k] for k, a in rest.items() if k in x], ZERO)
            if value := right.get(i, ZERO) * scale - known:
                x[j] = value / pivot
        return {j: value / scale for j, value in x.items()}

    @cached_property
    def _index(self) -> tuple[dict[int, int], dict[int, list[tuple[int, fmpq]]]]:
        """The number of each row's step, and for each column the steps whose rows have it."""
        users = defaultdict(list)
        for number, step in enumerate(self.steps):
            for k, a in step.rest.items():
                users[k].append((number, a))
        return {step.row: number for number, step in enumerate(self.steps)}, users

    def solve_sparse(self, right: Terms) -> Terms:
        """Solves as `solve` does, but visits only the steps that meet a number other than 0."""
        (number_of, users), steps = self._index, self.steps
        waiting = sorted(number_of[i] for i in right if i in number_of)
        while waiting:
            step = steps[heappop(waiting)]
            for other, multiple in step.multiples if right[step.row] else ():
                if other not in right and other in number_of:
                    heappush(waiting, number_of[other])
                right[other] = right.get(other, ZERO) - multiple * right[step.row]
        x: Terms = {}
        sums = {number_of[i]: value for i, value in right.items() if i in number_of}
        waiting = sorted(-number for number in sums)

        def settle(j: int, value: fmpq) -> None:
            x[j] = value
            for number, a in users.get(j, ()):
                if number not in sums:
                    heappush(waiting, -number)
                sums[number] = sums.get(number, ZERO) - a * value

        inner = {i: value for i, value in right.items() if value and i not in number_of}
        for block in self.blocks if inner else ():
            for j, value in block.solve_sparse(dict(inner)).items():
                settle(j, value)
        while waiting:
            if value := sums[number := -heappop(waiting)]:
                settle(steps[number].column, value / steps[number].pivot)
        return x

    def solve_transposed(self, right: Terms) -> Terms:
        shares = {}
        for i, j, pivot, rest, _ in self.steps:
            if value := right.get(j):
                shares[i] = share = value / pivot
                for k, a in rest.items():
                    right[k] = right.get(k, ZERO) - share * a
        y = {i: a for block in self.blocks for i, a in block.solve_transposed(right).items()}
        scale = common_denominator(y.values())
        y = {i: value * scale for i, value in y.items()}
        for i, _, _, _, multiples in reversed(self.steps):
            known = sum([multiple * y[other] for other, multiple in multiples if other in y], ZERO)
            if value := shares.get(i, ZERO) * scale - known:
                y[i] = value
        return {i: value / scale for i, value in y.items()}


class Factors:
    """Solves with the matrix, less its `spare_rows` and `spare_columns`. That is regular, and has
    the rank of the whole. Solutions leave out their zeros. The given rows are used up."""

    def __init__(self, rows: dict[int, Terms], columns: Iterable[int], budget: Budget) -> None:
        self.spare_rows: list[int] = []
        self.spare_columns: list[int] = []
        left = _Elimination(rows, columns)
        outer = left.singletons()
        blocks = left.blocks() if len(left.rows) > SPLIT_FROM else [left]
        factored = [self._factored(block, budget) for block in blocks]
        self.parts = _Triangles(outer, [block for block in factored if block])

    def _factored(self, left: _Elimination, budget: Budget) -> _Triangles | Dense | None:
        """Sparse elimination goes on for as long as a dense method would take."""
        nucleus, places = {i: dict(row) for i, row in left.rows.items()}, list(left.columns)
        size = len(nucleus)
        allowed = dense_microseconds(size) if 0 < size == len(places) <= LARGEST else None
        is_full = allowed and 2 * sum(map(len, nucleus.values())) > size * size
        steps = None if is_full else left.markowitz(budget, allowed)
        if steps is None:
            if dense := dense_solver(nucleus, places, budget):
                return dense
            left = _Elimination(nucleus, places)
            steps = left.markowitz(budget, None)
        self.spare_rows += left.rows
        self.spare_columns += left.columns
        return _Triangles(steps) if steps else None

    def solve(self, right: Terms) -> Terms:
        return self.parts.solve(dict(right))

    def solve_sparse(self, right: Terms) -> Terms:
        """Solves for one of many sparse right sides, whose solutions may be sparse as well."""
        return self.parts.solve_sparse(dict(right))

    def solve_transposed(self, right: Terms) -> Terms:
        return self.parts.solve_transposed(dict(right))
