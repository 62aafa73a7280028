"""An earlier bundle in the folder that `all` is to write: which of its files may be let go."""

from hashlib import sha256
from pathlib import Path

from ..._support.errors import InputError
from . import manifest, releases, run_record, survey
from .drawings import without_drawings
from .layout import PAGE, REPORT, RUN


def files(folder: Path) -> dict[str, bool]:
    """Those that are there, each with whether it is still as certify wrote it."""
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
            return _page_as_written(content, record)
        return sha256(content).hexdigest() == listed.files[path].sha256

    return {path: as_written(path, content) for path, content in sorted(contents.items())}


def _page_as_written(page: bytes, record: run_record.Record | None) -> bool:
    if stated := record and run_record.page_hash(record):
        return sha256(page).hexdigest() == stated
    known = {pair.html for release in releases.earlier().values() for pair in release.reports}
    return sha256(without_drawings(page)).hexdigest() in known
