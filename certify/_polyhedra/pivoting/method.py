"""What the simplex method and Algorithm 1 share: states, and the ways that lead on from them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq, fmpq_mat

from ..._support.budget import Budget
from ..._support.errors import InputError
from ..model.circuit import MAX_DEGREE, Function
from ..model.constraints import sparse
from ..model.linear import ONE, ZERO, Vector, dot, matrix, primitive, rationals
from ..model.polyhedron import Inequalities
from ..model.polynomial import Polynomial
from .tableau import Tableau, rate

ENTRIES_IN_A_STEP = 500  # of the tableau, for the budget


@dataclass(frozen=True)
class State:
    point: Vector
    active: frozenset[int]  # for the simplex method, the basis


@dataclass(frozen=True)
class Option:
    """One iteration. The direction raises the slack of the dropped row by 1."""

    direction: Vector
    slope: fmpq
    drop: int | None
    step: fmpq  # zero if the point stays
    gain: fmpq
    add: int | None
    after: State
    is_told_by_drop: bool  # whether the direction is the one edge that leaves the dropped row


@dataclass(frozen=True)
class Way:
    """A direction and a row to drop. Most rules choose a way before they know where it leads."""

    direction: Vector
    slope: fmpq
    drop: int | None
    follow: Callable[["Way"], Iterator[Option]]

    @cached_property
    def options(self) -> list[Option]:
        """The iterations on this way, the least added row first. Raises NoBound if it has none."""
        return list(self.follow(self))


class NoBound(Exception):
    """A direction that the method may take meets no row, and f grows along it for ever."""

    is_the_only_way = True

    def __init__(self, direction: Vector) -> None:
        self.direction = rationals(primitive(direction))


class Method(ABC):
    """A method to maximise f. The `budget` covers all its work; without one, each search has the
    default."""

    name: str

    def __init__(self, polyhedron: Inequalities, f: Function, budget: Budget | None = None):
        self.polyhedron, self.f, self.budget = polyhedron, f, budget
        self.m, self.n = len(polyhedron.rows), polyhedron.variables
        if f.degree > MAX_DEGREE:
            raise InputError(f"the objective's degree is past the limit of {MAX_DEGREE}")
        self.is_linear = isinstance(f, Polynomial) and f.degree <= 1
        self.costs = f.gradient((ZERO,) * self.n) if self.is_linear else ()
        self.rows = matrix(polyhedron.rows, self.n + 1)

    @cached_property
    def tableau(self) -> Tableau:
        return Tableau(self.polyhedron)

    def values(self, head: fmpq, vector: Vector) -> list[fmpq]:
        """The slacks at a point if `head` is 1; their rates along a direction if it is 0."""
        return (self.rows * fmpq_mat(self.n + 1, 1, [head, *vector])).entries()

    def start(self, point: Vector) -> State:
        if len(point) != self.n:
            raise InputError(f"start: needs {self.n} coordinates, and has {len(point)}")
        slacks = self.values(ONE, point)
        for i, slack in enumerate(slacks):
            if slack < 0:
                raise InputError(f"start: the point violates row {i} by {-slack}")
        for i, equation in enumerate(self.polyhedron.equations):
            if dot(equation, (ONE, *point)):
                raise InputError(f"start: the point violates equation {i}")
        return State(point, frozenset(i for i, slack in enumerate(slacks) if not slack))

    def improving_edges(self, gradient: Vector) -> Iterator[tuple[int, Vector, fmpq]]:
        """The improving edges of the basis: the row that each leaves, its direction and slope."""
        form = sparse(gradient)
        for i, direction in sorted(self.tableau.edges.items()):
            if (slope := rate(form, direction)) > ZERO:
                yield i, direction, slope

    def charge_iteration(self) -> None:
        if self.budget:
            self.budget.spend("pivoting", 1 + self.n * (self.m + self.n) / ENTRIES_IN_A_STEP)

    @abstractmethod
    def ways(self, state: State) -> tuple[list[Way], bool]:
        """The ways that improve, and whether these are all: there may be infinitely many."""


def ratios(slacks: list[fmpq], rates: list[fmpq]) -> dict[int, fmpq]:
    """The step at which each row blocks, if its slack falls."""
    return {i: slack / -rates[i] for i, slack in enumerate(slacks) if rates[i] < ZERO}


def moved(point: Vector, step: fmpq, direction: Vector) -> Vector:
    return tuple([x + step * z if z else x for x, z in zip(point, direction, strict=True)])
