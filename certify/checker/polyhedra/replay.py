"""The witness "replay": cutting by the walls, in a stated order, leaves just the listed rays."""

from typing import Any

from ..errors import Rejected, require, show
from ..parts import watcher
from .double_description import double_description
from .neighbours import require_distinct
from .sets import Bits, members, set_of
from .sides import Side, numbers
from .span import Vector


def check_replay(value: Any, walls: Side, noun: str, tight: dict[int, Bits]) -> None:
    """The double description method finds just the listed rays. `tight` has their walls."""
    k = len(walls.basis)
    order = numbers(value, "witness.order", len(walls.vectors))
    in_order: dict[int, Vector] = {i: walls.coordinates(walls.vectors[i]) for i in order}
    rank, replayed = double_description(in_order, k, watcher.get())
    require(rank == k, "witness.order: these leave a line")

    used = set_of(order)
    listed = {v: own & used for v, own in tight.items()}
    missing = set(replayed) - set(listed.values())
    if missing:
        raise Rejected(f"incomplete: no {noun} is listed for {show(members(min(missing)))}")
    require_distinct(listed, noun)
    extreme = set(replayed)
    for v, own in listed.items():
        require(own in extreme, f"{noun} {v} is not extreme")
