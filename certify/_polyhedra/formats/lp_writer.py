"""Writes CPLEX's LP format."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Context, Decimal

from flint import fmpq

from ..._support.errors import InputError, warn
from ..geometry.linear import primitive
from ..geometry.polynomial import Polynomial


def lp(
    variables: int,
    rows: Sequence[Polynomial],
    equations: Sequence[Polynomial],
    objective: Polynomial,
    *,
    names: Sequence[str] = (),
    minimize: bool = False,
) -> Iterator[str]:
    """CPLEX's LP format. Rows are scaled to integers; the objective keeps its values."""
    if not variables:
        raise InputError("the LP format needs at least one variable")
    numbers = _Doubles()
    linear = [(f"x{j}", a) for (i, j), a in objective.terms.items() if j and not i]
    yield "Maximize\n obj:" + numbers.sum(linear or [("x1", fmpq(0))], "the objective")
    products = [
        (f"x{i}^2" if i == j else f"x{i} * x{j}", 2 * a)
        for (i, j), a in objective.terms.items()
        if i
    ]
    if products:
        yield f"\n + [{numbers.sum(products, 'the objective')} ] / 2"
    if constant := objective.terms.get((0, 0)):
        yield numbers.sum([("", constant)], "the objective")
    yield "\nSubject To\n"
    for prefix, relation, group in (("row", ">=", rows), ("equation", "=", equations)):
        for k, row in enumerate(group):
            scaled = dict(zip(row.terms, map(fmpq, primitive(row.terms.values())), strict=True))
            right = numbers.text(-scaled.pop((0, 0), fmpq(0)), f"{prefix} {k}")
            terms = [(f"x{j}", a) for (_, j), a in scaled.items()] or [("x1", fmpq(0))]
            yield f" {prefix}{k}:{numbers.sum(terms, f'{prefix} {k}')} {relation} {right}\n"
    yield "Bounds\n" + "".join(f" x{j} free\n" for j in range(1, variables + 1)) + "End\n"
    if numbers.inexact:
        places = list(dict.fromkeys(numbers.inexact))
        where = ", ".join(places[:4]) + ", ..." * (len(places) > 4)
        warn(
            f"no double equals {len(numbers.inexact)} of the numbers (in {where}), "
            "so a solver will read a slightly different problem"
        )


class _Doubles:
    """Prints numbers to 17 digits, and notes the places of those that no double equals."""

    def __init__(self) -> None:
        self.inexact: list[str] = []

    def text(self, a: fmpq, place: str) -> str:
        p, q = int(a.p), int(a.q)
        try:
            nearest = p / q
        except OverflowError:
            nearest = 0.0
        if nearest.as_integer_ratio() != (p, q):
            self.inexact.append(place)
        return str(Context(prec=17).divide(Decimal(p), Decimal(q)))

    def sum(self, terms: Iterable[tuple[str, fmpq]], place: str) -> str:
        words = [f" {'-' if a < 0 else '+'} {self.text(abs(a), place)} {x}" for x, a in terms]
        return "\n ".join("".join(words[k : k + 5]) for k in range(0, len(words), 5))
