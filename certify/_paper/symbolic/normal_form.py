"""Decides an identity: the numerator of the difference must be the zero polynomial."""

from collections.abc import Iterator
from functools import cache
from itertools import count, pairwise
from typing import Any

from ..formulas.denominators import denominators
from ..steps import Status, Step
from .identities import Identity, M, N
from .quotient import RING, Quotient

METHOD = "sympy"
_ADMISSIBLE = {"M": (4, 1), "N": (8, 2)}  # start and step; large enough for small j and s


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
    """Fixes one variable after another, at the least value that makes no part vanish."""
    parts, chosen = [residual.top, residual.bottom, *residual.divisors], []
    for variable in RING.gens:
        if any(part.degree(variable) > 0 for part in parts):
            start, step = _ADMISSIBLE.get(str(variable), (0, 1))
            value = next(a for a in count(start, step) if all(p.subs(variable, a) for p in parts))
            parts = [part.subs(variable, value) for part in parts]
            chosen.append(f"{variable} = {value}")
    return f"; counterexample: it is {Quotient(*parts[:2])} at {', '.join(chosen) or 'any values'}"
