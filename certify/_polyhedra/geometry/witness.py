"""Picks the witness that the checker will be quickest with."""

from collections.abc import Iterable
from heapq import nlargest
from itertools import pairwise
from typing import Any, NamedTuple

from ..._support.budget import Budget
from ..model.linear import Integers
from .cone import Cone
from .double_description import DoubleDescription, tangent_cone
from .incidence import indices, irredundant, mask, transpose
from .rays import cost_of_mixing

AFFORDABLE = 3000.0  # microseconds of checking, for each entry of the two lists
MOST_SKIPPED = 100  # rays


class Found(NamedTuple):
    rays: list[Integers]
    facets: list[int]  # places among the cone's walls
    witness: dict[str, Any]  # an order of found walls counts by places among `rays`


def after_pivoting(rays: dict[int, Integers], cone: Cone) -> Found:
    tight = list(rays)
    facets = irredundant(transpose(tight, len(cone.walls)), tight)
    return Found(list(rays.values()), facets, {"method": "neighbours", "walls": "given"})


def for_whole_list(tight_at: dict[Integers, int], cone: Cone) -> Found | None:
    """The witness "neighbours" for all the extreme rays, unless it is costly on both sides."""
    rays, tight = list(tight_at), list(tight_at.values())
    on = transpose(tight, len(cone.walls))
    facets = irredundant(on, tight)
    needed, found = mask(facets), None
    sides = {
        "given": (rays, [through & needed for through in tight], cone.walls),
        "found": ([cone.walls[i] for i in facets], [on[i] for i in facets], rays),
    }
    best = AFFORDABLE * (len(rays) + len(facets))
    for side, lists in sides.items():
        if (cost := _cost_of_neighbours(*lists, best)) < best:
            found, best = Found(rays, facets, {"method": "neighbours", "walls": side}), cost
    return found


def after_cutting(cutting: DoubleDescription, cone: Cone, swapped: bool) -> Found:
    """The answer of the double description method, with the cheapest witness.

    If `swapped`, the method's walls are the found vectors, and its rays the given ones.
    """
    (rays, tight), k = cutting.rays.listed(), cutting.k
    walls = [cutting.walls[i] for i in cutting.order]
    on = transpose(tight, len(walls))
    facets = irredundant(on, tight)
    needed = mask(facets)
    own, other = ("found", "given") if swapped else ("given", "found")
    order = list(range(len(walls))) if swapped else [cone.numbers[i] for i in cutting.order]

    witness: dict[str, Any] = {"method": "replay", "walls": own, "order": order}
    best = cutting.replay + len(rays) * k * (1 + len(rays) / 6000)  # with the search for edges
    sides = {
        own: (rays, [through & needed for through in tight], walls),
        other: ([walls[i] for i in facets], [on[i] for i in facets], rays),
    }
    for side, lists in sides.items():
        if (cost := _cost_of_neighbours(*lists, best)) < best:
            witness, best = {"method": "neighbours", "walls": side}, cost
    if swapped:
        place = {wall: i for i, wall in enumerate(cone.walls)}
        return Found(walls, [place[ray] for ray in rays], witness)
    return Found(rays, [cutting.order[i] for i in facets], witness)


def guess_for_neighbours(sizes: Iterable[int], k: int) -> float:
    """A rough cost of "neighbours" in microseconds. Each wall past k - 1 may double the edges."""
    return sum(k / 4 if size < k else k**3 / 8 + 10 * k * 2 ** min(size - k, 60) for size in sizes)


def _cost_of_neighbours(
    rays: list[Integers], tight: list[int], walls: list[Integers], limit: float
) -> float:
    """The microseconds that the checker would need for the witness "neighbours".

    Of the rays on about equally many walls, one is tried for all. The count stops at the limit,
    and gives up where trying would itself take long.
    """
    k, classes = len(rays[0]), dict[int, list[int]]()
    skipped = _skipped(tight, k)
    for v, own in enumerate(tight):
        if (excess := own.bit_count() - (k - 1)) > 0 and v not in skipped:
            classes.setdefault(excess.bit_length(), []).append(v)
    cost, allowed = len(rays) * k / 4, 1000 + limit / 30
    cost += sum(tight[v].bit_count() for v in skipped) * k * cost_of_mixing(k, 0)  # their ranks
    if cost + guess_for_neighbours([k], k) * sum(map(len, classes.values())) > limit:
        return limit
    for _, alike in sorted(classes.items()):
        v = alike[len(alike) // 2]
        if tight[v].bit_count() * 20 > min(allowed, (limit - cost) / len(alike)):
            return limit
        through = sorted(walls[i] for i in indices(tight[v]))
        _, cone = tangent_cone(rays[v], through, Budget())
        for _ in cone.run():
            if cone.replay > allowed or cost + cone.replay * len(alike) > limit:
                return limit
        cost += (cone.replay + 10 * len(through)) * len(alike)
    return cost


def _skipped(tight: list[int], k: int) -> set[int]:
    """About the most degenerate rays whose cones the checker spares itself: k - 3 on a wall."""
    costly = [v for v, own in enumerate(tight) if own.bit_count() >= 2 * k]
    skipped, crowded = set[int](), [-1] + [0] * (k - 3)  # walls with at least 0, 1, ... of them
    for v in nlargest(MOST_SKIPPED, costly, key=lambda v: tight[v].bit_count()):
        if not tight[v] & crowded[-1]:
            skipped.add(v)
            crowded[1:] = [more | fewer & tight[v] for fewer, more in pairwise(crowded)]
    return skipped
