"""Deformed products (Amenta and Ziegler), by their rows and by their vertices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from flint import fmpq

from ..._support.errors import InputError
from ..model.linear import ONE, Vector, dot, matrix, minus, plus, primitive, times
from ..model.polynomial import Polynomial


@dataclass(frozen=True)
class Polytope:
    """A full-dimensional polytope with both descriptions, neither of them redundant."""

    rows: Sequence[Vector]
    vertices: Sequence[Vector]

    def slacks(self) -> list[list[fmpq]]:
        """The slack of each row at each vertex."""
        width = len(self.vertices[0]) + 1
        points = matrix([(ONE, *point) for point in self.vertices], width)
        return (points * matrix(self.rows, width).transpose()).tolist()


@dataclass
class Fibres:
    """A polytope that moves with phi: V at 0 and W at 1, with their parts matched up."""

    rows: Sequence[Vector]  # of V
    offsets_at_1: Sequence[fmpq]  # what the rows' constants become in W
    ends: Sequence[tuple[Vector, Vector]]  # each vertex of V with its partner in W

    def inequalities(self, phi: Polynomial, variables: int) -> list[Polynomial]:
        """The new rows, over a polytope in that many variables."""
        rows = []
        for (beta, *normal), beta_at_1 in zip(self.rows, self.offsets_at_1, strict=True):
            fibre = [((0, variables + j), a) for j, a in enumerate(normal, 1)]
            rows.append(Polynomial([((0, 0), beta), *fibre]) + phi * (beta_at_1 - beta))
        return rows

    def vertex(self, k: int, phi: fmpq) -> Vector:
        """The new coordinates of corner k over a vertex with this phi."""
        v, w = self.ends[k]
        return plus(v, times(phi, minus(w, v)))


class Deformation(Fibres):
    """A pair (V, W) that is checked to be normally equivalent."""

    def __init__(self, V: Polytope, W: Polytope) -> None:
        if len(V.vertices[0]) != len(W.vertices[0]):
            raise InputError("V and W must lie in the same space")
        by_normal = {primitive(row[1:]): row for row in W.rows}
        normals = [primitive(row[1:]) for row in V.rows]
        if set(normals) != set(by_normal):
            raise InputError("V and W are not normally equivalent: their facet normals differ")
        matched = [by_normal[normal] for normal in normals]
        # Scaled so that both have the same matrix B.
        offsets_at_1 = [
            theirs[0] * dot(mine[1:], mine[1:]) / dot(mine[1:], theirs[1:])
            for mine, theirs in zip(V.rows, matched, strict=True)
        ]
        incidences = _incidences(V)
        partner = dict(zip(_incidences(Polytope(matched, W.vertices)), W.vertices, strict=True))
        if set(incidences) != set(partner):
            raise InputError("V and W are not normally equivalent: their facets meet differently")
        ends = [(v, partner[on]) for v, on in zip(V.vertices, incidences, strict=True)]
        super().__init__(V.rows, offsets_at_1, ends)


def _incidences(shape: Polytope) -> list[str]:
    return ["".join("0" if slack else "1" for slack in row) for row in shape.slacks()]


def require_unit_range(values: Iterable[fmpq]) -> None:
    """The hypothesis on phi, given its values at the vertices of P."""
    seen = list(values)
    if min(seen) != 0 or max(seen) != 1:
        raise InputError(f"phi(P) must be [0, 1], and is [{min(seen)}, {max(seen)}]")


def deformed_product(P: Polytope, phi: Polynomial, V: Polytope, W: Polytope) -> Polytope:
    deformation, heights = Deformation(V, W), [phi(p) for p in P.vertices]
    require_unit_range(heights)
    old, new = len(P.vertices[0]), len(V.vertices[0])
    rows = [*map(Polynomial.affine, P.rows), *deformation.inequalities(phi, old)]
    vertices = [
        (*p, *deformation.vertex(k, height))
        for k in range(len(V.vertices))
        for p, height in zip(P.vertices, heights, strict=True)
    ]
    return Polytope([row.row(old + new) for row in rows], vertices)
