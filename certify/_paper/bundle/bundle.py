"""What `all` leaves for a referee."""

from contextlib import suppress
from pathlib import Path

from ..._support.errors import CertifyError
from ..claims.model import Results
from ..claims.workbench import Workbench
from ..formulas.instance import Instance
from ..report.page import page
from . import layout, manifest, placing, recipes, run_record
from .layout import PAGE, REPORT, RUN


def require_room(folder: Path, bench: Workbench) -> None:
    placing.require_free(folder, [*layout.fixed_files(), REPORT, PAGE, RUN, manifest.NAME])


def write(folder: Path, results: Results, bench: Workbench, seconds: float) -> None:
    paper = bench.manuscript.sha256 if bench.manuscript else None
    options = recipes.for_report(bench.solver.name, bench.wants_coq, paper)
    made = {REPORT: (options, recipes.report_json(results.as_json()))}
    for path in layout.fixed_files():
        recipe = recipes.for_file(path)
        if "d" in recipe:
            # The very bytes that were checked. If there are none, the report says why.
            with suppress(CertifyError):
                made[path] = recipe, bench.certificate(Instance(recipe["n"], recipe["d"]))
        else:
            made[path] = recipe, recipes.make(path)
    files = {path: content for path, (_, content) in made.items()}
    files[PAGE] = page(results, bench)
    coq_version = bench.coq().version if bench.wants_coq else None
    files[RUN] = run_record.make(files[PAGE], coq_version, seconds)
    placing.place(folder, files | {manifest.NAME: manifest.encode(made, manifest.UNHASHED)})
