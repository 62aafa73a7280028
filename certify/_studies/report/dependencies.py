"""Lays out the claims' dependency graph in rows, foundations first."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import mean

from ..claims.model import Group, Outcome

WIDTH, ROW, BOX = 860, 72, (118, 34)
_Slot = tuple[str, int]  # a claim's box on its own row, or its arrows' lane on a later row


@dataclass(frozen=True)
class Node:
    outcome: Outcome
    x: int
    y: int


def layout(outcomes: Sequence[Outcome]) -> tuple[list[Node], list[str]]:
    """The boxes, and an SVG path for each arrow. Our extensions are left out, and lone claims."""
    depth: dict[str, int] = {}
    by_id = {o.claim.id: o for o in outcomes if o.claim.group != Group.EXTENSIONS}
    uses = {id: [other for other in o.claim.depends if other in by_id] for id, o in by_id.items()}
    for id, others in uses.items():
        depth[id] = 1 + max((depth[other] for other in others), default=-1)
    # A long arrow gets a lane on each row that it passes, so that it never runs behind a box.
    arrows = [
        [*((tail, row) for row in range(depth[tail], depth[head])), (head, depth[head])]
        for head, tails in uses.items()
        for tail in tails
    ]
    links = list(dict.fromkeys(link for arrow in arrows for link in pairwise(arrow)))
    slots = list(dict.fromkeys(slot for arrow in arrows for slot in arrow))
    x: dict[_Slot, int] = {}
    for row in range(max(depth.values()) + 1):
        here = [slot for slot in slots if slot[1] == row]
        here.sort(key=lambda slot: mean([x[a] for a, b in links if b == slot] or [0]))
        x |= {slot: WIDTH * (2 * k + 1) // (2 * len(here)) for k, slot in enumerate(here)}

    def path(arrow: list[_Slot]) -> str:
        words = [f"M{x[arrow[0]]} {arrow[0][1] * ROW + BOX[1] + 2}"]
        for a, b in pairwise(arrow):
            top, last = b[1] * ROW + 2, b == arrow[-1]
            middle, end = top - (ROW - BOX[1]) // 2, x[b] + last * (x[a] - x[b]) // 16
            words.append(f"C{x[a]} {middle} {end} {middle - 8 * last} {end} {top}")
            words += [] if last else [f"v{BOX[1]}"]
        return " ".join(words)

    boxes = [(id, row) for id, row in slots if depth[id] == row]
    nodes = [Node(by_id[id], x[id, row], row * ROW + BOX[1] // 2 + 2) for id, row in boxes]
    return nodes, list(map(path, arrows))
