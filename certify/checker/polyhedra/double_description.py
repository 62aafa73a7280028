"""The double description method: the extreme rays of a cone, cut out one wall after another."""

from bisect import bisect_left
from typing import NamedTuple

from ..budget import borrow, briefly, hold, longest, spend
from ..parts import Watcher
from .faces import Edge, few_neighbours, neighbours, span_a_face
from .sets import Bits, bits, first, members, set_of, transpose
from .span import Vector, dot, without_factor

# These choose among ways to the same result, and decide the speed alone.
FEW_RAYS = 32
NEARLY_SIMPLE = 3  # a ray on fewer than k + 3 walls


class Ray(NamedTuple):
    vector: Vector
    walls: Bits  # those through it, by their places in the order


def double_description(
    walls: dict[int, Vector], k: int, tell: Watcher | None = None
) -> tuple[int, list[Bits]]:
    """For the cone {z : wall.z >= 0 for each wall} in k-space: the rank of the walls, and for each
    extreme ray, modulo the cone's lines, the numbers of the walls through it."""
    numbers, in_order = list(walls), list(walls.values())
    length = longest_ray(in_order, k)
    start = first_rays(in_order, k, length)
    rays = [Ray(vector, set_of(start) ^ 1 << i) for i, vector in start.items()]
    for i, wall in enumerate(in_order):
        if tell is not None:
            tell(i, len(in_order))
        if i not in start:
            with briefly():
                rays = cut(rays, wall, 1 << i, len(start), length)
    hold(2 * len(rays), max(numbers, default=0) // 2)
    return len(start), [set_of(numbers[i] for i in members(ray.walls)) for ray in rays]


def longest_ray(walls: list[Vector], k: int) -> int:
    """For the budget, a bound in bits: each entry of a ray divides a minor of the walls."""
    return sum(sorted(map(longest, walls))[-k:]) + k * k.bit_length() // 2


def first_rays(walls: list[Vector], k: int, length: int) -> dict[int, Vector]:
    """Takes each wall that is independent of those before. Returns, for each of them, a ray that
    is inside this wall and on all the others."""
    spend(k * k)
    borrow(2 * k * k, length)
    lines: list[Vector] = [[int(i == j) for j in range(k)] for i in range(k)]
    rays: dict[int, Vector] = {}
    for i, wall in enumerate(walls):
        if not lines:
            break
        spend(len(lines) * (4 + k), length)
        crossing = next((line for line in lines if dot(wall, line) != 0), None)
        if crossing is None:
            continue
        spend(k * (16 + 4 * k), length)
        lines.remove(crossing)
        inward = crossing if dot(wall, crossing) > 0 else [-x for x in crossing]
        rise = dot(wall, inward)
        lines = [slide(line, inward, wall, rise) for line in lines]
        rays = {j: slide(ray, inward, wall, rise) for j, ray in rays.items()}
        rays[i] = inward
    return rays


def slide(z: Vector, inward: Vector, wall: Vector, rise: int) -> Vector:
    """Moves z along the line of `inward`, whose height over the wall is `rise`, onto the wall."""
    height = dot(wall, z)
    if height == 0:
        return z
    return without_factor([rise * x - height * y for x, y in zip(z, inward, strict=True)])


def cut(rays: list[Ray], wall: Vector, just_wall: Bits, k: int, length: int) -> list[Ray]:
    """Rays outside the wall go. A face from one outside to one inside gives a new ray."""
    spend(len(rays) * (2 + len(wall)), length, longest(wall))
    spend(100 + 3 * len(rays), just_wall.bit_length(), 0)
    vectors, tight = [ray.vector for ray in rays], [ray.walls for ray in rays]
    heights = [0] * len(rays)
    for j, a in enumerate(wall):
        if a != 0:
            heights = [height + a * z[j] for height, z in zip(heights, vectors, strict=True)]
    faces = faces_across(heights, tight, k)
    hold((len(rays) + len(faces)) * len(wall), length)
    hold(len(rays) + len(faces), just_wall.bit_length())
    spend(len(faces) * (12 + 3 * len(wall)), longest(heights) if faces else 0, length)
    kept = [
        ray if height > 0 else Ray(ray.vector, ray.walls | just_wall)
        for ray, height in zip(rays, heights, strict=True)
        if height >= 0
    ]
    for v, u in faces:
        a, b = abs(heights[u]), abs(heights[v])
        crossing = [a * x + b * y for x, y in zip(vectors[v], vectors[u], strict=True)]
        kept.append(Ray(without_factor(crossing), tight[v] & tight[u] | just_wall))
    return kept


def faces_across(heights: list[int], tight: list[Bits], k: int) -> list[Edge]:
    """The pairs of rays that span a face, and whose heights have opposite signs.

    They are sought from the side with fewer rays. A ray on fewer than k - 2 of that side's walls
    is a neighbour of none of them, and plays no part.
    """
    ones = [v for v, height in enumerate(heights) if height < 0]
    if 2 * len(ones) + heights.count(0) > len(heights):
        return faces_across([-height for height in heights], tight, k)
    if not ones:
        return []
    if len(tight) <= FEW_RAYS:
        spend(len(ones) * len(tight) ** 2 // 8, max(tight).bit_length(), 0)
        others = [u for u, height in enumerate(heights) if height > 0]
        return [(v, u) for v in ones for u in others if span_a_face(tight[v], tight[u], tight, k)]
    relevant = 0
    for v in ones:
        relevant |= tight[v]
    near = [u for u, walls in enumerate(tight) if (walls & relevant).bit_count() >= k - 2]
    near_tight, everyone = [tight[u] for u in near], first(len(near))
    on = transpose(near_tight, relevant)
    across = bits("".join(["1" if heights[u] > 0 else "0" for u in near]))
    spend(30 * len(ones))
    pairs = []
    for v in ones:
        place = bisect_left(near, v)
        if tight[v].bit_count() < k + NEARLY_SIMPLE:
            found = neighbours(place, across, everyone, near_tight, on, k)
        else:
            found = few_neighbours(place, across, everyone, near_tight, on)
        hold(2 * len(found))
        pairs += [(v, near[i]) for i in found]
    return pairs
