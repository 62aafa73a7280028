"""The one way to print a number, a count, a sum and a shortened list. It loads no FLINT."""

from collections.abc import Callable, Sequence
from decimal import Context, Decimal, Inexact
from typing import Any, TypeVar

T = TypeVar("T")
Rational = Any  # an int, a Fraction, or FLINT's fmpq
Term = tuple[Sequence[int], Rational]  # the numbers of its variables from 0, and its coefficient
SHORT = 12  # a list or a sum with more entries is shortened
SHORT_BITS = 70  # a fraction with more is shown only as a decimal


def exact_text(x: Rational) -> str:
    """A number with all its digits, even past the 4300 at which str may stop."""
    try:
        return str(x)
    except ValueError:
        return f"{Decimal(x.numerator)}/{Decimal(x.denominator)}".removesuffix("/1")


def bit_size(x: Rational) -> int:
    return int(x.numerator.bit_length() + x.denominator.bit_length())


def number_text(x: Rational, exact: bool = False) -> str:
    """Such as "37", "7.5 (15/2)" and "about 0.3333333333 (1/3)". A long fraction is left out,
    unless `exact` asks for it."""
    exact = exact or bit_size(x) <= SHORT_BITS
    if x.denominator == 1 and exact:
        return exact_text(x)
    text, is_exact = decimal(x)
    return ("" if is_exact else "about ") + text + (f" ({exact_text(x)})" if exact else "")


def number_within(x: Rational, room: int) -> str:
    """A number for a picture: the fraction if it fits, or else four digits marked as rounded."""
    if bit_size(x) <= 4 * room and len(str(x)) <= room:
        return str(x)
    text, is_exact = decimal(x, 4)
    return text if is_exact else f"\N{ALMOST EQUAL TO}{text}"


def decimal(x: Rational, digits: int = 10) -> tuple[str, bool]:
    """The number to so many digits, and whether that is exact. Only these digits are computed."""
    p, q = int(x.numerator), int(x.denominator)
    context = Context(prec=digits, Emax=10**9, Emin=-(10**9))
    shift = digits + 5 - (p.bit_length() - q.bit_length()) * 30103 // 100000
    leading, rest = divmod(p * 10 ** max(shift, 0), q * 10 ** max(-shift, 0))
    rounded = context.normalize(context.scaleb(Decimal(leading), -shift))
    text = format(rounded, "f" if -7 < rounded.adjusted() < digits else "e")
    return text, rest == 0 and not context.flags[Inexact]


def counted(number: int | str, one: str, many: str = "") -> str:
    """Such as "1 row" and "3 rows"."""
    digits = str(number)
    if len(digits) > 40:
        digits = f"{digits[:8]}...{digits[-8:]} ({len(digits)} digits)"
    return f"{digits} {one if digits == '1' else many or one + 's'}"


def sum_text(
    terms: Sequence[Term],
    name: Callable[[int], str],
    whole: bool = True,
    coefficient: Callable[[Rational], str] = exact_text,
) -> str:
    """A polynomial, such as "2 p^2 - 1/2 p*q + 3". Unless `whole`, a long one loses its middle."""

    def signed(term: Term) -> str:
        factors, a = term
        is_square = len(factors) == 2 and factors[0] == factors[1]
        product = f"{name(factors[0])}^2" if is_square else "*".join(map(name, factors))
        size = "" if abs(a) == 1 and product else coefficient(abs(a))
        return f"{'-' if a < 0 else '+'} {size}{' ' if size and product else ''}{product}"

    if whole or len(terms) <= SHORT:
        text = " ".join(map(signed, terms)) or "0"
    else:
        text = f"{' '.join(map(signed, terms[:3]))} + ... {signed(terms[-1])} ({len(terms)} terms)"
    return "-" + text[2:] if text[0] == "-" else text.removeprefix("+ ")


def shortened(
    entries: Sequence[T], text: Callable[[T], str] = str, joint: str = ", ", first: int = 10
) -> str:
    """The entries in a row. A long list keeps only the `first` ones and the last."""
    if len(entries) <= SHORT:
        return joint.join(map(text, entries))
    return joint.join([*map(text, entries[:first]), "...", text(entries[-1])])


def cut_text(text: str, room: int) -> str:
    """The start of a long text. It ends at a space if it can, so that no number loses its end."""
    if len(text) <= room:
        return text
    start = text[: room - 4]
    return f"{start.rpartition(' ')[0] or start} ..."
