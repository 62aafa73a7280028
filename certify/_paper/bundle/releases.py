"""The hashes of what earlier releases put into a bundle, which today's code cannot rebuild.

To record a release: python -m certify._paper.bundle.releases BUNDLE...
CONTRIBUTING.md says which bundles to make.
"""

import json
import sys
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path

from ..._studies.bundle import manifest
from ..._studies.bundle.common import PAGE, REPORT, RUN
from ..._studies.bundle.drawings import without_drawings
from ..._support.errors import InputError
from ..._support.files import write_atomically
from ..._support.version import __version__

FOLDER = Path(__file__).parent / "hashes"


@dataclass(frozen=True, order=True)
class Reports:
    """A pair that a run writes, with these options."""

    solver: str
    coq: bool
    json: str
    html: str  # without its drawings
    paper: str = ""  # the manuscript's SHA-256


@dataclass(frozen=True)
class Release:
    version: str
    files: dict[str, str]  # by path, those that do not depend on the run
    reports: list[Reports]


def earlier() -> dict[str, Release]:
    """The releases by version, without this one, whose bundles are rebuilt."""
    found = {}
    for path in sorted(FOLDER.glob("*.json")):
        if path.stem != __version__:
            stored = json.loads(path.read_bytes())
            reports = [Reports(**pair) for pair in stored["reports"]]
            found[path.stem] = Release(path.stem, stored["files"], reports)
    return found


def known_pages() -> set[str]:
    return {pair.html for release in earlier().values() for pair in release.reports}


def learn(bundles: list[Path]) -> Release:
    """A release's hashes, from bundles that you made with it and each choice of options."""
    releases = list(map(_learn, bundles))
    for bundle, release in zip(bundles, releases, strict=True):
        if (release.version, release.files) != (releases[0].version, releases[0].files):
            raise InputError(f"{bundle} and {bundles[0]} are not of one release")
    reports = sorted({pair for release in releases for pair in release.reports})
    return Release(releases[0].version, releases[0].files, reports)


def _learn(bundle: Path) -> Release:
    entries = manifest.read(bundle).files
    files = {path: sha256((bundle / path).read_bytes()).hexdigest() for path in entries}
    if json.loads((bundle / REPORT).read_bytes())["verdict"] == "undecided":
        raise InputError(f"{bundle}: its run ended undecided")
    recipe = entries[REPORT].recipe
    page = sha256(without_drawings((bundle / PAGE).read_bytes())).hexdigest()
    pair = Reports(
        recipe["solver"], recipe["coq"], files.pop(REPORT), page, recipe.get("paper", "")
    )
    return Release(json.loads((bundle / RUN).read_bytes())["versions"]["certify"], files, [pair])


def record(release: Release) -> Path:
    stored = {"files": release.files, "reports": list(map(asdict, release.reports))}
    path = FOLDER / f"{release.version}.json"
    write_atomically(path, (json.dumps(stored, indent=1) + "\n").encode())
    return path


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print(f"wrote {record(learn(list(map(Path, sys.argv[1:]))))}")
