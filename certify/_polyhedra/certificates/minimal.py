"""The certificate of what is redundant in a description."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from flint import fmpq

from ..._support.budget import Budget
from ..._support.checking import Checked
from ..._support.parallel import Map
from ..formats.problem import Labels, Problem
from ..inclusions.conic import Weights
from ..inclusions.containment import homogeneous, lower_limits, rescaled
from ..inclusions.redundancy import Conflict, Reduced, VectorNumbers, remove_redundant
from ..model.linear import ONE, ZERO, Integers, Vector, primitive, rationals, times
from ..model.polyhedron import Description, Generators, Inequalities
from .drafts import Draft, checked
from .layout import strings
from .sparse import input_field, multipliers_field
from .stated import SPARSE_ROWS, variables_field

T = TypeVar("T")
ABOUT = f"{SPARSE_ROWS} For points and rays, a witness's point is a row (b, a): b + a.x >= 0."


def certify_minimal(problem: Problem, budget: Budget, share: Map = map) -> Checked:
    """Which rows or points can be dropped together, and why each of the others is needed."""
    given, listed = problem.description, one_sided(problem)
    statement = variables_field(problem.names) | {"input": input_field(listed)}
    draft = Draft("minimal", 3, ABOUT, statement, {"witness": _witness(given, budget, share)})
    return checked(draft, {"variables": problem.names, "input": listed}, share)


def one_sided(problem: Problem) -> Problem:
    """The problem with a row for each side and each bound, numbered as `polytope` does."""
    if not isinstance(given := problem.description, Inequalities):
        return problem
    labels = Labels([*problem.labels.rows, *problem.labels.equations])
    return Problem(lower_limits(given), problem.names, labels)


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

    def point(self, z: Integers) -> tuple[str, ...]:
        return strings([fmpq(x, z[0]) for x in z[1:]] if self.by_rows else rationals(z))


def _witness(given: Description, budget: Budget, share: Map) -> dict[str, Any]:
    own = _Vectors(given)
    found: Reduced | Conflict = Reduced({}, {}, (0,) * (given.variables + 1), {})
    if own.vectors:
        found = remove_redundant(
            list(map(primitive, own.vectors)), own.entries, own.by_rows, budget, share
        )
    kept = sorted(found.witnesses)
    witness = {"kept": kept, "points": [own.point(found.witnesses[i]) for i in kept]}
    if isinstance(found, Conflict):
        contradiction = own.multipliers(found.contradiction, own.vectors[-1])
        return witness | {"contradiction": multipliers_field(contradiction)}
    dropped = [i for entry in own.entries if entry[0] not in found.witnesses for i in entry]
    proofs = [own.multipliers(found.weights[i], own.vectors[i]) for i in dropped]
    return witness | {
        "multipliers": list(map(multipliers_field, proofs)),
        "inside": own.point(found.inside),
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


def the_rest(problem: Problem, facts: dict[str, Any]) -> Problem:
    """What is not redundant, with its labels."""
    given, labels = problem.description, problem.labels

    def kept(entries: Sequence[T], key: str) -> tuple[T, ...]:
        dropped = set(facts[key])
        return tuple(entry for i, entry in enumerate(entries) if i not in dropped)

    if isinstance(given, Generators):
        keys = {"points": "redundant", "rays": "redundant_rays"}
    else:
        keys = {"rows": "redundant", "equations": "redundant_equations"}
    rest: dict[str, Any] = {part: kept(getattr(given, part), key) for part, key in keys.items()}
    places: dict[str, Any] = {part: kept(getattr(labels, part), key) for part, key in keys.items()}
    return replace(problem, given=replace(given, **rest), given_labels=Labels(**places))
