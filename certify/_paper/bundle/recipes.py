"""Makes each file of this paper's bundle."""

from pathlib import Path

from ..._studies import obligations as smt
from ..._studies.bundle.common import SCHEMA, checker, json_bytes, resource
from ..._studies.bundle.recipes import Recipe, for_file
from ..._support.errors import Undecided
from ..._support.solvers import Solver
from ..certificates import parabola
from ..coq import sources
from ..formulas.instance import Instance
from ..manuscript.result import Manuscript
from ..smt.obligations import obligations


def smt_files() -> dict[str, bytes]:
    return smt.files(obligations())


def coq_files() -> list[str]:
    return sorted(f"{module}.v" for module in sources())


def make(path: str) -> bytes:
    """The path is one of `layout`, and never a stranger's: no manifest can order work."""
    recipe = for_file(path)
    match recipe["make"]:
        case "explicit":
            return parabola.explicit(Instance(recipe["n"], recipe["d"]))
        case "succinct":
            return parabola.succinct(Instance(recipe["n"], recipe["d"]))
        case "smt2":
            return smt_files()[recipe["name"]]
        case "coq":
            return sources()[Path(recipe["name"]).stem].encode()
        case "checker":
            return checker()
        case "readme":
            return resource("_paper", "bundle", "README.md")
        case _:
            return resource(SCHEMA)


def reports(options: Recipe, paper: Path | None) -> tuple[bytes, bytes]:
    """report.json and report.html, by checking every claim again. Undecided if that cannot be."""
    from ..claims.evaluation import evaluate_all
    from ..claims.workbench import Workbench
    from ..report.page import page

    manuscript = _manuscript(options["paper"], paper) if "paper" in options else None
    bench = Workbench(Solver(options["solver"]), options["coq"], manuscript=manuscript)
    results = evaluate_all(bench)
    for step in (step for outcome in results.outcomes for step in outcome.steps):
        # What a manuscript leaves undecided is the same on every machine.
        if step.status == "undecided" and step.method != "manuscript":
            raise Undecided(f"{step.id}: {step.detail}")
    return json_bytes(results.as_json()), page(results, bench)


def _manuscript(sha256: str, source: Path | None) -> Manuscript:
    from ..manuscript.check import check_manuscript

    wanted = f"it was made with a manuscript whose SHA-256 is {sha256}"
    if source is None:
        raise Undecided(f"{wanted}; give that with --paper SOURCE")
    manuscript = check_manuscript(source)
    if manuscript.sha256 != sha256:
        raise Undecided(f"{wanted}, but that of {source} is {manuscript.sha256}")
    return manuscript
