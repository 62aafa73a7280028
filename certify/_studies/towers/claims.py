"""Proves a claim about a tower, or tells its author why not and where it may be false."""

from collections.abc import Iterable
from contextlib import suppress

from flint import fmpq

from ..._support.errors import CertifyError
from ..formulas.claims import BEYOND_US, prove_formula, reason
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
    """The search is not trusted: each step is asked here, under the invariants that it has kept."""
    tower, invariants, solver = analysis.tower, analysis.invariants, analysis.prover.allowance
    parts = [*claim.formula.walk(), *(claim.where.walk() if claim.where else ())]
    facts = [e for e in parts if e.head in ("fact", "at")]

    def step(id: str, statement: str, queries: Iterable[Query], goal: Formula | None) -> Proof:
        answers = [analysis.prover.ask(query, False) for query in queries]
        for answer in (answer for answer in answers if not answer.holds):
            raise _Failed(answer, goal)
        return proved(id, statement, solver.name, answers)

    try:
        goals = [goal for e in facts for goal in needed_for(tower, e, claim.formula)]
        proof, kind = (
            Proof(),
            {2: "an interval", 4: "a quadrilateral"}.get(tower.corners, "a polygon"),
        )
        for k, own in enumerate(invariants, 1):
            if own.last or own == FORCED:
                raise OutOfReach("a goal of the last level is no invariant")
            queries = [tower.at_the_bottom(own), *tower.steps(own, invariants)]
            proof = proof.then(step(f"tower.invariant{k}", _statement(analysis, own), queries, own))
        text = (
            f"each level is {kind} with strict corners, so the set is combinatorially their product"
        )
        proof = proof.then(step("tower.corners", text, tower.structure(invariants), None))
        for k, goal in enumerate(dict.fromkeys(goals), 1):
            queries = list(analysis.queries(goal, invariants))
            proof = proof.then(
                step(f"{claim.name}.goal{k}", _statement(analysis, goal), queries, goal)
            )
        if answers := list(well_defined(tower.shape.study, tower.symbols.sequences, solver)):
            for answer in (answer for answer in answers if not answer.holds):
                raise OutOfReach(f"it is not shown that {answer.query.statement}")
            proof = proof.then(
                proved("tower.sequences", "each sequence is well defined", solver.name, answers)
            )
    except BEYOND_US as error:
        return Proof(obstacle=reason(error))
    except _Failed as failed:
        suspects = _suspects(analysis, failed.answer)
        return Proof(obstacle=_advice(analysis, failed.answer, failed.goal), suspects=suspects)
    last = prove_formula(claim, tower.shape.study, solver, values(tower, claim.formula))
    return proof.then(last) if last.steps else last


def _statement(analysis: Analysis, formula: Formula) -> str:
    shape, text = analysis.tower.shape, formula.expression.text
    if formula == FORCED:
        return "from each vertex, the objective rises towards that of the next rank and no other"
    where = "on the last level" if formula.last else f"on each level {shape.letter}"
    put = f", with the level put for {shape.dimension}" * formula.put
    is_hint = (
        not (formula.last or formula.put or formula in analysis.authors)
        and formula.expression.place.line
    )
    own = " (an invariant that was found, and not given)" * bool(is_hint)
    return f"{where}, at each {'edge' if formula.of_edges else 'vertex'}{put}: {text}{own}"


def _advice(analysis: Analysis, answer: Answer, goal: Formula | None) -> str:
    of_edges = goal is not None and goal.of_edges
    words = [f"the induction fails: {_told(analysis, answer)}"]
    for hint in analysis.authors:
        if hint not in analysis.invariants and (of_edges or not hint.of_edges):
            line = hint.expression.place.line
            words.append(
                f"The invariant on line {line} is not proved: {_told(analysis, analysis.dropped[hint])}"
            )
    if len(words) == 1 and answer.word == "sat":
        kind = (
            "with 'rank'" if goal == FORCED else "with 'delta'" if of_edges else "that excludes it"
        )
        words.append(f"If the levels cannot reach that state, add an invariant {kind}")
    return ". ".join(words)


def _told(analysis: Analysis, failure: Failure) -> str:
    if isinstance(failure, str):
        return failure
    name, statement = analysis.prover.allowance.name, failure.query.statement
    if failure.word != "sat":
        return f"{name} could not decide that {statement}"
    state = values_text(_named(analysis, failure))
    return f"it does not follow that {statement}" + f", for {state}" * bool(state)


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
