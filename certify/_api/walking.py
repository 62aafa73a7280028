"""Algorithm 1 from Python."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .._polyhedra.activeset import runs
from .._polyhedra.activeset.algorithm import Option, Program, State
from .._polyhedra.activeset.names import DEFAULT_MAX_ITERATIONS
from .._polyhedra.activeset.rules import Rule, make_rule
from .._polyhedra.formats.expression import parse_expression
from .._polyhedra.formats.numbers import fraction, fractions
from .._polyhedra.geometry.linear import Vector
from .._polyhedra.geometry.polyhedron import Inequalities
from .._support.errors import InputError
from .certificate import Certificate, polytope, read_start
from .polyhedron import Number, Point, Polyhedron, require_polyhedron

Start = int | Iterable[Number] | None


@dataclass(frozen=True, kw_only=True)
class Move:
    """One iteration. The direction raises the slack of the dropped row by 1."""

    origin: Point
    direction: Point
    slope: Fraction
    drop: int | None
    step: Fraction  # zero if the iteration only drops a row
    add: int | None
    point: Point
    gain: Fraction
    active: frozenset[int]  # afterwards


@dataclass(frozen=True, kw_only=True)
class Walk:
    iterations: int
    point: Point
    value: Fraction
    moves: list[Move]


class Extremes(NamedTuple):
    fewest: int
    most: int


def _move(origin: Vector, option: Option) -> Move:
    return Move(
        origin=fractions(origin),
        direction=fractions(option.direction),
        slope=fraction(option.slope),
        drop=option.drop,
        step=fraction(option.step),
        add=option.add,
        point=fractions(option.after.point),
        gain=fraction(option.gain),
        active=option.after.active,
    )


def _adapted(rule: Callable[[list[Move]], Move]) -> Rule:
    def choose(state: State, options: Sequence[Option]) -> Option:
        moves = [_move(state.point, option) for option in options]
        choice = rule(list(moves))
        if choice not in moves:
            raise InputError("the rule must return one of the moves that it is given")
        return options[moves.index(choice)]

    return choose


def prepare(
    source: Certificate | Polyhedron, objective: str | None, start: Start
) -> tuple[Program, Vector]:
    place = read_start(start)
    if isinstance(source, Certificate):
        source._contents.require_polytope("a walk")
        rows, f = source._contents.inequalities, source._contents.objective
        if not isinstance(place, tuple):
            place = source._contents.start if place is None else source._contents.vertex(place)
    else:
        given, f = require_polyhedron(source, "source")._given, source._objective
        if not isinstance(given, Inequalities) or not isinstance(place, tuple):
            again = fractions(place) if isinstance(place, tuple) else place
            return prepare(polytope(source, objective=objective), None, again)
        rows = given
    if objective is not None:
        f = parse_expression(objective, rows.variables, 2, "objective")
    if f is None:
        raise InputError("a walk needs an objective, and none is given")
    return Program(rows, f), place


def walk(
    source: Certificate | Polyhedron,
    *,
    objective: str | None = None,
    start: Start = None,
    rule: str | Callable[[list[Move]], Move] = "bland",
    seed: int = 0,
    max_iterations: int = DEFAULT_MAX_ITERATIONS,
) -> Walk:
    """Runs Algorithm 1 from a vertex's number or any feasible point. Raises Undecided at the cap.

    A rule of your own gets the moves that the algorithm allows, and returns one of them.
    """
    program, point = prepare(source, objective, start)
    chooser, moves = _adapted(rule) if callable(rule) else make_rule(rule, seed), []
    for option in runs.run(program, point, chooser, max_iterations):
        moves.append(_move(point, option))
        point = option.after.point
    value = fraction(program.f(point))
    return Walk(iterations=len(moves), point=fractions(point), value=value, moves=moves)


def explore(
    source: Certificate | Polyhedron,
    *,
    objective: str | None = None,
    start: Start = None,
    max_iterations: int = DEFAULT_MAX_ITERATIONS,
) -> Extremes:
    """The fewest and the most iterations of Algorithm 1 over all its choices.

    Raises Undecided where the choices are infinitely many, or the states pass the cap.
    """
    return Extremes(*runs.explore(*prepare(source, objective, start), max_iterations))
