"""On tiny polyhedra, every list with every witness: only the whole list of extreme ones passes."""

from itertools import combinations, permutations, product
from math import gcd

import pytest
from flint import fmpz_mat
from support import PYRAMID, SQUARE, document, points, refusal, rows

TINY = {
    "segment": rows([[0, 1], [1, -1], [2, -1]]),
    "square": rows([*SQUARE, [2, -1, -1]]),
    "half strip": rows(SQUARE[:3]),
    "pentagon": points([[0, 0], [2, 0], [3, 2], [1, 3], [-1, 2], [1, 1]]),
    "pyramid": rows(PYRAMID),
    "bipyramid": points([[1, 0, 0], [0, 1, 0], [-1, -1, 0], [0, 0, 1], [0, 0, -1]]),
    "cone": points([[0, 0, 0]], [[1, 0, 1], [0, 1, 1], [-1, 0, 1], [0, -1, 1]]),
    "two pyramids": rows([*([*row, row[0] * -1] for row in PYRAMID), [0, 0, 0, 0, 1]]),
}


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True))


def sides(doc):
    stated, n = doc["input"], doc["variables"]
    if "points" in stated:
        given = [[1, *map(int, x)] for x in stated["points"]]
        given += [[0, *map(int, x)] for x in stated["rays"]]
    else:
        given = [list(map(int, row)) for row in stated["inequalities"]] + [[1] + [0] * n]
    key = "rows" if "points" in stated else "generators"
    return given, key, [list(map(int, text.split())) for text in doc["found"][key]]


def lists(true):
    """Each part of the true list; and each that lacks at most one, with a sum of two put in."""
    for size in range(len(true) + 1):
        for part in combinations(true, size):
            yield list(part)
            for a, b in combinations(true, 2) if size >= len(true) - 1 else ():
                between = [x + y for x, y in zip(a, b, strict=True)]
                yield [[x // gcd(*between) for x in between], *part]


def orders(count):
    """Which walls are used decides the outcome, and their order must not."""
    if count <= 4:
        return [order for size in range(count + 1) for order in permutations(range(count), size)]
    chosen = (part for size in range(count + 1) for part in combinations(range(count), size))
    return [*chosen, tuple(reversed(range(count)))]


def surfaces(given, found, k):
    """Each set of the cells that lie on their owners, in which every ridge is used twice."""
    cells = [
        [v, *corners]
        for v, y in enumerate(found)
        for corners in combinations([i for i, x in enumerate(given) if not dot(x, y)], k - 1)
    ]

    def closed(chosen, rest, unpaired):
        if not rest:
            yield from [chosen] if chosen and not unpaired else []
        elif unpaired <= {r for cell in rest for r in combinations(cell[1:], k - 2)}:
            yield from closed(chosen, rest[1:], unpaired)
            ridges = set(combinations(rest[0][1:], k - 2))
            yield from closed([*chosen, rest[0]], rest[1:], unpaired ^ ridges)

    for chosen in [cells, *closed([], cells, set())]:
        others = len(given) - len({i for cell in chosen for i in cell[1:]})
        for located in product(range(len(chosen)), repeat=min(others, 2)):
            yield {"method": "surface", "cells": chosen, "located": [*located] + [0] * (others - 2)}


def witnesses(given, found, k, thorough):
    for walls, count in (("given", len(given)), ("found", len(found))):
        yield {"method": "neighbours", "walls": walls}
        for order in orders(count) if thorough else [range(count)]:
            yield {"method": "replay", "walls": walls, "order": list(order)}
    if k in (3, 4) and thorough:
        yield from surfaces(given, found, k)


@pytest.mark.parametrize("name", TINY)
def test_only_the_whole_list_passes(name):
    doc = document(TINY[name])
    given, key, true = sides(doc)
    k, passed = len(doc["basis"]["given"]), set()
    for found in lists(true):
        bases = combinations(range(len(found)), k)
        basis = next((b for b in bases if fmpz_mat([found[v] for v in b]).det()), range(k))
        forged = doc | {
            "found": doc["found"] | {key: [" ".join(map(str, y)) for y in found]},
            "basis": doc["basis"] | {"found": list(basis)},
        }
        thorough = len(found) >= k and all(y in true for y in found)
        for witness in witnesses(given, found, k, thorough):
            if refusal(forged | {"witness": witness}) is None:
                assert found == true, witness
                passed.add((witness["method"], witness.get("walls")))
    assert len(passed) == (5 if k in (3, 4) else 4)
