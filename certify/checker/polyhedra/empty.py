"""The kind "empty": the rows add up to a contradiction, or there is no point to start from."""

from fractions import Fraction
from typing import Any

from ..errors import require
from ..linear import dot
from ..reading import Object, matrix, top_level, vector
from .given import Points, check_names, read_input


def check_empty(document: Object) -> Object:
    optional = {1: "", 2: "names", 4: "names volume f_vector"}[document["version"]]
    top_level(document, "variables input multipliers", optional)
    problem = read_input(document)
    check_names(document, problem.variables)
    if isinstance(problem, Points):
        nothing = problem.points == problem.rays == document["multipliers"] == []
        require(nothing, "the input is not empty")
    else:
        _, total = add_rows(document["multipliers"], document["input"], problem.variables)
        require(total[0] < 0 and not any(total[1:]), "multipliers: the sum is no contradiction")
    return {"status": "empty"}


def add_rows(stated: Any, rows: Object, n: int) -> tuple[list[Fraction], list[Fraction]]:
    """The multipliers of the inequalities, and the weighted sum of all rows: it is >= 0 on P."""
    inequalities = matrix(rows["inequalities"], "inequalities", n + 1)
    both = inequalities + matrix(rows["equations"], "equations", n + 1)
    weights = vector(stated, "multipliers", len(both))
    of_inequalities = weights[: len(inequalities)]
    require(all(w >= 0 for w in of_inequalities), "multipliers: an inequality's is negative")
    return of_inequalities, [dot(weights, [row[j] for row in both]) for j in range(n + 1)]
