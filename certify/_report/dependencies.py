"""Lays out the claims' dependency graph in rows, foundations first."""

from collections.abc import Sequence
from dataclasses import dataclass

from .._claims.model import Outcome

WIDTH, ROW, BOX = 860, 62, (118, 34)


@dataclass(frozen=True)
class Node:
    outcome: Outcome
    x: int
    y: int


def layout(outcomes: Sequence[Outcome]) -> tuple[list[Node], list[tuple[Node, Node]]]:
    """Claims that neither rest on nor support another are left out."""
    by_id = {outcome.claim.id: outcome for outcome in outcomes}
    used = {id for outcome in outcomes for id in outcome.depends}

    def depth(id: str) -> int:
        return 1 + max(map(depth, by_id[id].depends), default=-1)

    rows: dict[int, list[str]] = {}
    for id, outcome in by_id.items():
        if outcome.depends or id in used:
            rows.setdefault(depth(id), []).append(id)
    nodes = {}
    for level, ids in rows.items():
        for place, id in enumerate(ids):
            # Short rows swing left and right, so that long arrows pass between the boxes.
            swing = 0 if len(ids) > 2 else (-1) ** level * 70
            x = WIDTH * (2 * place + 1) // (2 * len(ids)) + swing
            nodes[id] = Node(by_id[id], x, BOX[1] // 2 + 4 + ROW * level)
    arrows = [(nodes[id], node) for node in nodes.values() for id in node.outcome.depends]
    return list(nodes.values()), arrows
