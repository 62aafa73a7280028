"""The bytes of a certificate: ASCII JSON, with one row or vertex on each line."""

import json
from collections.abc import Iterable
from math import gcd
from typing import Any

from flint import fmpq

from .._geometry.polynomial import Polynomial

FORMAT, VERSION = "activeset-certify", 1


def encode(kind: str, body: dict[str, Any]) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "kind": kind, **body}
    return (_text(document, "") + "\n").encode("ascii")


def _text(value: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, dict) and any(isinstance(x, list | dict) for x in value.values()):
        lines = (f"{inner}{json.dumps(key)}: {_text(x, inner)}" for key, x in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if not isinstance(value, list) or not value or isinstance(value[0], int):
        return json.dumps(value)
    if isinstance(value[0], dict):
        body = f",\n{inner}".join(map(json.dumps, value))
    elif isinstance(value[0], str):
        body = json.dumps(value, separators=(f",\n{inner}", ":"))[1:-1]
    else:  # rows hold nothing but numbers, so the text between two of them occurs nowhere else
        body = json.dumps(value, check_circular=False)[1:-1].replace("], [", f"],\n{inner}[")
    return f"[\n{inner}{body}\n{indent}]"


def lowest_terms(p: int, q: int) -> str:
    """For q > 0. Several times quicker than printing an fmpq."""
    g = gcd(p, q)
    try:
        return f"{p // g}/{q // g}" if g < q else f"{p // g}"
    except ValueError:  # Python prints no more than 4300 digits
        return str(fmpq(p, q))


def strings(vector: Iterable[fmpq]) -> tuple[str, ...]:
    return tuple(map(str, vector))


def rows(vectors: Iterable[Iterable[fmpq]]) -> list[tuple[str, ...]]:
    return [strings(vector) for vector in vectors]


def monomials(p: Polynomial) -> dict[str, str]:
    return {"*".join(f"x{k}" for k in key if k) or "1": str(a) for key, a in p.ordered()}


def read_monomials(terms: dict[str, str]) -> Polynomial:
    def key(name: str) -> tuple[int, int]:
        *_, i, j = 0, 0, *(int(factor[1:]) for factor in name.split("*") if factor != "1")
        return i, j

    return Polynomial((key(name), fmpq(text)) for name, text in terms.items())
