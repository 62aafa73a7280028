"""What `all` leaves for a referee of a study."""

import re
import time
from pathlib import Path

from ..._support.parallel import Map
from ..notation.study import Study
from ..report.study_page import page
from ..results import Options, StudyResults, check_study
from . import manifest, placing
from .common import CHECKER, PAGE, README, REPORT, RUN, SCHEMA, checker, json_bytes, resource
from .recipes import for_study
from .writing import Reports, write_bundle


def check_and_write(study: Study, options: Options, folder: Path, share: Map = map) -> StudyResults:
    started, fixed = time.monotonic(), fixed_files(study, _file_name(study))
    placing.require_free(folder, [*fixed, REPORT, PAGE, RUN, manifest.NAME])
    results = check_study(study, options, share)
    recipe = for_study(
        options.solver.name, options.coq, results.sha256, options.settings, not results.unfinished
    )
    seconds = time.monotonic() - started
    evidence = fixed | results.files
    write_bundle(folder, evidence, recipe, reports(results), results.coq_version, seconds)
    return results


def _file_name(study: Study) -> str:
    stem = re.sub(r"[^A-Za-z0-9_-]+", "-", Path(study.name).stem).strip("-")[:60]
    return f"{stem or 'claims'}.study"


def fixed_files(study: Study, name: str) -> dict[str, bytes]:
    """The files that take no work."""
    return {
        name: study.text.encode(),
        README: resource("_studies", "bundle", "study_README.md"),
        CHECKER: checker(),
        SCHEMA: resource(SCHEMA),
    }


def reports(results: StudyResults) -> Reports:
    return Reports(json_bytes(results.as_json()), page(results))
