"""The files of a manuscript: a .tex file with its folder, a folder, or an archive.

An archive is read in memory, and nothing outside the source is ever opened.
"""

import codecs
import gzip
import hashlib
import io
import posixpath
import re
import tarfile
import zipfile
import zlib
from pathlib import Path

from ...._support.errors import InputError, quote

MAX_ARCHIVE_BYTES = 64 * 2**20  # packed, and unpacked
MAX_TEX_BYTES = 2**20  # of all the TeX that is read; the paper has 65 kB
MAX_FILES = 5000

_WIDE = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CLASS = re.compile(r"^[^%\n]*\\documentclass\s*(?:\[[^\]]*\])?\s*\{([^}]*)\}", re.MULTILINE)
_CONTENT = re.compile(r"^[^%\n]*\\(input|include|import|subfile|begin\{(equ|ali))", re.MULTILINE)


class Source:
    """Names are relative to the source's top folder, with forward slashes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.hashes: dict[str, str] = {}  # of the files that were read
        self._spent = 0
        self._members: dict[str, bytes] | None = None  # of an archive
        self._archive_hash = ""
        self._top = path if path.is_dir() else path.parent
        self._given = b""
        if path.is_dir():
            self.main = self._main_among(self._listing())
            return
        data = _read(path, MAX_ARCHIVE_BYTES)
        self._members = _unpack(path, data)
        if self._members is None:
            self.main, self._given = path.name, data
        else:
            self._archive_hash = hashlib.sha256(data).hexdigest()
            names = list(self._members)
            self.main = names[0] if len(names) == 1 else self._main_among(names)

    @property
    def sha256(self) -> str:
        if self._archive_hash or len(self.hashes) == 1:
            return self._archive_hash or self.hashes[self.main]
        listing = "".join(f"{digest}  {name}\n" for name, digest in sorted(self.hashes.items()))
        return hashlib.sha256(listing.encode(errors="replace")).hexdigest()

    def find(self, wanted: str, suffix: str, place: str) -> str | None:
        """The file that TeX would open, working in the folder of the main file."""
        name = posixpath.normpath(posixpath.join(posixpath.dirname(self.main), wanted))
        if _escapes(name) or _escapes(wanted.replace("../", "")):
            raise InputError(f"{place}: the path {quote(wanted)} leads outside the source")
        return next((n for n in (name + suffix, name) if self._exists(n)), None)

    def text(self, name: str) -> str:
        data = self._bytes(name)
        self._spent += len(data)
        if self._spent > MAX_TEX_BYTES:
            raise InputError(f"{self.path}: its TeX is past the limit of {MAX_TEX_BYTES >> 20} MiB")
        self.hashes[name] = hashlib.sha256(data).hexdigest()
        text = _decode(data)
        if text.startswith("%PDF") or "\0" in text:
            cause = "is a PDF" if text.startswith("%PDF") else "holds a NUL byte"
            raise InputError(f"{quote(name)} {cause}, and is not TeX; give the LaTeX source")
        return text

    def _exists(self, name: str) -> bool:
        if self._members is not None:
            return name in self._members
        try:
            return (self._top / name).is_file()
        except OSError:  # such as a name that is too long
            return False

    def _bytes(self, name: str) -> bytes:
        if self._members is not None:
            return self._members[name]
        if name == self.path.name and self._top != self.path:
            return self._given
        if not (self._top / name).resolve().is_relative_to(self._top.resolve()):
            raise InputError(f"{quote(name)} is a link that leads outside the source")
        return _read(self._top / name, MAX_TEX_BYTES)

    def _listing(self) -> list[str]:
        names = []
        for count, path in enumerate(self._top.rglob("*")):
            if count >= 10 * MAX_FILES:
                raise InputError(f"{self.path}: holds too many files; name the main .tex file")
            if path.suffix.lower() == ".tex" and path.is_file():
                names.append(path.relative_to(self._top).as_posix())
        return names

    def _main_among(self, names: list[str]) -> str:
        """The main file. It never guesses between two papers, as one may be an older version."""
        documents = {}
        for name in sorted(names):
            hidden = any(part.startswith((".", "__MACOSX")) for part in name.split("/"))
            if name.lower().endswith(".tex") and not hidden:
                text = _decode(self._bytes(name)[:MAX_TEX_BYTES])
                found = _CLASS.search(text)
                if found and found[1].strip() not in ("standalone", "subfiles"):
                    documents[name] = text
        papers = [name for name, text in documents.items() if _CONTENT.search(text)]
        candidates = papers or list(documents)
        if not candidates:
            raise InputError(f"{self.path}: holds no .tex file with a \\documentclass")
        if len(candidates) > 1:
            listed = ", ".join(map(quote, candidates[:5]))
            first = "" if self._members is None else "unpack it and "
            raise InputError(f"{self.path}: holds several documents ({listed}); {first}name one")
        return candidates[0]


def _escapes(name: str) -> bool:
    return bool(re.match(r"[/\\~|]|[A-Za-z]:|\.\.($|[/\\])", name))


def _read(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(data) > limit:
        raise InputError(f"{path}: past the limit of {limit >> 20} MiB")
    return data


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _WIDE if data.startswith(mark)), "")
    head = data[:200]
    if not encoding and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.removeprefix(codecs.BOM_UTF8).decode(encoding or "cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unpack(path: Path, data: bytes) -> dict[str, bytes] | None:
    """The files of an archive. arXiv's downloads have no suffix, so the content decides."""
    too_large = InputError(f"{path}: unpacks to more than {MAX_ARCHIVE_BYTES >> 20} MiB")
    try:
        if data.startswith(b"PK\x03\x04"):
            return _named(path, _unzip(path, data, too_large))
        if data.startswith((b"BZh", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!")):
            raise InputError(f"{path}: only tar, gzip and zip are read; unpack it first")
        packed = data.startswith(b"\x1f\x8b")
        if packed:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_ARCHIVE_BYTES + 1)
            if len(data) > MAX_ARCHIVE_BYTES:
                raise too_large
        if data[257:262] == b"ustar":
            return _named(path, _untar(path, data, too_large))
    except (OSError, EOFError, RuntimeError, ValueError, zlib.error) as error:
        raise InputError(f"{path}: the archive is damaged: {quote(str(error))}") from None
    except (tarfile.TarError, zipfile.BadZipFile) as error:
        raise InputError(f"{path}: the archive is damaged: {quote(str(error))}") from None
    return {path.name.removesuffix(".gz"): data} if packed else None


def _unzip(path: Path, data: bytes, too_large: InputError) -> list[tuple[str, bytes]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        _require_few(path, len(entries))
        if sum(entry.file_size for entry in entries) > MAX_ARCHIVE_BYTES:
            raise too_large
        if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
            raise InputError(f"{path}: uses an unusual compression; unpack it first")
        return [(e.filename, archive.open(e).read(e.file_size + 1)) for e in entries]


def _untar(path: Path, data: bytes, too_large: InputError) -> list[tuple[str, bytes]]:
    files, size = [], 0
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for count, member in enumerate(archive, 1):
            _require_few(path, count)
            size += member.size  # a sparse file can be larger than its archive
            if size > MAX_ARCHIVE_BYTES:
                raise too_large
            if member.issym() or member.islnk():
                folder = posixpath.dirname(member.name) if member.issym() else ""
                if _escapes(posixpath.normpath(posixpath.join(folder, member.linkname))):
                    raise InputError(f"{path}: {quote(member.name)} links outside the source")
            elif content := archive.extractfile(member):
                files.append((member.name, content.read()))
    return files


def _require_few(path: Path, count: int) -> None:
    if count > MAX_FILES:
        raise InputError(f"{path}: holds more than {MAX_FILES} files")


def _named(path: Path, files: list[tuple[str, bytes]]) -> dict[str, bytes]:
    members: dict[str, bytes] = {}
    for written, content in files:
        name = posixpath.normpath(written.replace("\\", "/"))
        if _escapes(name):
            raise InputError(f"{path}: the path {quote(written)} leads outside the source")
        if members.setdefault(name, content) != content:
            raise InputError(f"{path}: holds two different files named {quote(name)}")
    return members
