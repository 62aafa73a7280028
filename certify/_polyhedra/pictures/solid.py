"""The part of a set that a picture shows. All of this is exact."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._support.budget import Budget
from ..certificates.contents import Contents
from ..certificates.incidences import incidences
from ..certificates.polytope import list_vertices
from ..formats.problem import Problem
from ..geometry.graph import Edge
from ..geometry.shadow import outline
from ..model.constraints import Bounds, Constraints
from ..model.linear import ONE, Vector, plus, times
from ..model.polyhedron import Inequalities

HalfLine = tuple[Vector, Vector]  # a point and a direction


def along_rays(contents: Contents) -> list[HalfLine]:
    """The unbounded edges."""
    rays = contents.rays
    return [(contents.vertex(v), rays[r]) for v, r in contents.unbounded_edges]


def along_lines(contents: Contents) -> list[HalfLine]:
    """The half-lines from each vertex, both ways along each line of the set."""
    ways = [times(sign, line) for line in contents.lines for sign in (1, -1)]
    return [(vertex, way) for way in ways for vertex in contents.vertices()]


class Window:
    """A box with a margin around some points, and around a good part of some half-lines."""

    def __init__(self, points: Sequence[Vector], half_lines: Iterable[HalfLine]) -> None:
        sides = list(zip(*points, strict=True))
        spans = [max(side) - min(side) for side in sides]
        usual = max(spans) or max(ONE, *map(abs, points[0]))
        self._spans = [span or usual for span in spans]
        tips = [self.tip(half_line) for half_line in half_lines]
        sides = list(zip(*points, *tips, strict=True))
        margins = [(max(side) - min(side)) / 10 or usual / 4 for side in sides]
        self.low = tuple(min(side) - margin for side, margin in zip(sides, margins, strict=True))
        self.high = tuple(max(side) + margin for side, margin in zip(sides, margins, strict=True))

    def tip(self, half_line: HalfLine) -> Vector:
        """The point at which the half-line's arrow ends."""
        point, direction = half_line
        speed = max(abs(x) / span for x, span in zip(direction, self._spans, strict=True))
        return plus(point, times(2 / (3 * speed), direction)) if speed else point

    def rows(self) -> tuple[Vector, ...]:
        return Constraints([], list(map(Bounds, self.low, self.high))).dense().rows

    def has_on_a_wall(self, points: Sequence[Vector]) -> bool:
        """Whether one wall of the box holds all the points."""
        walls = [*enumerate(self.low), *enumerate(self.high)]
        return any(all(point[j] == limit for point in points) for j, limit in walls)


class Face(NamedTuple):
    corners: list[int]  # in their order around it
    normal: Vector  # in three variables; it points outward
    is_cut: bool  # then it is no face of the set, which goes on behind it


class Solid(NamedTuple):
    """The polytope in which a set meets a window."""

    dimension: int
    corners: list[Vector]
    edges: list[Edge]  # those that lie in edges of the set, or in the boundary of a flat one
    cuts: list[Edge]  # the others
    faces: list[Face]  # of two dimensions


def solid(contents: Contents, window: Window) -> Solid:
    is_cut = contents.status == "unbounded"
    if is_cut:
        n = contents.variables
        facets = [contents.rows[i].row(n) for i in contents.facets]
        rows = Inequalities(n, (*facets, *window.rows()), tuple(contents.hull))
        contents = list_vertices(Problem.of(rows), Budget())
    corners = list(contents.vertices())

    def on_a_wall(numbers: Sequence[int]) -> bool:
        return is_cut and window.has_on_a_wall([corners[v] for v in numbers])

    faces = [
        Face(_around(numbers, corners, normal), normal, on_a_wall(numbers))
        for numbers, normal in _polygons(contents)
    ]
    edges = [edge for edge in contents.edges if not on_a_wall(edge)]
    cuts = [edge for edge in contents.edges if on_a_wall(edge)]
    return Solid(contents.facts["dimension"], corners, edges, cuts, faces)


def _polygons(polytope: Contents) -> list[tuple[list[int], Vector]]:
    """The 2-faces, each as the numbers of its vertices and its normal."""
    if polytope.facts["dimension"] < 2:
        return []
    if polytope.facts["dimension"] == 2:
        return [(list(range(polytope.count)), polytope.hull[0][1:] if polytope.hull else ())]
    facets = polytope.facets
    on: dict[int, list[int]] = {i: [] for i in facets}
    for v, tight in enumerate(incidences(polytope)):
        for i in (facets[k] for k in tight) if polytope.by_points else on.keys() & tight:
            on[i].append(v)
    return [(numbers, times(-1, polytope.row(i)[1:])) for i, numbers in on.items()]


def _around(numbers: list[int], corners: list[Vector], normal: Vector) -> list[int]:
    if len(numbers) == 3:
        return numbers
    dropped = next((j for j, a in enumerate(normal) if a), 2)
    x, y = (j for j in range(3) if j != dropped)
    spots = {(corners[v][x], corners[v][y]): v for v in numbers}
    return [spots[spot] for spot in outline(list(spots))]
