"""Shows that sequences are well defined. Else `let a[n] = a[n] + 1` would prove anything."""

from collections.abc import Iterable, Iterator

from ..notation.evaluation import ZERO
from ..notation.study import Study
from .conditions import compare, every
from .queries import Allowance, Answer, Prover, Query
from .symbolic import Symbolic, for_all_parameters

# The sum of the indices falls or rises. Where it stays, the order of the `let` lines does.
_WAYS = ((1, 1), (-1, 1), (1, -1), (-1, -1))


def well_defined(study: Study, names: Iterable[str], solver: Allowance) -> Iterator[Answer]:
    """All that these sequences read is defined, and their recursions end.

    The lemmas that unfold a sequence take this for granted, so there are none here.
    """
    evaluator, ranges = for_all_parameters(study, unfoldings=0)
    symbols, done = evaluator.symbols, set[str]()
    prover = Prover(solver, symbols)
    symbols.sequences.update(dict.fromkeys(names))
    while waiting := [name for name in symbols.sequences if name not in done]:
        reached = study.reached_from(waiting[:1])
        group = [
            s for s in study.sequences if s in reached and waiting[0] in study.reached_from([s])
        ]
        done.update(group)
        descents = {way: list[Query]() for way in _WAYS}
        for query, way in _queries(evaluator, group):
            query = query._replace(hypotheses=every(ranges, query.hypotheses))
            if way:
                descents[way].append(query)
            else:
                yield prover.ask(query)
        ending = (way for way in _WAYS if all(prover.ask(q).holds for q in descents[way]))
        yield from map(prover.ask, descents[next(ending, _WAYS[0])])


def _queries(
    evaluator: Symbolic, group: list[str]
) -> Iterator[tuple[Query, tuple[int, int] | None]]:
    """The queries for sequences that call each other. Each way of descent has its own."""
    far = (
        sum((p * p for p in evaluator.parameters.values()), ZERO) * 1000 + 1000
    )  # any bound will do
    for name in group:
        for piece in evaluator.study.sequences[name]:
            scope = {
                letter: evaluator.symbols.get(("own", letter), letter, True).value
                for letter in piece.letters
            }
            evaluator.reads = []
            with evaluator.apart() as needs:
                applies = evaluator.all_of(piece.conditions, scope)
                with evaluator.assuming(applies):
                    indices = tuple(evaluator.entries(piece.entry, scope))
                    evaluator.value(piece.body, scope)
                    reads = [read for read in evaluator.reads if read[1] in group]
                    evaluator.entry(piece.entry, name, indices)  # needs that no other line gives it
            yield from ((Query(need.text, True, need.condition), None) for need in needs)
            text, height = f"the recursion of {piece.entry.text} ends", sum(indices, ZERO)
            for sign, order in _WAYS if reads else ():
                if piece.letters and not piece.loop:
                    yield Query(text, applies, compare(height * sign + far, ">=")), (sign, order)
                for guards, other, inner in reads:
                    is_earlier = order * (group.index(name) - group.index(other)) > 0
                    fall = (height + -sum(inner, ZERO)) * sign
                    yield (
                        Query(text, guards, compare(fall, ">=" if is_earlier else ">")),
                        (sign, order),
                    )
