"""Writes a description with the labels of its entries, as far as each format has room for them."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from ..._support.errors import InputError, without_warnings
from ..model.constraints import Constraints
from ..model.polyhedron import Generators
from ..model.polynomial import Polynomial
from . import writers
from .limits import require_size
from .problem import Problem
from .readable import expression_text, relation_text

# What a reader gives to an entry that has no label of its own.
_PLACE = re.compile(r"(line|row|point|ray) \d+|\w+\[\d+\]|(default )?bound")
_WORDS = re.compile(r"[^\W\d][\w .'-]*")
_KEYWORD = re.compile(
    r"(?i)(max|min|var|int|bin|sec|sin|free|subject|such|where|with|constraints|inequalities"
    r"|equations|objective|vertex|point|ray|line|equals|nan|inf|n/?a|true|false|total|sum|gesamt"
    r"|mean|average|grand|s\.? ?t)(imi[sz]e|imum|iables?|egers?|ary|me|s)?\b(?! \d+$)|[xyz]$"
)


def require_format(problem: Problem, format: str) -> None:
    """Rows stay rows, and points stay points."""
    if isinstance(problem.given, Generators):
        noun, formats = "points", ["ext", "csv", "txt", "csv-points"]
    else:
        noun, formats = "rows", ["txt", "ine", "csv", "lp", "mps", "csv-rows"]
    if format not in formats:
        raise InputError(
            f"the set is given by {noun}, which can be written as {', '.join(formats[:-1])}; "
            f"for {format}, use 'polytope'"
        )


def labelled(problem: Problem, format: str) -> Iterator[str]:
    require_format(problem, format)
    if format == "mps" and isinstance((p := problem.sparse).given, Constraints):
        rows_named = p.given_labels.rows  # this format has bounds and ranges, and stays sparse
        return writers.mps(
            p.given, p.objective, names=p.names, labels=rows_named, minimize=p.minimize
        )
    given, n, names = problem.given, len(problem.names), problem.names
    if isinstance(given, Generators):
        points, rays = given.points, given.rays
        labels = [*problem.labels.points, *problem.labels.rays]
        if format == "ext":
            return _with_comments(writers.ext(n, points, len(points), rays, names=names), labels)
        return _with_column(writers.csv_points(n, points, rays, names=names), labels)
    labels = [*problem.labels.rows, *problem.labels.equations]
    if format not in ("lp", "txt"):  # the others write all zeros out
        require_size(len(labels), n)
    rows, equations = (
        [Polynomial([((0, 0), -b), *(((0, j + 1), a[j]) for j in sorted(a))]) for a, b in part]
        for part in problem.lower_limits()
    )
    f, lowest = problem.objective or Polynomial(), problem.minimize
    match format:
        case "ine":
            return _with_comments(writers.ine(n, rows, equations, names=names), labels)
        case "lp":
            return writers.lp(n, rows, equations, f, names=names, labels=labels, minimize=lowest)
        case "txt":
            lines = list(_relations(problem, labels))
            _require_readable("".join(lines), problem)
            return iter(lines)
    return _with_column(writers.csv_rows(n, rows, equations, names=names), labels)


def _with_comments(lines: Iterator[str], labels: Sequence[str]) -> Iterator[str]:
    """Adds the labels after the title, quoted: cddlib seeks its keywords in comments too."""
    comments = (f'* {i}: "{"_".join(label.split())}"\n' for i, label in enumerate(labels, 1))
    title, rest = next(lines).split("\n", 1)
    return chain([f"{title}\n"], comments, [rest], lines)


def _with_column(lines: Iterator[str], labels: Sequence[str]) -> Iterator[str]:
    """Adds a column of labels. One that looks like a number or a keyword gets a word in front."""
    cells = (
        label if _is_harmless(label) else " ".join(["entry", *re.findall(r"\w+", label)])
        for label in labels
    )
    for cell, line in zip(chain(["label"], cells), lines, strict=True):
        yield f"{cell},{line}"


def _is_harmless(label: str) -> bool:
    return bool(_WORDS.fullmatch(label)) and not _KEYWORD.match(label)


def _relations(problem: Problem, labels: Sequence[str]) -> Iterator[str]:
    names = problem.names
    yield f"variables {', '.join(names)}\n"
    if problem.objective is not None:
        sense = "minimize" if problem.minimize else "maximize"
        yield f"{sense} {expression_text(problem.objective, names)}\n"
    rows, equations = problem.lower_limits()
    for i, ((form, limit), label) in enumerate(zip(rows + equations, labels, strict=True)):
        used = sorted(form)
        row, own = (-limit, *(form[j] for j in used)), [names[j] for j in used]
        text = relation_text(row, own, equation=i >= len(rows), scale=False)
        if _is_harmless(label) and not _PLACE.fullmatch(label):
            yield f"{label}: {text}\n"
        else:
            yield f"{text}  # {label}\n" if label else f"{text}\n"


def _require_readable(text: str, problem: Problem) -> None:
    """Refuses an export that does not read back, as other formats allow more names."""
    from .reading import parse_problem

    try:
        with without_warnings():
            again = parse_problem(text, "the export", sparse=True)
        same = again.names == problem.names and _unsigned(again) == _unsigned(problem)
    except InputError:
        same = False
    if not same:
        raise InputError("typed relations cannot hold these names; write lp, csv or ine instead")


def _unsigned(problem: Problem) -> object:
    """The rows and equations in a fixed order. An equation may come back with its sign changed."""
    rows, equations = (
        [[(-1, limit), *sorted(form.items())] for form, limit in part]
        for part in problem.lower_limits()
    )
    return sorted(rows), sorted(max(row, [(j, -a) for j, a in row]) for row in equations)
