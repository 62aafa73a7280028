"""The double description method: the extreme rays of a cone, cut out one wall after another."""

from bisect import bisect_left
from typing import NamedTuple

from ..budget import briefly
from ..parts import Watcher
from . import charge
from .faces import Edge, few_neighbours, neighbours, span_a_face
from .sets import Bits, bits, first, members, set_of, transpose
from .span import Vector, dot, dots, without_factor

# These choose among ways to the same result, and decide the speed alone.
FEW_RAYS = 32
NEARLY_SIMPLE = 3  # a ray on fewer than k + 3 walls


class Ray(NamedTuple):
    vector: Vector
    walls: Bits  # those through it, by their places in the order


def double_description(
    walls: dict[int, Vector], k: int, tell: Watcher | None = None
) -> tuple[int, list[Bits]]:
    """The rank of the walls, and the extreme rays of {z : each wall.z >= 0} in k-space. Each ray,
    modulo the cone's lines, is given by the numbers of the walls through it."""
    numbers, in_order = list(walls), list(walls.values())
    length = charge.bits_of_a_ray(in_order, k)
    start = first_rays(in_order, k, length)
    rays = [Ray(vector, set_of(start) ^ 1 << i) for i, vector in start.items()]
    for i, wall in enumerate(in_order):
        if tell is not None:
            tell(i, len(in_order))
        if i not in start:
            with briefly():
                rays = cut(rays, wall, 1 << i, len(start), length)
    charge.keeping_rays(len(rays), numbers)
    return len(start), [set_of(numbers[i] for i in members(ray.walls)) for ray in rays]


def first_rays(walls: list[Vector], k: int, length: int) -> dict[int, Vector]:
    """Takes each wall that is independent of those before. Returns, for each of them, a ray that
    is inside this wall and on all the others."""
    charge.unit_vectors(k, length)
    lines: list[Vector] = [[int(i == j) for j in range(k)] for i in range(k)]
    rays: dict[int, Vector] = {}
    for i, wall in enumerate(walls):
        if not lines:
            break
        charge.seeking_a_crossing(len(lines), k, length)
        crossing = next((line for line in lines if dot(wall, line) != 0), None)
        if crossing is None:
            continue
        charge.elimination_step(k, length)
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
    """The rays after a cut by the wall. Those outside go, and each face across it gives one."""
    charge.heights(len(rays), wall, just_wall, length)
    vectors, tight = [ray.vector for ray in rays], [ray.walls for ray in rays]
    heights = dots(wall, vectors)
    faces = faces_across(heights, tight, k)
    charge.new_rays(len(faces), heights, wall, just_wall, length)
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
        charge.trying_all_pairs(len(ones), tight, operations_in_one=8)
        others = [u for u, height in enumerate(heights) if height > 0]
        return [(v, u) for v in ones for u in others if span_a_face(tight[v], tight[u], tight, k)]
    relevant = 0
    for v in ones:
        relevant |= tight[v]
    near = [u for u, walls in enumerate(tight) if (walls & relevant).bit_count() >= k - 2]
    near_tight, everyone = [tight[u] for u in near], first(len(near))
    on = transpose(near_tight, relevant)
    across = bits("".join(["1" if heights[u] > 0 else "0" for u in near]))
    charge.seeking_neighbours(len(ones))
    pairs = []
    for v in ones:
        place = bisect_left(near, v)
        if tight[v].bit_count() < k + NEARLY_SIMPLE:
            found = neighbours(place, across, everyone, near_tight, on, k)
        else:
            found = few_neighbours(place, across, everyone, near_tight, on)
        charge.keeping(2 * len(found))
        pairs += [(v, near[i]) for i in found]
    return pairs
