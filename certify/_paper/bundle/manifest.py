"""manifest.json: the SHA-256 and the recipe of each reproducible file of a folder."""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..._support.errors import InputError, quote
from .recipes import Recipe, file_name, validate

NAME, FORMAT, VERSION = "manifest.json", "activeset-certify-manifest", 1
UNHASHED = ("report.html", "run.json")
MAX_BYTES, MAX_FILES = 2**20, 500
_PATH = re.compile(r"(\w[\w.-]{0,99}/){0,3}\w[\w.-]{0,99}", re.ASCII)


@dataclass(frozen=True)
class Entry:
    path: str
    sha256: str
    recipe: Recipe


@dataclass(frozen=True)
class Manifest:
    files: list[Entry]
    unhashed: list[str]  # these hold versions, timings or drawings

    @property
    def paths(self) -> set[str]:
        return {NAME, *self.unhashed, *(entry.path for entry in self.files)}


def encode(made: Mapping[str, tuple[Recipe, bytes]], unhashed: Sequence[str] = ()) -> bytes:
    listed = [
        {"path": path, "sha256": hashlib.sha256(content).hexdigest(), "recipe": recipe}
        for path, (recipe, content) in sorted(made.items())
    ]
    document = {"format": FORMAT, "version": VERSION, "files": listed, "unhashed": sorted(unhashed)}
    return (json.dumps(document, indent=1) + "\n").encode()


def inside(folder: Path, name: str) -> Path:
    path = folder / name
    try:
        escapes = not path.resolve().is_relative_to(folder.resolve())
    except (OSError, RuntimeError):  # a loop of links
        escapes = True
    if escapes:
        raise InputError(f"{path}: is a link that leads out of the folder")
    return path


def read(folder: Path) -> Manifest:
    path = inside(folder, NAME)
    try:
        if not path.is_file():
            raise InputError("there is no such file, so this is no complete bundle")
        if path.stat().st_size > MAX_BYTES:
            raise InputError("past the limit of 1 MiB")
        return _manifest(json.loads(path.read_bytes(), object_pairs_hook=_unique, parse_int=_short))
    except (InputError, OSError, ValueError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from None


def _short(digits: str) -> int:
    if len(digits) > 18:
        raise InputError(f"the number {quote(digits)} is too long")
    return int(digits)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise InputError("a key stands twice in one object")
    return dict(pairs)


def _shaped(value: Any, **shape: type) -> None:
    if not isinstance(value, dict) or {key: type(x) for key, x in value.items()} != shape:
        wanted = ", ".join(f"{key} ({kind.__name__})" for key, kind in shape.items())
        raise InputError(f"expected an object with just these keys: {wanted}")


def _manifest(document: Any) -> Manifest:
    _shaped(document, format=str, version=int, files=list, unhashed=list)
    if (document["format"], document["version"]) != (FORMAT, VERSION):
        raise InputError(f"expected format {FORMAT}, version {VERSION}")
    if not 1 <= len(document["files"]) <= MAX_FILES:
        raise InputError(f"it must list from 1 to {MAX_FILES} files")
    entries = []
    for i, entry in enumerate(document["files"]):
        try:
            _shaped(entry, path=str, sha256=str, recipe=dict)
            entries.append(Entry(entry["path"], entry["sha256"], validate(entry["recipe"])))
        except InputError as error:
            raise InputError(f"files[{i}]: {error}") from None
    names = [*(entry.path for entry in entries), *document["unhashed"]]
    for name in names:
        if not isinstance(name, str) or not _PATH.fullmatch(name):
            raise InputError(f"{quote(str(name))} is not a plain path inside the folder")
    if len({NAME, *names}) <= len(names):
        raise InputError("a path is listed twice")
    for entry in entries:
        if entry.path.rpartition("/")[2] != file_name(entry.recipe):
            raise InputError(f"{entry.path}: its recipe makes {file_name(entry.recipe)}")
    if not set(document["unhashed"]) <= set(UNHASHED):
        raise InputError(f"only {' and '.join(UNHASHED)} may be unhashed")
    return Manifest(entries, document["unhashed"])
