"""What the certificate of a polyhedron holds. It must have been through the checker."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from flint import fmpq

from ..._support.checking import Established
from ..._support.errors import InputError
from ..formats.limits import MAX_VARIABLES
from ..geometry.graph import Edge, neighbours
from ..geometry.linear import Vector, rationals
from ..geometry.polyhedron import Description, Generators, Inequalities
from ..geometry.polynomial import Polynomial
from .layout import read_monomials


def _vectors(rows: list[list[str]]) -> tuple[Vector, ...]:
    return tuple(tuple(map(fmpq, row)) for row in rows)


class Contents:
    """The lists come from `established`, which the checker worked out. Without that they are read
    from the document, where format 1 has them."""

    def __init__(self, document: dict[str, Any], established: Established | None = None) -> None:
        self.document = document
        self.kind: str = document["kind"]
        self.established = established
        self.answer = established.answer if established else None

    @property
    def names(self) -> list[str]:
        return list(self.document.get("names") or (f"x{j + 1}" for j in range(self.variables)))

    @property
    def status(self) -> str:
        if self.answer and (self.answer.rays or self.answer.lines):
            return "unbounded"
        return self.kind if self.kind in ("empty", "unbounded") else "bounded"

    @property
    def variables(self) -> int:
        return int(self.document["variables"])

    def require_polytope(self, purpose: str) -> None:
        if self.status != "bounded":
            raise InputError(f"{purpose} needs a polytope, but the set is {self.status}")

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
        derived = "hull" in self.document or "found" in self.document
        return derived or "points" not in self.document.get("input", ())

    def _rows(self, key: str) -> list[Polynomial]:
        if not self.has_rows:
            raise InputError(f"the set is {self.kind} and given by points, so no rows are known")
        if "rows" in (found := self.document.get("found", ())):
            listed = found["rows" if key == "inequalities" else key]
            return list(map(Polynomial.affine, _vectors([text.split() for text in listed])))
        holder = self.document.get("hull") or self.document.get("input") or self.document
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
        if self.answer:
            return list(self.answer.facets)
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
    def axes(self) -> list[str]:
        """The names of the projection's two coordinates."""
        return list(map(str, self.projection or ()))

    @property
    def count(self) -> int:
        return len(self.answer.vertices if self.answer else self.document.get("vertices", ()))

    def vertices(self) -> Iterator[Vector]:
        return map(self._vertex, range(self.count))

    @property
    def rays(self) -> list[Vector]:
        """The extreme rays, modulo the lines."""
        return [rationals(y[1:]) for y in self.answer.rays] if self.answer else []

    @property
    def lines(self) -> list[Vector]:
        return [rationals(y[1:]) for y in self.answer.lines] if self.answer else []

    def vertex(self, t: int) -> Vector:
        if not 0 <= t < self.count:
            raise InputError("there is no vertex of that number; they count from 0")
        return self._vertex(t)

    def _vertex(self, t: int) -> Vector:
        if self.answer:
            w, *point = self.answer.vertices[t]
            return tuple([fmpq(x, w) for x in point])
        return _vectors([self.document["vertices"][t]])[0]

    @cached_property
    def edges(self) -> list[Edge]:
        """The bounded ones."""
        if self.answer:
            return self.answer.edges
        return [(v, u) for v, u in self.document.get("edges", ())]

    @property
    def start(self) -> Vector:
        return self.vertex(self.document.get("objective", {}).get("start", 0))

    def _stated_objective(self) -> dict[str, Any]:
        if "objective" not in self.document:
            raise InputError("the certificate has no objective")
        return dict(self.document["objective"])

    def improving(self) -> list[list[int]]:
        stated = self._stated_objective()
        checked = self.established and self.established.improving
        return [list(ends) for ends in checked or stated["improving"]]

    def convexity_witness(self) -> str | Vector:
        stated = self._stated_objective()
        if "concave_direction" in stated:
            return _vectors([stated["concave_direction"]])[0]
        squares = (f"{s['weight']}*({read_monomials(s['form'])})^2" for s in stated["squares"])
        return " + ".join(square.removeprefix("1*") for square in squares) or "0"

    def leaving(self) -> Iterator[tuple[Vector, list[Vector]]]:
        """Each vertex with the far ends of its improving edges, or of all if there is no f."""
        points = list(self.vertices())
        if "objective" in self.document:
            ends = self.improving()
        else:
            ends = neighbours(len(points), self.edges)
        for point, others in zip(points, ends, strict=True):
            yield point, [points[u] for u in others]
