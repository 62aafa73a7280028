"""What a formula can stand for, besides a number."""

from collections.abc import Callable
from dataclasses import dataclass

from ...._studies.formulas.ratio import Ratio
from ..syntax.grammar import NotUnderstood


@dataclass(frozen=True)
class Vector:
    entries: tuple[Ratio, ...]
    row: bool = False


@dataclass(frozen=True)
class Below:
    """A point of Q_i. All that matters of it is phi and phi'; for q, the manuscript gives them."""

    shadow: tuple[Ratio, Ratio] | None = None


@dataclass(frozen=True)
class Above:
    """A point of Q_(i+2): one of Q_i, and two more coordinates."""

    below: Below
    last: Vector


@dataclass(frozen=True)
class Points:
    """A finite set, or its convex hull. In a family, j runs over the corners of a polygon."""

    members: tuple["Value", ...]
    hull: bool = False
    family: bool = False


Value = Ratio | Vector | Below | Above | Points


def number(value: Value) -> Ratio:
    if not isinstance(value, Ratio):
        raise NotUnderstood("it has a vector or a set where a number belongs")
    return value


def pair(value: Value) -> tuple[Ratio, Ratio]:
    if not isinstance(value, Vector) or len(value.entries) != 2:
        raise NotUnderstood("it has something else where a point of the plane belongs")
    return value.entries[0], value.entries[1]


def scaled(value: Value, change: Callable[[Ratio], Ratio]) -> Value:
    if isinstance(value, Vector):
        return Vector(tuple(map(change, value.entries)), value.row)
    return change(number(value))


def add(a: Value, b: Value) -> Value:
    if isinstance(a, Vector) and isinstance(b, Vector):
        return Vector(tuple(x + y for x, y in _zipped(a, b)), a.row)
    return number(a) + number(b)


def multiply(a: Value, b: Value, dotted: bool = False) -> Value:
    """The paper writes a vector now as a row and now as a column, so shapes are read loosely."""
    if isinstance(a, Vector) and isinstance(b, Vector):
        if not a.row and (b.row or not dotted):
            raise NotUnderstood("it multiplies two vectors, and not as a scalar product")
        return dot(a, b)
    factor, other = (number(b), a) if isinstance(a, Vector) else (number(a), b)
    return scaled(other, lambda x: factor * x)


def dot(a: Vector, b: Vector) -> Ratio:
    first, *rest = (x * y for x, y in _zipped(a, b))
    return sum(rest, first)


def coordinates(a: Value, b: Value) -> list[tuple[Ratio, Ratio]]:
    """The numbers that must agree for the two to be equal."""
    if isinstance(a, Above) and isinstance(b, Above) and a.below == b.below:
        return _zipped(a.last, b.last)
    if isinstance(a, Vector) and isinstance(b, Vector):
        return _zipped(a, b)
    if isinstance(a, Ratio) and isinstance(b, Ratio):
        return [(a, b)]
    if isinstance(a, Vector) and isinstance(b, Ratio) and b.equals(0):  # the zero vector
        return [(x, b) for x in a.entries]
    raise NotUnderstood("its sides are not both numbers, both vectors or both intervals")


def same(a: Value, b: Value) -> bool:
    try:
        return all(x.equals(y) for x, y in coordinates(a, b))
    except NotUnderstood:
        return False


def _zipped(a: Vector, b: Vector) -> list[tuple[Ratio, Ratio]]:
    if len(a.entries) != len(b.entries):
        raise NotUnderstood("it has vectors of different lengths")
    return list(zip(a.entries, b.entries, strict=True))
