"""The SMT queries about a succinct certificate: its induction, on its own rows and witnesses."""

from collections.abc import Iterator
from itertools import islice

from flint import fmpq

from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.model.linear import ZERO
from ..._polyhedra.smt.queries import LOGIC, Asked, Batch, Query, declare, value
from ..._polyhedra.smt.second_opinion import Queries, about_lists
from ..._support.terms import Term, equal, every, negation, number, some, variables
from ..certificates.contents import PaperContents
from ..formulas import construction as paper
from ..formulas.instance import Instance


def _level_queries(contents: Contents, instance: Instance) -> Iterator[Query]:
    """The queries of the induction, one for each level.

    For any old phi = r, corner k is on just rows k-1 and k, and the shadow stays on h.
    """
    r, N, odd = Term("r"), instance.N, instance.d % 2
    M, previous = 1 + odd, odd
    for i, level in enumerate(contents.document["levels"]):
        x, grid, facts = odd + 2 * i + 1, M * N - 1, []
        weight, rows = number(fmpq(level["weight"])), contents.rows[2 * odd + i * N :][:N]
        for k in range(N):
            v, w = (map(number, paper.h(fmpq(level[side][k]) / grid)) for side in "vw")
            first, second = (paper.deform(a, b, r) for a, b in zip(v, w, strict=True))
            point = {previous - 1: r, x - 1: first, x: second}
            for m, row in enumerate(rows):
                tight = m in (k, (k - 1) % N)
                facts.append(equal(value(row, point), 0) if tight else value(row, point) > 0)
            facts.append(equal(second + weight * paper.h(r)[1], paper.h(first)[1]))
        fault = f"level {i} is no deformed product over the parabola"
        yield Query(every([r >= 0, r <= 1, negation(every(facts))]).text, "unsat", fault)
        M, previous = M * N, x


def _objective_query(contents: Contents, instance: Instance) -> Query:
    t, k, phi = *variables("t k"), max(instance.d - 1, 1)
    terms = contents.objective.terms if contents.objective else {}
    square, linear = (number(terms.get(key, ZERO)) for key in ((phi, phi), (0, phi)))
    here, there = (paper.h(u / number(fmpq(instance.M - 1))) for u in (t, t + k))
    slope = (2 * square * here[0] + linear) * (there[0] - here[0]) - (there[1] - here[1])
    whole = some([k <= 0, equal(k, 1), k >= 2])
    formula = every([whole, negation(equal(slope > 0, equal(k, 1)))])
    return Query(formula.text, "unsat", "the step k = 1 is not the only one to improve")


def about_instance(contents: PaperContents) -> Queries:
    """The queries for any of the paper's certificates."""
    if contents.kind != "succinct":
        return about_lists(contents)
    sentences = [
        "each level's corners lie on just their two rows, and project onto the parabola",
        "on the parabola's grid, only the step to the next point improves",
    ]
    return Queries(_batches(contents, contents.instance), Asked(sentences, False))


def _batches(contents: Contents, instance: Instance) -> Iterator[Batch]:
    preamble = LOGIC + declare(variables("r t k"))
    yield Batch(preamble, [_objective_query(contents, instance)])
    queries = _level_queries(contents, instance)
    while chunk := list(islice(queries, 16)):
        yield Batch(preamble, chunk)
