"""A system of linear relations, as plain files, LP files and PORTA files build one."""

from collections.abc import Callable, Sequence

from flint import fmpq

from ..._support.errors import InputError, quote
from ..model.constraints import Bounds, Constraints, Row
from ..model.linear import ZERO, Vector
from ..model.polynomial import Monomial, Polynomial
from .grammar import CONSTANT, RELATIONS, Parser, Terms, found
from .names import MAX_NAME
from .problem import Labels, Problem
from .reader import Reader

INFINITY = ("inf", "infinity", "\N{INFINITY}")
Side = Terms | int  # 1 and -1 stand for the infinities
Link = tuple[Side, str, Side]
MIRRORED = {"<=": ">=", ">=": "<="}


def is_constant(side: Side) -> bool:
    return isinstance(side, int) or (len(side) == 1 and CONSTANT in side)


class System(dict[str, Monomial]):
    """Numbers the variables as they appear, once `require_name` has accepted them."""

    def __init__(self, reader: Reader, require_name: Callable[[str], None]) -> None:
        self.reader, self.require_name, self.parser = reader, require_name, Parser(self)
        self.rows: list[Row] = []
        self.labels: list[str] = []
        self.objective: Terms | None = None
        self.minimize = False
        self.relations = self.nonzeros = 0  # so far
        self.foreseen = 0  # relations in the whole file, at least

    def __missing__(self, word: str) -> Monomial:
        if len(word) > MAX_NAME:
            raise InputError(f"the name {quote(word)} is past the limit of {MAX_NAME} characters")
        if word.lower() in INFINITY:
            raise InputError(f"{quote(word)} can only stand alone, as one side of an inequality")
        self.require_name(word)
        self[word] = key = (0, len(self) + 1)
        self.require_size()
        return key

    def require_size(self) -> None:
        self.reader.require_size(max(self.relations, self.foreseen), len(self), self.nonzeros)

    def chain(self, tokens: list[str]) -> list[Link]:
        """The relations of a chain such as 0 <= x <= 1, each with its two sides."""
        parser, links = self.parser, []
        parser.start(tokens, 1)
        left = self._side()
        while relation := RELATIONS.get(parser.next):
            parser.at += 1
            right = self._side()
            links.append((left, relation, right))
            left = right
        parser.require_end()
        if not links:
            raise InputError(f"expected <=, >= or =, found {found(parser.next)}")
        if len(links) > 1 and {"<", ">"} <= {relation[0] for _, relation, _ in links}:
            raise InputError("the relations of a chain must point the same way")
        return links

    def _side(self) -> Side:
        parser = self.parser
        at = parser.at + (parser.tokens[parser.at] in ("+", "-"))
        if parser.tokens[at].lower() not in INFINITY:
            return parser.sum()
        sign, parser.at = -1 if parser.next == "-" else 1, at + 1
        return sign

    def add(self, links: Sequence[Link], label: str) -> list[Row]:
        """Adds a row for each link, or one row for a range such as 0 <= x + y <= 1."""
        rows = [row for link in links if (row := _row(*link))]
        self.relations += len(rows)
        if len(rows) == 2 and rows[0].terms == rows[1].terms:
            match rows:
                case [Row(terms, fmpq() as lower, None), Row(_, None, fmpq() as upper)]:
                    rows = [Row(terms, lower, upper)] if lower < upper else rows
        for row in rows:
            self.rows.append(row)
            self.labels.append(label)
            self.nonzeros += len(row.terms)
        self.require_size()
        return rows

    def set_objective(self, tokens: list[str], minimize: bool, degree: int = 2) -> None:
        self.objective, self.minimize = self.parser.expression(tokens, degree), minimize

    def problem(
        self,
        order: Sequence[str],
        bounds: Sequence[Bounds] = (),
        places: Sequence[tuple[str, str]] = (),
    ) -> Problem:
        """The problem with its variables in that order. Bounds come in the order of use."""
        given = Constraints(self.rows, bounds or [Bounds()] * len(self))
        f = None if self.objective is None else Polynomial(self.objective.items())
        problem = Problem(given, tuple(self), Labels(self.labels, bounds=places), f, self.minimize)
        return problem.rearranged([self[name][1] for name in order], order)


def difference(left: Terms, right: Terms, variables: int) -> Vector:
    """The constant and the coefficients of left - right."""
    return tuple(left.get((0, j), ZERO) - right.get((0, j), ZERO) for j in range(variables + 1))


def _row(left: Side, relation: str, right: Side) -> Row | None:
    """The row with the variables on the left and the number on the right; none for infinity."""
    if relation in ("<", ">"):
        raise InputError(
            f"the strict inequality {relation} gives no closed polyhedron; write {relation}="
        )
    if isinstance(left, int) or isinstance(right, int):
        low, high = (right, left) if relation == ">=" else (left, right)
        if low == 1 or high == -1 or relation == "=":
            raise InputError("no number satisfies this relation with infinity")
        return None
    if relation != "=" and is_constant(left):
        left, relation, right = right, MIRRORED[relation], left
    terms = {j - 1: a for (_, j), a in left.items() if j and a}
    for (_, j), a in right.items():
        if j and (difference := terms.pop(j - 1, ZERO) - a):
            terms[j - 1] = difference
    limit = right.get(CONSTANT, ZERO)
    if CONSTANT in left:
        limit -= left[CONSTANT]
    return Row(terms, None if relation == "<=" else limit, None if relation == ">=" else limit)
