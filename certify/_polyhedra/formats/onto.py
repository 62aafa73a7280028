"""The coordinates of a projection: variables, affine expressions, or the rows of a matrix."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..._support.errors import InputError, quote
from ..model.polynomial import Polynomial
from .expression import WORD, parse_expression
from .limits import MAX_VARIABLES
from .names import MAX_NAME
from .numbers import Floats

_NAMED = re.compile(rf"\s*({WORD})\s*:?=(?!=)")


class Onto(NamedTuple):
    names: tuple[str, ...]
    coordinates: Sequence[Polynomial]


def read_onto(given: Any, variables: Sequence[str], floats: Floats = None) -> Onto:
    """A variable keeps its name, "s = x + y" is called s, and any other is y1, y2, ... by its
    place. One text may hold several, with commas between them."""
    texts = [given] if isinstance(given, str) else given
    if isinstance(texts, list | tuple) and all(isinstance(text, str) for text in texts):
        parts = [part for text in texts for part in _split(text, variables)]
        named = [_coordinate(part, variables) for part in parts]
    else:
        named = [(None, f) for f in _rows(given, variables, floats)]
    if not 0 < len(named) <= MAX_VARIABLES:
        raise InputError(f"onto: needs from 1 to {MAX_VARIABLES} coordinates")
    coordinates = [f for _, f in named]
    return Onto(_names([name for name, _ in named], coordinates, variables), coordinates)


def _split(text: str, variables: Sequence[str]) -> list[str]:
    """The parts between commas. A name such as x[1,2] and a number such as 1,5 stay whole."""
    if text.strip() in variables:
        return [text]
    parts = re.split(r",(?![0-9]|[^\[\]()]*[\])])", text)
    return [part.strip() for part in parts if part.strip()] or [text]


def _coordinate(text: str, variables: Sequence[str]) -> tuple[str | None, Polynomial]:
    if text.strip() in variables:  # the grammar cannot read each name that an MPS file may have
        return None, Polynomial.variable(variables.index(text.strip()) + 1)
    match = _NAMED.match(text)
    expression = " " * match.end() + text[match.end() :] if match else text
    return match and match[1], parse_expression(expression, variables, 1, f"onto {quote(text)}")


def _rows(matrix: Any, names: Sequence[str], floats: Floats) -> list[Polynomial]:
    from .python.arrays import require_choice, sparse_rows

    require_choice(floats)
    rows, width = sparse_rows(matrix, "onto", floats, None, names)
    if rows and width != (n := len(names)):
        raise InputError(f"onto: has {width} columns, but the polyhedron has {n} variables")
    return [Polynomial(((0, j + 1), a) for j, a in row.items()) for row in rows]


def _names(
    chosen: list[str | None], coordinates: list[Polynomial], variables: Sequence[str]
) -> tuple[str, ...]:
    """No coordinate has the name of a variable that it is not."""
    names: dict[int, str] = {}
    for i, (name, f) in enumerate(zip(chosen, coordinates, strict=True)):
        plain = [variables[j - 1] for _, j in f.terms if j and f == Polynomial.variable(j)]
        if name is not None and (name in names.values() or len(name) > MAX_NAME):
            raise InputError(f"onto: {quote(name)} is too long, or names two coordinates")
        if name and name in variables and [name] != plain:
            raise InputError(f"onto: {quote(name)} is a variable already; choose another name")
        if name is not None or (plain and plain[0] not in [*names.values(), *chosen]):
            names[i] = name or plain[0]
    taken, stem = {*variables, *names.values()}, "y"
    while any(f"{stem}{i + 1}" in taken for i in range(len(chosen)) if i not in names):
        stem += "_"
    return tuple(names.get(i, f"{stem}{i + 1}") for i in range(len(chosen)))
