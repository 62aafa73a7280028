"""A certificate that the checker has accepted. Each method loads what it needs itself."""

import warnings
from collections.abc import Callable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .._kinds import any_kind
from .._kinds.table import kind_of
from .._polyhedra.certificates.contents import Contents
from .._polyhedra.certificates.stated import stated_names
from .._polyhedra.formats.numbers import exact, fractions
from .._polyhedra.formats.problem import Problem
from .._support.budget import Budget
from .._support.checking import Checked, examine
from .._support.coq import COQ_TIMEOUT
from .._support.errors import InputError, ReadingWarning, Undecided
from .._support.files import require_writable, write_atomically
from .._support.solvers import DEFAULT_TIMEOUT, Solver
from .arguments import ConvexSet, Number, Point, as_path, problem_in
from .polyhedron import Polyhedron

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .._polyhedra.certificates.audit.findings import Audit
    from .results import ComparedSolution, Comparison, Facts, Optimum


class Certificate(ConvexSet):
    """A checked certificate. It may stand wherever its set may."""

    def __init__(self, _data: bytes | Checked, _path: Path | None = None) -> None:
        if not isinstance(_data, Checked):
            _data = Checked(_data, examine(_data, _path), _path)
        self._checked = _data
        self._last_audit: tuple[Problem, Number, Audit] | None = None

    def __bytes__(self) -> bytes:
        return self._checked.data

    def __repr__(self) -> str:
        return f"<Certificate: {self._checked.facts['status']}, {len(bytes(self))} bytes>"

    def _repr_html_(self) -> str:
        from .notebook import certificate_html

        return certificate_html(self._checked)

    @cached_property
    def _lists(self) -> Contents:
        return any_kind.lists_of(self._checked)

    @cached_property
    def _has_lists(self) -> bool:
        return kind_of(self._checked).lists(self._checked) is not None

    @cached_property
    def _problem(self) -> Problem:  # type: ignore[override]
        problem = any_kind.problem_of(self._checked)
        for note in problem.notes:
            warnings.warn(str(note), ReadingWarning, stacklevel=5)
        return problem

    def _in_form(self, by_points: bool) -> Problem:
        problem = self._problem
        if not self._has_lists:
            return problem
        return self._lists.by_generators if by_points else self._lists.by_rows

    @property
    def facts(self) -> "Facts":
        from .results import as_facts

        return as_facts(self._checked.facts)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the variables, in the order of the coordinates."""
        return tuple(self._lists.names) if self._has_lists else stated_names(self._checked.document)

    @cached_property
    def vertices(self) -> list[Point]:
        return list(map(fractions, self._lists.vertices()))

    @property
    def rays(self) -> list[Point]:
        """The extreme rays. Like the vertices, they count only up to a shift along the lines."""
        return list(map(fractions, self._lists.rays))

    @property
    def lines(self) -> list[Point]:
        """A basis of the directions in which the set has no end either way."""
        return list(map(fractions, self._lists.lines))

    @property
    def equations(self) -> list[Point]:
        """A basis of the rows (b, a1, ..., an) that are zero on the whole set."""
        self._lists.require_points("a list of equations")
        return list(map(fractions, self._lists.hull))

    @cached_property
    def facets(self) -> list[Point]:
        """One row (b, a1, ..., an) for each facet."""
        contents = self._lists
        contents.require_points("a list of facets")
        return [fractions(contents.rows[i].row(contents.variables)) for i in contents.facets]

    @property
    def edges(self) -> list[tuple[int, int]]:
        """The bounded edges, each with the numbers of two vertices."""
        return list(self._lists.edges)

    @property
    def unbounded_edges(self) -> list[tuple[int, int]]:
        """The unbounded edges, each with the numbers of a vertex and of a ray."""
        return list(self._lists.unbounded_edges)

    @cached_property
    def incidences(self) -> list[list[int]]:
        """The input's tight inequalities at each vertex; for points, the facets through it."""
        from .._polyhedra.certificates.incidences import incidences

        return incidences(self._lists)

    @property
    def optimum(self) -> "Optimum | None":
        """The optimum, if one was asked for. From `polytope`, an empty set has none."""
        from .results import as_optimum

        found = self._lists.optimum if self._has_lists else self._checked.facts.get("optimum")
        return None if found is None else as_optimum(found, self._checked.established.details)

    @property
    def compared(self) -> "ComparedSolution | None":
        """The judgement on the answer that `solve` was given to compare."""
        from .results import as_compared_solution

        found = self._checked.facts.get("compared")
        return None if found is None else as_compared_solution(found)

    @property
    def conflict_points(self) -> list[tuple[str, Point]]:
        """Each row or bounded variable of an irreducible conflict, and a point of the others."""
        from .results import as_conflict_points

        return as_conflict_points(self._checked.established.details)

    @property
    def improving_edges(self) -> list[list[int]]:
        """Each vertex's neighbours towards which the objective has a positive slope."""
        return self._lists.improving()

    @property
    def convexity_witness(self) -> str | Point:
        """The quadratic part as a sum of squares, or a direction in which f curves downward."""
        witness = self._lists.convexity_witness()
        return witness if isinstance(witness, str) else fractions(witness)

    def save(self, path: str | PathLike[str]) -> None:
        if "shards" in self._checked.document:
            raise InputError("to move a sharded certificate, copy its index and its folder")
        write_atomically(as_path(path), bytes(self))

    def export(self, format: str, *, minimal: bool = False) -> str:
        """The set as text for another program.

        The format is "ine", "ext", "csv", "json", "lp", "mps", "txt" or "smt2". `minimal` drops
        redundant rows.
        """
        return "".join(any_kind.export(self._checked, format, minimal))

    def plot(self, path: str | PathLike[str]) -> None:
        """Draws a set in two or three variables, with its optimum, as .svg, .png or .pdf."""
        from .._kinds.pictures import sets_figure

        self._draw(path, lambda: sets_figure(self._checked, Budget()))

    def plot_shadow(self, path: str | PathLike[str]) -> None:
        """Draws the certificate's projection to the plane, as .svg, .png or .pdf."""
        from .._polyhedra.pictures.shadows import shadow_figure

        self._draw(path, lambda: shadow_figure(self._lists))

    def _draw(self, path: str | PathLike[str], figure: Callable[[], "Figure"]) -> None:
        from .._polyhedra.pictures.figures import picture_format, save

        require_writable(as_path(path), *any_kind.files_of(self._checked))
        picture_format(as_path(path))
        save(figure(), as_path(path))

    def ask_solver(self, solver: str = "z3", *, timeout: float = DEFAULT_TIMEOUT) -> int:
        """A second opinion. Returns the number of queries; raises Rejected or Undecided."""
        from .._polyhedra.smt.second_opinion import confirm

        return confirm(any_kind.queries_of(self._checked), Solver(solver, timeout))

    def ask_coq(self, *, timeout: float = COQ_TIMEOUT) -> tuple[str, ...]:
        """Has Coq prove a theorem. Returns the keys of the facts in it; raises Undecided."""
        from .._polyhedra.coq.proving import prove

        theorem = any_kind.theorem_of(self._checked)
        if not (verdict := prove(theorem, timeout)).proved:
            raise Undecided(f"Coq has proved nothing: {verdict.detail}")
        return tuple(key for key in self._checked.facts if key in theorem.facts)

    def compare(self, listed: "Polyhedron | Certificate", *, tolerance: Number = 0) -> "Comparison":
        """Audits a list of vertices (if `listed` is given by points) or of facets (if by rows)."""
        from .._polyhedra.certificates.audit.lists import comparable
        from .results import as_comparison

        problem = problem_in(listed, "listed")
        problem = comparable(problem, self.names, exact(tolerance), "the list to compare")
        return as_comparison(audit_of(self, problem, tolerance))


def checked_of(certificate: Certificate) -> Checked:
    """What lies behind the public class, for the command line."""
    return certificate._checked


def audit_of(certificate: Certificate, listed: Problem, tolerance: Number) -> "Audit":
    """The last audit is kept, since `polytope --from` needs it twice."""
    from .._polyhedra.certificates.audit.findings import audit

    last = certificate._last_audit
    if last is None or last[:2] != (listed, tolerance):
        last = listed, tolerance, audit(certificate._lists, listed, exact(tolerance))
    certificate._last_audit = last
    return last[2]
