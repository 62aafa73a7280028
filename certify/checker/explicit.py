"""The paper's polytope with its vertices listed, in one file or in shards. Nothing is assumed.

Vertex t must be feasible and tight at just the rows of corner t of a product of polygons. There,
dropping any one of the d rows leads to another corner. So once each t is seen, each point is a
vertex, each of its edges is listed, and no vertex is missing; each row is tight somewhere, hence a
facet. A block of vertices is checked with no look at the others.
"""

import hashlib
import os
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache, partial
from math import lcm
from typing import Any, NamedTuple

from .errors import CheckError, Malformed, Rejected, Unfinished, WrongImprovingEdges, require, show
from .incidence import check_incidences, table
from .instance import Instance
from .linear import combine, integers
from .reading import (
    Object,
    Polynomial,
    fields,
    items,
    long_integers,
    matrix,
    parse,
    ratio,
    read_bytes,
    require_same,
    top_level,
    whole,
)

Map = Callable[[Callable[[Any], Any], list[Any]], Iterable[Any]]


class Problem(NamedTuple):
    Q: Instance
    rows: list[list[Fraction]]
    height: Polynomial
    c: Fraction


def check_explicit(document: Object, folder: str, map: Map) -> Object:
    sharded = document["kind"] == "sharded"
    body = "shards" if sharded else "vertices incidences path"
    top_level(document, f"instance inequalities projection objective {body}")
    Q = Instance(document["instance"])
    require(Q.M <= 2**53, "instance: too many vertices for a list", Malformed)
    rows = matrix(
        items(document["inequalities"], "inequalities", Q.facets), "inequalities", Q.d + 1
    )
    Q.require_rows([{(0, j): a for j, a in enumerate(row) if a} for row in rows])
    height = Q.read_projection(document)
    problem = Problem(Q, rows, height, Q.read_c(document, height))
    if not sharded:
        check_block(problem, document, 0, Q.M)
        return Q.facts(problem.c)

    shards, end = items(document["shards"], "shards"), 0
    for i, shard in enumerate(shards):
        name = fields(shard, f"shards[{i}]", "file first count sha256")["file"]
        plain = type(name) is str and re.fullmatch(r"(\w[\w.-]*/)?\w[\w.-]*", name, re.ASCII)
        require(plain, f"shards[{i}]: {show(name)} is no plain relative file name", Malformed)
        cause = "a shard is missing, repeated or out of order"
        require(repr(shard["first"]) == str(end), f"shard {name} is not at vertex {end}: {cause}")
        end += whole(shard["count"], f"shard {name}: count", 1, Q.M)
    require(end == Q.M, f"the {len(shards)} shards listed hold {end} vertices, not {Q.M}")
    receipts = iter(map(partial(check_shard, problem, folder), shards))
    for shard in shards:
        require(next(receipts, None) == shard, f"no result for shard {shard['file']}", Unfinished)
    return Q.facts(problem.c)


@long_integers()
def check_shard(problem: Problem, folder: str, shard: Object) -> Object:
    """Returns the shard's entry as a receipt, so that a lost shard cannot pass."""
    try:
        data = read_bytes(os.path.join(folder, shard["file"]))
        require(hashlib.sha256(data).hexdigest() == shard["sha256"], "damaged, or another shard")
        block = parse(data)
        top_level(block, "vertices incidences path")
        require(block["kind"] == "shard", 'its kind is not "shard"', Malformed)
        check_block(problem, block, shard["first"], shard["count"])
    except CheckError as error:
        raise type(error)(f"shard {shard['file']}: {error}") from None
    return shard


def check_block(problem: Problem, block: Object, first: int, count: int) -> None:
    Q, rows, height, c = problem
    numbers, G = range(first, first + count), Q.M - 1
    points = table(block["vertices"], "vertices", count, Q.d)
    scales, columns = [1], [[1] * count]
    for j, texts in enumerate(zip(*points, strict=True), 1):
        scale, column = over_one_denominator(texts, f"vertices, x{j}")
        scales.append(scale)
        columns.append(column)

    def scaled(row: list[Fraction]) -> list[int]:
        return integers([a / scale for a, scale in zip([*row], [*scales, 1], strict=False)])

    check_incidences([scaled(row) for row in rows], columns, block["incidences"], first)

    for name, form, grid in (
        ("phi", {(0, Q.phi): Fraction(G)}, numbers),
        ("phi'", {key: a * G * G for key, a in height.items()}, [t * (t - G) for t in numbers]),
    ):
        row = [*(form.get((0, j), Fraction(0)) for j in range(Q.d + 1)), Fraction(-1)]
        for t, gap in zip(numbers, combine(scaled(row), [*columns, grid]), strict=True):
            if gap:
                raise Rejected(f"vertex {t}: {name} is not that of h({t}/{G})")

    corner = product(Q)
    p, q = (c * G).as_integer_ratio()
    for t, word in zip(numbers, block["incidences"], strict=True):
        tight, neighbours = corner(t)
        if word != tight:
            raise Rejected(f"vertex {t} is tight at {word}, but the product's corner at {tight}")
        # grad f(t) . (u - t) = (2 phi - c) (change of phi) - (change of phi'), times q G^2.
        pull, low = 2 * t * q - p, t * (t - G)
        up = [u for u in neighbours if pull * (u - t) > q * (u * (u - G) - low)]
        if up != ([t + 1] if t < G else []):
            raise WrongImprovingEdges(f"vertex {t} has {len(up)} improving edges, to {sorted(up)}")
    require_same(block["path"], list(numbers), "path")


def over_one_denominator(texts: tuple[Any, ...], where: str) -> tuple[int, list[int]]:
    require(set(map(type, texts)) == {str}, f"{where}: numbers must be strings", Malformed)
    ratios = {text: ratio(text, where) for text in dict.fromkeys(texts)}
    scale = 1
    for q in {q for _, q in ratios.values()}:
        scale = lcm(scale, q)
        require(scale < 2**256, f"{where}: the denominators are too large for this instance")
    numerators = {text: p * (scale // q) for text, (p, q) in ratios.items()}
    return scale, list(map(numerators.__getitem__, texts))


def product(Q: Instance) -> Callable[[int], tuple[str, list[int]]]:
    """The tight rows and the neighbours of corner t of the product.

    Corner k of a level's polygon over corner s of the levels before is number kM + s for even k,
    and kM + (M-1-s) for odd k.
    """
    N = Q.N
    polygon = ["".join("01"[i in (k, (k - 1) % N)] for i in range(N)) for k in range(N)]

    def corner(depth: int, t: int) -> tuple[str, list[int]]:
        if depth == 0:
            return (("10", "01")[t], [1 - t]) if Q.odd else ("", [])
        M = Q.levels[depth - 1].M
        k, r = divmod(t, M)
        tight, around = known(depth - 1, M - 1 - r if k % 2 else r)
        origin, sign = (k * M + M - 1, -1) if k % 2 else (k * M, 1)
        beside = [(k + 1) % N * M + M - 1 - r, (k - 1) % N * M + M - 1 - r]
        return tight + polygon[k], [origin + sign * s for s in around] + beside

    known = cache(corner)
    return partial(corner, len(Q.levels))
