"""`walk` with more than one rule: several by name, or every choice that any rule could make."""

from argparse import Namespace
from typing import Any

from ..._polyhedra.certificates.run import certify_run
from ..._polyhedra.pivoting.runs import explore
from ..._polyhedra.pivoting.setting import Setting
from ..._support.checking import show_name
from ..._support.errors import Undecided
from ..kinds import Shown
from ..words.run import LEXICOGRAPHIC, METHODS, RunWording, iterations, run_json, task_text
from ..words.trace import aligned

RESTS_ON = "certify's own search in exact arithmetic, which the checker has not seen"


def every_choice(setting: Setting, options: Namespace) -> Shown:
    fewest, most = explore(setting.method, setting.start, options.max_iterations)
    about, statement = _statement(setting, options)
    result = {"verdict": "verified", "rule": "all", **about, "checked": False}
    result |= {"iterations": fewest if fewest == most else None, "fewest": fewest, "most": most}
    least = f"{METHODS[options.method]} takes at least {iterations(options.method, fewest)}"
    answer = f"{least}, and it can cycle" if most is None else f"{least}, and at most {most}"
    lines = [f"computed: over all choices, {answer}", f"  this rests on {RESTS_ON}", *statement]
    return result | {"rests_on": RESTS_ON}, lines, []


def several_runs(setting: Setting, rules: list[str], options: Namespace) -> Shown:
    """One that gives up leaves the others their answer, and the whole undecided."""
    head = "pivots" if options.method == "simplex" else "iterations"
    runs, table, failures = [], [["rule", head, "end", "the checker confirmed"]], []
    for rule in rules:
        chooser = setting.rule(rule, options.seed)
        try:
            established = certify_run(setting, chooser, options.max_iterations).established
        except Undecided as error:
            runs.append({"verdict": "undecided", "rule": rule, "message": str(error)})
            table.append([rule, "-", "undecided", "nothing"])
            failures.append(f"  {rule}: {error}")
        else:
            runs.append(run_json(established.facts))
            table.append(
                [rule, str(established.facts["iterations"]), *RunWording(established).cells()]
            )
    about, statement = _statement(setting, options)
    verdict, answer = "verified", f"{len(rules)} runs of {METHODS[options.method]}"
    if failures:
        verdict, answer = "undecided", f"{len(failures)} of {answer} did not end"
    lines = [f"{verdict}: {answer}", *failures, *statement]
    return {"verdict": verdict, **about, "runs": runs}, lines, list(aligned(table, left=(0, 2, 3)))


def _statement(setting: Setting, options: Namespace) -> tuple[dict[str, Any], list[str]]:
    names, start = list(map(show_name, setting.names)), list(map(str, setting.start))
    task = task_text(start, setting.sense, setting.objective, names)
    lines = [f"  each run starts at {task}"] + [f"  {LEXICOGRAPHIC}"] * options.lexicographic
    return {"method": options.method, "start": start, "sense": setting.sense}, lines
