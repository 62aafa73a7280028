"""Powers with a symbolic exponent, as products of symbols such as P = b^(i - 1)."""

from ..._support.budget import Budget
from ..formulas.ratio import Ratio
from ..notation.expression import Expression
from .printing import LARGEST_POWER, Printer
from .reasoning import Reasoning
from .script import Term
from .trees import all_of, between, node
from .values import constant, factors, known


class Powers(Reasoning):
    def __init__(self, printer: Printer, budget: Budget) -> None:
        super().__init__(printer, budget)
        self.least: dict[str, int] = {}  # from which an integer symbol counts in an exponent
        self.by_primes = False  # whether 4^n is (2^n)^2

    def power(self, e: Expression, at: str) -> Term:
        """Take the exponent apart, until it is a number or one symbol less its least value."""
        base, exponent = e.parts
        b, n, whole = self.value(base), self.value(exponent), self.whole(exponent)

        def by(lemma: str, given: list[Expression], left: Expression, right: Expression) -> Term:
            """Rewrites e by the lemma that `left`, which is e but for its spelling, is `right`."""
            sides = [self.prove(node("=", *two)) for two in zip(e.parts, left.parts, strict=True)]
            rule = " ".join([lemma, *(self.printer.text(part, level=0) for part in given)])
            return self.through(f"(eq_trans (raised_is {' '.join(sides)}) ({rule}))", right, at)

        if n.integer is not None and 0 <= n.integer <= LARGEST_POWER:
            return by("raised_natural", [base, Expression.of(n.integer)], e, base**n.integer)
        if b.equals(1):
            return by("raised_one", [exponent], node("^", 1, exponent), Expression.of(1))
        if self.by_primes and (parts := _parts(b)):
            head, p, q = parts
            lemma = "raised_product" if head == "*" else "raised_quotient"
            apart = node(head, p**exponent, q**exponent)
            return by(lemma, [p, q, exponent], node(head, p, q) ** exponent, apart)
        if n.top.leading_coefficient() < 0:
            opposite = known(-n)
            lemma = f"raised_opposite {self.whole(opposite)}"
            return by(lemma, [base], base**-opposite, 1 / base**opposite)
        if not n.equals(unit := self._unit(n)):
            one, rest = known(unit), known(n - unit)
            natural, regular = all_of(node("<=", 0, k) for k in (one, rest)), node("!=", base, 0)
            if allowed := self.attempt(natural, quickly=True):
                allowed = f"(@or_intror ({self.printer.text(regular)}) _ {allowed})"
            else:
                allowed = f"(@or_introl _ ({self.printer.text(natural)}) {self.prove(regular)})"
            lemma = f"raised_sum {self.whole(one)} {self.whole(rest)} {allowed}"
            return by(lemma, [], base ** (one + rest), base**one * base**rest)
        term = self.terms[self.printer.text(e)] = self.unknown(self.printer.text(e))
        self._bound_power(e, whole)
        return term

    def _unit(self, exponent: Ratio) -> Ratio:
        if exponent.constant is not None:
            return constant(LARGEST_POWER)
        monomial = Ratio.of(exponent.top.context().term(1, exponent.top.monoms()[0]))
        if monomial.top.total_degree() > 1:
            return monomial
        [name] = monomial.variables
        bounds = [b.integer for b in self.lower_bounds(name) if b.integer is not None]
        return monomial - self.least.setdefault(name, max(bounds, default=0))

    def _bound_power(self, power: Expression, whole: str) -> None:
        (base, exponent), one = power.parts, Expression.of(1)
        natural, text = node("<=", 0, exponent), f"({exponent.parts[0]})"
        for lemma, given, bound in (
            (f"raised_large {whole}", [natural, node("<=", 1, base)], node("<=", 1, power)),
            (f"raised_positive {text}", [node("<", 0, base)], node("<", 0, power)),
            (f"raised_nonnegative {whole}", [natural, node("<=", 0, base)], node("<=", 0, power)),
            (f"raised_nonzero {text}", [node("!=", base, 0)], node("!=", power, 0)),
        ):
            if proof := self.attempt(all_of(given), quickly=bound.head != "!="):
                self.assume(f"{lemma} {proof}", bound)
                break
        small = all_of([natural, node("<=", 0, base), node("<=", base, 1)])
        if proof := self.attempt(small, quickly=True):
            self.assume(f"raised_small {whole} {proof}", node("<=", power, 1))
        elif proof := self.attempt(all_of([natural, between(-one, one, base)]), quickly=True):
            self.assume(f"raised_within {whole} {proof}", between(-one, one, power))


def _parts(base: Ratio) -> tuple[str, Expression, Expression] | None:
    """The base as a product or a quotient of two simpler ones, unless it is a prime."""
    scale = base.top.factor()[0]
    parts = [Ratio.of(factor) for factor, _ in factors(base.top)]
    parts += [constant(int(prime)) for prime, _ in scale.p.factor_smooth(20)]
    if parts and not parts[0].equals(base):
        return "*", known(base / parts[0]), known(parts[0])
    if base.constant is not None and base.constant.q != 1:
        return "/", known(base * int(scale.q)), known(constant(int(scale.q)))
    return None
