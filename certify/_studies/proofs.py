"""What can be said of a study's claims for all parameters."""

from typing import NamedTuple

from .._support.solvers import Solver
from .notation.instance import Values
from .notation.study import Study
from .steps import Step


class Proof(NamedTuple):
    """With no steps, the claim is left to the instances."""

    steps: tuple[Step, ...] = ()  # all `proved`, or one that is `refuted`
    queries: tuple[tuple[str, bytes], ...] = ()  # the solver's files for those steps, by name
    obstacle: str = ""  # if it is not proved: why not, and what the author can do; plain text
    suspects: tuple[Values, ...] = ()  # unlisted instances at which it may fail, smallest first


def prove_study(study: Study, solver: Solver) -> dict[str, Proof]:
    """By the claims' names."""
    return {claim.name: Proof() for claim in study.claims}
