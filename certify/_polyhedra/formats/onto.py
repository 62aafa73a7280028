"""The coordinates of a projection: variables, affine expressions, or the rows of a matrix."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..._support.errors import InputError, quote
from ..model.polynomial import Polynomial
from .expression import WORD, parse_expression
from .limits import MAX_VARIABLES
from .names import MAX_NAME, names_text
from .numbers import Floats

_NAMED = re.compile(rf"\s*({WORD})\s*:?=(?!=)")
_WORDS = re.compile(r"(?:[\[(][^\])]*[\])]|[^\s,])+")  # x[1, 2] is one


class Onto(NamedTuple):
    names: tuple[str, ...]
    coordinates: Sequence[Polynomial]


def read_onto(given: Any, variables: Sequence[str], floats: Floats = None) -> Onto:
    """A variable keeps its name, "s = x + y" is called s, and any other is y1, y2, ... by its
    place. One text may hold several, with commas between them."""
    if isinstance(given, Onto):
        return given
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


def other_variables(eliminated: Any, variables: Sequence[str]) -> list[str]:
    """The variables that are left, in their order, when those that are named are eliminated."""
    texts = [eliminated] if isinstance(eliminated, str) else eliminated
    texts = list(texts) if isinstance(texts, Iterable) else [texts]
    if not all(isinstance(text, str) for text in texts):
        raise InputError('eliminate: expected names of variables, such as ["u", "v"]')
    known, gone = dict.fromkeys(variables), set[str]()
    for text in texts:
        for word in [text] if text in known else _WORDS.findall(text):
            gone.update(_named_by(word, known))
    rest = [name for name in variables if name not in gone]
    if not rest:
        raise InputError(
            "eliminate: no variable is left; 'solve' tells whether the set has a point"
        )
    if len(rest) > MAX_VARIABLES:
        raise InputError(
            f"eliminate: leaves {len(rest)} variables, past the limit of {MAX_VARIABLES}"
        )
    return rest


def _named_by(word: str, variables: dict[str, None]) -> list[str]:
    """A variable; or for y, all of y[1], y[2], ...; or for y*, all that begin with y."""
    if (name := "".join(word.split())) in variables:
        return [name]
    starts = (name[:-1],) if name.endswith("*") else (f"{name}[", f"{name}(")
    if family := [own for own in variables if own.startswith(starts)]:
        return family
    try:  # any other spelling that a formula may have, such as x_1 for x1
        [(_, j)] = (f := parse_expression(word, list(variables), 1, "eliminate")).terms
    except (InputError, ValueError):
        f, j = Polynomial(), 0
    if j and f == Polynomial.variable(j):
        return [list(variables)[j - 1]]
    known = names_text(list(variables))
    raise InputError(f"eliminate: there is no variable {quote(word)}; the variables are {known}")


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
