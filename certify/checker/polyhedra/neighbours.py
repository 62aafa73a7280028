"""The witness "neighbours": each edge at each listed ray ends at another listed ray."""

from collections import Counter
from collections.abc import Iterable
from functools import cache, partial
from itertools import combinations
from operator import itemgetter

from ..errors import Rejected, show
from ..parts import Map, in_parts
from . import charge
from .double_description import double_description
from .faces import Edge, span_a_face
from .sets import Bits, members
from .sides import Side
from .span import Span

MOST_SKIPPED = 100  # rays


def check_neighbours(walls: Side, noun: str, tight: dict[int, Bits], map: Map) -> list[Edge]:
    """Each edge at a listed ray ends at another. `tight` has their walls. Returns the edges."""
    k = len(walls.basis)
    require_distinct(tight, noun)
    skipped = rays_to_skip(tight, k)
    others = {v: own for v, own in tight.items() if v not in skipped}
    degenerate = [(v, own) for v, own in others.items() if own.bit_count() != k - 1]
    leaving: dict[int, list[Bits]] = {}
    work = partial(tangent_cones, walls, noun)
    for part in in_parts(work, degenerate, max(64, len(degenerate) // 16), map):
        leaving |= part
    faces = ((v, leaving[v] if v in leaving else ridges(own)) for v, own in others.items())
    pairs, unpaired = pairs_and_rest(faces, len(walls.vectors))
    if not skipped:
        require_none_left(unpaired, noun)
        return pairs
    return sorted(pairs + edges_at_skipped(skipped, unpaired, tight, walls, noun))


def rays_to_skip(tight: dict[int, Bits], k: int) -> set[int]:
    """The most degenerate rays, but at most k - 3 on any wall, and never all.

    Without these the graph is still connected, by Balinski's theorem for each facet.
    """
    costly = [v for v, own in tight.items() if own.bit_count() >= 2 * k]
    costly.sort(key=lambda v: tight[v].bit_count(), reverse=True)
    skipped, on_wall = set[int](), Counter[int]()
    for v in costly:
        if len(skipped) == min(MOST_SKIPPED, len(tight) - 1):
            break
        own = members(tight[v])
        if all(on_wall[i] < k - 3 for i in own):
            skipped.add(v)
            on_wall.update(own)
    return skipped


def edges_at_skipped(
    skipped: set[int], unpaired: dict[Bits, int], tight: dict[int, Bits], walls: Side, noun: str
) -> list[Edge]:
    """The skipped rays are extreme, and each edge that is still open ends at one of them."""
    k, edges = len(walls.basis), []
    for s in sorted(skipped):
        rank = Span(walls.coordinates(walls.vectors[i]) for i in members(tight[s])).dimension
        if rank != k - 1:
            raise Rejected(f"{noun} {s} is not extreme, or the list is incomplete")
        charge.set_operations(3 * len(unpaired), len(walls.vectors))
        for face, v in list(unpaired.items()):
            if tight[v] & tight[s] == face:
                edges.append((min(v, s), max(v, s)))
                del unpaired[face]
    require_none_left(unpaired, noun)
    everyone = list(tight.values())  # the list is now known to be complete
    for s, t in combinations(sorted(skipped), 2):
        charge.set_operations(2 * len(everyone), len(walls.vectors))
        if span_a_face(tight[s], tight[t], everyone, k):
            edges.append((s, t))
    return edges


def require_distinct(tight: dict[int, Bits], noun: str) -> None:
    first_with: dict[Bits, int] = {}
    for v, own in tight.items():
        if first_with.setdefault(own, v) != v:
            raise Rejected(f"{noun}s {first_with[own]} and {v} lie on the same facets")


def ridges(subset: Bits) -> list[Bits]:
    """The set less one member, in each way. A ray on just k - 1 walls has these edges."""
    charge.ridges(subset)
    found, rest = [], subset
    while rest:
        lowest = rest & -rest
        found.append(subset ^ lowest)
        rest ^= lowest
    return found


def tangent_cones(walls: Side, noun: str, part: list[tuple[int, Bits]]) -> dict[int, list[Bits]]:
    """The edges at each degenerate ray: the extreme rays of the cone of its own walls."""
    k, leaving = len(walls.basis), {}
    coordinates = cache(lambda i: walls.coordinates(walls.vectors[i]))
    for v, own in part:
        charge.tangent_cone(own)
        order = sorted(members(own), key=lambda i: tuple(walls.vectors[i]))
        rank, leaving[v] = double_description({i: coordinates(i) for i in order}, k)
        if rank != k - 1:
            raise Rejected(f"{noun} {v} is not extreme, or the list is incomplete")
    return leaving


def pair_off(faces: Iterable[tuple[int, list[Bits]]], noun: str, length: int) -> list[Edge]:
    """Pairs the entries that name the same face, a set below `length`. No face is left over."""
    pairs, unpaired = pairs_and_rest(faces, length)
    require_none_left(unpaired, noun)
    return pairs


def pairs_and_rest(
    faces: Iterable[tuple[int, list[Bits]]], length: int
) -> tuple[list[Edge], dict[Bits, int]]:
    """The pairs of entries that name the same face, and each face left over with its entry."""
    waiting: dict[Bits, int] = {}
    pairs = []
    for v, own in faces:
        charge.pairing_off(len(waiting), len(own), length)
        for face in own:
            if face in waiting:
                pairs.append((waiting.pop(face), v))
            else:
                waiting[face] = v
    return sorted(pairs, key=itemgetter(0)), waiting  # the second numbers ascend already


def require_none_left(unpaired: dict[Bits, int], noun: str) -> None:
    if unpaired:
        face, v = unpaired.popitem()
        raise Rejected(f"incomplete: {noun} {v} has no neighbour across {show(members(face))}")
