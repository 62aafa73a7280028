"""`all`, `claims` and `prove`."""

import time
from argparse import Namespace

from .._paper.claims.catalogue import CLAIMS, find
from .._paper.report.terminal import Terminal
from .._support.parallel import mapper
from .._support.solvers import Solver
from .._support.streams import one_line
from .manuscript import summary
from .output import EXIT_CODES, counted, emit
from .progress import clear_progress


def run_claims(options: Namespace) -> int:
    if options.json:
        return emit({"claims": [claim.as_json() for claim in CLAIMS]}, [], True)
    terminal = Terminal()
    terminal.claims(CLAIMS)
    terminal.line("'certify prove lemma-3.8' shows the steps of one, and 'certify all' checks all.")
    return 0


def run_prove(options: Namespace) -> int:
    chosen = {find(name).id for name in options.claims} or {claim.id for claim in CLAIMS}
    from .._paper.claims.evaluation import evaluate
    from .._paper.claims.workbench import Workbench

    with mapper(options.jobs, options.scheduler) as map:
        bench = Workbench(Solver(options.solver, options.timeout), options.coq, map)
        results = evaluate(bench, options.claims)
    if options.json:
        return emit(results.as_json(), [], True)
    clear_progress()
    terminal, others = Terminal(), [o for o in results.outcomes if o.claim.id not in chosen]
    terminal.steps(outcome for outcome in results.outcomes if outcome.claim.id in chosen)
    terminal.others(others)
    terminal.faults(others)
    terminal.verdict(results)
    return EXIT_CODES[results.verdict]


def run_all(options: Namespace) -> int:
    started = time.monotonic()
    from .._paper.bundle import bundle
    from .._paper.claims.evaluation import evaluate_all
    from .._paper.claims.workbench import Workbench

    manuscript = None
    if options.paper is not None:
        from .._paper.manuscript.check import check_manuscript

        manuscript = check_manuscript(options.paper)
    with mapper(options.jobs, options.scheduler) as map:
        bench = Workbench(Solver(options.solver, options.timeout), options.coq, map, manuscript)
        bundle.require_room(options.out, bench)
        results = evaluate_all(bench)
        bundle.write(options.out, results, bench, time.monotonic() - started)
    if options.json:
        under_its_name = {"manuscript": manuscript.as_json()} if manuscript else {}
        return emit(results.as_json() | under_its_name, [], True)
    clear_progress()
    terminal = Terminal()
    terminal.summary(results)
    if manuscript:
        terminal.manuscript(manuscript.verdict, summary(manuscript))
    terminal.faults(results.outcomes)
    terminal.line("proved: for all parameters. certified: for the instances that the report lists.")
    if not manuscript:
        terminal.line(
            "This checked our transcription of the paper; --paper SOURCE checks its LaTeX."
        )
    findings = counted(sum(finding.established for finding in results.findings), "finding")
    terminal.line(one_line(f"Steps, {findings} and figures: {options.out / 'report.html'}"))
    terminal.verdict(results)
    return EXIT_CODES[results.verdict]
