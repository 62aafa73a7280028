"""Another solver's answer, in the variables of the program that it is to be compared with."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from flint import fmpq

from ..._support.errors import InputError, quote
from ..._support.files import read_text
from ..formats.names import names_text
from ..formats.numbers import Floats, Numbers, parse_number, plain_signs
from ..formats.problem import Problem
from ..model.linear import ZERO, Vector
from . import glpk, highs
from .entries import Claim, Line, SolutionFile
from .pairs import read_pairs


class TheirAnswer(NamedTuple):
    """A point, or else the claim that the program has no optimum."""

    point: Vector | None
    claim: Claim | None = None
    objective: fmpq | None = None  # the value that they state
    format: str = ""  # in words
    notes: tuple[str, ...] = ()  # on how it was read


class Variables:
    """Finds a variable by its name. Solvers drop or replace the spaces in a name, and people
    change its case, so those count only where they tell two variables apart."""

    def __init__(self, names: Sequence[str]) -> None:
        self.exact = {name: j for j, name in enumerate(names)}
        self.alike: dict[str, list[int]] = defaultdict(list)
        for j, name in enumerate(names):
            self.alike[_folded(name)].append(j)

    def find(self, name: str) -> int | None:
        alike = self.alike.get(_folded(name), [])
        return self.exact.get(name, alike[0] if len(alike) == 1 else None)


def _folded(name: str) -> str:
    return name.replace(" ", "").replace("_", "").casefold()


def read_solution(path: Path, problem: Problem) -> TheirAnswer:
    text = read_text(path)
    try:
        return parse_solution(text, problem)
    except InputError as error:
        joint = "," if str(error).startswith("line ") else ":"
        raise InputError(f"{path}{joint} {error}") from None


def parse_solution(text: str, problem: Problem) -> TheirAnswer:
    stripped = enumerate(map(str.strip, plain_signs(text).splitlines()), 1)
    lines = [(number, line) for number, line in stripped if line]
    variables = Variables(problem.names)
    found = _read(lines, lambda name: variables.find(name) is not None)
    if found.claim:
        return TheirAnswer(None, found.claim, format=found.format)
    if all(
        name == f"c{j}" and name not in variables.exact
        for j, (_, name, _) in enumerate(found.entries)
    ):
        # These are the names that HiGHS makes up for a model that has none.
        found.entries = [entry._replace(name=None) for entry in found.entries]
    values, objective = _values(found, problem, variables), None
    with suppress(InputError):  # it decides nothing, and may be "inf" or "nan"
        objective = parse_number(found.objective or "")
    point = tuple(values.get(j, ZERO) for j in range(len(problem.names)))
    return TheirAnswer(point, None, objective, found.format, _notes(found, problem, values))


def answer_of(given: Any, problem: Problem, floats: Floats) -> TheirAnswer:
    """The answer in a vector from Python, or in anything that has values by name."""
    from ..formats.python.arrays import vector

    names = list(given.keys()) if hasattr(given, "keys") else []
    by_name = bool(names) and all(isinstance(name, str) for name in names)
    point = vector([given[name] for name in names] if names else given, "compare", floats)
    if not by_name:
        if len(point) != (n := len(problem.names)):
            raise InputError(f"compare: has {len(point)} values, but there are {n} variables")
        return TheirAnswer(point)
    if unknown := sorted(set(names) - set(problem.names)):
        raise InputError(f"compare: {quote(unknown[0])} is none of {names_text(problem.names)}")
    values = dict(zip(names, point, strict=True))
    notes = _zeros([name for name in problem.names if name not in values])
    return TheirAnswer(tuple(values.get(name, ZERO) for name in problem.names), notes=notes)


def _read(lines: list[Line], is_variable: Callable[[str], bool]) -> SolutionFile:
    """Reads a solution file, whose format is told by the first line that only one has."""
    for k, (_, text) in enumerate(lines[:12]):
        text = " ".join(text.lower().split())
        if text.startswith("model status"):
            return highs.read_raw(lines[k:])
        if k and re.match("index (status )?lower upper primal", text):
            return highs.read_pretty(lines[k - 1 :])
        if text.startswith("non-zeros:"):
            return glpk.read_report(lines)
        if re.match("s (bas|ipt|mip) [0-9]+ [0-9]+ ", text):
            return glpk.read_numbers(lines[k:])
        if ": number of columns and rows" in text:
            raise InputError("HiGHS's old style has no names; write it with the style 0")
    return read_pairs(lines, is_variable)


def _values(found: SolutionFile, problem: Problem, variables: Variables) -> dict[int, fmpq]:
    names, numbers, values = problem.names, Numbers(), dict[int, fmpq]()
    order = problem.bound_order or range(len(names))
    if found.entries and found.entries[0].name is None and len(found.entries) != len(names):
        raise InputError(
            f"it has {len(found.entries)} values without names, for {len(names)} variables"
        )
    for position, (line, name, value) in enumerate(found.entries):
        try:
            j = order[position] if name is None else variables.find(name)
            if j is None:
                raise InputError(
                    f"{quote(name or '')} is no variable of the program, "
                    f"which has {names_text(names)}"
                )
            if j in values:
                raise InputError(f"{quote(names[j])} has a value already")
            values[j] = numbers[value]
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    if found.lists_zeros and (absent := _absent(problem, values)):
        raise InputError(f"it has no value for {names_text(absent)}; is it about another program?")
    return values


def _absent(problem: Problem, values: dict[int, fmpq]) -> list[str]:
    return [name for j, name in enumerate(problem.names) if j not in values]


def _notes(found: SolutionFile, problem: Problem, values: dict[int, fmpq]) -> tuple[str, ...]:
    notes = []
    if found.skipped:
        more = f" to {found.skipped[-1]}" * (len(found.skipped) > 1)
        notes.append(f"line {found.skipped[0]}{more}: skipped, as a heading")
    if found.entries and found.entries[0].name is None:
        notes.append("it has no names, so the variables are taken in the order of the program")
    exact = set(problem.names)
    if others := [name for _, name, _ in found.entries if name and name not in exact]:
        notes.append(f"these are taken for names that are spelt otherwise: {names_text(others)}")
    return (*notes, *_zeros(_absent(problem, values)))


def _zeros(absent: list[str]) -> tuple[str, ...]:
    return (f"what it does not list is 0: {names_text(absent)}",) if absent else ()
