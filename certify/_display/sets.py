"""A set as it was given: its rows or its points, in the user's names."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from .._polyhedra.certificates.sparse import scaled_bits
from .._polyhedra.formats.names import default_names
from .._polyhedra.formats.numbers import tuple_text
from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.readable import expression_text, relation_text
from .._polyhedra.formats.summary import counts
from .._polyhedra.model.constraints import Constraints, Half
from .._polyhedra.model.linear import Vector
from .._polyhedra.model.polyhedron import Generators
from .._support.checking import charge_text, show_name
from .._support.text import counted
from .description import Description, Section
from .view import View, show_label

MAX_SCALED_BITS = 10**6  # in coprime integers, a row may be far longer than it was
_PARTS = {
    "inequalities": ("inequality", "inequalities"),
    "equations": ("equation", "equations"),
    "points": ("point", "points"),
    "rays": ("ray", "rays"),
}


def sizes_text(sizes: Mapping[str, Any]) -> str:
    """Such as "4 inequalities and 1 equation"."""
    parts = [counted(sizes[key], *words) for key, words in _PARTS.items() if sizes.get(key)]
    if sizes.get("bounds"):
        parts.append(f"bounds on {counted(sizes['bounds'], 'variable')}")
    listed = " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))
    return listed or ("no points" if "points" in sizes else "no constraints")


def row_text(
    row: Vector | Half, names: Sequence[str], equation: bool = False, scale: bool = True
) -> str:
    """An inequality or an equation, at a cost in line with its terms. `names` are fit to show."""
    if isinstance(row, Half):
        sign, equation = -1 if row.relation == "<=" else 1, row.relation == "="
        constant, terms = -sign * row.limit, [(j, sign * a) for j, a in sorted(row.terms.items())]
    else:
        constant, terms = row[0], [(j, a) for j, a in enumerate(row[1:]) if a]
    numbers, used = (constant, *(a for _, a in terms)), [names[j] for j, _ in terms]
    charge_text(sum(map(len, used)) + (0 if isinstance(row, Half) else len(row)))
    scale = scale and scaled_bits(numbers) <= MAX_SCALED_BITS
    return relation_text(numbers, used, equation=equation, scale=scale)


def set_section(
    view: View,
    subject: str,
    names: Sequence[str],
    sizes: Mapping[str, int],
    problem: Callable[[], Problem],
    as_given: bool = False,
) -> Iterator[Section | str]:
    """The set is read only if it is listed. `as_given` keeps the rows' scale and their labels."""
    shown = list(map(show_name, names))
    first = 1 if tuple(names) == default_names(len(names)) else 10
    variables = f" ({view.in_a_row(shown, str, first=first)})" if names else ""
    title = f"{subject} {sizes_text(sizes)} in {counted(len(names), 'variable')}{variables}"

    def text(entry: tuple[str, Vector | Half, str]) -> str:
        part, row, label = entry
        if isinstance(row, Half) or part in ("rows", "equations"):
            line = row_text(row, shown, part == "equations", scale=not as_given)
        else:
            line = f"{part[:-1]} {tuple_text(row)}"
        return line + f"  [{show_label(label)}]" * as_given

    return view.input_section(title, sum(sizes.values()), lambda: entries_of(problem()), text)


def stated_section(view: View, subject: str, problem: Problem) -> Iterator[Section | str]:
    names = view.names or problem.names
    return set_section(view, subject, names, counts(problem.given), lambda: problem)


def entries_of(problem: Problem) -> list[tuple[str, Vector | Half, str]]:
    """Each row or point with its part and its label. Equations and rays come last."""
    given, labels = problem.given, problem.given_labels
    if isinstance(given, Constraints):
        halves = sorted(given.halves(), key=lambda half: half.relation == "=")
        return [("rows", half, labels.of_half(half)) for half in halves]
    return [
        (part, vector, label)
        for part in (("points", "rays") if isinstance(given, Generators) else ("rows", "equations"))
        for vector, label in zip(getattr(given, part), getattr(labels, part), strict=True)
    ]


def describe_given(problem: Problem, view: View) -> Description:
    """A problem about which nothing is certified yet."""
    summary = ["a polyhedron, as it was given"]
    if problem.objective is not None:
        f = expression_text(problem.objective, list(map(show_name, problem.names)), whole=False)
        summary.append(f"  {'minimize' if problem.minimize else 'maximize'} {f}")
    summary += [f"  note: {note}" for note in problem.notes]
    sizes = counts(problem.given)
    rows = set_section(view, "it has", problem.names, sizes, lambda: problem, as_given=True)
    return Description(summary, rows)
