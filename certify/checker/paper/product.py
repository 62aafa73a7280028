"""The corners of a product of polygons, in the paper's numbering. There is no geometry here.

Corner k of a level's polygon, over corner s of the levels before, has the number t = kM + s for
even k, and t = kM + (M-1-s) for odd k. So t and t + 1 are always neighbours.
"""

from bisect import bisect_left
from collections.abc import Iterable

from .instance import Instance, Level

# A corner t is a word with a 1 for each tight row, and the steps u - t to its neighbours u.
Corner = tuple[str, tuple[int, ...]]
POINT: dict[int, Corner] = {0: ("", ())}
SEGMENT: dict[int, Corner] = {0: ("10", (+1,)), 1: ("01", (-1,))}


def below(level: Level, numbers: Iterable[int]) -> list[int]:
    """The s of each t."""
    M = level.M
    return [t % M if t // M % 2 == 0 else M - 1 - t % M for t in numbers]


def corners(Q: Instance, numbers: range, longest: int) -> dict[int, Corner]:
    """The corners of these numbers. Steps of more than `longest` are left out."""
    wanted, plans = list(numbers), []
    for level in reversed(Q.levels):
        under = below(level, wanted)
        plans.append((level, wanted, under))
        wanted = sorted(set(under))
    found = {s: (SEGMENT if Q.odd else POINT)[s] for s in wanted}
    for level, ts, under in reversed(plans):
        found = times_polygon(level, ts, [found[s] for s in under], longest)
    return found


def times_polygon(
    level: Level, ts: list[int], under: list[Corner], longest: int
) -> dict[int, Corner]:
    """The corners of these ascending numbers, from the corner that lies under each.

    A neighbour of (k, s) is k over a neighbour of s, or a neighbour of k over s.
    """
    M, N = level.M, level.N
    possible = {steps for _, steps in under}
    found: dict[int, Corner] = {}
    for k in range(ts[0] // M, ts[-1] // M + 1):
        block = slice(bisect_left(ts, k * M), bisect_left(ts, (k + 1) * M))
        polygon, sign = polygon_word(k, N), (-1) ** k
        turned = {steps: tuple(sign * step for step in steps) for steps in possible}
        own = [(word + polygon, turned[steps]) for word, steps in under[block]]
        found.update(zip(ts[block], own, strict=True))
        for beside in ((k + 1) % N, (k - 1) % N):
            # N is even, so these have the other parity, and their blocks run the other way.
            mirror = (beside + k + 1) * M - 1  # t and its neighbour there add up to this
            for t in [t for t in ts[block] if -longest <= mirror - 2 * t <= longest]:
                word, steps = found[t]
                found[t] = word, (*steps, mirror - 2 * t)
    return found


def polygon_word(k: int, N: int) -> str:
    """Corner k of an N-gon lies on the rows k - 1 and k."""
    tight = ((k - 1) % N, k)
    return "".join("1" if i in tight else "0" for i in range(N))
