"""Incidence between two families, rays and rows, kept as bit masks in both directions."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import and_

_ONE = re.compile("1")


def mask(numbers: Iterable[int]) -> int:
    return sum(1 << i for i in numbers)


def indices(subset: int) -> list[int]:
    digits = bin(subset)[:1:-1]
    if 8 * subset.bit_count() > len(digits):
        return [i for i, digit in enumerate(digits) if digit == "1"]
    return [one.start() for one in _ONE.finditer(digits)]  # skips the long runs of zeros


def word(subset: int, width: int) -> str:
    """One digit for each member of the family, member 0 first."""
    return format(subset, f"0{width}b")[::-1] if width else ""


def transpose(sets: Sequence[int], width: int) -> list[int]:
    digits = "".join(word(subset, width) for subset in sets)
    return [int(digits[i::width][::-1] or "0", 2) for i in range(width)]


def irredundant(sets: Sequence[int], transposed: Sequence[int]) -> list[int]:
    """The first of each kind among the non-empty, non-full sets that are maximal."""
    full = (1 << len(transposed)) - 1
    proper, kept = mask(i for i, subset in enumerate(sets) if 0 < subset < full), []
    for i in indices(proper):
        larger = indices(reduce(and_, (transposed[k] for k in indices(sets[i])), proper))
        if larger[0] == i and {sets[k] for k in larger} == {sets[i]}:
            kept.append(i)
    return kept


def adjacent(
    ray: int, among: int, alive: int, tight: Sequence[int], on: Sequence[int], shared: int
) -> Iterator[int]:
    """The neighbours of an extreme ray: they have `shared` rows in common, and no third has those.

    `alive` holds all extreme rays, and `among` those that are of interest.
    """
    rows = indices(tight[ray])
    spare = len(rows) - shared
    if spare < shared:  # count the rows that a candidate misses
        within = [among] * (spare + 1)
        for i in rows:
            for k in range(spare, 0, -1):
                within[k] = within[k] & on[i] | within[k - 1]
            within[0] &= on[i]
    else:  # count those that it has
        within = [among] + [0] * shared
        for i in rows:
            for k in range(shared, 0, -1):
                within[k] |= within[k - 1] & on[i]
    for other in indices(within[-1] & ~(1 << ray)):
        face, pair = alive, 1 << ray | 1 << other
        for i in indices(tight[ray] & tight[other]):
            face &= on[i]
            if face == pair:
                break
        if face == pair:
            yield other
