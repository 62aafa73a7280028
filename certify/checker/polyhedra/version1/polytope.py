"""The kind "polytope": its vertices, incidences, facets and edges are all written out."""

from typing import Any

from ...budget import longest
from ...errors import Malformed, Rejected, require
from ...incidence import check_incidences, read_incidences
from ...reading import Object, require_same, top_level
from ..answer import Answer, without
from ..empty import add_rows
from ..faces import Edge, find_edges, maximal
from ..given import Points, Rows, read_input, read_rows, read_table
from ..neighbours import pair_off, ridges
from ..sets import Bits, bits, first, meet, members, set_of
from ..span import Span, Vector, key
from ..table import sign_table
from .triangulation import check_triangulation


def check_polytope(document: Object) -> Answer:
    required = "variables input dimension vertices incidences facets edges"
    top_level(document, required, "hull multipliers triangulation objective shadow")
    problem = read_input(document)
    n, by_points = problem.variables, isinstance(problem, Points)
    require(by_points == ("hull" in document), "'hull' goes with an input of points", Malformed)
    vertices = read_table(document["vertices"], "vertices", n, lead=("1",))
    require(vertices, "vertices: the list is empty")
    rows = problem if isinstance(problem, Rows) else check_hull(document, problem, vertices)
    require_equations(rows, vertices, "vertex")
    tight, on = read_tight_sets(document["incidences"], rows, vertices)

    flat = check_hidden_equations(document, on, len(vertices))
    span = Span()
    independent = [e for e, equation in enumerate(rows.equations) if span.add(equation)]
    equations = [rows.equations[e] for e in independent]
    equations += [rows.inequalities[i] for i in flat if span.add(rows.inequalities[i])]
    d = n - len(equations)
    require(repr(document["dimension"]) == str(d), f"dimension: the equations leave {d}")

    facets = [i for i in maximal(on, tight) if on[i]]
    edges = check_complete(document, tight, on, first(len(on)) ^ set_of(flat), facets, d)
    require_same(document["facets"], facets, "facets")
    require_same(document["edges"], edges, "edges")

    answer = Answer(d, vertices, [], [], equations, facets, edges, [], [], [], [])
    if isinstance(problem, Points):
        place = {key(point): i for i, point in reversed(list(enumerate(problem.points)))}
        redundant = without(len(problem.points), [place[key(vertex)] for vertex in vertices])
        return answer._replace(redundant=redundant, redundant_rays=list(range(len(problem.rays))))
    return answer._replace(
        redundant=without(len(on), facets + flat),
        redundant_equations=without(len(rows.equations), independent),
    )


def check_hull(document: Object, problem: Points, vertices: list[Vector]) -> Rows:
    """The stated rows, with conv(vertices) <= conv(input) <= P(rows). Equality comes later."""
    require(not any(map(any, problem.rays)), "the input has a ray, so it is unbounded")
    require(set(map(key, vertices)) <= set(map(key, problem.points)), "a vertex is no input point")
    hull = read_rows(document["hull"], "hull", problem.variables)
    negative = sign_table(problem.points, hull.inequalities).negative
    if negative is not None:
        raise Rejected(f"input point {negative[0]} violates row {negative[1]}")
    require_equations(hull, problem.points, "input point")
    return hull


def require_equations(rows: Rows, points: list[Vector], noun: str) -> None:
    everyone = first(len(points))
    for e, zeros in enumerate(sign_table(rows.equations, points).of_first):
        if zeros != everyone:
            raise Rejected(f"{noun} {members(zeros ^ everyone)[0]} violates equation {e}")


def read_tight_sets(
    value: Any, rows: Rows, vertices: list[Vector]
) -> tuple[list[Bits], list[Bits]]:
    """The rows that are tight at each vertex, and the vertices on each row."""
    names, columns = range(len(vertices)), list(zip(*vertices, strict=True))
    words = read_incidences(value, names, len(rows.inequalities))
    numbered = {i: list(row) for i, row in enumerate(rows.inequalities)}
    by_row = check_incidences(numbered, columns, words, names)
    return list(map(bits, words)), list(map(bits, by_row))


def check_hidden_equations(document: Object, on: list[Bits], count: int) -> list[int]:
    """Rows that are tight at all the listed points must be equations in disguise."""
    flat = [i for i, points in enumerate(on) if points == first(count)]
    if flat or "multipliers" in document:
        rows = document["hull" if "hull" in document else "input"]
        weights, total = add_rows(document.get("multipliers"), rows, document["variables"])
        shown = [i for i, weight in enumerate(weights) if weight > 0] == flat and not any(total)
        require(shown, "multipliers: they do not show that the rows tight everywhere are equations")
    return flat


def check_complete(
    document: Object, tight: list[Bits], on: list[Bits], proper: Bits, facets: list[int], d: int
) -> list[Edge]:
    """No vertex is missing, and each listed point is one. Returns the edges."""
    if d == 0:
        require("triangulation" not in document, "a point has no triangulation")
        require(len(tight) == 1, "the only vertex is listed twice")
        return []
    chosen = set_of(facets)
    on_facets = [rows & chosen for rows in tight]
    if "triangulation" not in document:
        return simple_edges(on_facets, d)
    check_triangulation(document["triangulation"], tight, on, proper, d)
    for v, rows in enumerate(tight):
        if meet(on, members(rows), first(len(tight))) != 1 << v:
            raise Rejected(f"point {v} is not a vertex, or is listed twice")
    return find_edges(list(range(len(tight))), on_facets, on, d + 1, map)


def simple_edges(tight: list[Bits], d: int) -> list[Edge]:
    """Each vertex is on d facets, and each of its d edges ends at another."""
    for v, count in enumerate(map(int.bit_count, tight)):
        require(count == d, f"vertex {v} is on {count} facets, not {d}: that needs a triangulation")
    require(len(set(tight)) == len(tight), "two vertices lie on the same facets")
    return pair_off(enumerate(map(ridges, tight)), "vertex", longest(tight))
