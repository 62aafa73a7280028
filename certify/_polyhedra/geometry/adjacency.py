"""The pairs among many rays that span a 2-face, from their tight walls alone.

Tight sets are the columns of an array, whose rows are words of 64 walls.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .rays import Cut, edges_by_narrowing
from .signs import Numbers, masks

Words = NDArray[np.uint64]
Batch = tuple[Numbers, Numbers, float]  # pairs of rays, and about the microseconds that they took
AT_ONCE, TABLE_WORDS = 2**16, 2**21  # words
SAMPLE = 16  # rays
NONE: Numbers = np.zeros(0, dtype=np.intp)


def adjacent_pairs(
    tight: Words,
    simple: NDArray[np.bool_],
    ones: Numbers,
    across: NDArray[np.bool_],
    k: int,
    outcome: Cut,
) -> Iterator[Batch]:
    """The 2-faces from `ones` to the rays that are marked in `across`."""
    relevant = np.bitwise_or.reduce(tight[:, ones], axis=1)
    used = np.flatnonzero(relevant)
    near = np.flatnonzero(_sizes(tight[used] & relevant[used, None]) >= k - 2)
    yield NONE, NONE, 50 + len(simple) * (2 + len(used)) / 1000

    tight, simple, across = tight[:, near], simple[near], across[near]
    ones, others = np.searchsorted(near, ones), np.flatnonzero(across)
    simple_ones, simple_others = ones[simple[ones]], others[simple[others]]
    few, many = len(simple_ones), len(simple_others)
    if few * many * len(used) > 40 * k * (few + many):  # then sorting beats comparing
        v, u, cost = _by_ridges(tight, simple_ones, simple_others, k)
        yield near[v], near[u], cost
        others = others[~simple[others]]
    for v, u, cost in _by_counting(tight[used], simple_ones, others, k):
        yield near[v], near[u], cost
    if len(degenerate := ones[~simple[ones]]):
        for v, u, cost in _at_degenerate(tight[used], degenerate, across, k, outcome):
            yield near[v], near[u], cost


def _sizes(sets: Words) -> NDArray[Any]:
    counts, small = np.bitwise_count(sets), np.min_scalar_type(64 * len(sets))
    sizes: NDArray[Any] = counts[0] if len(sets) == 1 else counts.sum(axis=0, dtype=small)
    return sizes


def _by_counting(tight: Words, ones: Numbers, others: Numbers, k: int) -> Iterator[Batch]:
    """The 2-faces at simple rays: the pairs with k - 2 common walls."""
    mine, theirs = tight.take(ones, axis=1), tight.take(others, axis=1)
    step = 1 + AT_ONCE // (theirs.size + 1)
    for start in range(0, len(ones) if len(others) else 0, step):
        common = _sizes(mine[:, start : start + step, None] & theirs[:, None, :])
        v, u = np.divmod(np.flatnonzero(common >= k - 2), len(others))
        yield ones[start + v], others[u], 25 + len(tight) * common.size / 1000


def _at_degenerate(
    tight: Words, ones: Numbers, across: NDArray[np.bool_], k: int, outcome: Cut
) -> Iterator[Batch]:
    """The 2-faces at degenerate rays. Where few pairs have k - 2 common walls, each is tested."""
    others, sample = np.flatnonzero(across), ones[:: 1 + len(ones) // SAMPLE]
    words = 8 * len(tight) * (len(across) // 64 + 1)  # that are read in the test of one pair
    # Microseconds for each of the ones, in either way.
    narrowing = 10 * (1 + int(_sizes(tight[:, sample]).min()) * (0.08 + len(across) / 80_000))
    testing = 3 * words / len(ones) + len(tight) * len(others) / 500
    if testing < narrowing:
        close = sum(len(v) for v, _, _ in _by_counting(tight, sample, others, k))
        testing += close / len(sample) * words / 1000
    if testing < narrowing and 256 * words <= TABLE_WORDS:
        outcome.searched += len(ones) * narrowing  # as the checker will narrow
        tables = _rays_on_walls(tight)
        for v, u, cost in _by_counting(tight, ones, others, k):
            is_edge = _rays_in_common_face(tables, tight[:, v] & tight[:, u]) == 2
            yield v[is_edge], u[is_edge], cost + len(v) * words / 1000
        return
    for pairs, cost in edges_by_narrowing(ones.tolist(), masks(across[None])[0], as_masks(tight)):
        outcome.searched += cost
        v, u = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
        yield v, u, cost


def _rays_on_walls(tight: Words) -> Words:
    """Entry (j, b) is the set of the rays on all the walls that the byte b names in place j."""
    padded = np.pad(tight.T, ((0, -tight.shape[1] % 64), (0, 0)))
    on = _bits(padded).reshape(len(padded), -1).T
    words = np.packbits(on, axis=1).copy().view(np.uint64).reshape(len(on) // 8, 8, -1)
    everyone = np.packbits(np.arange(len(padded)) < tight.shape[1]).view(np.uint64)
    tables: Words = np.tile(everyone, (len(words), 1, 1))
    for bit in range(8):
        tables = np.concatenate([tables, tables & words[:, bit, None]], axis=1)
    return tables


def _rays_in_common_face(tables: Words, sets: Words) -> NDArray[Any]:
    """For each set of walls, the number of the rays on all of them."""
    places = np.ascontiguousarray(sets.T, dtype="<u8").view(np.uint8).T
    faces = np.tile(tables[0, 0], (sets.shape[1], 1))
    for j in np.flatnonzero(places.any(axis=1)):
        faces &= tables[j, places[j]]
    counts: NDArray[Any] = np.bitwise_count(faces).sum(axis=1)
    return counts


def as_masks(tight: Words) -> list[int]:
    if len(tight) == 1:
        return list(tight[0].tolist())
    data, size = tight.T.astype("<u8").tobytes(), 8 * len(tight)
    return [int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size)]


def _bits(words: Words) -> NDArray[np.bool_]:
    data = np.ascontiguousarray(words, dtype="<u8").view(np.uint8)
    return np.unpackbits(data, bitorder="little").view(np.bool_)


def _by_ridges(tight: Words, ones: Numbers, others: Numbers, k: int) -> Batch:
    """The 2-faces between simple rays, by sorting a hash of each tight set less one wall."""
    rays = np.concatenate([ones, others])
    tight = np.ascontiguousarray(tight.take(rays, axis=1).T)
    filled = np.flatnonzero(tight)
    places = np.flatnonzero(_bits(tight.ravel()[filled]))
    walls = filled[places >> 6] % tight.shape[1] * 64 + (places & 63)
    codes = _codes(64 * tight.shape[1])[walls].reshape(len(rays), k - 1)
    keys = (codes.sum(axis=1)[:, None] - codes).ravel()
    # The low bits make way for the ray. So no two keys are equal, and any sort gives one order.
    shift = np.uint64(len(rays).bit_length())
    keys = np.sort(keys >> shift << shift | np.arange(len(rays), dtype=np.uint64).repeat(k - 1))
    hashes = keys >> shift
    owners = (keys - (hashes << shift)).astype(np.intp)
    pairs, gap = [NONE], 1
    while len(equal := np.flatnonzero(hashes[:-gap] == hashes[gap:])):
        v, u = owners[equal], owners[equal + gap]
        crossing = (v < len(ones)) & (u >= len(ones))
        pairs.append(v[crossing] * len(rays) + u[crossing])
        gap += 1
    found = np.sort(np.concatenate(pairs))
    v, u = np.divmod(found[np.diff(found, prepend=-1) != 0], len(rays))
    true = np.bitwise_count(tight[v] & tight[u]).sum(axis=1) == k - 2
    return rays[v[true]], rays[u[true]], 100 + len(keys) / 25


def _codes(count: int) -> Words:
    """Numbers that look random, by the generator SplitMix64."""
    x: Words = np.arange(1, count + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        x = (x ^ x >> np.uint64(shift)) * np.uint64(factor)
    x ^= x >> np.uint64(31)
    return x
