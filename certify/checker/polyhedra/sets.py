"""Sets of small numbers, each kept in the bits of one integer."""

from collections.abc import Iterable, Sequence

from . import charge

Bits = int  # i is a member when bit i is set
On = Sequence[Bits] | dict[int, Bits]  # a set for each number
# Table j turns a byte into the letter "0" or "1", by its bit j.
BIT_OF_BYTE = [(b"0" * 2**j + b"1" * 2**j) * 2 ** (7 - j) for j in range(8)]


def set_of(numbers: Iterable[int]) -> Bits:
    listed, subset = list(numbers), 0
    charge.set_operations(2 * len(listed), max(listed, default=0))
    for i in listed:
        subset |= 1 << i
    return subset


def first(count: int) -> Bits:
    """The set of 0, ..., count - 1."""
    return (1 << count) - 1


def last(subset: Bits) -> int:
    return subset.bit_length() - 1


def bits(word: str) -> Bits:
    """The places at which the word has a 1."""
    return int(word[::-1], 2) if word else 0


def members(subset: Bits) -> list[int]:
    """The members of the set, in ascending order."""
    charge.set_operations(2 * subset.bit_count(), subset.bit_length())
    found = []
    while subset:
        largest = subset.bit_length() - 1
        found.append(largest)
        subset ^= 1 << largest
    return found[::-1]


def meet(sets: Sequence[Bits], chosen: Sequence[int], universe: Bits) -> Bits:
    """The intersection of the chosen sets."""
    charge.set_operations(len(chosen), universe.bit_length())
    for i in chosen:
        universe &= sets[i]
    return universe


def in_none(sets: On, chosen: Bits, universe: Bits) -> Bits:
    """The universe without the chosen sets. The caller is charged."""
    while chosen and universe:
        i = chosen.bit_length() - 1
        chosen ^= 1 << i
        universe ^= universe & sets[i]
    return universe


def in_all_but_one(sets: list[Bits], universe: Bits) -> Bits:
    """The members of the universe that at most one of the sets lacks. The caller is charged."""
    in_all = in_nearly_all = universe
    for subset in sets:
        in_nearly_all = in_nearly_all & subset | in_all
        in_all &= subset
    return in_nearly_all


def tally(sets: list[Bits]) -> list[Bits]:
    """Counts the sets that hold each number, in binary: entry j has those whose bit j is set.

    The caller is charged.
    """
    digits = []
    while sets:  # add up one binary place of all the counts at once, two sets at a time
        digit, carries = sets[-1] if len(sets) % 2 else 0, []
        for i in range(1, len(sets), 2):
            a, b = sets[i - 1], sets[i]
            odd = a ^ b
            carries.append(a & b | odd & digit)
            digit ^= odd
        digits.append(digit)
        sets = carries
    return digits


def at_least(count: int, digits: list[Bits], universe: Bits) -> Bits:
    """The members of the universe whose tally is `count` or more."""
    if count <= 0:
        return universe
    if count >> len(digits):
        return 0
    enough = universe  # as far as the lowest j bits tell
    for j, digit in enumerate(digits):
        enough = enough & digit if count >> j & 1 else enough | digit
    return enough & universe


def transpose(sets: Sequence[Bits], wanted: Bits) -> dict[int, Bits]:
    """The places of the sets that hold each wanted number. There is at least one set."""
    size = wanted.bit_length() // 8 + 1
    charge.transposing(len(sets), size, wanted.bit_count())
    data = b"".join([(subset & wanted).to_bytes(size, "little") for subset in reversed(sets)])
    return {i: int(data[i // 8 :: size].translate(BIT_OF_BYTE[i % 8]), 2) for i in members(wanted)}
