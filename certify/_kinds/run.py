"""A run of the active-set method or of the simplex method."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .kind import Budget, Checked, Description, View

if TYPE_CHECKING:
    from .kind import Match, Named, Problem

COMMAND = "walk"


def sets(certificate: Checked) -> "list[Problem]":
    from .._polyhedra.certificates.stated import stated_problem

    return [stated_problem(certificate.document)]


def lists(certificate: Checked) -> None:
    return None


def describe(certificate: Checked, view: View) -> Description:
    if view.as_json and not view.just_found:
        return Description()
    from .._display.run import describe_run

    return describe_run(certificate, view)


def compare(certificate: Checked, files: "Sequence[Named]", budget: Budget) -> "list[Match]":
    from .._polyhedra.certificates.run_setting import match_run

    return [match_run(certificate, file, budget) for file in files]


def theorem(certificate: Checked) -> None:
    return None


def queries(certificate: Checked) -> None:
    return None
