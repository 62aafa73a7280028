"""An earlier bundle in the folder that `all` is to write: which of its files may be let go."""

from collections.abc import Collection
from hashlib import sha256
from pathlib import Path

from ..._support.errors import InputError
from . import manifest, run_record, survey
from .common import PAGE, REPORT, RUN
from .drawings import without_drawings


def files(folder: Path, known_pages: Collection[str]) -> dict[str, bool]:
    """The bundle's files that are there, each with whether it is still as certify wrote it.

    A page with no hash in run.json must be among the known ones, by its SHA-256 without drawings.
    """
    try:
        listed = manifest.read(folder)
    except InputError:
        return {}
    if REPORT not in listed.files:
        return {}
    present = survey.survey(folder, listed.paths).files
    contents = {path: survey.read(folder / path) for path in present}
    record = run_record.read(contents.get(RUN, b""))

    def as_written(path: str, content: bytes) -> bool:
        if path == manifest.NAME:
            return content == listed.encode()
        if path == RUN:
            return run_record.is_as_written(content)
        if path == PAGE:
            if stated := record and run_record.page_hash(record):
                return sha256(content).hexdigest() == stated
            return sha256(without_drawings(content)).hexdigest() in known_pages
        return sha256(content).hexdigest() == listed.files[path].sha256

    return {path: as_written(path, content) for path, content in sorted(contents.items())}
