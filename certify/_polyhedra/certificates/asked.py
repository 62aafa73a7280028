"""Holds a checked certificate against what was asked: the builder is not trusted to copy it."""

from collections.abc import Sequence

from ..._support.errors import Rejected
from ..geometry.polyhedron import Description, Generators
from ..geometry.polynomial import Polynomial
from .contents import Contents


def require_as_asked(
    contents: Contents,
    given: Description,
    names: Sequence[str],
    objective: Polynomial | None,
    projection: Sequence[Polynomial] | None,
) -> None:
    """Entry for entry, so that the numbers in the facts are those of the user's input."""
    if isinstance(given, Generators):
        tables = {"points": given.points, "rays": given.rays}
    else:
        tables = {"inequalities": given.rows, "equations": given.equations}
    spelt = {key: [list(map(str, entry)) for entry in table] for key, table in tables.items()}
    same = {
        "input": contents.document.get("input") == spelt,
        "variables": contents.names == list(names),
    }
    if contents.status == "bounded":
        same["objective"] = contents.objective == objective
        same["projection"] = contents.projection == (projection and list(projection))
    for what, holds in same.items():
        if not holds:
            raise Rejected(f"the certificate that was built is not about your {what}")
