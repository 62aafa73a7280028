"""Shows that a polynomial is positive, or not zero, for all admissible parameters."""

from collections.abc import Sequence
from functools import cache

from ...._studies.formulas.ratio import Polynomial, Ratio, is_large, variables
from ...._support import terms
from ...._support.solvers import Solver
from ..syntax.grammar import NotUnderstood
from .arithmetic import Arithmetic
from .scope import Scope
from .settings import RING, Setting
from .values import Points, Value, Vector, number

TIMEOUT = 2.0  # seconds for z3, which the paper's own denominators never need
Bound = tuple[Ratio, str]  # a value, and how it compares with zero: =, !=, >= or >


def sign(polynomial: Polynomial, setting: Setting, strict: bool = True) -> int:
    """1 or -1 if the coefficients share it, with each parameter counted from its least value."""
    if is_large(polynomial) or not variables(polynomial) <= setting.least.keys():
        return 0
    named = zip(RING.names(), RING.gens(), strict=True)
    shifted = polynomial.compose(*(x + setting.least.get(name, 0) for name, x in named))
    if strict and shifted(*[0] * RING.nvars()) == 0:
        return 0
    coefficients = shifted.coeffs()
    return 1 if all(c > 0 for c in coefficients) else -all(c < 0 for c in coefficients)


def never_zero(factor: Polynomial, scope: Arithmetic, assumed: Sequence[Bound]) -> bool:
    setting = scope.setting
    if sign(factor, setting):
        return True
    if is_large(factor):
        return False
    bounds = [(scope.values[name] - least, ">=") for name, least in setting.least.items()]
    bounds += [(value, ">=") for value in setting.nonnegative(scope.values)]
    bounds = [(value, how) for value, how in (*bounds, *assumed) if value.bottom.is_one()]
    bounds.append((Ratio.of(factor), "="))
    names = sorted({name for value, _ in bounds for name in value.variables})
    lines = [f"(declare-const _{n} {'Int' if n in setting.integers else 'Real'})" for n in names]
    for value, how in bounds:
        lines.append(f"(assert ({how.replace('!=', 'distinct')} {_term(value.top)} 0))")
    return _unsatisfiable("\n".join([*lines, "(check-sat)\n"]))


@cache
def _unsatisfiable(script: str) -> bool:
    return Solver("z3", TIMEOUT).answers(script) == ["unsat"]


def _term(polynomial: Polynomial) -> terms.Term:
    """A positive multiple with whole coefficients, so that z3 stays within the integers."""
    for coefficient in range(len(polynomial)):
        polynomial = polynomial * polynomial.coefficient(coefficient).q
    monomials = []
    for powers, coefficient in polynomial.terms():
        named = zip(RING.names(), powers, strict=True)
        factors = [terms.Term(f"_{name}") for name, power in named for _ in range(power)]
        monomials.append(terms.fold("*", [terms.number(coefficient), *factors], "1"))
    return terms.total(monomials)


def with_ends(value: Value, scope: Scope) -> Value:
    """A hull of numbers is an interval, and is compared by its two ends."""
    if not isinstance(value, Points):
        return value
    if not value.hull or not all(isinstance(member, Ratio) for member in value.members):
        raise NotUnderstood("it equates sets that are not intervals")
    members = [number(member) for member in value.members]
    if value.family:  # linear in j, so the first and the last corner are the extreme ones
        if any("j" in member.derivative("j").variables for member in members):
            raise NotUnderstood("the ends of its interval are not clear")
        ends = (RING.constant(0), (scope["N"] / 2 - 1).top)
        members = [member.substituted("j", end) for member in members for end in ends]
    nothing = 0 * sum(members[1:], members[0])  # keeps all divisors
    least = _least(members, scope.setting)
    return Vector((nothing + least, -_least([-member for member in members], scope.setting)))


def _least(members: list[Ratio], setting: Setting) -> Ratio:
    for candidate in members:
        gaps = [other - candidate for other in members if not other.equals(candidate)]
        if all(sign(gap.top, setting, False) * sign(gap.bottom, setting) > 0 for gap in gaps):
            return candidate
    raise NotUnderstood("the ends of its interval are not clear")
