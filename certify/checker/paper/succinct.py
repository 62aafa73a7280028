"""The paper's polytope by induction over its levels. No theorem of the paper is assumed.

Hypothesis: for each corner s of the product so far, there is a feasible point that is tight on just
that corner's rows, and has (phi, phi') = h(s/(M-1)). It holds for the segment [0, 1] with phi' = 0.
A point (M = 1) has no rows and no phi: there V = W, and the first level is that polygon.

Over point s, with r = s/(M-1), corner k gets the new coordinates (1-r) h(v[k]/G) + r h(w[k]/G).
After the last level, the hypothesis is what block.py checks of a list of all the vertices.
"""

from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import Rejected, WrongImprovingEdges, require
from ..linear import integers
from ..reading import Object, Polynomial, fields, items, polynomial, rational, vector
from . import charge
from .instance import (
    Instance,
    Level,
    Row,
    reach,
    read_objective,
    read_projection,
    require_fields,
    require_papers_c,
    require_papers_rows,
)


class Witness(NamedTuple):
    v: list[int]  # corner k of V is h(v[k]/G)
    w: list[int]  # corner k of W is h(w[k]/G)
    weight: Fraction  # of the old phi' in the new one


def check_succinct(document: Object) -> Object:
    require_fields(document, "instance inequalities projection objective levels")
    Q = Instance(document["instance"])
    stated = items(document["inequalities"], "inequalities", Q.facets)
    rows = [polynomial(row, f"inequalities[{i}]", Q.d, 1) for i, row in enumerate(stated)]
    phi_prime = read_projection(Q, document)
    witnesses = items(document["levels"], "levels", len(Q.levels))
    weights = []
    for i, level in enumerate(Q.levels):
        where = f"levels[{i}]"
        witness = read_witness(level, witnesses[i], where)
        check_level(level, read_level_rows(level, rows, where), witness, where)
        weights.append(witness.weight)
    require_weights_give_projection(Q, weights, phi_prime)
    require_papers_rows(Q, rows)  # for odd d, the segment's rows are among them
    c = read_objective(Q, document, phi_prime)
    require_only_next_improves(Q, c)
    require_papers_c(Q, c)
    return Q.facts() | {"assumes": []}


def read_witness(level: Level, value: Any, where: str) -> Witness:
    fields(value, where, "v w weight")
    v = vector(value["v"], f"{where}.v", level.N)
    w = vector(value["w"], f"{where}.w", level.N)
    require(all(t.denominator == 1 for t in v + w), f"{where}: a corner is off the grid")
    weight = rational(value["weight"], f"{where}.weight")
    return Witness([t.numerator for t in v], [t.numerator for t in w], weight)


def read_level_rows(level: Level, rows: list[Polynomial], where: str) -> list[Row]:
    """The level's rows. They may mention the old phi and the two new coordinates, and no more."""
    found = []
    for k in range(level.N):
        terms = dict(rows[level.first_row + k])
        b = terms.pop((0, 0), Fraction(0))
        tilt = terms.pop((0, level.previous), Fraction(0)) if level.previous else Fraction(0)
        ax = terms.pop((0, level.x), Fraction(0))
        ay = terms.pop((0, level.x + 1), Fraction(0))
        require(not terms, f"{where}: row {k} has a variable of another level")
        found.append(Row(*integers([b, tilt, ax, ay])))
    return found


def check_level(level: Level, rows: list[Row], witness: Witness, where: str) -> None:
    """The step of the induction."""
    charge.induction_step(level.N)
    require_blocks(level, witness, where)
    require_weight(level, witness, where)
    # A slack at corner k is affine in r. So what holds at r = 0 and at r = 1 holds between.
    at_0 = [(row.b, row.ax, row.ay) for row in rows]
    at_1 = [(row.b + row.tilt, row.ax, row.ay) for row in rows]
    require_polygon(level, at_0, witness.v, where, "V")
    require_polygon(level, at_1, witness.w, where, "W")


def require_blocks(level: Level, witness: Witness, where: str) -> None:
    """Corner k runs over block k of the grid, upward for even k. So the new phi is t/G."""
    for k in range(level.N):
        first = k * level.M
        last = first + level.M - 1
        ends = (first, last) if k % 2 == 0 else (last, first)
        if (witness.v[k], witness.w[k]) != ends:
            raise Rejected(f"{where}: corner {k} does not run over block {k}")


def require_weight(level: Level, witness: Witness, where: str) -> None:
    """The new phi' - (phi^2 - phi) is (weight - ((w[k] - v[k])/G)^2) (r^2 - r), and must be 0."""
    lengths = {abs(w - v) for v, w in zip(witness.v, witness.w, strict=True)}
    for length in lengths:
        on_parabola = witness.weight == Fraction(length, level.G) ** 2
        require(on_parabola, f"{where}: phi' leaves the parabola")


def require_polygon(
    level: Level, lines: list[tuple[int, int, int]], corners: list[int], where: str, name: str
) -> None:
    """Line k is tight at the corners k and k + 1, and has a positive slack at all the others.

    Along the parabola, a slack is a polynomial of degree 2 at most. Once it has two roots and is
    not zero, it has one sign between them and the other outside. The corners ascend, so the others
    are all between or all outside, and a third corner tells the sign at all of them.
    """
    G, G2 = level.G, level.G**2
    charge.polygon(lines, G)
    for k, (b, ax, ay) in enumerate(lines):
        # G^2 (b + ax x + ay y) at (x, y) = h(t/G), by powers of t
        constant, linear, quadratic = b * G2, (ax - ay) * G, ay
        three = [corners[(k + step) % level.N] for step in (0, 1, 2)]
        first, second, third = [constant + (linear + quadratic * t) * t for t in three]
        if first != 0 or second != 0 or third <= 0:
            raise Rejected(f"{where}: row {k} is no edge of {name}")


def require_weights_give_projection(
    Q: Instance, weights: list[Fraction], phi_prime: Polynomial
) -> None:
    """The phi' of the induction is that of the file: each y times all the later weights."""
    factor = Fraction(1)
    for i, level in reversed(list(enumerate(Q.levels))):
        require(phi_prime[0, level.x + 1] == factor, f"levels[{i}]: the weights do not give phi'")
        charge.product(factor, weights[i])
        factor *= weights[i]


def require_only_next_improves(Q: Instance, c: Fraction) -> None:
    """The step from t to t + k improves just if 0 < k < reach. And t + 1 is a neighbour of t."""
    only_1 = 1 < reach(Q, c) <= 2
    require(only_1, "the step k = 1 is not the only one to improve", WrongImprovingEdges)
