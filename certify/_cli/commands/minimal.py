"""`minimal`."""

from argparse import Namespace

from ..._api.certificate import checked_of
from ..._api.inclusions import minimal
from ..._api.polyhedron import Polyhedron
from ..._display.reading import describe_reading
from ..._kinds.any_kind import describe
from ..._polyhedra.certificates.minimal import the_rest
from ..._polyhedra.formats.labelled import labelled, require_format
from ..answers import export_format, show_beside_export, view_for, write_certificate, write_export
from ..flags.inclusions import LABELLED_FORMATS
from ..inputs import read_input
from ..targets import require_targets


def run_minimal(options: Namespace) -> int:
    format = export_format(options, LABELLED_FORMATS)
    require_targets(options, options.file)
    problem = read_input(options.file, options, sparse=True)
    if format:
        require_format(problem, format)
    found = checked_of(
        minimal(
            Polyhedron(problem),
            budget=options.budget,
            jobs=options.jobs,
            scheduler=options.scheduler,
        )
    )
    view = view_for(options, labels=problem.labels, with_answer=options.all or not format)
    parts = [describe_reading(problem, options.file), write_certificate(found, options)]
    if format:
        parts.append(write_export(labelled(the_rest(problem, found.facts), format), options))
    return show_beside_export(describe(found, view).then(*parts), view, options)
