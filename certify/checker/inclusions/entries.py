"""Single inequalities and equations, and the two ways to hold them against something else."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from ..budget import briefly, longest
from ..errors import Rejected, require
from ..linear import combine, integers
from ..polyhedra.span import Vector
from ..programs.constraints import Constraints
from ..programs.forms import ONE, Form
from ..programs.multipliers import check_multipliers
from ..reading import items
from . import charge


class Entry(NamedTuple):
    """form . x >= limit, or = limit. It comes from the row or the bounds of that number."""

    of: Literal["row", "bound"]
    number: int
    side: Literal["lower", "upper", "both"]
    form: Form
    limit: Fraction

    @property
    def is_equation(self) -> bool:
        return self.side == "both"

    def __str__(self) -> str:
        place = f"row {self.number}" if self.of == "row" else f"x{self.number + 1}"
        return place if self.is_equation else f"the {self.side} limit of {place}"

    def opposite(self) -> "Entry":
        return self._replace(form={j: -a for j, a in self.form.items()}, limit=-self.limit)

    def allows(self, slack: int) -> bool:
        return slack == 0 if self.is_equation else slack >= 0


def entries_of(given: Constraints) -> list[Entry]:
    """The rows and then the bounds, each with its lower side first. Equal sides make one entry."""
    charge.splitting_sides(len(given.rows) + len(given.bounds))
    rows = [(Entry("row", i, "both", row.form, ONE), row.sides) for i, row in enumerate(given.rows)]
    bounds = [(Entry("bound", j, "both", {j: ONE}, ONE), s) for j, s in enumerate(given.bounds)]
    entries = []
    for entry, (lower, upper) in rows + bounds:
        if lower is not None and lower == upper:
            entries.append(entry._replace(limit=lower))
            continue
        if lower is not None:
            entries.append(entry._replace(side="lower", limit=lower))
        if upper is not None:
            entries.append(entry._replace(side="upper", limit=upper).opposite())
    return entries


def require_implied(entries: list[Entry], given: Constraints, stated: Any, where: str) -> None:
    """Each entry holds on the whole set. An inequality has one set of multipliers, and an
    equation has two: for itself and then for its opposite."""
    sides = [s for e in entries for s in ([e, e.opposite()] if e.is_equation else [e])]
    for k, (side, proof) in enumerate(zip(sides, items(stated, where, len(sides)), strict=True)):
        with briefly():
            least = check_multipliers(proof, f"{where}[{k}]", given, side.form).least
        require(least >= side.limit, f"{where}[{k}]: they do not imply {side}")


def slacks(entries: list[Entry], vectors: Sequence[Vector]) -> Iterator[list[int]]:
    """The slacks of each entry at all vectors, each up to a positive factor.

    A vector (w, w x) with w > 0 is the point x, and (0, r) is the direction r.
    """
    columns = list(zip(*vectors, strict=True))
    bits = longest(*vectors)
    for entry in entries:
        weights = integers([-entry.limit, *entry.form.values()])
        charge.slacks(weights, len(vectors), bits)
        yield combine(weights, [columns[0], *(columns[j + 1] for j in entry.form)])


def require_satisfied(entries: list[Entry], vectors: Sequence[Vector], where: str) -> None:
    """Each point satisfies each entry, and no entry stops a direction."""
    if not vectors:
        return
    for entry, values in zip(entries, slacks(entries, vectors), strict=True):
        for worst in (min(values), max(values)):
            if not entry.allows(worst):
                raise Rejected(f"{where}[{values.index(worst)}]: violates {entry}")
