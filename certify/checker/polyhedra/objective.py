"""A quadratic objective on a checked polytope: convexity, improving edges and improving paths."""

from collections import defaultdict
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import combinations_with_replacement, product
from typing import Any

from ..errors import Malformed, WrongImprovingEdges, require, show
from ..linear import dot, integers
from ..reading import Object, Polynomial, fields, items, polynomial, vector, whole
from .answer import Answer
from .span import Vector


def check_objective(value: Any, answer: Answer, listed: bool) -> tuple[Object, list[list[int]]]:
    """The facts, and the improving edges. If `listed`, the certificate states these too."""
    points, edges = answer.vertices, answer.edges
    n = len(points[0]) - 1
    fields(
        value, "objective", "maximize start" + " improving" * listed, "squares concave_direction"
    )
    f = polynomial(value["maximize"], "objective.maximize", n, 2)
    start = whole(value["start"], "objective.start", 0, len(points) - 1)
    terms = list(zip(f, integers(list(f.values())), strict=True))

    def gradient(y: Vector) -> list[int]:
        """Up to a positive factor: grad f at a point, or Hessian times a direction (y[0] = 0)."""
        g = [0] * (n + 1)
        for (i, j), a in terms:
            g[i] += a * y[j]
            g[j] += a * y[i]
        return g

    neighbours: list[list[int]] = [[] for _ in points]
    for v, u in edges:
        neighbours[v].append(u)
        neighbours[u].append(v)
    up, maxima = [], []
    for v in range(len(points)):
        y, g = points[v], gradient(points[v])
        rays = {
            u: [y[0] * b - points[u][0] * a for a, b in zip(y, points[u], strict=True)]
            for u in sorted(neighbours[v])
        }
        slope = {u: dot(g, ray) for u, ray in rays.items()}
        up.append([u for u in rays if slope[u] > 0])
        if listed:
            stated = items(value["improving"], "objective.improving", len(points))[v]
            found = f"vertex {v} has {len(up[v])} improving edges, to {show(up[v])}"
            same = repr(stated) == repr(up[v])
            require(same, f"{found}, not {show(stated)}", WrongImprovingEdges)
        # f may still curve upward along edges of slope zero. For convex f this test is exact.
        level = combinations_with_replacement([rays[u] for u in rays if slope[u] == 0], 2)
        if not up[v] and all(dot(gradient(a), b) <= 0 for a, b in level):
            maxima.append(v)

    critical = [v for v, out in enumerate(up) if not out]
    facts = {
        "convex": is_convex(value, {key: a for key, a in f.items() if key[0]}, n),
        "unique_improving_edge": len(critical) == 1 and all(len(out) <= 1 for out in up),
        "critical_vertices": critical,
        "local_maxima": maxima,
        "start": start,
    } | paths(up, start)
    if facts["unique_improving_edge"] and isinstance(facts["shortest_path"], list):
        facts["path_length"] = str(len(facts["shortest_path"]) - 1)
    return facts, up


def is_convex(value: Object, quadratic: Polynomial, n: int) -> bool:
    """The quadratic part is a positive sum of squares, or is negative in some direction."""
    one = ("squares" in value) != ("concave_direction" in value)
    require(one, "objective: needs either 'squares' or 'concave_direction'", Malformed)
    if "concave_direction" in value:
        z = [Fraction(0), *vector(value["concave_direction"], "objective.concave_direction", n)]
        curvature = sum(a * z[i] * z[j] for (i, j), a in quadratic.items())
        require(curvature < 0, "objective.concave_direction: f does not curve downward there")
        return False
    total: Polynomial = defaultdict(Fraction)
    for square in items(value["squares"], "objective.squares"):
        fields(square, "objective.squares", "weight form")
        [weight] = vector([square["weight"]], "objective.squares", 1)
        require(weight > 0, "objective.squares: a weight is not positive")
        form = polynomial(square["form"], "objective.squares", n, 1)
        for ((_, i), a), ((_, j), b) in product(form.items(), repeat=2):
            total[min(i, j), max(i, j)] += weight * a * b
    same = {key: a for key, a in total.items() if a} == quadratic
    require(same, "objective.squares: their sum is not the quadratic part of f")
    return True


def paths(up: list[list[int]], start: int) -> Object:
    """Improving paths from the start to a vertex with no improving edge; None if there is none."""
    queue, before = [start], {start: start}
    for v in queue:
        for u in up[v]:
            if u not in before:
                before[u] = v
                queue.append(u)
    shortest = [v for v in queue if not up[v]][:1]
    while shortest and shortest[-1] != start:
        shortest.append(before[shortest[-1]])
    longest, height = [start], dict[int, int]()
    try:
        for v in TopologicalSorter({v: up[v] for v in queue}).static_order():
            height[v] = max((height[u] + 1 for u in up[v]), default=0)
        while up[longest[-1]]:
            longest.append(max(up[longest[-1]], key=height.__getitem__))
    except CycleError:  # only if f is not convex: an edge may improve from both ends
        longest = []
    return {"shortest_path": shortest[::-1] or None, "longest_path": longest or None}
