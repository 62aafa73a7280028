"""The paper's instance (n, d), transcribed a second time on purpose.

Level by level, Q is a deformed product with an N-gon, N = n/d. Even d starts from a point and odd
d from the segment [0, 1]. Row k of a level joins its corners k and k + 1, and corner k = 2j + l.
"""

from fractions import Fraction
from math import gcd
from typing import Any, NamedTuple

from ..errors import Malformed, require, show
from ..reading import Object, Polynomial, fields, items, polynomial, top_level, whole


def require_fields(document: Object, keys: str) -> None:
    """The paper's certificates and their shards have version 1 only."""
    version = document["version"]
    require(version == 1, f"version: {version} is not supported for this kind", Malformed)
    top_level(document, keys)


class Level(NamedTuple):
    M: int  # vertices before this level
    x: int  # the level adds x_x and x_(x+1); phi before it is x_previous
    previous: int


class Instance:
    def __init__(self, value: Any) -> None:
        fields(value, "instance", "n d")
        self.d = d = whole(value["d"], "instance.d", 1, 20_000)
        self.n = whole(value["n"], "instance.n", 4 * d, 1024 * d)
        require(self.n % (2 * d) == 0, "instance: n/d is not an even integer")
        self.N, self.odd = self.n // d, d % 2
        self.M, self.phi, self.levels = 1 + self.odd, self.odd, []
        for x in range(1 + self.odd, d, 2):
            self.levels.append(Level(self.M, x, self.phi))
            self.M, self.phi = self.M * self.N, x
        self.facets = 2 * self.odd + self.N * len(self.levels)
        self.c = 1 - Fraction(3, 2 * self.M - 2)

    def level_rows(self, level: Level) -> list[Polynomial]:
        """Theorem 3.3 (ii), in coprime integers. Corner k lies at h(v[k]/G) in V, h(w[k]/G) in W.

        The chord through h(a) and h(b) is y - (a + b - 1) x + ab = 0.
        """
        M, N, G = level.M, self.N, level.M * self.N - 1
        v = [2 * M * (j + l) - l for j in range(N // 2) for l in (0, 1)]
        w = [M * (2 * j + 1) - (1 - l) for j in range(N // 2) for l in (0, 1)]
        rows = []
        for k in range(N):
            a, b, shift = v[k], v[(k + 1) % N], w[k] * w[(k + 1) % N]
            row = [a * b, shift - a * b, (G - a - b) * G, G * G]
            scale = gcd(*row) * (1 if k < N - 1 else -1)
            places = (0, level.previous, level.x, level.x + 1)
            rows.append(
                {(0, j): Fraction(a // scale) for j, a in zip(places, row, strict=True) if a}
            )
        return rows

    def require_rows(self, rows: list[Polynomial]) -> None:
        one = Fraction(1)
        segment: list[Polynomial] = [{(0, 1): one}, {(0, 0): one, (0, 1): -one}]
        own = (row for level in self.levels for row in self.level_rows(level))
        for i, row in enumerate(rows):
            paper = segment[i] if i < 2 * self.odd else next(own)
            require(row == paper, f"row {i} is not the paper's for n = {self.n}, d = {self.d}")

    def read_projection(self, document: Object) -> Polynomial:
        """Requires the paper's (phi, phi'), and returns phi'."""
        stated = items(document["projection"], "projection", 2)
        phi, height = (polynomial(form, "projection", self.d, 1) for form in stated)
        require(phi == {(0, self.phi): 1}, f"projection: phi is not x{self.phi}")
        own = {(0, x + 1): Fraction(M * self.N - 1, self.M - 1) ** 2 for M, x, _ in self.levels}
        require(height == own, "projection: phi' is not the paper's")
        return height

    def read_c(self, document: Object, height: Polynomial) -> Fraction:
        """Requires f = phi^2 - c phi - phi', which is convex, and returns c."""
        f = polynomial(document["objective"], "objective", self.d, 2)
        c = -f.pop((0, self.phi), Fraction(0))
        rest = {(self.phi, self.phi): 1} | {key: -a for key, a in height.items()}
        require(f == rest, "objective: not of the form phi^2 - c phi - phi'")
        return c

    def facts(self, c: Fraction) -> Object:
        """Requires the paper's c. The counts are those of a product of polygons (and a segment)."""
        require(c == self.c, f"objective: c is {show(c)}, not the paper's {show(self.c)}")
        return {
            "status": "bounded",
            "instance": {"n": self.n, "d": self.d},
            "dimension": self.d,
            "vertices": str(self.M),
            "facets": self.facets,
            "edges": str(self.M * self.d // 2),
            "cube": self.facets == 2 * self.d,
            "shadow_vertices": str(self.M),
            "convex": True,
            "unique_improving_edge": True,
            "path_length": str(self.M - 1),
        }
