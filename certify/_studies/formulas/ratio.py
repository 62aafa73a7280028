"""Rational functions that remember all that they were divided by, since cancelling hides poles."""

from dataclasses import dataclass, field
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

MAX_DEGREE = 200
MAX_WORK = 200_000  # pairs of terms in one product
MAX_BITS = 20_000

Polynomial = Any  # python-flint's fmpq_mpoly


class TooLarge(Exception):
    pass


class DividesByZero(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Ratio:
    """A rational function in lowest terms with a monic denominator, so its parts are unique."""

    top: Polynomial
    bottom: Polynomial
    divisors: dict[str, Polynomial] = field(default_factory=dict)  # by their text

    @classmethod
    def of(cls, polynomial: Polynomial) -> "Ratio":
        return cls(polynomial, polynomial.context().constant(1))

    @classmethod
    def reduced(cls, top: Polynomial, bottom: Polynomial, divisors: dict[str, Any]) -> "Ratio":
        if bottom.is_zero():
            raise DividesByZero
        if not bottom.is_one():
            common = top.gcd(bottom) * bottom.leading_coefficient()
            top, bottom = top / common, bottom / common
        return cls(top, bottom, divisors)

    def _like(self, other: "Ratio | int | fmpq") -> "Ratio":
        return other if isinstance(other, Ratio) else Ratio.of(self.top.context().constant(other))

    def __add__(self, value: "Ratio | int") -> "Ratio":
        other = self._like(value)
        divisors = self.divisors | other.divisors
        if self.bottom == other.bottom:
            return Ratio.reduced(self.top + other.top, self.bottom, divisors)
        top = _times(self.top, other.bottom) + _times(other.top, self.bottom)
        return Ratio.reduced(top, _times(self.bottom, other.bottom), divisors)

    def __mul__(self, value: "Ratio | int") -> "Ratio":
        other = self._like(value)
        top, bottom = _times(self.top, other.top), _times(self.bottom, other.bottom)
        return Ratio.reduced(top, bottom, self.divisors | other.divisors)

    def __truediv__(self, value: "Ratio | int") -> "Ratio":
        other = self._like(value)
        new = {} if other.top.is_constant() else {str(other.top): other.top}
        return self * Ratio.reduced(other.bottom, other.top, other.divisors | new)

    def __pow__(self, exponent: int) -> "Ratio":
        if abs(exponent) > MAX_BITS:
            raise TooLarge
        result, square, rest = self * 0 + 1, self, abs(exponent)
        while rest:
            if rest % 2:
                result *= square
            if rest := rest // 2:
                square *= square
        return result if exponent >= 0 else 1 / result

    def __neg__(self) -> "Ratio":
        return Ratio(-self.top, self.bottom, self.divisors)

    def __sub__(self, value: "Ratio | int") -> "Ratio":
        return self + -value

    def __rsub__(self, value: int) -> "Ratio":
        return -self + value

    def __rtruediv__(self, value: int) -> "Ratio":
        return self._like(value) / self

    __radd__, __rmul__ = __add__, __mul__

    def equals(self, value: "Ratio | int") -> bool:
        other = self._like(value)
        return bool(self.top == other.top and self.bottom == other.bottom)

    @property
    def constant(self) -> fmpq | None:
        if not self.top.is_constant() or not self.bottom.is_constant():
            return None
        return fmpq(0) if self.top.is_zero() else fmpq(self.top.leading_coefficient())

    @property
    def integer(self) -> int | None:
        value = self.constant
        return int(value.p) if value is not None and value.q == 1 else None

    @property
    def variables(self) -> set[str]:
        return variables(self.top) | variables(self.bottom)

    def derivative(self, name: str) -> "Ratio":
        top = self.top.derivative(name) * self.bottom - self.top * self.bottom.derivative(name)
        return Ratio.reduced(top, self.bottom**2, self.divisors)

    def substituted(self, name: str, value: Polynomial) -> "Ratio":
        ring = value.context()
        images = [value if n == name else g for n, g in zip(ring.names(), ring.gens(), strict=True)]
        divisors = [divisor.compose(*images) for divisor in self.divisors.values()]
        if any(divisor.is_zero() for divisor in divisors):
            raise DividesByZero
        kept = {str(divisor): divisor for divisor in divisors if not divisor.is_constant()}
        return Ratio.reduced(self.top.compose(*images), self.bottom.compose(*images), kept)

    def __str__(self) -> str:
        """Factored, for a reader."""
        if self.constant is not None:
            return _cut(str(self.constant))
        (above, top), (below, bottom) = factored(self.top), factored(self.bottom)
        scale = above / below
        numerator = [str(abs(scale.p))] * (abs(scale.p) != 1 or not top) + _powers(top)
        denominator = [str(scale.q)] * (scale.q != 1) + _powers(bottom)
        if scale == 1 and not bottom and [power for _, power in top] == [1]:
            return _cut(str(self.top))
        text = "-" * (scale < 0) + "*".join(numerator)
        if len(denominator) > 1:
            return _cut(f"{text}/({'*'.join(denominator)})")
        return _cut("/".join([text, *denominator]))


def ring_of(names: tuple[str, ...]) -> Any:
    return fmpq_mpoly_ctx.get(names, "deglex")


def variables(polynomial: Polynomial) -> set[str]:
    pairs = zip(polynomial.context().names(), polynomial.degrees(), strict=True)
    return {name for name, degree in pairs if degree > 0}


def is_large(polynomial: Polynomial) -> bool:
    return bool(len(polynomial) > 200 or polynomial.total_degree() > 30)


def factored(polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """A large one is left whole: to factor it could take long."""
    if is_large(polynomial):
        return fmpq(1), [(polynomial, 1)]
    scale, factors = polynomial.factor()
    return scale, sorted(factors, key=lambda factor: (len(factor[0]), str(factor[0])))


def _times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > MAX_WORK or a.total_degree() + b.total_degree() > MAX_DEGREE:
        raise TooLarge
    result = a * b
    if not result.is_zero() and result.leading_coefficient().height_bits() > MAX_BITS:
        raise TooLarge
    return result


def _powers(factors: list[tuple[Polynomial, int]]) -> list[str]:
    return [
        (f"({factor})" if len(factor) > 1 else str(factor)) + f"^{power}" * (power > 1)
        for factor, power in factors
    ]


def _cut(text: str) -> str:
    return text if len(text) <= 400 else text[:397] + "..."
