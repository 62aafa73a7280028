"""Numbers as people write them, read exactly."""

import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from flint import fmpq, fmpz

from ..._support.errors import InputError, quote
from ..model.linear import Vector

Floats = Literal["decimal", "binary"] | None  # how a float from Python is read
MAX_DIGITS, MAX_EXPONENT, MAX_ALL_DIGITS = 20_000, 1000, 300_000_000
_SHARED = 100_000
DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"([+-]?)({DECIMAL})(?:/([+-]?)({DECIMAL}))?")
_FRACTION = re.compile(r"([+-]?[0-9]+)/([1-9][0-9]*)")


def plain_signs(text: str) -> str:
    """The text with "-" for the minus signs of word processors and PDFs."""
    return text if text.isascii() else text.replace("\u2212", "-").replace("\u2013", "-")


def looks_numeric(word: str) -> bool:
    return re.match(r"[+-]?\.?[0-9]", word) is not None


def parse_number(word: str) -> fmpq:
    """An integer, a fraction or a decimal."""
    if len(word) > MAX_DIGITS:
        raise InputError(f"{quote(word)} is past the limit of {MAX_DIGITS} digits")
    if not (match := _NUMBER.fullmatch(word)):
        hint = "; write decimals with a point, and part numbers by spaces" if "," in word else ""
        raise InputError(f"{quote(word)} is not a number{hint}")
    value = _decimal(match[2])
    if match[4]:
        if not (divisor := _decimal(match[4])):
            raise InputError(f"{quote(word)} divides by zero")
        value /= divisor
    return -value if (match[1] == "-") != (match[3] == "-") else value


def _decimal(word: str) -> fmpq:
    if word.isdigit():
        return fmpq(fmpz(word))
    mantissa, _, exponent = word.lower().partition("e")
    power = fmpz(exponent.lstrip("+") or "0")
    if abs(power) > MAX_EXPONENT:
        raise InputError(f"the exponent of {quote(word)} is past the limit of {MAX_EXPONENT}")
    whole, _, decimals = mantissa.partition(".")
    return fmpq(fmpz(whole + decimals)) * fmpq(10) ** (int(power) - len(decimals))


class Numbers(dict[str, fmpq]):
    """The value of each word of one file. Short words that recur share one object."""

    def __init__(self) -> None:
        self.bits = 0

    def __missing__(self, word: str) -> fmpq:
        is_short = len(word) < 19 and word.isascii() and word.removeprefix("-").isdigit()
        value = fmpq(int(word)) if is_short else self.parse(word)
        if len(self) < _SHARED and (is_short or value.height_bits() < 63):
            self[word] = value
        return value

    def parse(self, word: str) -> fmpq:
        whole, _, decimals = word.partition(".")
        if len(word) < 100 and word.isascii() and (whole.removeprefix("-") + decimals).isdigit():
            return fmpq(int(whole + decimals), 10 ** len(decimals))
        if len(word) < 100 and (match := _FRACTION.fullmatch(word)):
            return fmpq(int(match[1]), int(match[2]))
        value = parse_number(word)
        self.charge(value.height_bits())
        return value

    def charge(self, bits: int) -> None:
        """Counts bits towards the limit: a few characters such as 1e999 make a long number."""
        self.bits += bits
        if self.bits > MAX_ALL_DIGITS * 10 // 3:
            raise InputError(f"written out, the numbers pass the limit of {MAX_ALL_DIGITS} digits")

    def charged(self, vector: Vector) -> Vector:
        """The computed vector, once its long numbers have been counted towards the limit."""
        self.charge(sum(3 * bits for a in vector if (bits := a.height_bits()) > 62))
        return vector

    def divided(self, vector: Vector, divisor: fmpq) -> Vector:
        if divisor == 1:
            return vector
        return self.charged(tuple([a / divisor if a else a for a in vector]))


def exact(value: object) -> fmpq:
    """The value of a string, or of an exact number of any library."""
    if isinstance(value, fmpq | fmpz):
        return fmpq(value)
    if isinstance(value, str | Decimal):
        return parse_number(plain_signs(str(value)).strip())
    is_duration = getattr(getattr(value, "dtype", None), "kind", "") == "m"  # an Integral in numpy
    if isinstance(value, numbers.Rational) and not (isinstance(value, bool) or is_duration):
        return fmpq(int(value.numerator), int(value.denominator))
    kind = type(value).__name__
    raise InputError(f'a {kind} is not exact: pass an int, a Fraction, or a string such as "0.1"')


def exact_vector(values: Iterable[object], where: str) -> Vector:
    try:
        return tuple(map(exact, values))
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def fractions(values: Iterable[fmpq]) -> tuple[Fraction, ...]:
    return tuple(map(fraction, values))


def digits(value: int | Fraction) -> str:
    """The number in full. Python's str stops at 4300 digits."""
    return str(exact(value))


def tuple_text(values: Iterable[object]) -> str:
    return "(" + ", ".join(map(str, values)) + ")"
