"""What a certificate holds, whatever its kind. It must have been through the checker."""

import hashlib
import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from flint import fmpq

from .._errors import InputError, Rejected
from .._formats.cdd import MAX_VARIABLES
from .._geometry.graph import Edge, neighbours, simple_edges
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
        self.folder = path.resolve().parent if path else Path()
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
            return self.inequalities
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
        if (n := self.variables) > MAX_VARIABLES:
            raise InputError(f"this needs the whole matrix, so at most {MAX_VARIABLES} variables")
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
            self._require_derivable()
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

    @cached_property
    def edges(self) -> list[Edge]:
        """The paper's certificates store none: they follow from the incidences."""
        if not self.instance:
            return [(v, u) for v, u in self.document.get("edges", ())]
        self._require_derivable()
        listed = describe(self.instance).vertices(range(self.count), fmpq)
        return simple_edges([int(word, 2) for _, word in listed])

    def _require_derivable(self) -> None:
        if self.count > MAX_DERIVED_VERTICES:
            raise InputError(
                f"this certificate stores no such list, and past {MAX_DERIVED_VERTICES} vertices "
                "none is derived; 'vertex' gives any one vertex with its improving edge"
            )

    @property
    def start(self) -> Vector:
        if self.instance:
            return (ZERO,) * self.variables
        return self.vertex(self.document.get("objective", {}).get("start", 0))

    def _stated_objective(self) -> dict[str, Any]:
        if "objective" not in self.document:
            raise InputError("the certificate has no objective")
        return dict(self.document["objective"])

    def improving(self) -> list[list[int]]:
        if self.instance:
            self._require_derivable()
            return [*([t] for t in range(1, self.count)), []]
        return [list(ends) for ends in self._stated_objective()["improving"]]

    def convexity_witness(self) -> str | Vector:
        stated = self._stated_objective()
        if self.instance and self.projection:
            return f"({self.projection[0]})^2"
        if "concave_direction" in stated:
            return _vectors([stated["concave_direction"]])[0]
        squares = (f"{s['weight']}*({read_monomials(s['form'])})^2" for s in stated["squares"])
        return " + ".join(square.removeprefix("1*") for square in squares) or "0"

    def leaving(self) -> Iterator[tuple[Vector, list[Vector]]]:
        """Each vertex with the far ends of its improving edges, or of all if there is no f."""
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
            ends = self.improving()
        else:
            ends = neighbours(len(points), self.document["edges"])
        for point, others in zip(points, ends, strict=True):
            yield point, [points[u] for u in others]
