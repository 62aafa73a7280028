"""Proves a claim about a tower, or tells its author why not and where it may be false."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from flint import fmpq

from ..._support.errors import CertifyError
from ..formulas.claims import BEYOND_US, prove_formula, reason
from ..formulas.conditions import unknowns
from ..formulas.proof import Proof, proved
from ..formulas.queries import Answer, Query
from ..formulas.recursion import well_defined
from ..formulas.symbolic import OutOfReach
from ..notation.instance import Values, values_text
from ..notation.listed import violated
from ..notation.study import Claim
from .conclusions import FORCED, needed_for, values
from .induction import Formula
from .search import Analysis, Failure

_MOST_VERTICES = 2048  # of an instance that is tried for a counterexample


class _Failed(Exception):
    def __init__(self, answer: Answer, goal: Formula | None) -> None:
        self.answer, self.goal = answer, goal


def prove_of_tower(claim: Claim, analysis: Analysis) -> Proof:
    parts = [*claim.formula.walk(), *(claim.where.walk() if claim.where else ())]
    tower, facts = analysis.tower, [e for e in parts if e.head in ("fact", "at")]
    try:
        goals = [goal for e in facts for goal in needed_for(tower, e, claim.formula)]
        proof = _checked(claim, analysis, list(dict.fromkeys(goals)))
    except BEYOND_US as error:
        return Proof(obstacle=reason(error))
    except _Failed as failed:
        return _advice(analysis, failed.answer, failed.goal)
    solver = analysis.prover.allowance
    last = prove_formula(claim, tower.shape.study, solver, values(tower, claim.formula))
    return proof.then(last) if last.steps else last


def _checked(claim: Claim, analysis: Analysis, goals: list[Formula]) -> Proof:
    """Asks each step again, under the invariants that the untrusted search has kept."""
    tower, solver = analysis.tower, analysis.prover.allowance
    name, invariants = analysis.invariants_for(goals)
    proof, kind = Proof(), {2: "an interval", 4: "a quadrilateral"}.get(tower.corners, "a polygon")

    def add(id: str, statement: str, queries: Iterable[Query], goal: Formula | None) -> Proof:
        answers = [analysis.prover.ask(query, False) for query in queries]
        for answer in (answer for answer in answers if not answer.holds):
            raise _Failed(answer, goal)
        return proof.then(proved(id, statement, solver.name, answers))

    for k, own in enumerate(invariants, 1):
        queries = [tower.at_the_bottom(own), *tower.steps(own._replace(last=False), invariants)]
        proof = add(f"{name}.invariant{k}", _statement(analysis, own), queries, own)
    text = f"each level is {kind} with strict corners, so the set is combinatorially their product"
    proof = add(f"{name}.corners", text, tower.structure(invariants), None)
    for k, goal in enumerate(goals, 1):
        queries = list(analysis.queries(goal, invariants))
        proof = add(f"{claim.name}.goal{k}", _statement(analysis, goal), queries, goal)
    answers = list(well_defined(tower.shape.study, tower.symbols.sequences, solver))
    for answer in (answer for answer in answers if not answer.holds):
        raise OutOfReach(f"it is not shown that {answer.query.statement}")
    id, text = f"{claim.name}.recursions", "each sequence is well defined"
    return proof.then(proved(id, text, solver.name, answers)) if answers else proof


def _statement(analysis: Analysis, formula: Formula) -> str:
    shape, text = analysis.tower.shape, formula.expression.text
    if formula == FORCED:
        return "from each vertex, the objective rises towards that of the next rank and no other"
    where = "on the last level" if formula.last else f"on each level {shape.letter}"
    where += f", at each {'edge' if formula.of_edges else 'vertex'}"
    where += f", with the level put for {shape.dimension}" * formula.put
    is_ours = formula.expression.place.line and not (formula.last or formula.put)
    return f"{where}: {text}" + " (found, not given)" * bool(
        is_ours and formula not in analysis.authors
    )


def _advice(analysis: Analysis, answer: Answer, goal: Formula | None) -> Proof:
    """Tells the author what failed. An invariant is the likelier cause, and so comes first."""
    of_edges, words, failures = goal is not None and goal.of_edges, [], list[Failure]()
    for hint in analysis.authors:
        if hint not in analysis.invariants and (of_edges or not hint.of_edges):
            failures.append(analysis.dropped[hint])
            words.append(f"the invariant on line {hint.expression.place.line} is not proved")
    for own, failure in analysis.dropped.items():  # as an invariant, the goal had itself to go on
        is_goal = goal and goal.expression in (own.expression, own.expression.parts[-1])
        if is_goal and isinstance(failure, Answer) and own not in analysis.invariants:
            answer = failure
    if not failures:
        failures, words = [answer], ["the induction fails"]
    told = "; ".join(f"{w}: {_told(analysis, f)}" for w, f in zip(words, failures, strict=True))
    keys: Any = [analysis.tower.symbols.by_name[n].key for n in unknowns(answer.query.conclusion)]
    if answer.word == "sat" and any(key[0] not in ("parameter", "level") for key in keys):
        kind = "with 'rank' " if goal == FORCED else "with 'delta' " if of_edges else ""
        told += f". If the levels cannot reach that state, add an invariant {kind}that excludes it"
    if of_edges and goal and goal.last:
        told += ". The proof needs a path through all vertices on which the objective improves"
    answers = [failure for failure in (*failures, answer) if isinstance(failure, Answer)]
    return Proof(obstacle=told, suspects=_suspects(analysis, answers[0]))


def _told(analysis: Analysis, failure: Failure) -> str:
    if isinstance(failure, str):
        return failure
    name, statement = analysis.prover.allowance.name, failure.query.statement
    if failure.word != "sat":
        return f"{name} could not decide that {statement}"
    state = values_text(_named(analysis, failure))
    return f"'{statement}' fails" + f" for {state}" * bool(state)


def _named(analysis: Analysis, answer: Answer) -> dict[str, fmpq]:
    """The solver's counterexample to a step, in the author's names."""
    tower, found = analysis.tower, {}
    for name, value in analysis.prover.model(answer).items():
        symbol = tower.symbols.by_name[name]
        if symbol.key == ("level",):
            found[tower.shape.letter] = value + (tower.levels[-1].index - symbol.value).constant
        elif isinstance(symbol.key, tuple) and symbol.key[0] in (
            "parameter",
            "state",
            "change",
            "entry",
        ):
            found[symbol.text] = value
    return found


def _suspects(analysis: Analysis, answer: Answer) -> tuple[Values, ...]:
    """The failed step's parameters, with more and more levels."""
    shape, known, model = analysis.tower.shape, analysis.sample.values, _named(analysis, answer)
    found = []
    for count in range(1, 12):
        if analysis.tower.corners**count <= _MOST_VERTICES:
            given = {name: model.get(name, value) for name, value in known.items()}
            given[shape.dimension] = fmpq(shape.first + count - 1 - shape.shift)
            with suppress(CertifyError):
                found += [given] * (not violated(shape.study, given))
    return tuple(found)
