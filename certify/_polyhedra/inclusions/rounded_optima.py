"""Optimal points with small denominators, as combinatorial polytopes have them.

HiGHS's point is rounded and put into the rows, which is several times quicker than to solve for
its basis exactly. So the point is known to be feasible, and only believed to be optimal.
"""

import numpy as np

from ..geometry.signs import Vectors, doubles, heights
from ..model.constraints import Constraints
from ..model.linear import Integers, Vector, negated, primitive, reduced
from ..optimisation.highs import Highs

DENOMINATOR = 720720  # a multiple of 1, ..., 16
LARGEST = 10**6  # coordinate


class RoundedOptima:
    """`graph` is the matrix that takes a point (1, x) to its image (1, y)."""

    def __init__(self, given: Constraints, graph: list[Vector], highs: Highs) -> None:
        self.highs, length, dense = highs, given.variables + 1, given.dense()
        equations = list(map(primitive, dense.equations))
        rows = [*map(primitive, dense.rows), *equations, *map(negated, equations)]
        self.rows = Vectors.of(rows, length)
        whole = primitive(a for row in graph for a in row)
        starts = range(0, len(whole), length)
        self.graph = Vectors.of([whole[start : start + length] for start in starts], length)

    def least(self, row: Integers) -> tuple[Integers, Integers] | None:
        """The image and the preimage, both as (w, w x), of a point where the row seems least."""
        x = self.highs.optimal_point((doubles([row], len(row))[0] @ self.graph.near)[1:])
        if x is None or not np.abs(x).max() < LARGEST:
            return None
        whole = np.rint(x * DENOMINATOR)
        if np.abs(x * DENOMINATOR - whole).max() > 0.001:
            return None
        point = reduced([DENOMINATOR, *whole.astype(np.int64).tolist()])
        if heights(self.rows.exact, self.rows.size, point).min(initial=0) < 0:
            return None
        return reduced(heights(self.graph.exact, self.graph.size, point).tolist()), point
