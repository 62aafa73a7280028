"""`reproduce`."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict

from ..._api.studies import reproduction_of
from ..._studies.bundle.common import REPORT
from ..._studies.bundle.comparison import Reproduction
from ..._support.text import counted, shortened
from ..output import emit


def run_reproduce(options: Namespace) -> int:
    found = reproduction_of(
        options.folder, options.paper, options.budget, options.jobs, options.scheduler
    )
    return emit({"verdict": found.verdict, **asdict(found)}, _lines(found), options.json)


def _lines(found: Reproduction) -> Iterator[str]:
    what = (
        f"bundle of certify {found.release}" if found.release else "set of reference certificates"
    )
    if found.kind == "study":
        what = f"bundle that certify {found.release} made of a study"
    whole = f"verified: this is a whole and unaltered {what}"
    if found.report_verdict not in (None, "verified"):  # or that word would seem to be the report's
        whole = f"the report's verdict is {found.report_verdict}; this is an unaltered {what}"
    yield {
        "verified": whole,
        "rejected": f"rejected: this is not a whole and unaltered {what}",
        "undecided": f"undecided: not all of this {what} could be compared",
    }[found.verdict]
    if found.title:
        yield f"  the study is: {found.title}"
    if not found.release:
        yield "  it is not a bundle: it has no report, and no claim of the paper was checked"
    if found.verdict != "verified" and found.report_verdict not in (None, "verified"):
        yield f"  the verdict in its own report is {found.report_verdict}"
    yield from (f"  differs: {name}: {how}" for name, how in found.differing.items())
    if found.missing:
        yield f"  missing: {_grouped(found.missing)}"
    for why in dict.fromkeys(found.undecided.values()):
        names = [name for name in found.undecided if found.undecided[name] == why]
        yield f"  not rebuilt: {_grouped(names)}: {why}"
    if REPORT in found.identical:
        yield "  all claims were checked again, with the results that its report states"
    elif REPORT in found.known:
        yield "  its report.json is that release's own, but the claims were not checked again"
    rebuilt = f"  {counted(len(found.identical), 'file')} rebuilt byte for byte"
    yield f"{rebuilt}: {_grouped(found.identical)}" if found.known else rebuilt
    if found.rechecked:
        yield f"  with another witness of the same facts: {_grouped(found.rechecked)}"
    if found.known:
        yield (
            f"  {counted(len(found.known), 'file')} not rebuilt, but held against the known hashes "
            f"of release {found.release}: {_grouped(found.known)}"
        )
    left_out = [f"{part} in {name}" for name, part in found.partly_covered.items()]
    if left_out := left_out + found.not_covered:
        yield f"  not compared: {shortened(left_out, joint='; ')}"


def _grouped(paths: list[str]) -> str:
    """The files' names, or their count where a folder has many. The JSON names them all."""
    by_folder: dict[str, list[str]] = {}
    for path in paths:
        by_folder.setdefault(path.partition("/")[0] * ("/" in path), []).append(path)
    return ", ".join(
        f"{len(inside)} in {folder}/" if folder and len(inside) > 3 else ", ".join(inside)
        for folder, inside in by_folder.items()
    )
