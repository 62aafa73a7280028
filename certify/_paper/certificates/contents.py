"""What a checked certificate of the paper's polytope holds, or implies.

Each vertex and edge here is in the checked bytes, or has been through the checker since.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from flint import fmpq

from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.certificates.layout import read_monomials
from ..._polyhedra.geometry.graph import Edge
from ..._polyhedra.model.linear import Vector
from ..._polyhedra.model.polynomial import Polynomial
from ..._support.checking import read
from ..._support.errors import InputError, Rejected
from ..formulas.instance import Instance
from . import unlisted

MAX_DERIVED_VERTICES = 2**16


class PaperContents(Contents):
    def __init__(self, document: dict[str, Any], path: Path | None = None) -> None:
        super().__init__(document)
        self.folder = path.resolve().parent if path else Path.cwd()
        self.instance = Instance(document["instance"]["n"], document["instance"]["d"])

    @property
    def variables(self) -> int:
        return self.instance.d

    @property
    def axes(self) -> list[str]:
        return ["phi", "phi'"]

    @property
    def count(self) -> int:
        return self.instance.M

    def _rows(self, key: str) -> list[Polynomial]:
        if self.kind == "succinct":
            return list(map(read_monomials, self.document.get(key, [])))
        return super()._rows(key)

    def vertices(self) -> Iterator[Vector]:
        """The vertices in order, with one shard in memory at a time."""
        blocks: Iterable[Any] = [self.document]
        if self.kind == "succinct":
            self._require_derivable()
            blocks = unlisted.blocks(self.instance)
        elif self.kind == "sharded":
            blocks = map(self._shard, self.document["shards"])
        return (tuple(map(fmpq, point)) for block in blocks for point in block["vertices"])

    def _shard(self, entry: dict[str, Any]) -> Any:
        """The file may have changed since the check, but the index with its hashes cannot."""
        data = read(self.folder / entry["file"])
        if hashlib.sha256(data).hexdigest() != entry["sha256"]:
            raise Rejected(f"shard {entry['file']}: damaged, or another shard")
        return json.loads(data)

    def _vertex(self, t: int) -> Vector:
        if self.kind == "explicit":
            return tuple(map(fmpq, self.document["vertices"][t]))
        return unlisted.point(self.instance, t)

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges of the product of polygons. The certificate stores none."""
        self._require_derivable()
        return unlisted.edges(self.instance)

    def _require_derivable(self) -> None:
        if self.count > MAX_DERIVED_VERTICES:
            raise InputError(
                f"this certificate stores no such list, and past {MAX_DERIVED_VERTICES} vertices "
                "none is derived; 'vertex' gives any one vertex with its improving edge"
            )

    @property
    def start(self) -> Vector:
        return self.vertex(0)

    @property
    def optimum(self) -> dict[str, Any]:
        """f is convex, and each vertex but the last has an improving edge."""
        last = self.vertex(self.count - 1)
        found = {
            "value": str((self.objective or Polynomial())(last)),
            "point": list(map(str, last)),
        }
        return {"sense": "maximize", "status": "attained", **found, "by": "vertices"}

    def improving(self) -> list[list[int]]:
        """The checker accepts no certificate with others than these."""
        self._require_derivable()
        return [*([t] for t in range(1, self.count)), []]

    def convexity_witness(self) -> str | Vector:
        return f"({read_monomials(self.document['projection'][0])})^2"

    def leaving(self) -> Iterator[tuple[Vector, list[Vector]]]:
        path = self.vertices()
        here = next(path)
        for there in path:
            yield here, [there]
            here = there
        yield here, []
