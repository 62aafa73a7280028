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
from ..reading import Object, items, ratios, require_same, spellings
from . import charge
from .instance import Instance, Level, reach
from .product import Corner, below, corners


class Listed(NamedTuple):
    """Some vertices, as the file has them. Each list has one entry for each of them."""

    names: list[int]  # its number in the whole polytope
    points: list[list[Any]]  # its coordinates, as they are spelt
    words: list[str]  # a digit for each row: 1 if the file calls it tight


class Layer(NamedTuple):
    """The same vertices, as one level sees them."""

    s: list[int]  # its number on the level before, where phi = s/(M-1)
    x: list[int]  # the level's first coordinate, times G^2
    y: list[int]  # the level's second coordinate, times G^2


def check_block(Q: Instance, c: Fraction, block: Object, numbers: range) -> None:
    points = read_points(Q, block["vertices"], numbers)
    charge.block(len(points), Q.d, Q.facets)
    words = read_incidences(block["incidences"], numbers, Q.facets)
    check_levels(Q, Listed(list(numbers), points, words))
    # A step that is longer than the reach improves in neither direction.
    product = corners(Q, numbers, longest=int(abs(reach(Q, c))))
    require_corners(words, product)
    require_one_improving_edge(Q, c, product)
    require_same(block["path"], list(numbers), "path")


def read_points(Q: Instance, value: Any, numbers: range) -> list[list[Any]]:
    points = items(value, "vertices", len(numbers))
    for t, point in zip(numbers, points, strict=True):
        if type(point) is not list or len(point) != Q.d:
            items(point, f"vertex {t}", Q.d)  # says which of the two it is
    return points


def check_levels(Q: Instance, listed: Listed) -> None:
    """Each point is feasible, is tight just where its word says, and projects to h(t/(M-1)).

    This goes from the last level down. Each level takes for granted that the coordinates before
    it project to h(s/(M-1)), and the next round confirms that.
    """
    numbers = listed.names  # those that the listed vertices have on the level
    for level in reversed(Q.levels):
        grid = layer_on_grid(level, numbers)
        layer = read_layer(level, listed, grid)
        require_incidences(level, listed, layer)
        require_on_grid(level, listed, layer, grid)
        numbers, listed = one_over_each_corner(level, listed, layer)
    if Q.odd:
        for s, v, point in zip(numbers, listed.names, listed.points, strict=True):
            require(point[0] == str(s), f"vertex {v}: x1 is not the segment's end {s}")


def layer_on_grid(level: Level, numbers: list[int]) -> Layer:
    """The coordinates with which the new (phi, phi') of each number t is h(t/G)."""
    charge.layer(len(numbers))
    M, G, under = level.M, level.G, below(level, numbers)
    x = [t * G for t in numbers]
    # The new phi' is y plus (M-1)^2 / G^2 times the old one, which is s (s - (M-1)) / (M-1)^2.
    y = [t * (t - G) - s * (s - (M - 1)) for t, s in zip(numbers, under, strict=True)]
    return Layer(under, x, y)


def read_layer(level: Level, listed: Listed, grid: Layer) -> Layer:
    """The coordinates that the file gives."""
    x = read_coordinate(listed, level.x, level.G**2, expected=grid.x)
    y = read_coordinate(listed, level.x + 1, level.G**2, expected=grid.y)
    return Layer(grid.s, x, y)


def read_coordinate(listed: Listed, j: int, scale: int, expected: list[int]) -> list[int]:
    """Coordinate j of each vertex, times the scale. These must be integers."""
    texts = [point[j - 1] for point in listed.points]
    if texts == spellings(expected, scale):  # quicker than reading them
        return expected
    numerators, denominators = ratios(texts, f"vertices, x{j}")
    for v, q in zip(listed.names, denominators, strict=True):
        if scale % q != 0:
            raise Rejected(f"vertex {v}: x{j} is no multiple of 1/{scale}")
    return [p * (scale // q) for p, q in zip(numerators, denominators, strict=True)]


def require_incidences(level: Level, listed: Listed, layer: Layer) -> None:
    """Each vertex satisfies the level's rows, and is tight on just those that its word names."""
    # The slack is b + tilt s/(M-1) + ax x/G^2 + ay y/G^2. At M = 1 there is no phi, and s = 0.
    old, new = max(level.M - 1, 1), level.G**2
    rows = {}
    for i, row in enumerate(level.rows(), level.first_row):
        scaled = [row.b * old * new, row.tilt * new, row.ax * old, row.ay * old]
        common = gcd(*scaled)  # smaller numbers are quicker
        rows[i] = [a // common for a in scaled]
    check_incidences(rows, [[1] * len(layer.s), *layer], listed.words, listed.names)


def require_on_grid(level: Level, listed: Listed, layer: Layer, grid: Layer) -> None:
    if layer != grid:
        both = zip(listed.names, layer.x, layer.y, grid.x, grid.y, strict=True)
        v = next(v for v, x, y, grid_x, grid_y in both if (x, y) != (grid_x, grid_y))
        raise Rejected(
            f"vertex {v}: (phi, phi') of its first {level.x + 1} coordinates is off the grid"
        )


def one_over_each_corner(level: Level, listed: Listed, layer: Layer) -> tuple[list[int], Listed]:
    """Vertices with the same s must agree before this level, so the first can stand for all."""
    earlier, (names, points, words) = level.x - 1, listed
    first: dict[int, int] = {}  # by s: the place of that vertex
    for i, s in enumerate(layer.s):
        j = first.setdefault(s, i)
        if j != i and points[j][:earlier] != points[i][:earlier]:
            raise Rejected(
                f"vertices {names[j]} and {names[i]} lie over one corner, "
                f"but differ before x{level.x}"
            )
    kept = first.values()
    return list(first), Listed(
        [names[j] for j in kept], [points[j] for j in kept], [words[j] for j in kept]
    )


def require_corners(words: list[str], product: dict[int, Corner]) -> None:
    """Vertex t is tight on just the rows of corner t."""
    for stated, (t, (word, _)) in zip(words, product.items(), strict=True):
        if stated != word:
            raise Rejected(f"vertex {t} is tight at {stated}, but corner {t} at {word}")


def require_one_improving_edge(Q: Instance, c: Fraction, product: dict[int, Corner]) -> None:
    """Requires that only the edge from t to t + 1 improves, and none at the last vertex."""
    p, q = reach(Q, c).as_integer_ratio()
    possible = {steps for _, steps in product.values()}
    # The slope along a step k has the sign of k (reach - k).
    improving = {steps: [k for k in steps if k * (p - k * q) > 0] for steps in possible}
    for t, (_, steps) in product.items():
        if improving[steps] != ([1] if t < Q.M - 1 else []):
            ends = sorted(t + k for k in improving[steps])
            raise WrongImprovingEdges(f"vertex {t} has {len(ends)} improving edges, to {ends}")
