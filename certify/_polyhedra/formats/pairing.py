"""Several sets in the same variables. With columns paired wrongly, an answer would be false."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..._support.errors import InputError, warn
from ..model.polyhedron import Generators
from .names import default_names, names_text
from .problem import Problem


class Named(NamedTuple):
    problem: Problem
    name: str  # of the file or the argument


def has_names(problem: Problem) -> bool:
    """Whether the variables are named otherwise than x1, x2, ..., which may be mere columns."""
    return problem.names != default_names(len(problem.names))


def is_bare(problem: Problem) -> bool:
    """Whether the variables are mere columns. In an LP file, x1 is a name like any other."""
    return not has_names(problem) and not re.search("relations|LP|MPS", problem.format)


def in_same_variables(sets: Sequence[Named]) -> list[Problem]:
    """The sets in the variables of the first that has the most, and has names if any has."""
    counts = {len(problem.names) for problem, _ in sets}
    sets = [_section(own, counts) for own in sets]
    model = max(sets, key=lambda own: (len(own.problem.names), has_names(own.problem)))
    return [_in_variables_of(own, model) for own in sets]


def _section(own: Named, counts: set[int]) -> Named:
    problem, name = own
    if problem.section and len(problem.section.names) in counts:
        warn(f"{name} is taken as the polytope under its cone")
        return Named(problem.section, name)
    return own


def _in_variables_of(own: Named, model: Named) -> Problem:
    (problem, name), names = own, model.problem.names
    these, those = names_text(problem.names), names_text(names)
    both = f"{name} has the variables {these}, and {model.name} has {those}"
    if problem.names == names:
        return problem.in_variables(names, name)
    if set(problem.names) == set(names):
        if not (has_names(problem) and has_names(model.problem)):
            warn(f"{both}; they are paired by name, and not by place")
        return problem.in_variables(names, name)
    if len(problem.names) == len(names):
        overlap = not set(problem.names).isdisjoint(names)
        if not overlap or is_bare(problem):
            if overlap or has_names(problem):
                warn(f"{both}; they are paired in this order")
            return replace(problem, names=names)
    by_rows = not isinstance(problem.given, Generators)
    if by_rows and has_names(problem) and set(problem.names) < set(names):
        warn(f"{both}; in {name}, the others are taken as free")
        return problem.in_variables(names, name)
    raise InputError(f"{both}; give them the same variables")


def in_image_coordinates(claimed: Problem, names: Sequence[str]) -> Problem:
    """The claimed set, with a projection's names if it has only columns."""
    if is_bare(claimed) and len(claimed.names) == len(names) and set(claimed.names) != set(names):
        return replace(claimed, names=tuple(names))
    return claimed
