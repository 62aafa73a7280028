"""Vertices, edges and facets from inclusions among tight sets; sound once the list is complete.

`tight[v]` holds the rows that are tight at point v, and `on[i]` the points at which row i is.
"""

from ..errors import Rejected
from ..incidence import Bits, meet, members


def find_facets(tight: list[Bits], on: list[Bits], proper: Bits) -> list[int]:
    """The first row of each maximal proper face."""
    facets = []
    for i in members(proper):
        above = members(meet(tight, members(on[i]), proper))
        if on[i] and above[0] == i and all(on[k] == on[i] for k in above):
            facets.append(i)
    return facets


def require_vertices(tight: list[Bits], on: list[Bits]) -> None:
    """The least face around each point holds no other point."""
    everyone = (1 << len(tight)) - 1
    for v, rows in enumerate(tight):
        if meet(on, members(rows), everyone) != 1 << v:
            raise Rejected(f"point {v} is not a vertex, or is listed twice")


def find_edges(tight: list[Bits], on: list[Bits], facets: list[int], d: int) -> list[list[int]]:
    """The pairs of vertices whose least common face holds no third."""
    everyone, chosen, edges = (1 << len(tight)) - 1, sum(1 << i for i in facets), []
    for v, rows in enumerate(tight):
        # A neighbour shares d - 1 facets. sharing[k]: later vertices on k of those seen so far.
        own, sharing = members(rows & chosen), [everyone >> v + 1 << v + 1] + [0] * (d - 1)
        for seen, i in enumerate(own, 1):
            too_few = max(0, d - 2 - (len(own) - seen))
            for k in range(min(seen, d - 1), too_few, -1):
                sharing[k] |= sharing[k - 1] & on[i]
        for u in members(sharing[-1]):
            if meet(on, members(rows & tight[u] & chosen), everyone).bit_count() == 2:
                edges.append([v, u])
    return edges
