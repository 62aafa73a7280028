"""Tables of numbers from Python: lists, numpy and scipy arrays, pandas tables, sympy matrices."""

import math
import numbers
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

from flint import fmpq

from ...._support.errors import InputError
from ...model.constraints import Terms, sparse
from ...model.linear import Vector
from ..limits import require_size, require_sparse_size
from ..numbers import MAX_DIGITS, Floats, exact, parse_number
from .labels import aligned, is_frame, labels_of, require_only_numbers

_SHARED = 100_000


def require_choice(floats: Floats) -> None:
    if floats not in (None, "decimal", "binary"):
        raise InputError('floats: expected "decimal" or "binary"')


def table(
    rows: Any, where: str, floats: Floats, width: int | None, names: Sequence[str] = ()
) -> tuple[tuple[Vector, ...], int | None]:
    """The rows, and their length if it is known. `width` is that of an earlier table."""
    if shape := _shape(rows):
        with _at(where):
            require_size(shape[0], max(shape[1] - 1, 0))
    vectors = tuple(_vectors(rows, where, floats, width, names))
    return vectors, len(vectors[0]) if vectors else _width(shape, width)


def sparse_rows(
    rows: Any, where: str, floats: Floats, width: int | None, names: Sequence[str] = ()
) -> tuple[list[Terms], int | None]:
    """The rows without their zeros, and their length. A sequence of numbers is one row."""
    if hasattr(rows, "tocsr") and rows.ndim == 1:
        rows = rows.reshape(1, -1)
    if shape := _shape(rows):
        with _at(where):
            require_sparse_size(*shape, rows.nnz if hasattr(rows, "tocsr") else math.prod(shape))
    else:
        rows = list(sequence(aligned(rows, names, where), where, "rows"))
        rows = [rows] if rows and all(map(is_scalar, rows)) else rows
    if shape and shape[0] and hasattr(rows, "tocsr"):
        _require_width(shape[1], width, f"{where}[0]")
        return _from_scipy(rows, where, floats), shape[1]
    terms = []
    for row in _vectors(rows, where, floats, width, names):
        terms.append(sparse(row))
        width = len(row)
    return terms, _width(shape, width)


def _shape(rows: Any) -> tuple[int, int] | None:
    shape: Any = getattr(rows, "shape", ())
    return (int(shape[0]), int(shape[1])) if len(shape) == 2 else None


def _width(shape: tuple[int, int] | None, known: int | None) -> int | None:
    return shape[1] if shape and known is None else known


def _require_width(length: int, width: int | None, where: str) -> None:
    if width not in (None, length):
        raise InputError(f"{where}: has {length} numbers, but the first has {width}")


def _vectors(
    rows: Any, where: str, floats: Floats, width: int | None, names: Sequence[str]
) -> Iterator[Vector]:
    if is_frame(rows):
        require_only_numbers(rows, where)
        rows = aligned(rows, names, where)
    for i, row in enumerate(sequence(rows, where, "rows")):
        values = vector(row, f"{where}[{i}]", floats, names)
        _require_width(len(values), width, f"{where}[{i}]")
        width = len(values)
        yield values


def _from_scipy(matrix: Any, where: str, floats: Floats) -> list[Terms]:
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    # Equal coefficients, and equal numbers of columns, share one object.
    number = lru_cache(_SHARED)(lambda value: _number(value, floats))
    columns, rows = list(range(matrix.shape[1])), []
    for i, (start, stop) in enumerate(pairwise(matrix.indptr.tolist())):
        used = map(columns.__getitem__, matrix.indices[start:stop].tolist())
        with _at(f"{where}[{i}]"):
            rows.append(dict(zip(used, map(number, matrix.data[start:stop]), strict=True)))
    return rows


def entries(values: Any, where: str, names: Sequence[str]) -> Iterable[Any]:
    """The entries of a vector, in the order of the names. A matrix of one row or column will do."""
    shape = _shape(values) or (0, 0)
    is_column = shape[1] == 1 and (shape[0] != 1 or labels_of(values) != list(names))
    listed = (
        sequence(aligned(values, names, where, 0 if is_column else -1), where, "numbers")
        if not isinstance(values, list)
        else values
    )
    return [value for row in listed for value in row] if 1 in shape else listed


