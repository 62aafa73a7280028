"""The image of a polyhedron under an affine map."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Contents, Match, Named, Problem, Queries, Theorem

COMMAND = "project"


def sets(certificate: Checked) -> "list[Problem]":
    from .._polyhedra.certificates.image import image_problem

    return [image_problem(certificate)]


def lists(certificate: Checked) -> "Contents":
    from .._polyhedra.certificates.image import image_of

    return image_of(certificate)


def describe(certificate: Checked, view: View) -> Description:
    from .._display.projection import describe_projection

    return describe_projection(certificate, view)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.same_input import match
    from .._polyhedra.certificates.stated import stated_set

    return [match(stated_set(certificate.document), file, budget) for file in files]


def theorem(certificate: Checked) -> "Theorem":
    from .._polyhedra.coq.projection import projection_theorem

    return projection_theorem(certificate.document, lists(certificate))


def queries(certificate: Checked) -> "Queries":
    from .._polyhedra.smt.second_opinion import about_lists

    caveat = "the solver is asked about the image's own lists, and not about the map"
    return about_lists(lists(certificate))._replace(caveat=caveat)
