"""The solver's second opinion on a certificate of any kind: a succinct one has its own queries."""

from collections.abc import Iterator

from .._certificates.contents import Contents
from .._certificates.paper_contents import PaperContents
from .._parallel import Map
from . import levels, queries, second_opinion
from .queries import Batch
from .solvers import Solver


def _batches(contents: Contents) -> Iterator[Batch]:
    if isinstance(contents, PaperContents) and contents.kind == "succinct":
        return levels.batches(contents, contents.instance)
    return queries.batches(contents)


def confirm(contents: Contents, solver: Solver, map: Map = map) -> int:
    expected = None if contents.kind == "succinct" else contents.count // queries.BATCH + 2
    return second_opinion.confirm(_batches(contents), expected, solver, map)


def script(contents: Contents) -> Iterator[str]:
    return second_opinion.script(_batches(contents))
