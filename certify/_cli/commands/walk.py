"""`walk`."""

from argparse import Namespace
from typing import Any

from flint import fmpq

from ..._polyhedra.certificates import run_setting
from ..._polyhedra.certificates.questions import Objective
from ..._polyhedra.certificates.run import certify_run
from ..._polyhedra.formats.expression import parse_expression
from ..._polyhedra.formats.reading import parse_problem
from ..._polyhedra.pivoting.method import Option
from ..._polyhedra.pivoting.setting import Setting
from ..._support.budget import CHECK_BUDGET
from ..._support.checking import read
from ..._support.errors import InputError, Undecided
from ..._support.files import decoded, write_atomically
from ..flags.questions import objective_flags, start_flag
from ..inputs import checked_contents, looks_like_json
from ..kinds import Shown
from ..output import emit
from ..targets import require_targets
from ..words.reading import what_was_read
from ..words.run import RunWording, run_json
from ..words.trace import Trace, record
from .rule_counts import every_choice, several_runs


def run_walk(options: Namespace) -> int:
    rules = list(dict.fromkeys(options.rule or ["bland"]))
    _require_fitting_flags(rules, options)
    setting, about, about_lines = _read(options)
    if rules == ["all"]:
        result, lines, table = every_choice(setting, options)
    elif len(rules) > 1:
        result, lines, table = several_runs(setting, rules, options)
    else:
        result, lines, table = _one_run(setting, rules[0], options)
    lines += about_lines
    if options.output:
        lines.append(f"  wrote the run to {options.output}")
    if options.plot:
        lines.append(f"  drew the run in {options.plot}")
    return emit(result | about, [*lines, "", *table] if table else lines, options.json)


def _require_fitting_flags(rules: list[str], options: Namespace) -> None:
    if "all" in rules and len(rules) > 1:
        raise InputError("the rule 'all' stands for every choice, and so goes with no other")
    of_one_run = {"--trace shows": "trace", "--plot draws": "plot", "-o writes": "output"}
    for words, flag in of_one_run.items():
        if getattr(options, flag) and (len(rules) > 1 or rules == ["all"]):
            but = " other than 'all'" * (rules == ["all"])
            raise InputError(f"{words} one run, so it needs a single rule{but}")
    if options.auxiliary is not None and "shadow-vertex" not in rules:
        raise InputError("--auxiliary goes with --rule shadow-vertex only")
    if options.shadow and not options.plot:
        raise InputError("--shadow is the plane of the picture, so it needs --plot")
    require_targets(options, options.certificate)
    if options.plot:
        from ..._polyhedra.pictures.figures import picture_format

        picture_format(options.plot)


def _read(options: Namespace) -> tuple[Setting, dict[str, Any], list[str]]:
    """With what there is to say of the file. A certificate may be longer than any other."""
    path, (objective, minimize) = options.certificate, objective_flags(options)
    request = run_setting.Request(
        objective=objective,
        minimize=minimize,
        start=start_flag(options),
        method=options.method,
        lexicographic=options.lexicographic,
        auxiliary=options.auxiliary,
        budget=options.budget,
    )
    check_budget = max(CHECK_BUDGET, options.budget or 0)
    data = read(path, check_budget)
    if looks_like_json(decoded(data[:4096])):
        contents = checked_contents(data, path, options, check_budget)
        return run_setting.of_certificate(contents, request), {}, []
    problem = parse_problem(decoded(data), str(path), table=options.table, relax=options.relax)
    setting = run_setting.of_problem(problem, request)
    line, summary = what_was_read(problem, path, Objective(setting.objective, setting.minimize))
    if options.start is None and any(setting.start):
        chosen = "  the origin is no vertex, so certify chose the start; --start sets another"
        return setting, {"read": summary}, [chosen, line]
    return setting, {"read": summary}, [line]


def _one_run(setting: Setting, rule: str, options: Namespace) -> Shown:
    plane = [parse_expression(text, setting.names, 1, "--shadow") for text in options.shadow or ()]
    chooser, made = setting.rule(rule, options.seed), list[Option]()
    keep = made.append if options.trace or options.plot else None
    wants_table = options.trace and not options.json
    try:
        found = certify_run(setting, chooser, options.max_iterations, keep)
    except Undecided:
        if wants_table:
            emit({}, ["so far, and not checked:", *Trace(setting).lines(made)], as_json=False)
        raise
    data, established, ray = found.data, found.established, found.facts["ray"]
    result, words = run_json(established.facts), RunWording(established)
    if options.output:
        write_atomically(options.output, data)
    if options.plot:
        from ..._polyhedra.pictures.figures import save
        from ..._polyhedra.pictures.runs import run_figure

        points, title = [setting.start, *(option.after.point for option in made)], words.answer()
        save(run_figure(setting, points, ray and tuple(map(fmpq, ray)), title, plane), options.plot)
    if options.trace and options.json:
        result["trace"] = list(map(record, made))
    return result, words.lines(), list(Trace(setting).lines(made)) if wants_table else []
