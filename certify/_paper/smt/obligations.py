"""What algebra leaves open, for all parameters.

Where a statement holds for real parameters it is asked for those, which is stronger and decidable.
"""

from dataclasses import dataclass

from ..._support.terms import Term, apply, equal, every, implies, some, variables
from ..formulas import construction as paper
from ..formulas import printed
from ..formulas.denominators import denominators


@dataclass(frozen=True)
class Obligation:
    statement: str
    sort: str
    unknowns: list[Term]
    hypotheses: list[Term]
    conclusion: Term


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
            "each factor that a formula divides by is positive",
            "Real",
            [M, N],
            [M >= 2, N >= 2],
            every(factor > 0 for factor in denominators(M, N)),
        ),
        "ordered": Obligation(
            "0 <= v(j,0) < w(j,0) < w(j,1) < v(j,1) <= 1 and v(j,1) < v(j+1,0) in the abscissa",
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
            "in both V and W, the outer normal points down on each edge but the closing one",
            "Real",
            [M, N, j],
            corner,
            every(
                [paper.left_of(side[i], side[i + 1])[2] > 0 for side in (v, w) for i in (0, 1)]
                + [paper.left_of(*edge)[2] < 0 for edge in ends]
            ),
        ),
        "range": Obligation(
            "if the old phi is in [0, 1], so is the new one",
            "Real",
            [M, N, j, r],
            [*corner, r >= 0, r <= 1],
            every(bound for x in fibres for bound in (x >= 0, x <= 1)),
        ),
    }


def _bijection() -> dict[str, Obligation]:
    """t <-> (j, l, s), with N = 2H."""
    M, H, t, j, s, k, k2 = variables("M H t j s k k2")

    def in_block(block: Term, number: Term) -> Term:
        return every([block * M <= number, number <= (block + 1) * M - 1])

    found = {
        "block-exists": Obligation(
            "t lies in the block k = t div M, from kM to (k+1)M - 1",
            "Int",
            [M, t, k],
            [M >= 2, equal(k, apply("div", t, M))],
            in_block(k, t),
        ),
        "block-range": Obligation(
            "the block k of a t from 0 to MN-1 has -1 < k < N",
            "Real",
            [M, H, t, k],
            [M >= 2, H >= 2, t >= 0, t <= 2 * H * M - 1, in_block(k, t)],
            every([k > -1, k < 2 * H]),
        ),
        "block-unique": Obligation(
            "t lies in one block only",
            "Int",
            [M, t, k, k2],
            [M >= 2, in_block(k, t), in_block(k2, t)],
            equal(k, k2),
        ),
    }
    for l in (0, 1):
        s_of_t, t_of_s = paper.s_of(M, j, l, t), printed.t_of(M, j, l, s)
        found[f"s-from-t-l{l}"] = Obligation(
            f"for t in block 2j + {l}: 0 <= s <= M-1, and (j, {l}, s) gives t back",
            "Int",
            [M, t, j],
            [M >= 2, j >= 0, in_block(2 * j + l, t)],
            every([s_of_t >= 0, s_of_t <= M - 1, equal(printed.t_of(M, j, l, s_of_t), t)]),
        )
        found[f"t-from-s-l{l}"] = Obligation(
            f"each (j, {l}, s) gives a t from 0 to MN-1 in block 2j + {l}, and t gives s back",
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
    M, t, k, r, u, g = variables("M t k r u g")
    whole = some([k <= 0, equal(k, 1), k >= 2])  # all that is used of k being an integer
    chord = [M >= 2, t >= 0, t <= M - 1, t + k >= 0, t + k <= M - 1, whole]
    improves = printed.slope(M, t, k)[-1] > 0
    return {
        "sign": Obligation(
            "at each vertex t up to M-1, the direction to t + k improves exactly when k = 1",
            "Real",
            [M, t, k],
            chord,
            equal(improves, equal(k, 1)),
        ),
        "last": Obligation(
            "at the last vertex, no direction to another vertex improves",
            "Real",
            [M, t, k],
            [*chord, equal(t, M - 1)],
            apply("not", improves),
        ),
        "convex": Obligation(
            "the gap r (1-r) u^2 is not negative for r in [0, 1], so f is convex",
            "Real",
            [r, u],
            [r >= 0, r <= 1],
            r * (1 - r) * u**2 >= 0,
        ),
        "rising": Obligation(
            "the values 3t/(2 (M-1)^2) rise with t, so the last vertex is the optimum",
            "Real",
            [M, t, u],
            [M >= 2, t < u],
            3 * t / (2 * (M - 1) ** 2) < 3 * u / (2 * (M - 1) ** 2),
        ),
        "no-stop": Obligation(
            "a slope g > 0 stays positive as it grows by 2 r u^2, so no step ends inside an edge",
            "Real",
            [g, r, u],
            [g > 0, r >= 0, r <= 1],
            g + 2 * r * u**2 > 0,
        ),
    }


def obligations() -> dict[str, Obligation]:
    return _polygons() | _bijection() | _objective()
