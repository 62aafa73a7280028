"""What a certificate holds, whatever its kind. It must have been through the checker."""

import hashlib
import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from flint import fmpq

from .._errors import InputError, Rejected
from .._geometry.graph import neighbours
from .._geometry.linear import ZERO, Vector
from .._geometry.parabola import describe
from .._geometry.polyhedron import Description, Generators, Inequalities
from .._geometry.polynomial import Polynomial
from .._paper.instance import Instance
from .checking import read
from .layout import read_monomials

MAX_DERIVED_VERTICES = 2**16


def _vectors(rows: list[list[str]]) -> tuple[Vector, ...]:
    return tuple(tuple(map(fmpq, row)) for row in rows)


class Contents:
    def __init__(self, data: bytes, path: Path | None = None) -> None:
        self.document: dict[str, Any] = json.loads(data)
        self.folder = path.absolute().parent if path else Path()
        self.kind: str = self.document["kind"]
        named = self.document.get("instance")
        self.instance = Instance(named["n"], named["d"]) if named else None
        self.variables: int = self.instance.d if self.instance else self.document["variables"]

    def require_polytope(self, purpose: str) -> None:
        if self.kind in ("empty", "unbounded"):
            raise InputError(f"{purpose} needs a polytope, but the set is {self.kind}")

    @cached_property
    def input(self) -> Description:
        given, n = self.document.get("input"), self.variables
        if given is None:
            return Inequalities(n, tuple(row.row(n) for row in self.rows))
        if "points" in given:
            return Generators(n, _vectors(given["points"]), _vectors(given["rays"]))
        return Inequalities(n, _vectors(given["inequalities"]), _vectors(given["equations"]))

    @property
    def has_rows(self) -> bool:
        return "hull" in self.document or "points" not in self.document.get("input", ())

    def _rows(self, key: str) -> list[Polynomial]:
        if not self.has_rows:
            raise InputError(f"the set is {self.kind} and given by points, so no rows are known")
        holder = self.document.get("hull") or self.document.get("input") or self.document
        if self.kind == "succinct":
            return list(map(read_monomials, holder.get(key, [])))
        return list(map(Polynomial.affine, _vectors(holder.get(key, []))))

    @cached_property
    def rows(self) -> list[Polynomial]:
        return self._rows("inequalities")

    @cached_property
    def equations(self) -> list[Polynomial]:
        return self._rows("equations")

    @cached_property
    def inequalities(self) -> Inequalities:
        n = self.variables
        dense = (tuple(row.row(n) for row in rows) for rows in (self.rows, self.equations))
        return Inequalities(n, *dense)

    @property
    def facets(self) -> list[int]:
        return list(self.document.get("facets", range(len(self.rows))))

    @cached_property
    def objective(self) -> Polynomial | None:
        stated = self.document.get("objective")
        return None if stated is None else read_monomials(stated.get("maximize", stated))

    @cached_property
    def projection(self) -> list[Polynomial] | None:
        stated = self.document.get("shadow", self.document).get("projection")
        return None if stated is None else list(map(read_monomials, stated))

    @property
    def count(self) -> int:
        return self.instance.M if self.instance else len(self.document.get("vertices", ()))

    def vertices(self) -> Iterator[Vector]:
        """In order, with one shard in memory at a time."""
        if self.kind == "succinct" and self.instance:
            if self.count > MAX_DERIVED_VERTICES:
                raise InputError(
                    "a succinct certificate lists no vertices; see the command 'vertex'"
                )
            listed = describe(self.instance).vertices(range(self.count), fmpq)
            return (point for point, _ in listed)
        blocks = (
            map(self._shard, self.document["shards"]) if self.kind == "sharded" else [self.document]
        )
        return (tuple(map(fmpq, point)) for block in blocks for point in block.get("vertices", ()))

    def _shard(self, entry: dict[str, Any]) -> Any:
        data = read(self.folder / entry["file"])
        if hashlib.sha256(data).hexdigest() != entry["sha256"]:
            raise Rejected(f"shard {entry['file']}: damaged, or another shard")
        return json.loads(data)

    def vertex(self, t: int) -> Vector:
        if not 0 <= t < self.count:
            raise InputError("there is no vertex of that number; they count from 0")
        if self.instance:
            return describe(self.instance).vertex(t)[0]
        return _vectors([self.document["vertices"][t]])[0]

    @property
    def start(self) -> Vector:
        if self.instance:
            return (ZERO,) * self.variables
        return self.vertex(self.document.get("objective", {}).get("start", 0))

    def leaving(self) -> Iterator[tuple[Vector, list[Vector]]]:
        """Each vertex with the far ends of its improving edges; of all, if there is no objective."""
        if self.instance:
            path = self.vertices()
            here = next(path)
            for there in path:
                yield here, [there]
                here = there
            yield here, []
            return
        points = list(self.vertices())
        if "objective" in self.document:
            ends = self.document["objective"]["improving"]
        else:
            ends = neighbours(len(points), self.document["edges"])
        for point, others in zip(points, ends, strict=True):
            yield point, [points[u] for u in others]
