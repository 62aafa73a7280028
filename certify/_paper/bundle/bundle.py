"""What `all` leaves for a referee."""

import json
import platform
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from ... import __version__
from ..._support.errors import CertifyError
from ..claims.instances import LISTED, SUCCINCT
from ..claims.model import Results
from ..claims.workbench import Workbench
from ..formulas.instance import Instance
from ..report.page import page
from ..smt import general
from . import manifest, placing, recipes

_LIBRARIES = ("sympy", "z3-solver", "cvc5", "python-flint", "matplotlib")


def _plan(bench: Workbench) -> dict[str, recipes.Recipe]:
    folders: dict[str, list[recipes.Recipe]] = {
        "": [
            *({"make": kind} for kind in ("readme", "checker", "schema")),
            {"make": "report", "solver": bench.solver.name, "coq": bench.wants_coq},
        ],
        "certificates/": [recipes.for_certificate(Q, Q in SUCCINCT) for Q in (*LISTED, *SUCCINCT)],
        "smt2/": [{"make": "smt2", "name": name} for name in general.files()],
        "coq/": [{"make": "coq", "name": name} for name in recipes.coq_files()],
    }
    return {folder + recipes.file_name(r): r for folder, listed in folders.items() for r in listed}


def require_room(folder: Path, bench: Workbench) -> None:
    placing.require_free(folder, [*_plan(bench), *manifest.UNHASHED, manifest.NAME])


def _run_record(bench: Workbench, seconds: float) -> bytes:
    versions = {"certify": __version__, "python": platform.python_version()}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    if bench.wants_coq and (coq := bench.coq().version):
        versions["coq"] = coq
    record = {"versions": versions, "platform": platform.platform(), "seconds": round(seconds, 1)}
    return (json.dumps(record, indent=1) + "\n").encode()


def write(folder: Path, results: Results, bench: Workbench, seconds: float) -> None:
    made = {}
    for path, recipe in _plan(bench).items():
        if recipe["make"] == "report":
            made[path] = recipe, recipes.report_json(results.as_json())
        elif "d" in recipe:
            # The very bytes that were checked. If there are none, the report says why.
            with suppress(CertifyError):
                made[path] = recipe, bench.certificate(Instance(recipe["n"], recipe["d"]))
        else:
            made[path] = recipe, recipes.make(recipe)
    files = {path: content for path, (_, content) in made.items()}
    files |= {"report.html": page(results, bench), "run.json": _run_record(bench, seconds)}
    placing.place(folder, files | {manifest.NAME: manifest.encode(made, manifest.UNHASHED)})
