"""The paper's polytope with its vertices listed: in one block, or in one block for each shard."""

import hashlib
import os
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from typing import Any

from ..errors import CheckError, Malformed, Unfinished, require, show
from ..linear import Matrix
from ..reading import (
    Object,
    digit_limit,
    fields,
    items,
    matrix,
    parse,
    read_bytes,
    whole,
)
from .block import check_block
from .instance import Instance, require_fields

Map = Callable[[Callable[[Any], Any], list[Any]], Iterable[Any]]


def check_explicit(document: Object, folder: str, map: Map) -> Object:
    sharded = document["kind"] == "sharded"
    body = "shards" if sharded else "vertices incidences path"
    require_fields(document, f"instance inequalities projection objective {body}")
    Q = Instance(document["instance"])
    require(Q.M <= 2**53, "instance: too many vertices for a list", Malformed)
    rows = matrix(items(document["inequalities"], "inequalities", Q.facets), "rows", Q.d + 1)
    Q.require_rows([{(0, j): a for j, a in enumerate(row) if a} for row in rows])
    c = Q.read_c(document, Q.read_projection(document))
    if not sharded:
        check_block(Q, rows, c, document, range(Q.M))
        return Q.facts(c)

    shards, end = items(document["shards"], "shards"), 0
    for i, shard in enumerate(shards):
        name = fields(shard, f"shards[{i}]", "file first count sha256")["file"]
        plain = type(name) is str and re.fullmatch(r"(\w[\w.-]*/)?\w[\w.-]*", name, re.ASCII)
        require(plain, f"shards[{i}]: {show(name)} is no plain relative file name", Malformed)
        cause = "a shard is missing, repeated or out of order"
        require(repr(shard["first"]) == str(end), f"shard {name} is not at vertex {end}: {cause}")
        end += whole(shard["count"], f"shard {name}: count", 1, Q.M)
    require(end == Q.M, f"the {len(shards)} shards listed hold {end} vertices, not {Q.M}")
    receipts = iter(map(partial(check_shard, Q, rows, c, folder), shards))
    for shard in shards:
        require(next(receipts, None) == shard, f"no result for shard {shard['file']}", Unfinished)
    return Q.facts(c)


@digit_limit()
def check_shard(Q: Instance, rows: Matrix, c: Fraction, folder: str, shard: Object) -> Object:
    """Returns the shard's entry as a receipt, so that a lost shard cannot pass."""
    try:
        data = read_bytes(os.path.join(folder, shard["file"]))
        require(hashlib.sha256(data).hexdigest() == shard["sha256"], "damaged, or another shard")
        block = parse(data)
        require_fields(block, "vertices incidences path")
        require(block["kind"] == "shard", 'its kind is not "shard"', Malformed)
        check_block(Q, rows, c, block, range(shard["first"], shard["first"] + shard["count"]))
    except CheckError as error:
        raise type(error)(f"shard {shard['file']}: {error}") from None
    return shard
