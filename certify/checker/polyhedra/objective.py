"""An objective on a checked polyhedron: convexity, improving edges and improving paths."""

from graphlib import CycleError, TopologicalSorter
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

from ..errors import Malformed, WrongImprovingEdges, require, show
from ..linear import integers
from ..reading import Object, as_text, fields, items, polynomial, vector, whole
from . import charge
from .answer import Answer
from .graph import Links, both_ways, neighbours_of, rays_at, search, toward, way_back
from .quadratic import Quadratic, sum_of_squares
from .span import Vector, dot


class Objective(NamedTuple):
    f: Quadratic  # to be maximised: the negative of an objective that is to be minimised
    sense: str  # "maximize" or "minimize"
    convex: bool
    start: int


class Slopes(NamedTuple):
    """The improving edges: those along which the slope of f is positive."""

    edges: Links  # for each vertex, the far ends of such bounded edges
    rays: Links  # for each vertex, the rays of such unbounded edges
    critical: list[int]  # the vertices with no such edge, and with no slope along a line


def read_objective(value: Any, answer: Answer, version: int) -> Objective:
    n = len(answer.vertices[0]) - 1
    if version == 1:
        fields(value, "objective", "maximize start improving", "squares concave_direction")
    else:
        fields(value, "objective", "start", "maximize minimize squares concave_direction optimum")
    sense = one_of(value, "maximize", "minimize")
    terms = polynomial(value[sense], f"objective.{sense}", n, 2)
    f = Quadratic({key: a if sense == "maximize" else -a for key, a in terms.items()}, n)
    start = whole(value["start"], "objective.start", 0, len(answer.vertices) - 1)
    return Objective(f, sense, is_convex(value, f), start)


def one_of(value: Object, one: str, other: str) -> str:
    alone = (one in value) != (other in value)
    require(alone, f"objective: needs either '{one}' or '{other}'", Malformed)
    return one if one in value else other


def is_convex(value: Object, f: Quadratic) -> bool:
    """The quadratic part is a positive sum of squares, or is negative in some direction."""
    if one_of(value, "squares", "concave_direction") == "squares":
        same = (
            sum_of_squares(value["squares"], "objective.squares", f.variables) == f.quadratic_part
        )
        require(same, "objective.squares: their sum is not the quadratic part of f")
        return True
    where = "objective.concave_direction"
    z = [0, *integers(vector(value["concave_direction"], where, f.variables))]
    require(f.pair(z, z) < 0, f"{where}: f does not curve downward there")
    return False


def improving_edges(f: Quadratic, answer: Answer) -> Slopes:
    """The edges with a positive slope. From y toward z, that is g.z / z[0] > g.y / y[0]."""
    slopes, points = Slopes([], [], []), answer.vertices
    edges, unbounded_edges = len(answer.edges), len(answer.unbounded_edges)
    charge.all_slopes(f.bits, points, answer.rays, answer.lines, edges, unbounded_edges)
    for v, (ends, rays) in enumerate(zip(neighbours_of(answer), rays_at(answer), strict=True)):
        y = points[v]
        g = f.polar(y)
        here = dot(g, y)
        slopes.edges.append([u for u in ends if dot(g, points[u]) * y[0] > here * points[u][0]])
        slopes.rays.append([r for r in rays if dot(g, answer.rays[r]) > 0])
        along_a_line = any(dot(g, line) != 0 for line in answer.lines)
        if not (slopes.edges[v] or slopes.rays[v] or along_a_line):
            slopes.critical.append(v)
    return slopes


def require_stated_edges(stated: Any, found: Links) -> None:
    """The improving edges that format 1 writes out are the true ones."""
    for v, ends in enumerate(items(stated, "objective.improving", len(found))):
        if as_text(ends) != as_text(found[v]):
            truth = f"vertex {v} has {len(found[v])} improving edges, to {show(found[v])}"
            raise WrongImprovingEdges(f"{truth}, not {show(ends)}")


def local_maxima(f: Quadratic, answer: Answer, critical: list[int]) -> list[int]:
    """The critical vertices where f curves upward among no level edges. Exact for convex f."""
    if not f.quadratic_part:
        return list(critical)
    ends, rays, maxima = neighbours_of(answer), rays_at(answer), []
    for v in critical:
        y = answer.vertices[v]
        directions: list[Vector] = [toward(y, answer.vertices[u]) for u in ends[v]]
        directions += [answer.rays[r] for r in rays[v]] + both_ways(answer.lines)
        level = [z for z in directions if f.pair(y, z) == 0]
        if all(f.pair(a, b) <= 0 for a, b in combinations_with_replacement(level, 2)):
            maxima.append(v)
    return maxima


def shortest_path(slopes: Slopes, start: int) -> list[int] | None:
    """A shortest improving path to a critical vertex, or None."""
    before, critical = search(slopes.edges, [start]), set(slopes.critical)
    nearest = next((v for v in before if v in critical), None)
    return None if nearest is None else way_back(before, nearest)[::-1]


def longest_path(slopes: Slopes, start: int) -> list[int] | None:
    """A longest improving path to a critical vertex; None if there is none, or a cycle."""
    reached = {v: slopes.edges[v] for v in search(slopes.edges, [start])}
    charge.topological_order(reached.values())
    try:
        ends_first = list(TopologicalSorter(reached).static_order())
    except CycleError:
        return None
    height = dict.fromkeys(slopes.critical, 0)  # of the vertices that lead to a critical one
    for v in ends_first:
        if onward := [height[u] for u in reached[v] if u in height]:
            height[v] = 1 + max(onward)
    if start not in height:
        return None
    path = [start]
    while height[path[-1]] > 0:
        path.append(max(reached[path[-1]], key=lambda u: height.get(u, -1)))
    return path


def objective_facts(objective: Objective, answer: Answer, slopes: Slopes) -> Object:
    counts = [len(ends) + len(rays) for ends, rays in zip(slopes.edges, slopes.rays, strict=True)]
    unique = len(slopes.critical) == counts.count(0) == 1 and max(counts) <= 1
    shortest = shortest_path(slopes, objective.start)
    facts = {
        "convex": objective.convex,
        "unique_improving_edge": unique,
        "critical_vertices": slopes.critical,
        "local_maxima": local_maxima(objective.f, answer, slopes.critical),
        "start": objective.start,
        "shortest_path": shortest,
        "longest_path": longest_path(slopes, objective.start),
    }
    if unique and shortest is not None:
        facts["path_length"] = str(len(shortest) - 1)
    return facts
