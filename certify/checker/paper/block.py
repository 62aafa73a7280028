"""A block of consecutive vertices of the paper's polytope. No theorem of the paper is assumed.

Vertex t must be feasible, and tight at just the rows of corner t of a product of polygons. There,
dropping any one of the d rows leads to another corner. So once all t are seen, each point is a
vertex, each of its edges is listed, no vertex is missing, and each row is a facet.
"""

from fractions import Fraction
from math import gcd
from typing import Any, NamedTuple

from ..errors import Rejected, WrongImprovingEdges, require
from ..incidence import check_incidences, read_incidences
from ..reading import Object, items, ratios, require_same
from . import charge
from .instance import Instance, Level, reach
from .product import Corner, below, corners

Points = dict[int, list[Any]]  # by vertex: its coordinates, as the file spells them
Words = dict[int, str]  # by vertex: a digit for each row, 1 if the file calls it tight


class Layer(NamedTuple):
    """Some vertices as one level sees them. Each list has one entry for each of them."""

    names: list[int]  # its number in the whole polytope
    t: list[int]  # its number on this level
    s: list[int]  # its number on the level before, where phi = s/(M-1)
    x: list[int]  # the level's first coordinate, times G^2
    y: list[int]  # the level's second coordinate, times G^2


def check_block(Q: Instance, c: Fraction, block: Object, numbers: range) -> None:
    points = read_points(Q, block["vertices"], numbers)
    charge.block(len(points), Q.d, Q.facets)
    words = dict(zip(numbers, read_incidences(block["incidences"], numbers, Q.facets), strict=True))
    check_levels(Q, points, words)
    # A step that is longer than the reach improves in neither direction.
    product = corners(Q, numbers, longest=int(abs(reach(Q, c))))
    require_corners(words, product)
    require_one_improving_edge(Q, c, product)
    require_same(block["path"], list(numbers), "path")


def read_points(Q: Instance, value: Any, numbers: range) -> Points:
    points = dict(zip(numbers, items(value, "vertices", len(numbers)), strict=True))
    for t, point in points.items():
        if type(point) is not list or len(point) != Q.d:
            items(point, f"vertex {t}", Q.d)  # says which of the two it is
    return points


def check_levels(Q: Instance, points: Points, words: Words) -> None:
    """Each point is feasible, is tight just where its word says, and projects to h(t/(M-1)).

    This goes from the last level down. Each level takes for granted that the coordinates before
    it project to h(s/(M-1)), and the next round confirms that.
    """
    chosen = {t: t for t in points}  # for each number on the level, one vertex that has it
    for level in reversed(Q.levels):
        layer = read_layer(level, points, chosen)
        require_incidences(level, layer, words)
        require_on_grid(level, layer)
        chosen = one_over_each_corner(level, layer, points)
    if Q.odd:
        for s, v in chosen.items():
            require(points[v][0] == str(s), f"vertex {v}: x1 is not the segment's end {s}")


def read_layer(level: Level, points: Points, chosen: dict[int, int]) -> Layer:
    names, numbers = list(chosen.values()), list(chosen)
    charge.layer(len(names))
    x = read_coordinate(points, names, level.x, level.G**2)
    y = read_coordinate(points, names, level.x + 1, level.G**2)
    return Layer(names, numbers, below(level, numbers), x, y)


def read_coordinate(points: Points, names: list[int], j: int, scale: int) -> list[int]:
    """Coordinate j of the named vertices, times the scale. These must be integers."""
    numerators, denominators = ratios([points[v][j - 1] for v in names], f"vertices, x{j}")
    for v, q in zip(names, denominators, strict=True):
        if scale % q != 0:
            raise Rejected(f"vertex {v}: x{j} is no multiple of 1/{scale}")
    return [p * (scale // q) for p, q in zip(numerators, denominators, strict=True)]


def require_incidences(level: Level, layer: Layer, words: Words) -> None:
    """Each vertex satisfies the level's rows, and is tight on just those that its word names."""
    # The slack is b + tilt s/(M-1) + ax x/G^2 + ay y/G^2. At M = 1 there is no phi, and s = 0.
    old, new = max(level.M - 1, 1), level.G**2
    rows = {}
    for i, row in enumerate(level.rows(), level.first_row):
        scaled = [row.b * old * new, row.tilt * new, row.ax * old, row.ay * old]
        common = gcd(*scaled)  # smaller numbers are quicker
        rows[i] = [a // common for a in scaled]
    columns = [[1] * len(layer.names), layer.s, layer.x, layer.y]
    check_incidences(rows, columns, [words[v] for v in layer.names], layer.names)


def require_on_grid(level: Level, layer: Layer) -> None:
    """The new (phi, phi') is h(t/G). Here it is times G^2, like x and y."""
    M, G = level.M, level.G
    for v, t, s, x, y in zip(*layer, strict=True):
        # The old phi' is s (s - (M-1)) / (M-1)^2, and its weight is (M-1)^2 / G^2.
        phi_prime = y + s * (s - (M - 1))
        if x != t * G or phi_prime != t * (t - G):
            raise Rejected(
                f"vertex {v}: (phi, phi') of its first {level.x + 1} coordinates is off the grid"
            )


def one_over_each_corner(level: Level, layer: Layer, points: Points) -> dict[int, int]:
    """Vertices with the same s must agree before this level, so one can stand for them all."""
    earlier = level.x - 1
    chosen: dict[int, int] = {}
    for v, s in zip(layer.names, layer.s, strict=True):
        u = chosen.setdefault(s, v)
        if u != v and points[u][:earlier] != points[v][:earlier]:
            raise Rejected(
                f"vertices {u} and {v} lie over one corner, but differ before x{level.x}"
            )
    return chosen


def require_corners(words: Words, product: dict[int, Corner]) -> None:
    """Vertex t is tight on just the rows of corner t."""
    for t, (word, _) in product.items():
        if words[t] != word:
            raise Rejected(f"vertex {t} is tight at {words[t]}, but corner {t} at {word}")


def require_one_improving_edge(Q: Instance, c: Fraction, product: dict[int, Corner]) -> None:
    """Requires that only the edge from t to t + 1 improves, and none at the last vertex."""
    p, q = reach(Q, c).as_integer_ratio()
    for t, (_, steps) in product.items():
        ends = [t + k for k in steps if k * (p - k * q) > 0]  # the sign of k (reach - k)
        expected = [t + 1] if t < Q.M - 1 else []
        if ends != expected:
            raise WrongImprovingEdges(
                f"vertex {t} has {len(ends)} improving edges, to {sorted(ends)}"
            )
