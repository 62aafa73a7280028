"""Sets up a run on a user's problem or certificate: its rows, objective and start."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..._support.checking import Checked
from ..._support.errors import InputError, Rejected
from ..formats.expression import parse_any_degree, parse_expression
from ..formats.numbers import Floats, tuple_text
from ..formats.pairing import Named
from ..formats.problem import Problem
from ..model.circuit import Circuit, Function
from ..model.linear import ZERO, Vector, echelon
from ..model.polyhedron import Generators, Inequalities
from ..model.polynomial import Polynomial
from ..pivoting.algorithm import ActiveSet
from ..pivoting.method import Method
from ..pivoting.names import METHODS
from ..pivoting.setting import Goal, Setting, across, numbered
from ..pivoting.simplex import Simplex
from ..pivoting.start import first_vertex, origin_is_vertex, worst_vertex
from .contents import Contents
from .layout import read_function, read_monomials
from .polytope import list_vertices
from .questions import Objective, read_objective, read_start, require_sense
from .same_input import Match, match
from .sparse import constraints_of
from .stated import stated_problem, stated_set


class Request(NamedTuple):
    objective: Any = None  # whatever `read_objective` takes, a Polynomial or a Circuit
    minimize: bool | None = None
    start: int | Iterable[object] | None = None
    method: str = "active-set"
    lexicographic: bool = False
    auxiliary: str | None = None
    budget: int | None = None
    floats: Floats = None

    def new_budget(self) -> Budget:
        return Budget() if self.budget is None else Budget(self.budget)


def of_lists(contents: Contents, request: Request) -> Setting:
    """The setting on a listed polyhedron. By default it starts where the improving paths do."""
    contents.require_points("a walk")
    rows, start = contents.inequalities, read_start(request.start, contents.names)
    if not isinstance(start, tuple):
        start = contents.start if start is None else contents.vertex(start)
    default = contents.goal and Goal(contents.goal.written, contents.goal.minimize)
    goal = _goal(default, contents.names, request)
    return _setting(rows, goal, start, contents.names, request, (), contents.projection or ())


def of_run(run: Checked, request: Request | None = None) -> Setting:
    """The setting on the rows of a certified run. Without a request, it is that of the run."""
    document = run.document
    asked = request or Request(method=document["method"])
    if asked.start is None:
        asked = asked._replace(start=tuple(map(fmpq, document["start"])))
    if asked.objective is None:
        written, minimize, *_ = _stated_goal(run)
        asked = asked._replace(
            objective=written, minimize=minimize if asked.minimize is None else asked.minimize
        )
    setting = of_problem(stated_set(document), asked)._replace(labels=())
    if request is None and "auxiliary" in document:
        return setting._replace(auxiliary=read_monomials(document["auxiliary"]))
    return setting


def of_problem(problem: Problem, request: Request, from_the_worst: bool = False) -> Setting:
    """The setting on a problem. By default it starts at the origin or another vertex, or at the
    first of the worst vertices.

    Vertices are listed only for a vertex's number, for the worst where no linear program finds
    it, and for a set that is given by points.
    """
    request = request._replace(floats=request.floats or problem.floats)
    goal = _goal(_goal_of(problem, problem.names), problem.names, request)
    start = read_start(request.start, problem.names)
    quadratic = None if isinstance(f := goal.written, Circuit) else Objective(f, goal.minimize)
    from_the_worst = from_the_worst and quadratic is not None

    @cache
    def listed() -> Contents:
        contents = list_vertices(problem, request.new_budget(), quadratic)
        contents.require_points("a walk")
        return contents

    by_points = isinstance(problem.given, Generators)
    rows, labels = (listed().inequalities, ()) if by_points else numbered(problem, request.method)
    if isinstance(start, int):
        start = listed().vertex(start)
    elif start is None and problem.start is not None:
        start = problem.start
    elif start is None and not from_the_worst and origin_is_vertex(rows):
        start = (ZERO,) * rows.variables
    elif start is None and by_points:
        start = listed().start
    elif start is None:
        constraints, budget = constraints_of(problem), request.new_budget()
        if from_the_worst and quadratic:
            start = worst_vertex(constraints, quadratic.maximand, budget)
        else:
            start = first_vertex(constraints, budget)
    return _setting(
        rows, goal, listed().start if start is None else start, problem.names, request, labels
    )


def match_run(run: Checked, file: Named, budget: Budget) -> Match:
    """A run depends on the order and the scale of the rows, and so the same set is not enough."""
    own, (problem, name) = stated_problem(run.document), file
    goal = _stated_goal(run)
    is_nested = bool(problem.objective_text) or isinstance(goal.written, Circuit)
    found = match(own, file, budget, not is_nested, run.facts["objective_value"])
    if problem.section and len(problem.section.names) == len(own.names):
        problem = problem.section
    if is_nested and (problem.objective_text or problem.objective is not None):
        if _goal_of(problem, found.names) != goal:
            raise Rejected(
                f"the run is not one on {name}: the set is the same, but the objective is not "
                "written alike, and one of a degree above 2 is never expanded"
            )
        found = found._replace(same_objective=True)
    if by_points := isinstance(problem.given, Generators):
        theirs = list_vertices(problem, budget).inequalities
    else:
        theirs = numbered(problem, run.document["method"])[0]
    stated = own.given
    assert isinstance(stated, Inequalities)
    places = range(stated.variables)
    order = map(problem.names.index, own.names) if set(own.names) == set(problem.names) else places
    columns = [0, *(j + 1 for j in order)]
    rows, equations = (
        [tuple(row[j] for j in columns) for row in part] for part in (theirs.rows, theirs.equations)
    )
    cause = f"the run is not one on {name}: the set is the same, but a run depends on"
    for i, pair in enumerate(zip_longest(stated.rows, rows)):
        if pair[0] != pair[1]:
            first, second = ("missing" if row is None else tuple_text(row) for row in pair)
            raise Rejected(
                f"{cause} the order and the scale of the rows, and row {i} is {first} in the "
                f"certificate and {second} in the file"
            )
    if echelon(stated.equations, len(columns)) != echelon(equations, len(columns)):
        raise Rejected(f"{cause} which equations are stated, and these differ")
    optimum = found.optimum if run.facts["end"] == "optimal" else None
    return found._replace(same_rows=not by_points, optimum=optimum)


def _goal_of(problem: Problem, names: Sequence[str]) -> Goal | None:
    if problem.objective_text:
        f = problem.circuit or parse_any_degree(problem.objective_text, names, "objective")
        return Goal(f, problem.minimize)
    return None if problem.objective is None else Goal(problem.objective, problem.minimize)


def _stated_goal(run: Checked) -> Goal:
    [(sense, written)] = run.document["objective"].items()
    return Goal(read_function(written), sense == "minimize")


def _goal(default: Goal | None, names: Sequence[str], request: Request) -> Goal:
    """The objective that was asked for, or else the default."""
    given, minimize = request.objective, request.minimize
    require_sense(minimize)
    if isinstance(given, str):
        given = parse_any_degree(given, names, "objective")
    if isinstance(given, Polynomial | Circuit):
        return Goal(given, bool(minimize))
    if given is None and default is not None:
        return default if minimize is None else Goal(default.written, minimize)
    if goal := read_objective(None, names, given, minimize, request.floats):
        return Goal(goal.written, goal.minimize)
    raise InputError("a walk needs an objective, and none is given")


def _setting(
    rows: Inequalities,
    goal: Goal,
    start: Vector,
    names: Sequence[str],
    request: Request,
    labels: Sequence[str],
    projection: Sequence[Polynomial] = (),
) -> Setting:
    method = _method(rows, -goal.written if goal.minimize else goal.written, request)
    method.start(start)
    if request.auxiliary is not None:
        auxiliary: Polynomial | None = parse_expression(request.auxiliary, names, 1, "auxiliary")
    else:
        auxiliary = across(projection, method.f.gradient(start))
    return Setting(method, start, names, goal.minimize, labels, projection, auxiliary)


def _method(rows: Inequalities, f: Function, request: Request) -> Method:
    budget = None if request.budget is None else request.new_budget()
    if request.method not in METHODS:
        raise InputError(f"the method must be one of {', '.join(METHODS)}")
    if request.method == "simplex":
        return Simplex(rows, f, budget, bool(request.lexicographic))
    if request.lexicographic:
        raise InputError("the lexicographic ratio test goes with the method simplex only")
    return ActiveSet(rows, f, budget)
