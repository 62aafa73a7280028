"""Strict reading of a certificate's JSON. `where` names a value's place for the message."""

import gzip
import json
import os
import re
import zlib
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, repeat
from math import gcd
from typing import Any, BinaryIO, NoReturn

from . import charge
from .budget import briefly
from .digits import any_digits
from .errors import Malformed, Rejected, require, show

FORMAT = "activeset-certify"
VERSIONS = (1, 2, 3, 4)
MAX_BYTES = 2**30
MAX_DIGITS = 100_000
MAX_JSON_DIGITS = 1000  # JSON's own integers only count and index
GZIP_MARK = b"\x1f\x8b"

# No plus sign, no leading zero, no "-0" and no denominator 1. (*+ is * without backtracking.)
NUMERATOR = r"0|-?[1-9][0-9]*+"
DENOMINATOR = r"[2-9][0-9]*+|1[0-9]++"
NUMBERS = re.compile(rf"(?:(?:{NUMERATOR})(?:/(?:{DENOMINATOR}))? )*+")  # a space after each
VARIABLE = re.compile(r"x[1-9][0-9]{0,8}")

Object = dict[str, Any]
# The key (i, j), i <= j, stands for x_i x_j with x_0 = 1. No coefficient is zero.
Monomial = tuple[int, int]
Polynomial = dict[Monomial, Fraction]


class MeteredFile:
    """A file that charges each read, since gzip can read much and give nothing."""

    def __init__(self, file: BinaryIO) -> None:
        self.file, self.seek = file, file.seek

    def read(self, size: int) -> bytes:
        data = self.file.read(size)
        charge.reading_gzip(data)
        return data


@briefly()
def read_bytes(path: str) -> bytes:
    """The file's content, unpacked if it is gzip."""
    too_large = f"{path}: past the limit of 1 GiB"
    data = bytearray()
    try:
        require(os.stat(path).st_size <= MAX_BYTES, too_large, Malformed)
        with open(path, "rb") as file:
            packed = file.peek(2).startswith(GZIP_MARK)
            source = gzip.GzipFile(fileobj=MeteredFile(file)) if packed else file
            while chunk := source.read(2**20):
                charge.keeping_bytes(chunk)
                data += chunk
                require(len(data) <= MAX_BYTES, too_large, Malformed)
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise Malformed(f"{path}: {cause}") from None
    return bytes(data)


def parse(data: bytes) -> Object:
    """A JSON object with our format's name and a version that we know."""
    charge.parsing(data)
    try:
        with any_digits():
            document = json.loads(
                data,
                object_pairs_hook=unique_keys,
                parse_constant=no_constant,
                parse_int=short_integer if has_long_number(data) else int,  # int is much faster
            )
    except (ValueError, RecursionError) as error:
        raise Malformed(f"not a JSON certificate: {error}") from None
    if type(document) is not dict or document.get("format") != FORMAT:
        raise Malformed(f'not a certificate: "format" is not "{FORMAT}"')
    version = document.get("version")
    if type(version) is not int or version not in VERSIONS:
        raise Malformed(f"version: {show(version)} is not supported")
    return document


def has_long_number(data: bytes) -> bool:
    """Whether over MAX_JSON_DIGITS digits stand in a row. UTF-16 has null bytes between them."""
    as_nines = data.translate(bytes.maketrans(b"012345678", b"999999999"), delete=b"\0")
    return b"9" * (MAX_JSON_DIGITS + 1) in as_nines


def short_integer(text: str) -> int:
    if len(text.removeprefix("-")) > MAX_JSON_DIGITS:
        raise ValueError(f"the integer {show(text)} has over {MAX_JSON_DIGITS} digits")
    return int(text)


def unique_keys(pairs: list[tuple[str, Any]]) -> Object:
    """Refuses a repeated key. Python would keep the last, and another reader perhaps the first."""
    result: Object = {}
    for key, value in pairs:
        if key in result:
            raise Malformed(f"the key {show(key)} stands twice in one object")
        result[key] = value
    return result


def no_constant(word: str) -> NoReturn:
    """Refuses NaN and Infinity, which Python would accept."""
    raise Malformed(f"{word} is not JSON")


def fields(value: Any, where: str, required: str, optional: str = "") -> Object:
    """An object with just these keys, which are given with spaces between them."""
    if type(value) is not dict:
        raise Malformed(f"{where}: expected an object")
    for key in required.split():
        if key not in value:
            raise Malformed(f"{where}: the key '{key}' is missing")
    known = required.split() + optional.split()
    for key in value:
        if key not in known:
            raise Malformed(f"{where}: unknown key {show(key)}")
    return value


def top_level(document: Object, required: str, optional: str = "") -> None:
    """Requires these keys of a certificate, beside those that every kind has."""
    fields(document, "top level", f"format version kind {required}", f"meta {optional}")


def is_asked(document: Object, key: str) -> bool:
    """Whether the certificate has this key, whose only value is true."""
    require(document.get(key, True) is True, f"{key}: must be true, or be left out", Malformed)
    return key in document


