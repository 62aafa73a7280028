"""What a checked certificate of the paper's polytope holds, or implies."""

import hashlib
import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from flint import fmpq

from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.certificates.layout import read_monomials
from ..._polyhedra.geometry.graph import Edge, simple_edges
from ..._polyhedra.geometry.linear import ZERO, Vector
from ..._polyhedra.geometry.polynomial import Polynomial
from ..._support.checking import read
from ..._support.errors import InputError, Rejected
from ..formulas.instance import Instance
from .tower import describe

MAX_DERIVED_VERTICES = 2**16


def read_contents(data: bytes, path: Path | None = None) -> Contents:
    """Of a certificate of any kind."""
    document = json.loads(data)
    return PaperContents(document, path) if "instance" in document else Contents(document)


class PaperContents(Contents):
    def __init__(self, document: dict[str, Any], path: Path | None = None) -> None:
        super().__init__(document)
        self.folder = path.resolve().parent if path else Path()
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
        """In order, with one shard in memory at a time."""
        if self.kind == "succinct":
            self._require_derivable()
            listed = describe(self.instance).vertices(range(self.count), fmpq)
            return (point for point, _ in listed)
        blocks = (
            map(self._shard, self.document["shards"]) if self.kind == "sharded" else [self.document]
        )
        return (tuple(map(fmpq, point)) for block in blocks for point in block["vertices"])

    def _shard(self, entry: dict[str, Any]) -> Any:
        data = read(self.folder / entry["file"])
        if hashlib.sha256(data).hexdigest() != entry["sha256"]:
            raise Rejected(f"shard {entry['file']}: damaged, or another shard")
        return json.loads(data)

    def _vertex(self, t: int) -> Vector:
        return describe(self.instance).vertex(t)[0]

    @cached_property
    def edges(self) -> list[Edge]:
        """None is stored: they follow from the incidences."""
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
        return (ZERO,) * self.variables

    def improving(self) -> list[list[int]]:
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
