"""Decides an identity: the numerator of the difference must be the zero polynomial."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise, product
from typing import Any

from .._paper.denominators import denominators
from .._steps import Status, Step
from .identities import Identity, M, N
from .quotient import RING, Quotient

METHOD = "sympy"


def decide(id: str, identity: Identity) -> list[Step]:
    """One step for each equals sign. The last bears the bare id."""
    links = list(zip(*(pairwise(identity.chain(l)) for l in (0, 1)), strict=True))
    allowed = {f for q in (*denominators(M, N), *identity.nonzero) for f in _factors(q.top)}
    steps = []
    for number, cases in enumerate(links, 1):
        name = id if number == len(links) else f"{id}-line{number}"
        line = f" (line {number} of {len(links)})" if len(links) > 1 else ""
        faults = (fault for l, (a, b) in enumerate(cases) for fault in _faults(a, b, l, allowed))
        status, detail = min(
            faults, key=lambda fault: fault[0] != Status.REFUTED, default=(Status.PROVED, "")
        )
        steps.append(Step(name, identity.statement + line, status, METHOD, detail))
    return steps


def _faults(left: Any, right: Any, l: int, allowed: set[Any]) -> Iterator[tuple[Status, str]]:
    pairs = zip(left, right, strict=True) if isinstance(left, tuple) else [(left, right)]
    for a, b in pairs:
        residual = Quotient.of(a) - b
        if not all(residual.divisors):
            yield Status.REFUTED, f"for l = {l}, it divides by zero"
        elif residual.top:
            yield Status.REFUTED, f"for l = {l}, the residual is {residual}{_example(residual)}"
        elif loose := {f for divisor in residual.divisors for f in _factors(divisor)} - allowed:
            yield (
                Status.UNDECIDED,
                f"it divides by {min(map(str, loose))}, not shown to be non-zero",
            )


@cache
def _factors(polynomial: Any) -> list[Any]:
    return [factor for factor, _ in polynomial.factor_list()[1]]


def _example(residual: Quotient) -> str:
    """The first small admissible values at which the residual is defined and not zero."""
    parts = [residual.top, *residual.divisors]
    used = [i for i in range(RING.ngens) if any(part.degree(i) > 0 for part in parts)]
    names = [str(RING.symbols[i]) for i in used]
    ranges = {"M": range(2, 16), "N": range(4, 32, 2)}
    for values in product(*(ranges.get(name, range(12)) for name in names)):
        at = dict(zip(names, values, strict=True))
        point = [at.get(str(symbol), 0) for symbol in RING.symbols]
        inside = 2 * at.get("j", 0) < at.get("N", 99) and at.get("s", 0) < at.get("M", 99)
        if inside and all(part(*point) for part in parts):
            value = Quotient(RING(residual.top(*point)), RING(residual.bottom(*point)))
            place = ", ".join(f"{name} = {number}" for name, number in at.items())
            return f"; counterexample: it is {value} at {place or 'any values'}"
    return ""
