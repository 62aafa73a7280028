"""The paper's polytope by induction over its levels. Theorem 3.3 is assumed.

Hypothesis: the polytope so far has M vertices, and vertex s has (phi, phi') = h(s/(M-1)). It holds
for the segment [0, 1] with phi' = 0. A point (M = 1) needs none: there V = W is the new polytope.
"""

from fractions import Fraction
from typing import Any

from ..errors import WrongImprovingEdges, require
from ..linear import dot, integers
from ..reading import Object, Polynomial, fields, items, polynomial, vector
from .instance import Instance, Level, require_fields


def check_succinct(document: Object) -> Object:
    require_fields(document, "instance inequalities projection objective levels")
    Q = Instance(document["instance"])
    stated = items(document["inequalities"], "inequalities", Q.facets)
    rows = [polynomial(row, f"inequalities[{i}]", Q.d, 1) for i, row in enumerate(stated)]
    height = Q.read_projection(document)
    witnesses = items(document["levels"], "levels", len(Q.levels))
    factor = Fraction(1)  # of the level's second coordinate in phi'
    for i, level in reversed(list(enumerate(Q.levels))):
        own = rows[2 * Q.odd + i * Q.N :][: Q.N]
        require(height[0, level.x + 1] == factor, f"levels[{i}]: the weights do not give phi'")
        factor *= check_level(level, own, witnesses[i], f"levels[{i}]")
    Q.require_rows(rows)
    c = Q.read_c(document, height)
    # From vertex t to t + k the slope is k (reach - k) / (M-1)^2. Vertex t + 1 is a neighbour, as
    # the two span an edge of the shadow and no other vertex lies over that edge.
    reach = (1 - c) * (Q.M - 1)
    require(1 < reach <= 2, "the step k = 1 is not the only one to improve", WrongImprovingEdges)
    return Q.facts(c) | {"assumes": ["Theorem 3.3"]}


def check_level(level: Level, rows: list[Polynomial], witness: Any, where: str) -> Fraction:
    """The step of the induction. Returns the weight of the old phi' in the new one."""
    M, N, G = level.M, len(rows), level.M * len(rows) - 1
    fields(witness, where, "v w weight")
    v, w = (vector(witness[name], f"{where}.{name}", N) for name in "vw")
    [weight] = vector([witness["weight"]], f"{where}.weight", 1)
    for k, row in enumerate(rows):
        # So the new phi of (corner k, vertex s) runs over block k of the grid as s runs up.
        block = (k * M + M - 1, k * M) if k % 2 else (k * M, k * M + M - 1)
        require(
            v[k] == block[0] and w[k] == block[1],
            f"{where}: corner {k} does not run over block {k}",
        )
        # At phi = r, the new phi' - (phi^2 - phi) is (weight - ((w - v)/G)^2) (r^2 - r).
        require(weight * G * G == (w[k] - v[k]) ** 2, f"{where}: phi' leaves the parabola")
        terms = dict(row)
        places = (0, level.previous, level.x, level.x + 1)
        b, tilt, *normal = integers([terms.pop((0, j), Fraction(0)) for j in places])
        require(not terms, f"{where}: row {k} has a variable of another level")
        # The corners lie in order on a parabola, so a third one tells the side of all the rest.
        for name, corners, offset in (("V", v, b), ("W", w, b + tilt)):
            trio = [corners[(k + step) % N].numerator for step in range(3)]
            slack = [offset * G * G + dot(normal, [t * G, t * (t - G)]) for t in trio]
            require(slack[0] == slack[1] == 0 < slack[2], f"{where}: row {k} is no edge of {name}")
    return weight
