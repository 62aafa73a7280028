"""A block of consecutive vertices of the paper's polytope. No theorem of the paper is assumed.

Vertex t must be feasible, and tight at just the rows of corner t of a product of polygons. There,
dropping any one of the d rows leads to another corner. So once all t are seen, each point is a
vertex, each of its edges is listed, no vertex is missing, and each row is a facet.

Corner k of a level's polygon, over corner s of the levels before, has the number t = kM + s for
even k, and t = kM + (M-1-s) for odd k.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..errors import Rejected, WrongImprovingEdges, require
from ..incidence import check_incidences, read_incidences
from ..linear import Matrix, integers
from ..reading import Object, items, ratios, require_same
from .instance import Instance

Corners = dict[int, tuple[str, list[int]]]


def check_block(Q: Instance, rows: Matrix, c: Fraction, block: Object, numbers: range) -> None:
    points = dict(zip(numbers, items(block["vertices"], "vertices", len(numbers)), strict=True))
    for t, point in points.items():
        if type(point) is not list or len(point) != Q.d:
            items(point, f"vertex {t}", Q.d)
    words = dict(zip(numbers, read_incidences(block["incidences"], numbers, Q.facets), strict=True))
    # On the parabola's grid, grad f(t) . (vertex t+k - vertex t) = k (reach - k) / (M-1)^2.
    p, q = ((1 - c) * (Q.M - 1)).as_integer_ratio()  # reach = p/q
    corners = product(Q, len(Q.levels), numbers, abs(p) // q)
    check_levels(Q, rows, points, words)
    for t, (tight, steps) in corners.items():
        if words[t] != tight:
            raise Rejected(f"vertex {t} is tight at {words[t]}, but corner {t} at {tight}")
        up = [t + k for k in steps if k * (p - k * q) > 0]
        if up != ([t + 1] if t < Q.M - 1 else []):
            raise WrongImprovingEdges(f"vertex {t} has {len(up)} improving edges, to {sorted(up)}")
    require_same(block["path"], list(numbers), "path")


def below(numbers: Iterable[int], M: int) -> list[int]:
    """The s of each t."""
    return [M - 1 - t % M if t // M % 2 else t % M for t in numbers]


def product(Q: Instance, depth: int, numbers: Iterable[int], longest: int) -> Corners:
    """For each corner t: its tight rows, and the k for which t + k is a neighbour.

    Steps of more than `longest` are left out: they improve in neither direction.
    """
    if depth == 0:
        return {t: (("10", "01")[t], [1 - 2 * t]) if Q.odd else ("", []) for t in numbers}
    M, N, corners = Q.levels[depth - 1].M, Q.N, {}
    polygon = ["".join("01"[i in (k, (k - 1) % N)] for i in range(N)) for k in range(N)]
    over = below(numbers, M)
    before = product(Q, depth - 1, set(over), longest)
    for t, s in zip(numbers, over, strict=True):
        k, (tight, steps) = t // M, before[s]
        steps = [-step for step in steps] if k % 2 else steps.copy()
        for beside in (k + 1) % N, (k - 1) % N:
            if abs(step := beside * M + M - 1 - t % M - t) <= longest:
                steps.append(step)
        corners[t] = tight + polygon[k], steps
    return corners


def check_levels(Q: Instance, rows: Matrix, points: dict[int, Any], words: dict[int, str]) -> None:
    """Feasibility, incidence and (phi, phi') = h(t/(M-1)), from the last level down.

    Vertices over the same s must agree in their earlier coordinates, so one of them stands for all
    on the next level. That level also confirms what this one uses: there (phi, phi') = h(s/(M-1)).
    """
    chosen = {t: t for t in points}  # a number on this level, and a vertex that lies over it
    for depth, (M, x, previous) in reversed(list(enumerate(Q.levels))):
        G, names, over = M * Q.N - 1, list(chosen.values()), below(chosen, M)
        X, Y = (multiples([points[v][j - 1] for v in names], G * G, names, j) for j in (x, x + 1))
        own = {}
        for i in range(2 * Q.odd + depth * Q.N, 2 * Q.odd + (depth + 1) * Q.N):
            tilt = rows[i][previous] / (M - 1) if previous else Fraction(0)
            own[i] = integers([rows[i][0], tilt, rows[i][x] / G**2, rows[i][x + 1] / G**2])
        check_incidences(own, [[1] * len(X), over, X, Y], [words[v] for v in names], names)
        lower: dict[int, int] = {}
        for (t, v), s, phi, y in zip(chosen.items(), over, X, Y, strict=True):
            # The new phi' is y + ((M-1)/G)^2 times the old.
            if phi != t * G or y + s * (s - M + 1) != t * (t - G):
                raise Rejected(
                    f"vertex {v}: (phi, phi') of its first {x + 1} coordinates is off the grid"
                )
            if points[u := lower.setdefault(s, v)][: x - 1] != points[v][: x - 1]:
                raise Rejected(f"vertices {u} and {v} lie over one corner, but differ before x{x}")
        chosen = lower
    for s, v in chosen.items() if Q.odd else ():
        require(points[v][0] == str(s), f"vertex {v}: x1 is not the segment's end {s}")


def multiples(texts: list[Any], scale: int, names: list[int], j: int) -> list[int]:
    """Coordinate j of the named vertices, times the scale."""
    p, q = ratios(texts, f"vertices, x{j}")
    for stray in (b for b in set(q) if scale % b):
        raise Rejected(f"vertex {names[q.index(stray)]}: x{j} is no multiple of 1/{scale}")
    return [a * (scale // b) for a, b in zip(p, q, strict=True)]
