"""A certificate within a certificate: one polyhedron, by its rows and by its points."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import CheckError, Malformed, require
from ..established import Established
from ..polyhedra.polyhedron import read_vectors
from ..programs.forms import ZERO
from ..reading import FORMAT, Object, matrix
from . import charge
from .hulls import Hull, read_hull
from .relations import Relation

Check = Callable[[Object], Established]  # of a whole certificate


class Lists(NamedTuple):
    """One polyhedron in both forms: the rows cut out just the hull."""

    rows: list[Relation]
    hull: Hull
    established: Established


def check_inner(document: Any, where: str, kind: str, check: Check) -> Established:
    ours = type(document) is dict and document.get("format") == FORMAT
    if not ours or document.get("kind") != kind or type(document.get("version")) is not int:
        raise Malformed(f'{where}: expected a certificate of the kind "{kind}"')
    try:
        return check(document)._replace(document=document)
    except CheckError as error:
        raise type(error)(f"{where}: {error}") from None


def check_lists(document: Any, where: str, n: int, check: Check) -> Lists:
    """The lists of an inner certificate. Equations come last, and so do lines, as two rays each."""
    established = check_inner(document, where, "polyhedron", check)
    require(document["variables"] == n, f"{where}: needs {n} variables")
    given, found = document["input"], document["found"]

    def vectors(key: str) -> list[list[Fraction]]:
        listed = read_vectors(found[key], where, n + 1)
        charge.making_fractions(listed)
        return [list(map(Fraction, y)) for y in listed]

    if "points" in given:
        rows = as_relations(vectors("rows"), vectors("equations"))
        return Lists(rows, read_hull(given, where, n), established)
    rows = as_relations(
        *(matrix(given[key], where, n + 1) for key in ("inequalities", "equations"))
    )
    generators = [[x / (y[0] or 1) for x in y] for y in vectors("generators")]
    generators += [[sign * x for x in line] for line in vectors("lines") for sign in (1, -1)]
    return Lists(rows, Hull(n, generators), established)


def require_input(document: Object, where: str, n: int, given: list[Relation] | Hull) -> None:
    """The input of a checked inner certificate is just these relations, or this hull."""
    require(document["variables"] == n, f"{where}: needs {n} variables")
    tables: dict[str, list[list[Fraction]]]
    if isinstance(given, Hull):
        tables = {"points": [], "rays": []}
        for w, *x in given.generators:
            tables["points" if w == 1 else "rays"].append(x)
    else:
        charge.dense_rows(len(given), n)
        tables = {"inequalities": [], "equations": []}
        for relation in given:
            row = [-relation.limit, *(relation.form.get(j, ZERO) for j in range(n))]
            tables["equations" if relation.is_equation else "inequalities"].append(row)
    for key, table in tables.items():
        charge.writing_out(table)
        written = [list(map(str, entry)) for entry in table]
        require(document["input"].get(key) == written, f"{where}.input: is about another set")


def as_relations(
    inequalities: Sequence[list[Fraction]], equations: Sequence[list[Fraction]]
) -> list[Relation]:
    """The rows (b, a), which say b + a.x >= 0 or = 0, in sparse form."""
    relations = []
    for i, (b, *normal) in enumerate([*inequalities, *equations]):
        form = {j: a for j, a in enumerate(normal) if a}
        relations.append(Relation("row", i, "lower" if i < len(inequalities) else "both", form, -b))
    return relations
