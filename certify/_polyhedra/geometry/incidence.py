"""Incidence between two families, rays and rows, kept as bit masks in both directions."""

import re
from collections.abc import Iterable, Sequence
from itertools import compress
from typing import TypeVar

T = TypeVar("T")
_ONE = re.compile("1")
_LETTER_OF_BIT = [(b"0" * 2**j + b"1" * 2**j) * 2 ** (7 - j) for j in range(8)]  # by the byte


def mask(numbers: Iterable[int]) -> int:
    return sum(1 << i for i in numbers)


def chosen(entries: Sequence[T], subset: int) -> list[T]:
    """The entries at the places that the set has."""
    digits = bin(subset)[:1:-1]
    if 24 * subset.bit_count() > len(digits):
        return list(compress(entries, digits.encode().replace(b"0", b"\0")))
    return [entries[one.start()] for one in _ONE.finditer(digits)]  # skips the long runs of zeros


def indices(subset: int) -> list[int]:
    return chosen(range(subset.bit_length()), subset)


def ridges(subset: int) -> list[int]:
    """The set less one member, in each way."""
    found, rest = [], subset
    while rest:
        lowest = rest & -rest
        found.append(subset ^ lowest)
        rest ^= lowest
    return found


def transpose(sets: Sequence[int], width: int, wanted: int | None = None) -> list[int]:
    """The transpose of a 0/1 matrix whose rows are bit sets. An unwanted column is 0."""
    size, transposed = width // 8 + 1, [0] * width
    data = b"".join([subset.to_bytes(size, "little") for subset in reversed(sets)])
    for i in range(width) if wanted is None else indices(wanted):
        transposed[i] = int(data[i // 8 :: size].translate(_LETTER_OF_BIT[i % 8]) or b"0", 2)
    return transposed


def irredundant(sets: Sequence[int], transposed: Sequence[int]) -> list[int]:
    """The first of each kind among the sets that only the full one contains."""
    first = {subset: i for i, subset in reversed(list(enumerate(sets)))}
    first.pop((1 << len(transposed)) - 1, None)
    rivals, kept = mask(first.values()), []
    for subset, i in first.items():
        larger = rivals ^ 1 << i
        while larger and (lacking := subset & ~sets[larger.bit_length() - 1]):
            larger &= transposed[lacking.bit_length() - 1]
        if not larger:
            kept.append(i)
    return sorted(kept)
