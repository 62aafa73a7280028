"""Sparse polynomials of degree at most two: rows, projections and objectives."""

from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpq

from .linear import ONE, ZERO, Vector

Monomial = tuple[int, int]  # (i, j) with i <= j stands for x_i x_j, where x_0 = 1


class Polynomial:
    def __init__(self, terms: Iterable[tuple[Monomial, fmpq]] = ()) -> None:
        total: dict[Monomial, fmpq] = {}
        for key, a in terms:
            total[key] = total[key] + a if key in total else a
        self.terms = {key: total[key] for key in sorted(total) if total[key]}

    @classmethod
    def variable(cls, j: int) -> "Polynomial":
        return cls([((0, j), ONE)])

    @classmethod
    def affine(cls, row: Iterable[fmpq]) -> "Polynomial":
        """The function b + a.x of the row (b, a1, ..., an)."""
        return cls(((0, j), a) for j, a in enumerate(row))

    def row(self, variables: int) -> Vector:
        """The terms of degree below two, as (b, a1, ..., an)."""
        return tuple(self.terms.get((0, j), ZERO) for j in range(variables + 1))

    @property
    def degree(self) -> int:
        return max((bool(i) + bool(j) for i, j in self.terms), default=0)

    @property
    def constant(self) -> fmpq | None:
        """The polynomial's value, if it has no variable."""
        return None if self.degree else self.terms.get((0, 0), ZERO)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __add__(self, other: "Polynomial | fmpq") -> "Polynomial":
        terms = other.terms if isinstance(other, Polynomial) else {(0, 0): other}
        return Polynomial([*self.terms.items(), *terms.items()])

    def __neg__(self) -> "Polynomial":
        return self * -ONE

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial | fmpq") -> "Polynomial":
        if not isinstance(other, Polynomial):
            return Polynomial((key, a * other) for key, a in self.terms.items())
        if self.degree + other.degree > 2:
            raise ValueError("the degree would pass two")
        return Polynomial(
            (_product(p, q), a * b) for p, a in self.terms.items() for q, b in other.terms.items()
        )

    __radd__, __rmul__ = __add__, __mul__

    def __call__(self, point: Sequence[fmpq]) -> fmpq:
        y = (ONE, *point)
        return sum((a * y[i] * y[j] for (i, j), a in self.terms.items()), ZERO)

    def polar(self, y: Sequence[Any]) -> Vector:
        """The gradient at the point y[1:] if y[0] = 1; the Hessian times y[1:] if y[0] = 0."""
        g = [ZERO] * len(y)
        for (i, j), a in self.terms.items():
            g[i] += a * y[j]
            g[j] += a * y[i]
        return tuple(g[1:])

    def with_squares(self, amount: fmpq) -> "Polynomial":
        """The sum of this and of amount * x^2, for each variable x of its quadratic terms."""
        curved = sorted({k for key in self.terms if key[0] for k in key})
        return self + Polynomial(((k, k), amount) for k in curved)

    def gradient(self, point: Vector) -> Vector:
        return self.polar((ONE, *point))

    def bend(self, direction: Vector) -> Vector:
        """The Hessian times the direction."""
        return self.polar((ZERO, *direction))

    def ordered(self) -> list[tuple[Monomial, fmpq]]:
        """Squares and products first, the constant last."""
        return sorted(self.terms.items(), key=lambda term: (not term[0][0], not term[0][1]))

    def __str__(self) -> str:
        words = []
        for (i, j), a in self.ordered():
            factors = [f"x{i}^2"] if i == j > 0 else [f"x{k}" for k in (i, j) if k]
            size = [] if abs(a) == 1 and factors else [str(abs(a))]
            words += ["-" if a < 0 else "+", "*".join(size + factors)]
        return ("-" if words[0] == "-" else "") + " ".join(words[1:]) if words else "0"


def _product(p: Monomial, q: Monomial) -> Monomial:
    *_, i, j = sorted(p + q)
    return i, j
