"""Proofs of formulas. The negation is split into cases, and a certificate refutes each case."""

import re
from functools import reduce
from typing import NamedTuple

from ..._support.budget import Budget
from ..formulas.ratio import Polynomial, Ratio
from ..notation.expression import Expression
from . import products
from .printing import Printer
from .products import Inequality
from .script import Script, Term
from .trees import Stuck, halves, mentions, node
from .values import NAMES, constant, factors, known, shown, symbol

MOST_CASES = 20  # disjunctions that one refutation may split, one within the other
# By the relation and whether it holds: the lemma that turns it into a < b or a <= b, the sign of
# b - a, and whether the sides change places.
_ORDER = {
    ("<", True): ("", ">", False),
    ("<=", True): ("", ">=", False),
    (">", True): ("", ">", True),
    (">=", True): ("Rge_le _ _", ">=", True),
    ("<", False): ("Rnot_lt_le _ _", ">=", True),
    ("<=", False): ("Rnot_le_lt _ _", ">", True),
    (">", False): ("Rnot_gt_le _ _", ">=", False),
    (">=", False): ("Rnot_ge_lt _ _", ">", False),
}


class Sign(NamedTuple):
    """`proof` shows that something of this value is positive, or else that it is at least 0."""

    value: Ratio
    strict: bool
    proof: str


class Cases(NamedTuple):
    """`rule` leaves a goal for each case, in which a formula holds or fails."""

    rule: str
    cases: list[tuple[Expression, bool]]
    at: str


class Begun(NamedTuple):
    """How many signs and disjunctions were there before a refutation began."""

    signs: int
    pending: int
    quickly: bool


