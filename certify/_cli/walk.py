"""`walk`."""

import re
from argparse import Namespace
from fractions import Fraction
from typing import Any

from .._api.certificate import check
from .._api.walking import prepare
from .._polyhedra.activeset import runs
from .._polyhedra.activeset.algorithm import Option
from .._polyhedra.activeset.rules import make_rule
from .._polyhedra.formats.numbers import exact_vector, fractions, tuple_text
from .._support.errors import InputError
from .output import counted, emit
from .progress import clear_progress


def parse_start(text: str | None) -> int | tuple[Fraction, ...] | None:
    """Bare digits are a vertex's number; anything else is a point."""
    if text is None:
        return None
    if re.fullmatch(r"\s*[0-9]{1,20000}\s*", text):
        return int(text)
    return fractions(exact_vector(re.findall(r"[^\s,()\[\]]+", text), "--start"))


def _record(option: Option) -> dict[str, Any]:
    return {
        "direction": list(map(str, option.direction)),
        "slope": str(option.slope),
        "drop": option.drop,
        "step": str(option.step),
        "add": option.add,
        "point": list(map(str, option.after.point)),
        "active": sorted(option.after.active),
    }


def _line(number: int, option: Option) -> str:
    parts = [f"direction {tuple_text(option.direction)}", f"slope {option.slope}"]
    parts += [f"drop row {option.drop}"] * (option.drop is not None)
    parts += [
        f"step {option.step} to {tuple_text(option.after.point)}" if option.step else "no step"
    ]
    parts += [f"add row {option.add}"] * (option.add is not None)
    return f"{number}: {', '.join(parts)}"


def run_walk(options: Namespace) -> int:
    start, cap = parse_start(options.start), options.max_iterations
    if options.rule == "all" and options.trace:
        raise InputError("--trace shows one run, so it needs a rule other than 'all'")
    program, point = prepare(check(options.certificate), options.objective, start)
    result: dict[str, Any] = {"verdict": "verified", "rule": options.rule}
    if options.rule == "all":
        fewest, most = runs.explore(program, point, cap)
        result |= {"iterations": fewest if fewest == most else None, "fewest": fewest, "most": most}
        text = f"verified: over all choices, the fewest iterations are {fewest} and the most {most}"
        return emit(result, [text], options.json)

    trace, iterations = [], 0
    for option in runs.run(program, point, make_rule(options.rule, options.seed), cap):
        iterations, point = iterations + 1, option.after.point
        if options.trace and options.json:
            trace.append(_record(option))
        elif options.trace:
            clear_progress()
            print(f"{_line(iterations, option)}, f = {program.f(point)}")
    value = program.f(point)
    result |= {"iterations": iterations, "point": list(map(str, point)), "value": str(value)}
    lines = [
        f"verified: {counted(iterations, 'iteration')} with the rule {options.rule}",
        f"  it stops at the critical point {tuple_text(point)}, with f = {value}",
    ]
    return emit(result | ({"trace": trace} if options.trace else {}), lines, options.json)
