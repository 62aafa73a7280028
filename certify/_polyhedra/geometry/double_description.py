"""Extreme rays by the double description method. Degeneracy does it no harm."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..._support.budget import STEP_BYTES, STEP_MICROSECONDS, Budget
from ..model.linear import Integers, dot, independent, matrix, primitive
from .incidence import mask
from .rays import Cut, Rays, cost_of_mixing

if TYPE_CHECKING:
    from .many_rays import ManyRays

LOADING_NUMPY = 50_000  # microseconds; it is loaded once lists have cost as much
MANY = 200  # rays, from which on arrays are the quicker
MEMORY = 0.8  # how much of the evidence on degeneracy one cut passes to the next


class DoubleDescription:
    """The extreme rays of the pointed cone {z : walls.z >= 0}, one cut after another.

    Walls that cut nothing off stay out of `order`.
    The walls are taken in their own order, which suits degenerate cones if it is lexicographic.
    If `adaptive`, then while rays hardly ever land on a wall, the one that cuts off most goes next.
    """

    def __init__(self, walls: Sequence[Integers], budget: Budget, adaptive: bool = False) -> None:
        self.walls, self.budget, self.adaptive = list(walls), budget, adaptive
        self.k = k = len(walls[0])
        self.order = independent(walls)
        inverse = matrix([walls[i] for i in self.order], k).inv().transpose().tolist()
        tight = [(1 << k) - 1 ^ 1 << i for i in range(k)]
        self.rays: Rays | ManyRays = Rays(list(map(primitive, inverse)), tight)
        taken = set(self.order)
        self.waiting = [i for i in reversed(range(len(walls))) if i not in taken]
        self.room = 0.0  # the memory that was paid for, in steps
        self.made = self.landed = 0.0  # rays that recent cuts made, and found on their wall
        self.by_hand = 0.0  # microseconds that arrays would have saved
        self.replay = k * k * cost_of_mixing(k, 0) / 2  # what the checker will need for the same

    def __str__(self) -> str:
        done = len(self.walls) - len(self.waiting)
        return f"{done} of the {len(self.walls)} cuts were made, leaving {len(self.rays)} rays"

    def run(self) -> Iterator[float]:
        """Yields, now and then, about the microseconds since it last did."""
        while self.waiting:
            worthwhile = len(self.rays) * len(self.waiting) > 4000
            if self.adaptive and worthwhile and self.landed * 5 < self.made:
                for cost in self._in_arrays().put_most_cutting_last(self.walls, self.waiting):
                    yield self._spend(cost)
            if self.waiting:
                yield from self._cut(self.waiting[-1])
                self.waiting.pop()
            if not self.rays:  # the cone is {0}, and no wall cuts that
                self.waiting.clear()

    def add(self, walls: list[Integers]) -> None:
        """Adds walls after a run has ended."""
        self.waiting = list(reversed(range(len(self.walls), len(self.walls) + len(walls))))
        self.walls += walls

    def _in_arrays(self) -> "ManyRays":
        """The rays in numpy arrays. They can be moved there only between two cuts."""
        if isinstance(self.rays, Rays):
            from .many_rays import ManyRays

            self.rays = ManyRays(self.rays)
        return self.rays

    def _cut(self, i: int) -> Iterator[float]:
        if self.by_hand > LOADING_NUMPY and len(self.rays) >= MANY:
            self._in_arrays()
        cut, count, k, weight = Cut(), len(self.rays), self.k, self._weight()
        for cost in self.rays.cut(self.walls[i], len(self.order), cut):
            self.by_hand += cost
            yield self._spend(cost, (count + cut.made) * weight)
        self.by_hand -= cut.searched
        if cut.lost:
            self.order.append(i)
            self.made = self.made * MEMORY + cut.made
            self.landed = self.landed * MEMORY + cut.landed
            mixing = cost_of_mixing(k, self.rays.bits)
            searches = min(cut.lost, count - cut.lost - cut.landed)
            self.replay += 20 + count * (0.3 + mixing / 4) + cut.made * mixing + cut.searched
            self.replay += searches * (3 + k * (0.3 + count / 20_000))

    def _weight(self) -> float:
        """The steps that a ray counts for, by the memory that it will take in the end."""
        size = sum(x.bit_length() // 6 + 32 for x in self.rays.any_vector() if not -5 <= x <= 256)
        return (300 + 50 * self.k + 2 * size + len(self.order) // 4) / STEP_BYTES

    def _spend(self, microseconds: float, held: float = 0) -> float:
        """Charges the budget. Memory counts as far as it is more than ever before."""
        extra = max(0, held - self.room)
        self.room += extra
        self.budget.spend("cutting", extra + microseconds / STEP_MICROSECONDS)
        return microseconds


def tangent_cone(
    ray: Integers, walls: list[Integers], budget: Budget
) -> tuple[int, DoubleDescription]:
    """The cone of the walls through an extreme ray, without the coordinate j: so it is pointed."""
    j = next(j for j, x in enumerate(ray) if x)
    return j, DoubleDescription([wall[:j] + wall[j + 1 :] for wall in walls], budget)


def tight_walls(ray: Integers, walls: Sequence[Integers]) -> int:
    return mask(i for i, wall in enumerate(walls) if not dot(wall, ray))


def double_description(rows: Sequence[Integers], budget: Budget) -> dict[Integers, int]:
    """The extreme rays of the pointed cone {y : rows.y >= 0}, each with its tight rows."""
    method = DoubleDescription(sorted(rows), budget)
    for _ in method.run():
        pass
    return {ray: tight_walls(ray, rows) for ray in method.rays.listed()[0]}
