"""A certificate that the checker has accepted, and the three ways to get one."""

from collections.abc import Callable, Iterable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .._paper.certificates import parabola
from .._paper.certificates.contents import read_contents, shard_files
from .._paper.formulas.instance import Instance
from .._paper.smt.any_certificate import confirm
from .._polyhedra.certificates.audit.findings import Audit, audit
from .._polyhedra.certificates.audit.lists import comparable, read_list, require_other_side
from .._polyhedra.certificates.contents import Contents
from .._polyhedra.certificates.incidences import incidences
from .._polyhedra.certificates.polytope import certify_polytope
from .._polyhedra.certificates.questions import read_ends, read_questions
from .._polyhedra.certificates.same_input import require_same_problems
from .._polyhedra.formats.numbers import Floats, exact, fractions, tuple_text
from .._polyhedra.formats.pairing import Named
from .._polyhedra.formats.problem import Problem
from .._polyhedra.model.linear import ZERO
from .._support.budget import CHECK_BUDGET, DEFAULT_BUDGET, Budget
from .._support.checking import Checked, examine, read
from .._support.coq import COQ_TIMEOUT
from .._support.errors import InputError, Rejected, Undecided
from .._support.files import require_writable, write_atomically
from .._support.solvers import DEFAULT_TIMEOUT, Solver
from .export import export
from .polyhedron import Goal, Number, Point, Polyhedron, require_polyhedron
from .results import Comparison, Facts, Optimum, as_comparison, as_facts, as_optimum

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Certificate:
    """None exists that the checker has not accepted. It may stand wherever its set may."""

    def __init__(self, _data: bytes | Checked, _path: Path | None = None) -> None:
        found = (
            _data if isinstance(_data, Checked) else Checked(_data, examine(_data, _path), _path)
        )
        self._data, self._path, self._established = found.data, found.path, found.established
        self._facts = self._established.facts

    def __bytes__(self) -> bytes:
        return self._data

    def __repr__(self) -> str:
        return f"<Certificate: {self._facts['status']}, {len(self._data)} bytes>"

    def _repr_html_(self) -> str:
        from .notebook.views import certificate_html

        return certificate_html(self)

    def __contains__(self, point: Iterable[Number]) -> bool:
        return point in Polyhedron(self._contents.by_rows)

    @cached_property
    def _contents(self) -> Contents:
        return read_contents(self._data, self._path, self._established)

    @property
    def facts(self) -> Facts:
        return as_facts(self._facts)

    @property
    def names(self) -> tuple[str, ...]:
        """Of the variables, in the order of the coordinates."""
        return tuple(self._contents.names)

    @cached_property
    def vertices(self) -> list[Point]:
        return list(map(fractions, self._contents.vertices()))

    @property
    def rays(self) -> list[Point]:
        """The extreme rays. Like the vertices, they count only up to a shift along the lines."""
        return list(map(fractions, self._contents.rays))

    @property
    def lines(self) -> list[Point]:
        """A basis of the directions in which the set has no end either way."""
        return list(map(fractions, self._contents.lines))

    @property
    def equations(self) -> list[Point]:
        """A basis of the rows (b, a1, ..., an) that are zero on the whole set."""
        self._contents.require_points("a list of equations")
        return list(map(fractions, self._contents.hull))

    @cached_property
    def facets(self) -> list[Point]:
        """One row (b, a1, ..., an) for each facet."""
        contents = self._contents
        contents.require_points("a list of facets")
        return [fractions(contents.rows[i].row(contents.variables)) for i in contents.facets]

    @property
    def edges(self) -> list[tuple[int, int]]:
        """The bounded ones, each with the numbers of two vertices."""
        return list(self._contents.edges)

    @property
    def unbounded_edges(self) -> list[tuple[int, int]]:
        """Each with the numbers of a vertex and of a ray."""
        return list(self._contents.unbounded_edges)

    @cached_property
    def incidences(self) -> list[list[int]]:
        """For each vertex, the input's tight inequalities; for points, the facets through it."""
        return incidences(self._contents)

    @property
    def optimum(self) -> Optimum | None:
        """From `polytope`, None if there is no objective or the set is empty."""
        found = self._contents.optimum
        return None if found is None else as_optimum(found, self._established.details)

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

    def export(self, format: str, *, minimal: bool = False) -> str:
        """As "ine", "ext", "csv", "json", "lp", "mps" or "smt2". `minimal` drops redundant rows."""
        return "".join(export(self._contents, format, minimal))

    def plot(self, path: str | PathLike[str]) -> None:
        """Draws a set in two or three variables, with its optimum, as .svg, .png or .pdf."""
        from .._polyhedra.pictures.sets import certificate_figure

        self._draw(path, lambda: certificate_figure(self._contents, Budget()))

    def plot_shadow(self, path: str | PathLike[str]) -> None:
        """To an .svg, .png or .pdf file."""
        from .._polyhedra.pictures.shadows import shadow_figure

        self._draw(path, lambda: shadow_figure(self._contents))

    def _draw(self, path: str | PathLike[str], figure: Callable[[], "Figure"]) -> None:
        from .._polyhedra.pictures.figures import picture_format, save

        require_writable(Path(path), self._path, *shard_files(self._contents))
        picture_format(Path(path))
        save(figure(), Path(path))

    def ask_solver(self, solver: str = "z3", *, timeout: float = DEFAULT_TIMEOUT) -> int:
        """A second opinion. Returns the number of queries; raises Rejected or Undecided."""
        return confirm(self._contents, Solver(solver, timeout))

    def ask_coq(self, *, timeout: float = COQ_TIMEOUT) -> tuple[str, ...]:
        """Has Coq prove a theorem. Returns the keys of the facts in it; raises Undecided."""
        from .._polyhedra.coq.kinds import theorem_of
        from .._polyhedra.coq.proving import prove

        theorem = theorem_of(self._data, self._established)
        if not (verdict := prove(theorem, timeout)).proved:
            raise Undecided(f"Coq has proved nothing: {verdict.detail}")
        return tuple(key for key in self._facts if key in theorem.facts)

    def compare(self, listed: "Polyhedron | Certificate", *, tolerance: Number = 0) -> Comparison:
        """Audits a list of vertices (if `listed` is given by points) or of facets (if by rows)."""
        problem, margin = require_polyhedron(listed, "listed")._problem, exact(tolerance)
        problem = comparable(problem, self.names, margin, "the list to compare")
        return as_comparison(audit(self._contents, problem, margin))


