"""The vertices, rays, facets and edges of a polyhedron, from its checked certificate."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from flint import fmpq

from ..._support.checking import Established, show_name
from ..._support.errors import InputError
from ..formats.limits import MAX_VARIABLES
from ..formats.problem import Problem
from ..formats.readable import expression_text
from ..geometry.graph import Edge, neighbours
from ..model.linear import ONE, ZERO, Integers, Vector, plus, primitive, rationals, times
from ..model.polyhedron import Description, Generators, Inequalities
from ..model.polynomial import Polynomial
from .layout import read_monomials, read_rows
from .questions import Objective
from .stated import stated_objective


def _row(written: str | list[str]) -> Vector:
    return tuple(map(fmpq, written.split() if isinstance(written, str) else written))


class Contents:
    """The lists come from `established`, which the checker worked out. Without that they are read
    from the document, where format 1 has them."""

    def __init__(self, document: dict[str, Any], established: Established | None = None) -> None:
        self.document = document
        self.kind: str = document["kind"]
        self.established = established
        self.facts: dict[str, Any] = established.facts if established else {}
        self.slopes = established.slopes if established else None
        self.answer = established.answer if established else None

    @cached_property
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

    @property
    def by_points(self) -> bool:
        return "points" in self.document.get("input", ())

    @property
    def has_vertex_list(self) -> bool:
        """Whether the lists are known. Format 1 has only a point and a ray of an unbounded set."""
        return self.kind != "unbounded"

    def require_vertex_list(self) -> None:
        if not self.has_vertex_list:
            raise InputError(
                "this certificate of format 1 shows only that the set is unbounded, so its "
                "vertices, rays and facets are not known; run 'polytope' on its input"
            )

    def require_points(self, purpose: str) -> None:
        if self.status == "empty":
            raise InputError(f"{purpose} needs a point, but the set is empty")

    @cached_property
    def input(self) -> Description:
        given, n = self.document.get("input"), self.variables
        if given is None:
            return self.inequalities
        if "points" in given:
            return Generators(n, read_rows(given["points"]), read_rows(given["rays"]))
        return Inequalities(n, read_rows(given["inequalities"]), read_rows(given["equations"]))

    @cached_property
    def problem(self) -> Problem:
        """The set for which the certificate stands, with its objective."""
        return self._as_problem(self.input)

    @property
    def by_rows(self) -> Problem:
        """The same set by rows, if they are known."""
        if self.status == "empty" and not self.has_rows:
            absurd = (-ONE, *[ZERO] * self.variables)
            return self._as_problem(Inequalities(self.variables, (absurd,)))
        return self._as_problem(self.inequalities if self.has_rows else self.input)

    @property
    def by_generators(self) -> Problem:
        """The same set by its vertices, rays and lines, if they are known."""
        if self.status == "empty" or not self.has_vertex_list:
            return self.problem
        lines = [times(sign, line) for line in self.lines for sign in (1, -1)]
        rays = (*self.rays, *lines)
        return self._as_problem(Generators(self.variables, tuple(self.vertices()), rays))

    def _as_problem(self, given: Description) -> Problem:
        stated = Problem.of(given, self.goal and self.goal.written, tuple(self.names))
        return replace(stated, minimize=bool(self.goal and self.goal.minimize))

    @property
    def has_rows(self) -> bool:
        return "hull" in self.document or "found" in self.document or not self.by_points

    def _written(self, key: str) -> list[Any]:
        if not self.has_rows:
            raise InputError(f"the set is {self.kind} and given by points, so no rows are known")
        holder = self.document.get("hull") or self.document.get("input") or self.document
        if "rows" in (found := self.document.get("found", ())):
            holder = {"inequalities": found["rows"], "equations": found["equations"]}
        written: list[Any] = holder.get(key, [])
        return written

    def _rows(self, key: str) -> list[Polynomial]:
        return [Polynomial.affine(_row(written)) for written in self._written(key)]

    @property
    def inequality_count(self) -> int:
        return len(self._written("inequalities"))

    def row(self, i: int) -> Vector:
        """One row, without the cost of reading all. The equations follow the inequalities."""
        if i < self.inequality_count:
            return _row(self._written("inequalities")[i])
        return _row(self._written("equations")[i - self.inequality_count])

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
    def hull(self) -> list[Vector]:
        """A basis of the equations that hold on the whole set, stated or hidden."""
        self.require_vertex_list()
        return list(map(rationals, self.answer.equations)) if self.answer else []

    @property
    def facets(self) -> list[int]:
        """The numbers of the rows that are facets."""
        self.require_vertex_list()
        if self.answer:
            return list(self.answer.facets)
        return list(self.document.get("facets", range(len(self.rows))))

    @cached_property
    def goal(self) -> Objective | None:
        """The objective in the user's sense."""
        return stated_objective(self.document)

    @cached_property
    def objective(self) -> Polynomial | None:
        """The function that is maximised."""
        return self.goal and self.goal.maximand

    @property
    def optimum(self) -> dict[str, Any] | None:
        return self.facts.get("optimum")

    @property
    def multipliers(self) -> dict[int, fmpq]:
        """The weights of the rows that prove the optimum, or emptiness. Equations come last."""
        if self.kind == "empty":
            return {i: fmpq(w) for i, w in enumerate(self.document["multipliers"]) if w != "0"}
        stated = self.document.get("objective", {}).get("optimum", {})
        return dict(zip(stated.get("rows", ()), map(fmpq, stated.get("weights", ())), strict=True))

    @cached_property
    def projection(self) -> list[Polynomial] | None:
        stated = self.document.get("shadow", self.document).get("projection")
        return None if stated is None else list(map(read_monomials, stated))

    @property
    def axes(self) -> list[str]:
        """The names of the projection's two coordinates."""
        names = list(map(show_name, self.names))
        return [expression_text(form, names) for form in self.projection or ()]

    @property
    def count(self) -> int:
        return len(self.answer.vertices if self.answer else self.document.get("vertices", ()))

    def vertices(self) -> Iterator[Vector]:
        self.require_vertex_list()
        return map(self._vertex, range(self.count))

    def generators(self) -> list[Integers]:
        """The vertices as (w, w x), and then the rays as (0, r), in coprime integers."""
        if self.answer:
            return list(map(tuple, self.answer.vertices + self.answer.rays))
        return [primitive((ONE, *point)) for point in self.vertices()]

    @property
    def rays(self) -> list[Vector]:
        """The extreme rays, modulo the lines."""
        self.require_vertex_list()
        return [rationals(y[1:]) for y in self.answer.rays] if self.answer else []

    @property
    def lines(self) -> list[Vector]:
        self.require_vertex_list()
        return [rationals(y[1:]) for y in self.answer.lines] if self.answer else []

    def vertex(self, t: int) -> Vector:
        self.require_vertex_list()
        if not 0 <= t < self.count:
            raise InputError("there is no vertex of that number; they count from 0")
        return self._vertex(t)

    def _vertex(self, t: int) -> Vector:
        if self.answer:
            w, *point = self.answer.vertices[t]
            return tuple([fmpq(x, w) for x in point])
        return read_rows([self.document["vertices"][t]])[0]

    @cached_property
    def edges(self) -> list[Edge]:
        """The bounded edges, as pairs of vertices."""
        self.require_vertex_list()
        if self.answer:
            return self.answer.edges
        return [(v, u) for v, u in self.document.get("edges", ())]

    @property
    def unbounded_edges(self) -> list[Edge]:
        """The unbounded edges, each as a vertex and a ray."""
        self.require_vertex_list()
        return self.answer.unbounded_edges if self.answer else []

    @property
    def start(self) -> Vector:
        if not self.has_vertex_list:
            return _row(self.document["point"])
        return self.vertex(self.document.get("objective", {}).get("start", 0))

    def _stated_objective(self) -> dict[str, Any]:
        if "objective" not in self.document:
            raise InputError("the certificate has no objective")
        return dict(self.document["objective"])

    def improving(self) -> list[list[int]]:
        stated = self._stated_objective()
        return [list(ends) for ends in (self.slopes.edges if self.slopes else stated["improving"])]

    def convexity_witness(self) -> str | Vector:
        stated = self._stated_objective()
        if "concave_direction" in stated:
            return read_rows([stated["concave_direction"]])[0]
        squares = (f"{s['weight']}*({read_monomials(s['form'])})^2" for s in stated["squares"])
        return " + ".join(square.removeprefix("1*") for square in squares) or "0"

    def leaving(self) -> Iterator[tuple[Vector, list[Vector]]]:
        """Each vertex with a further point on each improving edge, or on each if there is no f."""
        if "objective" not in self.document:
            return self.all_leaving()
        return self._with_ends(self.improving(), self.slopes.rays if self.slopes else None)

    def all_leaving(self) -> Iterator[tuple[Vector, list[Vector]]]:
        rays: list[list[int]] = [[] for _ in range(self.count)]
        for v, r in self.unbounded_edges:
            rays[v].append(r)
        return self._with_ends(neighbours(self.count, self.edges), rays)

    def _with_ends(
        self, ends: list[list[int]], rays: list[list[int]] | None
    ) -> Iterator[tuple[Vector, list[Vector]]]:
        points, directions = list(self.vertices()), self.rays
        for v, (point, others) in enumerate(zip(points, ends, strict=True)):
            beyond = [plus(point, directions[r]) for r in rays[v]] if rays else []
            yield point, [points[u] for u in others] + beyond