def items(value: Any, where: str, length: int | None = None) -> list[Any]:
    """A list, of this length if one is given."""
    if type(value) is not list:
        raise Malformed(f"{where}: expected a list")
    if length is not None and len(value) != length:
        raise Rejected(f"{where}: has {len(value)} entries, but needs {show(length)}")
    return value


def whole(value: Any, where: str, low: int, high: int) -> int:
    """A JSON integer from low to high. True and 1.0 are none."""
    if type(value) is not int or not low <= value <= high:
        raise Malformed(f"{where}: {show(value)} is no integer from {low} to {show(high)}")
    return value


def ratios(texts: Sequence[Any], where: str) -> tuple[list[int], list[int]]:
    """The numerators and the denominators of rationals. Each has just one spelling."""
    try:
        return lowest_terms(texts)
    except ValueError:
        culprit = next(text for text in texts if not is_rational(text))
    rule = f'a string such as "-3" or "2/5", in lowest terms and of at most {MAX_DIGITS} digits'
    raise Malformed(f"{where}: {show(culprit)} is not {rule}")


def lowest_terms(texts: Sequence[Any]) -> tuple[list[int], list[int]]:
    """Numerators and denominators, or ValueError. It takes a whole list, for the sake of speed."""
    try:
        line = " ".join([*texts, ""])
    except TypeError:
        raise ValueError("not all are strings") from None
    if line.count(" ") != len(texts) or not NUMBERS.fullmatch(line):
        raise ValueError("not all are spelt as one number")
    charge.reading_numbers(texts, MAX_DIGITS)
    parts = [text.partition("/") for text in texts]
    if max(map(len, texts), default=0) > MAX_DIGITS and any(map(is_too_long, chain(*parts))):
        raise ValueError("not all are short enough")
    numerators = [int(above) for above, _, _ in parts]
    denominators = [int(below) if below else 1 for _, _, below in parts]
    if max(map(gcd, numerators, denominators), default=1) > 1:
        raise ValueError("not all are in lowest terms")
    return numerators, denominators


def spellings(numerators: list[int], denominator: int) -> list[str]:
    """The one spelling of each fraction. The denominator is positive."""
    charge.spelling(numerators, denominator)
    divisors = list(map(gcd, numerators, repeat(denominator)))
    below = {g: "" if g == denominator else f"/{denominator // g}" for g in set(divisors)}
    return [f"{p // g}{below[g]}" for p, g in zip(numerators, divisors, strict=True)]


def is_too_long(integer: str) -> bool:
    return len(integer.removeprefix("-")) > MAX_DIGITS


def is_rational(text: Any) -> bool:
    try:
        lowest_terms([text])
    except ValueError:
        return False
    return True


def rational(text: Any, where: str) -> Fraction:
    [numerator], [denominator] = ratios([text], where)
    return Fraction(numerator, denominator)


def vector(value: Any, where: str, length: int) -> list[Fraction]:
    numerators, denominators = ratios(items(value, where, length), where)
    charge.making_fractions(length)
    return list(map(Fraction, numerators, denominators))


def matrix(value: Any, where: str, width: int) -> list[list[Fraction]]:
    return [vector(row, f"{where}[{i}]", width) for i, row in enumerate(items(value, where))]


def monomial(key: str, variables: int, degree: int) -> Monomial | None:
    """Reads "1", "x2" or "x1*x2". None for any other spelling, or a higher index or degree."""
    if key == "1":
        return 0, 0
    factors = key.split("*")
    if len(factors) > degree or not all(map(VARIABLE.fullmatch, factors)):
        return None
    indices = [int(factor.removeprefix("x")) for factor in factors]
    i, j = indices if len(indices) == 2 else (0, indices[0])
    return (i, j) if i <= j <= variables else None


def polynomial(value: Any, where: str, variables: int, degree: int) -> Polynomial:
    """Reads an object such as {"1": "5", "x2": "-1/3", "x1*x2": "2"}. The degree is 1 or 2."""
    if type(value) is not dict:
        raise Malformed(f"{where}: expected an object of monomials")
    charge.reading_terms(len(value))
    keys = []
    for key, text in value.items():
        indices = monomial(key, variables, degree)
        if indices is None or text == "0":
            raise Malformed(f"{where}: the term {show(key)}: {show(text)} is not allowed here")
        keys.append(indices)
    coefficients = vector(list(value.values()), where, len(keys)) if keys else []
    return dict(zip(keys, coefficients, strict=True))


def require_same(stated: Any, found: list[Any], where: str) -> None:
    """The stated list is the one that was found."""
    items(stated, where)
    if as_text(stated) == as_text(found):
        return
    for i, (theirs, ours) in enumerate(zip(stated, found, strict=False)):
        if as_text(theirs) != as_text(ours):
            raise Rejected(f"{where}[{i}] is {show(theirs)}, but must be {show(ours)}")
    if len(stated) < len(found):
        raise Rejected(f"{where}[{len(stated)}] is missing, and must be {show(found[len(stated)])}")
    raise Rejected(f"{where}: has {len(stated)} entries, but needs {len(found)}")


def as_text(value: Any) -> str:
    """A JSON value as text, for comparisons: to Python, True == 1 == 1.0."""
    return json.dumps(value, check_circular=False)
