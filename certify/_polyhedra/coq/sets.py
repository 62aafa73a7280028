"""A set by its constraints or by its points: as a claim defines it, and the hints for its tests.

Coq clears each row and each generator by its least common denominator, so the weights of a
certificate are scaled to match.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from math import lcm
from typing import Any

from flint import fmpq

from ..certificates.stated import stated_set
from ..model.constraints import Constraints, Half, Terms
from ..model.linear import ONE, ZERO, Vector
from ..model.polyhedron import Generators
from . import numerals
from .numerals import column, is_short, label, packed, rational

Hint = list[int]
Side = tuple[str, int, bool]  # "row" or "bound", its number, and whether it is the lower side
_RELATIONS = {">=": 1, "<=": -1, "=": 0}  # as StatementPacked.v has them


def denominator(numbers: Iterable[fmpq]) -> int:
    return lcm(*{int(q.denominator) for q in numbers})


def cleared(numbers: Sequence[fmpq]) -> list[int]:
    scale = denominator(numbers)
    return [int(q * scale) for q in numbers]


def weights_in(stated: Mapping[str, Any]) -> Terms:
    """A certificate's multipliers, by row."""
    return dict(zip(stated["rows"], map(fmpq, stated["weights"]), strict=True))


def form_hint(constant: fmpq | int, terms: Terms) -> Hint:
    """An affine form with integer coefficients, as `form_in` in Forms.v reads it."""
    return [1, int(constant), *(z for j, a in terms.items() for z in (j + 2, int(a)))]


def _weights_hint(stated: Iterable[tuple[int, fmpq]], implied: Sequence[tuple[int, fmpq]]) -> Hint:
    """Weights by places that count from 1. Coq works out the implied ones, which come last."""
    weights = list(stated)
    hint = [denominator(w for _, w in [*weights, *implied])]
    hint += (z for place, w in weights for z in (place, int(w.numerator), int(w.denominator)))
    return hint + [z for place, _ in implied for z in (place, 0, 0)]


class SetByRows:
    """The set `name` in a claim, whose list of constraints is `name_constraints`.

    `n` is the claim's name for the number of variables.
    """

    statements, checks = "", "Multipliers"

    def __init__(self, name: str, variables: int, halves: Iterable[Half], n: str = "n") -> None:
        self.name, self.variables, self.halves = name, variables, list(halves)
        self.constraints, self.n = f"{name}_constraints", n
        self.sound = f"(by_rows_sound {n} {self.constraints})"
        self.sides: dict[Side, tuple[int, Half]] = {}  # in Coq's order, with their places
        for half in self.halves:
            for side in sides_of(half):
                self.sides[side] = len(self.sides) + 1, half

    def definition(self, row_names: Sequence[str] = ()) -> str:
        def line(half: Half) -> str:
            text = f"{numerals.terms(half.terms)} {half.relation} {rational(half.limit)}"
            if not row_names or half.of != "row":
                return text
            name = label(row_names[half.number])
            # A long label must not push its constraint out of sight.
            return f"{name} {text}" if len(name) <= 40 else f"{name}\n  {text}"

        def words(half: Half) -> list[int]:
            limit = numerals.as_integers([half.limit])
            return [_RELATIONS[half.relation], *limit, *numerals.term_integers(half.terms)]

        numbers = chain.from_iterable(map(words, self.halves))
        if is_short(numbers):
            listed = column(map(line, self.halves)) + "%constraint"
        else:
            listed = f"packed_constraints {packed(map(words, self.halves))}"
        return (
            f"Definition {self.constraints} : list constraint := {listed}.\n"
            f"Definition {self.name} := region {self.n} {self.constraints}.\n"
        )

    def form(self, side: Side) -> Terms:
        """The linear form that this side bounds from below."""
        terms = self.sides[side][1].terms
        return terms if side[2] else {j: -a for j, a in terms.items()}

    def side_weights(self, form: Terms, weights: Terms) -> dict[Side, fmpq]:
        """The positive weight of each side. The bounds make up what the rows leave of the form.

        A weight on a side that is not there is left out, and Coq then finds the sum wrong.
        """
        used = {("row", i, w > 0): abs(w) for i, w in weights.items()}
        rest: Terms = defaultdict(fmpq, form)
        for side in used.keys() & self.sides.keys():
            for j, a in self.sides[side][1].terms.items():
                rest[j] -= weights[side[1]] * a
        used |= {("bound", j, w > 0): abs(w) for j, w in sorted(rest.items()) if w}
        return {side: w for side, w in used.items() if side in self.sides}

    def bound_hint(self, form: Terms, weights: Terms, scale: fmpq | int = 1) -> Hint:
        """The hint that `scale` times the form is bounded on the set, by these multipliers."""
        placed: dict[str, list[tuple[int, fmpq]]] = {"row": [], "bound": []}
        for side, w in self.side_weights(form, weights).items():
            placed[side[0]].append(self._cleared(side, w * scale))
        return _weights_hint(placed["row"], placed["bound"])

    def sum_hint(self, weights: Mapping[Side, fmpq], scale: fmpq | int = 1) -> Hint:
        """The hint for a sum of constraints, with the weight of each side stated."""
        return _weights_hint((self._cleared(side, w * scale) for side, w in weights.items()), [])

    def empty_hint(self, stated: Mapping[str, Any]) -> Hint:
        """The hint that the set is empty. For limits that cross, a certificate has none."""
        for (of, number, lower), (_, half) in self.sides.items():
            upper = self.sides.get((of, number, False))
            if lower and upper and half.limit > upper[1].limit:
                return self.sum_hint({(of, number, True): ONE, (of, number, False): ONE})
        return self.bound_hint({}, weights_in(stated))

    def member_hint(self, generator: Vector, weights: Terms) -> Hint:
        return []

    def _cleared(self, side: Side, weight: fmpq) -> tuple[int, fmpq]:
        place, half = self.sides[side]
        return place, weight / scale_of(half)


