"""Polyhedra and objectives from the matrices and vectors of a Python program."""

import re
from collections.abc import Mapping, Sequence, Sized
from itertools import cycle, islice
from numbers import Rational
from typing import Any, NamedTuple

from flint import fmpq

from ...._support.errors import InputError, warn
from ...model.constraints import Bounds, Constraints, Row
from ...model.linear import ZERO, Vector, times
from ...model.polyhedron import Generators, Inequalities
from ...model.polynomial import Monomial, Polynomial
from ..limits import MAX_VARIABLES, require_sparse_size
from ..names import default_names
from ..numbers import Floats
from ..problem import Labels, Problem, indexed
from . import arrays
from .labels import aligned, by_kind, is_frame, labels_of, names_for


class Ends(NamedTuple):
    """The lower and the upper bounds of all variables, as in scipy.optimize.Bounds."""

    lb: Any
    ub: Any


def from_inequalities(rows: Any, equations: Any, floats: Floats) -> Problem:
    n, tables = _tables(1, floats, rows=rows, equations=equations)
    names, columns = names_for([rows, equations], skip=1), names_for([rows, equations])
    if names and names[-1].lower() in ("rhs", "bound", "b") and "a" not in columns:
        warn(
            f"the first column, {columns[0]}, is read as b in b + a.x >= 0, and {names[-1]} as a "
            "variable; for Ax <= b, see Polyhedron.from_matrix"
        )
    return Problem.of(Inequalities(n, *tables), names=names, floats=floats)


def from_points(points: Any, rays: Any, floats: Floats, lines: Any = ()) -> Problem:
    """The convex hull of the points, plus the cone of the rays. With no point, that cone."""
    points, own_rays, lines = by_kind(points) or (points, (), lines)
    n, (listed, *others, both_ways) = _tables(
        0, floats, points=points, rays=rays, own_rays=own_rays, lines=lines
    )
    directions = (*others[0], *others[1], *(times(s, line) for line in both_ways for s in (1, -1)))
    if not (listed or directions):
        raise InputError("points: needs at least one")
    given = Generators(n, listed or ((ZERO,) * n,), directions)
    return Problem.of(given, names=names_for([points, rays]), floats=floats)


def _tables(extra: int, floats: Floats, **named: Any) -> tuple[int, list[tuple[Vector, ...]]]:
    """The number of variables, and the tables in exact numbers."""
    arrays.require_choice(floats)
    tables, width, names = [], None, names_for(list(named.values()))
    for where, rows in named.items():
        vectors, width = arrays.table(rows, where, floats, width, names)
        tables.append(vectors)
    if width is None or not 0 <= width - extra <= MAX_VARIABLES:
        raise InputError(f"needs at least one row, with at most {MAX_VARIABLES} variables")
    return width - extra, tables


def from_matrix(A: Any, b: Any, A_eq: Any, b_eq: Any, bounds: Any, floats: Floats) -> Problem:
    arrays.require_choice(floats)
    by_bounds = bounds.T if is_frame(bounds) else bounds if isinstance(bounds, Mapping) else None
    if isinstance(bounds, tuple) and bounds and hasattr(bounds[0], "iloc"):
        by_bounds = bounds[0]
    names = names_for([by_bounds] if A is None and A_eq is None else [A, A_eq])
    below, n = _system(A, b, "", names, None, floats)
    equal, n = _system(A_eq, b_eq, "_eq", names, n, floats)
    limits = _bounds(bounds, names, n, floats)
    rows = below | equal
    require_sparse_size(len(rows), len(limits), sum(len(row.terms) for row in rows.values()))
    places = [] if bounds is None else [(place, place) for place in indexed("bounds", len(limits))]
    given, labels = Constraints([*rows.values()], limits), Labels([*rows], bounds=places)
    variables = names if len(names) == len(limits) else default_names(len(limits))
    return Problem(given, variables, labels, floats=floats, b_minus_ax=True)


def _system(
    A: Any, b: Any, suffix: str, names: Sequence[str], width: int | None, floats: Floats
) -> tuple[dict[str, Row], int | None]:
    """The rows by their labels, and the number of variables if it is known."""
    left, right = "A" + suffix, "b" + suffix
    if (A is None) != (b is None):
        raise InputError(f"{left} and {right} go together")
    if A is None:
        return {}, width
    rows, width = arrays.sparse_rows(A, left, floats, width, names)
    b = [b] if len(rows) == 1 and arrays.is_scalar(b) else b
    sides = list(arrays.entries(b, right, labels_of(A, 0) if is_frame(A) else ()))
    if len(sides) != len(rows):
        raise InputError(f"{right}: has {len(sides)} numbers, but its matrix has {len(rows)} rows")
    kept = [i for i, side in enumerate(sides) if suffix or not _equals(side, float("inf"))]
    limits = zip(kept, arrays.vector([sides[i] for i in kept], right, floats), strict=True)
    return {f"{left}[{i}]": Row(rows[i], x if suffix else None, x) for i, x in limits}, width


