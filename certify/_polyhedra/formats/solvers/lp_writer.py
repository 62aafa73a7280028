"""Writes CPLEX's LP format, with numbers in the range that solvers take."""

import re
from collections.abc import Iterable, Iterator, Sequence

from flint import fmpq

from ...._support.errors import InputError
from ...model.linear import ZERO
from ...model.polynomial import Polynomial
from ..names import default_names, names_comment
from .for_solvers import NumberPrinter, scaled, usable_names

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.]*(?:\([A-Za-z0-9_.,]+\))?")
_RESERVED = re.compile(
    r"(?:inf|nan|e[0-9e]).*|e|s\.t\.?|st\.?|subject|such|to|that|free|end|bounds?"
    r"|(?:max|min)(?:imi[sz]e|imum)?|generals?|gen|integers?|int|binary|binaries|bin|semis?|sos[12]?"
    r"|lazy|user|pwl(obj)?|scenario|(?-i:Constant)",
    re.IGNORECASE,
)


def lp_names(names: Sequence[str]) -> list[str]:
    """Each name, or a substitute if some solver would not take it."""
    return usable_names(names, lambda name: _NAME.fullmatch(name) and not _RESERVED.fullmatch(name))


def lp(
    variables: int,
    rows: Sequence[Polynomial],
    equations: Sequence[Polynomial],
    objective: Polynomial,
    *,
    names: Sequence[str] = (),
    labels: Sequence[str] = (),
    minimize: bool = False,
) -> Iterator[str]:
    """The lines of an LP file. The rows, which `labels` name, are scaled and stay exact."""
    if not variables:
        raise InputError("the LP format needs at least one variable")
    names = names or default_names(variables)
    written, numbers = lp_names(names), NumberPrinter()
    yield names_comment(names, "\\")
    yield "Minimize\n" if minimize else "Maximize\n"
    yield f" obj:{_objective(objective, written, numbers)}"
    yield "\nSubject To\n"
    row_names = iter(lp_names(["obj", *(label.replace(" ", "_") for label in labels)])[1:])
    for prefix, relation, group in (("row", ">=", rows), ("equation", "=", equations)):
        for k, row in enumerate(group):
            place, terms = f"{prefix} {k}", {j: a for (_, j), a in row.terms.items() if j}
            factors, [bound] = scaled(list(terms.values()), [-row.terms.get((0, 0), ZERO)])
            numbers.check_row(factors, place)
            left = _sum(zip((written[j - 1] for j in terms), factors, strict=True), place, numbers)
            right = numbers.text(bound, place)
            name = next(row_names, f"{prefix}{k}")
            yield f" {name}:{left or f' 0 {written[0]}'} {relation} {right}\n"
    yield "Bounds\n" + "".join(f" {name} free\n" for name in written)
    yield " Constant = 1\nEnd\n" if objective.terms.get((0, 0)) else "End\n"
    numbers.report()


def _objective(f: Polynomial, names: list[str], numbers: NumberPrinter) -> str:
    place = "the objective"
    numbers.check_objective(f)
    # A solver numbers the variables as they appear, so all are listed.
    constant, *costs = f.row(len(names))
    # Gurobi and GLPK take no bare constant, so it is the cost of a variable that is fixed at 1.
    terms = [*zip(names, costs, strict=True), *[("Constant", constant)] * bool(constant)]
    text = _sum(terms, place, numbers)
    products = [
        (f"{names[i - 1]}^2" if i == j else f"{names[i - 1]} * {names[j - 1]}", 2 * a)
        for (i, j), a in f.terms.items()
        if i
    ]
    if products:
        text += f"\n + [{_sum(products, place, numbers)} ] / 2"
    return text


def _sum(terms: Iterable[tuple[str, fmpq]], place: str, numbers: NumberPrinter) -> str:
    lines = [""]
    for name, a in terms:
        word = f" {'-' if a < ZERO else '+'} {numbers.text(abs(a), place)} {name}"
        if lines[-1] and len(lines[-1]) + len(word) > 80:
            lines.append(" ")
        lines[-1] += word
    return "\n".join(lines)
