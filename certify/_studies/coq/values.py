"""The values of expressions: rational functions in the symbols a0, a1, ..., and their text."""

import operator

from flint import fmpq

from ..formulas.ratio import Polynomial, Ratio, ring_of
from ..notation.expression import Expression
from .trees import Stuck, node

NAMES = tuple(f"a{k}" for k in range(48))
RING = ring_of(NAMES)
ARITHMETIC = {
    "+": ("plus", operator.add),
    "-": ("minus", operator.sub),
    "*": ("times", operator.mul),
}


def constant(number: int | fmpq) -> Ratio:
    return Ratio.of(RING.constant(number))


def symbol(name: str) -> Ratio:
    return Ratio.of(RING.gen(NAMES.index(name)))


def fresh_name(taken: int) -> str:
    if taken == len(NAMES):
        raise Stuck(f"one step has more than {len(NAMES)} unknowns")
    return NAMES[taken]


def put(value: Ratio, name: str, image: Ratio) -> Ratio:
    if name not in value.variables:
        return value

    def horner(polynomial: Polynomial) -> Ratio:
        free = polynomial.subs({name: 0})
        rest = (polynomial - free) / symbol(name).top
        return Ratio.of(free) if rest.is_zero() else Ratio.of(free) + image * horner(rest)

    return horner(value.top) / horner(value.bottom)


def factors(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """Irreducible, with integer coefficients."""
    return sorted(polynomial.factor()[1], key=lambda factor: str(factor[0]))


def known(value: Ratio) -> Expression:
    return node("known", shown(value), value)


def shown(value: Ratio) -> str:
    """Equal values get the same text. It is factored, so that Coq sees what it divides by."""
    scale = value.top.factor()[0] / value.bottom.factor()[0]
    above = [f"({scale.p})"] * (scale.p != 1) + _powers(value.top) or ["1"]
    below = [str(scale.q)] * (scale.q != 1) + _powers(value.bottom)
    return " * ".join(above) + f" / ({' * '.join(below)})" * bool(below)


def _powers(polynomial: Polynomial) -> list[str]:
    return [f"({f})" + f" ^ {power}" * (power > 1) for f, power in factors(polynomial)]
