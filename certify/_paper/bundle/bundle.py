"""What `all` leaves for a referee of this paper."""

from contextlib import suppress
from pathlib import Path

from ..._studies.bundle import manifest, placing
from ..._studies.bundle.common import PAGE, REPORT, RUN, json_bytes
from ..._studies.bundle.recipes import for_file, for_report
from ..._studies.bundle.writing import Reports, write_bundle
from ..._support.errors import CertifyError
from ..claims.evaluation import PaperResults
from ..claims.workbench import Workbench
from ..formulas.instance import Instance
from ..report.page import page
from . import layout, recipes, releases


def require_room(folder: Path) -> None:
    names = [*layout.fixed_files(), REPORT, PAGE, RUN, manifest.NAME]
    placing.require_free(folder, names, releases.known_pages())


def write(folder: Path, results: PaperResults, bench: Workbench, seconds: float) -> None:
    evidence = {}
    for path in layout.fixed_files():
        recipe = for_file(path)
        if "d" in recipe:
            # The very bytes that were checked. If there are none, the report says why.
            with suppress(CertifyError):
                evidence[path] = bench.certificate(Instance(recipe["n"], recipe["d"]))
        else:
            evidence[path] = recipes.make(path)
    paper = bench.manuscript.sha256 if bench.manuscript else None
    options = for_report(bench.solver.name, bench.wants_coq, paper)
    reports = Reports(json_bytes(results.as_json()), page(results, bench))
    coq_version = bench.coq().version if bench.wants_coq else None
    write_bundle(folder, evidence, options, reports, coq_version, seconds, releases.known_pages())
