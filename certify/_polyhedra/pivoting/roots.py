"""Where the slope of a polynomial along a direction first vanishes. It is positive at 0."""

from itertools import pairwise

from flint import fmpq, fmpq_poly


class IrrationalRoot(Exception):
    """The slope vanishes before the way ends, and not at a rational step."""


def has_root(slope: fmpq_poly, limit: fmpq | None = None) -> bool:
    """Whether it has a root between 0 and the limit, which is no root. By Sturm's theorem."""
    if min(slope.coeffs()) >= 0:
        return False
    chain = [slope, slope.derivative()]
    while rest := chain[-2] % chain[-1]:
        chain.append(rest / -abs(rest.leading_coefficient()))
    at_the_limit = [q.leading_coefficient() if limit is None else q(limit) for q in chain]
    return _sign_changes([q[0] for q in chain]) > _sign_changes(at_the_limit)


def step_length(slope: fmpq_poly, limits: list[fmpq]) -> fmpq:
    """The least of the limits and of the positive roots. There is one."""
    if min(slope.coeffs()) >= 0:
        return min(limits)
    for root, multiplicity in slope.roots():  # the rational ones
        limits = [*limits, root] if root > 0 else limits
        slope //= fmpq_poly([1, -1 / root]) ** multiplicity
    if has_root(slope, min(limits, default=None)):
        raise IrrationalRoot
    return min(limits)


def _sign_changes(values: list[fmpq]) -> int:
    return sum((a > 0) != (b > 0) for a, b in pairwise(filter(None, values)))