def vector(values: Any, where: str, floats: Floats, names: Sequence[str] = ()) -> Vector:
    listed = entries(values, where, names)
    try:
        return tuple([_number(value, floats) for value in listed])
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


@contextmanager
def _at(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def sequence(values: Any, where: str, of: str) -> Iterable[Any]:
    if hasattr(values, "toarray"):
        with _at(where):
            require_sparse_size(0, 0, math.prod(values.shape))
        values = values.toarray()
    elif is_frame(values):  # one array for all columns would turn integers to floats
        values = zip(*(column.to_numpy() for _, column in values.items()), strict=True)
    elif hasattr(values, "iloc"):  # a Series would turn a float32 into a longer float
        values = values.to_numpy()
    elif (
        hasattr(values, "dims")
        or hasattr(values, "schema")
        or getattr(getattr(values, "dtype", None), "names", None)
    ):
        raise InputError(f"{where}: the labels of this type are not read; convert it to pandas")
    elif hasattr(values, "getA"):  # the rows of a numpy.matrix are matrices again
        values = values.getA()
    elif hasattr(values, "tolist") and not hasattr(values, "dtype"):  # sympy iterates over entries
        values = values.tolist()
    is_unordered = isinstance(values, Mapping) or (of != "rows" and isinstance(values, Set))
    if is_unordered or is_scalar(values):
        raise InputError(f"{where}: expected a sequence of {of}")
    listed: Iterable[Any] = values
    return listed


def is_scalar(value: Any) -> bool:
    is_sequence = isinstance(value, Iterable) or _shape(value) is not None
    return not is_sequence or isinstance(value, str | bytes) or getattr(value, "ndim", None) == 0


def is_matrix(value: Any) -> bool:
    is_nested = isinstance(value, list | tuple) and bool(value) and not is_scalar(value[0])
    return is_nested or _shape(value) is not None or hasattr(value, "nrows")  # FLINT


def is_float(value: Any) -> bool:
    is_real = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational)
    return is_real or hasattr(value, "_mpf_")


def _number(value: Any, floats: Floats) -> fmpq:
    if type(value) is int:
        return fmpq(value)
    if isinstance(value, float) and math.isfinite(value):  # a short cut for the usual type
        if value.is_integer() or floats == "binary":
            return fmpq(*value.as_integer_ratio())
        if floats == "decimal":
            return fmpq(*Decimal(float.__repr__(value)).as_integer_ratio())
    if not is_float(value):
        return exact(value)
    binary = _binary(value)
    if binary.denominator == 1 or floats == "binary":
        return exact(binary)
    if floats is None:
        raise InputError(
            f"a float is not exact, and {value} is no whole number: "
            'floats="decimal" reads 0.1 as 1/10, and '
            'floats="binary" as the value that is stored. The two can give different polytopes, '
            "so there is no default"
        )
    # numpy prints the shortest digits for each of its types, and other libraries do not.
    is_double = not hasattr(value, "dtype") and float(value) == binary
    return parse_number(repr(float(value)) if is_double else str(value))


def _binary(value: Any) -> Fraction:
    if hasattr(value, "as_integer_ratio") and not hasattr(value, "_mpf_"):
        try:
            return Fraction(*map(int, value.as_integer_ratio()))
        except (ValueError, OverflowError):
            raise InputError(f"{value} is not a finite number") from None
    if value != value or abs(value) == float("inf") or not hasattr(value, "_mpf_"):
        raise InputError(f"{value} is not a finite number")
    sign, mantissa, exponent, _ = value._mpf_
    if abs(exponent) > MAX_DIGITS * 10 // 3:
        raise InputError(f"a float is past the limit of {MAX_DIGITS} digits")
    return Fraction(-int(mantissa) if sign else int(mantissa)) * Fraction(2) ** int(exponent)
