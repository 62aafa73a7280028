"""A set as a linear program has it: sparse rows with two sides, and bounds on the variables."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import Malformed, Rejected, require, show
from ..polyhedra.given import check_names
from ..reading import Object, fields, items, vector, whole
from . import charge
from .forms import ONE, ZERO, Form, value

MAX_VARIABLES = 10_000_000


class Sides(NamedTuple):
    """The lower and the upper limit of a row or a variable. None is no limit."""

    lower: Fraction | None
    upper: Fraction | None

    def allow(self, x: Fraction) -> bool:
        return (self.lower is None or self.lower <= x) and (self.upper is None or x <= self.upper)

    def never_stop(self, rate: Fraction) -> bool:
        """Whether a value may change at this rate for ever."""
        return (self.lower is None or rate >= 0) and (self.upper is None or rate <= 0)

    def cross(self) -> bool:
        return self.lower is not None and self.upper is not None and self.lower > self.upper


class Row(NamedTuple):
    name: str
    form: Form
    sides: Sides


class Constraints(NamedTuple):
    """Rows and bounds. They describe the set of the first `variables` coordinates of their
    solutions. There are further coordinates only if the set was given by points."""

    variables: int
    rows: list[Row]
    bounds: list[Sides]  # for each coordinate

    def constraint(self, kind: str, number: int) -> Row:
        """A row, or the bounds of a variable as a row."""
        return self.rows[number] if kind == "row" else Row("", {number: ONE}, self.bounds[number])


class SparseReader:
    """Reads forms and sides. A number that recurs is read once."""

    def __init__(self, variables: int) -> None:
        charge.naming_variables(variables)
        self.variables = {f"x{j + 1}": j for j in range(variables)}
        self.known: dict[str, Fraction] = {}

    def numbers(self, texts: Iterable[Any], where: str) -> list[Fraction]:
        listed = list(texts)
        charge.looking_up_numbers(len(listed))
        new = [text for text in listed if type(text) is not str or text not in self.known]
        if new:
            self.known.update(zip(new, vector(new, where, len(new)), strict=True))
        return [self.known[text] for text in listed]

    def form(self, terms: Any, where: str) -> Form:
        """Reads a linear form such as {"x2": "-1/3", "x7": "5"}."""
        require(type(terms) is dict, f"{where}: expected an object of terms", Malformed)
        for key, text in terms.items():
            if key not in self.variables or text == "0":
                raise Malformed(f"{where}: the term {show(key)}: {show(text)} is not allowed here")
        places = [self.variables[key] for key in terms]
        return dict(zip(places, self.numbers(terms.values(), where), strict=True))

    def sides(self, lower: Any, upper: Any, where: str) -> Sides:
        return Sides(self.limit(lower, where), self.limit(upper, where))

    def limit(self, text: Any, where: str) -> Fraction | None:
        if type(text) is str and text in self.known:
            charge.looking_up_numbers(1)
            return self.known[text]
        return None if text is None else self.numbers([text], where)[0]


def read_variables(document: Object, *sets: str) -> int:
    """The number of variables of the sets under these keys, with their names checked."""
    n = whole(document["variables"], "variables", 0, MAX_VARIABLES)
    check_names(document, n)
    described = [document[key] for key in sets if type(document[key]) is dict]
    lists = [part.get(key) for part in described for key in ("bounds", "points", "rays")]
    if "names" not in document and not any(lists):  # each of those has an entry for each variable
        charge.unwritten_variables(n)
    return n


def read_constraints(given: Any, where: str, n: int) -> Constraints:
    """Reads a set in n variables, from `rows` and `bounds` or from `points` and `rays`."""
    if type(given) is dict and "points" in given:
        fields(given, where, "points rays")
        points, rays = (
            [vector(entry, f"{where}.{key}", n) for entry in items(given[key], f"{where}.{key}")]
            for key in ("points", "rays")
        )
        return hull_of(points, rays, n)
    fields(given, where, "rows bounds")
    pairs, reader = items(given["bounds"], f"{where}.bounds", n), SparseReader(n)
    bounds = []
    for j, pair in enumerate(pairs):
        lower, upper = items(pair, f"{where}.bounds[{j}]", 2)
        bounds.append(reader.sides(lower, upper, f"{where}.bounds[{j}]"))
    rows = []
    for i, row in enumerate(items(given["rows"], f"{where}.rows")):
        place = f"{where}.rows[{i}]"
        name = fields(row, place, "name terms lower upper")["name"]
        require(type(name) is str and name.isprintable(), f"{place}.name: is no text", Malformed)
        sides = reader.sides(row["lower"], row["upper"], place)
        rows.append(Row(name, reader.form(row["terms"], place), sides))
    return Constraints(n, rows, bounds)


def hull_of(points: list[list[Fraction]], rays: list[list[Fraction]], n: int) -> Constraints:
    """The convex hull of the points plus the cone of the rays, as constraints.

    Each point and each ray has a weight of at least 0, as a further coordinate. Row j says that
    x_j is their weighted sum, and row n that the weights of the points add up to 1.
    """
    charge.rows_of_a_hull(n, len(points) + len(rays))
    rows = []
    for j in range(n):
        weighted = {n + k: -y[j] for k, y in enumerate(points + rays) if y[j]}
        rows.append(Row(f"coordinate {j + 1}", {j: ONE} | weighted, Sides(ZERO, ZERO)))
    rows.append(Row("weights", {n + k: ONE for k in range(len(points))}, Sides(ONE, ONE)))
    bounds = [Sides(None, None)] * n + [Sides(ZERO, None)] * (len(points) + len(rays))
    return Constraints(n, rows, bounds)


def require_point(given: Constraints, x: Sequence[Fraction], where: str) -> tuple[Fraction, ...]:
    """x has all coordinates, and satisfies each row and each bound. Returns the rows' values."""
    for j, (sides, entry) in enumerate(zip(given.bounds, x, strict=True)):
        if not sides.allow(entry):
            raise Rejected(f"{where}: violates a bound of x{j + 1}")
    activities = tuple(value(row.form, x) for row in given.rows)
    for i, row in enumerate(given.rows):
        if not row.sides.allow(activities[i]):
            raise Rejected(f"{where}: violates row {i}, {show(row.name)}")
    return activities


def require_direction(given: Constraints, r: Sequence[Fraction], where: str) -> None:
    """No row and no bound stops a point that moves along r."""
    for j, (sides, entry) in enumerate(zip(given.bounds, r, strict=True)):
        if not sides.never_stop(entry):
            raise Rejected(f"{where}: is stopped by a bound of x{j + 1}")
    for i, row in enumerate(given.rows):
        if not row.sides.never_stop(value(row.form, r)):
            raise Rejected(f"{where}: is stopped by row {i}, {show(row.name)}")
