"""Small values for letters, and the ends of their ranges: where a claim is likeliest to fail."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice

from flint import fmpq

from ..._support.errors import CertifyError
from ..notation.evaluation import RELATIONS, Evaluator
from ..notation.expression import Expression
from ..notation.instance import Values
from ..notation.study import Letter, Study

_INTEGERS = [0, 1, 2, -1, 3, 4, -2, 5, 6, 7, 8, -3, *range(9, 41), 64, 100, 256, 1000]
_REALS = "0 1 -1 1/2 2 1/3 -1/2 3/2 3 1/10 -2 9/10 10 1/100 100"
_NEAR = (fmpq(0), fmpq(1), fmpq(-1), fmpq(1, 1000), fmpq(-1, 1000))


def samples(
    study: Study, letters: Sequence[Letter], ranges: Sequence[Expression], most: int
) -> Iterator[Values]:
    """Values that satisfy the ranges, the simplest first. No letter may hide a parameter."""
    conjuncts = [part for own in ranges for part in own.conjuncts()]
    unknown = [
        study.reached_from(part.names()) & {name for name, _ in letters} for part in conjuncts
    ]
    budget, seen = [4 * most], set[tuple[fmpq, ...]]()

    @cache
    def choices(given: tuple[fmpq, ...]) -> list[fmpq]:
        values = {letter.name: value for letter, value in zip(letters, given, strict=False)}
        name, integer = letters[len(given)]
        own = [
            e for e, names in zip(conjuncts, unknown, strict=True) if names - set(values) == {name}
        ]
        ends = [end for e in own if e.head in RELATIONS for end in _sides(study, e, name, values)]
        near = [end + step for step in _NEAR for end in ends]
        near[len(ends) : len(ends)] = [(a + b) / 2 for a in ends for b in ends if a < b]
        if integer:
            near = [fmpq(end.floor() + k) for end in ends for k in range(-3, 13)]
            listed = sorted({*near, *map(fmpq, _INTEGERS)}, key=lambda k: (abs(k), k < 0))
        else:
            listed = list(dict.fromkeys([*near, *map(fmpq, _REALS.split())]))
        return [value for value in listed if _satisfies(study, own, {**values, name: value})]

    def with_rank(given: tuple[fmpq, ...], rank: int) -> Iterator[tuple[fmpq, ...]]:
        """The samples whose places among the choices add up to the rank."""
        budget[0] -= 1
        if len(given) == len(letters):
            yield from [given] * (rank == 0)
        elif budget[0] > 0:
            for k in [rank] if len(given) == len(letters) - 1 else range(rank + 1):
                for value in choices(given)[k : k + 1]:
                    yield from with_rank((*given, value), rank - k)

    def along(given: tuple[fmpq, ...], far: int) -> Iterator[tuple[fmpq, ...]]:
        """The samples in which one letter takes each of its values, and the others their first."""
        if len(given) == len(letters):
            yield given
        else:
            for value in choices(given)[: None if len(given) == far else 1]:
                yield from along((*given, value), far)

    def valid(tuples: Iterable[tuple[fmpq, ...]]) -> Iterator[Values]:
        for given in tuples:
            values = {letter.name: value for letter, value in zip(letters, given, strict=True)}
            if given not in seen and _satisfies(study, conjuncts, values):
                seen.add(given)
                yield values

    yield from islice(valid(own for rank in range(60) for own in with_rank((), rank)), most)
    yield from islice(valid(own for far in range(len(letters)) for own in along((), far)), most)


def _sides(study: Study, e: Expression, name: str, values: Values) -> Iterator[fmpq]:
    for side in e.parts:
        if name not in study.reached_from(side.names()):
            with suppress(CertifyError):
                yield Evaluator(study, values).value(side, {})


def _satisfies(study: Study, conditions: Sequence[Expression], values: Values) -> bool:
    try:
        return all(Evaluator(study, values).holds(condition, {}) for condition in conditions)
    except CertifyError:
        return False
