"""Whether a checked certificate is about a given file: the same set, in whatever description."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..._support.budget import Budget
from ..._support.errors import Rejected, warn
from ..formats.names import default_names, listed
from ..formats.pairing import Named, in_same_variables
from ..formats.problem import Problem
from ..formats.readable import expression_text
from ..inclusions.containment import Outside, homogeneous, sides
from ..model.linear import primitive
from ..model.polyhedron import Generators
from .containment import certify_containment, outside_text
from .contents import Contents
from .sparse import constraints_of


class Match(NamedTuple):
    names: tuple[str, ...]  # the file's, for the certificate's coordinates in their order
    same_objective: bool | None  # None unless both have one
    same_entries: bool  # but for their order, their repetition and positive factors
    role: str  # "input", or of a containment "outer" or "inner"


def require_same_problems(
    contents: Contents, files: Sequence[Named], budget: Budget | None = None
) -> list[Match]:
    """A containment takes its outer and its inner set, or one file that is either."""
    inputs, budget = contents.inputs, budget or Budget()
    if not inputs or contents.kind == "program":
        lists = None if inputs else contents
        # An optimum or a run says nothing about another objective. Lists still hold, and so does
        # a contradiction.
        is_strict = contents.kind in ("program", "run") and contents.status != "empty"
        own = contents.problem
        matches = [_match(lists, own, "input", file, budget, is_strict) for file in files]
        if contents.kind == "run":
            from .run_setting import require_same_rows

            for problem, name in files:
                require_same_rows(contents, problem, name)
        return matches
    if len(inputs) == len(files) == 2:
        # Two files are first paired with each other, as `contains` would pair them.
        paired = map(Named, in_same_variables(files), [name for _, name in files])
        pairs = zip(inputs.items(), paired, strict=True)
        return [_match(None, own, role, file, budget) for (role, own), file in pairs]
    return [_any_match(inputs, file, budget) for file in files]


def _any_match(inputs: dict[str, Problem], file: Named, budget: Budget) -> Match:
    refusals = []
    for role, own in inputs.items():
        try:
            return _match(None, own, role, file, budget)
        except Rejected as error:
            refusals.append(str(error))
    raise Rejected("; and ".join(dict.fromkeys(refusals)))


def _match(
    lists: Contents | None,
    own: Problem,
    role: str,
    file: Named,
    budget: Budget,
    needs_objective: bool = False,
) -> Match:
    """Whoever wrote the certificate chose its names, so only the file's are to be shown."""
    problem, name = file
    if problem.section and len(problem.section.names) == len(own.names):
        warn(f"the certificate is held against the polytope under the cone in {name}")
        problem = problem.section
    names = _paired_names(own.names, problem.names, name)
    problem = problem.in_variables(own.names, name)
    same_entries = _entries(own) == _entries(problem)
    if not same_entries and (found := difference(lists or own, problem, budget)):
        is_theirs, outside = found
        point, row = outside_text(outside, names)
        part = "certificate" if role == "input" else f"certificate's {role} set"
        raise Rejected(
            f"the {part} is not about {name}: only the {'file' if is_theirs else 'certificate'}'s "
            f"set has the point {point}, since {row} holds on the other"
        )
    is_other = problem.maximand is not None and problem.maximand != own.maximand
    if is_other and needs_objective:
        raise Rejected(
            f"the certificate is not about {name}: the set is the same, but the certificate "
            f"{_goal_text(own, names)}, and the file {_goal_text(problem, names)}"
        )
    if own.objective is None or problem.objective is None:
        return Match(names, None, same_entries, role)
    if is_other:
        warn(f"the certificate {_goal_text(own, names)}, which is not the objective of {name}")
    return Match(names, not is_other, same_entries, role)


def difference(
    own: Contents | Problem, theirs: Problem, budget: Budget
) -> tuple[bool, Outside] | None:
    """A point that only one of two sets has, and whether that is theirs.

    A certificate's lists serve in the form that theirs has, so that nothing is listed again.
    """
    if isinstance(own, Problem):
        as_outer = as_inner = own
    elif isinstance(theirs.given, Generators):
        as_inner = own.by_generators
        as_outer = own.by_rows if len(theirs.given.points) > own.count else as_inner
    else:
        as_outer = as_inner = own.by_rows
    for is_theirs, outer, inner in ((True, as_outer, theirs), (False, theirs, as_inner)):
        if isinstance(found := certify_containment(outer, inner, budget), Outside):
            return is_theirs, found
    return None


def _paired_names(stated: tuple[str, ...], own: tuple[str, ...], name: str) -> tuple[str, ...]:
    """A variable more, even one that no row holds, makes another set."""
    cause = f"the certificate is not about {name}"
    if len(stated) != len(own):
        raise Rejected(f"{cause}: it has {len(stated)} variables, not {len(own)}")
    if stated == own or set(stated) != set(own):
        return own
    order = f"its coordinates are in the order {listed(stated)}"
    if own == default_names(len(own)):  # these may be mere columns, known only by their places
        raise Rejected(f"{cause}: {order}")
    warn(f"{name} has the variables {listed(own)}; the certificate has them too, but {order}")
    return stated


def _goal_text(problem: Problem, names: tuple[str, ...]) -> str:
    if problem.objective is None:
        return "has no objective"
    f = expression_text(problem.objective, names)
    f = f if len(f) <= 200 else f"a function of {len(problem.objective.terms)} terms"
    return f"{'minimises' if problem.minimize else 'maximises'} {f}"


def _entries(problem: Problem) -> tuple[str, set[Hashable]]:
    """In coprime integers. An equation counts as its two sides."""
    if isinstance(problem.given, Generators):
        return "points", set(map(primitive, homogeneous(problem.given)))
    return "rows", {
        frozenset(zip([-1, *form], primitive([limit, *form.values()]), strict=True))
        for half in constraints_of(problem).halves()
        for form, limit in sides(half)
    }
