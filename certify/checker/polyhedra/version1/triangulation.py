"""The witness "triangulation": that no vertex is missing, from the incidences alone.

A cell is d rows through a common vertex, or d vertices on a common row. Call the cell's kind of
things members, and the other kind owners. `meets[i]` holds the owners that member i meets.
"""

from typing import Any

from ...errors import Malformed, Rejected, require
from ...reading import fields, items, whole
from .. import charge
from ..neighbours import pair_off, ridges
from ..sets import Bits, first, meet, set_of


def check_triangulation(
    value: Any, tight: list[Bits], on: list[Bits], proper: Bits, d: int
) -> None:
    """The cells wrap around the polytope. Only `proper` rows count: not tight everywhere."""
    fields(value, "triangulation", "of cells flag")
    require(
        value["of"] in ("rows", "vertices"), 'triangulation.of: "rows" or "vertices"', Malformed
    )
    if value["of"] == "rows":
        meets, owners, count = on, first(len(tight)), len(tight)
    else:
        meets, owners, count = tight, proper, len(on)
    flag = [whole(i, "flag", 0, count - 1) for i in items(value["flag"], "flag", d + 1)]
    charge.set_operations(2 * len(meets) * len(flag), count)
    labels = [label(met, flag) for met in meets]
    require(set(range(d + 1)) <= set(labels), f"flag: does not show that the dimension is {d}")

    cells = []
    for c, entry in enumerate(items(value["cells"], "cells")):
        cell = [whole(i, "cells", 0, len(meets) - 1) for i in items(entry, f"cells[{c}]", d)]
        charge.cell_of_a_triangulation(d, len(meets))
        labelled = all(labels[i] is not None for i in cell)
        if cell != sorted(set(cell)) or not labelled or not meet(meets, cell, owners):
            raise Rejected(f"cells[{c}] is not {d} members of one proper face, in rising order")
        cells.append(cell)
    pair_off(((c, ridges(set_of(cell))) for c, cell in enumerate(cells)), "cell", len(meets))
    crossed = [cell for cell in cells if {labels[i] for i in cell} == set(range(1, d + 1))]
    require(len(crossed) % 2 == 1, "the cells do not wrap around the polytope")


def label(met: Bits, flag: list[int]) -> int | None:
    """The first place in the flag with an owner that the member does not meet."""
    for place, owner in enumerate(flag):
        if not met & 1 << owner:
            return place
    return None
