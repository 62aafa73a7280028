"""What a user gave us, with the user's own words for its parts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpq

from ..._support.errors import InputError, warn
from ..model.constraints import Constraints, Half, Terms, sparse
from ..model.linear import ZERO, Vector, times
from ..model.polyhedron import Description, Generators, Inequalities
from ..model.polynomial import Polynomial
from .limits import require_size
from .names import default_names, names_text
from .numbers import Floats

if TYPE_CHECKING:
    from ..model.circuit import Circuit

LowerLimit = tuple[Terms, fmpq]  # form . x >= limit, or = limit


@dataclass(frozen=True)
class Labels:
    """The label or the place of each entry of a description: "budget", "line 7", "rows[2]"."""

    rows: Sequence[str] = ()
    equations: Sequence[str] = ()
    points: Sequence[str] = ()
    rays: Sequence[str] = ()
    # For each variable, the places of its two bounds, if they say more than "bound".
    bounds: Sequence[tuple[str, str]] = ()

    def of_half(self, half: Half) -> str:
        if half.of == "row":
            return self.rows[half.number]
        return self.bounds[half.number][half.relation == "<="] if self.bounds else "bound"


class Note(NamedTuple):
    """A remark on how a file was read, where another reading is plausible."""

    line: int | None
    remark: str
    rows: tuple[str, ...] = ()  # the rows concerned, as they were read

    def __str__(self) -> str:
        place = f"line {self.line}: " if self.line else ""
        return "\n    ".join([place + self.remark, *self.rows])


@dataclass(frozen=True)
class Problem:
    given: Description | Constraints  # sparse input stays sparse, until a list is asked for
    names: tuple[str, ...]  # one for each variable
    given_labels: Labels
    objective: Polynomial | None = None  # as the user wrote it
    minimize: bool = False
    section: "Problem | None" = None  # the polyhedron that a cone of Normaliz may stand for
    format: str = ""  # in words, such as "an LP file"
    floats: Floats = None  # the user's choice for the rows, which serves for an objective too
    b_minus_ax: bool = False  # an equation a.x = b is written out as b - a.x, not as a.x - b
    bound_order: Sequence[int] = ()  # the variables as the file first had them, if that differs
    objective_text: str = ""  # in place of `objective`, if the degree is above two
    notes: tuple[Note, ...] = ()
    circuit: "Circuit | None" = None  # the value of `objective_text`, if that is in a study's names
    start: Vector | None = None  # of runs and improving paths, if the input states one

    @classmethod
    def of(
        cls,
        given: Description,
        objective: Polynomial | None = None,
        names: tuple[str, ...] | None = None,
        floats: Floats = None,
    ) -> "Problem":
        """A problem with labels such as "rows[2]", and by default the names x1, x2, ..."""
        parts = ("rows", "equations") if isinstance(given, Inequalities) else ("points", "rays")
        labels: dict[str, Any] = {part: indexed(part, len(getattr(given, part))) for part in parts}
        names = names or default_names(given.variables)
        return cls(given, names, Labels(**labels), objective, floats=floats)

    @cached_property
    def description(self) -> Description:
        """The inequalities or the points, with all zeros written out."""
        if not isinstance(self.given, Constraints):
            return self.given
        n, halves = self.given.variables, self.halves
        require_size(len(halves), n)
        rows = tuple(half.dense(n) for half in halves if half.relation != "=")
        equations = (half.dense(n) for half in halves if half.relation == "=")
        return Inequalities(
            n, rows, tuple(times(-1, e) if self.b_minus_ax else e for e in equations)
        )

    def lower_limits(self) -> tuple[list[LowerLimit], list[LowerLimit]]:
        """The rows and the equations of `description`, with no zero written out."""
        if isinstance(given := self.given, Inequalities):
            rows, equations = (
                [(sparse(a), -b) for b, *a in own] for own in (given.rows, given.equations)
            )
            return rows, equations
        halves = self.halves
        equal = [half for half in halves if half.relation == "="]
        if self.b_minus_ax:
            equal = [half._replace(relation="<=") for half in equal]
        rows = [half.as_lower_limit() for half in halves if half.relation != "="]
        return rows, [half.as_lower_limit() for half in equal]

    @property
    def halves(self) -> list[Half]:
        """The sides of sparse rows and bounds, in the order that `description` has."""
        halves = list(self.given.halves()) if isinstance(self.given, Constraints) else []
        if place := {j: k for k, j in enumerate(self.bound_order)}:
            halves.sort(key=lambda half: place[half.number] if half.of == "bound" else -1)
        return halves

    @cached_property
    def labels(self) -> Labels:
        """The labels of the entries of `description`."""
        if not isinstance(self.given, Constraints):
            return self.given_labels
        halves, label = self.halves, self.given_labels.of_half
        return Labels(
            rows=[label(half) for half in halves if half.relation != "="],
            equations=[label(half) for half in halves if half.relation == "="],
        )

    @cached_property
    def sparse(self) -> "Problem":
        """The same problem, given by Constraints or by Generators."""
        if not isinstance(self.given, Inequalities):
            return self
        labels = Labels(rows=[*self.labels.rows, *self.labels.equations])
        return replace(self, given=Constraints.of(self.given), given_labels=labels)

    @property
    def maximand(self) -> Polynomial | None:
        """The objective, negated if it is to be minimised."""
        return -self.objective if self.objective and self.minimize else self.objective

    def in_variables(self, names: Sequence[str], name: str) -> "Problem":
        """The problem in another's variables: by name if they share names, else by position."""
        own, count = self.names, len(names)
        if self.section and len(self.section.names) == count:
            return self.section.in_variables(names, name)
        mine, theirs = (list(getattr(these, "labels", ())) for these in (own, names))
        if mine != theirs and sorted(mine) == sorted(theirs):  # columns such as 2023 and 2024
            moved = replace(self, names=tuple(mine)).in_variables(theirs, name)
            return replace(moved, names=tuple(names))
        position = {variable: j for j, variable in enumerate(own, 1)}
        by_rows = not isinstance(self.given, Generators)
        unnamed = own == default_names(len(own))
        if position.keys() == set(names) or (
            by_rows and not unnamed and position.keys() < set(names)
        ):
            return self.rearranged([position.get(variable) for variable in names], names)
        if len(own) != count:
            return self  # the caller says what follows from another dimension
        both = f"{name} has the variables {names_text(own)}, and the polyhedron {names_text(names)}"
        if any(position.get(variable, j) != j for j, variable in enumerate(names, 1)):
            raise InputError(f"{both}; give them the same names")
        if not unnamed and tuple(names) != default_names(count):
            warn(f"{both}; they are paired in this order")
        return replace(self, names=tuple(names))

    def rearranged(self, columns: Sequence[int | None], names: Sequence[str]) -> "Problem":
        """The new k-th variable is the old `columns[k - 1]`-th, or a free one for None."""
        if tuple(names) == self.names:
            return self

        def moved(vectors: Sequence[Vector], lead: int) -> tuple[Vector, ...]:
            return tuple(
                (*v[:lead], *(v[j - 1 + lead] if j else ZERO for j in columns)) for v in vectors
            )

        given, labels, order = self.given, self.given_labels, self.bound_order
        if isinstance(given, Constraints):
            new = {j - 1: k for k, j in enumerate(columns) if j}
            order = [new[j] for j in order or range(given.variables)]
            given = given.rearranged([j - 1 if j else None for j in columns])
            places = [labels.bounds[j - 1] if j else ("", "") for j in columns if labels.bounds]
            labels = replace(labels, bounds=places)
        elif isinstance(given, Inequalities):
            given = Inequalities(len(names), moved(given.rows, 1), moved(given.equations, 1))
        else:
            given = Generators(len(names), moved(given.points, 0), moved(given.rays, 0))
        objective = self.objective and renumbered(self.objective, columns)
        return replace(
            self,
            given=given,
            given_labels=labels,
            names=tuple(names),
            objective=objective,
            bound_order=order,
            circuit=None,
            start=self.start and moved([self.start], 0)[0],
        )


def indexed(part: str, count: int) -> list[str]:
    return [f"{part}[{i}]" for i in range(count)]


def renumbered(f: Polynomial, columns: Sequence[int | None]) -> Polynomial:
    """The same function, where the new k-th variable is the old `columns[k - 1]`-th."""
    new = {0: 0} | {old: k for k, old in enumerate(columns, 1)}
    return Polynomial(
        ((min(new[i], new[j]), max(new[i], new[j])), a) for (i, j), a in f.terms.items()
    )
