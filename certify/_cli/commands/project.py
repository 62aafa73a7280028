"""`project`. The image is shown, written and compared as the answer of `polytope` is."""

from argparse import Namespace
from typing import Any

from ..._api.certificate import checked_of
from ..._api.inclusions import project
from ..._api.polyhedron import Polyhedron
from ..._display.projection import SUBJECT
from ..._display.reading import describe_reading
from ..._kinds.any_kind import lists_of
from ..._polyhedra.formats.numbers import exact
from ..._polyhedra.formats.onto import other_variables, read_onto
from ..._polyhedra.formats.pairing import in_image_coordinates
from ..._polyhedra.formats.problem import Problem
from ..._support.budget import Budget
from ..._support.errors import InputError
from ..flags.common import is_study
from ..inputs import read_input
from ..listed import Compared, list_view, require_plottable, require_sensible, show_lists


def run_project(options: Namespace) -> int:
    require_sensible(options)
    problem = read_input(options.file, options, sparse=True)
    onto = _coordinates(problem, options)
    names, tolerance = read_onto(onto, problem.names).names, exact(options.tolerance or 0)
    require_plottable(len(names), options)
    if options.compare:  # what is wrong with that file shows before the long work
        from ..._polyhedra.certificates.audit.claimed import audit_claimed
        from ..._polyhedra.certificates.audit.lists import comparable

        claimed = in_image_coordinates(read_input(options.compare, options, side="rows"), names)
        claimed = comparable(claimed, names, tolerance, str(options.compare))
    image = project(Polyhedron(problem), onto, shadow=options.shadow, budget=options.budget)
    compared = None
    if options.compare:
        audit = audit_claimed(
            lists_of(checked_of(image)), claimed, tolerance, Budget(options.budget)
        )
        compared = Compared(claimed, audit, SUBJECT)
    reading = describe_reading(problem, options.file)
    return show_lists(checked_of(image), list_view(options), reading, compared, options)


def _coordinates(problem: Problem, options: Namespace) -> Any:
    """Those that the flags give, or else those of a study's `image`."""
    if options.onto or options.eliminate:
        return options.onto or other_variables(options.eliminate, problem.names)
    if is_study(options.file):
        from ..._studies.instances.single import instance_at, onto_image
        from ..._studies.notation.reader import read_study

        if (study := read_study(options.file)).image:
            return onto_image(instance_at(study, options.set), problem)
    raise InputError(
        "one of --onto and --eliminate is needed, unless FILE is a study with an image"
    )
