"""The one grammar of expressions, for --objective, plain relations, LP files and PORTA files.

    sum     = product {("+" | "-") product}
    product = signed {["*" | "/"] signed}       a number cannot follow without "*" or "/"
    signed  = {"+" | "-"} atom ["^" signed]
    atom    = number | name | "(" sum ")" | "[" sum "]"

Each format cuts its text into tokens, and says which are names. Nothing is run as code.
"""

from collections.abc import Mapping
from functools import reduce
from operator import add, mul
from typing import NoReturn

from flint import fmpq

from ..._support.errors import InputError, quote
from ..model.circuit import Circuit
from ..model.linear import ONE, ZERO
from ..model.polynomial import Monomial
from .numbers import MAX_DIGITS, Numbers

MAX_LENGTH, MAX_NESTING, MAX_WORK = 1_000_000, 100, 2_000_000
_MAX_BITS = MAX_DIGITS * 10 // 3
_FIRST_PART = 10**9  # beyond the numbers of all variables

Terms = dict[Monomial, fmpq]
CONSTANT = (0, 0)
END = ""
SQUARED = "\N{SUPERSCRIPT TWO}"
RELATIONS = {"<=": "<=", "=<": "<=", "<": "<", ">=": ">=", "=>": ">=", ">": ">", "=": "="}
RELATIONS["=="] = "="
RELATION = r"<=|>=|=<|=>|=="  # those of two characters, for a pattern of tokens
_CLOSING = {"(": ")", "[": "]"}
_AFTER_A_TERM = {"+", "-", END, *RELATIONS}
_SYMBOLS = {*_AFTER_A_TERM, *"*/^()[],;:", "**", SQUARED}
_DIGITS = frozenset("0123456789.")


def is_number(token: str) -> bool:
    return token[:1] in _DIGITS


def is_word(token: str) -> bool:
    return token not in _SYMBOLS and token[0] not in _DIGITS


def found(token: str) -> str:
    return quote(token) if token else "the end"


def _degree(terms: Terms) -> int:
    return max((bool(i) + bool(j) for (i, j), a in terms.items() if a), default=0)


