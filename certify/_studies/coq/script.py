"""A proof in the making: its lines, and what Coq has in its context after them."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from itertools import count
from textwrap import indent
from typing import NamedTuple, Self

from ..._support.budget import Budget
from ..formulas.ratio import Ratio
from ..notation.expression import Expression
from .printing import Printer
from .trees import Stuck
from .values import fresh_name, put, shown, symbol

_HYPOTHESIS = re.compile(r"\bH\d+\b")
_FACT = re.compile(r"pose proof .* as (H\d+)\.$|assert \((H\d+) ")


class Term(NamedTuple):
    """`proof` shows that an expression equals another, in symbols alone, which has this value."""

    value: Ratio
    proof: str


class Script(ABC):
    def __init__(self, printer: Printer, budget: Budget) -> None:
        self.printer, self.budget = printer, budget
        self.lines: list[str] = []
        self.numbers = count()  # one for all branches, so that any two may follow each other
        self.symbols: list[str] = []
        self.integers: set[str] = set()
        self.varying: set[str] = set()  # the symbols that stand for something at a point
        self.solved: dict[str, Term] = {}  # those that an equation has given a value, in order
        self.terms: dict[str, Term] = {}  # of letters, entries, sums and powers, by their text
        self.rewritten: dict[tuple[str, str], str] = {}

    @abstractmethod
    def term(self, e: Expression, at: str) -> Term:
        """The expression, with its variables taken at the point of this name."""

    def branch(self) -> Self:
        """A script that goes on from here, and leaves this one as it is."""
        other = copy(self)
        vars(other).update(
            {k: copy(v) for k, v in vars(self).items() if isinstance(v, list | set | dict)}
        )
        other.lines = []
        return other

    @contextmanager
    def goal(self, opening: str = "") -> Iterator[Self]:
        """A branch for Coq's next goal. Its lines, and `opening`, are kept only if it ends well."""
        inner = self.branch()
        yield inner
        self.lines.append(
            f"{opening} {{\n{indent(chr(10).join(inner.needed()), '  ')}\n}}".lstrip()
        )

    def needed(self) -> list[str]:
        """The lines of a finished branch, without the facts that nothing has come to use."""
        used, kept = set[str](), []
        for line in reversed(self.lines):
            fact = _FACT.match(line)
            if not fact or (fact[1] or fact[2]) in used:
                used.update(_HYPOTHESIS.findall(line))
                kept.append(line)
        return kept[::-1]

    def fresh(self) -> str:
        return f"H{next(self.numbers)}"

    def intro(self) -> str:
        self.lines.append(f"intro {(name := self.fresh())}.")
        return name

    def have(self, proof: str) -> str:
        self.lines.append(f"pose proof ({proof}) as {(name := self.fresh())}.")
        return name

    def mark(self, proof: str) -> str:
        """A fact that our tactics look for themselves: an integer, or a divisor."""
        self.lines.append(f"pose proof ({proof}) as {(name := self.fresh() + '_')}.")
        return name

    def exact(self, proof: str) -> None:
        self.lines.append(f"exact ({proof}).")

    def unknown(self, text: str) -> Term:
        """A new symbol for a term of which nothing is known."""
        name, proof = fresh_name(len(self.symbols)), self.fresh()
        self.symbols.append(name)
        self.lines.append(f"destruct (named ({text})) as [{name} {proof}].")
        return Term(symbol(name), proof)

    def now(self, value: Ratio) -> Ratio:
        for name, term in self.solved.items():
            value = put(value, name, term.value)
        return value

    @property
    def identity(self) -> str:
        """A proof of any identity of rational functions, given the equations that were solved."""
        equations = ", ".join(f"?{term.proof}" for term in self.solved.values())
        return f"ltac:(rewrite {equations}; identity)" if equations else "ltac:(identity)"

    def written(self, term: Term, text: str = "") -> str:
        """A proof that the expression equals `text`, which is by default its value as shown."""
        key = term.proof, text or shown(self.now(term.value))
        if key[0] == f"(itself ({key[1]}))":
            return key[0]
        if key not in self.rewritten:
            self.rewritten[key] = self.have(f"simplified {key[0]} ({key[1]}) {self.identity}")
        return self.rewritten[key]

    def value(self, e: Expression, at: str = "") -> Ratio:
        return self.now(self.term(e, at).value)

    def through(self, proof: str, equal: Expression, at: str) -> Term:
        """The term of an expression, by a proof that it equals this one."""
        term = self.term(equal, at)
        return Term(term.value, f"(eq_trans {proof} {term.proof})")

    def is_integer(self, value: Ratio) -> bool:
        has_fractions = not value.bottom.is_one() or any(c.q != 1 for c in value.top.coeffs())
        return not has_fractions and value.variables <= self.integers

    def whole(self, e: Expression) -> str:
        """A proof that the expression is an integer."""
        term = self.term(e, "")
        if not self.is_integer(self.now(term.value)):
            raise Stuck("an index or an exponent is no polynomial in integers")
        return f"(integer_is {self.written(term)} ltac:(whole))"
