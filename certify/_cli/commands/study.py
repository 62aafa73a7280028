"""`all FILE.study`."""

from argparse import Namespace

from ..._api.studies import Study, results_of
from ..._studies.report.study_summary import show
from ..._studies.report.terminal import Terminal
from ..._support.budget import STUDY_BUDGET
from ..._support.errors import InputError
from ..._support.solvers import Solver
from ..._support.streams import one_line
from ..output import EXIT_CODES, emit
from ..progress import clear_progress


def run_study(options: Namespace) -> int:
    if options.paper is not None:
        raise InputError("--paper is a manuscript of arXiv:2507.16648, and goes with no study")
    if options.study.suffix.lower() == ".tex":
        raise InputError(f"{options.study} is no study; for a manuscript, say --paper before it")
    budget = STUDY_BUDGET if options.budget is None else options.budget
    flags = Solver(options.solver, options.timeout), options.coq, options.set, budget
    study = Study.read(options.study)
    results = results_of(study, options.out, *flags, options.jobs, options.scheduler)
    if options.json:
        return emit(results.as_json(), [], True)
    clear_progress()
    terminal = Terminal()
    show(terminal, results)
    terminal.line(one_line(f"Open {options.out / 'report.html'} for the evidence."))
    return EXIT_CODES[results.verdict]
