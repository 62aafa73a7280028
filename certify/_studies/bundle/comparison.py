"""Compares a folder, file by file, with the whole set of files that it should hold."""

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from ..._support.errors import Undecided
from ..._support.progress import track
from . import drawings, manifest, run_record, survey
from .common import CHECKER, PAGE, REPORT, RUN, hash_of

UNFINISHED = "it records a run that ended undecided, and such a run cannot be repeated"


@dataclass
class Reproduction:
    kind: str  # "bundle", "study" or "reference"
    release: str | None = None  # of a bundle
    title: str | None = None  # of a study
    report_verdict: str | None = None  # what the report says, once it is known to be genuine
    identical: list[str] = field(default_factory=list)  # to what was rebuilt here
    known: list[str] = field(default_factory=list)  # not rebuilt, but with a release's hash
    differing: dict[str, str] = field(default_factory=dict)  # with how
    missing: list[str] = field(default_factory=list)
    undecided: dict[str, str] = field(default_factory=dict)  # with why
    rechecked: list[str] = field(default_factory=list)  # other witnesses, of the same facts
    not_covered: list[str] = field(default_factory=list)  # harmless, and not compared
    partly_covered: dict[str, str] = field(default_factory=dict)  # with what was left out

    @property
    def verdict(self) -> str:
        if self.differing or self.missing:
            return "rejected"
        return "undecided" if self.undecided else "verified"


