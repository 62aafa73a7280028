"""Expressions such as "x1^2 - 9/10*x1 - x2". They are parsed, and never run as code."""

import re
from typing import NoReturn

from flint import fmpq

from ..._support.errors import InputError, quote
from ..geometry.linear import ONE, ZERO
from ..geometry.polynomial import Polynomial
from .numbers import DECIMAL, MAX_DIGITS, parse_number, plain_signs

MAX_LENGTH, MAX_NESTING, MAX_WORK = 1_000_000, 100, 2_000_000
_MAX_BITS = MAX_DIGITS * 10 // 3
_TOKEN = re.compile(rf"{DECIMAL}|x_?[0-9]+|[a-z_]\w*|\*\*|\S", re.IGNORECASE)
_VARIABLE = re.compile(r"[xX]_?([0-9]+)")
_SIGNS = {0xB7: "*", 0xD7: "*", 0x22C5: "*"}
_SQUARED = "\N{SUPERSCRIPT TWO}"


def parse_expression(text: str, variables: int, degree: int, name: str) -> Polynomial:
    """A polynomial in x1, x2, ... of at most that degree; `name` says what it is for."""
    if not isinstance(text, str):
        raise InputError(f'{name}: expected a string such as "x1 - 2*x2"')
    if len(text) > MAX_LENGTH:
        raise InputError(f"{name}: past the limit of {MAX_LENGTH} characters")
    parser = _Parser(plain_signs(text).translate(_SIGNS), variables, degree, name)
    value = parser.sum(0)
    if parser.next:
        parser.fail(f"expected an operator, found {quote(parser.next)}")
    return value


def _constant(value: fmpq) -> Polynomial:
    return Polynomial([((0, 0), value)])


class _Parser:
    def __init__(self, text: str, variables: int, degree: int, name: str) -> None:
        self.tokens = [("", len(text)), *((m[0], m.start()) for m in _TOKEN.finditer(text))]
        self.tokens[1:] = self.tokens[:0:-1]  # the next token is last
        self.variables, self.degree, self.name, self.work = variables, degree, name, 0

    @property
    def next(self) -> str:
        return self.tokens[-1][0]

    def take(self, *options: str) -> str:
        return self.tokens.pop()[0] if self.next in options else ""

    def fail(self, cause: str) -> NoReturn:
        raise InputError(f"{self.name}, column {self.tokens[-1][1] + 1}: {cause}")

    def bounded(self, value: Polynomial) -> Polynomial:
        if any(a.height_bits() > _MAX_BITS for a in value.terms.values()):
            self.fail(f"a coefficient is past the limit of {MAX_DIGITS} digits")
        return value

    def multiply(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if a.degree + b.degree > self.degree:
            self.fail(f"the degree must be at most {self.degree}")
        self.work += len(a.terms) * len(b.terms)
        if self.work > MAX_WORK:
            self.fail(f"multiplied out, it is past the limit of {MAX_WORK} terms")
        return self.bounded(a * b)

    def sum(self, depth: int) -> Polynomial:
        total = dict(self.product(depth).terms)
        while self.next in ("+", "-"):
            for key, a in self.product(depth).terms.items():
                total[key] = total.get(key, ZERO) + a
                self.bounded(_constant(total[key]))
        return Polynomial(total.items())

    def product(self, depth: int) -> Polynomial:
        value = self.signed(depth)
        while True:
            if self.take("/"):
                divisor = self.signed(depth)
                if divisor.degree or not divisor.terms:
                    self.fail("can only divide by a number other than zero")
                value = self.multiply(value, _constant(1 / divisor(())))
            elif self.take("*") or self.next == "(" or _VARIABLE.fullmatch(self.next):
                value = self.multiply(value, self.signed(depth))
            else:
                return value

    def signed(self, depth: int) -> Polynomial:
        if depth > MAX_NESTING:
            self.fail(f"nested past the limit of {MAX_NESTING} levels")
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        value = self.atom(depth)
        if self.take(_SQUARED):
            value = self.multiply(value, value)
        elif self.take("^", "**"):
            value = self.power(value, self.signed(depth + 1))
        return self.multiply(value, _constant(-ONE)) if negative else value

    def power(self, base: Polynomial, exponent: Polynomial) -> Polynomial:
        if exponent.degree or exponent(()).q != 1:
            self.fail("an exponent must be a whole number")
        k = int(exponent(()).p)
        if base.degree:
            if not 0 <= k <= 2:
                self.fail(f"the degree must be from 0 to {self.degree}")
            return self.multiply(base, base) if k == 2 else base if k else _constant(ONE)
        if abs(k) * max(base(()).height_bits() - 1, 1) > _MAX_BITS:
            self.fail(f"the power is past the limit of {MAX_DIGITS} digits")
        if k < 0 and not base.terms:
            self.fail("can only divide by a number other than zero")
        return self.bounded(_constant(base(()) ** k))

    def atom(self, depth: int) -> Polynomial:
        if self.take("("):
            value = self.sum(depth + 1)
            if not self.take(")"):
                self.fail("expected a closing parenthesis")
            return value
        if match := _VARIABLE.fullmatch(self.next):
            if len(match[1]) > 9 or not 1 <= int(match[1]) <= self.variables:
                known = f"x1 to x{self.variables}" if self.variables else "none"
                self.fail(f"there is no {quote(self.next)}; the variables are {known}")
            value = Polynomial.variable(int(match[1]))
        elif re.fullmatch(DECIMAL, self.next):
            try:
                value = _constant(parse_number(self.next))
            except InputError as error:
                self.fail(str(error))
        else:
            found = quote(self.next) if self.next else "the end"
            self.fail(f"expected a number, a variable such as x1, or '(', but found {found}")
        self.tokens.pop()
        return value
