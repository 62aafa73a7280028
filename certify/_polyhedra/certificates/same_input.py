"""Whether a checked certificate is about a given file: the same set, in whatever description."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..._support.checking import show_name
from ..._support.errors import InputError, Rejected, warn
from ..._support.text import cut_text
from ..formats.names import default_names, names_text
from ..formats.pairing import Named, in_same_variables
from ..formats.problem import Problem
from ..formats.readable import expression_text
from ..inclusions.containment import Outside, homogeneous, sides
from ..model.constraints import Constraints
from ..model.linear import primitive
from ..model.polyhedron import Generators
from .containment import certify_containment, outside_text
from .contents import Contents
from .sparse import constraints_of, scaled_bits, sparse_rows

BITS_IN_A_STEP = 2000  # by which rows grow when their denominators are cleared
OTHER_DESCRIPTION = (
    "the certificate has another description of the same set: what it says of rows or points, "
    "such as redundancy or dual values, is about its own, and not about yours"
)


class Match(NamedTuple):
    names: tuple[str, ...]  # the file's, for the certificate's coordinates in their order
    same_objective: bool | None  # None unless both have one
    same_rows: bool  # in the same order and scale, and with the same labels if it has any
    optimum: fmpq | None = None  # the file's, if the certificate has the negated objective
    role: str = "input"  # or of a containment, "outer" or "inner"


def match_by_role(sets: dict[str, Problem], files: Sequence[Named], budget: Budget) -> list[Match]:
    """Pairs the files with the sets: in their order if they are as many, and else with any."""
    if len(sets) != len(files):
        return [_any_match(sets, file, budget) for file in files]
    # The files are first paired with each other, as `contains` would pair them.
    paired = map(Named, in_same_variables(files), [name for _, name in files])
    pairs = zip(sets.items(), paired, strict=True)
    return [match(own, file, budget, role=role) for (role, own), file in pairs]


def _any_match(sets: dict[str, Problem], file: Named, budget: Budget) -> Match:
    refusals = []
    for role, own in sets.items():
        try:
            return match(own, file, budget, role=role)
        except Rejected as error:
            refusals.append(str(error))
    raise Rejected("; and ".join(dict.fromkeys(refusals)))


def match(
    stated: Contents | Problem,
    file: Named,
    budget: Budget,
    needs_objective: bool = False,
    value: str | None = None,
    as_stated: Callable[[Problem], Problem] = lambda problem: problem,
    role: str = "input",
) -> Match:
    """How the certificate agrees with a file. Raises Rejected if their sets differ.

    An optimum, with its `value`, says nothing of another objective: it `needs_objective`.
    `as_stated` brings a file into the form in which this kind of certificate states its input.
    """
    own = stated.problem if isinstance(stated, Contents) else stated
    problem, name = file
    if problem.section and len(problem.section.names) == len(own.names):
        warn(f"the certificate is held against the polytope under the cone in {name}")
        problem = problem.section
    names = _paired_names(own.names, problem.names, name)
    problem = problem.in_variables(own.names, name)
    same_rows = _same_rows(own, problem, as_stated)
    is_plain = same_rows or _entries(own, budget) == _entries(problem, budget)
    if not is_plain and (found := difference(stated, problem, budget)):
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
        return Match(names, None, same_rows, role=role)
    same_objective = not is_other and own.minimize == problem.minimize
    if not same_objective:
        warn(f"the certificate {_goal_text(own, names)}, which is not the objective of {name}")
    optimum = None if same_objective or is_other or value is None else -fmpq(value)
    return Match(names, same_objective, same_rows, optimum, role)


def _same_rows(own: Problem, theirs: Problem, as_stated: Callable[[Problem], Problem]) -> bool:
    """Whether a fact about the certificate's row i is one about the file's row i."""
    if isinstance(own.given, Generators) or isinstance(theirs.given, Generators):
        return own.given == theirs.given
    try:
        if isinstance(own.given, Constraints):
            return sparse_rows(own) == sparse_rows(as_stated(theirs))
        return own.given == theirs.description
    except InputError:  # the file is too large to write out its zeros, as the certificate does
        return False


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
    order = f"its coordinates are in the order {names_text(stated)}"
    if own == default_names(len(own)):  # these may be mere columns, known only by their places
        raise Rejected(f"{cause}: {order}")
    warn(f"{name} has the variables {names_text(own)}; the certificate has them too, but {order}")
    return stated


def _goal_text(problem: Problem, names: tuple[str, ...]) -> str:
    if problem.objective is None:
        return "has no objective"
    f = cut_text(expression_text(problem.objective, list(map(show_name, names)), whole=False), 200)
    return f"{'minimises' if problem.minimize else 'maximises'} {f}"


def _entries(problem: Problem, budget: Budget) -> tuple[str, set[Hashable]]:
    """The rows or points, up to their order and their scale. An equation counts as two rows."""

    def coprime(numbers: Sequence[fmpq]) -> tuple[int, ...]:
        budget.spend("comparing with the input", scaled_bits(numbers) / BITS_IN_A_STEP)
        return primitive(numbers)

    if isinstance(problem.given, Generators):
        return "points", set(map(coprime, homogeneous(problem.given)))
    return "rows", {
        frozenset(zip([-1, *form], coprime([limit, *form.values()]), strict=True))
        for half in constraints_of(problem).halves()
        for form, limit in sides(half)
    }
