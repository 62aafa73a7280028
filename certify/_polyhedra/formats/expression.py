"""An expression such as "p^2 - 9/10 p - q", in variables that are known beforehand."""

import re
from collections.abc import Container, Sequence

from ..._support.errors import InputError, quote
from ..model.circuit import MAX_DEGREE, Circuit
from ..model.polynomial import Monomial, Polynomial
from .grammar import MAX_LENGTH, SQUARED, Parser, Terms, is_number
from .names import default_names, names_text, position
from .numbers import DECIMAL, plain_signs

Variables = int | Sequence[str]  # their number, or their names
WORD = rf"[^\W\d{SQUARED}][^\W{SQUARED}]*"
_PRODUCT_SIGNS = dict.fromkeys("\u00b7\u00d7\u22c5\u2217", "*")
_SUBSCRIPTS = {chr(0x2080 + k): str(k) for k in range(10)}


def plain_symbols(text: str) -> str:
    """The text with plain signs and digits for the typeset ones."""
    for sign, plain in () if text.isascii() else (_PRODUCT_SIGNS | _SUBSCRIPTS).items():
        text = text.replace(sign, plain)
    return plain_signs(text)


def parse_expression(text: str, variables: Variables, degree: int, name: str) -> Polynomial:
    """A polynomial of at most that degree, which is 0, 1 or 2; `name` says what it is for.

    x1, x2, ... mean the first variable, the second and so on, unless another has such a name.
    """
    return Polynomial(_parsed(text, variables, degree, name)[1].items())


def parse_any_degree(text: str, variables: Variables, name: str) -> Polynomial | Circuit:
    """A polynomial; as a circuit if its degree, as it is written, is above two."""
    parser, terms = _parsed(text, variables, MAX_DEGREE, name)
    return parser.circuit(terms) if parser.parts else Polynomial(terms.items())


def _parsed(text: str, variables: Variables, degree: int, name: str) -> tuple[Parser, Terms]:
    if not isinstance(text, str):
        raise InputError(f'{name}: expected a string such as "x1 - 2*x2"')
    if len(text) > MAX_LENGTH:
        raise InputError(f"{name}: past the limit of {MAX_LENGTH} characters")
    known = _Known(default_names(variables) if isinstance(variables, int) else variables)
    matches = list(known.pattern().finditer(plain_symbols(text)))
    parser = Parser(known)
    try:
        for parser.at, match in enumerate(matches):
            _require_plain_number(match[0], known)
        return parser, parser.expression([match[0] for match in matches], degree)
    except InputError as error:
        column = matches[parser.at].start() if parser.at < len(matches) else len(text)
        raise InputError(f"{name}, column {column + 1}: {error}") from None


def _require_plain_number(token: str, names: Container[str]) -> None:
    """2e1 is twenty, unless there is a variable e1."""
    if is_number(token) and (match := re.search(r"[eE][0-9]*", token)) and match[0] in names:
        raise InputError(
            f"{quote(token)} could be a number or hold the variable {match[0]}; "
            "write * before the variable, or the number in full"
        )


class _Known(dict[str, Monomial]):
    def __init__(self, names: Sequence[str]) -> None:
        super().__init__((plain_symbols(name), (0, j)) for j, name in enumerate(names, 1))
        self.names = names
        self.by_position = all(position(name) in (None, j) for name, (_, j) in self.items())

    def pattern(self) -> re.Pattern[str]:
        # An LP file has names such as x(1,2), and x1x2 is a product unless it is a name.
        odd = [name for name in self if not re.fullmatch(r"[a-wyzA-WYZ]\w*|[xX]_?[0-9]+", name)]
        whole = [rf"{re.escape(name)}(?!{WORD}|\d)" for name in sorted(odd, key=len, reverse=True)]
        return re.compile("|".join([DECIMAL, *whole, r"[xX]_?[0-9]+", WORD, r"\*\*|\S"]))

    def __missing__(self, word: str) -> Monomial:
        j = position(word)
        if self.by_position and j and j <= len(self.names):
            return 0, j
        count = len(self.names)
        numbered = count > 1 and tuple(self.names) == default_names(count)
        known = f"x1 to x{count}" if numbered else names_text(self.names)
        raise InputError(f"there is no {quote(word)}; the variables are {known}")
