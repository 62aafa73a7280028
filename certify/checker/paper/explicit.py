"""The paper's polytope with its vertices listed: in one block, or in one block for each shard."""

import hashlib
import os
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import Any

from ..budget import as_a_shard
from ..digits import any_digits
from ..errors import CheckError, Malformed, Unfinished, require, show
from ..parts import Map, metered_map
from ..reading import (
    Object,
    Polynomial,
    fields,
    items,
    matrix,
    parse,
    read_bytes,
    whole,
)
from .block import check_block
from .instance import (
    Instance,
    read_objective,
    read_projection,
    require_fields,
    require_papers_c,
    require_papers_rows,
)

SHARD_NAME = re.compile(r"(\w[\w.-]*/)?\w[\w.-]*", re.ASCII)  # beside the index, or one folder down


def check_explicit(document: Object, folder: str, map: Map) -> Object:
    sharded = document["kind"] == "sharded"
    body = "shards" if sharded else "vertices incidences path"
    require_fields(document, f"instance inequalities projection objective {body}")
    Q = Instance(document["instance"])
    require(Q.M <= 2**53, "instance: too many vertices for a list", Malformed)
    require_papers_rows(Q, read_rows(Q, document["inequalities"]))
    c = read_objective(Q, document, read_projection(Q, document))
    if sharded:
        shards = read_shards(Q, document["shards"])
        require_tiling(Q, shards)
        receipts = metered_map(partial(check_shard, Q, c, folder), shards, map)
        require_receipts(shards, receipts)
    else:
        check_block(Q, c, document, range(Q.M))
    require_papers_c(Q, c)
    return Q.facts()


def read_rows(Q: Instance, value: Any) -> list[Polynomial]:
    rows = matrix(items(value, "inequalities", Q.facets), "rows", Q.d + 1)
    return [{(0, j): a for j, a in enumerate(row) if a != 0} for row in rows]


def read_shards(Q: Instance, value: Any) -> list[Object]:
    shards = items(value, "shards")
    for i, shard in enumerate(shards):
        name = fields(shard, f"shards[{i}]", "file first count sha256")["file"]
        if type(name) is not str or not SHARD_NAME.fullmatch(name):
            raise Malformed(f"shards[{i}]: {show(name)} is no plain relative file name")
        whole(shard["count"], f"shard {name}: count", 1, Q.M)
    return shards


def require_tiling(Q: Instance, shards: list[Object]) -> None:
    """Each shard begins where the one before ends, from 0 up to M."""
    end = 0
    for shard in shards:
        require(
            type(shard["first"]) is int and shard["first"] == end,
            f"shard {shard['file']} is not at vertex {end}: "
            "a shard is missing, repeated or out of order",
        )
        end += shard["count"]
    require(end == Q.M, f"the {len(shards)} shards listed hold {end} vertices, not {Q.M}")


@as_a_shard()
def check_shard(Q: Instance, c: Fraction, folder: str, shard: Object) -> Object:
    """Checks one shard, and returns its entry of the index as a receipt."""
    try:
        data = read_bytes(os.path.join(folder, shard["file"]))
        require(hashlib.sha256(data).hexdigest() == shard["sha256"], "damaged, or another shard")
        block = parse(data)
        require_fields(block, "vertices incidences path")
        require(block["kind"] == "shard", 'its kind is not "shard"', Malformed)
        with any_digits():  # this may be another process
            check_block(Q, c, block, range(shard["first"], shard["first"] + shard["count"]))
    except CheckError as error:
        raise type(error)(f"shard {shard['file']}: {error}") from None
    return shard


def require_receipts(shards: list[Object], receipts: Iterable[Object]) -> None:
    """A shard counts only if its own result came back, so a lost one cannot pass."""
    received = iter(receipts)
    for shard in shards:
        require(next(received, None) == shard, f"no result for shard {shard['file']}", Unfinished)
