"""Which rows or points of a description are redundant."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Match, Named, Problem, Theorem

COMMAND = "minimal"


def sets(certificate: Checked) -> "list[Problem]":
    from .._polyhedra.certificates.minimal import the_rest
    from .._polyhedra.certificates.stated import stated_set

    return [the_rest(stated_set(certificate.document), certificate.facts)]


def lists(certificate: Checked) -> None:
    return None


def describe(certificate: Checked, view: View) -> Description:
    from .._display.minimal import describe_minimal

    return describe_minimal(certificate, view)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.minimal import one_sided
    from .._polyhedra.certificates.same_input import match
    from .._polyhedra.certificates.stated import stated_set

    own = stated_set(certificate.document)
    return [match(own, file, budget, as_stated=one_sided) for file in files]


def theorem(certificate: Checked) -> "Theorem":
    from .._polyhedra.coq.minimal import minimal_theorem

    return minimal_theorem(certificate.document)


def queries(certificate: Checked) -> None:
    return None
