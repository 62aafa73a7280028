"""The kind "unbounded": one point of the set, and one direction in which it has no end."""

from fractions import Fraction

from ...errors import require
from ...linear import integers
from ...reading import Object, top_level, vector
from .. import charge
from ..given import Points, read_input
from ..span import dot


def check_unbounded(document: Object) -> Object:
    top_level(document, "variables input point ray")
    problem = read_input(document)
    point = integers([Fraction(1), *vector(document["point"], "point", problem.variables)])
    ray = integers([Fraction(0), *vector(document["ray"], "ray", problem.variables)])
    require(any(ray), "ray: is zero")
    if isinstance(problem, Points):
        given = document["input"]
        listed = document["point"] in given["points"] and document["ray"] in given["rays"]
        require(listed, "the point or the ray is not in the input")
    else:
        rows = problem.inequalities + problem.equations
        charge.dots(2 * len(rows), rows, [point, ray])
        for name, y in (("point", point), ("ray", ray)):
            for i, row in enumerate(problem.inequalities):
                require(dot(row, y) >= 0, f"the {name} violates row {i}")
            for i, row in enumerate(problem.equations):
                require(dot(row, y) == 0, f"the {name} violates equation {i}")
    return {"status": "unbounded", "point": document["point"], "ray": document["ray"]}
