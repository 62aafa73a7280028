"""Strict reading of a certificate's JSON. `where` names a value's place for the message."""

import gzip
import json
import os
import re
import sys
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import zip_longest
from math import gcd
from typing import Any

from .errors import Malformed, Rejected, require, show

FORMAT, VERSION = "activeset-certify", 1
MAX_BYTES, MAX_DIGITS = 2**30, 100_000
NUMBERS = re.compile(r"(?:(?:0|-?[1-9][0-9]*+)(?:/(?!1 )[1-9][0-9]*+)? )*+")
MONOMIAL = re.compile(r"1|x([1-9][0-9]{0,8})(?:\*x([1-9][0-9]{0,8}))?")

Object = dict[str, Any]
# The key (i, j), i <= j, stands for x_i x_j with x_0 = 1. No coefficient is zero.
Polynomial = dict[tuple[int, int], Fraction]


@contextmanager
def digit_limit(digits: int = MAX_DIGITS) -> Iterator[None]:
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(digits)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(before)


def read_bytes(path: str) -> bytes:
    """The file's content, unpacked if it is gzip."""
    data, too_large = bytearray(), f"{path}: past the limit of 1 GiB"
    try:
        require(os.stat(path).st_size <= MAX_BYTES, too_large, Malformed)
        with open(path, "rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            while chunk := source.read(2**20):
                data += chunk
                require(len(data) <= MAX_BYTES, too_large, Malformed)
    except (OSError, EOFError, zlib.error) as error:
        raise Malformed(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    return bytes(data)


@digit_limit(1000)  # for JSON's own integers, which only count and index
def parse(data: bytes) -> Object:
    def unique(pairs: list[tuple[str, Any]]) -> Object:
        for key, count in Counter(key for key, _ in pairs).most_common(1):
            require(count == 1, f"the key {show(key)} stands twice in one object", Malformed)
        return dict(pairs)

    def refuse(word: str) -> None:
        raise Malformed(f"{word} is not JSON")

    try:
        document = json.loads(data, object_pairs_hook=unique, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        raise Malformed(f"not a JSON certificate: {error}") from None
    if type(document) is not dict or document.get("format") != FORMAT:
        raise Malformed(f'not a certificate: "format" is not "{FORMAT}"')
    version = repr(document.get("version"))
    require(version == str(VERSION), f"version: {show(version)} is not supported", Malformed)
    return document


def fields(value: Any, where: str, required: str, optional: str = "") -> Object:
    """An object with just these keys."""
    if type(value) is not dict:
        raise Malformed(f"{where}: expected an object")
    for key in required.split():
        require(key in value, f"{where}: the key '{key}' is missing", Malformed)
    for key in value:
        known = key in f"{required} {optional}".split()
        require(known, f"{where}: unknown key {show(key)}", Malformed)
    return value


def top_level(document: Object, required: str, optional: str = "") -> None:
    fields(document, "top level", f"format version kind {required}", f"meta {optional}")


def items(value: Any, where: str, length: int | None = None) -> list[Any]:
    if type(value) is not list:
        raise Malformed(f"{where}: expected a list")
    if length is not None and len(value) != length:
        raise Rejected(f"{where}: has {len(value)} entries, but needs {show(length)}")
    return value


def whole(value: Any, where: str, low: int, high: int) -> int:
    if type(value) is not int or not low <= value <= high:
        raise Malformed(f"{where}: {show(value)} is no integer from {low} to {show(high)}")
    return value


def ratios(texts: Sequence[Any], where: str) -> tuple[list[int], list[int]]:
    """Numerators and denominators. Each number has just one spelling."""
    with suppress(TypeError, ValueError):
        line = " ".join([*texts, ""])
        if line.count(" ") == len(texts) and NUMBERS.fullmatch(line):
            parts = [text.partition("/") for text in texts]
            p, q = [int(part[0]) for part in parts], [int(part[2] or 1) for part in parts]
            if set(map(gcd, p, q)) <= {1}:
                return p, q
    for text in texts[:-1]:  # find the one at fault
        ratios([text], where)
    rule = f'a string such as "-3" or "2/5", in lowest terms and of at most {MAX_DIGITS} digits'
    raise Malformed(f"{where}: {show(texts[-1])} is not {rule}")


def vector(value: Any, where: str, length: int) -> list[Fraction]:
    return list(map(Fraction, *ratios(items(value, where, length), where)))


def matrix(value: Any, where: str, width: int) -> list[list[Fraction]]:
    return [vector(row, f"{where}[{i}]", width) for i, row in enumerate(items(value, where))]


def polynomial(value: Any, where: str, variables: int, degree: int) -> Polynomial:
    """Reads an object such as {"1": "5", "x2": "-1/3", "x1*x2": "2"}."""
    require(type(value) is dict, f"{where}: expected an object of monomials", Malformed)
    terms = {}
    for key, text in value.items():
        match = MONOMIAL.fullmatch(key)
        i, j = [0, 0, *map(int, filter(None, match.groups()))][-2:] if match else (1, 0)
        if not i <= j <= variables or (i and degree < 2) or text == "0":
            raise Malformed(f"{where}: the term {show(key)}: {show(text)} is not allowed here")
        [terms[i, j]] = vector([text], f"{where}.{key}", 1)
    return terms


def require_same(stated: Any, found: list[Any], where: str) -> None:
    """Compared as text, because True == 1 == 1.0."""
    if json.dumps(items(stated, where), check_circular=False) != json.dumps(
        found, check_circular=False
    ):
        for i, (a, b) in enumerate(zip_longest(stated, found, fillvalue="nothing")):
            require(repr(a) == repr(b), f"{where}[{i}] is {show(a)}, but must be {show(b)}")
        raise Rejected(f"{where}: has {len(stated)} entries, but needs {len(found)}")
