"""What the module of each kind must say. There are no defaults, so nothing is forgotten."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

from .._display.description import Description as Description
from .._display.view import View as View
from .._support.budget import Budget as Budget
from .._support.checking import Checked as Checked

if TYPE_CHECKING:
    from .._polyhedra.certificates.contents import Contents as Contents
    from .._polyhedra.certificates.same_input import Match as Match
    from .._polyhedra.coq.theorem import Theorem as Theorem
    from .._polyhedra.formats.pairing import Named as Named
    from .._polyhedra.formats.problem import Problem as Problem
    from .._polyhedra.smt.second_opinion import Queries as Queries


class Kind(Protocol):
    COMMAND: str  # that writes it

    def sets(self, certificate: Checked) -> "list[Problem]":
        """The sets for which it stands, with any objective. Usually there is one."""

    def lists(self, certificate: Checked) -> "Contents | None":
        """The vertices, rays and facets of its set, if it has them."""

    def describe(self, certificate: Checked, view: View) -> Description:
        """The result in words, and the JSON keys beyond the facts and the statement."""

    def compare(
        self, certificate: Checked, files: "Sequence[Named]", budget: Budget
    ) -> "list[Match]":
        """How it agrees with each of the user's files. Raises Rejected if it is about another."""

    def theorem(self, certificate: Checked) -> "Theorem | None":
        """What Coq can prove about it, if anything."""

    def queries(self, certificate: Checked) -> "Queries | None":
        """What an SMT solver can be asked about it, if anything."""
