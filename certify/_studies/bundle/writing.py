"""Completes a subject's files to a bundle, and puts it in its folder."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from . import manifest, placing, run_record
from .common import PAGE, REPORT, RUN
from .recipes import Recipe, for_file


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
    made = {path: (for_file(path), content) for path, content in evidence.items()}
    made[REPORT] = options, reports.json
    files = {
        **evidence,
        REPORT: reports.json,
        PAGE: reports.html,
        RUN: run_record.make(reports.html, coq_version, seconds),
        manifest.NAME: manifest.encode(made, manifest.UNHASHED),
    }
    placing.place(folder, files, known_pages)
