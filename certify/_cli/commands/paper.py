"""`all`, `claims` and `prove`."""

import shlex
import time
from argparse import Namespace

from ..._paper.claims.catalogue import CLAIMS, find
from ..._studies.report.terminal import Terminal
from ..._studies.steps import Status
from ..._support.errors import InputError
from ..._support.parallel import mapper
from ..._support.solvers import Solver
from ..._support.streams import one_line
from ..._support.text import counted
from ..output import EXIT_CODES, emit
from ..progress import clear_progress
from .manuscript import summary


def run_claims(options: Namespace) -> int:
    if options.json:
        return emit({"claims": [claim.as_json() for claim in CLAIMS]}, [], True)
    terminal = Terminal()
    terminal.claims(CLAIMS)
    terminal.line("'certify prove lemma-3.8' shows the steps of one, and 'certify all' checks all.")
    return 0


def run_prove(options: Namespace) -> int:
    chosen = {find(name).id for name in options.claims} or {claim.id for claim in CLAIMS}
    from ..._paper.claims.evaluation import evaluate
    from ..._paper.claims.workbench import Workbench

    with mapper(options.jobs, options.scheduler) as map:
        bench = Workbench(Solver(options.solver, options.timeout), options.coq, map)
        results = evaluate(bench, options.claims)
    if options.json:
        return emit(results.as_json(), [], True)
    clear_progress()
    asked = [outcome for outcome in results.outcomes if outcome.claim.id in chosen]
    terminal, others = Terminal(), [o for o in results.outcomes if o.claim.id not in chosen]
    holds = asked[0].status in (Status.PROVED, Status.CERTIFIED) and results.verdict == "verified"
    if len(asked) == 1 and holds:
        terminal.steps(asked[0], results.verdict)
    else:
        terminal.verdict(results)
        terminal.faults(others)
        for outcome in asked:
            terminal.line()
            terminal.steps(outcome)
    terminal.others(others)
    return EXIT_CODES[results.verdict]


def run_all(options: Namespace) -> int:
    if options.study is not None:
        from .study import run_study

        return run_study(options)
    if options.set or options.budget is not None:
        raise InputError("--set and --budget go with a study: 'certify all FILE.study'")
    started = time.monotonic()
    from ..._paper.bundle import bundle
    from ..._paper.claims.evaluation import evaluate_all
    from ..._paper.claims.workbench import Workbench
    from ..._paper.report.summary import show

    manuscript = None
    if options.paper is not None:
        from ..._paper.manuscript.check import check_manuscript

        manuscript = check_manuscript(options.paper)
    with mapper(options.jobs, options.scheduler) as map:
        bench = Workbench(Solver(options.solver, options.timeout), options.coq, map, manuscript)
        bundle.require_room(options.out)
        results = evaluate_all(bench)
        bundle.write(options.out, results, bench, time.monotonic() - started)
    if options.json:
        under_its_name = {"manuscript": manuscript.as_json()} if manuscript else {}
        return emit(results.as_json() | under_its_name, [], True)
    clear_progress()
    terminal = Terminal()
    show(terminal, results, summary(manuscript) if manuscript else [])
    findings = counted(sum(finding.established for finding in results.findings), "finding")
    page = options.out / "report.html"
    terminal.line(one_line(f"Open {page} for each step, the figures and {findings}."))
    if manuscript:
        command = shlex.join(
            ["certify", "reproduce", str(options.out), "--paper", str(options.paper)]
        )
        terminal.line(one_line(f"To reproduce it: {command}"))
    return EXIT_CODES[results.verdict]
