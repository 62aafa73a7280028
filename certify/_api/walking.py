"""Runs of Algorithm 1 and of the simplex method, from Python."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from os import PathLike
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq

from .._kinds.walks import setting_of
from .._polyhedra.certificates import run_setting
from .._polyhedra.certificates.every_rule import Bounds, search_choices
from .._polyhedra.certificates.moves import Move as Move
from .._polyhedra.certificates.moves import as_move, as_point
from .._polyhedra.certificates.run import certify_run
from .._polyhedra.certificates.run_setting import Request
from .._polyhedra.formats.numbers import Floats, exact, fraction
from .._polyhedra.model.polynomial import Polynomial
from .._polyhedra.pivoting.method import Option, State, Way
from .._polyhedra.pivoting.names import DEFAULT_MAX_ITERATIONS
from .._polyhedra.pivoting.rules import HasChoice, Rule, in_order
from .._polyhedra.pivoting.setting import Setting
from .._support.checking import Checked
from .._support.errors import InputError, Undecided
from .._support.integers import plain_integer
from .arguments import Goal, Number, Point, problem_in
from .certificate import Certificate
from .polyhedron import Polyhedron

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Start = int | Iterable[Number] | None


class Unfinished(Undecided):
    """A run that gave up. No one has checked the `moves` that it had made."""

    moves: list[Move]


class Unexplored(Undecided):
    """The choices are too many to explore. The checked `runs` of the named rules give bounds."""

    def __init__(self, bounds: Bounds) -> None:
        super().__init__(f"{bounds.obstacle}; {bounds.sentence()}")
        self.bounds, self.runs = bounds, list(map(Certificate, bounds.runs))
        self.fewest_at_most, self.most_at_least = bounds.fewest_at_most, bounds.most_at_least


@dataclass(frozen=True, kw_only=True)
class Walk:
    """A run that the checker has confirmed."""

    iterations: int
    point: Point
    value: Fraction  # of what is maximised: the negative of an objective that is minimised
    moves: list[Move] = field(repr=False)  # there may be millions
    ray: Point | None = None  # if the walk ends because f has no bound in this direction
    cycle: int | None = None  # its length, if the walk ends because a basis comes back
    certificate: Certificate | None = field(default=None, compare=False)  # `walk` always gives it
    _plane: Sequence[Polynomial] = field(default=(), compare=False, repr=False)  # of its picture

    def plot(self, path: str | PathLike[str]) -> None:
        """Draws the run on the set, or on a shadow of it, as .svg, .png or .pdf."""
        Certificate(run_of(self))._draw(path, lambda: figure_of(self))

    def _repr_html_(self) -> str | None:
        from .notebook import certificate_html, walk_html

        if self.certificate is None:
            return None
        run = run_of(self)
        if len(self.moves) < self.iterations:
            return certificate_html(run)
        return walk_html(run, run_setting.of_run(run), self.moves, partial(figure_of, self))


def run_of(made: Walk) -> Checked:
    if made.certificate is None:
        raise InputError("this Walk has no certificate, so it does not come from 'walk'")
    return made.certificate._checked


def figure_of(
    made: Walk, budget: int | None = None, title: str = "", plane: Sequence[Polynomial] = ()
) -> "Figure":
    from .._polyhedra.pictures.runs import run_figure

    if len(made.moves) < made.iterations:
        raise InputError("a picture needs the moves, but this Walk was made with moves=False")
    setting = run_setting.of_run(run_of(made))._replace(projection=made._plane)
    points = [setting.start, *(tuple(map(exact, move.point)) for move in made.moves)]
    ray = None if made.ray is None else tuple(map(exact, made.ray))
    return run_figure(setting, points, ray, title, plane, budget)


class Extremes(NamedTuple):
    fewest: int
    most: int | None  # None if the simplex method can cycle


def _adapted(rule: Callable[[list[Move]], Move]) -> Rule:
    def choose(state: State, ways: Sequence[Way]) -> Option:
        options, origin = in_order(ways), as_point(state.point)
        moves = [as_move(origin, option) for option in options]
        choice = rule(list(moves))
        if choice not in moves:
            raise InputError("the rule must return one of the moves that it is given")
        return options[moves.index(choice)]

    return Rule("custom", choose)


def _setting(source: Certificate | Polyhedron | Setting, request: Request) -> Setting:
    """The setting of a run. The command line brings its own, to share among several rules."""
    if isinstance(source, Setting):
        return source
    given = source._checked if isinstance(source, Certificate) else problem_in(source, "source")
    return setting_of(given, request, from_the_worst=request.method == "active-set")


def walk(
    source: Certificate | Polyhedron | Setting,
    *,
    objective: Goal | None = None,
    minimize: bool | None = None,
    start: Start = None,
    rule: str | Callable[[list[Move]], Move] = "bland",
    seed: int = 0,
    auxiliary: str | None = None,
    max_iterations: int = DEFAULT_MAX_ITERATIONS,
    method: str = "active-set",
    lexicographic: bool = False,
    budget: int | None = None,
    floats: Floats = None,
    moves: bool = True,
) -> Walk:
    """Runs Algorithm 1, or with `method="simplex"` the simplex method, and checks the run.

    `start` is a vertex's number or a point. A rule of your own gets the moves that the method
    allows, and returns one of them. `auxiliary` is the second coordinate of the plane in which the
    rule "shadow-vertex" works. With `moves=False` the moves are not kept, which saves memory.
    The rule "all" gives the run that every rule must make. Raises Undecided if there is none, at an
    irrational root, and past `max_iterations` or the `budget`.
    """
    if auxiliary is not None and rule != "shadow-vertex":
        raise InputError("an auxiliary objective goes with the rule shadow-vertex only")
    request = Request(objective, minimize, start, method, lexicographic, auxiliary, budget, floats)
    setting, made = _setting(source, request), list[Move]()

    def record(option: Option) -> None:
        made.append(as_move(made[-1].point if made else as_point(setting.start), option))

    chooser = _adapted(rule) if callable(rule) else setting.rule(rule, plain_integer(seed))
    try:
        run = certify_run(setting, chooser, max_iterations, record if moves else None)
    except HasChoice:
        raise
    except Undecided as error:
        unfinished = Unfinished(str(error))
        unfinished.moves = made
        raise unfinished from None
    facts, value = run.facts, fraction(fmpq(run.facts["objective_value"]))
    return Walk(
        iterations=facts["iterations"],
        point=as_point(tuple(map(fmpq, facts["point"]))),
        value=-value if setting.minimize else value,
        moves=made,
        ray=facts["ray"] and as_point(tuple(map(fmpq, facts["ray"]))),
        cycle=facts["cycle"],
        certificate=Certificate(run),
        _plane=setting.projection,
    )


def explore(
    source: Certificate | Polyhedron | Setting,
    *,
    objective: Goal | None = None,
    minimize: bool | None = None,
    start: Start = None,
    max_iterations: int = DEFAULT_MAX_ITERATIONS,
    method: str = "active-set",
    lexicographic: bool = False,
    budget: int | None = None,
    floats: Floats = None,
) -> Extremes:
    """The fewest and the most iterations over all choices. The checker does not see this search.

    Raises Undecided where the choices are infinitely many, or the states pass the cap. The error
    then has `fewest_at_most` and `most_at_least`, from its checked `runs`, if any rule ends.
    """
    request = Request(objective, minimize, start, method, lexicographic, None, budget, floats)
    setting = _setting(source, request)
    if isinstance(found := search_choices(setting, max_iterations), Bounds):
        raise Unexplored(found)
    return Extremes(*found)