class Comparison:
    """A folder beside the files that it should hold. Each method adds its faults to `result`."""

    def __init__(
        self,
        folder: Path,
        listed: manifest.Manifest,
        result: Reproduction,
        hashed: list[str],
        unhashed: tuple[str, ...] = (),
        largest: int = survey.MAX_FILE_BYTES,  # no more of a report is read
    ) -> None:
        self.folder, self.listed, self.result, self.largest = folder, listed, result, largest
        expected = [*hashed, *unhashed]
        found = survey.survey(folder, {*expected, manifest.NAME})
        self.present = {path for path in expected if path in found.files}
        result.differing |= found.faults
        result.not_covered += found.notes
        result.missing += (p for p in expected if p not in found.files and p not in found.faults)
        self._check_manifest(hashed, unhashed)

    def read(self, path: str, limit: int = 0) -> bytes:
        return (
            survey.read(self.folder / path, limit or self.largest) if path in self.present else b""
        )

    def _check_manifest(self, hashed: list[str], unhashed: tuple[str, ...]) -> None:
        """A recipe is fixed by the file's name, which `manifest.read` has seen to."""
        if extra := sorted(set(self.listed.files) - set(hashed)):
            self.result.differing[manifest.NAME] = f"it lists {extra[0]}, which does not belong"
        elif set(self.listed.unhashed) != set(unhashed):
            self.result.differing[manifest.NAME] = "its list of unhashed files is not certify's"
        for path in hashed:
            entry = self.listed.files.get(path)
            if path not in self.present:
                continue
            if entry is None:
                self.result.differing[path] = "it is not in the manifest"
            elif entry.sha256 != survey.hash_of_file(self.folder / path):
                self.result.differing[path] = "the manifest has another SHA-256 for it"

    def _compare(self, path: str, found: bytes, rebuilt: bytes) -> None:
        if found == rebuilt:
            self.result.identical.append(path)
        elif found.replace(b"\r\n", b"\n") == rebuilt:
            self.result.differing[path] = "its line ends were converted to CRLF"
        else:
            at = next(i for i, (a, b) in enumerate(zip_longest(found, rebuilt)) if a != b)
            line = found.count(b"\n", 0, at) + 1
            place = f"byte {at}" if path == CHECKER else f"line {line}"
            self.result.differing[path] = f"it differs from the rebuilt file at {place}"

    def _in_turn(self, paths: Iterable[str]) -> Iterable[str]:
        present = [path for path in paths if path in self.present]
        return track(present, "rebuilding", len(present))

    def rebuild(self, paths: list[str], make: Callable[[str], bytes]) -> None:
        for path in self._in_turn(paths):
            rebuilt = make(path)
            self._compare(path, self.read(path, 2 * len(rebuilt) + 1), rebuilt)

    def _reports(self) -> dict[str, bytes]:
        """The reports that are there, without the drawings."""
        found = {path: self.read(path) for path in (REPORT, PAGE) if path in self.present}
        if PAGE in found:
            found[PAGE] = drawings.without_drawings(found[PAGE])
        return found

    def _cannot_judge_reports(self, why: str) -> None:
        self.result.undecided |= dict.fromkeys(self._reports(), why)
        self.check_the_page_hash()

    def check_the_page_hash(self) -> None:
        record = run_record.read(self.read(RUN))
        stated = record and run_record.page_hash(record)
        if stated and PAGE in self.present and stated != hash_of(self.read(PAGE)):
            self.result.differing[PAGE] = f"{RUN} has another SHA-256 for it"

    def rebuild_reports(self, make: Callable[[], tuple[bytes, bytes]]) -> None:
        """`make` gives report.json and report.html, or raises Undecided."""
        if not (found := self._reports()):
            return
        try:
            report, page = make()
        except Undecided as error:
            self._cannot_judge_reports(str(error))
            return
        rebuilt = {REPORT: report, PAGE: drawings.without_drawings(page)}
        strange = [path for path in found if found[path] != rebuilt[path]]
        if len(strange) == 2 and self._admits_an_unfinished_run():
            self._cannot_judge_reports(UNFINISHED)
        else:
            self.compare_reports(rebuilt)

    def compare_reports(self, rebuilt: dict[str, bytes]) -> None:
        for path, content in self._reports().items():
            self._compare(path, content, rebuilt[path])

    def _admits_an_unfinished_run(self) -> bool:
        """A time-out or a missing Coq at the sender's is no forgery, and cannot be repeated."""
        in_title = re.search(rb"<title>[^<]*\bundecided\b", self.read(PAGE))
        return self._stated_verdict() == "undecided" and in_title is not None

    def _stated_verdict(self) -> str | None:
        try:
            return str(json.loads(self.read(REPORT))["verdict"])
        except (ValueError, RecursionError, TypeError, KeyError):
            return None

    def check_the_unhashed(self) -> None:
        if PAGE in self.present:
            self.result.partly_covered[PAGE] = "the drawings"
            if len(self.read(PAGE)) >= self.largest:
                self.result.differing[PAGE] = "it is far larger than any report"
            elif fault := drawings.fault(self.read(PAGE)):
                self.result.differing[PAGE] = fault
        if RUN in self.present:
            record = run_record.read(self.read(RUN))
            if record is None:
                self.result.differing[RUN] = "it is not a plain record of versions and time"
            elif record["versions"]["certify"] != self.result.release:
                self.result.differing[RUN] = "it names another release than the bundle is of"
            else:
                self.result.not_covered.append(RUN)

    def finish_early(self) -> bool:
        """Whether a fault is known already, so that nothing need be rebuilt."""
        faults = set(self.result.differing) - {survey.UNPACKED}
        return bool(faults or self.result.missing) and self.finish().verdict == "rejected"

    def finish(self) -> Reproduction:
        result, unpacked = self.result, survey.UNPACKED
        for passed in (result.identical, result.known, result.rechecked):
            passed[:] = sorted(set(passed) - set(result.differing))
        for path in result.differing:
            result.undecided.pop(path, None)
        genuine = {*result.identical, *result.known}
        if REPORT in genuine:
            result.report_verdict = self._stated_verdict()
        if CHECKER in genuine and survey.is_unpacked(self.folder / unpacked, self.read(CHECKER)):
            del result.differing[unpacked]
        result.not_covered.sort()
        return result