class Parser:
    """Reads `tokens` from `at` on. After an InputError, `at` is the place of its cause.

    `variables` gives each name's monomial, and raises InputError for a word that is no name.
    A product of degree above two is not multiplied out: it joins the `parts`, and then counts as a
    variable of its own.
    """

    def __init__(self, variables: Mapping[str, Monomial]) -> None:
        self.variables, self.numbers = variables, Numbers()
        self.tokens, self.at = [END], 0
        self.degree, self.work = 1, 0
        self.parts: dict[int, Circuit] = {}

    def start(self, tokens: list[str], degree: int) -> None:
        self.tokens, self.at, self.degree = [*tokens, END], 0, degree

    @property
    def next(self) -> str:
        return self.tokens[self.at]

    def take(self, *options: str) -> str:
        if (token := self.tokens[self.at]) not in options:
            return ""
        self.at += 1
        return token

    def require_end(self) -> None:
        if self.next:
            raise InputError(f"expected an operator, found {found(self.next)}")

    def expression(self, tokens: list[str], degree: int) -> Terms:
        """The value of all these tokens."""
        self.start(tokens, degree)
        terms = self.sum()
        self.require_end()
        return terms

    def sum(self, depth: int = 0) -> Terms:
        total: Terms = {}
        while True:
            for key, a in self._plain_term() or self._product(depth).items():
                total[key] = self._bounded(total[key] + a) if key in total else a
            if self.tokens[self.at] not in ("+", "-"):
                return total

    def _plain_term(self) -> tuple[tuple[Monomial, fmpq]] | None:
        """A short cut for a product such as "- 3 x", of which large files consist."""
        tokens, at = self.tokens, self.at
        sign, size, name = "", "1", None
        if tokens[at] in ("+", "-"):
            sign, at = tokens[at], at + 1
        if tokens[at][:1] in _DIGITS:
            size, at = tokens[at], at + 1
            if tokens[at] == "*" and is_word(tokens[at + 1]):
                at += 1
        elif tokens[at] in _SYMBOLS:
            return None
        if tokens[at] not in _SYMBOLS and tokens[at][0] not in _DIGITS:
            name, at = tokens[at], at + 1
        if tokens[at] not in _AFTER_A_TERM:
            return None
        self.at = at - 1
        term = (self.variables[name] if name else CONSTANT), self.numbers[sign + size]
        self.at = at
        return (term,)

    def _product(self, depth: int) -> Terms:
        value = self._signed(depth)
        while True:
            if self.take("/"):
                divisor = self._signed(depth)
                if _degree(divisor) or not divisor.get(CONSTANT):
                    raise InputError("can only divide by a number other than zero")
                value = self._multiply(value, {CONSTANT: 1 / divisor[CONSTANT]})
            elif self.take("*") or self.next == "(" or is_word(self.next):
                value = self._multiply(value, self._signed(depth))
            else:
                return value

    def _signed(self, depth: int) -> Terms:
        if depth > MAX_NESTING:
            raise InputError(f"nested past the limit of {MAX_NESTING} levels")
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        value = self._atom(depth)
        if self.take(SQUARED):
            value = self._multiply(value, value)
        elif self.take("^", "**"):
            value = self._power(value, self._signed(depth + 1))
        return self._multiply(value, {CONSTANT: -ONE}) if negative else value

    def _power(self, base: Terms, exponent: Terms) -> Terms:
        if _degree(exponent) or exponent.get(CONSTANT, ZERO).q != 1:
            raise InputError("an exponent must be a whole number")
        k = int(exponent.get(CONSTANT, ZERO).p)
        if _degree(base):
            if not 0 <= k <= self.degree:
                self._too_curved()
            if k > 2:
                return self._part(self.circuit(base) ** k)
            return self._multiply(base, base) if k == 2 else base if k else {CONSTANT: ONE}
        number = base.get(CONSTANT, ZERO)
        if abs(k) * max(number.height_bits() - 1, 1) > _MAX_BITS:
            raise InputError(f"the power is past the limit of {MAX_DIGITS} digits")
        if k < 0 and not number:
            raise InputError("can only divide by a number other than zero")
        return {CONSTANT: self._bounded(number**k)}

    def _atom(self, depth: int) -> Terms:
        token = self.next
        if self.take(*_CLOSING):
            value = self.sum(depth + 1)
            if not self.take(_CLOSING[token]):
                raise InputError(f"expected a closing parenthesis, found {found(self.next)}")
            return value
        if is_number(token):
            value = {CONSTANT: self.numbers[token]}
        elif is_word(token):
            value = {self.variables[token]: ONE}
        else:
            raise InputError(f"expected a number, a variable or '(', but found {found(token)}")
        self.at += 1
        return value

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        if (degree := _degree(left) + _degree(right)) > self.degree:
            self._too_curved()
        if degree > 2:
            return self._part(self.circuit(left) * self.circuit(right))
        if (work := len(left) * len(right)) > 1:
            self.work += work
        if self.work > MAX_WORK:
            raise InputError(f"multiplied out, it is past the limit of {MAX_WORK} terms")
        product: Terms = {}
        for p, a in left.items():
            for q, b in right.items():
                if a and b:
                    *_, i, j = sorted(p + q)
                    product[i, j] = self._bounded(product.get((i, j), ZERO) + a * b)
        return product

    def circuit(self, terms: Terms) -> Circuit:
        summands = []
        for monomial, a in terms.items():
            factors = [self.parts.get(j) or Circuit.variable(j) for j in monomial if j]
            summands.append(
                reduce(mul, factors if a == 1 and factors else [Circuit.of(a), *factors])
            )
        return reduce(add, summands or [Circuit.of(0)])

    def _part(self, circuit: Circuit) -> Terms:
        if circuit.degree > self.degree:
            self._too_curved()
        self.parts[j := _FIRST_PART + len(self.parts)] = circuit
        return {(0, j): ONE}

    def _too_curved(self) -> NoReturn:
        kind = "this is not linear: " * (self.degree == 1)
        raise InputError(f"{kind}the degree must be at most {self.degree}")

    def _bounded(self, value: fmpq) -> fmpq:
        if (bits := value.height_bits()) > _MAX_BITS:
            raise InputError(f"a coefficient is past the limit of {MAX_DIGITS} digits")
        self.numbers.charge(bits)
        return value
