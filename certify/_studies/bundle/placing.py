"""Puts a set of files into a folder so that a failure leaves what was there before.

All is first written to a hidden folder. Then come only renames: the old manifest goes first and the
new one comes last, so the folder never has a manifest while it is incomplete.
"""

import os
import shutil
import tempfile
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ..._support.errors import InputError
from ..._support.files import replace_file
from . import earlier, manifest


def require_free(
    folder: Path, names: Iterable[str], known_pages: Collection[str] = ()
) -> list[str]:
    """Refuses to overwrite anything but an unedited bundle, and returns that bundle's files."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"{existing}: is not a folder")
    if not os.access(existing, os.W_OK):
        raise InputError(f"{existing}: cannot write there")
    ours = earlier.files(folder, known_pages)
    for name in names:
        path = folder / name
        if path.parent != folder and _is_in_the_way(path.parent):
            raise InputError(f"{path.parent}: is a link or a file, where the bundle has a folder")
        if os.path.lexists(path) and name not in ours:
            cause = "is not part of an earlier bundle, and would be overwritten"
            raise InputError(f"{path}: {cause}; move it, or choose another --out")
    if edited := [name for name, as_written in ours.items() if not as_written]:
        raise InputError(
            f"{folder}: a new bundle would discard what may be your edits to {', '.join(edited)}; "
            "move the folder away, or choose another --out"
        )
    return list(ours)


def _is_in_the_way(folder: Path) -> bool:
    return folder.is_symlink() or (folder.exists() and not folder.is_dir())


def place(folder: Path, files: Mapping[str, bytes], known_pages: Collection[str] = ()) -> None:
    old = require_free(folder, files, known_pages)
    created = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        stage = Path(tempfile.mkdtemp(prefix=".certify-", dir=folder))
        _swap(folder, stage, old, files)
    except OSError as error:
        raise InputError(f"{folder}: cannot write: {error.strerror}") from None
    finally:
        if created:
            with suppress(OSError):
                folder.rmdir()  # only if it is empty


def _swap(folder: Path, stage: Path, old: list[str], files: Mapping[str, bytes]) -> None:
    names = sorted(files, key=lambda name: name == manifest.NAME)
    leaving = sorted(old, key=lambda name: name != manifest.NAME)
    moves = [(folder / name, stage / "previous" / name) for name in leaving]
    moves += [(stage / "new" / f"{name}.part", folder / name) for name in names]
    begun: list[tuple[Path, Path]] = []
    try:
        for name in names:
            draft = stage / "new" / f"{name}.part"
            draft.parent.mkdir(parents=True, exist_ok=True)
            replace_file(draft, [files[name]])
        for _, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
        for source, target in moves:
            begun.append((source, target))
            source.rename(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.rename(source)
        shutil.rmtree(stage, ignore_errors=True)  # not reached if the old files could not go back
        raise
    shutil.rmtree(stage, ignore_errors=True)
