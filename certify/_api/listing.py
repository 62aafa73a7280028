"""The vertices and the facets of any polyhedron."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from .._polyhedra.certificates.polytope import certify_polytope
from .._polyhedra.certificates.questions import read_ends, read_questions
from .._polyhedra.formats.numbers import Floats, exact, tuple_text
from .._polyhedra.formats.problem import Problem
from .._support.budget import DEFAULT_BUDGET, Budget
from .._support.errors import Rejected
from .._support.parallel import mapper
from .arguments import Goal, Number, problem_in
from .certificate import Certificate, audit_of
from .polyhedron import Polyhedron


class WrongList(Rejected):
    """The list in `from_answer` is wrong. `certificate` has the true answer."""

    certificate: Certificate


def polytope(
    polyhedron: Polyhedron | Certificate,
    *,
    objective: Goal | None = None,
    minimize: bool | None = None,
    start: int | Iterable[Number] | None = None,
    shadow: tuple[str, str] | None = None,
    diameter: bool = False,
    cube: bool = False,
    volume: bool = False,
    f_vector: bool = False,
    distance: tuple[int | Iterable[Number], int | Iterable[Number]] | None = None,
    from_answer: Polyhedron | str | PathLike[str] | None = None,
    tolerance: Number = 0,
    budget: int = DEFAULT_BUDGET,
    jobs: int = 1,
    floats: Floats = None,
) -> Certificate:
    """Finds vertices, rays, lines, facets and edges, or that the set is empty.

    `objective` is maximised unless `minimize` is true; by default both are the file's. `start` is
    a vertex's number or coordinates, and `shadow` is a projection to the plane. `from_answer` is
    another program's list, or its file: it saves the search, and raises Rejected if it is wrong by
    more than the `tolerance`. `distance` has two vertices, each like `start`. `cube` asks whether
    the set is a combinatorial cube; `volume` and `f_vector` ask for these facts. `jobs` processes
    share the work. Raises Undecided after `budget` steps.
    """
    problem = problem_in(polyhedron, "polyhedron")
    questions = read_questions(problem, objective, minimize, start, shadow, diameter, floats)
    questions = questions._replace(distance=read_ends(distance, problem.names), cube=bool(cube))
    questions = questions._replace(volume=bool(volume), f_vector=bool(f_vector))
    listed = None if from_answer is None else _read_answer(from_answer, problem, tolerance)
    with mapper(jobs) as share:
        guess = listed.description if listed else None
        certificate = Certificate(
            certify_polytope(problem, questions, Budget(budget), guess, share)
        )
    if listed:
        _require_agreement(certificate, listed, tolerance)
    return certificate


def _read_answer(source: object, problem: Problem, tolerance: Number) -> Problem:
    from .._polyhedra.certificates.audit.lists import comparable, read_list, require_other_side

    if isinstance(source, str | PathLike):
        listed = read_list(Path(source), problem, exact(tolerance))
    else:
        listed = problem_in(source, "from_answer")
        listed = comparable(listed, problem.names, exact(tolerance), "from_answer")
    require_other_side(listed, problem, "from_answer")
    return listed


def _require_agreement(certificate: Certificate, listed: Problem, tolerance: Number) -> None:
    found = audit_of(certificate, listed, tolerance)
    if not found.agrees:
        faults = [f"{len(found.missing)} missing, {len(found.spurious)} spurious"]
        faults += [f"missing {e.kind} {tuple_text(e.vector)}" for e in found.missing[:3]]
        faults += [f"spurious {tuple_text(e.vector)}: {e.why}" for e in found.spurious[:3]]
        error = WrongList(f"the {found.of} in from_answer: {'; '.join(faults)}")
        error.certificate = certificate
        raise error
