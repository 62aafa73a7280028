"""Vectors and matrices of rationals."""

from collections.abc import Iterable, Sequence
from math import gcd, lcm
from operator import mul
from typing import Any

from flint import fmpq, fmpq_mat, fmpz_mat

Vector = tuple[fmpq, ...]
Integers = tuple[int, ...]
ZERO, ONE = fmpq(0), fmpq(1)


def dot(a: Sequence[Any], b: Sequence[Any]) -> Any:
    if len(a) != len(b):
        raise ValueError("vectors of different lengths")
    return sum(map(mul, a, b))


def minus(a: Vector, b: Vector) -> Vector:
    return tuple(x - y for x, y in zip(a, b, strict=True))


def times(factor: fmpq | int, a: Vector) -> Vector:
    return tuple(factor * x for x in a)


def plus(a: Vector, b: Vector) -> Vector:
    return tuple(x + y for x, y in zip(a, b, strict=True))


def rationals(a: Iterable[int]) -> Vector:
    return tuple(map(fmpq, a))


def reduced(a: Iterable[Any]) -> Integers:
    """Whole numbers, divided by their common factor."""
    numbers = tuple(map(int, a))
    factor = gcd(*numbers)
    return tuple([x // factor for x in numbers]) if factor > 1 else numbers


def primitive(a: Iterable[fmpq]) -> Integers:
    """The positive multiple that consists of coprime integers."""
    entries = list(a)
    scale = lcm(*(int(x.q) for x in entries))
    return reduced((x * scale).p for x in entries)


def integer_matrix(rows: Sequence[Integers], width: int) -> fmpz_mat:
    return fmpz_mat(len(rows), width, [x for row in rows for x in row])


def matrix(rows: Sequence[Sequence[Any]], width: int) -> fmpq_mat:
    return fmpq_mat(len(rows), width, [x for row in rows for x in row])


def echelon(rows: Sequence[Sequence[Any]], width: int) -> dict[int, Vector]:
    """The non-zero rows of the reduced row echelon form, by their pivot columns."""
    if not rows or not width:
        return {}
    form, rank = matrix(rows, width).rref()
    return {next(j for j, x in enumerate(row) if x): tuple(row) for row in form.tolist()[:rank]}


def kernel(rows: Sequence[Sequence[Any]], width: int) -> list[Integers]:
    """A basis of the vectors orthogonal to all rows. It depends on their span alone."""
    form = echelon(rows, width)
    return [
        primitive(-form[j][free] if j in form else fmpq(j == free) for j in range(width))
        for free in range(width)
        if free not in form
    ]


def independent(rows: Sequence[Sequence[Any]]) -> list[int]:
    """The numbers of the first rows that span all."""
    return list(echelon(list(zip(*rows, strict=True)), len(rows)))
