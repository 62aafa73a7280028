"""Tries a study's claims on one instance. This is the task that a worker gets."""

import re
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

from ..._polyhedra.pivoting.names import RULES
from ..._polyhedra.pivoting.rules import HasChoice
from ..._support.checking import Checked
from ..._support.errors import InputError, Undecided
from ..notation.instance import Instance, Values
from ..notation.study import IMAGE, MAIN, Claim, Study
from ..notation.trial import Question, try_claim
from ..steps import Status
from .certificates import Attempt, Certificates, Extras, contents_of, is_over_budget
from .facts import FACTS, NoValue, Refusal

EVALUATIONS_IN_A_STEP = 100


class Task(NamedTuple):
    study: Study
    values: Values
    claims: tuple[str, ...]  # those that its certificates are planned for
    allowances: dict[str, float]  # the steps that are left to each claim that is still tried
    in_all: float  # to all of them together


class Verdict(NamedTuple):
    """One claim on one instance."""

    status: Status | None  # None if its premise is false there
    seen: str
    cost: float = 0  # in steps; infinite if the budget ran out
    certificates: tuple[str, ...] = ()
    past_limit: bool = False  # as a larger instance would be too


class Written(NamedTuple):
    """A checked certificate, as it leaves a worker."""

    data: bytes
    cost: float
    shape: tuple[int, int] | None  # its set's vertices, and the coordinates of a picture of them


class Tried(NamedTuple):
    verdicts: dict[str, Verdict]  # by claim
    certificates: dict[str, Written]  # by a name that is unique within the instance


class _Reached(Exception):
    """The first fact that a claim asks for."""


def try_instance(task: Task) -> Tried:
    """Tries the claims on one instance. Raises InputError if the study has a fault there."""
    instance = Instance(task.study, task.values)
    claims = [claim for claim in task.study.claims if claim.name in task.claims]
    planned, tried = _plan(claims, instance), Tried({}, {})
    try:
        for of in planned:
            instance.problem(MAIN if of == IMAGE else of)
    except Undecided as error:  # an instance past the limits gets no work at all
        return Tried(dict.fromkeys(task.allowances, _undecided(error, instance)), {})
    certificates = Certificates(instance, planned, task.in_all)
    for claim in (claim for claim in claims if claim.name in task.allowances):
        certificates.begin_claim(task.allowances[claim.name])
        verdict, names = _verdict(claim, certificates), []
        for attempt in certificates.used:
            if isinstance(attempt.outcome, Checked):
                names.append(_name(attempt, certificates.attempts))
                data = attempt.outcome.data
                tried.certificates[names[-1]] = Written(data, attempt.cost, _shape(attempt.outcome))
        cost = verdict.cost + sum(attempt.cost for attempt in certificates.used)
        cost += instance.steps / EVALUATIONS_IN_A_STEP
        tried.verdicts[claim.name] = verdict._replace(cost=cost, certificates=tuple(names))
    return tried


def _plan(claims: list[Claim], instance: Instance) -> dict[str, Extras]:
    """What the claims ask of each set, so that one certificate can answer them all.

    A claim whose premise is false on this instance asks nothing.
    """

    def stop(question: Question) -> None:
        raise _Reached(question)

    planned: dict[str, dict[str, Any]] = {}
    for claim in (claim for claim in claims if claim.is_about_the_set):
        try:
            with suppress(InputError, Undecided):  # the real trial reports these
                try_claim(claim, instance, stop)
        except _Reached as reached:
            [first] = reached.args
            if first.name == "shadow_vertices":
                planned.setdefault(first.of, {}).setdefault("shadow", first.arguments)
            planned.setdefault(first.of, {})
            for fact in (part for part in claim.formula.walk() if part.head == "fact"):
                word, of, *others = fact.parts
                if word == "equals":
                    planned.setdefault(others[0], {})
                extras = FACTS[word].extras if word in FACTS else ()
                planned.setdefault(of, {}).update(dict.fromkeys(extras, True))
    return dict(planned)


def _refuting_run(claim: Claim, certificates: Certificates) -> Verdict | None:
    """Where Algorithm 1 has a choice, one run can refute a claim about them all."""
    for rule in RULES:
        before = list(certificates.used)
        if (verdict := _verdict(claim, certificates, rule)).status == Status.REFUTED:
            return verdict._replace(seen=f"under the rule {rule}, {verdict.seen}")
        certificates.used[:] = before  # a run that shows nothing stays out of the bundle
    return None


def _verdict(claim: Claim, certificates: Certificates, rule: str = "all") -> Verdict:
    """`rule` is the pivot rule that `iterations` stands for."""
    reasons: list[str] = []

    def answer(question: Question) -> Any:
        reasons.clear()
        if question.name not in FACTS:
            raise Undecided(f"no certificate gives {question.name}")
        arguments = (rule,) if question.name == "iterations" else question.arguments
        found = FACTS[question.name].read(certificates, question.of, *arguments)
        if isinstance(found, Refusal):
            reasons.append(found.reason)
            return False
        return found

    try:
        trial = try_claim(claim, certificates.instance, answer)
    except NoValue as error:
        return Verdict(Status.REFUTED, str(error))
    except HasChoice as choice:
        cause = f"{choice}; the rules that were tried agree with the claim, but others may not"
        return _refuting_run(claim, certificates) or Verdict(Status.UNDECIDED, cause)
    except Undecided as error:
        return _undecided(error, certificates.instance)
    cost = trial.steps / EVALUATIONS_IN_A_STEP
    if not trial.holds:
        reasons = reasons if trial.seen.endswith("is false") else []
        return Verdict(Status.REFUTED, ": ".join([trial.seen, *reasons]), cost)
    return Verdict(None if trial.vacuous else Status.CERTIFIED, trial.seen, cost)


def _undecided(error: Undecided, instance: Instance) -> Verdict:
    """The verdict for an error, without the file's name, on which the report must not depend."""
    cause = " ".join(str(error).removeprefix(f"{instance.study.name}: ").split())
    cause, cost = cause.removesuffix(f" (at {instance})"), inf if is_over_budget(error) else 0
    return Verdict(Status.UNDECIDED, cause, cost, past_limit="past the limit" in cause)


def _name(attempt: Attempt, attempts: list[Attempt]) -> str:
    """The certificate's part of its file's name, unique also where capitals count for nothing."""

    def plain(name: str) -> str:
        return re.sub(r"[^a-z0-9-]", "_", name.lower())[:40]

    alike = [other for other in attempts if plain(other.name) == plain(attempt.name)]
    place = next(k for k, other in enumerate(alike, 1) if other is attempt)
    return plain(attempt.name) + f".{place}" * (place > 1)


def _shape(certificate: Checked) -> tuple[int, int] | None:
    if "vertices" not in certificate.facts:
        return None
    lists = contents_of(certificate)
    return lists.count, 0 if lists.projection else lists.variables
