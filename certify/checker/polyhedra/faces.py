"""Faces of a pointed cone of dimension k, from which of its rays lie on which of its walls.

`tight[v]` holds the walls through ray v, and `on[i]` the rays on wall i.
"""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

from ..parts import Map, in_parts
from . import charge
from .sets import Bits, On, at_least, first, in_all_but_one, in_none, last, members, set_of, tally

Edge = tuple[int, int]


def maximal(sets: Sequence[Bits], holders: Sequence[Bits]) -> list[int]:
    """The numbers of the sets that only the full set contains; of equal ones, the first.

    `holders[x]` has the numbers of the sets that hold x.
    """
    full = first(len(holders))
    number_of: dict[Bits, int] = {}
    for i, subset in enumerate(sets):
        if subset != full:
            number_of.setdefault(subset, i)
    rivals = set_of(number_of.values())
    kept = []
    for subset, i in number_of.items():
        charge.set_operations(3 * subset.bit_count(), len(sets) + subset.bit_length())
        containing = rivals ^ 1 << i
        while containing and (lacking := subset ^ (subset & sets[last(containing)])):
            containing &= holders[last(lacking)]  # this rival lacks that member, and so may others
        if not containing:
            kept.append(i)
    return kept


def span_a_face(one: Bits, other: Bits, tight: list[Bits], k: int) -> bool:
    """Whether two rays, given by their walls, span a face. `tight` has each extreme ray once.

    They do just if no third ray lies on all their common walls. For that they need k - 2 common
    walls; and if one of them is on just k - 1 walls in all, that is enough.
    """
    common = one & other
    if common.bit_count() < k - 2:
        return False
    if one.bit_count() == k - 1 or other.bit_count() == k - 1:
        return True
    return [common & walls for walls in tight].count(common) == 2


def neighbours(v: int, among: Bits, rays: Bits, tight: list[Bits], on: On, k: int) -> list[int]:
    """The rays of `among` that span a face with v.

    `rays` has each extreme ray once, and `among` has some of these, but not v.
    This goes through the rays from most common walls to fewest. Each that is still there is a
    neighbour. It rules out each ray that shares with v no wall but those that it shares itself.
    """
    walls, length = tight[v], rays.bit_length() + tight[v].bit_length()
    charge.tallying_walls(walls, length)
    on_its_walls = [on[i] for i in members(walls)]
    if len(on_its_walls) == k - 1:  # then k - 2 common walls are enough
        return members(in_all_but_one(on_its_walls, among))
    digits = tally(on_its_walls)
    remaining = at_least(k - 2, digits, rays ^ 1 << v)
    found = 0
    while remaining & among:
        charge.set_operations(10 + len(digits), length)
        best = remaining
        for digit in reversed(digits):
            best = best & digit or best
        found |= best
        remaining ^= best
        if remaining & among:
            charge.ruling_out(best, walls & ~tight[last(best)], length)
            for u in members(best):
                remaining ^= in_none(on, walls & ~tight[u], remaining)
    return members(found & among)


def few_neighbours(v: int, among: Bits, rays: Bits, tight: list[Bits], on: On) -> list[int]:
    """The rays of `among` that span a face with v, found faster if these are few of many.

    Take any ray that is not yet ruled out, and the least face that holds it and v. Narrow that by
    each further wall of v which leaves a ray beside v. Just one ray is left, and is a neighbour.
    """
    walls = [(1 << i, on[i]) for i in members(tight[v])]
    others, length = rays ^ 1 << v, rays.bit_length() + tight[v].bit_length()
    found, remaining = [], among
    while remaining:
        charge.set_operations(10 + 2 * len(walls), length)
        theirs, face, further = tight[last(remaining)], others, []
        for wall, rays_on_it in walls:
            if theirs & wall:
                face &= rays_on_it
            else:
                further.append(rays_on_it)
        spared = 0  # the rays on a wall of v that the neighbour is not on
        for rays_on_it in further:
            if narrower := face & rays_on_it:
                face = narrower
            else:
                spared |= rays_on_it
        if face & among:
            found.append(last(face))
        remaining &= spared
    return found


def find_edges(rays: list[int], tight: list[Bits], on: list[Bits], k: int, map: Map) -> list[Edge]:
    """The pairs of extreme rays that span a face, in ascending order."""
    if len(rays) <= 100:  # then it is quickest to test each pair
        own = [tight[v] for v in rays]
        charge.trying_all_pairs(len(own), own, operations_in_one=2)
        return [(v, u) for v, u in combinations(rays, 2) if span_a_face(tight[v], tight[u], own, k)]
    work = partial(edges_from, set_of(rays), tight, on, k)
    parts = in_parts(work, rays, max(1000, len(rays) // 16), map)
    return [edge for part in parts for edge in part]


def edges_from(
    rays: Bits, tight: list[Bits], on: list[Bits], k: int, part: list[int]
) -> list[Edge]:
    charge.seeking_neighbours(len(part), rays)
    edges = []
    for v in part:
        later = rays >> v + 1 << v + 1
        ends = neighbours(v, later, rays, tight, on, k)
        charge.keeping_edges(len(ends))
        edges += [(v, u) for u in ends]
    return edges
