"""Puts a certificate's queries to a solver, or writes them out."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ..._support.errors import Rejected, Undecided
from ..._support.parallel import Map
from ..._support.progress import report
from ..._support.solvers import Solver
from ..certificates.contents import Contents
from .queries import BATCH, Asked, Batch, asked, batches


class Queries(NamedTuple):
    """All that a solver is asked about one certificate."""

    batches: Iterable[Batch]
    asked: Asked  # in words
    expected: int | None = None  # about the number of batches, for showing progress
    caveat: str = ""


def about_lists(contents: Contents) -> Queries:
    return Queries(batches(contents), asked(contents), contents.count // BATCH + 2)


def _faults(solver: Solver, batch: Batch) -> list[tuple[str, str]]:
    """The answer and the failure of each query that does not come out as expected."""
    answers = zip(solver.answers(batch.preamble + batch.body()), batch.queries, strict=True)
    return [(answer, query.failure) for answer, query in answers if answer != query.expected]


def confirm(queries: Queries, solver: Solver, map: Map = map) -> int:
    """The number of queries, all answered as the certificate implies."""
    sizes: list[int] = []

    def counted() -> Iterator[Batch]:
        for batch in queries.batches:
            sizes.append(len(batch.queries))
            yield batch

    tasks, answered, open_question = counted(), 0, None
    for faults in map(partial(_faults, solver), tasks):
        answered += 1
        report(f"asking {solver.name}", answered, queries.expected)
        for answer, failure in faults:
            if answer != "unknown":
                raise Rejected(f"{solver.name}: {failure}")
            open_question = open_question or failure
    if open_question:
        raise Undecided(f"{solver.name} answered unknown on whether {open_question}")
    if answered != len(sizes) or next(tasks, None) is not None:
        raise Undecided("some of the solver's answers were lost")
    return sum(sizes)


def script(batches: Iterable[Batch]) -> Iterator[str]:
    for position, batch in enumerate(batches):
        if position == 0:
            yield "; Several queries, each with its expected status. cvc5 needs --incremental.\n"
            yield "(set-info :smt-lib-version 2.6)\n" + batch.preamble
        yield batch.body(with_status=True)
    yield "(exit)\n"
