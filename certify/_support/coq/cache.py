"""Compiled library files, kept between runs.

An entry is named by all that went into it, so a stale one is never found. Coq loads a compiled
file without checking its proofs again, so each entry also carries its own hash. Statement files
are never kept: they are compiled afresh, and Coq refuses a file that was built on other ones.
"""

import os
import sys
from hashlib import sha256
from pathlib import Path

from ..files import replace_file
from .coqc import Coqc
from .library import is_statement, requirements


def folder() -> Path:
    if own := os.environ.get("CERTIFY_CACHE"):
        return Path(own) / "coq"
    usual = {
        "darwin": Path.home() / "Library" / "Caches",
        "win32": Path.home() / "AppData" / "Local",
    }.get(sys.platform, Path.home() / ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or usual) / "certify" / "coq"


def _hash(*contents: bytes) -> str:
    return sha256(b"".join(sha256(part).digest() for part in contents)).hexdigest()


def sealed(name: str, compiled: bytes) -> bytes:
    """The content of an entry: a line with its hash, and then the compiled file."""
    return _hash(name.encode(), compiled).encode() + b"\n" + compiled


class Cache:
    """The cache of one compiler. With `renew`, entries are written but not read.

    `notes` gathers the warnings for the user.
    """

    def __init__(self, coqc: Coqc, renew: bool = False) -> None:
        self._coqc, self._renew, self._folder = coqc, renew, folder()
        self.notes: set[str] = set()

    def make(self, module: str, source: str) -> None:
        """Put the compiled module into the compiler's folder, beside those that it requires."""
        if is_statement(module):
            self._coqc.compile(module, source)
            return
        inputs = [self._compiled(other).read_bytes() for other in requirements(source)]
        key = _hash(self._coqc.banner.encode(), module.encode(), source.encode(), *inputs)
        entry = self._folder / f"{module}-{key[:32]}"
        if not self._renew and (compiled := self._read(entry)):
            self._compiled(module).write_bytes(compiled)
        else:
            self._coqc.compile(module, source)
            self._write(entry, self._compiled(module).read_bytes())

    def _compiled(self, module: str) -> Path:
        return self._coqc.folder / f"{module}.vo"

    def _read(self, entry: Path) -> bytes | None:
        try:
            content = entry.read_bytes()
        except OSError:
            return None
        compiled = content.partition(b"\n")[2]
        if content != sealed(entry.name, compiled):
            self.notes.add(f"{entry} was altered, so it was compiled again")
            return None
        return compiled

    def _write(self, entry: Path, compiled: bytes) -> None:
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            replace_file(entry, [sealed(entry.name, compiled)])
        except OSError as error:
            self.notes.add(
                f"the compiled Coq library cannot be kept in {self._folder}: {error.strerror}; "
                "set CERTIFY_CACHE to another folder"
            )
