"""`walk`."""

from argparse import Namespace

from ..._api.walking import Unexplored, Unfinished, explore, figure_of, run_of, walk
from ..._display.description import Description
from ..._display.reading import describe_reading
from ..._display.rule_counts import describe_bounds, describe_every_choice, describe_runs
from ..._display.run import RunWording
from ..._display.trace import Trace, describe_moves
from ..._display.view import View
from ..._kinds.any_kind import describe
from ..._kinds.walks import setting_of
from ..._polyhedra.certificates.run_setting import Request
from ..._polyhedra.formats.expression import parse_expression
from ..._polyhedra.formats.problem import Problem
from ..._polyhedra.pivoting.rules import HasChoice
from ..._polyhedra.pivoting.setting import Setting
from ..._support.checking import Checked
from ..._support.errors import InputError, Undecided
from ..._support.files import write_atomically
from ..flags.questions import objective_flags, start_flag
from ..inputs import as_problem, read_source
from ..output import emit, show
from ..targets import require_targets


def run_walk(options: Namespace) -> int:
    rules = list(dict.fromkeys(options.rule or ["bland"]))
    _require_fitting_flags(rules, options)
    (setting, reading), view = _read(options), View(as_json=options.json, just_found=True)
    if len(rules) > 1:
        runs = {rule: _outcome(setting, rule, options) for rule in rules}
        return show(describe_runs(setting, runs).then(reading), view)
    try:
        run, written = _one_run(setting, rules[0], view, options)
    except HasChoice as choice:
        return show(_every_choice(setting, choice, options).then(reading), view)
    return show(run.then(reading, written), view)


def _every_choice(setting: Setting, choice: HasChoice, options: Namespace) -> Description:
    """The counts of --rule all, where there is no forced run."""
    try:
        extremes = explore(setting, max_iterations=options.max_iterations)
        counts = describe_every_choice(setting, *extremes)
    except Unexplored as error:
        counts = describe_bounds(setting, error.bounds)
    if not (options.output or options.trace or options.plot):
        return counts.then(Description([f"  {choice}"]))
    message = f"{choice}; so -o, --trace and --plot need a single rule, and nothing was written"
    refusal = Description([f"undecided: {message}"])
    return refusal.then(counts, Description(keys={"verdict": "undecided", "message": message}))


def _require_fitting_flags(rules: list[str], options: Namespace) -> None:
    if "all" in rules and len(rules) > 1:
        raise InputError("the rule 'all' stands for every choice, and so goes with no other")
    of_one_run = {"--trace shows": "trace", "--plot draws": "plot", "-o writes": "output"}
    for words, flag in of_one_run.items():
        if getattr(options, flag) and len(rules) > 1:
            raise InputError(f"{words} one run, so it needs a single rule")
    if options.auxiliary is not None and "shadow-vertex" not in rules:
        raise InputError("--auxiliary goes with --rule shadow-vertex only")
    if options.shadow and not options.plot:
        raise InputError("--shadow is the plane of the picture, so it needs --plot")
    require_targets(options, options.certificate)


def _read(options: Namespace) -> tuple[Setting, Description]:
    path, (objective, minimize) = options.certificate, objective_flags(options)
    request = Request(
        objective=objective,
        minimize=minimize,
        start=start_flag(options),
        method=options.method,
        lexicographic=options.lexicographic,
        auxiliary=options.auxiliary,
        budget=options.budget,
    )
    source = read_source(path, options, any_degree=True)
    setting, problem = setting_of(source, request), as_problem(source)
    is_the_files = objective is None and setting.minimize == problem.minimize
    goal = None if is_the_files else (setting.objective, setting.minimize)
    reading = describe_reading(problem, path, goal)
    if not isinstance(source, Problem):
        return setting, reading if problem.notes else reading._replace(summary=())
    chosen = "  the origin is no vertex, so certify chose the start; --start sets another"
    is_chosen = options.start is None and problem.start is None and any(setting.start)
    return setting, Description([chosen] * is_chosen).then(reading)


def _outcome(setting: Setting, rule: str, options: Namespace) -> Checked | Undecided:
    cap = options.max_iterations
    try:
        return run_of(walk(setting, rule=rule, seed=options.seed, max_iterations=cap, moves=False))
    except Undecided as error:
        return error


def _one_run(
    setting: Setting, rule: str, view: View, options: Namespace
) -> tuple[Description, Description]:
    """The run, and the files that were written."""
    plane = [parse_expression(text, setting.names, 1, "--shadow") for text in options.shadow or ()]
    cap, keeps_moves = options.max_iterations, bool(options.trace or options.plot)
    try:
        made = walk(setting, rule=rule, seed=options.seed, max_iterations=cap, moves=keeps_moves)
    except Unfinished as error:
        if options.trace and not options.json:
            emit({}, ["so far, and not checked:", *Trace(setting).lines(error.moves)], False)
        raise
    run, written = describe(run_of(made), view), []
    if options.trace:
        run = run.then(describe_moves(setting, made.moves, view))
    if options.output:
        write_atomically(options.output, run_of(made).data)
        written.append(f"  wrote the run to {options.output}")
    if options.plot:
        from ..._polyhedra.pictures.figures import save

        save(figure_of(made, None, RunWording(run_of(made)).answer(), plane), options.plot)
        written.append(f"  drew the run in {options.plot}")
    return run, Description(written, keys={"file": str(options.output)} if options.output else {})
