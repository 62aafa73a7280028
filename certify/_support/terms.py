"""SMT-LIB terms with Python's operators, so that the paper's formulas can be run on them.

The text is ours rather than z3's, whose printer is not standard and changes between versions.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NoReturn


@dataclass(frozen=True, eq=False)
class Term:
    text: str

    def __str__(self) -> str:
        return self.text

    def __bool__(self) -> NoReturn:
        raise TypeError("a term has no truth value: use every(), some() or equal()")

    def __add__(self, other: "Term | int") -> "Term":
        return apply("+", self, other)

    def __radd__(self, other: int) -> "Term":
        return apply("+", other, self)

    def __sub__(self, other: "Term | int") -> "Term":
        return apply("-", self, other)

    def __rsub__(self, other: int) -> "Term":
        return apply("-", other, self)

    def __mul__(self, other: "Term | int") -> "Term":
        return apply("*", self, other)

    def __rmul__(self, other: int) -> "Term":
        return apply("*", other, self)

    def __truediv__(self, other: "Term | int") -> "Term":
        return apply("/", self, other)

    def __rtruediv__(self, other: int) -> "Term":
        return apply("/", other, self)

    def __pow__(self, exponent: int) -> "Term":
        return fold("*", [self] * exponent, "1")

    def __neg__(self) -> "Term":
        return apply("-", self)

    def __lt__(self, other: "Term | int") -> "Term":
        return apply("<", self, other)

    def __le__(self, other: "Term | int") -> "Term":
        return apply("<=", self, other)

    def __gt__(self, other: "Term | int") -> "Term":
        return apply(">", self, other)

    def __ge__(self, other: "Term | int") -> "Term":
        return apply(">=", self, other)


def number(value: object) -> Term:
    """An int or an fmpq as a term of SMT-LIB."""
    top, _, bottom = str(value).partition("/")
    if not top.removeprefix("-").isdigit():
        raise TypeError(f"{value!r} is not exact")
    top = f"(- {top[1:]})" if top[0] == "-" else top
    return Term(f"(/ {top} {bottom})" if bottom else top)


def apply(name: str, *arguments: Term | int) -> Term:
    words = [a.text if isinstance(a, Term) else number(a).text for a in arguments]
    return Term(f"({name} {' '.join(words)})" if words else name)


def fold(operator: str, terms: Iterable[Term], neutral: str) -> Term:
    """The standard wants two arguments at least."""
    listed = list(terms)
    return apply(operator, *listed) if len(listed) > 1 else listed[0] if listed else Term(neutral)


def total(terms: Iterable[Term]) -> Term:
    return fold("+", terms, "0")


def every(terms: Iterable[Term]) -> Term:
    return fold("and", terms, "true")


def some(terms: Iterable[Term]) -> Term:
    return fold("or", terms, "false")


def equal(a: Term | int, b: Term | int) -> Term:
    return apply("=", a, b)


def negation(term: Term) -> Term:
    return apply("not", term)


def implies(a: Term, b: Term) -> Term:
    return apply("=>", a, b)


def variables(names: str) -> list[Term]:
    return list(map(Term, names.split()))
