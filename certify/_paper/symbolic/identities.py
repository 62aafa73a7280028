"""The identities to prove, by name. Each is a chain of values, for l = 0 and for l = 1."""

from collections.abc import Callable
from dataclasses import dataclass

from ..formulas import construction as paper
from ..formulas import printed
from .quotient import Quotient, symbols

M, N, j, s, t, k, x, y, x1, x2, y1, y2, r = symbols("M N j s t k x y x1 x2 y1 y2 r")
ONE, TWO = Quotient.of(1), Quotient.of(2)


@dataclass(frozen=True)
class Identity:
    statement: str
    chain: Callable[[int], printed.Chain]
    nonzero: tuple[Quotient, ...] = ()  # by the statement's own hypothesis


def _f(a: Quotient, b: Quotient) -> Quotient:
    return Quotient.of(paper.objective(M, a, b))


def _slope_at(share: Quotient | int) -> Quotient:
    """Of f towards y, from the point that lies this share of the way from x."""
    g = printed.gradient(M, x1 + share * (y1 - x1))
    return Quotient.of(g[0] * (y1 - x1) + g[1] * (y2 - x2))


def _seam(l: int) -> printed.Chain:
    """s at the last t of block 2j + l, and at the first t of the next block."""
    first = (2 * j + l + 1) * M
    return [paper.s_of(M, j, l, first - 1), paper.s_of(M, j + l, 1 - l, first)]


IDENTITIES = {
    "chord": Identity(
        "slope(h(x), h(y)) = x + y - 1 for x != y", lambda l: printed.chord(x, y), (y - x,)
    ),
    "slope-within": Identity(
        "V and W have the same slope from (j, 0) to (j, 1)", lambda l: printed.slope_within(M, N, j)
    ),
    "slope-between": Identity(
        "V and W have the same slope from (j, 1) to (j+1, 0)",
        lambda l: printed.slope_between(M, N, j),
    ),
    "slope-closing": Identity(
        "V and W have the same slope on the closing edge", lambda l: printed.slope_closing(M, N)
    ),
    "base": Identity(
        "for M = 2, the corners of V and W together are the grid h(t/(2N-1))",
        lambda l: [
            (*paper.v(TWO, N, j, l), *paper.w(TWO, N, j, l)),
            (*paper.h((4 * j + 3 * l) / (2 * N - 1)), *paper.h((4 * j + 1 + l) / (2 * N - 1))),
        ],
    ),
    "ends": Identity(
        "phi is 0 at the first corner of V and 1 at the last",
        lambda l: [(paper.v(M, N, 0, 0)[0], paper.v(M, N, N / 2 - 1, 1)[0]), (0, 1)],
    ),
    "phi": Identity("the new phi is t/(MN-1)", lambda l: printed.phi_step(M, N, j, l, t)),
    "lhs1": Identity("first part: phi' of v(j, l)", lambda l: printed.lhs1(M, N, j, l)),
    "difference": Identity(
        "second part: phi' of w(j, l) less that of v(j, l)",
        lambda l: printed.difference(M, N, j, l),
    ),
    "lhs2": Identity("second part: times s/(M-1)", lambda l: printed.lhs2(M, N, j, l, s)),
    "induction": Identity("third part: the old phi'", lambda l: printed.induction(M, s)),
    "lhs3": Identity("third part: times its weight", lambda l: printed.lhs3(M, N, s)),
    "t": Identity("fourth part: t from s", lambda l: printed.t_from_s(M, j, l, t)),
    "rhs1": Identity("fourth part: t^2", lambda l: printed.rhs1(M, j, l, s)),
    "rhs2": Identity("fifth part: -t (MN-1)", lambda l: printed.rhs2(M, N, j, l, s)),
    "sum": Identity(
        "the sum: the new phi' is phi^2 - phi", lambda l: printed.appendix_sum(M, N, j, l, s)
    ),
    "vertex": Identity("x(t) = h(t/(M-1))", lambda l: [printed.vertex(M, t), paper.h(t / (M - 1))]),
    "direction": Identity("the direction x(t+k) - x(t)", lambda l: printed.direction(M, t, k)),
    "gradient": Identity(
        "the printed gradient is the derivative of f",
        lambda l: [(_f(x1, x2).derivative(x1), _f(x1, x2).derivative(x2)), printed.gradient(M, x1)],
    ),
    "slope": Identity(
        "grad f(x(t)) . (x(t+k) - x(t)) = k (3/2 - k)/(M-1)^2", lambda l: printed.slope(M, t, k)
    ),
    "gap": Identity(
        "r f(x) + (1-r) f(y) - f(r x + (1-r) y) = r (1-r) (x1 - y1)^2",
        lambda l: [
            r * _f(x1, x2)
            + (1 - r) * _f(y1, y2)
            - _f(r * x1 + (1 - r) * y1, r * x2 + (1 - r) * y2),
            r * (1 - r) * (x1 - y1) ** 2,
        ],
    ),
    "values": Identity(
        "f(x(t)) = 3t/(2 (M-1)^2)",
        lambda l: [_f(*printed.vertex(M, t)), 3 * t / (2 * (M - 1) ** 2)],
    ),
    "growth": Identity(
        "along a segment, the slope of f grows by 2 r (y1 - x1)^2",
        lambda l: [_slope_at(r) - _slope_at(0), 2 * r * (y1 - x1) ** 2],
    ),
    "within-block": Identity(
        "inside a block, s moves by one as t does",
        lambda l: [paper.s_of(M, j, l, t + 1) - paper.s_of(M, j, l, t), 1 - 2 * l],
    ),
    "across-blocks": Identity("from a block to the next, s stays", _seam),
    "segment": Identity(
        "the ends of the segment, with phi' = 0, are the grid h(t/(M-1)) for M = 2",
        lambda l: [paper.h(l / (TWO - 1)), (l, 0)],
    ),
    "polygon": Identity(
        "for M = 1, V and W are both the N-gon on h(t/(N-1))",
        lambda l: [
            (*paper.v(ONE, N, j, l), *paper.w(ONE, N, j, l)),
            paper.h((2 * j + l) / (N - 1)) * 2,
        ],
    ),
}
