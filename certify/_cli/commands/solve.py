"""`solve`."""

from argparse import Namespace
from typing import Any

from ..._api.certificate import checked_of
from ..._api.polyhedron import Polyhedron
from ..._api.solving import solve
from ..._display.description import Description
from ..._display.reading import describe_reading, statement_of
from ..._kinds.any_kind import describe
from ..._polyhedra.certificates.program import NotConvex
from ..answers import view_for, write_certificate
from ..flags.questions import objective_flag
from ..inputs import read_input
from ..output import show
from ..targets import require_targets


def run_solve(options: Namespace) -> int:
    require_targets(options, options.file)
    problem, view = read_input(options.file, options, sparse=True), view_for(options)
    goal = objective_flag(options, problem)
    reading = describe_reading(problem, options.file, goal)
    try:
        found = checked_of(solve(Polyhedron(problem), objective=goal, budget=options.budget))
    except NotConvex as error:
        direction = list(map(str, error.direction))
        keys: dict[str, Any] = {
            "verdict": error.verdict,
            "message": str(error),
            "direction": direction,
        }
        keys["statement"] = statement_of(problem, goal)
        return show(Description([f"{error.verdict}: {error}"], keys=keys).then(reading), view)
    return show(describe(found, view).then(reading, write_certificate(found, options)), view)
