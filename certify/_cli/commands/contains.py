"""`contains`."""

from argparse import Namespace

from ..._api.certificate import checked_of
from ..._api.inclusions import NotContained, contains
from ..._api.polyhedron import Polyhedron
from ..._display.containment import describe_outside, pairing_lines
from ..._display.description import Description
from ..._display.reading import describe_reading
from ..._display.view import View
from ..._kinds.any_kind import describe
from ..._polyhedra.formats.pairing import Named, in_same_variables
from ..._polyhedra.formats.summary import counts
from ..._polyhedra.model.constraints import Half
from ..answers import no_certificate, write_certificate
from ..inputs import CERTIFICATE, read_input
from ..output import show
from ..targets import require_targets


def run_contains(options: Namespace) -> int:
    paths = (options.outer, options.inner)
    require_targets(options, *paths)
    files = [Named(read_input(path, options, sparse=True), str(path)) for path in paths]
    outer, inner = in_same_variables(files)
    view = View(as_json=options.json, just_found=True, files=list(map(str, paths)))
    first, second = (describe_reading(*file) for file in files)
    read = {"outer": first.keys["read"], "inner": second.keys["read"]}
    keys = {"variables": list(outer.names), "read": read}
    reading = first.then(second, Description(pairing_lines(files, outer.names), keys=keys))
    try:
        found = checked_of(contains(Polyhedron(outer), Polyhedron(inner), budget=options.budget))
    except NotContained as error:
        row, label = error.outside.violated, None
        if isinstance(row, Half) and outer.format != CERTIFICATE:  # there it may be a mere index
            label = outer.sparse.given_labels.of_half(row)
        sizes = {"outer": counts(outer.given), "inner": counts(inner.given)}
        rest = no_certificate({"variables": list(outer.names), **sizes}, options)
        refusal = describe_outside(error.outside, label, outer.names, view.files)
        return show(refusal.then(reading, rest), view)
    return show(describe(found, view).then(reading, write_certificate(found, options)), view)
