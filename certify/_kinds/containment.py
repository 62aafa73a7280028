"""The certificate that one set contains another."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Match, Named, Problem, Theorem

COMMAND = "contains"


def sets(certificate: Checked) -> "list[Problem]":
    from .._polyhedra.certificates.stated import stated_set

    return [stated_set(certificate.document, role) for role in ("outer", "inner")]


def lists(certificate: Checked) -> None:
    return None


def describe(certificate: Checked, view: View) -> Description:
    from .._display.containment import describe_containment

    return describe_containment(certificate, view)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.same_input import match_by_role

    roles = dict(zip(("outer", "inner"), sets(certificate), strict=True))
    return match_by_role(roles, files, budget)


def theorem(certificate: Checked) -> "Theorem":
    from .._polyhedra.coq.containment import containment_theorem

    return containment_theorem(certificate.document)


def queries(certificate: Checked) -> None:
    return None
