"""Audits another tool's list of vertices or facets against a checked certificate."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import truediv

from flint import fmpq

from ..._support.errors import InputError
from ..geometry.budget import Budget
from ..geometry.farkas import Separator, farkas
from ..geometry.linear import ONE, ZERO, Vector, dot, echelon, minus, plus, primitive, times
from ..geometry.polyhedron import Description, Generators, Inequalities
from .contents import Contents


@dataclass(frozen=True)
class Audit:
    of: str  # "vertices" or "facets"
    missing: list[tuple[Vector, str]]
    spurious: list[tuple[Vector, str]]  # each with what is wrong with it
    rounded: int  # entries that match only within the tolerance


def audit(contents: Contents, listed: Description, tolerance: fmpq) -> Audit:
    contents.require_polytope("a comparison")
    if not 0 <= tolerance <= fmpq(1, 100):
        raise InputError("the tolerance must be from 0 to 0.01")
    if listed.variables != contents.variables:
        counts = f"{listed.variables} variables, and the polytope has {contents.variables}"
        raise InputError(f"the list to compare has {counts}")
    if isinstance(listed, Generators):
        return _audit_vertices(contents, listed, tolerance)
    return _audit_facets(contents, listed, tolerance)


def _audit_vertices(contents: Contents, listed: Generators, tolerance: fmpq) -> Audit:
    def fault(point: Vector) -> str:
        outside = [i for i, row in enumerate(contents.rows) if row(point) < 0]
        if outside or any(row(point) for row in contents.equations):
            return f"violates row {outside[0]}" if outside else "violates an equation"
        return "in the polytope, but no vertex"

    true = list(contents.vertices())
    missing, extra, rounded = _match(true, listed.points, tolerance, lambda point: point)
    spurious = [(point, "repeated" if again else fault(point)) for point, again in extra]
    spurious += [(ray, "a ray, but the set is bounded") for ray in listed.rays if any(ray)]
    return Audit("vertices", [(point, "vertex") for point in missing], spurious, rounded)


class _AffineHull:
    """A row is unique on the polytope only up to scaling and adding the hull's equations."""

    def __init__(self, equations: Sequence[Vector], width: int, tolerance: fmpq) -> None:
        # With the constant last, each pivot is a variable.
        form = echelon([(*a, b) for b, *a in equations], width)
        self.equations = {j + 1: (row[-1], *row[:-1]) for j, row in form.items()}
        self.tolerance = tolerance

    def reduce(self, row: Vector) -> Vector:
        for j, equation in self.equations.items():
            row = minus(row, times(row[j], equation))
        return row

    def is_constant(self, row: Vector) -> bool:
        return _size(self.reduce(row)[1:]) <= self.tolerance * _size(row[1:])

    def is_zero(self, row: Vector) -> bool:
        return self.is_constant(row) and abs(self.reduce(row)[0]) <= self.tolerance * _size(row)

    def normal_form(self, row: Vector) -> Vector:
        """Scaled by the normal alone, which a large constant would otherwise wipe out."""
        rest = self.reduce(row)
        return times(1 / _size(rest[1:]), rest)

    def not_implied(self, rows: Sequence[Vector]) -> list[Vector]:
        """The equations that do not follow from these rows, which are zero on the polytope."""
        known, absent = [primitive(minus(row, self.reduce(row))) for row in rows], []
        for equation in self.equations.values():
            ways = [primitive(equation), primitive(times(-1, equation))]
            if any(isinstance(farkas(known, way, Budget()), Separator) for way in ways):
                known += ways
                absent.append(equation)
        return absent


def _size(vector: Vector) -> fmpq:
    return max(map(abs, vector), default=ZERO)


def _audit_facets(contents: Contents, listed: Inequalities, tolerance: fmpq) -> Audit:
    every, points = contents.inequalities, [(ONE, *point) for point in contents.vertices()]
    hidden = [row for row in every.rows if not any(dot(row, y) for y in points)]
    hull = _AffineHull([*every.equations, *hidden], contents.variables + 1, tolerance)

    def fault(row: Vector) -> str:
        cut = [v for v, y in enumerate(points) if dot(row, y) < 0]
        return f"cuts off vertex {cut[0]}" if cut else "valid, but no facet"

    proper = [row for row in listed.rows if not hull.is_constant(row)]
    true = [every.rows[i] for i in contents.facets]
    absent, extra, rounded = _match(true, proper, tolerance, hull.normal_form)
    spurious = [(row, "repeated" if again else fault(row)) for row, again in extra]
    zero, equations = (list(filter(hull.is_zero, rows)) for rows in (listed.rows, listed.equations))
    for row in filter(hull.is_constant, listed.rows):
        # lrs and cddlib print 1 >= 0 for a single point.
        if row not in zero and (contents.count > 1 or dot(row, points[0]) < 0):
            spurious.append((row, fault(row)))
    spurious += [
        (row, "an equation that fails") for row in listed.equations if row not in equations
    ]
    rounded += sum(any(hull.reduce(row)) for row in zero + equations)
    lacking = hull.not_implied([*zero, *equations, *(times(-1, row) for row in equations)])
    missing = [(row, "facet") for row in absent] + [(row, "equation") for row in lacking]
    return Audit("facets", missing, spurious, rounded)


def _match(
    true: Sequence[Vector],
    listed: Iterable[Vector],
    tolerance: fmpq,
    form: Callable[[Vector], Vector],
) -> tuple[list[Vector], list[tuple[Vector, bool]], int]:
    """Pairs one to one, exact matches first. Returns the true and the listed ones left over."""
    unseen = {primitive((ONE, *form(vector))): vector for vector in true}
    known, extra = set(unseen), []
    for vector in listed:
        if unseen.pop(key := primitive((ONE, *form(vector))), None) is None:
            extra.append((vector, key in known))
    if not tolerance:
        return list(unseen.values()), extra, 0

    def position(vector: Vector) -> fmpq:
        """Close vectors have close positions, so a search in a sorted list finds them."""
        return sum((k * k * x for k, x in enumerate(vector, 1)), ZERO)

    left = sorted((position(form(vector)), form(vector), vector) for vector in unseen.values())
    unmatched = []
    for vector, again in extra:
        mine = form(vector)
        reach = tuple(tolerance * max(ONE, abs(x)) for x in mine)
        low = bisect_left(left, position(minus(mine, reach)), key=lambda entry: entry[0])
        high = bisect_right(left, position(plus(mine, reach)), key=lambda entry: entry[0])
        gaps = [
            (_size(tuple(map(truediv, minus(mine, left[k][1]), reach))), k)
            for k in range(low, high)
        ]
        if gaps and min(gaps)[0] <= 1 and not again:
            del left[min(gaps)[1]]
        else:
            unmatched.append((vector, again))
    return [vector for _, _, vector in left], unmatched, len(extra) - len(unmatched)
