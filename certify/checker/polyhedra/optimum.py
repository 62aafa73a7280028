"""The optimum of an objective: by a witness that the certificate states, or by the whole list."""

from fractions import Fraction

from ..digits import any_digits
from ..errors import Malformed, Rejected, require
from ..linear import coordinates, integers, plus_product
from ..reading import Object, fields, vector
from . import charge
from .answer import Answer
from .given import read_table
from .objective import Objective, Slopes
from .peaks import best_peak, is_bounded_above
from .quadratic import Quadratic, sum_of_squares
from .sides import numbers
from .span import Vector, dot

WHERE = "objective.optimum"


class Description:
    """The rows of the set: the input's, or for an input of points those that were found."""

    def __init__(self, document: Object, answer: Answer) -> None:
        found = document.get("found", {})
        if "rows" in found:
            charge.keeping_texts(len(found["rows"]) + len(found["equations"]), answer.vertices[0])
            inequalities = [text.split(" ") for text in found["rows"]]
            equations = [text.split(" ") for text in found["equations"]]
        else:
            holder = document["hull" if "hull" in document else "input"]
            inequalities, equations = holder["inequalities"], holder["equations"]
        self.written = inequalities + equations
        self.inequalities = len(inequalities)
        self.length = len(answer.vertices[0])
        self.facets = read_table([inequalities[i] for i in answer.facets], "rows", self.length)
        self.equations = answer.equations

    def allow(self, y: Vector) -> bool:
        """Whether the point is in the set, or no row stops the direction."""
        charge.dots(len(self.equations) + len(self.facets), [y], self.equations + self.facets)
        flat = all(dot(equation, y) == 0 for equation in self.equations)
        return flat and all(dot(row, y) >= 0 for row in self.facets)


def check_optimum(document: Object, objective: Objective, answer: Answer) -> Object:
    if "optimum" not in document["objective"]:
        return by_the_list(document, objective, answer)
    stated, rows = document["objective"]["optimum"], Description(document, answer)
    match stated.get("method") if type(stated) is dict else None:
        case "ray":
            by_a_ray(stated, objective.f, rows)
            half_line = {"point": stated["point"], "ray": stated["ray"]}
            return {"status": "unbounded", "value": None, **half_line, "by": "ray"}
        case "multipliers":
            return attained(objective, by_multipliers(stated, objective.f, rows), "multipliers")
    raise Malformed(f"{WHERE}: the method must be 'ray' or 'multipliers'")


def feasible_point(stated: Object, rows: Description) -> Vector:
    x = vector(stated["point"], f"{WHERE}.point", rows.length - 1)
    point = integers([Fraction(1), *x])
    require(rows.allow(point), f"{WHERE}.point: is not in the set")
    return point


def by_a_ray(stated: Object, f: Quadratic, rows: Description) -> None:
    """The half-line stays in the set. Along it f curves upward, or is straight and rises."""
    fields(stated, WHERE, "method point ray")
    point = feasible_point(stated, rows)
    ray = [0, *integers(vector(stated["ray"], f"{WHERE}.ray", f.variables))]
    require(rows.allow(ray), f"{WHERE}.ray: leaves the set")
    curvature, slope = f.pair(ray, ray), f.pair(point, ray)
    grows = curvature > 0 or (curvature == 0 and slope > 0)
    require(grows, f"{WHERE}.ray: f is bounded along it")


def by_multipliers(stated: Object, f: Quadratic, rows: Description) -> Vector:
    """A concave f lies below its tangent plane at the point, and tight rows bound that plane."""
    fields(stated, WHERE, "method point squares rows weights")
    negated = {key: -a for key, a in f.quadratic_part.items()}
    concave = sum_of_squares(stated["squares"], f"{WHERE}.squares", f.variables) == negated
    require(concave, f"{WHERE}.squares: their sum is not minus the quadratic part of f")
    point = feasible_point(stated, rows)
    chosen = numbers(stated["rows"], f"{WHERE}.rows", len(rows.written))
    weights = vector(stated["weights"], f"{WHERE}.weights", len(chosen))
    total = f.gradient(point)
    for i, weight in zip(chosen, weights, strict=True):
        row = vector(rows.written[i], f"row {i}", rows.length)
        if weight == 0 or (weight < 0 and i < rows.inequalities):
            raise Rejected(f"{WHERE}.weights: that of row {i} is not positive")
        whole_row = integers(row)
        charge.dots(1, [whole_row], [point])
        require(dot(whole_row, point) == 0, f"{WHERE}.rows: row {i} is not tight at the point")
        total = [plus_product(t, weight, a) for t, a in zip(total, row[1:], strict=True)]
    require(not any(total), f"{WHERE}.weights: the rows do not cancel the gradient")
    return point


def by_the_list(document: Object, objective: Objective, answer: Answer) -> Object:
    """A convex f that is bounded above is greatest at a vertex, and any other at a peak."""
    f = objective.f
    vertex = max(answer.vertices, key=f.value)
    if is_bounded_above(f, answer):
        if objective.convex:
            return attained(objective, vertex, "vertices")
        peak = best_peak(f, answer, vertex, Description(document, answer).facets)
        if peak is not None:
            return attained(objective, peak, "faces")
    nothing = {"status": "unknown", "value": None, "point": None}
    return {**nothing, "best_vertex": located(objective, vertex)}


def optimal_face(f: Quadratic, answer: Answer, slopes: Slopes) -> Object:
    """The vertices and rays of the face on which a linear f is greatest, if there is one."""
    point = answer.vertices[0]
    level = [r for r, ray in enumerate(answer.rays) if f.pair(point, ray) == 0]
    return {"optimal_vertices": slopes.critical, "optimal_rays": level if slopes.critical else []}


def attained(objective: Objective, point: Vector, by: str) -> Object:
    return {"status": "attained", **located(objective, point), "by": by}


def located(objective: Objective, point: Vector) -> Object:
    """The point with its value, in the user's sense."""
    value = objective.f.value(point)
    with any_digits():  # a square has twice the digits that a certificate's numbers may have
        return {
            "value": str(value if objective.sense == "maximize" else -value),
            "point": coordinates(point),
        }
