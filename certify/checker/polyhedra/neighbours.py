"""The witness "neighbours": each edge at each listed ray ends at another listed ray."""

from collections.abc import Iterable
from functools import cache, partial
from operator import itemgetter

from ..errors import Rejected, show
from ..parts import Map, in_parts
from . import charge
from .double_description import double_description
from .faces import Edge
from .sets import Bits, members
from .sides import Side


def check_neighbours(walls: Side, noun: str, tight: dict[int, Bits], map: Map) -> list[Edge]:
    """Each edge at a listed ray ends at another. `tight` has their walls. Returns the edges."""
    k = len(walls.basis)
    require_distinct(tight, noun)
    degenerate = [(v, own) for v, own in tight.items() if own.bit_count() != k - 1]
    leaving: dict[int, list[Bits]] = {}
    work = partial(tangent_cones, walls, noun)
    for part in in_parts(work, degenerate, max(64, len(degenerate) // 16), map):
        leaving |= part
    faces = ((v, leaving[v] if v in leaving else ridges(own)) for v, own in tight.items())
    return pair_off(faces, noun, len(walls.vectors))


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
    waiting: dict[Bits, int] = {}
    pairs = []
    for v, own in faces:
        charge.pairing_off(len(waiting), len(own), length)
        for face in own:
            if face in waiting:
                pairs.append((waiting.pop(face), v))
            else:
                waiting[face] = v
    if waiting:
        face, v = waiting.popitem()
        raise Rejected(f"incomplete: {noun} {v} has no neighbour across {show(members(face))}")
    return sorted(pairs, key=itemgetter(0))  # the second numbers ascend already
