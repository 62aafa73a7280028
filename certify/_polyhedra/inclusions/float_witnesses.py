"""Witnesses for many needed vectors at once, in doubles. Each is then confirmed exactly.

Scaled to height 1 over the cone's inside point, the vectors are points, and a needed one is a
vertex of their hull: in some direction it lies farther than all others. Each direction starts
towards its point, and is turned away from whichever other point is ahead.
"""

from collections.abc import Iterator

import numpy as np
from flint import fmpq

from ..._support.budget import Budget
from ..geometry.cone import Space
from ..geometry.signs import Doubles, doubles
from ..model.linear import Integers, echelon, orthogonal, primitive
from .ray_shooting import PROGRAM, RayShooter

AT_ONCE = 256  # directions
TURNS = 200
MARGIN = 1e-12
MOST_ELIMINATION = 10**8  # operations, to find coordinates on a set that is flat


def guess_witnesses(walls: RayShooter, budget: Budget) -> dict[int, Integers]:
    """Points that each violate just one of the vectors, as far as floats find them."""
    length = len(walls.inside)
    flat = [v for v, height in zip(walls.vectors, walls.heights, strict=True) if not height]
    if not walls.is_flat:
        return _in_full_dimension(walls, budget)
    if not any(walls.heights) or len(flat) * length**2 > MOST_ELIMINATION:
        return {}
    space = Space({}, orthogonal(echelon(flat, length), length))
    found = _in_full_dimension(
        RayShooter(space.walls(walls.vectors), space.lower(walls.inside)), budget
    )
    return dict(zip(found, space.lift(list(found.values())), strict=True))


def _in_full_dimension(walls: RayShooter, budget: Budget) -> dict[int, Integers]:
    budget.spend_time("finding the needed entries", walls.near.size * len(walls.inside) / 500)
    [centre] = doubles([walls.inside], len(walls.inside))
    numbers = np.flatnonzero(walls.heights)
    if len(numbers) < 2:
        return {}
    with np.errstate(all="ignore"):
        points = walls.near[numbers] / (walls.near[numbers] @ centre)[:, None]
        mean, spread = points.mean(axis=0), points.std(axis=0)
        spread[spread == 0] = 1
        points = (points - mean) / spread
    if not np.isfinite(points).all():
        return {}
    _, lengths, axes = np.linalg.svd(points, full_matrices=False)
    rank = int((lengths > 1e-9 * lengths[0]).sum())
    to_round = axes[:rank].T / lengths[:rank]  # after this, they spread alike in all directions
    witnesses = {}
    for k, direction, height in _separated(points @ to_round, budget):
        normal = to_round @ direction / spread
        z = (height + normal @ mean) * centre - normal
        if np.isfinite(z).all():
            i = int(numbers[k])
            exact = primitive(fmpq(*x.as_integer_ratio()) for x in z.tolist())
            short = walls.shortened(exact, [i])
            budget.spend_time("finding the needed entries", 100 + walls.near.size / 50)
            if walls.violated(short) == [i]:
                witnesses[i] = short
    return witnesses


def _separated(points: Doubles, budget: Budget) -> Iterator[tuple[int, Doubles, float]]:
    """Points, each with a direction and a height that it alone passes. The farthest are tried
    first, and for as long as that costs less than the programs that it saves."""
    order = np.argsort(-(points**2).sum(axis=1), kind="stable")
    program, done = PROGRAM + 5 * len(points), np.zeros(len(points), bool)
    credit = 10.0 * program
    for start in range(0, len(points), AT_ONCE):
        aims = order[start : start + AT_ONCE]
        directions = points[aims]
        for _ in range(TURNS):
            waiting = ~done[aims]
            aims, directions = aims[waiting], directions[waiting]
            if credit < 0 or not len(aims):
                break
            heights, rows = directions @ points.T, np.arange(len(aims))
            own, ahead = heights[rows, aims], heights.argmax(axis=1)
            best = heights[rows, ahead]
            heights[rows, ahead] = -np.inf
            second = heights.max(axis=1)
            cost = 100 + heights.size * (20 + points.shape[1]) / 5000
            budget.spend_time("finding the needed entries", cost)
            credit -= cost
            for row in np.flatnonzero(best - second > MARGIN * np.abs(best)):
                if not done[ahead[row]]:
                    done[ahead[row]], credit = True, credit + program / 2
                    yield int(ahead[row]), directions[row], (best[row] + second[row]) / 2
            away = points[aims] - points[ahead]
            lengths = (away**2).sum(axis=1) + 1e-300
            directions = directions + away * (2 * (best - own) / lengths + 0.01)[:, None]