class Reasoning(Script):
    def __init__(self, printer: Printer, budget: Budget) -> None:
        super().__init__(printer, budget)
        self.signs: list[Sign] = []
        self.pending: list[Cases] = []
        self.divisors: dict[str, Sign] = {}  # by a factor's text: it, its negative or its square
        self.sought: set[str] = set()  # the symbols for which an equation is best solved
        self.proved: dict[str, str] = {}

    def lower_bounds(self, name: str) -> list[Ratio]:
        """The integer polynomials that a hypothesis says this symbol to be at least."""
        bounds = (symbol(name) - self._tightened(sign).value for sign in self.signs)
        return [bound for bound in bounds if name not in bound.variables and self.is_integer(bound)]

    def assume(self, proof: str, formula: Expression, at: str = "") -> None:
        """Take in a formula of which Coq has this proof, perhaps under another name."""
        if mentions(formula, "for"):
            raise Stuck("in Coq a 'for' cannot be a hypothesis")
        self._take(self.have(f"{proof} : {self.printer.text(formula, at)}"), formula, True, at)

    def _take(self, proof: str, formula: Expression, holds: bool, at: str) -> None:
        head, parts = formula.head, formula.parts
        if head == "on":
            self._take(proof, parts[1], holds, parts[0])
        elif head in ("not", "!="):
            inner = parts[0] if head == "not" else node("=", *parts)
            self._take(proof if holds else self._stable(inner, at, proof), inner, not holds, at)
        elif head in ("and", "iff") and holds:
            for side, part in zip(("proj1", "proj2"), halves(formula), strict=True):
                self._take(f"({side} {proof})", part, True, at)
        elif head in ("and", "iff"):
            self.pending.append(
                Cases(f"not_both {proof}", [(p, False) for p in halves(formula)], at)
            )
        elif head == "implies" and holds and (premise := self.attempt(parts[0], at, quickly=True)):
            self._take(f"({proof} {premise})", parts[1], True, at)
        elif head == "implies" and holds and self.attempt(node("not", parts[0]), at, quickly=True):
            pass
        elif head in ("or", "implies") and holds:
            rule = "either" if head == "or" else "follows"
            self.pending.append(
                Cases(f"{rule} {proof}", [(parts[0], head == "or"), (parts[1], True)], at)
            )
        elif head in ("or", "implies"):
            both = f"({'neither' if head == 'or' else 'not_follows'} {proof})"
            self._take(
                f"(proj1 {both})", parts[0] if head == "or" else node("not", parts[0]), False, at
            )
            self._take(f"(proj2 {both})", parts[1], False, at)
        elif head == "=" and not holds:
            cases = [(node("<", *parts), True), (node("<", *parts[::-1]), True)]
            self.pending.append(Cases(f"unequal {proof}", cases, at))
        elif head == "=":
            left, right = (self.term(side, at) for side in parts)
            self._equation(
                right.value - left.value, self.have(f"equal_is {left.proof} {right.proof} {proof}")
            )
        else:
            lemma, sign, exchanged = _ORDER[head, holds]
            less, more = (self.term(side, at) for side in (parts[::-1] if exchanged else parts))
            rule = "less_is" if sign == ">" else "at_most_is"
            name = self.have(f"{rule} {less.proof} {more.proof} ({lemma} {proof})")
            self._inequality(self.now(more.value - less.value), sign == ">", name)

    def _stable(self, formula: Expression, at: str, doubly_negated: str) -> str:
        return f"(refuted ({self.printer.text(formula, at)}) ltac:(decision) {doubly_negated})"

    def _inequality(self, value: Ratio, strict: bool, proof: str) -> None:
        self.signs.append(Sign(value, strict, proof))

    def _tightened(self, sign: Sign) -> Sign:
        """A positive integer is at least 1."""
        value, strict, proof = sign
        if not strict or value.constant is not None or not self.is_integer(value):
            return sign
        plain = f"(cleared_positive ({shown(value)}) {proof} (weight 1) {self.identity})"
        return Sign(value - 1, False, f"(@integer_gap ({shown(value)}) ltac:(whole) {plain})")

    def _equation(self, value: Ratio, proof: str) -> None:
        """Solve it for a symbol if that can be done, since this keeps the degrees low."""
        value = self.now(value)
        dividing = set[str]().union(*(sign.value.variables for sign in self.divisors.values()))
        free = sorted(value.variables - dividing, key=NAMES.index, reverse=True)
        slopes = {name: Ratio.of(value.top.derivative(name)) for name in free}
        for name in sorted(free, key=lambda n: (n not in self.sought, slopes[n].constant is None)):
            slope = slopes[name]
            image = symbol(name) - Ratio.of(value.top) / slope
            if name in slope.variables or (name in self.integers and not self.is_integer(image)):
                continue
            try:
                self.divide_by(slope, quickly=name not in self.sought)
            except Stuck:
                continue
            factor = shown(Ratio.of(value.bottom) / slope)
            solution = f"solved {name} ({shown(image)}) ({factor}) {proof} {self.identity}"
            self.solved[name] = Term(image, self.have(solution))
            self.signs = [sign._replace(value=self.now(sign.value)) for sign in self.signs]
            return
        if not value.top.is_zero():
            self.signs.append(Sign(value, False, f"(zero_above {proof})"))
            self.signs.append(Sign(-value, False, f"(zero_below {proof})"))

    def divide_by(self, value: Ratio, quickly: bool = False) -> None:
        """Show that no factor of the value is 0, and find the signs of those that have one."""
        if value.top.is_zero():
            raise Stuck("a denominator is 0")
        for factor, _ in factors(value.top):
            if str(factor) not in self.divisors:
                self.divisors[str(factor)] = self._divisor(Ratio.of(factor), quickly)

    def _divisor(self, factor: Ratio, quickly: bool) -> Sign:
        f = known(factor)
        for quick in (True,) if quickly else (True, False):
            if proof := self.attempt(node("<", 0, f), quickly=quick):
                self.mark(f"Divisor _ (not_eq_sym (Rlt_not_eq _ _ {proof}))")
                return Sign(factor, True, proof)
            if proof := self.attempt(node("<", f, 0), quickly=quick):
                self.mark(f"Divisor _ (Rlt_not_eq _ _ {proof})")
                return Sign(-factor, True, f"(negated {proof})")
        if quickly or not (proof := self.attempt(node("!=", f, 0))):
            raise Stuck("no certificate shows that a denominator is not 0")
        return Sign(factor * factor, True, f"(divisor_square {self.mark(f'Divisor _ {proof}')})")

    def attempt(self, formula: Expression, at: str = "", quickly: bool = False) -> str | None:
        try:
            return self.prove(formula, at, quickly)
        except Stuck:
            return None

    def prove(self, formula: Expression, at: str = "", quickly: bool = False) -> str:
        """A proof term. `quickly` allows only sums of the hypotheses, and splits none of them."""
        text = self.printer.text(formula, at)
        if text in self.proved:
            return self.proved[text]
        if mentions(formula, "for"):
            raise Stuck("in Coq a 'for' can only begin a formula")
        if formula.head == "on":
            return self.prove(formula.parts[1], formula.parts[0], quickly)
        if formula.head == "and":
            return f"(conj {' '.join(self.prove(part, at, quickly) for part in halves(formula))})"
        if formula.head in ("=", "!=", "<", "<=", ">", ">="):
            left, right = (self.term(side, at) for side in formula.parts)
            if formula.head == "=" and self.now(left.value - right.value).equals(0):
                return self.have(f"equal_by {left.proof} {right.proof} {self.identity}")
        name = self.fresh()
        with self.goal(f"assert ({name} : {text}).") as inner:
            if quickly:
                inner.pending = []
            inner.lines.append("apply refuted; [decision|].")
            inner._take(inner.intro(), formula, False, at)
            inner._refute(Begun(len(self.signs), 0 if quickly else len(self.pending), quickly), 0)
        self.proved[text] = name
        return name

    def _refute(self, begun: Begun, depth: int) -> None:
        """The goal is split at once, and an older disjunction only if a short search fails."""
        plain = list(map(self._cleared, self.signs))
        signs = list(map(self._tightened, plain))
        for given in [plain, signs] if signs != plain else [plain] * bool(plain):
            if found := products.linear_certificate(_inequalities(given), self.budget):
                return self._certify(given, found)
        is_last = not self.pending or depth == MOST_CASES
        if not begun.quickly and (is_last or len(self.pending) == begun.pending):
            new = signs[begun.signs :] or signs
            names = set[str]().union(*(sign.value.variables for sign in new))
            signs = [signs[k] for k in products.connected([s.value.top for s in signs], names)]
            roots = {str(r): r for s in new for r in products.square_roots(s.value.top)}
            for given in [signs, signs + list(map(_square, roots.values()))][: 1 + is_last]:
                if found := products.certificate(
                    _inequalities(given), self.varying, self.budget, is_last
                ):
                    return self._certify(given, found)
        if is_last:
            raise Stuck("no certificate was found")
        rule, cases, at = self.pending.pop()
        begun = begun._replace(pending=min(begun.pending, len(self.pending)))
        branches = []
        for formula, holds in cases:
            inner, case = self.branch(), self.fresh()
            inner._take(case, formula, holds, at)
            inner._refute(begun, depth + 1)
            lines = inner.needed()
            if not any(re.search(rf"\b{case}\b", line) for line in lines):  # the split was idle
                self.lines += lines
                return None
            branches.append([f"intro {case}.", *lines])
        self.lines.append(f"refine ({rule} _ _).")
        for lines in branches:
            with self.goal() as inner:
                inner.lines += lines
        return None

    def _cleared(self, sign: Sign) -> Sign:
        """The same sign, of a polynomial."""
        positive: list[Sign] = []
        for factor, power in factors(sign.value.bottom):
            divisor = self.divisors[str(factor)]
            is_square = divisor.value.top.total_degree() > factor.total_degree()
            positive += [divisor] * ((power + 1) // 2 if is_square else power)
        if not positive:
            return sign
        by = reduce(_times, positive)
        value = sign.value * by.value
        rule = "cleared_positive" if sign.strict else "cleared_nonnegative"
        return Sign(
            value, sign.strict, f"({rule} ({shown(value)}) {sign.proof} {by.proof} {self.identity})"
        )

    def _certify(self, signs: list[Sign], certificate: products.Certificate) -> None:
        used = sorted({k for _, product in certificate for k in product})
        named = {
            k: signs[k]._replace(proof=self.have(signs[k].proof))
            if "ltac" in signs[k].proof
            else signs[k]
            for k in used
        }
        first, *others = (
            reduce(
                _times,
                (named[k] for k in product),
                Sign(constant(weight), True, f"(weight {weight})"),
            )
            for weight, product in certificate
        )
        total = reduce(
            lambda sum_, sign: f"(positive_plus {sum_} {_weak(sign)})", others, first.proof
        )
        self.exact(f"absurd_sum {total} {self.identity}")


def _inequalities(signs: list[Sign]) -> list[Inequality]:
    return [Inequality(sign.value.top, sign.strict) for sign in signs]


def _square(root: Polynomial) -> Sign:
    return Sign(Ratio.of(root * root), False, f"(square ({shown(Ratio.of(root))}))")


def _weak(sign: Sign) -> str:
    return f"(weakly {sign.proof})" if sign.strict else sign.proof


def _times(a: Sign, b: Sign) -> Sign:
    if a.strict and b.strict:
        return Sign(a.value * b.value, True, f"(positive_times {a.proof} {b.proof})")
    return Sign(a.value * b.value, False, f"(nonnegative_times {_weak(a)} {_weak(b)})")
