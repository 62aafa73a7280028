"""manifest.json: the SHA-256 and the recipe of each reproducible file of a folder."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..._support.errors import InputError, quote
from .common import PAGE, REPORT, RUN, hash_of, json_bytes
from .recipes import Recipe, require_fitting

NAME, FORMAT = "manifest.json", "activeset-certify-manifest"
UNHASHED = (PAGE, RUN)
MAX_BYTES, MAX_FILES = 2**22, 10_000
_PATH = re.compile(r"(\w[\w.-]{0,99}/){0,3}\w[\w.-]{0,99}", re.ASCII)


@dataclass(frozen=True)
class ListedFile:
    sha256: str
    recipe: Recipe


@dataclass(frozen=True)
class Manifest:
    files: dict[str, ListedFile]  # by path
    unhashed: list[str]  # these hold versions, timings or drawings

    @property
    def paths(self) -> set[str]:
        return {NAME, *self.unhashed, *self.files}

    @property
    def is_of_study(self) -> bool:
        return REPORT in self.files and "study" in self.files[REPORT].recipe

    @property
    def version(self) -> int:
        """The oldest format version that has all its fields."""
        if self.is_of_study:
            return 3
        return 2 if any("paper" in entry.recipe for entry in self.files.values()) else 1

    def encode(self) -> bytes:
        listed = [{"path": path, **asdict(self.files[path])} for path in sorted(self.files)]
        document = {"format": FORMAT, "version": self.version, "files": listed}
        return json_bytes(document | {"unhashed": sorted(self.unhashed)})


def encode(made: Mapping[str, tuple[Recipe, bytes]], unhashed: Sequence[str] = ()) -> bytes:
    files = {path: ListedFile(hash_of(content), recipe) for path, (recipe, content) in made.items()}
    return Manifest(files, list(unhashed)).encode()


def read(folder: Path) -> Manifest:
    path = folder / NAME
    try:
        if path.is_symlink():
            raise InputError("it is a link, and must be a plain file")
        if not path.is_file():
            raise InputError("there is no such file, so this is no complete bundle")
        if path.stat().st_size > MAX_BYTES:
            raise InputError("past the limit of 4 MiB")
        return _manifest(
            json.loads(path.read_bytes(), object_pairs_hook=unique_keys, parse_int=_short)
        )
    except (InputError, OSError, ValueError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from None


def _short(digits: str) -> int:
    if len(digits) > 18:
        raise InputError(f"the number {quote(digits)} is too long")
    return int(digits)


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise InputError("a key stands twice in one object")
    return dict(pairs)


def _shaped(value: Any, **shape: type) -> None:
    if not isinstance(value, dict) or {key: type(x) for key, x in value.items()} != shape:
        wanted = ", ".join(f"{key} ({kind.__name__})" for key, kind in shape.items())
        raise InputError(f"expected an object with just these keys: {wanted}")


def _manifest(document: Any) -> Manifest:
    _shaped(document, format=str, version=int, files=list, unhashed=list)
    if document["format"] != FORMAT or document["version"] not in (1, 2, 3):
        raise InputError(f"expected format {FORMAT}, version 1, 2 or 3")
    if len(document["files"]) > MAX_FILES:
        raise InputError(f"it lists more than {MAX_FILES} files")
    for entry in document["files"]:
        _shaped(entry, path=str, sha256=str, recipe=dict)
    names = [*(entry["path"] for entry in document["files"]), *document["unhashed"]]
    for name in names:
        if not isinstance(name, str) or not _PATH.fullmatch(name):
            raise InputError(f"{quote(str(name))} is not a plain path inside the folder")
    if len({NAME, *names}) <= len(names):
        raise InputError("a path is listed twice")
    if not set(document["unhashed"]) <= set(UNHASHED):
        raise InputError(f"only {' and '.join(UNHASHED)} may be unhashed")
    files = {
        entry["path"]: ListedFile(entry["sha256"], entry["recipe"]) for entry in document["files"]
    }
    found = Manifest(files, document["unhashed"])
    for path, entry in files.items():
        require_fitting(path, entry.recipe, found.is_of_study)
    if document["version"] != found.version:
        raise InputError(f"with these fields it must be of version {found.version}")
    return found
