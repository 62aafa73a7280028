"""Rebuilds the files of a manifest, and compares their bytes."""

import hashlib
import json
import os
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest
from pathlib import Path

from ..._support.errors import InputError, Undecided
from ..._support.progress import track
from . import manifest, recipes


@dataclass
class Reproduction:
    identical: list[str] = field(default_factory=list)
    differing: dict[str, str] = field(default_factory=dict)  # with how
    missing: list[str] = field(default_factory=list)
    undecided: dict[str, str] = field(default_factory=dict)
    not_covered: list[str] = field(default_factory=list)  # in the folder, but with no recipe

    @property
    def verdict(self) -> str:
        if self.differing or self.missing:
            return "rejected"
        return "undecided" if self.undecided else "verified"


def reproduce(folder: Path) -> Reproduction:
    listed, result = manifest.read(folder), Reproduction()
    paths = {name: manifest.inside(folder, name) for name in listed.paths}
    make = cache(lambda recipe: recipes.make(json.loads(recipe)))
    result.missing += (name for name in listed.unhashed if not paths[name].is_file())
    for entry in track(listed.files, "rebuilding", len(listed.files)):
        if not paths[entry.path].is_file():
            result.missing.append(entry.path)
            continue
        try:
            content = make(json.dumps(entry.recipe, sort_keys=True))
        except Undecided as error:
            result.undecided[entry.path] = str(error)
            continue
        if fault := _fault(paths[entry.path], content, entry.sha256):
            result.differing[entry.path] = fault
        else:
            result.identical.append(entry.path)
    covered = {manifest.NAME, *(entry.path for entry in listed.files)}
    places = {(folder / name).parent for name in covered}
    for parent, _, names in os.walk(folder):
        for name in names:
            if (path := Path(parent, name).relative_to(folder).as_posix()) in covered:
                continue
            ours = Path(parent) in places or Path(parent).name in ("certificates", "smt2", "coq")
            if ours and recipes.looks_generated(name):
                result.differing[path] = (
                    "it is named like a generated file, but is not in the manifest"
                )
            else:
                result.not_covered.append(path)
    result.not_covered.sort()
    return result


def _fault(path: Path, content: bytes, sha256: str) -> str | None:
    try:
        with path.open("rb") as file:
            found = file.read(2 * len(content) + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if found != content:
        if found.replace(b"\r\n", b"\n") == content:
            return "its line ends were converted to CRLF"
        at = next(i for i, (a, b) in enumerate(zip_longest(found, content)) if a != b)
        return f"it differs from the rebuilt file at byte {at}"
    if hashlib.sha256(content).hexdigest() != sha256:
        return "it equals the rebuilt file, but the manifest has another SHA-256"
    return None
