"""Any polyhedron with both its descriptions, or the empty set."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Contents, Match, Named, Problem, Queries, Theorem

COMMAND = "polytope"


def sets(certificate: Checked) -> "list[Problem]":
    return [lists(certificate).problem]


def lists(certificate: Checked) -> "Contents":
    from .._polyhedra.certificates.contents import Contents

    return Contents(certificate.document, certificate.established)


def describe(certificate: Checked, view: View) -> Description:
    if view.as_json and not view.just_found:
        return Description()
    from .._display.polyhedron import describe_polyhedron
    from .._display.wording import Wording

    return describe_polyhedron(Wording(lists(certificate), view, view.names))


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.same_input import match

    return [match(lists(certificate), file, budget) for file in files]


def theorem(certificate: Checked) -> "Theorem | None":
    from .._polyhedra.coq.lists import empty_theorem, lists_theorem

    if not (contents := lists(certificate)).has_vertex_list:
        return None
    return empty_theorem(contents) if contents.status == "empty" else lists_theorem(contents)


def queries(certificate: Checked) -> "Queries":
    from .._polyhedra.smt.second_opinion import about_lists

    return about_lists(lists(certificate))
