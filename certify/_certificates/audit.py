"""Holds a file against a checked certificate: as its input, or as another tool's answer."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from flint import fmpq

from .._errors import InputError, Rejected
from .._formats.numbers import tuple_text
from .._geometry.linear import ONE, ZERO, Integers, Vector, dot, echelon, minus, primitive, times
from .._geometry.polyhedron import Description, Generators, Inequalities
from .contents import Contents


def require_same_input(contents: Contents, given: Description, name: str) -> None:
    """Order, repetition and positive scaling of rows do not matter."""
    cause = f"the certificate is not about {name}"
    if given.variables != contents.variables:
        raise Rejected(f"{cause}: it has {contents.variables} variables, not {given.variables}")
    own = contents.input
    if isinstance(given, Inequalities) and contents.has_rows:
        own = contents.inequalities
    elif isinstance(own, Inequalities) and contents.kind not in ("empty", "unbounded"):
        own = Generators(own.variables, tuple(contents.vertices()))
    mine, theirs = _parts(own), _parts(given)
    for first, second, owner in ((theirs, mine, "file"), (mine, theirs, "certificate")):
        for key, vector in first.items():
            if key not in second:
                raise Rejected(f"{cause}: only the {owner} has the {key[0]} {tuple_text(vector)}")
    if type(own) is not type(given):
        raise Rejected(f"{cause}: one is given by rows and the other by points")


def _parts(given: Description) -> dict[tuple[str, Integers], Vector]:
    if isinstance(given, Generators):
        points = {("point", primitive((ONE, *point))): point for point in given.points}
        return points | {("ray", primitive(ray)): ray for ray in given.rays}
    either = {max(primitive(row), primitive(times(-1, row))): row for row in given.equations}
    rows = {("row", primitive(row)): row for row in given.rows}
    return rows | {("equation", key): row for key, row in either.items()}


@dataclass(frozen=True)
class Audit:
    of: str  # "vertices" or "facets"
    missing: list[tuple[Vector, str]]
    spurious: list[tuple[Vector, str]]  # each with what is wrong with it
    rounded: int  # entries that match only within the tolerance


def audit(contents: Contents, listed: Description, tolerance: fmpq) -> Audit:
    contents.require_polytope("a comparison")
    if tolerance < 0:
        raise InputError("the tolerance must not be negative")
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


def _audit_facets(contents: Contents, listed: Inequalities, tolerance: fmpq) -> Audit:
    """A facet's row is unique only up to scaling and adding the equations of the affine hull."""
    width, points = contents.variables + 1, [(ONE, *point) for point in contents.vertices()]
    every = contents.inequalities
    flat = [row for row in every.rows if not any(dot(row, y) for y in points)]
    hull = echelon([*every.equations, *flat], width)

    def reduce(row: Vector) -> Vector:
        for j, equation in hull.items():
            row = minus(row, times(row[j], equation))
        return row

    def is_flat(row: Vector) -> bool:
        return max(map(abs, reduce(row))) <= tolerance * max(map(abs, row))

    def normal(row: Vector) -> Vector:
        return times(1 / max(map(abs, reduce(row))), reduce(row))

    def fault(row: Vector) -> str:
        cut = [v for v, y in enumerate(points) if dot(row, y) < 0]
        return f"cuts off vertex {cut[0]}" if cut else "valid, but no facet"

    true, proper = (
        [every.rows[i] for i in contents.facets],
        [r for r in listed.rows if not is_flat(r)],
    )
    absent, extra, rounded = _match(true, proper, tolerance, normal)
    spurious = [(row, "repeated" if again else fault(row)) for row, again in extra]
    spurious += [(row, "an equation that fails") for row in listed.equations if not is_flat(row)]
    # Flat inequalities stand for an equation only where they are listed both ways.
    signs = {primitive(row) for row in listed.rows if is_flat(row)}
    stated = [row for row in listed.equations if is_flat(row)]
    stated += [row for row in listed.rows if is_flat(row) and primitive(times(-1, row)) in signs]
    missing = [(row, "facet") for row in absent]
    if len(echelon(stated, width)) < len(hull):
        for row in hull.values():
            if len(echelon([*stated, row], width)) > len(echelon(stated, width)):
                stated.append(row)
                missing.append((row, "equation"))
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
        return sum((k * x for k, x in enumerate(vector, 1)), ZERO)

    left = sorted((position(form(vector)), form(vector), vector) for vector in unseen.values())
    unmatched = []
    for vector, again in extra:
        mine = form(vector)
        reach = tolerance * max([ONE, *map(abs, mine)])
        middle, radius = position(mine), reach * len(mine) ** 2
        low = bisect_left(left, middle - radius, key=lambda entry: entry[0])
        high = bisect_right(left, middle + radius, key=lambda entry: entry[0])
        gaps = [(max(map(abs, minus(mine, left[k][1]))), k) for k in range(low, high)]
        if gaps and min(gaps)[0] <= reach and not again:
            del left[min(gaps)[1]]
        else:
            unmatched.append((vector, again))
    return [vector for _, _, vector in left], unmatched, len(extra) - len(unmatched)
