"""The solver's second opinion on a certificate of any kind: a succinct one has its own queries."""

from collections.abc import Iterator

from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.smt import queries, second_opinion
from ..._polyhedra.smt.queries import Batch
from ..._support.parallel import Map
from ..._support.solvers import Solver
from ..certificates.contents import PaperContents
from . import levels


def _batches(contents: Contents) -> Iterator[Batch]:
    if isinstance(contents, PaperContents) and contents.kind == "succinct":
        return levels.batches(contents, contents.instance)
    return queries.batches(contents)


def confirm(contents: Contents, solver: Solver, map: Map = map) -> int:
    expected = None if contents.kind == "succinct" else contents.count // queries.BATCH + 2
    return second_opinion.confirm(_batches(contents), expected, solver, map)


def script(contents: Contents) -> Iterator[str]:
    return second_opinion.script(_batches(contents))
