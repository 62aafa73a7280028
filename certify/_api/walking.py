"""Runs of Algorithm 1 and of the simplex method, from Python."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from os import PathLike
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq

from .._polyhedra.certificates import run_setting
from .._polyhedra.certificates.run import certify_run
from .._polyhedra.certificates.run_setting import Request
from .._polyhedra.formats.numbers import Floats, exact, fraction
from .._polyhedra.model.linear import Vector
from .._polyhedra.model.polynomial import Polynomial
from .._polyhedra.pivoting import runs
from .._polyhedra.pivoting.method import Option, State, Way
from .._polyhedra.pivoting.names import DEFAULT_MAX_ITERATIONS
from .._polyhedra.pivoting.rules import Rule, in_order
from .._polyhedra.pivoting.setting import Setting
from .._support.errors import InputError
from .._support.integers import plain_integer
from .certificate import Certificate
from .polyhedron import Goal, Number, Point, Polyhedron, require_polyhedron

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Start = int | Iterable[Number] | None


@dataclass(frozen=True, kw_only=True)
class Move:
    """One iteration. The direction raises the slack of the dropped row by 1."""

    origin: Point
    direction: Point
    slope: Fraction
    drop: int | None
    step: Fraction  # zero if the point stays
    add: int | None
    point: Point
    gain: Fraction
    active: frozenset[int]  # afterwards; for the simplex method, the basis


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
        self._checked._draw(path, lambda: self._figure(None))

    def _repr_html_(self) -> str | None:
        from .notebook.views import walk_html

        return walk_html(self) if self.certificate else None

    @property
    def _checked(self) -> Certificate:
        if self.certificate is None:
            raise InputError("this Walk has no certificate, so it does not come from 'walk'")
        return self.certificate

    def _figure(self, budget: int | None) -> "Figure":
        from .._polyhedra.pictures.runs import run_figure

        setting = run_setting.of_run(self._checked._contents)._replace(projection=self._plane)
        points = [setting.start, *(tuple(map(exact, move.point)) for move in self.moves)]
        ray = None if self.ray is None else tuple(map(exact, self.ray))
        return run_figure(setting, points, ray, "", budget=budget)


class Extremes(NamedTuple):
    fewest: int
    most: int | None  # None if the simplex method can cycle


# A long run repeats most of its coordinates, and so they share their memory.
_shared_fraction = lru_cache(maxsize=4096)(Fraction)


def _point(vector: Vector) -> Point:
    return tuple([_shared_fraction(int(x.p), int(x.q)) for x in vector])


def _move(origin: Point, option: Option) -> Move:
    return Move(
        origin=origin,
        direction=_point(option.direction),
        slope=fraction(option.slope),
        drop=option.drop,
        step=fraction(option.step),
        add=option.add,
        point=_point(option.after.point),
        gain=fraction(option.gain),
        active=option.after.active,
    )


def _adapted(rule: Callable[[list[Move]], Move]) -> Rule:
    def choose(state: State, ways: Sequence[Way]) -> Option:
        options, origin = in_order(ways), _point(state.point)
        moves = [_move(origin, option) for option in options]
        choice = rule(list(moves))
        if choice not in moves:
            raise InputError("the rule must return one of the moves that it is given")
        return options[moves.index(choice)]

    return Rule("custom", choose)


def _setting(source: Certificate | Polyhedron, request: Request) -> Setting:
    if isinstance(source, Certificate):
        return run_setting.of_certificate(source._contents, request)
    problem = require_polyhedron(source, "source")._problem
    return run_setting.of_problem(problem, request, from_the_worst=request.method == "active-set")


def walk(
    source: Certificate | Polyhedron,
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
) -> Walk:
    """Runs Algorithm 1, or with `method="simplex"` the simplex method, and checks the run.

    `start` is a vertex's number or a point. A rule of your own gets the moves that the method
    allows, and returns one of them. `auxiliary` is the second coordinate of the plane in which the
    rule "shadow-vertex" works. Raises Undecided past `max_iterations` or the `budget`.
    """
    if auxiliary is not None and rule != "shadow-vertex":
        raise InputError("an auxiliary objective goes with the rule shadow-vertex only")
    request = Request(objective, minimize, start, method, lexicographic, auxiliary, budget, floats)
    setting, moves = _setting(source, request), list[Move]()

    def record(option: Option) -> None:
        moves.append(_move(moves[-1].point if moves else _point(setting.start), option))

    chooser = _adapted(rule) if callable(rule) else setting.rule(rule, plain_integer(seed))
    certificate = Certificate(certify_run(setting, chooser, max_iterations, record))
    facts, value = certificate.facts, fraction(fmpq(certificate._facts["objective_value"]))
    return Walk(
        iterations=facts.iterations or 0,
        point=facts.point or (),
        value=-value if setting.minimize else value,
        moves=moves,
        ray=facts.ray,
        cycle=facts.cycle,
        certificate=certificate,
        _plane=setting.projection,
    )


def explore(
    source: Certificate | Polyhedron,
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

    Raises Undecided where the choices are infinitely many, or the states pass the cap.
    """
    request = Request(objective, minimize, start, method, lexicographic, None, budget, floats)
    setting = _setting(source, request)
    return Extremes(*runs.explore(setting.method, setting.start, max_iterations))
