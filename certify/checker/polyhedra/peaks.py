"""Where any quadratic can be greatest: at a vertex, or at the peak of a face that it bends down.

The problem is NP-hard, so the work has a limit. It is counted in products, and not by the clock.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from . import charge
from .answer import Answer
from .graph import both_ways, neighbours_of, rays_at, toward
from .quadratic import Quadratic
from .span import Vector, dot, mix

MAX_WORK = 50_000_000


def is_bounded_above(f: Quadratic, answer: Answer) -> bool:
    """A sufficient condition for f to be bounded above. For convex f it is also necessary.

    No two directions curve f upward together, and one along which f is straight has no positive
    slope at any vertex.
    """
    first, bent = answer.vertices[0], []
    for r in answer.rays + both_ways(answer.lines):
        if any(f.polar(r)[1:]):
            bent.append(r)
        elif f.pair(first, r) > 0:  # the slope along r is the same everywhere
            return False
    if len(bent) * (len(bent) + len(answer.vertices)) * cost_of_a_pair(f) > MAX_WORK:
        return False
    if any(f.pair(r, s) > 0 for r, s in combinations_with_replacement(bent, 2)):
        return False
    straight = [r for r in bent if f.pair(r, r) == 0]
    return all(f.pair(y, r) <= 0 for r in straight for y in answer.vertices)


def cost_of_a_pair(f: Quadratic) -> int:
    return 1 + f.variables + len(f.terms)


def peaks(f: Quadratic, y: Vector, directions: list[Vector]) -> Iterator[Vector]:
    """The maximum point of f on y + span, for each set of these directions on whose span f is
    strictly concave. The empty set gives y."""
    yield y
    concave = [z for z in directions if f.pair(z, z) < 0]
    for k, z in enumerate(concave):
        g = f.polar(z)
        charge.conjugate_directions(g, y, concave, k)
        # Each u moves along z until pair(u, z) = 0. Then no later step undoes the step along z.
        top, *later = (mix(-dot(g, z), u, dot(g, u), z) for u in [y, *concave[k + 1 :]])
        yield from peaks(f, top, list(later))


def best_peak(f: Quadratic, answer: Answer, vertex: Vector, facets: list[Vector]) -> Vector | None:
    """The best of the peaks that lie in the set, or `vertex`. None if they are too many.

    A face is spanned by edges at its first vertex, and those lead to later vertices or along rays.
    """
    best, best_value, work = vertex, f.value(vertex), 0
    for v, (ends, rays) in enumerate(zip(neighbours_of(answer), rays_at(answer), strict=True)):
        y = answer.vertices[v]
        onward = [toward(y, answer.vertices[u]) for u in ends if u > v]
        onward += [answer.rays[r] for r in rays]
        edges = onward + [toward(y, answer.vertices[u]) for u in ends if u < v]
        for peak in peaks(f, y, onward):
            work += len(onward) * cost_of_a_pair(f)
            value = f.value(peak)
            charge.comparison(value, best_value)
            if value > best_value and rises_along_none(f, peak, edges):
                work += len(facets) * len(peak)
                charge.dots(len(facets), facets, [peak])
                if all(dot(row, peak) >= 0 for row in facets):
                    best, best_value = peak, value
            if work > MAX_WORK:
                return None
    return best


def rises_along_none(f: Quadratic, peak: Vector, edges: list[Vector]) -> bool:
    """Whether f rises along none of the edges, as at a maximum inside their face. It spares most
    peaks the test against all facets."""
    g = f.polar(peak)
    charge.dots(len(edges), [g], edges)
    return all(dot(g, z) <= 0 for z in edges)
