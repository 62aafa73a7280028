"""The files that every bundle has, whatever its subject."""

import io
import json
import zipfile
from collections.abc import Iterator
from hashlib import sha256
from importlib.resources import files
from typing import Any

REPORT, PAGE, RUN = "report.json", "report.html", "run.json"
README, CHECKER, SCHEMA = "README.md", "check.pyz", "certificate.schema.json"
_MAIN = b"""\
try:
    from checker.__main__ import main
except Exception as error:  # as for want of memory. Python would exit with 1, "rejected".
    print("undecided: cannot load the checker:", ascii(error))
    raise SystemExit(3)

raise SystemExit(main())
"""


def resource(*parts: str) -> bytes:
    """A file of the package, with Unix line ends however the source was checked out."""
    return files("certify").joinpath("/".join(parts)).read_text("utf-8").encode()


def _modules(folder: str) -> Iterator[str]:
    for entry in files("certify").joinpath(folder).iterdir():
        if entry.is_dir():
            yield from _modules(f"{folder}/{entry.name}")
        elif entry.name.endswith(".py"):
            yield f"{folder}/{entry.name}"


def checker() -> bytes:
    """check.pyz. It is stored and undated, since zlib and the clock differ between machines."""
    members = {name: resource(name) for name in sorted(_modules("checker"))}
    members["__main__.py"] = _MAIN
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content)
    return buffer.getvalue()


def hash_of(content: bytes) -> str:
    return sha256(content).hexdigest()


def json_bytes(content: dict[str, Any]) -> bytes:
    return (json.dumps(content, indent=1) + "\n").encode()
