"""What can be said of a study's claims for all parameters."""

from contextlib import suppress
from functools import cache

from .._support.errors import CertifyError
from .._support.solvers import Solver
from .formulas.claims import BEYOND_US, prove_formula, reason
from .formulas.proof import Proof as Proof
from .formulas.queries import Allowance
from .formulas.samples import samples
from .notation.instance import Values
from .notation.listed import listed_instances
from .notation.study import Claim, Study
from .towers.claims import prove_of_tower
from .towers.conclusions import has_a_rule
from .towers.search import Analysis

_SMALL_INSTANCES = 12


def prove_study(study: Study, solver: Solver) -> dict[str, Proof]:
    """The attempt to prove each claim, by the claim's name."""
    allowance = Allowance(solver)

    @cache
    def analysis() -> Analysis | str:
        try:
            return Analysis(study, allowance)
        except BEYOND_US as error:
            return f"the set is not seen to be a tower: {reason(error)}"

    def attempt(claim: Claim) -> Proof:
        if not claim.is_about_the_set:
            return prove_formula(claim, study, allowance)
        for e in claim.formula.walk():
            if e.head in ("fact", "at") and not has_a_rule(e):
                return Proof(obstacle=f"no rule gives {e.text} for all parameters")
        tower = analysis()
        if isinstance(tower, str):
            return Proof(obstacle=tower)
        return prove_of_tower(claim, tower)._replace(analysis=tower)

    proofs, small = {}, cache(lambda: _small_instances(study))
    for claim in study.claims:
        proof = attempt(claim) if study.parameters or not claim.is_about_the_set else Proof()
        if not proof.steps:
            proof = proof._replace(
                suspects=_unlisted(study, [*proof.suspects, *small()]),
                unfinished=allowance.unfinished,
            )
        proofs[claim.name] = proof
    return proofs


def _listed(study: Study) -> list[Values]:
    with suppress(CertifyError):
        return listed_instances(study)
    return []


def _small_instances(study: Study) -> list[Values]:
    """The instances at the ends of the ranges, with no integer past the listed ones."""
    listed = _listed(study)
    largest = {
        n: max((abs(own[n]) for own in listed), default=4) for n, whole in study.parameters if whole
    }
    found = samples(study, study.parameters, study.ranges, 100)
    small = [own for own in found if all(abs(own[name]) <= most for name, most in largest.items())]
    return [own for own in small if own not in listed][:_SMALL_INSTANCES]


def _unlisted(study: Study, suspects: list[Values]) -> tuple[Values, ...]:
    found, listed = list[Values](), _listed(study)
    for own in suspects:
        found += [own] * (own not in found and own not in listed)
    integers = [name for name, whole in study.parameters if whole]
    return tuple(sorted(found, key=lambda own: sum(abs(own[name]) for name in integers)))
