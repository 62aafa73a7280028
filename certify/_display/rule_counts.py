"""More than one run: several rules by name, or every choice that any rule could make."""

from collections.abc import Mapping
from typing import Any

from .._polyhedra.certificates.every_rule import Bounds
from .._polyhedra.pivoting.setting import Setting
from .._polyhedra.pivoting.simplex import Simplex
from .._support.checking import Checked, show_name, statement_of
from .._support.errors import Undecided
from .description import Description
from .run import LEXICOGRAPHIC, METHODS, RunWording, function_text, iterations, run_keys, task_text
from .trace import aligned

RESTS_ON = "certify's own search in exact arithmetic, which the checker has not seen"


def describe_every_choice(setting: Setting, fewest: int, most: int | None) -> Description:
    method = setting.method.name
    keys = {"verdict": "verified", "rule": "all", "checked": False, "rests_on": RESTS_ON}
    keys |= {"iterations": fewest if fewest == most else None, "fewest": fewest, "most": most}
    least = f"{METHODS[method]} takes at least {iterations(method, fewest)}"
    answer = f"{least}, and it can cycle" if most is None else f"{least}, and at most {most}"
    lines = [f"computed: over all choices, {answer}", f"  this rests on {RESTS_ON}"]
    return Description(lines, keys=keys).then(_describe_setting(setting))


def describe_bounds(setting: Setting, bounds: Bounds) -> Description:
    """The runs of the named rules, in place of a search that did not finish."""
    runs = describe_runs(setting, {run.facts["rule"]: run for run in bounds.runs})
    keys: dict[str, Any] = {"verdict": "undecided", "rule": "all", "message": bounds.obstacle}
    keys |= {"fewest_at_most": bounds.fewest_at_most, "most_at_least": bounds.most_at_least}
    _, *setting_lines = runs.summary
    lines = [f"undecided: {bounds.obstacle}", f"  {bounds.sentence()}", *setting_lines]
    return Description(lines, runs.sections, {**runs.keys, **keys})


def describe_runs(setting: Setting, outcomes: Mapping[str, Checked | Undecided]) -> Description:
    """A rule that gave up leaves the others their answer, and the whole undecided."""
    head = "pivots" if setting.method.name == "simplex" else "iterations"
    runs: list[dict[str, Any]] = []
    table, failures = [["rule", head, "end", "the checker confirmed"]], []
    for rule, run in outcomes.items():
        if isinstance(run, Undecided):
            runs.append({"verdict": "undecided", "rule": rule, "message": str(run)})
            table.append([rule, "-", "undecided", "nothing"])
            failures.append(f"  {rule}: {run}")
        else:
            about = {"facts": run.facts, "statement": statement_of(run.established)}
            runs.append({"verdict": "verified", **run_keys(run.facts), **about})
            table.append([rule, str(run.facts["iterations"]), *RunWording(run).cells()])
    verdict, answer = "verified", f"{len(outcomes)} runs of {METHODS[setting.method.name]}"
    if failures:
        verdict, answer = "undecided", f"{len(failures)} of {answer} did not end"
    lines, below = [f"{verdict}: {answer}", *failures], ["", *aligned(table, left=(0, 2, 3))]
    whole = Description(lines, below, {"verdict": verdict, "runs": runs})
    return whole.then(_describe_setting(setting))


def _describe_setting(setting: Setting) -> Description:
    method, given = setting.method, setting.method.polyhedron
    names, start = list(map(show_name, setting.names)), list(map(str, setting.start))
    lines = [f"  each run starts at {task_text(start, setting.sense, setting.objective, names)}"]
    lines += [f"  {LEXICOGRAPHIC}"] * (isinstance(method, Simplex) and method.lexicographic)
    statement = {
        "variables": list(setting.names),
        "input": {"inequalities": len(given.rows), "equations": len(given.equations)},
        "objective": {
            "sense": setting.sense,
            "function": function_text(setting.objective, names, whole=True),
        },
        "start": start,
    }
    keys = {"method": method.name, "start": start, "sense": setting.sense, "statement": statement}
    return Description(lines, keys=keys)
