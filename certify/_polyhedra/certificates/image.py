"""What a checked certificate of a projection holds: the image, and the map."""

from collections.abc import Sequence
from dataclasses import replace

from ..._support.checking import Checked, Established, show_name
from ..formats.problem import Note, Problem
from ..formats.readable import expression_text
from .contents import Contents
from .layout import read_monomials
from .stated import stated_names


def image_of(certificate: Checked) -> Contents:
    """The image is a certificate of its own, within that of the projection."""
    image = certificate.established.details
    assert isinstance(image, Established)
    return Contents(certificate.document["image"], image)


def coordinates_of(certificate: Checked, names: Sequence[str] = ()) -> dict[str, str]:
    """Each name of the image, with its formula in the input's variables, or in these `names`."""
    document = certificate.document
    shown = list(map(show_name, names or stated_names(document)))
    formulas = (expression_text(read_monomials(f), shown) for f in document["onto"])
    return dict(zip(stated_names(document["image"]), formulas, strict=True))


def misleading_names(certificate: Checked, names: Sequence[str] = ()) -> list[str]:
    """The image's names that the input has too, but for something else."""
    taken = set(names or stated_names(certificate.document))
    coordinates = coordinates_of(certificate, names)
    return [name for name, f in coordinates.items() if name in taken and show_name(name) != f]


def image_problem(certificate: Checked) -> Problem:
    """The image by its facets, with a note on the names that someone else has chosen."""
    pairs = [(show_name(name), f) for name, f in coordinates_of(certificate).items()]
    rows = tuple(f"{name} = {f}" for name, f in pairs if name != f)
    remark = "the set is an image; the names on the left are its own, and the others its input's"
    notes = (Note(None, remark, rows),) if rows and not certificate.is_own else ()
    return replace(image_of(certificate).by_rows, notes=notes)
