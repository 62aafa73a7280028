"""The optimum of a linear or convex quadratic program, or why there is none."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Match, Named, Problem, Queries, Theorem

COMMAND = "solve"


def sets(certificate: Checked) -> "list[Problem]":
    from .._polyhedra.certificates.stated import stated_problem

    return [stated_problem(certificate.document)]


def lists(certificate: Checked) -> None:
    return None


def describe(certificate: Checked, view: View) -> Description:
    from .._display.program import describe_program

    return describe_program(certificate, view)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.same_input import match

    [own], facts = sets(certificate), certificate.facts
    is_strict = facts["status"] != "empty"  # a contradiction holds for any objective
    value = None if "convexified" in certificate.document else facts["optimum"]["value"]
    return [match(own, file, budget, is_strict, value) for file in files]


def theorem(certificate: Checked) -> "Theorem":
    from .._polyhedra.coq.programs import program_theorem

    return program_theorem(certificate.document, certificate.facts)


def queries(certificate: Checked) -> "Queries":
    from .._polyhedra.smt.program import about_program

    return about_program(certificate)
