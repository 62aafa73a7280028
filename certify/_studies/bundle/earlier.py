"""An earlier bundle in the folder that `all` is to write: which of its files may be let go."""

from collections.abc import Collection
from pathlib import Path

from ..._support.errors import InputError
from . import manifest, run_record, survey
from .common import PAGE, REPORT, RUN, hash_of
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
    record = run_record.read(survey.read(folder / RUN)) if RUN in present else None

    def as_written(name: str) -> bool:
        path = folder / name
        if name == manifest.NAME:
            return survey.read(path) == listed.encode()
        if name == RUN:
            return run_record.is_as_written(survey.read(path))
        if name != PAGE:
            return survey.hash_of_file(path) == listed.files[name].sha256
        if stated := record and run_record.page_hash(record):
            return survey.hash_of_file(path) == stated
        return hash_of(without_drawings(survey.read(path))) in known_pages

    return {name: as_written(name) for name in sorted(present)}
