"""Completes a subject's files to a bundle, and puts it in its folder."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from ..._support.errors import InputError
from . import manifest, placing, run_record
from .common import PAGE, REPORT, RUN
from .recipes import Recipe, for_file, for_file_of_study


class Reports(NamedTuple):
    json: bytes
    html: bytes


def write_bundle(
    folder: Path,
    evidence: Mapping[str, bytes],
    options: Recipe,
    reports: Reports,
    coq_version: str | None,
    seconds: float,
    known_pages: Collection[str] = (),
) -> None:
    recipe = for_file_of_study if "study" in options else for_file
    made = {path: (recipe(path), content) for path, content in evidence.items()}
    made[REPORT] = options, reports.json
    files = {
        **evidence,
        REPORT: reports.json,
        PAGE: reports.html,
        RUN: run_record.make(reports.html, coq_version, seconds),
        manifest.NAME: manifest.encode(made, manifest.UNHASHED),
    }
    if len(made) > manifest.MAX_FILES:
        raise InputError(f"the bundle would have more than {manifest.MAX_FILES} files")
    placing.place(folder, files, known_pages)
