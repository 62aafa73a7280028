"""Vertices and edges that no file lists. certify hands out none that has not been through here.

`check` and check.pyz do not use this file. An instance is given as in a certificate: {"n", "d"}.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from ..digits import any_digits
from ..reading import Object, vector, whole
from .block import check_block
from .instance import Instance, Level, reach
from .product import corners
from .succinct import Witness, check_level, require_only_next_improves

Watch = Callable[[list[Level]], Iterable[Level]]  # yields them all, and may show progress


class Edge(NamedTuple):
    drop: int  # the row that it leaves
    add: int  # the row that it meets
    direction: list[Fraction]
    slope: Fraction


class Vertex(NamedTuple):
    point: list[Fraction]
    tight: list[int]
    value: Fraction
    improving_edge: Edge | None  # to the next vertex


@any_digits()
def check_vertices(instance: Object, block: Object, numbers: range) -> None:
    """The block holds the vertices of these numbers. The instance has an accepted certificate.

    It is checked like a shard. Only one point is tight on the rows of corner t, and it is vertex t.
    """
    Q = Instance(instance)
    check_block(Q, Q.c, block, numbers)


def list_edges(instance: Object) -> list[tuple[int, int]]:
    """The edges of an instance that has an accepted certificate: those of the product."""
    Q = Instance(instance)
    product = corners(Q, range(Q.M), longest=Q.M)
    return [(t, t + k) for t, (_, steps) in product.items() for k in sorted(steps) if k > 0]


@any_digits()
def check_vertex(instance: Object, t: int, block: Object, watch: Watch = iter) -> Vertex:
    """The block holds vertex t and, if there is one, vertex t + 1. No certificate is needed.

    The induction runs on the checker's own rows, and shows that no other edge improves.
    """
    Q = Instance(instance)
    whole(t, "t", 0, Q.M - 1)
    for i, level in enumerate(watch(Q.levels)):
        check_level(level, level.rows(), Witness(level.v(), level.w(), level.weight), f"level {i}")
    require_only_next_improves(Q, Q.c)
    check_block(Q, Q.c, block, range(t, min(t + 2, Q.M)))

    point, tight = read_vertex(Q, block, 0)
    value = (1 - Q.c) * Fraction(t, Q.M - 1)  # f = (1 - c) phi on the parabola
    if t == Q.M - 1:
        return Vertex(point, sorted(tight), value, None)
    next_point, next_tight = read_vertex(Q, block, 1)
    [drop], [add] = tight - next_tight, next_tight - tight
    direction = [b - a for a, b in zip(point, next_point, strict=True)]
    slope = (reach(Q, Q.c) - 1) / (Q.M - 1) ** 2
    return Vertex(point, sorted(tight), value, Edge(drop, add, direction, slope))


def read_vertex(Q: Instance, block: Object, place: int) -> tuple[list[Fraction], set[int]]:
    """The point at this place of the block, and its tight rows."""
    point = vector(block["vertices"][place], "vertices", Q.d)
    return point, {i for i, digit in enumerate(block["incidences"][place]) if digit == "1"}
