"""Asks an SMT solver whether hypotheses imply a conclusion, for all values of the unknowns."""

import re
from functools import cache, lru_cache
from time import monotonic
from typing import NamedTuple

from flint import fmpq

from ..._support.solvers import Solver
from ..._support.terms import Term, apply, fold, negation, number, total
from .conditions import Condition, Junction, Sign, every, negated, signs, some, unknowns
from .ratio import Polynomial
from .symbols import Symbols

_VALUE = re.compile(r"\(t(\d+) (\(- )?(?:\(/ )?(\(- )?(\d+)(?:\.0)?\)?(?: (\d+)(?:\.0)?)?\)")


class Query(NamedTuple):
    statement: str  # what it shows, in the author's names
    hypotheses: Condition
    conclusion: Condition


class Answer(NamedTuple):
    query: Query
    word: str  # "unsat" if the statement holds
    script: str

    @property
    def holds(self) -> bool:
        return self.word == "unsat"

    def file(self) -> bytes:
        heading = f"; There is no counterexample to this statement:\n; {self.query.statement}.\n"
        return f"{heading}(set-info :status unsat)\n{self.script}".encode("ascii", "replace")


class Allowance:
    """The solver for one study, with a bound on all its time, since a stranger may have sent it."""

    def __init__(self, solver: Solver) -> None:
        self.name, self._left = solver.name, solver.timeout
        self._solver = Solver(solver.name, solver.timeout / 6)  # a query that succeeds takes 0.01 s
        self.unfinished = False  # a query has ended unknown, so another machine may prove more
        self.answer = cache(self._answer)

    def run(self, script: str) -> str:
        started = monotonic()
        printed = self._solver.run(script) if self._left > 0 else "unknown"
        self._left -= monotonic() - started
        return printed

    def _answer(self, script: str) -> str:
        printed = self.run(script)
        self.unfinished |= printed.strip() not in ("sat", "unsat")
        return self._solver.answers_in(printed, 1)[0]


class Prover:
    def __init__(self, allowance: Allowance, symbols: Symbols) -> None:
        self.allowance, self.symbols = allowance, symbols
        self.ask = cache(self._ask)

    def _ask(self, query: Query, over_integers: bool = True) -> Answer:
        """The solver's answer: first over the reals, where it is decidable and says more."""
        broken = every(query.hypotheses, negated(query.conclusion))
        facts = [*self.symbols.lemmas_for(broken), broken]
        has_integers = any(self.symbols.by_name[name].integer for name in unknowns(every(*facts)))
        for exact in (False, True) if over_integers and has_integers else (False,):
            script = self._script(facts, exact)
            if (word := "unsat" if broken is False else self.allowance.answer(script)) == "unsat":
                break
        return Answer(query, word, script)

    def model(self, answer: Answer) -> dict[str, fmpq]:
        """The rational values of a counterexample, by the unknowns' names. They are a guess."""
        names = " ".join(re.findall(r"declare-const (\w+)", answer.script))
        if answer.word != "sat" or not names:
            return {}
        script = f"(set-option :produce-models true)\n{answer.script}(get-value ({names}))"
        found = _VALUE.findall(" ".join(self.allowance.run(script).split()))
        return {
            f"t{k}": fmpq(int(top), int(bottom or 1)) * (-1 if minus or inner else 1)
            for k, minus, inner, top, bottom in found
            if len(top) + len(bottom) < 1000
        }

    def _script(self, facts: list[Condition], exact: bool) -> str:
        facts = [*self._gaps(every(*facts)), *facts]
        used = unknowns(Junction("and", tuple(facts)))
        symbols = [symbol for name, symbol in self.symbols.by_name.items() if name in used]
        integers = frozenset(symbol.name for symbol in symbols if symbol.integer and exact)
        lines = [f"(set-logic {'QF_NIRA' if exact else 'QF_NRA'})"]
        for symbol in symbols:
            sort = "Int" if symbol.name in integers else "Real"
            lines.append(f"(declare-const {symbol.name} {sort}) ; {symbol.text[:200]}")
        lines += dict.fromkeys(f"(assert {_term(fact, integers)})" for fact in facts)
        return "\n".join([*lines, "(check-sat)\n"])

    def _gaps(self, condition: Condition) -> list[Condition]:
        """The lemmas that an integer is 0 or at least 1 away from it, which help over the reals."""
        distinct = {sign.text: sign for sign in signs(condition)}.values()
        integers = {name for name, symbol in self.symbols.by_name.items() if symbol.integer}
        whole = (sign.polynomial for sign in distinct if unknowns(sign) <= integers)
        return [some(Sign.of(p + 1, "<="), Sign.of(p, "="), Sign.of(p - 1, ">=")) for p in whole]


@lru_cache(maxsize=4096)
def _term(condition: Condition, integers: frozenset[str]) -> Term:
    if isinstance(condition, bool):
        return Term(str(condition).lower())
    if isinstance(condition, Junction):
        return apply(condition.word, *(_term(part, integers) for part in condition.parts))
    left, relation = _polynomial(condition.polynomial, integers), condition.relation
    return negation(apply("=", left, _ZERO)) if relation == "!=" else apply(relation, left, _ZERO)


_ZERO = Term("0.0")


def _polynomial(polynomial: Polynomial, integers: frozenset[str]) -> Term:
    terms = []
    for exponents, a in polynomial.terms():
        names = [f"t{k}" for k, times in enumerate(exponents) if times for _ in range(times)]
        factors = [Term(f"(to_real {name})" if name in integers else name) for name in names]
        size = Term(re.sub(r"\d+", r"\g<0>.0", number(a).text))
        terms.append(fold("*", [size] * (a != 1) + factors, "1.0"))
    return total(terms)
