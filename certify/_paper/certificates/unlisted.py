"""Vertices and edges that no file lists: the builder proposes them, and the checker decides."""

from collections.abc import Iterator
from typing import Any

from ..._polyhedra.certificates.layout import strings
from ..._polyhedra.geometry.graph import Edge
from ..._polyhedra.model.linear import Vector
from ..._support import checking
from ..formulas.instance import Instance
from . import parabola
from .tower import describe, one_vertex

_BLOCK = 2**14


def _named(instance: Instance) -> dict[str, int]:
    return {"n": instance.n, "d": instance.d}


def _block(listed: list[tuple[Vector, str]], numbers: range) -> dict[str, Any]:
    return {
        "vertices": [list(strings(point)) for point, _ in listed],
        "incidences": [word for _, word in listed],
        "path": list(numbers),
    }


def blocks(instance: Instance) -> Iterator[dict[str, Any]]:
    """All vertices of an instance whose certificate was accepted, in the form of shards."""
    for first in range(0, instance.M, _BLOCK):
        numbers = range(first, min(first + _BLOCK, instance.M))
        block = parabola.block(describe(instance), first, len(numbers))
        block["vertices"] = list(map(list, block["vertices"]))  # as JSON would give them
        checking.confirm_vertices(_named(instance), block, numbers)
        yield block


def point(instance: Instance, t: int) -> Vector:
    """Vertex t of an instance whose certificate was accepted."""
    found, numbers = one_vertex(instance, t), range(t, t + 1)
    checking.confirm_vertices(_named(instance), _block([found], numbers), numbers)
    return found[0]


def edges(instance: Instance) -> list[Edge]:
    """All edges of an instance whose certificate was accepted."""
    return checking.list_edges(_named(instance))


def vertex(instance: Instance, t: int) -> "checking.Vertex":
    """Vertex t with its improving edge. This needs no certificate."""
    numbers = range(t, min(t + 2, instance.M))
    block = _block([one_vertex(instance, u) for u in numbers], numbers)
    return checking.establish_vertex(_named(instance), t, block)
