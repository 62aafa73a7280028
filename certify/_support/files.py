"""Reading text as people save it, and writing files so that they are whole or absent."""

import codecs
import io
import json
import os
import re
import stat
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from .errors import InputError

MAX_TEXT_BYTES = 256 * 2**20
_GZIP = b"\x1f\x8b"
_MAX_LINKS = 40  # as in Linux
_STANDARD_OUTPUT, _STANDARD_ERROR = 1, 2
_DESCRIPTOR = r"(/dev|(?P<process>/proc/[0-9]+)(/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})"
# Without a mark, UTF-16 shows only at an ASCII letter, and a Greek one may come before.
_FIRST_ASCII_IN_UTF_16 = re.compile(rb"(?:[^\0]{2}){1,100}([ -~\r\n]\0|\0[ -~\r\n])")
_AS_CP1252 = "certify.cp1252"  # another code page would garble names, but keep them apart


def _as_cp1252(error: Any) -> tuple[str, int]:
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_CP1252, _as_cp1252)


def read_text(path: Path) -> str:
    """The text of a file. One that gzip packed is unpacked, whatever its name."""
    try:
        if path.stat().st_size > MAX_TEXT_BYTES:
            raise InputError(f"past the limit of {MAX_TEXT_BYTES >> 20} MiB")
        with path.open("rb") as file:
            data = _within_limit(file.read)  # a pipe has no size
        if data.startswith(_GZIP):
            data = _unpacked(data)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return decoded(data)


def decoded(data: bytes | bytearray) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a mark. Other bytes are Windows' Western page."""
    encoding = json.detect_encoding(data)
    if encoding == "utf-8" and (later := _FIRST_ASCII_IN_UTF_16.match(data)):
        encoding = json.detect_encoding(later[1])
    return data.decode(encoding, errors=_AS_CP1252)


def _within_limit(read: Callable[[int], bytes], when: str = "") -> bytearray:
    data = bytearray()
    while chunk := read(2**20):
        data += chunk
        if len(data) > MAX_TEXT_BYTES:
            raise InputError(f"past the limit of {MAX_TEXT_BYTES >> 20} MiB{when}")
    return data


def _unpacked(data: bytearray) -> bytearray:
    import gzip
    import zlib

    try:
        with gzip.open(io.BytesIO(data)) as file:
            return _within_limit(file.read, " when it is unpacked")
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise InputError("this gzip file is damaged or cut short") from None


def require_writable(path: Path, *inputs: Path | None) -> None:
    """Refuses, before any long work, a target that cannot be written or is one of the inputs."""
    try:
        _require_writable(path)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None
    # A terminal or a socket can well be read and then written.
    if path.is_file() or path.is_fifo() or path.is_block_device():
        for source in inputs:
            if source and _same_file(source, path):
                raise InputError(f"{path}: is also an input, and would be overwritten")


def _require_writable(path: Path) -> None:
    if os.path.isdir(path):
        raise InputError(f"{path}: is a folder; name a file")
    if (descriptor := _our_descriptor(path)) is not None:
        os.write(descriptor, b"")  # fails unless it is open for writing
        return
    with suppress(FileNotFoundError):
        path.stat()  # fails on a loop of links, or on a name that is too long
    if path.exists() and not os.access(path, os.W_OK):
        raise InputError(f"{path}: is write-protected")
    if not is_stream(path):
        folder = path.resolve().parent if path.is_symlink() else path.parent
        if not folder.is_dir():
            raise InputError(f"{path}: the folder {folder} does not exist")
        if not os.access(folder, os.W_OK):
            raise InputError(f"{path}: the folder {folder} is write-protected")


def _same_file(one: Path | int, other: Path | int) -> bool:
    try:
        return os.path.samestat(os.stat(one), os.stat(other))
    except OSError:
        return False


def _descriptor_entry(path: Path) -> re.Match[str] | None:
    """Follows links one at a time, since the last step leads from a descriptor to its file."""
    for _ in range(_MAX_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if entry := re.fullmatch(_DESCRIPTOR, str(path)):
            return entry
        if not os.path.islink(path):
            break
        path = path.parent / os.readlink(path)
    return None


def _our_descriptor(path: Path) -> int | None:
    """The open descriptor behind /dev/stdout or /dev/fd/3, or behind a file that we print to."""
    entry = _descriptor_entry(path)
    if entry and entry["process"] in (None, os.path.realpath("/proc/self")):
        return int(entry["number"])
    if os.path.isfile(path):
        for descriptor in (_STANDARD_OUTPUT, _STANDARD_ERROR):
            if _same_file(path, descriptor):
                return descriptor
    return None


def is_stream(path: Path) -> bool:
    """Whether it is a device, a pipe or an open file. These are added to, and never replaced."""
    if _descriptor_entry(path) or _our_descriptor(path) is not None:
        return True
    return os.path.exists(path) and not os.path.isfile(path)


def is_standard_output(path: Path) -> bool:
    return _same_file(path, _STANDARD_OUTPUT) and not _same_file(path, Path(os.devnull))


def write_atomically(path: Path, content: bytes | Iterable[bytes]) -> None:
    chunks = [content] if isinstance(content, bytes) else content
    require_writable(path)
    try:
        if is_stream(path):
            _append(path, chunks)
        else:
            replace_file(path.resolve(), chunks)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None


def _append(path: Path, chunks: Iterable[bytes]) -> None:
    descriptor = _our_descriptor(path)
    if descriptor == _STANDARD_OUTPUT and sys.stdout:
        sys.stdout.flush()  # what was printed before comes first
    # A file that is opened anew has a position of its own, and the shell would write over our text.
    with open(path, "ab") if descriptor is None else open(os.dup(descriptor), "wb") as file:
        file.writelines(chunks)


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
