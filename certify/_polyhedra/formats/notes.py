"""A note's rows: the parts of a problem that it concerns, written out as they were read."""

from collections.abc import Collection, Iterator
from itertools import islice

from ..model.constraints import Constraints
from ..model.polyhedron import Generators
from ..model.polynomial import Polynomial
from .problem import Problem
from .readable import expression_text, relation_text

OBJECTIVE = "\0objective"  # stands among the labels for the objective; no row has this label
MAX_SHOWN = 6


def rows_as_read(problem: Problem, labels: Collection[str]) -> tuple[str, ...]:
    """The first few rows or points with these labels, such as "wood: 2 x + y <= 4"."""
    rows = list(islice(_rows(problem, set(labels)), MAX_SHOWN + 1)) if labels else []
    return (*rows[:MAX_SHOWN], "and more") if rows[MAX_SHOWN:] else tuple(rows)


def _rows(problem: Problem, wanted: set[str]) -> Iterator[str]:
    given, labels, names = problem.given, problem.given_labels, problem.names
    if OBJECTIVE in wanted and problem.objective is not None:
        sense = "minimize" if problem.minimize else "maximize"
        yield f"{sense} {expression_text(problem.objective, names)}"
    if isinstance(given, Constraints):
        for half in given.halves():
            if (label := labels.of_half(half)) in wanted:
                left = expression_text(
                    Polynomial(((0, j + 1), a) for j, a in half.terms.items()), names
                )
                yield f"{label}: {left} {half.relation} {half.limit}"
        return
    for part in ("points", "rays") if isinstance(given, Generators) else ("rows", "equations"):
        for label, vector in zip(getattr(labels, part), getattr(given, part), strict=False):
            if label in wanted and isinstance(given, Generators):
                yield f"{label}: the {part[:-1]} ({', '.join(map(str, vector))})"
            elif label in wanted:
                text = relation_text(vector, names, equation=part == "equations", scale=False)
                yield f"{label}: {text}"
