"""The paper's polytopes: with their vertices, in shards, or succinct."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .._paper.certificates.contents import PaperContents
    from .kind import Match, Named, Problem, Queries, Theorem

COMMAND = "build"


def sets(certificate: Checked) -> "list[Problem]":
    return [lists(certificate).problem]


def lists(certificate: Checked) -> "PaperContents":
    from .._paper.certificates.contents import PaperContents

    return PaperContents(certificate.document, certificate.path)


def describe(certificate: Checked, view: View) -> Description:
    from .._display.facts import describe_instance

    return describe_instance(certificate.facts)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.same_input import match

    return [match(lists(certificate), file, budget) for file in files]


def theorem(certificate: Checked) -> "Theorem | None":
    from .._polyhedra.certificates.contents import Contents
    from .._polyhedra.coq.lists import lists_theorem

    if (document := certificate.document)["kind"] != "explicit":
        return None
    with_variables = document | {"variables": document["instance"]["d"]}
    return lists_theorem(Contents(with_variables, certificate.established))


def queries(certificate: Checked) -> "Queries":
    from .._paper.smt.levels import about_instance

    return about_instance(lists(certificate))
