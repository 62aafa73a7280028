"""What can be said of a study's claims for all parameters."""

from .._support.solvers import Solver
from .formulas.claims import prove_formula
from .formulas.proof import Proof as Proof
from .notation.study import Study


def prove_study(study: Study, solver: Solver) -> dict[str, Proof]:
    """By the claims' names."""
    return {
        claim.name: Proof() if claim.is_about_the_set else prove_formula(claim, study, solver)
        for claim in study.claims
    }
