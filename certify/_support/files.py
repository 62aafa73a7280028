"""Reading text as people save it, and writing files so that they are whole or absent."""

import codecs
import os
import stat
from collections.abc import Iterable
from pathlib import Path

from .errors import InputError

MAX_TEXT_BYTES = 256 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> str:
    too_large = InputError(f"{path}: past the limit of {MAX_TEXT_BYTES >> 20} MiB")
    data = bytearray()
    try:
        if path.stat().st_size > MAX_TEXT_BYTES:
            raise too_large
        with path.open("rb") as file:  # a pipe has no size
            while chunk := file.read(2**20):
                data += chunk
                if len(data) > MAX_TEXT_BYTES:
                    raise too_large
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    # Only comments may hold more than ASCII, so an unknown code page does no harm.
    return data.decode(_encoding(bytes(data[:200])), errors="replace")


def _encoding(head: bytes) -> str:
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    if head.count(0) > len(head) // 4:
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    return "utf-8-sig"


def require_writable(path: Path, *inputs: Path | None) -> None:
    """Refuses, before any long work, a target that cannot be written or is one of the inputs."""
    if path.is_dir():
        raise InputError(f"{path}: is a folder; name a file")
    if not path.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist")
    for source in inputs:
        if source and source.exists() and path.exists() and source.samefile(path):
            raise InputError(f"{path}: is also an input, and would be overwritten")


def write_atomically(path: Path, content: bytes | Iterable[bytes]) -> None:
    chunks = [content] if isinstance(content, bytes) else content
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as file:
                file.writelines(chunks)
        else:
            replace_file(path.resolve(), chunks)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None


def replace_file(path: Path, chunks: Iterable[bytes]) -> None:
    draft = path.with_name(f".{path.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            draft.chmod(stat.S_IMODE(path.stat().st_mode))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
