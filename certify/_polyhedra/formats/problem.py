"""What a user gave us, with the user's own words for its parts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..._support.errors import InputError, warn
from ..geometry.linear import ZERO, Vector
from ..geometry.polyhedron import Description, Generators, Inequalities
from ..geometry.polynomial import Polynomial
from .names import default_names, listed


@dataclass(frozen=True)
class Labels:
    """For each entry of a description, its label or its place: "budget", "line 7", "rows[2]"."""

    rows: Sequence[str] = ()
    equations: Sequence[str] = ()
    points: Sequence[str] = ()
    rays: Sequence[str] = ()


@dataclass(frozen=True)
class Problem:
    description: Description
    names: tuple[str, ...]  # one for each variable
    labels: Labels
    objective: Polynomial | None = None  # as the user wrote it
    minimize: bool = False
    section: "Problem | None" = None  # the polyhedron that a cone of Normaliz may stand for

    @classmethod
    def of(cls, given: Description, objective: Polynomial | None = None) -> "Problem":
        """With the names x1, x2, ..., and labels such as "rows[2]"."""
        parts = ("rows", "equations") if isinstance(given, Inequalities) else ("points", "rays")
        labels = {part: indexed(part, len(getattr(given, part))) for part in parts}
        return cls(given, default_names(given.variables), Labels(**labels), objective)

    @property
    def maximand(self) -> Polynomial | None:
        """The objective, negated if it is to be minimised."""
        return -self.objective if self.objective and self.minimize else self.objective

    def in_variables(self, names: Sequence[str], name: str) -> "Problem":
        """In the variables of another problem: by name if they share names, else by position."""
        own, count = self.names, len(names)
        if self.section and len(self.section.names) == count:
            return self.section.in_variables(names, name)
        position = {variable: j for j, variable in enumerate(own, 1)}
        by_rows = isinstance(self.description, Inequalities)
        unnamed = own == default_names(len(own))
        if position.keys() == set(names) or (
            by_rows and not unnamed and position.keys() < set(names)
        ):
            return self._rearranged([position.get(variable) for variable in names], names)
        if len(own) != count:
            return self  # the caller says what follows from another dimension
        both = f"{name} has the variables {listed(own)}, and the polyhedron {listed(names)}"
        if any(position.get(variable, j) != j for j, variable in enumerate(names, 1)):
            raise InputError(f"{both}; give them the same names")
        if not unnamed and tuple(names) != default_names(count):
            warn(f"{both}; they are paired in this order")
        return replace(self, names=tuple(names))

    def _rearranged(self, columns: list[int | None], names: Sequence[str]) -> "Problem":
        if tuple(names) == self.names:
            return self

        def moved(vectors: Sequence[Vector], lead: int) -> tuple[Vector, ...]:
            return tuple(
                (*v[:lead], *(v[j - 1 + lead] if j else ZERO for j in columns)) for v in vectors
            )

        given = self.description
        if isinstance(given, Inequalities):
            given = Inequalities(len(names), moved(given.rows, 1), moved(given.equations, 1))
        else:
            given = Generators(len(names), moved(given.points, 0), moved(given.rays, 0))
        objective = self.objective and renumbered(self.objective, columns)
        return replace(self, description=given, names=tuple(names), objective=objective)


def indexed(part: str, count: int) -> list[str]:
    return [f"{part}[{i}]" for i in range(count)]


def renumbered(f: Polynomial, columns: Sequence[int | None]) -> Polynomial:
    """The same function, where the new k-th variable is the old `columns[k - 1]`-th."""
    new = {0: 0} | {old: k for k, old in enumerate(columns, 1)}
    return Polynomial(
        ((min(new[i], new[j]), max(new[i], new[j])), a) for (i, j), a in f.terms.items()
    )
