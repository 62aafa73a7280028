"""`all`, `claims` and `prove`."""

import time
from argparse import Namespace

from .._paper.claims.catalogue import CLAIMS, find
from .._paper.report import terminal
from .._support.parallel import mapper
from .._support.solvers import Solver
from .output import EXIT_CODES, counted, emit
from .progress import clear_progress


def run_claims(options: Namespace) -> int:
    if options.json:
        return emit({"claims": [claim.as_json() for claim in CLAIMS]}, [], True)
    terminal.print_claims(CLAIMS)
    return 0


def run_prove(options: Namespace) -> int:
    chosen = {find(name).id for name in options.claims}
    from .._paper.claims.evaluation import evaluate
    from .._paper.claims.workbench import Workbench

    with mapper(options.jobs, options.scheduler) as map:
        bench = Workbench(Solver(options.solver, options.timeout), options.coq, map)
        results = evaluate(bench, options.claims)
    if options.json:
        return emit(results.as_json(), [], True)
    clear_progress()
    terminal.print_steps([o for o in results.outcomes if o.claim.id in chosen or not chosen])
    terminal.print_table(results)
    terminal.print_verdict(results)
    return EXIT_CODES[results.verdict]


def run_all(options: Namespace) -> int:
    started = time.monotonic()
    from .._paper.bundle import bundle
    from .._paper.claims.evaluation import evaluate_all
    from .._paper.claims.workbench import Workbench

    with mapper(options.jobs, options.scheduler) as map:
        bench = Workbench(Solver(options.solver, options.timeout), options.coq, map)
        bundle.require_room(options.out, bench)
        results = evaluate_all(bench)
        bundle.write(options.out, results, bench, time.monotonic() - started)
    if options.json:
        return emit(results.as_json(), [], True)
    clear_progress()
    terminal.print_table(results)
    print("proved: for all parameters. certified: for the instances that the report lists.")
    findings = counted(sum(finding.established for finding in results.findings), "finding")
    print(f"Steps, {findings} and figures: {options.out / 'report.html'}")
    terminal.print_verdict(results)
    return EXIT_CODES[results.verdict]
