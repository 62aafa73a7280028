"""Which extreme rays of a pointed cone in k-space span a face, from their tight walls alone."""

from collections.abc import Iterator
from functools import partial, reduce
from operator import or_

from ..._support.parallel import Map
from .incidence import indices, mask, transpose

Pairs = list[tuple[int, int]]
AT_ONCE = 256  # rays
WORTH_SHARING = 4000


def adjacent_pairs(
    ones: list[int], others: list[int], tight: list[int], k: int, share: Map = map
) -> Iterator[tuple[Pairs, float]]:
    """In batches, each with about the microseconds that it took."""
    relevant = reduce(or_, [tight[v] for v in ones], 0)
    near = [v for v, walls in enumerate(tight) if (walls & relevant).bit_count() >= k - 2]
    yield [], len(tight) / 10
    if len(near) <= 2 * tight[ones[0]].bit_count():
        yield _by_rays(ones, set(others), {v: tight[v] for v in near}, k)
        return
    place = {v: i for i, v in enumerate(near)}
    near_tight = [tight[v] for v in near]
    width = max(near_tight).bit_length()
    yield [], len(near) * (1 + width / 200)
    across = mask(place[u] for u in others if u in place)
    work = partial(_by_walls, across, near_tight, transpose(near_tight, width), k)
    batches = [[place[v] for v in ones[i : i + AT_ONCE]] for i in range(0, len(ones), AT_ONCE)]
    for pairs, cost in (share if len(ones) >= WORTH_SHARING else map)(work, batches):
        yield [(near[v], near[u]) for v, u in pairs], cost


def _by_rays(
    ones: list[int], others: set[int], tight: dict[int, int], k: int
) -> tuple[Pairs, float]:
    """For few rays on many walls."""
    pairs, tests = [], 0
    for v in ones:
        own = tight[v]
        common = {
            u: both for u, walls in tight.items() if (both := walls & own).bit_count() >= k - 2
        }
        del common[v]
        rivals = sorted(common.items(), key=lambda entry: -entry[1].bit_count())
        for u, both in common.items():
            if u in others:
                for third, theirs in rivals:
                    if both & theirs == both and third != u:
                        break
                else:
                    pairs.append((v, u))
        tests += len(tight) + len(common) ** 2 // 8
    return pairs, tests / 10


def _by_walls(
    across: int, tight: list[int], on: list[int], k: int, ones: list[int]
) -> tuple[Pairs, float]:
    pairs, everyone, operations = [], (1 << len(tight)) - 1, 0
    for v in ones:
        walls = indices(tight[v])
        spare = len(walls) - (k - 2)
        candidates = _missing_few([on[i] for i in walls], spare, across)
        operations += 2 * len(walls) * min(spare + 1, k - 1)
        own = [(1 << i, on[i]) for i in walls]
        while candidates:
            u = candidates.bit_length() - 1
            candidates ^= 1 << u
            theirs = tight[u]
            if spare > 1 and theirs.bit_count() >= k:
                face = everyone
                for wall, rays in own:
                    if theirs & wall:
                        face &= rays
                operations += len(own)
                if face.bit_count() > 2:
                    # The third ray also rules out all others that miss each wall that it misses.
                    third = (face ^ 1 << v ^ 1 << u).bit_length() - 1
                    theirs, spared = tight[third], 1 << third
                    for wall, rays in own:
                        if not theirs & wall:
                            spared |= rays
                    candidates &= spared
                    operations += len(own)
                    continue
            pairs.append((v, u))
    return pairs, operations * (0.08 + len(tight) / 50_000)


def _missing_few(sets: list[int], spare: int, among: int) -> int:
    """Those that lie in all of the sets but at most `spare`."""
    needed = len(sets) - spare
    if spare < needed:  # count the sets that a candidate misses
        within = [among] * (spare + 1)
        for subset in sets:
            for c in range(spare, 0, -1):
                within[c] = within[c] & subset | within[c - 1]
            within[0] &= subset
    else:  # count those that it is in
        within = [among] + [0] * needed
        for subset in sets:
            for c in range(needed, 0, -1):
                within[c] |= within[c - 1] & subset
    return within[-1]
