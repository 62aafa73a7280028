"""Small random sets, and all their faces by brute force."""

from fractions import Fraction
from random import Random

from flint import fmpq, fmpq_mat

import certify
from certify import Polyhedron


def rank(vectors):
    entries = [[fmpq(x.numerator, x.denominator) for x in vector] for vector in vectors]
    return fmpq_mat(entries).rank() if entries else 0


def random_set(seed):
    """By rows or by points. Many are flat, unbounded or degenerate, and some are empty."""
    draw = Random(seed)
    n = draw.randint(1, 4)

    def table(count, width):
        return [[draw.randint(-2, 2) for _ in range(width)] for _ in range(count)]

    if seed % 2:
        points = [
            [Fraction(x, draw.randint(1, 2)) for x in y] for y in table(draw.randint(1, 9), n)
        ]
        return Polyhedron.from_points(points, table(draw.choice([0, 0, 0, 1, 3]), n))
    rows = [[draw.randint(-1, 3), *a] for a in table(draw.randint(1, 9), n)]
    rows += [[-x for x in rows[0]]] * (draw.random() < 0.2)
    return Polyhedron.from_inequalities(rows, table(draw.random() < 0.15, n + 1))


def slack(row, y):
    return sum(a * x for a, x in zip(row, y, strict=True))


class Lattice:
    """A face is a set of generators: (1, x) for a point, and (0, r) for a direction."""

    def __init__(self, polyhedron):
        lists = certify.polytope(polyhedron)
        self.is_empty, self.generators, self.rows = lists.facts.status == "empty", [], []
        if not self.is_empty:
            directions = lists.rays + lists.lines + [[-x for x in r] for r in lists.lines]
            self.generators = [(1, *x) for x in lists.vertices] + [(0, *r) for r in directions]
            self.rows = lists.facets

    def tight(self, *rows):
        return frozenset(y for y in self.generators if not any(slack(row, y) for row in rows))

    def faces(self):
        faces = {self.tight()}
        for row in self.rows:
            faces |= {face & self.tight(row) for face in faces}
        return faces

    def least_face(self, points):
        on = [row for row in self.rows if not any(slack(row, (1, *x)) for x in points)]
        return self.tight(*on)


def dimension(face):
    return rank(face) - 1 if any(y[0] for y in face) else -1
