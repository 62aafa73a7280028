"""The affine set on which some variables and rows are held at given values.

Constraints are numbered together: first the n variables, then the rows.
"""

from flint import fmpq

from ..._support.budget import Budget
from ..model.constraints import Terms
from ..model.linear import ZERO
from .factors import Factors
from .matrix import Matrix, product


class Face:
    """The face on which the held constraints are tight.

    Without a Hessian it is one point, a basis. With one, the objective has one least point on it.
    For that, the `loose` variables must be held as well, and the `spare` rows let go.
    """

    def __init__(self, matrix: Matrix, held: Terms, hessian: Matrix | None, budget: Budget) -> None:
        self.matrix, self.hessian, n = matrix, hessian, matrix.width
        free = self.free = {j: None for j in range(n) if j not in held}
        self.tight = sorted(k for k in held if k >= n)
        rows = {k: _within(matrix.rows[k - n], free) for k in self.tight}
        if hessian is None:
            self.factors = Factors(rows, free, budget)
            self.loose, self.spare = self.factors.spare_columns, self.factors.spare_rows
            return
        # The system of Karush, Kuhn and Tucker. It is symmetric, so its columns tell its rank.
        top = {j: _within(hessian.rows[j], free) for j in free}
        for k, row in rows.items():
            for j, a in row.items():
                top[j][k] = a
        self.factors = Factors(top | rows, [*free, *self.tight], budget)
        self.loose = [k for k in self.factors.spare_columns if k < n]
        self.spare = [k for k in self.factors.spare_columns if k >= n]

    def least_point(self, held: Terms, costs: Terms) -> tuple[list[fmpq], Terms | None]:
        """Where `held` leaves a value out, it is zero. With a Hessian, the multipliers of the
        tight rows come on the way."""
        n = self.matrix.width
        x, right = [ZERO] * n, {k: value for k, value in held.items() if k >= n}
        for j, value in held.items():
            if j < n and value:
                x[j] = value
                for i, a in self.matrix.columns[j].items():
                    right[n + i] = right.get(n + i, ZERO) - a * value
        if self.hessian is not None:
            for j in self.free:
                right[j] = -costs.get(j, ZERO) - product(self.hessian.rows[j], x)
        multipliers = {}
        for k, value in self.factors.solve(right).items():
            if k < n:
                x[k] = value
            else:
                multipliers[k - n] = -value
        return x, multipliers if self.hessian else None

    def multipliers(self, costs: Terms) -> Terms:
        """The dual values of the tight rows of a basis."""
        n = self.matrix.width
        return {k - n: y for k, y in self.factors.solve_transposed(costs).items()}


def _within(terms: Terms, free: dict[int, None]) -> Terms:
    if len(free) < len(terms):
        return {j: terms[j] for j in free if j in terms}
    return {j: a for j, a in terms.items() if j in free}
