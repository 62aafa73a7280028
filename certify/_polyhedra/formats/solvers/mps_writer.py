"""Writes free MPS, in the part of the format on which solvers agree."""

import re
from collections.abc import Iterator, Sequence

from flint import fmpq

from ...._support.errors import InputError, warn
from ...model.constraints import Bounds, Constraints, Row
from ...model.linear import ONE, ZERO
from ...model.polynomial import Polynomial
from ..names import default_names, names_comment
from .for_solvers import LP_INFINITY, NumberPrinter, in_range, scaled, usable_names
from .mps_records import KEYWORDS

NEGATED = "* certify: the objective is to be maximised, and the file minimises its negative\n"
CONSTANT_COLUMN = "* certify: the last column is fixed at 1, and holds the objective's constant\n"
_RESERVED = {*KEYWORDS, "MAX", "MIN", "BND", "RNG"}  # HiGHS takes these for no row or column
_NAME = re.compile(r"(?![$*'])[!-~]{1,255}")
_GOAL = "the objective"


def mps_names(names: Sequence[str]) -> list[str]:
    """Each name, or a substitute if some solver would not take it."""
    return usable_names(names, lambda name: _NAME.fullmatch(name) and name.upper() not in _RESERVED)


def mps(
    constraints: Constraints,
    objective: Polynomial | None = None,
    *,
    names: Sequence[str] = (),
    labels: Sequence[str] = (),
    minimize: bool = False,
) -> Iterator[str]:
    """The lines of an MPS file for exactly this set and objective; `labels` name the rows."""
    if not constraints.variables:
        raise InputError("the MPS format needs at least one variable")
    names = names or default_names(constraints.variables)
    columns, numbers, f = mps_names(names), NumberPrinter(), objective or Polynomial()
    labels = labels or [f"row{i}" for i in range(len(constraints.rows))]
    labelled, bounds = _writable(constraints, labels, columns)
    *row_names, goal = mps_names([label.replace(" ", "_") for label, _ in labelled] + ["obj"])
    rows = {name: row for name, (_, row) in zip(row_names, labelled, strict=True)}

    if columns != list(names):
        yield names_comment(names, "*")
    if f.terms and not minimize:  # glpsol knows no OBJSENSE
        f = -f
        warn("the MPS file minimises the negated objective, so a solver shows minus the maximum")
        yield NEGATED
    if constant := f.terms.get((0, 0)):  # solvers differ on the sign of a right side there
        yield CONSTANT_COLUMN
        columns, bounds = mps_names([*columns, "Constant"]), [*bounds, Bounds(ONE, ONE)]
        f += Polynomial([((0, 0), -constant), ((0, len(columns)), constant)])
    numbers.check_objective(f)
    yield f"NAME          certify\nROWS\n N  {goal}\n"
    yield from (f" {_kind(row)}  {name}\n" for name, row in rows.items())
    yield from _columns(columns, rows, goal, f, numbers)
    yield from _sides(rows, numbers)
    yield "BOUNDS\n"
    for name, limits in zip(columns, bounds, strict=True):
        for kind, value in _bound_records(limits):
            yield _line("BND", name, "" if value is None else numbers.text(value, name), kind)
    if f.degree == 2:
        warn("glpsol reads no quadratic objective, and nor does lp_solve")
        yield "QUADOBJ\n"
        for (i, j), a in f.terms.items():
            if i:
                entry = numbers.text(2 * a if i == j else a, _GOAL)
                yield _line(columns[i - 1], columns[j - 1], entry)
    yield "ENDATA\n"
    numbers.report()


def _writable(
    constraints: Constraints, labels: Sequence[str], columns: list[str]
) -> tuple[list[tuple[str, Row]], list[Bounds]]:
    """The same set. A bound such as 1/3 becomes a row, since only a row can be scaled."""
    rows, bounds = list(zip(labels, constraints.rows, strict=True)), list(constraints.bounds)
    for j, (lower, upper) in enumerate(bounds):
        if not all(map(_is_plain, bounds[j])):
            rows.append((f"{columns[j]}_bound", Row({j: ONE}, lower, upper)))
            bounds[j] = Bounds()
    written = []
    for label, row in rows:
        terms, lower, upper = row
        is_crossed = lower is not None and upper is not None and lower > upper  # no range says that
        parts = [Row(terms, lower, None), Row(terms, None, upper)] if is_crossed else [row]
        written += [(label, _in_decimals(part)) for part in parts]
    return written, bounds


def _is_plain(a: fmpq | None) -> bool:
    """A decimal that ends, and is small enough that no range between two is read as infinite."""
    return a is None or (10**60 % a.q == 0 and 2 * abs(a) < LP_INFINITY)


def _in_decimals(row: Row) -> Row:
    terms, lower, upper = row
    if in_range(terms.values()) and all(map(_is_plain, (lower, upper, *terms.values()))):
        return row
    factors, (low, high) = scaled(list(terms.values()), [lower or ZERO, upper or ZERO])
    terms = dict(zip(terms, factors, strict=True))
    return Row(terms, None if lower is None else low, None if upper is None else high)


def _kind(row: Row) -> str:
    if row.lower is None:
        return "N" if row.upper is None else "L"
    return "E" if row.lower == row.upper else "G"


def _columns(
    columns: list[str], rows: dict[str, Row], goal: str, f: Polynomial, numbers: NumberPrinter
) -> Iterator[str]:
    entries: list[list[tuple[str, fmpq]]] = [[] for _ in columns]
    for name, row in rows.items():
        numbers.check_row(row.terms.values(), name)
        for j, a in row.terms.items():
            entries[j].append((name, a))
    yield "COLUMNS\n"
    for column, cost, others in zip(columns, f.row(len(columns))[1:], entries, strict=True):
        if cost or not others:
            yield _line(column, goal, numbers.text(cost, _GOAL))
        yield from (_line(column, name, numbers.text(a, name)) for name, a in others)


def _sides(rows: dict[str, Row], numbers: NumberPrinter) -> Iterator[str]:
    yield "RHS\n"
    ranges = []
    for name, (_, lower, upper) in rows.items():
        if side := upper if lower is None else lower:
            yield _line("RHS", name, numbers.text(side, name))
        if lower is not None and upper is not None and lower != upper:
            ranges.append(_line("RNG", name, numbers.text(upper - lower, name)))
    yield from ["RANGES\n", *ranges] if ranges else ()


def _bound_records(bounds: Bounds) -> list[tuple[str, fmpq | None]]:
    lower, upper = bounds
    if lower == upper:
        return [("FR" if lower is None else "FX", lower)]
    records: list[tuple[str, fmpq | None]] = [] if upper is None else [("UP", upper)]
    if lower != 0 or (upper is not None and upper < 0):
        records.insert(0, ("MI" if lower is None else "LO", lower))
    return records


def _line(first: str, second: str, number: str, kind: str = "") -> str:
    """A record, aligned to the fixed format as far as its words fit."""
    return f" {kind:2} {first:8}  {second:8}  {number}".rstrip() + "\n"
