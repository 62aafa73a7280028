"""`polytope`."""

from argparse import Namespace

from ..._api.certificate import audit_of, checked_of
from ..._api.listing import WrongList, polytope
from ..._api.polyhedron import Polyhedron
from ..._display.reading import describe_reading
from ..._polyhedra.formats.numbers import exact
from ..._polyhedra.formats.problem import Problem
from ..._polyhedra.model.polyhedron import Generators
from ..flags.questions import objective_flag, start_flag, vertex_flag
from ..inputs import read_input
from ..listed import Compared, list_view, require_plottable, require_sensible, show_lists


def run_polytope(options: Namespace) -> int:
    require_sensible(options)
    problem = read_input(options.file, options)
    require_plottable(len(problem.names), options)
    goal, listed = objective_flag(options, problem), _read_list(problem, options)
    ends = [vertex_flag(text, "--distance") for text in options.distance or ()]
    tolerance = options.tolerance or 0
    try:
        certificate = polytope(
            Polyhedron(problem),
            objective=goal,
            start=start_flag(options),
            shadow=options.shadow,
            diameter=options.diameter,
            cube=options.cube,
            volume=options.volume,
            f_vector=options.f_vector,
            distance=(ends[0], ends[1]) if ends else None,
            from_answer=Polyhedron(listed) if options.answer else None,
            tolerance=tolerance,
            budget=options.budget,
            jobs=options.jobs,
        )
    except WrongList as error:
        certificate = error.certificate
    compared = Compared(listed, audit_of(certificate, listed, tolerance)) if listed else None
    view = list_view(options, labels=problem.labels, goal=goal)
    reading = describe_reading(problem, options.file, goal)
    return show_lists(checked_of(certificate), view, reading, compared, options)


def _read_list(problem: Problem, options: Namespace) -> Problem | None:
    """The list of --from or --compare. What is wrong with it shows before the long work."""
    if (path := options.answer or options.compare) is None:
        return None
    from ..._polyhedra.certificates.audit.lists import comparable, require_other_side

    by_points = isinstance(problem.given, Generators)
    listed = read_input(path, options, side="rows" if by_points else "points")
    listed = comparable(listed, problem.names, exact(options.tolerance or 0), str(path))
    if options.answer:
        require_other_side(listed, problem, str(path))
    return listed
