"""From a user's problem or certificate, and what was asked, to the setting of a run."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple

from ..._support.budget import Budget
from ..._support.errors import InputError, Rejected
from ..formats.expression import parse_expression
from ..formats.numbers import Floats, tuple_text
from ..formats.problem import Problem
from ..model.linear import ZERO, Vector, echelon
from ..model.polyhedron import Generators, Inequalities
from ..model.polynomial import Polynomial
from ..pivoting.algorithm import ActiveSet
from ..pivoting.method import Method
from ..pivoting.names import METHODS
from ..pivoting.setting import Setting, across, numbered
from ..pivoting.simplex import Simplex
from ..pivoting.start import first_vertex, origin_is_vertex, worst_vertex
from .contents import Contents
from .layout import read_monomials
from .polytope import listed as list_vertices
from .program_contents import ProgramContents
from .questions import Objective, objective_of, read_objective, read_start
from .sparse import constraints_of


class Request(NamedTuple):
    objective: Any = None
    minimize: bool | None = None
    start: int | Iterable[object] | None = None
    method: str = "active-set"
    lexicographic: bool = False
    auxiliary: str | None = None
    budget: int | None = None
    floats: Floats = None

    def new_budget(self) -> Budget:
        return Budget() if self.budget is None else Budget(self.budget)


def of_certificate(contents: Contents, request: Request) -> Setting:
    """By default it starts where the certificate's improving paths do."""
    contents.require_points("a walk")
    if isinstance(contents, ProgramContents):
        return of_problem(contents.problem, request)
    rows, start = contents.inequalities, read_start(request.start)
    if not isinstance(start, tuple):
        start = contents.start if start is None else contents.vertex(start)
    goal = _goal(contents.goal, contents.names, request)
    return _setting(rows, goal, start, contents.names, request, (), contents.projection or ())


def of_run(run: Contents) -> Setting:
    """That in which the certified run was made."""
    setting = of_certificate(run, Request(method=run.document["method"]))
    auxiliary = run.document.get("auxiliary")
    return setting._replace(auxiliary=None if auxiliary is None else read_monomials(auxiliary))


def of_problem(problem: Problem, request: Request, from_the_worst: bool = False) -> Setting:
    """By default it starts at the origin or another vertex; or at the first of the worst vertices.

    Vertices are listed only for a vertex's number, for the worst where no linear program finds
    it, and for a set that is given by points.
    """
    request = request._replace(floats=request.floats or problem.floats)
    goal, start = _goal(objective_of(problem), problem.names, request), read_start(request.start)

    @cache
    def listed() -> Contents:
        contents = list_vertices(problem, request.new_budget(), goal)
        contents.require_points("a walk")
        return contents

    by_points = isinstance(problem.given, Generators)
    rows, labels = (listed().inequalities, ()) if by_points else numbered(problem, request.method)
    if isinstance(start, int):
        start = listed().vertex(start)
    elif start is None and not from_the_worst and origin_is_vertex(rows):
        start = (ZERO,) * rows.variables
    elif start is None and by_points:
        start = listed().start
    elif start is None:
        constraints, budget = constraints_of(problem), request.new_budget()
        if from_the_worst:
            start = worst_vertex(constraints, goal.maximand, budget)
        else:
            start = first_vertex(constraints, budget)
    return _setting(
        rows, goal, listed().start if start is None else start, problem.names, request, labels
    )


def require_same_rows(run: Contents, problem: Problem, name: str) -> None:
    """A run depends on the order and the scale of the rows, and so the same set is not enough."""
    if problem.section and len(problem.section.names) == run.variables:
        problem = problem.section
    if isinstance(problem.given, Generators):
        theirs = list_vertices(problem, Budget()).inequalities
    else:
        theirs = numbered(problem, run.document["method"])[0]
    places = range(run.variables)
    order = map(problem.names.index, run.names) if set(run.names) == set(problem.names) else places
    columns = [0, *(j + 1 for j in order)]
    rows, equations = (
        [tuple(row[j] for j in columns) for row in part] for part in (theirs.rows, theirs.equations)
    )
    cause = f"the run is not one on {name}: the set is the same, but a run depends on"
    for i, pair in enumerate(zip_longest(run.inequalities.rows, rows)):
        if pair[0] != pair[1]:
            own, other = ("missing" if row is None else tuple_text(row) for row in pair)
            raise Rejected(
                f"{cause} the order and the scale of the rows, and row {i} is {own} in the "
                f"certificate and {other} in the file"
            )
    if echelon(run.inequalities.equations, len(columns)) != echelon(equations, len(columns)):
        raise Rejected(f"{cause} which equations are stated, and these differ")


def _goal(default: Objective | None, names: Sequence[str], request: Request) -> Objective:
    goal = read_objective(default, names, request.objective, request.minimize, request.floats)
    if goal is None:
        raise InputError("a walk needs an objective, and none is given")
    return goal


def _setting(
    rows: Inequalities,
    goal: Objective,
    start: Vector,
    names: Sequence[str],
    request: Request,
    labels: Sequence[str],
    projection: Sequence[Polynomial] = (),
) -> Setting:
    method = _method(rows, goal.maximand, request)
    method.start(start)
    if request.auxiliary is not None:
        auxiliary: Polynomial | None = parse_expression(request.auxiliary, names, 1, "auxiliary")
    else:
        auxiliary = across(projection, method.f.gradient(start))
    return Setting(method, start, names, goal.minimize, labels, projection, auxiliary)


def _method(rows: Inequalities, f: Polynomial, request: Request) -> Method:
    budget = None if request.budget is None else request.new_budget()
    if request.method not in METHODS:
        raise InputError(f"the method must be one of {', '.join(METHODS)}")
    if request.method == "simplex":
        return Simplex(rows, f, budget, bool(request.lexicographic))
    if request.lexicographic:
        raise InputError("the lexicographic ratio test goes with the method simplex only")
    return ActiveSet(rows, f, budget)
