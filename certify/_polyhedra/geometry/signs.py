"""Many integer vectors at once, and the exact signs of their products.

Doubles settle a sign only where it exceeds a bound on their error, and integers settle the rest.
So the result is the same on any machine.
"""

from collections.abc import Iterator, Sequence
from itertools import compress, starmap
from math import gcd
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model.linear import Integers

Whole = NDArray[Any]  # integers: of 64 bits while those hold them, and else Python's
Doubles = NDArray[np.float64]
Signs = NDArray[np.int8]
Numbers = NDArray[np.intp]
TOP = 480  # longer vectors are scaled down to so many bits, so that no product overflows
EXACT = 2**52  # doubles hold all integers up to here
WORD = 2**62  # and 64 bits these, and the sum of any two
AT_ONCE = 2**18  # products


class Vectors(NamedTuple):
    exact: Whole
    near: Doubles  # each is a positive multiple of its vector, rounded
    size: int  # no entry is larger

    @classmethod
    def of(cls, vectors: Sequence[Integers] | Whole, k: int) -> "Vectors":
        try:
            exact = np.asarray(vectors, dtype=np.int64).reshape(len(vectors), k)
        except OverflowError:
            exact = np.asarray(vectors, dtype=object).reshape(len(vectors), k)
        size = largest(exact)
        if size.bit_length() <= TOP:
            return cls(exact, exact.astype(np.float64), size)
        scales = [[1 << max(0, largest(vector).bit_length() - TOP)] for vector in exact]
        return cls(exact, (exact / np.array(scales, dtype=object)).astype(np.float64), size)

    def some(self, chosen: Numbers | list[int] | slice) -> "Vectors":
        if isinstance(chosen, list):
            chosen = np.array(chosen, dtype=np.intp)
        return Vectors(self.exact[chosen], self.near[chosen], self.size)


def doubles(vectors: Sequence[Integers], k: int) -> Doubles:
    return Vectors.of(vectors, k).near


def largest(numbers: Whole) -> int:
    return max(int(numbers.max(initial=0)), -int(numbers.min(initial=0)))


def wide(numbers: Whole, bound: int) -> Whole:
    """The numbers in a type that holds results up to the bound: numpy wraps around silently."""
    return numbers if bound < WORD else numbers.astype(object, copy=False)


def tuples(vectors: Whole) -> list[Integers]:
    return list(map(tuple, vectors.tolist()))


def reduced_rows(vectors: Whole) -> Whole:
    """Each row divided by its common factor."""
    if vectors.dtype == object:
        factors = np.array(list(starmap(gcd, vectors.tolist())), dtype=object)
    else:
        factors = np.gcd.reduce(vectors, axis=1)
    shared = np.flatnonzero(factors > 1)
    vectors[shared] //= factors[shared, None]
    return vectors


def reduced_products(rows: Sequence[Integers], others: Sequence[Integers]) -> list[Integers]:
    """Each row's products with the others, divided by their common factor."""
    k = len(others[0])
    a, b = Vectors.of(rows, k), Vectors.of(others, k)
    return tuples(reduced_rows(wide(a.exact, a.size * b.size * k) @ b.exact.T))


def heights(a: Whole, size: int, b: Integers) -> Whole:
    """The product of each vector of a with b. No entry of a exceeds `size`."""
    a = wide(a, (size + 1) * sum(map(abs, b)))
    products: Whole = a @ np.array(b, dtype=a.dtype)
    return products


def signs(a: Vectors, b: Vectors) -> Signs:
    """Entry (i, j) is the sign of a[i].b[j]."""
    k, values = a.near.shape[1], a.near @ b.near.T
    result: Signs = (values > 0).view(np.int8) - (values < 0).view(np.int8)
    if (bound := a.size * b.size * k) < EXACT:
        return result
    error = (np.abs(a.near) @ np.abs(b.near).T) * ((k + 4) / EXACT) + 2.0**-TOP
    rows, columns = np.divmod(np.flatnonzero(np.abs(values) <= error), values.shape[1])
    result[rows, columns] = np.sign((wide(a.exact[rows], bound) * b.exact[columns]).sum(axis=1))
    return result


def in_blocks(rays: Vectors, walls: Vectors) -> Iterator[Signs]:
    """`signs`, for one run of rays after another."""
    size = 1 + AT_ONCE // len(walls.exact)
    for start in range(0, len(rays.exact), size):
        yield signs(rays.some(slice(start, start + size)), walls)


def satisfied(rays: Vectors, walls: Vectors) -> NDArray[np.bool_]:
    """Whether each ray satisfies all walls."""
    least = [block.min(axis=1) for block in in_blocks(rays, walls)]
    return np.concatenate([np.zeros(0, dtype=np.int8), *least]) >= 0


def masks(table: NDArray[Any]) -> list[int]:
    """Each row of truth values as a bit mask."""
    packed = np.packbits(table, axis=1, bitorder="little")
    data, size = packed.tobytes(), packed.shape[1]
    return [int.from_bytes(data[v * size : v * size + size], "little") for v in range(len(packed))]


def feasible(rays: Sequence[Integers], walls: Sequence[Integers]) -> dict[Integers, int]:
    """The rays that violate no wall, each with its tight walls."""
    inside, tight, k = list[bool](), list[int](), len(walls[0])
    for block in in_blocks(Vectors.of(rays, k), Vectors.of(walls, k)):
        kept = block.min(axis=1) >= 0
        inside += kept.tolist()
        tight += masks(block[kept] == 0)
    return dict(zip(compress(rays, inside), tight, strict=True))
