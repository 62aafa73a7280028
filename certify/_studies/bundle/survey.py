"""What is really in a stranger's folder. No link is followed, and only plain files are opened."""

import hashlib
import io
import os
import re
import zipfile
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from ..._support.errors import InputError

MAX_FILE_BYTES = 2**24  # several times the largest file of the paper's bundle
UNPACKED = "source"  # where the bundle's README has the checker unpacked
_OF_FILE_MANAGERS = (".DS_Store", "Thumbs.db")
_NOTE = re.compile(r"\w[\w .-]*\.(txt|md)", re.ASCII)
_LOOKS_OURS = re.compile(r"read.?me|report|manifest|run|check|certif|verdict|verif", re.IGNORECASE)


@dataclass
class Survey:
    files: set[str] = field(default_factory=set)  # expected, and plain files
    notes: list[str] = field(default_factory=list)  # not expected, but harmless
    faults: dict[str, str] = field(default_factory=dict)


def survey(folder: Path, expected: Collection[str]) -> Survey:
    folders = {parent.as_posix() for path in expected for parent in Path(path).parents}
    ours = {*expected, *folders}
    found, waiting = Survey(), [""]
    while waiting:
        prefix = waiting.pop()
        for entry in _entries(folder / prefix):
            path, kind = prefix + entry.name, _kind(entry)
            wanted = "file" if path in expected else "folder" if path in folders else None
            if kind == wanted == "file":
                found.files.add(path)
            elif kind == wanted == "folder":
                waiting.append(f"{path}/")
            elif wanted:
                found.faults[path] = f"it is a {kind}, and must be a plain {wanted}"
            elif kind == "file" and _is_harmless(prefix, entry.name, ours):
                found.notes.append(path)
            else:
                found.faults[path] = f"certify puts no such {kind} here; move it out if it is yours"
    return found


def _entries(folder: Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return sorted(entries, key=lambda entry: entry.name)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None


def _kind(entry: os.DirEntry[str]) -> str:
    if entry.is_symlink():
        return "link"
    if entry.is_dir():
        path = Path(entry.path)
        junction = path.resolve().parent != path.parent.resolve()  # Windows' other kind of link
        return "link" if junction else "folder"
    return "file" if entry.is_file() else "device or pipe"


def _is_harmless(prefix: str, name: str, ours: set[str]) -> bool:
    """Whether nothing runs this file, and nobody takes it for one of ours."""
    note = _NOTE.fullmatch(name) is not None and not _LOOKS_OURS.match(name)
    attributes = name.startswith("._") and prefix + name[2:] in ours  # as macOS packs them
    return note or attributes or name in _OF_FILE_MANAGERS


def hash_of_file(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def read(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The file's bytes. Past the limit they are cut short, and so differ from any that we write."""
    try:
        with path.open("rb") as file:
            return file.read(limit)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def is_unpacked(folder: Path, checker: bytes) -> bool:
    """Whether the folder holds just the files of this archive, which is known to be ours."""
    if folder.is_symlink() or not folder.is_dir():
        return False
    with zipfile.ZipFile(io.BytesIO(checker)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    found = survey(folder, members)
    return not found.faults and {name: read(folder / name) for name in found.files} == members