def sides_of(half: Half) -> list[Side]:
    lower = {">=": [True], "<=": [False], "=": [True, False]}[half.relation]
    return [(half.of, half.number, own) for own in lower]


def scale_of(half: Half) -> int:
    return denominator([half.limit, *half.terms.values()])


class SetByPoints:
    """The set `name` in a claim, whose lists are `name_points` and `name_rays`."""

    statements, checks = "StatementLists", "Weights"

    def __init__(self, name: str, given: Generators) -> None:
        self.name, self.variables, self.given = name, given.variables, given
        self.lists = f"{name}_points {name}_rays"
        self.sound = f"(by_points_sound {self.lists})"
        self.generators = [(ONE, *x) for x in given.points] + [(ZERO, *r) for r in given.rays]

    def definition(self) -> str:
        return (
            numerals.rational_table(f"{self.name}_points", self.given.points)
            + numerals.rational_table(f"{self.name}_rays", self.given.rays)
            + f"Definition {self.name} := generated {self.lists}.\n"
        )

    def bound_hint(self, form: Terms, weights: Terms, scale: fmpq | int = 1) -> Hint:
        return []

    def empty_hint(self, stated: Mapping[str, Any]) -> Hint:
        return []

    def member_hint(self, generator: Vector, weights: Terms) -> Hint:
        """The hint that (1, x) or (0, r) is the sum of this set's generators with these weights."""
        scale = denominator(generator)
        scaled = ((i + 1, w * scale / denominator(self.generators[i])) for i, w in weights.items())
        return _weights_hint(scaled, [])


def set_in(
    document: dict[str, Any], key: str, name: str, n: str = "n"
) -> tuple[SetByRows | SetByPoints, str]:
    """The set that a certificate states under this key, and its definition."""
    problem = stated_set(document, key)
    given = problem.given
    if isinstance(given, Generators):
        points = SetByPoints(name, given)
        return points, points.definition()
    halves = (given if isinstance(given, Constraints) else Constraints.of(given)).halves()
    rows = SetByRows(name, document["variables"], halves, n)
    return rows, rows.definition([row["name"] for row in document[key]["rows"]])


def variables_in(document: dict[str, Any], name: str = "n") -> str:
    """The definition of the number of variables, and comments with their names."""
    n, names = document["variables"], document.get("names")
    meanings = [f"x {j} is {own}" for j, own in enumerate(names)] if names else []
    lines = map(label, meanings or ["x 0 is the first variable."])
    return "\n".join([f"Definition {name} : nat := {numerals.natural(n)}.", *lines, ""])
