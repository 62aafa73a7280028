"""Algorithm 1 with a linear objective, where its choices are infinitely many.

What it can do next depends only on the face that holds x inside, on the active set, and on f(x);
and a lower f(x) allows all that a higher one does. So infinitely many points make one state.
"""

from bisect import bisect_right
from collections.abc import Iterator
from functools import reduce
from operator import and_
from typing import NamedTuple

from ..._support.budget import Budget
from ..._support.errors import Undecided
from ..geometry.double_description import tight_walls
from ..geometry.enumeration import Empty, enumerate_vertices
from ..geometry.incidence import indices, mask, transpose
from .method import Method, State


class FaceState(NamedTuple):
    face: int  # a mask of vertices, which are numbered by rising f
    active: int  # a mask of rows
    passed: int  # how many vertices are no better than f(x) is, or can be brought close to


class FaceStates:
    def __init__(self, method: Method, cap: int) -> None:
        polytope = enumerate_vertices(method.polyhedron, method.budget or Budget())
        if isinstance(polytope, Empty) or not polytope.is_bounded():
            raise Undecided(
                "the run meets infinitely many choices, inside a face or at a degenerate vertex; "
                "these can be explored on a bounded set only"
            )
        tight = [tight_walls(y, polytope.given[:-1]) for y in polytope.found]
        ranked = sorted(zip(map(method.f, polytope.vertices()), tight, strict=True))
        self.values, self.tight = [value for value, _ in ranked], [rows for _, rows in ranked]
        self.on = transpose(self.tight, len(method.polyhedron.rows))
        self.method, self.cap, self.known = method, cap, dict[int, dict[int, int]]()

    def _face(self, rows: int) -> int:
        return reduce(and_, (self.on[i] for i in indices(rows)), (1 << len(self.values)) - 1)

    def around(self, start: State) -> FaceState:
        rows = mask(start.active)
        return FaceState(
            self._face(rows), rows, bisect_right(self.values, self.method.f(start.point))
        )

    def _faces_of(self, whole: int) -> dict[int, int]:
        """The faces of a face, each with its tight rows."""
        if whole not in self.known:
            faces = {whole}
            for row in self.on:
                faces |= {face & row for face in faces if face & row}
                if len(faces) > self.cap:
                    raise Undecided(
                        f"more than {self.cap} faces to explore; raise --max-iterations"
                    )
            self.known[whole] = {
                face: reduce(and_, (self.tight[v] for v in indices(face))) for face in sorted(faces)
            }
        return self.known[whole]

    def successors(self, state: FaceState) -> Iterator[FaceState]:
        # An improving direction keeps no more rows than the way to some better vertex does.
        choices = {state.active & rows for rows in self.tight[state.passed :]}
        most = max(map(int.bit_count, choices), default=0)
        for kept in sorted(rows for rows in choices if rows.bit_count() == most):
            leaving = indices(state.active ^ kept)
            if len(leaving) > 1:
                yield from (state._replace(active=state.active ^ 1 << i) for i in leaving)
                continue
            for face, rows in self._faces_of(self._face(kept)).items():
                # The step ends inside this face if it has a better point and does not hold x.
                if face >> state.passed and state.face & ~face:
                    lowest = self.values[(face & -face).bit_length() - 1]
                    passed = max(state.passed, bisect_right(self.values, lowest))
                    yield from (
                        FaceState(face, kept | 1 << j, passed) for j in indices(rows & ~kept)
                    )
