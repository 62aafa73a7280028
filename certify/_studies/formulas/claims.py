"""Proves a claim's formula for all values of its letters, or finds values that refute it."""

from collections.abc import Iterator
from typing import Any

from ..._support.errors import CertifyError, Undecided
from ..notation.evaluation import ZERO, Evaluator, Scope, Undefined, constant
from ..notation.expression import Expression
from ..notation.instance import Values, values_text
from ..notation.listed import violated
from ..notation.study import Claim, Study
from ..notation.trial import Comparing
from ..steps import Status, Step
from .conditions import Condition, compare, every, implies, negated
from .proof import Proof, proved
from .queries import Allowance, Answer, Prover, Query
from .ratio import DividesByZero, TooLarge
from .recursion import well_defined
from .samples import samples
from .symbolic import UNFOLDINGS, Facts, OutOfReach, Symbolic, for_all_parameters

BEYOND_US = (OutOfReach, TooLarge, DividesByZero, Undefined, Undecided, RecursionError)
_SAMPLES, _SAMPLE_STEPS = 400, 300_000
_REACH = 3  # the step of an induction may use so many cases before n


class Stuck(Exception):
    """A query that does not hold."""

    def __init__(self, answer: Answer) -> None:
        self.answer = answer


def reason(error: BaseException) -> str:
    """Why one of BEYOND_US ended an attempt."""
    return (
        str(error) if isinstance(error, OutOfReach | CertifyError) else "its formulas are too large"
    )


def prove_formula(
    claim: Claim, study: Study, solver: Allowance, facts: Facts | None = None
) -> Proof:
    """Proves a claim, or refutes it by exact evaluation. One about the set needs `facts`."""
    letters = [*study.parameters, *claim.letters]
    ranges = [*study.ranges, *filter(None, [claim.where])]
    hides = not dict(claim.letters).keys().isdisjoint([*study.functions, *dict(study.parameters)])
    tried = [] if hides else list(samples(study, letters, ranges, _SAMPLES))
    if verdict := _evaluated(claim, study, tried, facts):
        return verdict
    attempt = None
    try:
        attempt = _Attempt(claim, study, solver, facts)
        return attempt.proof(is_satisfiable=bool(tried))
    except BEYOND_US as error:
        return Proof(obstacle=reason(error))
    except Stuck as stuck:
        guess = attempt.guess(stuck.answer) if attempt else None
        if guess and (verdict := _evaluated(claim, study, [guess], facts)):
            return verdict
        has_terms = attempt and any(own.lemmas for own in attempt.symbols.by_name.values())
        if has_terms and stuck.answer.word == "sat":
            for proof in _further_attempts(claim, study, solver, facts, bool(tried)):
                return proof
        how = "could not decide" if stuck.answer.word == "unknown" else "does not confirm"
        obstacle = f"{solver.name} {how} that {stuck.answer.query.statement}"
        at = {name: guess[name] for name, _ in study.parameters} if guess else {}
        return Proof(obstacle=obstacle, suspects=(at,) * bool(at))


def _further_attempts(
    claim: Claim, study: Study, solver: Allowance, facts: Facts | None, is_satisfiable: bool
) -> Iterator[Proof]:
    """Proofs by an induction that no hint asks for, and with recursions unfolded further."""
    letters = dict([*study.parameters, *claim.letters])
    mentioned = set(letters) if facts else study.reached_from(claim.formula.names())
    integers = [name for name in reversed(letters) if letters[name] and name in mentioned]
    for unfoldings in (UNFOLDINGS, UNFOLDINGS + 1):
        for letter in [claim.induction] if claim.induction else integers[:3]:
            hinted = claim._replace(induction=letter)
            try:
                yield _Attempt(hinted, study, solver, facts, unfoldings).proof(is_satisfiable)
            except BEYOND_US:
                pass
            except Stuck as stuck:
                if stuck.answer.word != "sat":
                    return


class _WithFacts(Comparing):
    """Takes each fact about the set at the value that is proved for all parameters."""

    facts: Facts | None = None

    def fact(self, e: Expression, scope: Scope) -> Any:
        if self.facts is None or e.names() & set(scope):
            raise Undecided(f"{e.text} has no proved value")
        value = self.facts(self, e)
        self._last = f"{e.text} holds" if value is True else self._last
        return value


