"""That no vertex is missing, from the incidences alone. The proofs are in docs/trust.md."""

from typing import Any

from ..errors import Malformed, Rejected, require, show
from ..incidence import Bits, meet, members
from ..reading import fields, items, whole


def pair_off(cells: list[Bits], noun: str) -> list[list[int]]:
    """Pairs the cells along their ridges, a ridge being a cell less one member."""
    waiting: dict[Bits, int] = {}
    pairs = []
    for here, cell in enumerate(cells):
        rest = cell
        while member := rest & -rest:
            rest ^= member
            if (there := waiting.pop(cell ^ member, None)) is None:
                waiting[cell ^ member] = here
            else:
                pairs.append([there, here])
    for ridge, here in waiting.items():
        raise Rejected(f"incomplete: {noun} {here} has no neighbour across {show(members(ridge))}")
    return sorted(pairs)


def simple_edges(tight: list[Bits], facets: list[int], d: int) -> list[list[int]]:
    """The light path: each vertex is on d facets, and each of its d edges ends at another."""
    chosen = sum(1 << i for i in facets)
    cells = [rows & chosen for rows in tight]
    for v, count in enumerate(map(int.bit_count, cells)):
        require(count == d, f"vertex {v} is on {count} facets, not {d}: that needs a triangulation")
    require(len(set(cells)) == len(cells), "two vertices lie on the same facets")
    return pair_off(cells, "vertex")


def check_triangulation(
    value: Any, tight: list[Bits], on: list[Bits], proper: Bits, d: int
) -> None:
    """The cells close up, and wrap an odd number of times around the polytope or its dual.

    A cell is d rows through a common vertex, or d vertices on a common row. Only `proper` rows
    count: those that are not tight everywhere.
    """
    fields(value, "triangulation", "of cells flag")
    require(
        value["of"] in ("rows", "vertices"), 'triangulation.of: "rows" or "vertices"', Malformed
    )
    everyone = (1 << len(tight)) - 1
    # Each member of a cell meets a set of owners.
    meets, owners, total = (on, everyone, len(tight))
    if value["of"] == "vertices":
        meets, owners, total = (tight, proper, len(on))
    flag = [whole(i, "flag", 0, total - 1) for i in items(value["flag"], "flag", d + 1)]
    label = [next((k for k, i in enumerate(flag) if not met >> i & 1), None) for met in meets]
    require(set(range(d + 1)) <= set(label), f"flag: does not show that the dimension is {d}")

    cells, wraps, rainbow = items(value["cells"], "cells"), 0, set(range(1, d + 1))
    for i, cell in enumerate(cells):
        chosen = [whole(k, "cells", 0, len(meets) - 1) for k in items(cell, f"cells[{i}]", d)]
        labels = {label[k] for k in chosen}
        if chosen != sorted(set(chosen)) or None in labels or not meet(meets, chosen, owners):
            raise Rejected(f"cells[{i}] is not {d} members of one proper face, in rising order")
        wraps += labels == rainbow
    pair_off([sum(1 << k for k in cell) for cell in cells], "cell")
    require(wraps % 2 == 1, "the cells do not wrap around the polytope")
