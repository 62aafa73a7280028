"""The optimum, in words. The first line of each answer is to follow its verdict."""

from collections.abc import Iterator

from flint import fmpq

from .._polyhedra.certificates.questions import Objective
from .._polyhedra.formats.numbers import tuple_text
from .._support.text import number_text
from .facts import vertex_count
from .wording import Wording

MAX_INLINE = 60  # characters of an objective that stands within the first line
REASONS = {
    "vertices": "f is {shape}, so no point is better than the best vertex",
    "faces": "each face was tried: no vertex is better, and no stationary point inside a face",
}


def optimum_lines(words: Wording, goal: Objective) -> Iterator[str]:
    optimum, best = words.contents.optimum, "minimum" if goal.minimize else "maximum"
    formula = f"f = {words.expression(goal.written)}"
    f = formula if len(formula) <= MAX_INLINE else "f"
    if optimum is None:
        yield f"there is no feasible point, so {f} has no {best}"
    elif optimum["status"] == "attained":
        value = number_text(fmpq(optimum["value"]), exact=True)
        yield f"the {best} of {f} is {value}, at {words.point(optimum['point'])}"
        yield from _optimal_face(words)
        yield from _reason(words, optimum["by"], goal)
    elif optimum["status"] == "unbounded":
        yield f"{f} has no {best}: it {'falls' if goal.minimize else 'grows'} for ever"
        yield f"  from {words.point(optimum['point'])} in direction {tuple_text(optimum['ray'])}"
    else:
        vertex = optimum["best_vertex"]
        yield f"the {best} of {f} is not established"
        yield from _why_unknown(words, goal)
        value = number_text(fmpq(vertex["value"]), exact=True)
        yield f"  the best listed vertex, {words.point(vertex['point'])}, has f = {value}"
    if f != formula:
        yield f"  {formula}"


def _optimal_face(words: Wording) -> Iterator[str]:
    """All the optimal points of a linear objective."""
    contents = words.contents
    if "optimal_vertices" not in contents.facts:
        return
    vertices, rays = contents.facts["optimal_vertices"], contents.facts["optimal_rays"]
    if len(vertices) == 1 and not rays and not contents.lines:
        yield "  no other point is optimal"
    if len(vertices) > 1:
        yield f"  {vertex_count(len(vertices))} are optimal, and so is each point between them:"
        yield from words.view.listing(vertices, lambda v: tuple_text(contents.vertex(v)), indent=4)
    if rays:
        directions = contents.rays
        yield "  an optimal point stays optimal as it moves in any of these directions:"
        yield from words.view.listing(rays, lambda r: tuple_text(directions[r]), indent=4)
    if contents.lines:
        yield "  an optimal point stays optimal as it moves along the lines of the set"


def _why_unknown(words: Wording, goal: Objective) -> Iterator[str]:
    """Another's certificate may lack a witness that exists, so this says only what is shown."""
    shape, other = ("concave", "convex") if goal.minimize else ("convex", "concave")
    if words.contents.facts["convex"]:
        yield f"  f is {shape}, but the certificate names no ray along which it has no bound"
        return
    yield f"  f is not {shape}, and is not shown to be {other}, so each face must be tried"
    if words.contents.status == "bounded":
        yield "  here they are too many"
    else:
        yield "  here they are too many, or it is open whether f has a bound on the set"
    if words.contents.hull:
        yield f"  if f is {other} on the set's affine hull, 'certify solve' finds the optimum"


def _reason(words: Wording, by: str, goal: Objective) -> Iterator[str]:
    shape, other = ("concave", "convex") if goal.minimize else ("convex", "concave")
    if by in REASONS:
        yield f"  {REASONS[by].format(shape=shape)}"
        return
    kind = other if goal.written.degree == 2 else "linear"
    weights = list(words.contents.multipliers.items())
    if not weights:
        yield f"  f is {kind}, and its gradient is zero there"
        return

    def line(entry: tuple[int, fmpq]) -> str:
        """A row is shown with its first coefficient positive, and the weight's sign follows."""
        i, weight = entry
        flipped = next((a < 0 for a in words.contents.row(i)[1:] if a), False)
        return f"{weight if flipped != goal.minimize else -weight} for {words.row(i, scale=False)}"

    yield f"  f is {kind}, and these multipliers of tight rows (dual values) give its gradient:"
    yield from words.view.listing(weights, line, indent=4)
