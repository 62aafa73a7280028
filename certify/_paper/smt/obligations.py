"""What algebra leaves open, for all parameters.

Where a statement holds for real parameters it is asked for those, which is stronger and decidable.
"""

from ..._studies.obligations import Obligation
from ..._support.terms import Term, apply, equal, every, implies, negation, some, variables
from ..formulas import construction as paper
from ..formulas import printed
from ..formulas.denominators import denominators
from ..formulas.derivative import slope_of_f


def _rising(*terms: Term) -> Term:
    return apply("<", *terms)


def _polygons() -> dict[str, Obligation]:
    M, N, j, a, b, r = variables("M N j a b r")
    corner = [M >= 2, N >= 4, j >= 0, 2 * j + 2 <= N]
    v, w = ([side(M, N, j + i // 2, i % 2) for i in range(3)] for side in (paper.v, paper.w))
    ends = [(side(M, N, N / 2 - 1, 1), side(M, N, 0, 0)) for side in (paper.v, paper.w)]

    def row_at(p: Term, q: Term) -> Term:
        offset, a1, a2 = paper.left_of(paper.h(p), paper.h(q))
        return offset + a1 * r + a2 * paper.h(r)[1]

    fibres = [paper.deform(v[l][0], w[l][0], r) for l in (0, 1)]
    return {
        "denominators": Obligation(
            "the divisors $M - 1$, $2M - 1$, $N - 1$, $2N - 1$, $MN - 1$ and $MN - 2M + 1$ are "
            r"positive for $M \ge 2$ and $N \ge 2$",
            "Real",
            [M, N],
            [M >= 2, N >= 2],
            every(factor > 0 for factor in denominators(M, N)),
        ),
        "ordered": Obligation(
            r"by their first coordinates, $0 \le v_{j,0} < w_{j,0} < w_{j,1} < v_{j,1} \le 1$ and "
            "$v_{j,1} < v_{j+1,0}$",
            "Real",
            [M, N, j],
            corner,
            every(
                [v[0][0] >= 0, _rising(v[0][0], w[0][0], w[1][0], v[1][0], v[2][0]), v[1][0] <= 1]
            ),
        ),
        "outward": Obligation(
            "each edge, taken counter-clockwise, has all other corners strictly on its inner side",
            "Real",
            [a, b, r],
            [a < b],
            every(
                [
                    implies(some([r < a, r > b]), row_at(a, b) > 0),
                    implies(_rising(a, r, b), row_at(b, a) > 0),
                ]
            ),
        ),
        "orientation": Obligation(
            "in both $V$ and $W$, the outer normal points down on each edge but the closing one",
            "Real",
            [M, N, j],
            corner,
            every(
                [paper.left_of(side[i], side[i + 1])[2] > 0 for side in (v, w) for i in (0, 1)]
                + [paper.left_of(*edge)[2] < 0 for edge in ends]
            ),
        ),
        "range": Obligation(
            r"if the old $\varphi$ is in $[0, 1]$, so is the new one",
            "Real",
            [M, N, j, r],
            [*corner, r >= 0, r <= 1],
            every(bound for x in fibres for bound in (x >= 0, x <= 1)),
        ),
    }


def _bijection() -> dict[str, Obligation]:
    """t <-> (j, l, s), with N = 2H."""
    M, H, t, j, s, k, k2 = variables("M H t j s k k2")

    def in_block(k: Term, t: Term) -> Term:
        first, last = paper.block(M, k)
        return every([first <= t, t <= last])

    found = {
        "block-exists": Obligation(
            r"each $t$ lies in a block $k$, which means $kM \le t \le (k + 1)M - 1$",
            "Int",
            [M, t, k],
            [M >= 2, equal(k, apply("div", t, M))],
            in_block(k, t),
        ),
        "block-range": Obligation(
            r"if $0 \le t \le MN - 1$, then its block $k$ has $-1 < k < N$",
            "Real",
            [M, H, t, k],
            [M >= 2, H >= 2, t >= 0, t <= 2 * H * M - 1, in_block(k, t)],
            every([k > -1, k < 2 * H]),
        ),
        "block-unique": Obligation(
            "each $t$ lies in one block only",
            "Int",
            [M, t, k, k2],
            [M >= 2, in_block(k, t), in_block(k2, t)],
            equal(k, k2),
        ),
    }
    for l in (0, 1):
        s_of_t, t_of_s = paper.s_of(M, j, l, t), printed.t_of(M, j, l, s)
        found[f"s-from-t-l{l}"] = Obligation(
            rf"for $t$ in block $2j + {l}$: $0 \le s \le M - 1$, and $(j, {l}, s)$ gives $t$ back",
            "Int",
            [M, t, j],
            [M >= 2, j >= 0, in_block(2 * j + l, t)],
            every([s_of_t >= 0, s_of_t <= M - 1, equal(printed.t_of(M, j, l, s_of_t), t)]),
        )
        found[f"t-from-s-l{l}"] = Obligation(
            rf"each $(j, {l}, s)$ gives a $t$ in block $2j + {l}$ with $0 \le t \le MN - 1$, "
            "and $t$ gives $s$ back",
            "Int",
            [M, H, j, s],
            [M >= 2, H >= 2, j >= 0, j <= H - 1, s >= 0, s <= M - 1],
            every(
                [
                    t_of_s >= 0,
                    t_of_s <= 2 * H * M - 1,
                    in_block(2 * j + l, t_of_s),
                    equal(paper.s_of(M, j, l, t_of_s), s),
                ]
            ),
        )
    return found


def _objective() -> dict[str, Obligation]:
    """Each of these speaks of the f that the builder evaluates, and of its own derivative."""
    M, t, k, r, u, x1, x2, y1, y2 = variables("M t k r u x1 x2 y1 y2")

    def f(point: tuple[Term, Term]) -> Term:
        value: Term = paper.objective(M, *point)
        return value

    def vertex(number: Term) -> tuple[Term, Term]:
        return paper.h(number / (M - 1))

    whole = some([k <= 0, equal(k, 1), k >= 2])  # all that is used of k being an integer
    chord = [M >= 2, t >= 0, t <= M - 1, t + k >= 0, t + k <= M - 1, whole]
    improves = slope_of_f(M, vertex(t), vertex(t), vertex(t + k)) > 0
    x, y, segment = (x1, x2), (y1, y2), [M >= 2, r >= 0, r <= 1]
    between = paper.deform(x1, y1, r), paper.deform(x2, y2, r)
    return {
        "sign": Obligation(
            r"$\nabla f(x^{(t)}) \cdot (x^{(t+k)} - x^{(t)}) > 0$ exactly when $k = 1$, for all "
            "vertices $t$ and $t + k$",
            "Real",
            [M, t, k],
            chord,
            equal(improves, equal(k, 1)),
        ),
        "last": Obligation(
            "at the last vertex, $t = M - 1$, no direction to another vertex improves $f$",
            "Real",
            [M, t, k],
            [*chord, equal(t, M - 1)],
            negation(improves),
        ),
        "convex": Obligation(
            r"$f$ is convex: $f(x + r(y - x)) \le f(x) + r(f(y) - f(x))$ for $0 \le r \le 1$",
            "Real",
            [M, r, *x, *y],
            segment,
            f(between) <= paper.deform(f(x), f(y), r),
        ),
        "rising": Obligation(
            "$f(x^{(t)}) < f(x^{(u)})$ for $t < u$, so the last vertex is the best",
            "Real",
            [M, t, u],
            [M >= 2, t < u],
            f(vertex(t)) < f(vertex(u)),
        ),
        "no-stop": Obligation(
            r"no step ends inside an edge: if $\nabla f(x) \cdot (y - x) > 0$, then "
            r"$\nabla f(x + r(y - x)) \cdot (y - x) > 0$ for $0 \le r \le 1$",
            "Real",
            [M, r, *x, *y],
            [*segment, slope_of_f(M, x, x, y) > 0],
            slope_of_f(M, between, x, y) > 0,
        ),
    }


def obligations() -> dict[str, Obligation]:
    return _polygons() | _bijection() | _objective()
