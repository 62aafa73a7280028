"""The identities to prove, by name.

Each is a chain. Its first value comes from the formulas that the builder evaluates, and each later
one is held against that, for l = 0 and for l = 1.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..._studies.notation.expression import Expression, variables
from ..formulas import construction as paper
from ..formulas import printed
from ..formulas.derivative import slope_of_f

M, N, j, l, s, t, k, x, y, x1, x2, y1, y2, r = variables("M N j l s t k x y x1 x2 y1 y2 r")
ONE, TWO = Expression.of(1), Expression.of(2)
X, Y = (x1, x2), (y1, y2)


@dataclass(frozen=True)
class Identity:
    statement: str
    chain: Callable[[], printed.Chain]
    nonzero: tuple[Expression, ...] = ()  # by the statement's own hypothesis
    in_full: tuple[int, ...] = ()  # the places in the chain that are shown with no abbreviation
    letters: Mapping[Expression, str] = field(default_factory=dict)  # where the paper has others


def _in_induction(
    statement: str,
    chain: Callable[[], printed.Chain],
    in_full: tuple[int, ...] = (),
    letters: Mapping[Expression, str] | None = None,
) -> Identity:
    return Identity(statement, chain, (), in_full, {M: "M_i", M * N: "M_{i+2}", **(letters or {})})


def _parts() -> dict[Expression, str]:
    """The results of the five parts of Appendix A, which are too long to show in one sum."""
    chains = [printed.lhs1(M, N, j, l), printed.lhs2(M, N, j, l, s), printed.lhs3(M, N, s)]
    chains += [printed.rhs1(M, j, l, s), printed.rhs2(M, N, j, l, s)]
    return {chain[-1]: rf"\operatorname{{part}}_{i}" for i, chain in enumerate(chains, 1)}


def _f(point: tuple[Any, ...]) -> Any:
    return paper.objective(M, *point)


def _between() -> tuple[Any, ...]:
    return tuple(paper.deform(a, b, r) for a, b in zip(X, Y, strict=True))


def _gradient() -> tuple[Any, ...]:
    return tuple(slope_of_f(M, X, (0, 0), unit) for unit in ((1, 0), (0, 1)))


def _chord_slope() -> Any:
    here = printed.vertex(M, t)
    return slope_of_f(M, here, here, printed.vertex(M, t + k))


def _seam() -> printed.Chain:
    """s at the last t of block 2j + l, and at the first t of the next block."""
    first = (2 * j + l + 1) * M
    return [paper.s_of(M, j, l, first - 1), paper.s_of(M, j + l, 1 - l, first)]


def abbreviations() -> dict[Expression, str]:
    """The paper's names for parts of the chains, so that an identity is shown as it has it."""
    share, grid = s / (M - 1), 2 * N - 1
    named: dict[str, Any] = {
        r"\operatorname{slope}(h(x), h(y))": paper.slope(paper.h(x), paper.h(y)),
        "s(t)": paper.s_of(M, j, l, t),
        "s(t + 1)": paper.s_of(M, j, l, t + 1),
        r"s((2j + \ell + 1)M - 1)": _seam()[0],
        r"s((2j + \ell + 1)M)": _seam()[1],
        "t": printed.t_of(M, j, l, s),
        r"\varphi(p)": paper.deform(paper.v(M, N, j, l)[0], paper.w(M, N, j, l)[0], share),
        r"\varphi'(q)": paper.h(share)[1],
        "x^{(t)}": printed.vertex(M, t),
        "x^{(t+k)} - x^{(t)}": printed.direction(M, t, k)[0],
        "h(t/(M - 1))": paper.h(t / (M - 1)),
        r"h(\ell/(2 - 1))": paper.h(l / (TWO - 1)),
        r"h((4j + 3\ell)/(2N - 1))": paper.h((4 * j + 3 * l) / grid),
        r"h((4j + 1 + \ell)/(2N - 1))": paper.h((4 * j + 1 + l) / grid),
        r"h((2j + \ell)/(N - 1))": paper.h((2 * j + l) / (N - 1)),
        "f(x)": _f(X),
        "f(y)": _f(Y),
        "f(x + r(y - x))": _f(_between()),
        "f(x^{(t)})": _f(printed.vertex(M, t)),
        r"\nabla f(x)": _gradient(),
        r"\nabla f(x) \cdot (y - x)": slope_of_f(M, X, X, Y),
        r"\nabla f(x + r(y - x)) \cdot (y - x)": slope_of_f(M, _between(), X, Y),
        r"\nabla f(x^{(t)}) \cdot (x^{(t+k)} - x^{(t)})": _chord_slope(),
    }
    places = {r"j,\ell": (j, l), "j,0": (j, 0), "j,1": (j, 1), "j+1,0": (j + 1, 0)}
    places |= {"N/2-1,1": (N / 2 - 1, 1), "0,0": (0, 0)}
    for name, side in (("v", paper.v), ("w", paper.w)):
        corners = {index: side(M, N, *place) for index, place in places.items()}
        for index, corner in corners.items():
            named[rf"\varphi({name}_{{{index}}})"] = corner[0]
            named[rf"\varphi'({name}_{{{index}}})"] = corner[1]
        for a, b in (("j,0", "j,1"), ("j,1", "j+1,0"), ("N/2-1,1", "0,0")):
            edge = rf"\operatorname{{slope}}({name}_{{{a}}}, {name}_{{{b}}})"
            named[edge] = paper.slope(corners[a], corners[b])
    found = {Expression.of(value): name for name, value in named.items()}
    for before in (ONE, TWO):
        found[Expression.of(paper.v(before, N, j, l))] = r"v_{j,\ell}"
        found[Expression.of(paper.w(before, N, j, l))] = r"w_{j,\ell}"
    return found


