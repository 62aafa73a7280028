"""The witness of a minimal description: for sparse rows, in low dimension, or in general."""

from typing import Any

from flint import fmpq

from ..._support.budget import Budget
from ..._support.parallel import Map
from ..inclusions.conic import Weights
from ..inclusions.containment import homogeneous, rescaled
from ..inclusions.low_dimension import cell_hull, is_low
from ..inclusions.redundancy import Conflict, Reduced, VectorNumbers, remove_redundant
from ..inclusions.sparse_redundancy import SparseConflict, remove_redundant_rows
from ..model.constraints import Constraints
from ..model.linear import ONE, ZERO, Integers, Vector, dot, primitive, rationals, times
from ..model.polyhedron import Description, Generators, Inequalities
from .layout import rows, strings
from .polytope import draft_polytope
from .sparse import form_field, multipliers_field

Witness = dict[str, Any]
MOST_POINTS = 200  # entries that stay; the checker would try each one's point in each other


def by_steps(given: Constraints, budget: Budget) -> Witness:
    """The witness for sparse rows, each with a lower side."""
    found = remove_redundant_rows(given, budget)
    if isinstance(found, SparseConflict):
        return {
            "kept": list(found.points),
            "points": rows(found.points.values()),
            "contradiction": multipliers_field(found.contradiction),
        }
    kept = sorted(found.steps)
    return {
        "kept": kept,
        "steps": [form_field(found.steps[i]) for i in kept],
        "order": list(found.proofs),
        "multipliers": [multipliers_field(own) for both in found.proofs.values() for own in both],
        "inside": strings(found.interior.point),
        "hidden": multipliers_field(found.interior.hidden),
    }


def by_hull(given: Description, budget: Budget) -> Witness | None:
    """The witness for many entries, if their set is of dimension 2 or 3."""
    by_rows, n = isinstance(given, Inequalities), given.variables
    if isinstance(given, Inequalities):  # 1 >= 0 comes first, so that no row stands in for it
        vectors, equations = [(ONE, *[ZERO] * n), *given.rows], given.equations
    else:
        vectors, equations = homogeneous(given), ()
    hull = cell_hull(vectors, equations, [], budget) if is_low(len(vectors), n) else None
    if hull is None:
        return None
    [inside] = hull.cone.space.lift([hull.cone.inside])
    if by_rows and not inside[0]:
        return None
    needed, proofs, hidden = {*hull.extreme, *hull.equations}, [], Weights()
    for i in range(by_rows, len(vectors) + len(equations)):
        if i not in needed:
            weights = {j - by_rows: w for j, w in (hull.weights(i) or {}).items() if j >= by_rows}
            proofs.append(weights)
            if i >= len(vectors):
                proofs.append({j: -w for j, w in weights.items()})
            elif equations and not dot(vectors[i], inside):
                hidden |= {j: hidden.get(j, ZERO) - w for j, w in weights.items()}
    kept = sorted(i - by_rows for i in needed if i >= by_rows)
    rest = _part_of(given, kept)
    if len(kept) > MOST_POINTS:
        last = [0] if by_rows else []  # the lists have 1 >= 0 at the end
        boundary = hull.boundary([i for i in hull.extreme if i >= by_rows] + last)
        witness = {"kept": kept, "lists": draft_polytope(rest, budget, boundary=boundary).nested()}
    else:
        witness = {"kept": kept, "points": by_programs(rest, budget)["points"]}
    return witness | {
        "multipliers": list(map(multipliers_field, proofs)),
        "inside": _point(inside, by_rows),
        "hidden": multipliers_field({j: w for j, w in hidden.items() if w}),
    }


def _part_of(given: Description, kept: list[int]) -> Description:
    """The entries with these numbers, in which equations and rays come last."""
    first, second = (
        (given.points, given.rays)
        if isinstance(given, Generators)
        else (given.rows, given.equations)
    )
    return type(given)(
        given.variables,
        tuple(first[i] for i in kept if i < len(first)),
        tuple(second[i - len(first)] for i in kept if i >= len(first)),
    )


def _point(z: Integers, by_rows: bool) -> tuple[str, ...]:
    """A point (w, w x) by its coordinates. For a set of points it is a row, and stays whole."""
    return strings([fmpq(x, z[0]) for x in z[1:]] if by_rows else rationals(z))


class _Vectors:
    """A vector for each inequality, point and ray. The opposites of the equations come last."""

    def __init__(self, given: Description) -> None:
        self.by_rows = isinstance(given, Inequalities)
        if isinstance(given, Generators):
            self.vectors = homogeneous(given)
            self.entries: list[VectorNumbers] = [(i,) for i in range(len(self.vectors))]
            return
        opposites = [times(-1, row) for row in given.equations]
        self.vectors = [*given.rows, *given.equations, *opposites, (ONE, *[ZERO] * given.variables)]
        count, equations = len(given.rows), len(given.equations)
        self.entries = [(i,) for i in range(count)]
        self.entries += [(i, i + equations) for i in range(count, count + equations)]
        self.equation_of = {entry[1]: entry[0] for entry in self.entries[count:]}

    def multipliers(self, weights: Weights, target: Vector) -> Weights:
        """The rows' multipliers, without that of 1 >= 0."""
        of_rows: Weights = {}
        for i, weight in rescaled(weights, self.vectors, target).items():
            if i < len(self.entries):
                of_rows[i] = of_rows.get(i, ZERO) + weight
            elif (e := self.equation_of.get(i)) is not None:
                of_rows[e] = of_rows.get(e, ZERO) - weight
        return {i: weight for i, weight in of_rows.items() if weight}


def by_programs(given: Description, budget: Budget, share: Map = map) -> Witness:
    """The witness for any description, with a point for each entry that stays."""
    own = _Vectors(given)
    found: Reduced | Conflict = Reduced({}, {}, (0,) * (given.variables + 1), {})
    if own.vectors:
        found = remove_redundant(
            list(map(primitive, own.vectors)), own.entries, own.by_rows, budget, share
        )
    kept = sorted(found.witnesses)
    witness = {"kept": kept, "points": [_point(found.witnesses[i], own.by_rows) for i in kept]}
    if isinstance(found, Conflict):
        contradiction = own.multipliers(found.contradiction, own.vectors[-1])
        return witness | {"contradiction": multipliers_field(contradiction)}
    dropped = [i for entry in own.entries if entry[0] not in found.witnesses for i in entry]
    proofs = [own.multipliers(found.weights[i], own.vectors[i]) for i in dropped]
    return witness | {
        "multipliers": list(map(multipliers_field, proofs)),
        "inside": _point(found.inside, own.by_rows),
        "hidden": multipliers_field(_hidden(own, found.flat)),
    }


def _hidden(own: _Vectors, flat: Weights) -> Weights:
    """A sum that is zero, scaled until each inequality in it has a weight of at least 1, and
    then less each of those once."""
    zero = own.multipliers(flat, ())
    inequalities = [i for i in zero if len(own.entries[i]) == 1]
    if not inequalities:
        return {}
    least = min(zero[i] for i in inequalities)
    weights = {i: w / least - (len(own.entries[i]) == 1) for i, w in zero.items()}
    return {i: weight for i, weight in weights.items() if weight}
