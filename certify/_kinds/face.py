"""The dimension of one face of a set."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Match, Named, Problem

COMMAND = "face"


def sets(certificate: Checked) -> "list[Problem]":
    from .._polyhedra.certificates.stated import stated_set

    return [stated_set(certificate.document)]


def lists(certificate: Checked) -> None:
    return None


def describe(certificate: Checked, view: View) -> Description:
    if view.as_json:
        return Description()
    from .._display.face import describe_face

    return describe_face(certificate, view)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.same_input import match

    [own] = sets(certificate)
    return [match(own, file, budget) for file in files]


def theorem(certificate: Checked) -> None:
    return None


def queries(certificate: Checked) -> None:
    return None
