"""`solve`."""

from argparse import Namespace
from typing import Any

from ..._polyhedra.certificates.program import NotConvex, certify_optimum
from ..._polyhedra.certificates.questions import objective_of, read_objective
from ..._support.budget import Budget
from ..._support.checking import stated
from ..._support.files import require_writable, write_atomically
from ..flags.questions import objective_flags
from ..inputs import read_input
from ..output import emit
from ..words.program import shown
from ..words.reading import what_was_read


def run_solve(options: Namespace) -> int:
    if options.output:
        require_writable(options.output, options.file)
    budget = Budget(options.budget)
    problem = read_input(options.file, options, sparse=True)
    goal = read_objective(objective_of(problem), problem.names, *objective_flags(options))
    read_line, read = what_was_read(problem, options.file, goal)
    result: dict[str, Any]
    try:
        found = certify_optimum(problem, goal, budget)
        data, established = found.data, found.established
    except NotConvex as error:
        result = {"verdict": error.verdict, "message": str(error), "read": read}
        result["direction"] = list(map(str, error.direction))
        return emit(result, [f"{error.verdict}: {error}", read_line], options.json)
    more, verdict, answer = shown(established, (), options)
    result = {"verdict": "verified", "facts": established.facts, "read": read, **more}
    if options.json:
        result["statement"] = stated(established)
    lines = [*verdict, read_line, *answer]
    if options.output:
        write_atomically(options.output, data)
        result["file"] = str(options.output)
        lines.append(f"wrote {options.output}")
    return emit(result, lines, options.json)
