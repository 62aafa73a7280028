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


class Relation(NamedTuple):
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

    def opposite(self) -> "Relation":
        return self._replace(form={j: -a for j, a in self.form.items()}, limit=-self.limit)

    def allows(self, slack: int) -> bool:
        return slack == 0 if self.is_equation else slack >= 0


def relations_of(given: Constraints) -> list[Relation]:
    """The rows and then the bounds, each lower side first. Equal sides make one equation."""
    charge.splitting_sides(len(given.rows) + len(given.bounds))
    rows = [
        (Relation("row", i, "both", row.form, ONE), row.sides) for i, row in enumerate(given.rows)
    ]
    bounds = [(Relation("bound", j, "both", {j: ONE}, ONE), s) for j, s in enumerate(given.bounds)]
    relations = []
    for relation, (lower, upper) in rows + bounds:
        if lower is not None and lower == upper:
            relations.append(relation._replace(limit=lower))
            continue
        if lower is not None:
            relations.append(relation._replace(side="lower", limit=lower))
        if upper is not None:
            relations.append(relation._replace(side="upper", limit=upper).opposite())
    return relations


def require_implied(relations: list[Relation], given: Constraints, stated: Any, where: str) -> None:
    """Each relation holds on the whole set. An inequality has one set of multipliers, and an
    equation has two: for itself and then for its opposite."""
    sides = [s for e in relations for s in ([e, e.opposite()] if e.is_equation else [e])]
    for k, (side, proof) in enumerate(zip(sides, items(stated, where, len(sides)), strict=True)):
        with briefly():
            least = check_multipliers(proof, f"{where}[{k}]", given, side.form).least
        require(least >= side.limit, f"{where}[{k}]: they do not imply {side}")


def slacks(relations: list[Relation], vectors: Sequence[Vector]) -> Iterator[list[int]]:
    """The slacks of each relation at all vectors, each up to a positive factor.

    A vector (w, w x) with w > 0 is the point x, and (0, r) is the direction r.
    """
    columns = list(zip(*vectors, strict=True))
    bits = longest(*vectors)
    for relation in relations:
        weights = integers([-relation.limit, *relation.form.values()])
        charge.slacks(weights, len(vectors), bits)
        yield combine(weights, [columns[0], *(columns[j + 1] for j in relation.form)])


def require_satisfied(relations: list[Relation], vectors: Sequence[Vector], where: str) -> None:
    """Each point satisfies each relation, and no relation stops a direction."""
    if not vectors:
        return
    for relation, values in zip(relations, slacks(relations, vectors), strict=True):
        for worst in (min(values), max(values)):
            if not relation.allows(worst):
                raise Rejected(f"{where}[{values.index(worst)}]: violates {relation}")