IDENTITIES = {
    "chord": Identity(
        r"the slope of a chord of the parabola, for $x \ne y$",
        lambda: printed.chord(x, y),
        nonzero=(y - x,),
    ),
    "slope-within": Identity(
        "$V$ and $W$ have the same slope within a pair of corners",
        lambda: printed.slope_within(M, N, j),
    ),
    "slope-between": Identity(
        "$V$ and $W$ have the same slope from one pair to the next",
        lambda: printed.slope_between(M, N, j),
    ),
    "slope-closing": Identity(
        "$V$ and $W$ have the same slope on the closing edge", lambda: printed.slope_closing(M, N)
    ),
    "base": Identity(
        "for $M = 2$, the corners of $V$ and $W$ together are the $2N$ points of the grid",
        lambda: [
            (paper.v(TWO, N, j, l), paper.w(TWO, N, j, l)),
            (paper.h((4 * j + 3 * l) / (2 * N - 1)), paper.h((4 * j + 1 + l) / (2 * N - 1))),
        ],
    ),
    "ends": Identity(
        r"$\varphi$ is 0 at the first corner of $V$, and 1 at the last",
        lambda: [(paper.v(M, N, 0, 0)[0], paper.v(M, N, N / 2 - 1, 1)[0]), (0, 1)],
    ),
    "phi": _in_induction(
        r"the new $\varphi$ of vertex $t$, which lies over the old vertex $s(t)$",
        lambda: printed.phi_step(M, N, j, l, t),
    ),
    "lhs1": _in_induction(
        "part 1: the height of a corner of $V$", lambda: printed.lhs1(M, N, j, l), in_full=(2,)
    ),
    "difference": _in_induction(
        "part 2: how much higher that of $W$ is", lambda: printed.difference(M, N, j, l)
    ),
    "lhs2": _in_induction(
        r"part 2: that difference, times the old $\varphi$",
        lambda: printed.lhs2(M, N, j, l, s),
    ),
    "induction": _in_induction(
        "part 3: the height of the old vertex $q$, which lies over $h(s/(M_i - 1))$",
        lambda: printed.induction(M, s),
    ),
    "lhs3": _in_induction("part 3: that height, times its weight", lambda: printed.lhs3(M, N, s)),
    "t": _in_induction("part 4: $t$ from $s$", lambda: printed.t_from_s(M, j, l, t)),
    "rhs1": _in_induction("part 4: the square of $t$", lambda: printed.rhs1(M, j, l, s)),
    "rhs2": _in_induction("part 5: the term linear in $t$", lambda: printed.rhs2(M, N, j, l, s)),
    "sum": _in_induction(
        "the parts add up: the new vertex $p$ lies over the parabola",
        lambda: printed.appendix_sum(M, N, j, l, s),
        letters=_parts(),
    ),
    "vertex": Identity(
        "the vertices of the shadow lie on the parabola",
        lambda: [printed.vertex(M, t), paper.h(t / (M - 1))],
    ),
    "direction": Identity("the direction of a chord", lambda: printed.direction(M, t, k)),
    "gradient": Identity("the gradient of $f$", lambda: [_gradient(), printed.gradient(M, x1)]),
    "slope": Identity(
        "the slope of $f$ along a chord", lambda: [_chord_slope(), *printed.slope(M, t, k)[1:]]
    ),
    "gap": Identity(
        "how far $f$ lies below its secant",
        lambda: [
            (1 - r) * _f(X) + r * _f(Y) - _f(_between()),
            r * (1 - r) * (x1 - y1) ** 2,
        ],
    ),
    "values": Identity(
        "the value of $f$ at a vertex",
        lambda: [_f(printed.vertex(M, t)), 3 * t / (2 * (M - 1) ** 2)],
    ),
    "growth": Identity(
        "how the slope of $f$ grows along a segment",
        lambda: [
            slope_of_f(M, _between(), X, Y) - slope_of_f(M, X, X, Y),
            2 * r * (y1 - x1) ** 2,
        ],
    ),
    "within-block": Identity(
        "inside a block, $s$ moves by one as $t$ does",
        lambda: [paper.s_of(M, j, l, t + 1) - paper.s_of(M, j, l, t), 1 - 2 * l],
    ),
    "across-blocks": Identity("from a block to the next, $s$ stays", _seam),
    "segment": Identity(
        r"the ends of the segment, with $\varphi' = 0$, are the grid for $M = 2$",
        lambda: [paper.h(l / (TWO - 1)), (l, 0)],
    ),
    "polygon": Identity(
        "for $M = 1$, both $V$ and $W$ are the $N$-gon on the grid",
        lambda: [
            (paper.v(ONE, N, j, l), paper.w(ONE, N, j, l)),
            (paper.h((2 * j + l) / (N - 1)),) * 2,
        ],
    ),
}
