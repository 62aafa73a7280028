"""run.json: what differs from run to run, and so is kept out of the manifest."""

import json
import platform
import re
from contextlib import suppress
from importlib import metadata
from typing import Any

from ..._support.errors import InputError
from ..._support.version import __version__
from .common import PAGE, RUN, hash_of, json_bytes
from .manifest import unique_keys

Record = dict[str, Any]
_LIBRARIES = ("sympy", "z3-solver", "cvc5", "python-flint", "matplotlib", "latex2mathml")
_PROGRAMS = {"certify", "python", "coq", *_LIBRARIES}


def _sealed(record: Record, page_hash: str) -> Record:
    """Adds two hashes, by which a later run sees a user's edits. They prove nothing to others."""
    bare = {key: record[key] for key in ("versions", "platform", "seconds")}
    return bare | {"sha256": {PAGE: page_hash, RUN: hash_of(json_bytes(bare))}}


def make(page: bytes, coq_version: str | None, seconds: float) -> bytes:
    versions = {"certify": __version__, "python": platform.python_version()}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    if coq_version:
        versions["coq"] = coq_version
    record = {"versions": versions, "platform": platform.platform(), "seconds": round(seconds, 1)}
    return json_bytes(_sealed(record, hash_of(page)))


def read(data: bytes) -> Record | None:
    """The record, if it has just the keys of a run, and single words as their values."""
    try:
        record = json.loads(data, object_pairs_hook=unique_keys)
        hashes = record.get("sha256", {})
        words = [*record["versions"].values(), record["platform"], *hashes.values()]
        plain = (
            len(data) <= 4096
            and set(record) - {"sha256"} == {"versions", "platform", "seconds"}
            and "certify" in record["versions"]
            and set(record["versions"]) <= _PROGRAMS
            and set(hashes) in (set(), {PAGE, RUN})
            and type(record["seconds"]) in (int, float)
            and all(re.fullmatch(r"\S{0,200}", word) for word in words)
        )
    except (InputError, ValueError, RecursionError, AttributeError, TypeError, KeyError):
        return None
    return dict(record) if plain else None


def page_hash(record: Record) -> str | None:
    """The stated SHA-256 of report.html. Release 0.1.0 wrote none."""
    return str(record["sha256"][PAGE]) if record.get("sha256") else None


def is_as_written(data: bytes) -> bool:
    record = read(data)
    if record is None:
        return False
    if stated := page_hash(record):
        return data == json_bytes(_sealed(record, stated))
    return data == json_bytes(record)
