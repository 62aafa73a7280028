"""`face`."""

from argparse import Namespace

from ..._api.certificate import checked_of
from ..._api.faces import NoFace, face, read_inequality
from ..._api.polyhedron import Polyhedron
from ..._display.face import describe_no_face
from ..._display.reading import describe_reading, statement_of
from ..._kinds.any_kind import describe
from ..._support.errors import InputError
from ..answers import no_certificate, view_for, write_certificate
from ..flags.questions import point_flag
from ..inputs import read_input
from ..output import show
from ..targets import require_targets


def run_face(options: Namespace) -> int:
    require_targets(options, options.file)
    problem = read_input(options.file, options, sparse=True)
    view = view_for(options, labels=problem.given_labels)
    reading = describe_reading(problem, options.file)
    points = options.through and [point_flag(text, "--through") for text in options.through]
    if points and len(problem.names) > 1 and all(len(point) == 1 for point in points):
        raise InputError('--through: write each point as one word, such as 0,1/2 or "(0, 1/2)"')
    try:
        found = face(
            Polyhedron(problem), where=options.where, through=points, budget=options.budget
        )
    except NoFace as error:
        slack = None if points else read_inequality(options.where, problem)
        rest = no_certificate(statement_of(problem), options)
        return show(describe_no_face(error.outside, problem, slack).then(reading, rest), view)
    certificate = checked_of(found)
    return show(
        describe(certificate, view).then(reading, write_certificate(certificate, options)), view
    )
