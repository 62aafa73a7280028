"""`solve`."""

from argparse import Namespace
from typing import TYPE_CHECKING

from flint import fmpq

from ..._api.certificate import checked_of
from ..._api.polyhedron import Polyhedron
from ..._api.solving import solve
from ..._display.description import Description
from ..._display.reading import describe_reading, statement_of
from ..._kinds.any_kind import describe
from ..._polyhedra.certificates.program import NotConvex
from ..._support.checking import Checked
from ..._support.errors import InputError
from ..._support.text import number_text
from ..answers import view_for, write_certificate
from ..flags.questions import objective_flag
from ..inputs import read_input
from ..output import show
from ..targets import require_targets

if TYPE_CHECKING:
    from ..._polyhedra.solutions.reading import TheirAnswer

PRINTED_DIGITS = fmpq(1, 10**4)  # relative; a solver's own rounding explains no more than this


def run_solve(options: Namespace) -> int:
    require_targets(options, options.file, options.compare)
    if options.tolerance is not None and not options.compare:
        raise InputError("--tolerance needs --compare")
    problem, theirs = read_input(options.file, options, sparse=True), None
    if options.compare:
        from ..._polyhedra.solutions.reading import read_solution

        theirs = read_solution(options.compare, problem)
    view = view_for(options, files=[str(options.compare)] if theirs else [])
    goal = objective_flag(options, problem)
    reading = describe_reading(problem, options.file, goal)
    try:
        certificate = solve(
            Polyhedron(problem),
            objective=goal,
            convexify=options.convexify,
            compare=theirs,
            tolerance=options.tolerance or 0,
            budget=options.budget,
        )
    except NotConvex as error:
        keys = {
            "verdict": error.verdict,
            "message": str(error),
            "direction": list(map(str, error.direction)),
            "missing_convexity": error.missing and str(error.missing),
            "statement": statement_of(problem, goal),
        }
        refusal = Description([f"{error.verdict}: {error}"], keys=keys)
        return show(refusal.then(reading), view)
    checked = checked_of(certificate)
    is_idle = options.convexify and "convexified" not in checked.document
    idle = Description(["  --convexify had nothing to add"] * is_idle)
    compared = _describe_file(theirs, checked, options) if theirs else Description()
    written = write_certificate(checked, options)
    return show(describe(checked, view).then(idle, reading, compared, written), view)


def _describe_file(theirs: "TheirAnswer", checked: Checked, options: Namespace) -> Description:
    """How the compared solution was read."""
    facts, notes = checked.facts["compared"], list(theirs.notes)
    if theirs.objective is not None and facts["value"] is not None:
        value = fmpq(facts["value"])
        if abs(theirs.objective - value) > PRINTED_DIGITS * max(abs(value), fmpq(1)):
            stated = number_text(theirs.objective)
            notes.append(f"it states the value {stated}, which is not that of its point")
    lines = [f"  read {options.compare} as {theirs.format}", *(f"  note: {n}" for n in notes)]
    has_decimals = any(a.q > 1 for a in theirs.point or ())
    if not facts["agrees"] and has_decimals and not options.tolerance:
        lines.append("  if its numbers are rounded, add --tolerance 1e-6")
    read = {"file": str(options.compare), "format": theirs.format, "notes": notes}
    return Description(lines, keys={"read_solution": read})
