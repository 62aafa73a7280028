"""Holds a folder against what certify itself would put there.

The folder only chooses among whole standards: the reference certificates, or the bundle of one
release with one choice of options. It must then meet that standard in every file.
"""

import os
import re
from hashlib import sha256
from pathlib import Path

from ..._studies.bundle import common, manifest, run_record, survey
from ..._studies.bundle.common import CHECKER, PAGE, REPORT, RUN
from ..._studies.bundle.comparison import Comparison, Reproduction
from ..._studies.bundle.recipes import for_report
from ..._support.errors import InputError, Undecided
from ..._support.version import __version__
from . import layout, recipes, releases
from .released import ReleaseComparison
from .releases import Release


def reproduce(folder: Path, listed: manifest.Manifest, paper: Path | None) -> Reproduction:
    options = listed.files[REPORT].recipe if REPORT in listed.files else for_report()
    if paper and "paper" not in options:
        raise InputError(
            f"{folder} was made without a manuscript, so --paper has nothing to be held against; "
            "'certify paper SOURCE' checks one"
        )
    if not _is_bundle(folder, listed):
        reference = Comparison(folder, listed, Reproduction("reference"), layout.reference_files())
        reference.rebuild(layout.reference_files(), recipes.make)
        return reference.finish()

    release = _release(folder)
    fixed = list(release.files) if release else layout.fixed_files()
    result = Reproduction("bundle", release.version if release else __version__)
    comparison = ReleaseComparison(folder, listed, result, [*fixed, REPORT], manifest.UNHASHED)
    if release:
        comparison.hold_against(release)
        comparison.recognise_reports(release, options)
    else:
        comparison.rebuild(fixed, recipes.make)
        comparison.rebuild_reports(lambda: recipes.reports(options, paper))
    comparison.check_the_unhashed()
    return comparison.finish()


def _is_bundle(folder: Path, listed: manifest.Manifest) -> bool:
    """Any trace of a bundle counts, so that none passes for the smaller reference folder."""
    names = (CHECKER, REPORT, PAGE, RUN, *layout.FOLDERS)
    in_manifest = {path.partition("/")[0] for path in listed.paths}
    return any(name in in_manifest or os.path.lexists(folder / name) for name in names)


def _release(folder: Path) -> Release | None:
    """The earlier release that the bundle says it is of, or has the checker of. None for ours."""
    present, earlier = survey.survey(folder, [RUN, CHECKER]).files, releases.earlier()
    run, checker = (
        survey.read(folder / name) if name in present else b"" for name in (RUN, CHECKER)
    )
    record = run_record.read(run)
    version = record["versions"]["certify"] if record else ""
    if version in (*earlier, __version__):
        return earlier.get(version)
    for release in earlier.values():
        if release.files[CHECKER] == sha256(checker).hexdigest():
            return release
    if _numbers(version) > _numbers(__version__) and checker != common.checker():
        raise Undecided(
            f"{folder} says that it is of certify {version!a}, which {__version__} cannot know. "
            "Nothing was compared; use a newer certify"
        )
    return None


def _numbers(version: str) -> list[int]:
    return list(map(int, re.findall(r"[0-9]+", version)))
