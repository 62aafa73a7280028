"""Any polyhedron, given by rows or by points: empty, unbounded, or a polytope with its faces."""

from fractions import Fraction
from itertools import chain
from math import lcm
from typing import Any

from ..errors import Malformed, Rejected, require
from ..incidence import bits, check_incidences, read_incidences
from ..linear import Matrix, combine, dot, integers, rank
from ..reading import Object, fields, items, matrix, ratios, require_same, top_level, vector, whole
from .completeness import check_triangulation, simple_edges
from .faces import find_edges, find_facets, require_vertices
from .objective import check_objective
from .shadow import check_shadow


def read_input(document: Object) -> tuple[int, bool, Matrix, Matrix]:
    """n, False, inequalities and equations; or n, True, points and rays."""
    n, given = whole(document["variables"], "variables", 0, 10_000), document["input"]
    if type(given) is dict and "points" in given:
        fields(given, "input", "points rays")
        return n, True, matrix(given["points"], "points", n), matrix(given["rays"], "rays", n)
    return n, False, *read_rows(given, "input", n)


def read_rows(value: Any, where: str, n: int) -> tuple[Matrix, Matrix]:
    fields(value, where, "inequalities equations")
    rows = matrix(value["inequalities"], f"{where}.inequalities", n + 1)
    return rows, matrix(value["equations"], f"{where}.equations", n + 1)


def add_rows(stated: Any, rows: Matrix, equations: Matrix, n: int) -> tuple[list[Any], list[Any]]:
    """The multipliers of the inequalities, and the weighted sum of all rows: it is >= 0 on P."""
    weights = vector(stated, "multipliers", len(rows) + len(equations))
    require(all(w >= 0 for w in weights[: len(rows)]), "multipliers: an inequality's is negative")
    total = [dot(weights, [row[j] for row in rows + equations]) for j in range(n + 1)]
    return weights[: len(rows)], total


def check_empty(document: Object) -> Object:
    top_level(document, "variables input multipliers")
    n, by_points, first, second = read_input(document)
    if by_points:
        require(first == second == document["multipliers"] == [], "the input is not empty")
    else:
        _, total = add_rows(document["multipliers"], first, second, n)
        require(total[0] < 0 and not any(total[1:]), "multipliers: the sum is no contradiction")
    return {"status": "empty"}


def check_unbounded(document: Object) -> Object:
    top_level(document, "variables input point ray")
    n, by_points, first, second = read_input(document)
    point, ray = vector(document["point"], "point", n), vector(document["ray"], "ray", n)
    require(any(ray), "ray: is zero")
    if by_points:
        require(point in first and ray in second, "the point or the ray is not in the input")
    else:
        for name, y in (("point", [Fraction(1), *point]), ("ray", [Fraction(0), *ray])):
            for i, row in enumerate(first):
                require(dot(row, y) >= 0, f"the {name} violates row {i}")
            for i, row in enumerate(second):
                require(dot(row, y) == 0, f"the {name} violates equation {i}")
    return {"status": "unbounded", "point": document["point"], "ray": document["ray"]}


def read_points(value: Any, n: int) -> list[list[int]]:
    """Each as (w, w x1, ..., w xn) in integers, with the least w > 0."""
    listed = [items(point, f"vertices[{v}]", n) for v, point in enumerate(items(value, "vertices"))]
    require(listed, "vertices: the list is empty")
    require(set(map(type, chain(*listed))) <= {str}, "vertices: numbers are strings", Malformed)
    texts, points = list(dict.fromkeys(chain(*listed))), []
    known = dict(zip(texts, zip(*ratios(texts, "vertices"), strict=True), strict=True))
    for point in listed:
        pairs = [known[text] for text in point]
        w = lcm(*{q for _, q in pairs})
        points.append([w, *[p * (w // q) for p, q in pairs]])
    return points


def check_polytope(document: Object) -> Object:
    required = "variables input dimension vertices incidences facets edges"
    top_level(document, required, "hull multipliers triangulation objective shadow")
    n, by_points, rows, equations = read_input(document)
    require(by_points == ("hull" in document), "'hull' goes with an input of points", Malformed)
    points = read_points(document["vertices"], n)
    if by_points:
        # With what follows: conv(vertices) <= conv(input) <= P(hull) = conv(vertices).
        given, rays = [integers([Fraction(1), *point]) for point in rows], equations
        require(not any(map(any, rays)), "the input has a ray, so it is unbounded")
        require(set(map(tuple, points)) <= set(map(tuple, given)), "a vertex is no input point")
        rows, equations = read_rows(document["hull"], "hull", n)
        require_feasible(rows, equations, given, "input point")
    require_feasible([], equations, points, "vertex")
    names, columns = range(len(points)), list(zip(*points, strict=True))
    words = read_incidences(document["incidences"], names, len(rows))
    by_row = check_incidences(dict(enumerate(map(integers, rows))), columns, words, names)
    tight, on = list(map(bits, words)), list(map(bits, by_row))

    # Rows that are tight at all the points must be equations in disguise.
    flat = ["0" not in word for word in by_row]
    if any(flat) or "multipliers" in document:
        weights, total = add_rows(document.get("multipliers"), rows, equations, n)
        hidden = [w > 0 for w in weights] == flat and not any(total)
        require(
            hidden, "multipliers: they do not show that the rows tight everywhere are equations"
        )
    d = n - rank(equations + [row for row, level in zip(rows, flat, strict=True) if level])
    require(repr(document["dimension"]) == str(d), f"dimension: the equations leave {d}")

    proper = sum(1 << i for i, level in enumerate(flat) if not level)
    facets = find_facets(tight, on, proper)
    if "triangulation" in document:
        require(d > 0, "a point has no triangulation")
        check_triangulation(document["triangulation"], tight, on, proper, d)
        require_vertices(tight, on)
        edges = find_edges(tight, on, facets, d)
    else:
        require(d > 0 or len(points) == 1, "the only vertex is listed twice")
        edges = simple_edges(tight, facets, d) if d else []
    require_same(document["facets"], facets, "facets")
    require_same(document["edges"], edges, "edges")

    facts: Object = {"status": "bounded", "dimension": d, "vertices": str(len(points))}
    facts |= {"facets": len(facets), "edges": str(len(edges))}
    if "objective" in document:
        facts |= check_objective(document["objective"], points, edges)
    if "shadow" in document:
        facts |= check_shadow(document["shadow"], points)
    return facts


def require_feasible(rows: Matrix, equations: Matrix, points: list[list[int]], noun: str) -> None:
    columns = list(zip(*points, strict=True))
    for i, row in enumerate(rows + equations):
        for v, slack in enumerate(combine(integers(row), columns)):
            if slack < 0 or (slack and i >= len(rows)):
                name = f"row {i}" if i < len(rows) else f"equation {i - len(rows)}"
                raise Rejected(f"{noun} {v} violates {name}")
