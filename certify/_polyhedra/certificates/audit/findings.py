"""What is missing from a list and what is spurious in it, with the reasons."""

from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq

from ...._support.checking import sign_words
from ...._support.errors import InputError, warn
from ...formats.numbers import tuple_text
from ...formats.problem import Problem
from ...model.linear import ONE, ZERO, Integers, Vector, dot, primitive
from ...model.polyhedron import Generators
from ..contents import Contents
from .flats import Flat
from .pairing import Pairing, Truth

SIGNS_AT_ONCE = 2**24


class ListEntry(NamedTuple):
    kind: str  # vertex, ray, line, facet or equation; in the list: point, ray, row or equation
    vector: Vector
    label: str = ""  # its place in the list
    why: str = ""
    row: int | None = None  # that it violates


class Audit(NamedTuple):
    of: str  # "vertices" or "facets"
    missing: list[ListEntry]
    spurious: list[ListEntry]
    idle: list[ListEntry]  # true, but they add nothing: an equation or a ray again, or 1 >= 0
    rounded: int  # entries that match only within the tolerance
    close: list[ListEntry]  # two true entries that the tolerance cannot tell apart, or none

    @property
    def agrees(self) -> bool:
        return not (self.missing or self.spurious)


def audit(contents: Contents, listed: Problem, tolerance: fmpq) -> Audit:
    """Holds a list against the true one. It must be in the same variables: see `comparable`."""
    entries, of_rows = _entries(listed), not isinstance(listed.description, Generators)
    if contents.status == "empty":
        if of_rows:
            raise InputError("the set is empty, so it has no facets to compare a list with")
        spurious = [entry._replace(why="the set is empty") for entry in entries]
        return Audit("vertices", [], spurious, [], 0, [])
    truth, vectors = _truth(contents, of_rows), list(map(_homogeneous, entries))
    equations = {i for i, entry in enumerate(entries) if entry.kind == "equation"}
    pairing = Pairing(truth, vectors, equations, tolerance)

    missing = _true_entries(contents, truth, list(pairing.missing))
    for y in pairing.missing_flat:
        vector = tuple(map(fmpq, y))
        missing.append(ListEntry("equation", vector) if of_rows else ListEntry("line", vector[1:]))
    wrong = [(entries[i], vectors[i]) for i in pairing.spurious]
    explained = (_faults_of_rows if of_rows else _faults_of_generators)(contents, wrong)
    spurious = []
    for i, entry in zip(pairing.spurious, explained, strict=True):
        if i in pairing.repeated:
            entry = entry._replace(why="repeated")
        elif i in pairing.too_rough:
            entry = entry._replace(
                why=f"{entry.why}; its numbers are near a facet's, but on this "
                "set the difference is large"
            )
        spurious.append(entry)
    close = _true_entries(contents, truth, list(pairing.close or ()))
    _warn(contents, close, pairing.rounded)
    idle = [entries[i] for i in sorted(pairing.idle)]
    return Audit(
        "facets" if of_rows else "vertices", missing, spurious, idle, pairing.rounded, close
    )


def _entries(listed: Problem) -> list[ListEntry]:
    given, labels = listed.description, listed.labels
    if isinstance(given, Generators):
        parts = ("point", given.points, labels.points), ("ray", given.rays, labels.rays)
    else:
        parts = ("row", given.rows, labels.rows), ("equation", given.equations, labels.equations)
    return [
        ListEntry(kind, vector, label)
        for kind, vectors, places in parts
        for vector, label in zip(vectors, places, strict=True)
    ]


def _homogeneous(entry: ListEntry) -> Integers:
    lead = {"point": (ONE,), "ray": (ZERO,)}.get(entry.kind, ())
    return primitive((*lead, *entry.vector))


def _truth(contents: Contents, of_rows: bool) -> Truth:
    n, generators = contents.variables, contents.generators()
    bounded = contents.status == "bounded"
    order = [*range(1, n + 1), 0]  # with the constant last, each pivot is a variable
    if not of_rows:
        return Truth(False, generators, Flat(_lines(contents), order), generators, bounded)
    rows = contents.inequalities.rows
    facets = [primitive(rows[i]) for i in contents.facets]
    return Truth(
        True, facets, Flat(list(map(primitive, contents.hull)), order), generators, bounded
    )


def _lines(contents: Contents) -> list[Integers]:
    return [(0, *primitive(line)) for line in contents.lines]


def _true_entries(contents: Contents, truth: Truth, numbers: list[int]) -> list[ListEntry]:
    if truth.of_rows:
        facets = contents.facets
        return [ListEntry("facet", contents.inequalities.rows[facets[k]]) for k in numbers]
    return [
        ListEntry("vertex" if w else "ray", tuple(fmpq(x, w or 1) for x in rest))
        for w, *rest in map(truth.vectors.__getitem__, numbers)
    ]


def _first_negative(vectors: list[Integers], others: list[Integers]) -> Iterator[int | None]:
    """The number of the first of `others` with a negative product, for each vector."""
    if not others:
        yield from [None] * len(vectors)
        return
    size = 1 + SIGNS_AT_ONCE // len(others)
    for start in range(0, len(vectors), size):
        for word in sign_words([*vectors[start : start + size]], [*others]):
            yield word.index("-") if "-" in word else None


def _faults_of_generators(
    contents: Contents, wrong: list[tuple[ListEntry, Integers]]
) -> Iterator[ListEntry]:
    if not wrong:
        return
    rows = list(map(primitive, contents.inequalities.rows))
    equations = list(map(primitive, contents.inequalities.equations))
    bounded = contents.status == "bounded"
    for (entry, y), row in zip(wrong, _first_negative([y for _, y in wrong], rows), strict=True):
        if entry.kind == "ray" and bounded:
            yield entry._replace(why="a ray, but the set is bounded")
        elif row is not None:
            yield entry._replace(why=f"violates row {row}", row=row)
        elif any(dot(equation, y) for equation in equations):
            yield entry._replace(why="violates an equation")
        elif entry.kind == "ray":
            yield entry._replace(why="a direction of the set, but no extreme ray")
        else:
            yield entry._replace(why=f"in the {'polytope' if bounded else 'set'}, but no vertex")


def _faults_of_rows(
    contents: Contents, wrong: list[tuple[ListEntry, Integers]]
) -> Iterator[ListEntry]:
    generators, lines = contents.generators(), _lines(contents)
    for (entry, y), v in zip(
        wrong, _first_negative([y for _, y in wrong], generators), strict=True
    ):
        if entry.kind == "equation":
            why = "an equation that fails"
        elif v is not None:
            count = contents.count
            why = f"cuts off vertex {v}" if v < count else f"cuts off ray {v - count}"
        else:
            why = "cuts a line" if any(dot(y, z) for z in lines) else "valid, but no facet"
        yield entry._replace(why=why)


def _warn(contents: Contents, close: list[ListEntry], rounded: int) -> None:
    if close:
        pair = " and ".join(tuple_text(entry.vector) for entry in close)
        warn(
            "true entries lie closer together than the tolerance can tell apart, so a wrong list "
            f"may pass{f': {pair}' if len(pair) < 200 else ''}; use a smaller tolerance"
        )
    if rounded and contents.status == "unbounded":
        warn("the set is unbounded, and far out a rounded ray or row strays without limit")
