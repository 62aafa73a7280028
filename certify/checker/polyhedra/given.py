"""The problem that a certificate is about, as vectors of integers of length n + 1.

A row (b, a) says b + a.x >= 0. A point x is (1, x) and a ray r is (0, r), up to a positive factor.
"""

from typing import Any, NamedTuple

from ..errors import Malformed, require
from ..linear import cleared
from ..reading import Object, fields, items, ratios, whole
from . import charge
from .span import Vector, primitive, without_factor

MAX_VARIABLES = 10_000


class Rows(NamedTuple):
    variables: int
    inequalities: list[Vector]
    equations: list[Vector]


class Points(NamedTuple):
    variables: int
    points: list[Vector]
    rays: list[Vector]


def read_input(document: Object) -> Rows | Points:
    n = whole(document["variables"], "variables", 0, MAX_VARIABLES)
    given = document["input"]
    if type(given) is dict and "points" in given:
        fields(given, "input", "points rays")
        points = read_table(given["points"], "input.points", n, lead=("1",))
        return Points(n, points, read_table(given["rays"], "input.rays", n, lead=("0",)))
    return read_rows(given, "input", n)


def read_rows(value: Any, where: str, n: int) -> Rows:
    fields(value, where, "inequalities equations")
    inequalities = read_table(value["inequalities"], f"{where}.inequalities", n + 1)
    return Rows(n, inequalities, read_table(value["equations"], f"{where}.equations", n + 1))


def read_table(value: Any, where: str, length: int, lead: tuple[str, ...] = ()) -> list[Vector]:
    """Lists of so many rationals. Each gets `lead` in front, and is scaled to coprime integers."""
    texts: list[Any] = []
    for i, entry in enumerate(items(value, where)):
        texts += [*lead, *items(entry, f"{where}[{i}]", length)]
    numerators, denominators = ratios(texts, where)
    width = len(lead) + length
    whole_numbers = max(denominators, default=1) == 1
    vectors: list[Vector] = []
    charge.reading_table(len(value))
    for start in range(0, len(texts), width):
        above, below = numerators[start : start + width], denominators[start : start + width]
        # A gcd of the numbers as they were written is paid for.
        vectors.append(without_factor(above) if whole_numbers else primitive(cleared(above, below)))
    return vectors


def check_names(document: Object, n: int) -> None:
    """The user's names of the variables, if any. They are for showing, and change no fact.

    Each is one word, so that it cannot pass for a part of a sentence or of an exported file.
    """
    if "names" in document:
        names = items(document["names"], "names", n)
        for name in names:
            readable = type(name) is str and name.isprintable() and name.split() == [name]
            require(readable, "names: each must be one printable word", Malformed)
        require(len(set(names)) == n, "names: two variables have the same", Malformed)