_Input = Polyhedron | Certificate | str | PathLike[str]


def build(d: int, n: int | None = None, *, succinct: bool = False) -> Certificate:
    """The paper's polytope in dimension d; n = 4d, the cube, by default."""
    instance = Instance.of(d, n)
    data = parabola.succinct(instance) if succinct else parabola.explicit(instance)
    return Certificate(parabola.checked_instance(instance, data))


def check(
    source: str | PathLike[str] | bytes,
    *,
    input: _Input | tuple[_Input, ...] | None = None,
    budget: int = CHECK_BUDGET,
) -> Certificate:
    """Checks a file or its bytes, and that it is about `input`. Raises unless it is verified.

    Any description of the same set will do. For a containment, `input` may be (outer, inner).
    Raises Undecided after `budget` steps, which bound the memory too.
    """
    path = None if isinstance(source, bytes) else Path(source)
    data = source if isinstance(source, bytes) else read(Path(source), budget)
    certificate = Certificate(Checked(data, examine(data, path, budget=budget), path))
    if input is not None:
        sets = input if isinstance(input, tuple) and input else [input]
        require_same_problems(certificate._contents, list(map(_named, sets)), Budget(budget))
    return certificate


def _named(given: object) -> Named:
    if isinstance(given, str | PathLike):
        return Named(Polyhedron.read(given)._problem, str(given))
    return Named(require_polyhedron(given, "input")._problem, "the input")


def polytope(
    polyhedron: Polyhedron | Certificate,
    *,
    objective: Goal | None = None,
    minimize: bool | None = None,
    start: int | Iterable[Number] | None = None,
    shadow: tuple[str, str] | None = None,
    diameter: bool = False,
    distance: tuple[int | Iterable[Number], int | Iterable[Number]] | None = None,
    from_answer: Polyhedron | str | PathLike[str] | None = None,
    budget: int = DEFAULT_BUDGET,
    floats: Floats = None,
) -> Certificate:
    """Finds vertices, rays, lines, facets and edges, or that the set is empty.

    `objective` is maximised unless `minimize` is true; by default both are the file's. `start` is
    a vertex's number or coordinates, and `shadow` is a projection to the plane. `from_answer` is
    another program's list, or its file: it saves the search, and raises Rejected if it is wrong.
    `distance` has two vertices, each like `start`. Raises Undecided after `budget` steps.
    """
    problem = require_polyhedron(polyhedron, "polyhedron")._problem
    questions = read_questions(problem, objective, minimize, start, shadow, diameter, floats)
    questions = questions._replace(distance=read_ends(distance))
    listed = None if from_answer is None else _read_answer(from_answer, problem)
    guess = listed.description if listed else None
    certificate = Certificate(certify_polytope(problem, questions, Budget(budget), guess))
    if listed:
        _require_agreement(audit(certificate._contents, listed, ZERO))
    return certificate


def _read_answer(source: Polyhedron | str | PathLike[str], problem: Problem) -> Problem:
    if isinstance(source, str | PathLike):
        listed = read_list(Path(source), problem, ZERO)
    else:
        listed = require_polyhedron(source, "from_answer")._problem
        listed = comparable(listed, problem.names, ZERO, "from_answer")
    require_other_side(listed, problem, "from_answer")
    return listed


def _require_agreement(found: Audit) -> None:
    if not found.agrees:
        faults = [f"{len(found.missing)} missing, {len(found.spurious)} spurious"]
        faults += [f"missing {e.kind} {tuple_text(e.vector)}" for e in found.missing[:3]]
        faults += [f"spurious {tuple_text(e.vector)}: {e.why}" for e in found.spurious[:3]]
        raise Rejected(f"the {found.of} in from_answer: {'; '.join(faults)}")
