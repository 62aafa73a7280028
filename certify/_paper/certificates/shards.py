"""Large certificates: an index, and beside it a folder of shards that are written one by one."""

import gzip
import hashlib
import re
import shutil
import zlib
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from ..._polyhedra.certificates.layout import encode, size_text
from ..._support.errors import InputError, warn
from ..._support.files import write_atomically
from ..._support.parallel import Map
from ..._support.progress import track
from ..formulas.instance import Instance
from .parabola import block, heading, too_large, vertex_bytes
from .tower import describe

SINGLE_FILE_VERTICES = 2**16
MAX_SHARDS, MAX_SHARD_BYTES = 2**20, 2**27


def shard_size(instance: Instance, wanted: int | None, max_vertices: int) -> int:
    """Refuses at once what could not be written."""
    if max_vertices < instance.M:
        raise too_large(instance, f"{max_vertices} vertices (--max-vertices)")
    most = MAX_SHARD_BYTES // vertex_bytes(instance)
    size = min(2**14, most) if wanted is None else min(wanted, instance.M)
    if not 1 <= size <= most:
        raise InputError(f"the shard size must be from 1 to {most} for {instance}")
    if size * MAX_SHARDS < instance.M:
        raise too_large(instance, f"{MAX_SHARDS} shards of {size} vertices")
    return size


def require_no_shard(target: Path) -> None:
    """A certificate must not take the place of a shard, or of the shards' folder."""
    path, folder = target.resolve(), r"shards-n\d+-d\d+"
    if re.fullmatch(folder, path.name):
        raise InputError(f"{target}: is the name of a folder of shards; choose another")
    if re.fullmatch(rf"{folder}/\d+-\d+\.\w+\.json(\.gz)?", f"{path.parent.name}/{path.name}"):
        raise InputError(f"{target}: is a shard's name, and the shard would be overwritten")


def sharded(instance: Instance, beside: Path, size: int, compress: bool, map: Map) -> bytes:
    """Writes the shards that are not there yet, and returns the index."""
    folder = beside.resolve() / f"shards-{instance.name}"
    earlier: dict[str, list[str]] = {}
    try:
        for name in sorted(path.name for path in folder.glob("*.json" + ".gz" * compress)):
            earlier.setdefault(name.partition(".")[0], []).append(name)
        ranges = [(t, min(size, instance.M - t)) for t in range(0, instance.M, size)]
        tasks = [(*span, earlier.get(_stem(instance, *span), [])) for span in ranges]
        needed = sum(count for _, count, found in tasks if not found) * vertex_bytes(instance)
        if needed // (8 if compress else 1) > (free := shutil.disk_usage(beside).free):
            room = f"{size_text(needed)} unpacked, and {size_text(free + 1)} are free"
            raise InputError(f"{folder}: the shards need about {room}")
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot write: {error.strerror}") from None
    results = map(partial(write_shard, instance, folder, compress), tasks)
    entries, kept = zip(*track(results, "writing shards", len(tasks)), strict=True)
    if any(kept):
        warn(f"resumed: {sum(kept)} of {len(tasks)} shards were already in {folder.name}")
    return encode("sharded", heading(describe(instance)) | {"shards": list(entries)})


def _stem(instance: Instance, first: int, count: int) -> str:
    width = len(str(instance.M))
    return f"{first:0{width}}-{first + count - 1:0{width}}"


def write_shard(
    instance: Instance, folder: Path, compress: bool, task: tuple[int, int, list[str]]
) -> tuple[dict[str, Any], bool]:
    """A shard's name holds its hash, so an intact one is recognised without any geometry."""
    first, count, earlier = task

    def entry(data: bytes) -> tuple[str, dict[str, Any]]:
        digest = hashlib.sha256(data).hexdigest()
        name = f"{_stem(instance, first, count)}.{digest[:16]}.json" + ".gz" * compress
        return name, {
            "file": f"{folder.name}/{name}",
            "first": first,
            "count": count,
            "sha256": digest,
        }

    for found in earlier:
        with (
            suppress(OSError, EOFError, zlib.error),
            (gzip.open if compress else open)(folder / found, "rb") as file,
        ):
            # One read up to the limit would claim all that memory at once.
            chunks = islice(iter(partial(file.read, 2**20), b""), 2 * MAX_SHARD_BYTES // 2**20 + 1)
            name, listed = entry(b"".join(chunks))
            if name == found:
                return listed, True
    data = encode("shard", block(describe(instance), first, count))
    name, listed = entry(data)
    write_atomically(folder / name, gzip.compress(data, 3, mtime=0) if compress else data)
    return listed, False
