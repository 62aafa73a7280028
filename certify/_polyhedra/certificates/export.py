"""A checked certificate in the formats of other programs."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from ..._support.errors import InputError, warn
from ..formats import writers
from ..formats.labelled import labelled
from ..formats.problem import Labels, Problem
from ..model.constraints import Bounds, Constraints, Row
from ..model.linear import ONE, ZERO
from ..model.polyhedron import Generators, Inequalities
from ..model.polynomial import Polynomial
from .answer import answer_json
from .contents import Contents
from .questions import Objective, objective_of

ROW_FORMATS = ("ine", "csv-rows", "lp", "mps", "txt")
CONTRADICTION = Polynomial.affine([-ONE])  # -1 >= 0


def export_lists(contents: Contents, format: str, minimal: bool = False) -> Iterator[str]:
    """Rows are those of the input, unless `minimal` asks for just the facets and the equations."""
    n, names = contents.variables, contents.names
    if format == "csv":  # the description that the input was not
        format = "csv-rows" if contents.by_points else "csv-points"
    match format:
        case "ext":
            if not (contents.has_vertex_list or minimal) and isinstance(contents.input, Generators):
                points, rays = contents.input.points, contents.input.rays
                return writers.ext(n, points, len(points), rays, names=names)
            rest = contents.rays, contents.lines
            return writers.ext(n, contents.vertices(), contents.count, *rest, names=names)
        case "csv-points":
            rest = contents.rays, contents.lines
            return writers.csv_points(n, contents.vertices(), *rest, names=names)
        case "json":
            return iter([json.dumps(answer_json(contents)), "\n"])
    return _bare_rows(format, *_rows(contents, minimal), names, contents.goal)


def export_problem(
    problem: Problem, facts: dict[str, Any], format: str, minimal: bool = False
) -> Iterator[str]:
    """The set of a certificate that has no lists. Labels are kept where they are the answer, or
    where the format has bounds and ranges too."""
    goal, given = objective_of(problem), problem.given
    if problem.objective_text:
        warn("the objective has a degree above 2, and is left out")
    if "redundant" in facts:
        return labelled(problem, format)
    if facts["status"] == "empty" and format == "json":
        return iter(["null\n"])
    if (
        facts["status"] == "empty"
        and format in ROW_FORMATS
        and (minimal or isinstance(given, Generators))
    ):
        return _bare_rows(format, [CONTRADICTION], [], problem.names, goal)
    if format in ("json", "ext", "csv-points") and not isinstance(given, Generators):
        raise InputError("this certificate lists no vertices; 'polytope' takes it, and finds them")
    if minimal:
        raise InputError("this certificate does not say what is redundant; 'minimal' takes it")
    is_bare = isinstance(given, Inequalities) or format not in ("mps", "txt")
    if is_bare and format in ROW_FORMATS and isinstance(dense := problem.description, Inequalities):
        rows, equations = (
            list(map(Polynomial.affine, part)) for part in (dense.rows, dense.equations)
        )
        return _bare_rows(format, rows, equations, problem.names, goal)
    return labelled(problem, format)


def _bare_rows(
    format: str,
    rows: list[Polynomial],
    equations: list[Polynomial],
    names: Sequence[str],
    goal: Objective | None,
) -> Iterator[str]:
    n, (f, minimize, _) = len(names), goal or Objective(Polynomial())
    match format:
        case "ine":
            return writers.ine(n, rows, equations, names=names)
        case "txt":
            dense = Inequalities(n, *(tuple(r.row(n) for r in part) for part in (rows, equations)))
            blank = Labels([""] * len(rows), [""] * len(equations))
            return labelled(Problem(dense, tuple(names), blank, goal and f, minimize), format)
        case "csv-rows":
            return writers.csv_rows(n, rows, equations, names=names)
        case "lp":
            return writers.lp(n, rows, equations, f, names=names, minimize=minimize)
        case "mps":
            labels = [f"row{i}" for i in range(len(rows))]
            labels += [f"eq{i}" for i in range(len(equations))]
            given = [_as_row(row, False) for row in rows] + [_as_row(e, True) for e in equations]
            free = Constraints(given, [Bounds()] * n)
            return writers.mps(free, f, names=names, labels=labels, minimize=minimize)
    raise InputError(
        "the format must be one of ine, ext, csv, csv-points, csv-rows, json, lp, mps, txt, smt2"
    )


def _as_row(form: Polynomial, is_equation: bool) -> Row:
    side = -form.terms.get((0, 0), ZERO)
    terms = {j - 1: a for (_, j), a in form.terms.items() if j}
    return Row(terms, side, side if is_equation else None)


def _rows(contents: Contents, minimal: bool) -> tuple[list[Polynomial], list[Polynomial]]:
    if contents.status == "empty" and (minimal or not contents.has_rows):
        return [CONTRADICTION], []
    if minimal or (contents.by_points and contents.answer):
        facets = [contents.rows[i] for i in contents.facets]
        return facets, list(map(Polynomial.affine, contents.hull))
    return contents.rows, contents.equations