def _bounds(bounds: Any, names: Sequence[str], n: int | None, floats: Floats) -> list[Bounds]:
    """One pair, a pair for each variable, or all lower and all upper bounds."""
    if is_frame(bounds):
        is_upper_first = re.match(r"(?i)u|hi|max", str(next(iter(bounds), "")))
        bounds = aligned(bounds.iloc[:, ::-1] if is_upper_first else bounds, names, "bounds", 0)
    elif isinstance(bounds, Mapping) or getattr(bounds, "dtype", None) == "O":
        bounds = aligned(bounds, names, "bounds", 0)
    elif hasattr(bounds, "lb") or _are_ends(bounds, names, n):
        lower, upper = (
            [end] if arrays.is_scalar(end) else list(arrays.entries(end, "bounds", names))
            for end in ((bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds)
        )
        if len({len(lower), len(upper)} - {1}) > 1:
            raise InputError(f"bounds: has {len(lower)} lower and {len(upper)} upper bounds")
        bounds = list(islice(zip(cycle(lower), cycle(upper)), max(len(lower), len(upper))))
    pairs = [None, None] if bounds is None else list(arrays.sequence(bounds, "bounds", "pairs"))
    if pairs and all(map(arrays.is_scalar, pairs)):
        limits = [_pair(pairs, "bounds", floats)]
    else:
        limits = [_pair(pair, f"bounds[{j}]", floats) for j, pair in enumerate(pairs)]
        n = len(limits) if n is None and limits else n
    if n is None:
        raise InputError("needs at least one row, or a pair of bounds for each variable")
    if len(limits) not in (1, n):
        raise InputError(f"bounds: has {len(limits)} pairs, but there are {n} variables")
    return limits if len(limits) == n else limits * n


def _are_ends(two: Any, names: Sequence[str], n: int | None) -> bool:
    """Whether they are the lower and the upper bounds. With two variables they could be pairs."""
    if not isinstance(two, tuple | list) or len(two) != 2:
        return False
    sizes = {len(end) for end in two if isinstance(end, Sized) and not arrays.is_scalar(end)}
    is_mixed = any(map(arrays.is_scalar, two)) and isinstance(two, tuple)
    if sizes != {2} or n not in (None, 2) or is_mixed:
        return bool(sizes) and n in (None, *sizes)
    if names and {*labels_of(two[0])} == {*getattr(names, "labels", names)}:
        return True
    if hasattr(two[0], "dtype") or (isinstance(two, tuple) and isinstance(two[0], list)):
        warn(
            "bounds: these are read as a pair (lower, upper) for each of the two variables; "
            "for all lower and all upper bounds, pass zip(lower, upper)"
        )
    return False


def _pair(pair: Any, where: str, floats: Floats) -> Bounds:
    ends = list(arrays.sequence(pair, where, "numbers"))
    if len(ends) != 2:
        raise InputError(f"{where}: expected a pair (lower, upper), with None for no bound")
    limits = []
    for end, no_bound in zip(ends, (-float("inf"), float("inf")), strict=True):
        # In an array of floats, None has become NaN.
        is_absent = end is None or (arrays.is_float(end) and end != end) or _equals(end, no_bound)
        limits.append(None if is_absent else arrays.vector([end], where, floats)[0])
    return Bounds(*limits)


def _equals(value: Any, infinity: float) -> bool:
    if isinstance(value, Rational):  # Python would refuse to print a long one
        return False
    return str(value).replace("oo", "inf").lower().replace("infinity", "inf") == str(infinity)


def objective(given: Any, names: Sequence[str], floats: Floats) -> Polynomial:
    """The objective c'x of a vector c, or x'Qx/2 + c'x of a pair (Q, c)."""
    arrays.require_choice(floats)
    if arrays.is_scalar(given) or isinstance(given, set):
        raise InputError(
            'objective: expected a string such as "x1 - 2*x2", a vector c or a pair (Q, c)'
        )
    is_pair = isinstance(given, tuple | list) and len(given) == 2 and arrays.is_matrix(given[0])
    Q, c = given if is_pair else (None, given)
    terms = _products(Q, names, floats) if is_pair else []
    if c is not None:
        where = "objective: c" if is_pair else "objective"
        if not is_pair and arrays.is_matrix(c) and 1 not in getattr(c, "shape", ()):
            raise InputError("objective: a matrix Q comes in a pair (Q, c), where c may be None")
        linear = arrays.vector(c, where, floats, names)
        if len(linear) != len(names):
            raise InputError(
                f"{where}: has {len(linear)} numbers, but there are {len(names)} variables"
            )
        terms += [((0, j), a) for j, a in enumerate(linear, 1)]
    return Polynomial(terms)


def _products(Q: Any, names: Sequence[str], floats: Floats) -> list[tuple[Monomial, fmpq]]:
    where, n = "objective: Q", len(names)
    if is_frame(Q) and len(Q) == len(Q.columns):  # rows that are only counted follow the columns
        is_counted = labels_of(Q, 0) == [*map(str, range(len(Q)))] and {*Q.index} != {*Q.columns}
        Q = aligned(Q.set_axis(Q.columns) if is_counted else Q, names, where, 0)
    rows, width = arrays.sparse_rows(Q, where, floats, None, names)
    if (len(rows), width) != (n, n):
        raise InputError(f"{where}: is {len(rows)} by {width}, but there are {n} variables")
    entries = [(i, j, a) for i, row in enumerate(rows) for j, a in row.items()]
    if any(a != rows[j].get(i, ZERO) for i, j, a in entries):
        warn(
            "Q is not symmetric, and the objective is x'Qx/2 + c'x with Q as it stands; "
            "if it is one triangle of a symmetric matrix, add the other"
        )
    return [((min(i, j) + 1, max(i, j) + 1), a / 2) for i, j, a in entries]
