"""The paper's instance (n, d), transcribed a second time on purpose.

Level by level, Q is a deformed product with an N-gon, N = n/d. Even d starts from a point and odd
d from the segment [0, 1]. Row k of a level joins its corners k and k + 1, and corner k = 2j + l.
The parabola is h(x) = (x, x^2 - x).
"""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd
from typing import Any, NamedTuple

from ..errors import Malformed, require, show
from ..reading import Object, Polynomial, fields, items, polynomial, top_level, whole
from . import charge

MAX_DIMENSION = 20_000
MAX_POLYGON = 1024


class Row(NamedTuple):
    """b + tilt phi + ax x + ay y >= 0, where x and y are the coordinates that a level adds."""

    b: int
    tilt: int
    ax: int
    ay: int


class Level(NamedTuple):
    """One deformed product. It adds two coordinates, and the first of them is the new phi."""

    M: int  # the number of vertices before it
    N: int  # the number of corners of its polygons
    x: int  # it adds the variables of the numbers x and x + 1
    previous: int  # the number of the variable that was phi before; 0 if there was none
    first_row: int  # the number of rows before it

    @property
    def G(self) -> int:
        """The grid's denominator: after this level, the vertices lie over h(0/G), ..., h(G/G)."""
        return self.M * self.N - 1

    @property
    def weight(self) -> Fraction:
        """The new phi' is y plus this multiple of the old phi'."""
        return Fraction(self.M - 1, self.G) ** 2

    def v(self) -> list[int]:
        """Corner k of the polygon V is h(v[k]/G)."""
        return [2 * self.M * (j + l) - l for j in range(self.N // 2) for l in (0, 1)]

    def w(self) -> list[int]:
        """Corner k of the polygon W is h(w[k]/G)."""
        return [self.M * (2 * j + 1) - (1 - l) for j in range(self.N // 2) for l in (0, 1)]

    def rows(self) -> list[Row]:
        """Theorem 3.3 (ii), in coprime integers: V's edges at phi = 0, and W's at phi = 1.

        The chord through h(p/G) and h(q/G) is pq + (G - p - q) G x + G^2 y = 0. The polygon lies
        above each edge but the last, which closes it from above.
        """
        charge.rows_of_a_level(self.N, self.G)
        v, w, G = self.v(), self.w(), self.G
        G2 = G * G
        rows = []
        for k in range(self.N):
            after = (k + 1) % self.N
            at_0, at_1 = v[k] * v[after], w[k] * w[after]
            chord = (at_0, at_1 - at_0, (G - v[k] - v[after]) * G, G2)
            divisor = gcd(*chord) if after != 0 else -gcd(*chord)
            rows.append(Row(*[a // divisor for a in chord]))
        return rows


class Instance:
    def __init__(self, value: Any) -> None:
        fields(value, "instance", "n d")
        self.d = d = whole(value["d"], "instance.d", 1, MAX_DIMENSION)
        self.n = n = whole(value["n"], "instance.n", 4 * d, MAX_POLYGON * d)
        require(n % (2 * d) == 0, "instance: n/d is not an even integer")
        self.N = N = n // d
        self.odd = d % 2 == 1

        # The numbers of vertices, of the variable that is phi, and of rows.
        M, phi, facets = (2, 1, 2) if self.odd else (1, 0, 0)
        self.levels: list[Level] = []
        for x in range(phi + 1, d, 2):
            charge.adding_a_level(M)
            self.levels.append(Level(M, N, x, previous=phi, first_row=facets))
            M, phi, facets = M * N, x, facets + N
        self.M, self.phi, self.facets = M, phi, facets
        self.c = 1 - Fraction(3, 2 * M - 2)

    def rows(self) -> Iterator[dict[tuple[int, int], int]]:
        """All rows, as polynomials."""
        if self.odd:
            yield {(0, 1): 1}  # x1 >= 0
            yield {(0, 0): 1, (0, 1): -1}  # 1 - x1 >= 0
        for level in self.levels:
            variables = (0, level.previous, level.x, level.x + 1)
            for row in level.rows():
                yield {(0, j): a for j, a in zip(variables, row, strict=True) if a != 0}

    def facts(self) -> Object:
        """What an accepted certificate shows. The counts are those of a product of polygons."""
        return {
            "status": "bounded",
            "instance": {"n": self.n, "d": self.d},
            "dimension": self.d,
            "vertices": str(self.M),
            "rays": "0",
            "lines": 0,
            "facets": self.facets,
            "edges": str(self.M * self.d // 2),
            "redundant": [],
            "redundant_equations": [],
            "redundant_rays": [],
            "cube": self.facets == 2 * self.d,
            "shadow_vertices": str(self.M),
            "convex": True,
            "unique_improving_edge": True,
            "path_length": str(self.M - 1),
        }


def require_fields(document: Object, keys: str) -> None:
    """The paper's certificates and their shards have version 1 only."""
    version = document["version"]
    require(version == 1, f"version: {version} is not supported for this kind", Malformed)
    top_level(document, keys)


def require_papers_rows(Q: Instance, rows: list[Polynomial]) -> None:
    for i, (stated, own) in enumerate(zip(rows, Q.rows(), strict=True)):
        require(stated == own, f"row {i} is not the paper's for n = {Q.n}, d = {Q.d}")


def read_projection(Q: Instance, document: Object) -> Polynomial:
    """Requires the paper's (phi, phi'), and returns phi'."""
    stated = items(document["projection"], "projection", 2)
    phi, phi_prime = (polynomial(form, "projection", Q.d, 1) for form in stated)
    require(phi == {(0, Q.phi): 1}, f"projection: phi is not x{Q.phi}")
    charge.projection(len(Q.levels), Q.M)
    # Each level's y counts with the weights of all later levels. Their product telescopes.
    own = {(0, level.x + 1): Fraction(level.G, Q.M - 1) ** 2 for level in Q.levels}
    require(phi_prime == own, "projection: phi' is not the paper's")
    return phi_prime


def read_objective(Q: Instance, document: Object, phi_prime: Polynomial) -> Fraction:
    """Requires f = phi^2 - c phi - phi' for some c, and returns c. Such an f is convex."""
    f = polynomial(document["objective"], "objective", Q.d, 2)
    c = -f.pop((0, Q.phi), Fraction(0))
    rest = {(Q.phi, Q.phi): 1} | {key: -a for key, a in phi_prime.items()}
    require(f == rest, "objective: not of the form phi^2 - c phi - phi'")
    return c


def require_papers_c(Q: Instance, c: Fraction) -> None:
    require(c == Q.c, f"objective: c is {show(c)}, not the paper's {show(Q.c)}")


def reach(Q: Instance, c: Fraction) -> Fraction:
    """The number of steps along the grid at which a chord stops improving.

    It is defined by grad f(vertex t) . (vertex t+k - vertex t) = k (reach - k) / (M-1)^2.
    """
    return (1 - c) * (Q.M - 1)
