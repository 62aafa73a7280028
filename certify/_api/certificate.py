"""A certificate that the checker has accepted, and the three ways to get one."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, fields
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from flint import fmpz

from .._paper.certificates import parabola
from .._paper.certificates.contents import read_contents
from .._paper.formulas.instance import Instance
from .._paper.smt.any_certificate import confirm
from .._polyhedra.certificates import audit
from .._polyhedra.certificates import polytope as general
from .._polyhedra.certificates.asked import require_as_asked
from .._polyhedra.certificates.contents import Contents
from .._polyhedra.certificates.same_input import require_same_input, same_objective
from .._polyhedra.formats.expression import parse_expression
from .._polyhedra.formats.numbers import exact, exact_vector, fractions, parse_number
from .._polyhedra.geometry.budget import DEFAULT_BUDGET, Budget
from .._polyhedra.geometry.linear import Vector
from .._support.checking import examine, read
from .._support.errors import InputError
from .._support.files import require_writable, write_atomically
from .._support.solvers import DEFAULT_TIMEOUT, Solver
from .export import export
from .polyhedron import Number, Point, Polyhedron, require_polyhedron


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What the checker established; None where it does not apply. See docs/certificates.md."""

    status: str
    dimension: int | None = None
    vertices: int | None = None
    facets: int | None = None
    edges: int | None = None
    convex: bool | None = None
    unique_improving_edge: bool | None = None
    path_length: int | None = None
    start: int | None = None
    critical_vertices: list[int] | None = None
    local_maxima: list[int] | None = None
    shortest_path: list[int] | None = None
    longest_path: list[int] | None = None
    shadow_vertices: int | None = None
    preserved: list[int] | None = None
    point: Point | None = None
    ray: Point | None = None
    assumes: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Another tool's list against the truth. Each entry has a vector and a few words on it."""

    of: str  # "vertices" or "facets"
    missing: list[tuple[Point, str]]
    spurious: list[tuple[Point, str]]
    rounded: int  # entries that match only within the tolerance


class Certificate:
    """Made by `build`, `polytope` or `check`. None exists that the checker has not accepted."""

    def __init__(self, _data: bytes, _path: Path | None = None) -> None:
        self._data, self._path = _data, _path and _path.absolute()
        self._established = examine(_data, _path)
        self._facts = self._established.facts

    def __bytes__(self) -> bytes:
        return self._data

    def __repr__(self) -> str:
        return f"<Certificate: {self._facts['status']}, {len(self._data)} bytes>"

    @cached_property
    def _contents(self) -> Contents:
        return read_contents(self._data, self._path, self._established)

    @property
    def facts(self) -> Facts:
        found: dict[str, Any] = {
            f.name: copy(self._facts[f.name]) for f in fields(Facts) if f.name in self._facts
        }
        for key in found.keys() & {"vertices", "edges", "path_length", "shadow_vertices"}:
            found[key] = int(fmpz(found[key]))  # int() alone stops at 4300 digits
        for key in found.keys() & {"point", "ray"}:
            found[key] = fractions(map(parse_number, found[key]))
        return Facts(**found)

    @cached_property
    def vertices(self) -> list[Point]:
        return list(map(fractions, self._contents.vertices()))

    @cached_property
    def facets(self) -> list[Point]:
        """One row (b, a1, ..., an) for each facet."""
        contents = self._contents
        contents.require_polytope("a list of facets")
        return [fractions(contents.rows[i].row(contents.variables)) for i in contents.facets]

    @property
    def edges(self) -> list[tuple[int, int]]:
        return list(self._contents.edges)

    @property
    def improving_edges(self) -> list[list[int]]:
        """For each vertex, the neighbours towards which the objective has a positive slope."""
        return self._contents.improving()

    @property
    def convexity_witness(self) -> str | Point:
        """The quadratic part as a sum of squares, or a direction in which f curves downward."""
        witness = self._contents.convexity_witness()
        return witness if isinstance(witness, str) else fractions(witness)

    def save(self, path: str | PathLike[str]) -> None:
        if self._contents.kind == "sharded":
            raise InputError("to move a sharded certificate, copy its index and its folder")
        write_atomically(Path(path), self._data)

    def export(self, format: str) -> str:
        """As "ine", "ext", "lp" or "smt2"."""
        return "".join(export(self._contents, format))

    def plot_shadow(self, path: str | PathLike[str]) -> None:
        """To an .svg, .png or .pdf file."""
        from .._paper.certificates.contents import shard_files
        from .._polyhedra.shadow_plot import save_shadow

        require_writable(Path(path), self._path, *shard_files(self._contents))
        save_shadow(self._contents, Path(path))

    def ask_solver(self, solver: str = "z3", *, timeout: float = DEFAULT_TIMEOUT) -> int:
        """A second opinion. Returns the number of queries; raises Rejected or Undecided."""
        return confirm(self._contents, Solver(solver, timeout))

    def compare(self, listed: Polyhedron, *, tolerance: Number = 0) -> Comparison:
        """Audits a list of vertices (if `listed` is given by points) or of facets (if by rows)."""
        given = require_polyhedron(listed, "listed")._given
        result = audit.audit(self._contents, given, exact(tolerance))
        return Comparison(
            of=result.of,
            missing=[(fractions(vector), what) for vector, what in result.missing],
            spurious=[(fractions(vector), why) for vector, why in result.spurious],
            rounded=result.rounded,
        )


def build(d: int, n: int | None = None, *, succinct: bool = False) -> Certificate:
    """The paper's polytope in dimension d; n = 4d, the cube, by default."""
    instance = Instance.of(d, n)
    return Certificate(parabola.succinct(instance) if succinct else parabola.explicit(instance))


def check(source: str | PathLike[str] | bytes, *, input: Polyhedron | None = None) -> Certificate:
    """Checks a file or its bytes, and that it is about `input`. Raises unless it is verified."""
    if isinstance(source, bytes):
        certificate = Certificate(source)
    else:
        certificate = Certificate(read(Path(source)), Path(source))
    if input is not None:
        given = require_polyhedron(input, "input")._given
        require_same_input(certificate._contents, given, "the input")
        same_objective(certificate._contents, input._objective, "the input")
    return certificate


def read_start(start: int | Iterable[Number] | None) -> int | Vector | None:
    return start if start is None or isinstance(start, int) else exact_vector(start, "start")


def polytope(
    polyhedron: Polyhedron,
    *,
    objective: str | None = None,
    start: int | Iterable[Number] | None = None,
    shadow: tuple[str, str] | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Finds vertices, facets and edges, or that the set is empty or unbounded.

    `objective` is maximised, `start` is a vertex's number or coordinates, and `shadow` is a
    projection to the plane. Raises Undecided after `budget` steps.
    """
    names, f = require_polyhedron(polyhedron, "polyhedron").names, polyhedron._objective
    if objective is not None:
        f = parse_expression(objective, names, 2, "objective")
    if shadow is not None and (isinstance(shadow, str) or len(shadow) != 2):
        raise InputError("shadow: expected two expressions")
    projection = shadow and [parse_expression(text, names, 1, "shadow") for text in shadow]
    given, place = polyhedron._given, read_start(start)
    certificate = Certificate(
        general.polytope(given, Budget(budget), f, place, projection, names=names)
    )
    require_as_asked(certificate._contents, given, names, f, projection)
    return certificate
