"""Sets of small numbers, each kept in the bits of one integer."""

from collections.abc import Iterable, Sequence

Bits = int  # i is a member when bit i is set


def set_of(numbers: Iterable[int]) -> Bits:
    subset = 0
    for i in numbers:
        subset |= 1 << i
    return subset


def first(count: int) -> Bits:
    """The set of 0, ..., count - 1."""
    return (1 << count) - 1


def bits(word: str) -> Bits:
    """The places at which the word has a 1."""
    return int(word[::-1], 2) if word else 0


def members(subset: Bits) -> list[int]:
    """In ascending order."""
    found = []
    while subset:
        largest = subset.bit_length() - 1
        found.append(largest)
        subset ^= 1 << largest
    return found[::-1]


def meet(sets: Sequence[Bits], chosen: Iterable[int], universe: Bits) -> Bits:
    """The intersection of the chosen sets."""
    for i in chosen:
        universe &= sets[i]
    return universe


def transpose(sets: Sequence[Bits], wanted: Bits) -> dict[int, Bits]:
    """For each wanted number, the places of the sets that hold it."""
    length = wanted.bit_length() + 1
    digits = "".join([f"{subset & wanted:0{length}b}" for subset in sets])
    return {i: bits(digits[length - 1 - i :: length]) for i in members(wanted)}
