"""The whole answer as JSON has it: under the key `answer`, and from `export --format json`."""

from collections.abc import Iterable
from typing import Any

from ..model.linear import Vector
from .contents import Contents
from .incidences import incidences


def answer_json(contents: Contents) -> dict[str, Any] | None:
    """Both descriptions with the edges and the incidences, or None for the empty set."""
    if contents.status == "empty":
        return None
    edges = contents.edges  # first, as it refuses at once what is too long to list
    return {
        "variables": contents.names,
        "vertices": _table(contents.vertices()),
        "rays": _table(contents.rays),
        "lines": _table(contents.lines),
        "facets": _table(contents.rows[i].row(contents.variables) for i in contents.facets),
        "equations": _table(contents.hull),
        "edges": edges,
        "unbounded_edges": contents.unbounded_edges,
        "incidences": incidences(contents),
    }


def _table(vectors: Iterable[Vector]) -> list[list[str]]:
    return [list(map(str, vector)) for vector in vectors]