def _evaluated(
    claim: Claim, study: Study, tried: list[Values], facts: Facts | None
) -> Proof | None:
    """A refutation, or else values at which the claim is undefined, if there are any."""
    undefined, steps = None, 0
    for values in tried:
        evaluator = _WithFacts(study, {name: values[name] for name, _ in study.parameters})
        evaluator.facts = facts
        scope = {
            name: values[name + "'" * (name in evaluator.parameters)] for name, _ in claim.letters
        }
        at = f"at {values_text(evaluator.parameters)}, " if evaluator.parameters else ""
        try:
            applies = claim.where is None or evaluator.holds(claim.where, scope)
            if applies and not evaluator.holds(claim.formula, scope):
                step = Step(
                    f"{claim.name}.values",
                    "the formula holds",
                    Status.REFUTED,
                    "flint",
                    at + evaluator.last + ", by what is proved of the tower" * bool(facts),
                )
                return Proof((step,))
        except Undefined as error:
            undefined = undefined or Proof(
                obstacle=f"it has no value at {values_text(values)}: {error}"
            )
        except (Undecided, RecursionError):
            pass
        if (steps := steps + evaluator.steps) > _SAMPLE_STEPS:
            break
    return undefined


class _Attempt:
    def __init__(
        self,
        claim: Claim,
        study: Study,
        solver: Allowance,
        facts: Facts | None,
        unfoldings: int = UNFOLDINGS,
    ) -> None:
        self.claim, self.study, self.facts = claim, study, facts
        self.evaluator, self.ranges = for_all_parameters(study, unfoldings)
        self.symbols = self.evaluator.symbols
        self.prover = Prover(solver, self.symbols)
        self.scope = {n: self.symbols.get(("own", n), n, whole).value for n, whole in claim.letters}
        self.evaluator.facts = facts

    def proof(self, is_satisfiable: bool) -> Proof:
        claim, evaluator = self.claim, self.evaluator
        with evaluator.assuming(self.ranges):
            given = every(self.ranges, evaluator.all_of(filter(None, [claim.where]), self.scope))
        parts = claim.formula.conjuncts()
        with evaluator.assuming(given):
            goals = [self._goal(part, self.scope) for part in parts]
        groups = {"defined": [Query(need.text, True, need.condition) for need in evaluator.needs]}
        if claim.induction:
            groups |= self._induction(claim.induction, given, every(*goals))
        else:
            for k, (part, goal) in enumerate(zip(parts, goals, strict=True), 1):
                groups[f"part{k}" if len(parts) > 1 else "formula"] = [
                    Query(part.text, given, goal)
                ]
        answers = {
            "sequences": list(
                well_defined(self.study, self.symbols.sequences, self.prover.allowance)
            )
        }
        self._require(answers["sequences"], guess=False)
        if not is_satisfiable:
            self._require_satisfiable(given)
        for name, queries in groups.items():
            answers[name] = self._require(map(self.prover.ask, queries))
        return self._steps(answers, {part.text: part for part in parts})

    def _goal(self, e: Expression, scope: Scope) -> Condition:
        """To prove `for k in 1..n: F` is to prove F for a new unknown k in that range."""
        evaluator = self.evaluator
        if e.head != "for" or e.parts[0].parts[0].parts[1].head != "range":
            return evaluator.condition(e, scope)
        (first, *others), body = e.parts[0].parts, e.parts[1]
        letter, domain = first.parts
        low, high = evaluator.ends(domain, scope)
        if others:
            is_loop = others[0].head == "in"
            inner = Expression("loop", (*others,)) if is_loop else others[0]
            body = Expression("for" if is_loop else "implies", (inner, body))
        if constant(high + -low) is not None:
            members = evaluator.members(domain, scope)
            return every(*(self._goal(body, {**scope, letter: k}) for k in members))
        k = self.symbols.get(("each", len(self.symbols.by_name)), letter, True).value
        inside = every(compare(low, "<=", k), compare(k, "<=", high))
        with evaluator.assuming(inside):
            return implies(inside, self._goal(body, {**scope, letter: k}))

    def _require(self, answers: Any, guess: bool = True) -> list[Answer]:
        found = []
        for answer in answers:
            if not answer.holds and not guess:
                raise OutOfReach(f"it is not shown that {answer.query.statement}")
            if not answer.holds:
                raise Stuck(answer)
            found.append(answer)
        return found

    def _require_satisfiable(self, given: Condition) -> None:
        """Raises unless values satisfy the hypotheses. A model with lemmas in it is evaluated."""
        answer = self.prover.ask(Query("", given, False))
        is_exact = not self.symbols.lemmas_for(given)
        if answer.word == "sat" and (is_exact or self._satisfies(self.guess(answer))):
            return
        if answer.holds:
            raise OutOfReach("no values satisfy its 'where', so it says nothing")
        raise OutOfReach("no values were found that satisfy its 'where'")

    def _satisfies(self, values: Values | None) -> bool:
        if values is None or self.claim.where is None:
            return values is not None
        scope = {n: values[n + "'" * (n in self.evaluator.parameters)] for n in self.scope}
        parameters = {name: values[name] for name in self.evaluator.parameters}
        return Evaluator(self.study, parameters).holds(self.claim.where, scope)

    def guess(self, answer: Answer) -> Values | None:
        """The solver's values, if in range. A letter that hides a parameter has a prime."""
        model, values = self.prover.model(answer), {}
        for name, unknown in (*self.evaluator.parameters.items(), *self.scope.items()):
            value = model.get(str(unknown.top), ZERO)
            if self.symbols.is_integer(unknown) and value.q != 1:
                return None
            values[name + "'" * (name in values)] = value
        try:
            return None if violated(self.study, values) else values
        except CertifyError:
            return None

    def _induction(self, letter: str, given: Condition, goal: Condition) -> dict[str, list[Query]]:
        """The queries of an induction: a least counterexample is a base case, or follows others."""
        unknowns = {**self.evaluator.parameters, **self.scope}
        n = unknowns.pop(letter)
        others = [
            *unknowns.values(),
            *(p for p in self.evaluator.parameters.values() if p is not n),
        ]
        far = sum((other * other for other in others), ZERO) * 1000 + 1000  # any bound will do
        earlier = [self._at(letter, n - k) for k in range(1, _REACH + 1)]
        known = every(given, *(implies(applies, holds) for applies, holds in earlier))
        follows = earlier[0][0]
        text = self.claim.formula.text
        return {
            "bounded": [Query(f"{letter} is bounded below", given, compare(n + far, ">="))],
            "base": [
                Query(f"{text} holds at each least {letter}", every(given, negated(follows)), goal)
            ],
            "step": [
                Query(f"{text} follows from the cases before {letter}", every(known, follows), goal)
            ],
        }

    def _at(self, letter: str, value: Any) -> tuple[Condition, Condition]:
        """The hypotheses and the formula for another n. Both are shown to be defined for all n."""
        evaluator, scope, ranges = self.evaluator, {**self.scope, letter: value}, self.ranges
        if letter not in self.scope:
            scope = self.scope
            evaluator = Symbolic(self.study, {**evaluator.parameters, letter: value}, self.symbols)
            evaluator.facts = self.evaluator.facts
            evaluator.unfoldings, unfoldings = 0, evaluator.unfoldings
            evaluator.premise = ranges = evaluator.all_of(self.study.ranges, {})
            evaluator.unfoldings = unfoldings
        with evaluator.apart():
            applies = every(ranges, evaluator.all_of(filter(None, [self.claim.where]), scope))
            return applies, evaluator.condition(self.claim.formula, scope)

    def _steps(self, answers: dict[str, list[Answer]], parts: dict[str, Expression]) -> Proof:
        statements = {
            "sequences": "each sequence is well defined",
            "defined": "each term is defined, and no denominator vanishes",
        }
        proof = Proof()
        for name, own in ((name, own) for name, own in answers.items() if own):
            id, statement = (
                f"{self.claim.name}.{name}",
                statements.get(name, own[0].query.statement),
            )
            if own[0].query.conclusion is True and self._is_identity(parts.get(statement)):
                proof = proof.then(Proof((Step(id, statement, Status.PROVED, "sympy"),)))
            else:
                proof = proof.then(proved(id, statement, self.prover.allowance.name, own))
        return proof

    def _is_identity(self, e: Expression | None) -> bool:
        """Whether it is an equation of rational functions. sympy then decides it on its own."""
        if e is None or e.head != "=" or self.facts:
            return False
        from .identity import is_identity

        return is_identity(self.study, e, list(self.scope))
