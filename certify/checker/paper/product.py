"""The corners of a product of polygons, in the paper's numbering. There is no geometry here.

Corner k of a level's polygon, over corner s of the levels before, has the number t = kM + s for
even k, and t = kM + (M-1-s) for odd k. So t and t + 1 are always neighbours.
"""

from collections.abc import Iterable

from .instance import Instance, Level

# A corner t is a word with a 1 for each tight row, and the steps u - t to its neighbours u.
Corner = tuple[str, list[int]]
POINT: dict[int, Corner] = {0: ("", [])}
SEGMENT: dict[int, Corner] = {0: ("10", [+1]), 1: ("01", [-1])}


def below(level: Level, numbers: Iterable[int]) -> list[int]:
    """The s of each t."""
    M = level.M
    return [t % M if t // M % 2 == 0 else M - 1 - t % M for t in numbers]


def corners(Q: Instance, numbers: range, longest: int) -> dict[int, Corner]:
    """The corners of these numbers. Steps of more than `longest` are left out."""
    wanted = set(numbers)
    wanted_on = {}  # by the level's variable x
    for level in reversed(Q.levels):
        wanted_on[level.x] = sorted(wanted)
        wanted = set(below(level, wanted))
    found = SEGMENT if Q.odd else POINT
    for level in Q.levels:
        found = times_polygon(found, level, wanted_on[level.x], longest)
    return {t: found[t] for t in numbers}


def times_polygon(
    before: dict[int, Corner], level: Level, numbers: list[int], longest: int
) -> dict[int, Corner]:
    """A neighbour of (k, s) is k over a neighbour of s, or a neighbour of k over s."""
    M, N = level.M, level.N
    polygon = {k: polygon_word(k, N) for k in {t // M for t in numbers}}
    found = {}
    for t, s in zip(numbers, below(level, numbers), strict=True):
        k, place = divmod(t, M)
        word, old_steps = before[s]
        steps = old_steps.copy() if k % 2 == 0 else [-step for step in old_steps]
        for beside in ((k + 1) % N, (k - 1) % N):
            # N is even, so these have the other parity, and their blocks run the other way.
            step = beside * M + (M - 1 - place) - t
            if -longest <= step <= longest:
                steps.append(step)
        found[t] = word + polygon[k], steps
    return found


def polygon_word(k: int, N: int) -> str:
    """Corner k of an N-gon lies on the rows k - 1 and k."""
    tight = ((k - 1) % N, k)
    return "".join("1" if i in tight else "0" for i in range(N))
