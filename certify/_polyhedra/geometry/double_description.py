"""Extreme rays by the double description method. Degeneracy does it no harm."""

from collections.abc import Sequence

from .budget import Budget
from .incidence import adjacent, indices, mask, transpose
from .linear import Integers, dot, independent, matrix, primitive, reduced


def double_description(rows: Sequence[Integers], budget: Budget) -> dict[Integers, int]:
    """The extreme rays of the pointed cone {y : rows.y >= 0}, each with its tight rows."""
    width = len(rows[0])
    order = sorted(range(len(rows)), key=rows.__getitem__)
    start = [order[i] for i in independent([rows[i] for i in order])]
    inverse = matrix([rows[i] for i in start], width).inv()
    rays = [primitive(column) for column in inverse.transpose().tolist()]
    tight = [mask(start) ^ 1 << i for i in start]
    on, alive, free = transpose(tight, len(rows)), (1 << width) - 1, list[int]()
    for i in order:
        if i in start:
            continue
        values = {r: dot(rows[i], rays[r]) for r in indices(alive)}
        inside = [r for r, value in values.items() if value > 0]
        outside = [r for r, value in values.items() if value < 0]
        few, many = sorted((inside, outside), key=len)
        others, born = mask(many), []
        for r in few:
            for s in adjacent(r, others, alive, tight, on, max(width - 2, 0)):
                budget.spend("cutting by one row after another")
                a, b = abs(values[s]), abs(values[r])
                ray = reduced(a * x + b * y for x, y in zip(rays[r], rays[s], strict=True))
                born.append((ray, tight[r] & tight[s] | 1 << i))
        gone = mask(outside)
        if gone:
            alive, on = alive ^ gone, [holders & ~gone for holders in on]
        free += outside
        for r, value in values.items():
            if value == 0:
                tight[r] |= 1 << i
                on[i] |= 1 << r
        for ray, zeros in born:  # into the slots of removed rays, so that the masks stay short
            r = free.pop() if free else len(rays)
            rays[r : r + 1], tight[r : r + 1] = [ray], [zeros]
            alive |= 1 << r
            for k in indices(zeros):
                on[k] |= 1 << r
    return {rays[r]: tight[r] for r in indices(alive)}
