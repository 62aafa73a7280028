"""The image of a polyhedron: the map, and then the image as any listed polyhedron."""

from collections.abc import Iterator

from .._polyhedra.certificates.image import coordinates_of, image_of, misleading_names
from .._polyhedra.certificates.stated import stated_set
from .._support.checking import Checked, show_name
from .description import Description, Section
from .polyhedron import describe_polyhedron
from .sets import stated_section
from .view import View
from .wording import Wording

SUBJECT = "the image"


def describe_projection(certificate: Checked, view: View) -> Description:
    coordinates = coordinates_of(certificate, view.names)
    the_input = Description(sections=_input_section(certificate, view))
    the_map = Description(_map_lines(certificate, coordinates, view), keys={"onto": coordinates})
    if view.as_json and not view.just_found:
        return the_map
    return the_input.then(
        describe_polyhedron(Wording(image_of(certificate), view), SUBJECT), the_map
    )


def _input_section(certificate: Checked, view: View) -> Iterator[Section | str]:
    if view.with_input:
        yield from stated_section(view, "the input has", stated_set(certificate.document))


def _map_lines(certificate: Checked, coordinates: dict[str, str], view: View) -> Iterator[str]:
    """A name is left unexplained only if it is that variable."""
    pairs = [(show_name(name), f) for name, f in coordinates.items()]
    if all(name == f for name, f in pairs):
        yield f"  it is the projection onto {', '.join(coordinates.values())}"
        return
    yield "  its coordinates are:"
    yield from view.listing([name + f" = {f}" * (name != f) for name, f in pairs], str, 4)
    misleading = list(map(show_name, misleading_names(certificate, view.names)))
    warning = "the image's {} is not the input's variable of that name"
    yield from view.listing(misleading, warning.format, 2)
