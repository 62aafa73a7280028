"""The bytes of a certificate: ASCII JSON, with one row or vertex on each line."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, repeat
from math import gcd, log10
from typing import Any

from flint import fmpq, fmpz

from ..model.circuit import Circuit, Function, Gate
from ..model.polynomial import Polynomial

FORMAT = "activeset-certify"
MAX_FILE_BYTES = 2**30
ROWS = "A row (b, a1, ..., ad) means b + a.x >= 0. Rows and vertices count from 0."


def encode(kind: str, body: dict[str, Any], version: int = 1) -> bytes:
    document = {"format": FORMAT, "version": version, "kind": kind, **body}
    return "".join([*_pieces(document, ""), "\n"]).encode("ascii")


def _pieces(value: Any, indent: str) -> Iterator[str]:
    """The JSON text in pieces, so that a long list is not copied again at each level of nesting."""
    inner = indent + " "
    if isinstance(value, dict) and any(isinstance(x, list | dict) for x in value.values()):
        for i, (key, x) in enumerate(value.items()):
            yield f"{',' if i else '{'}\n{inner}{json.dumps(key)}: "
            yield from _pieces(x, inner)
        yield f"\n{indent}}}"
    elif not isinstance(value, list) or not value or isinstance(value[0], int):
        yield json.dumps(value)
    else:
        yield f"[\n{inner}"
        yield from _lines(value, f",\n{inner}")
        yield f"\n{indent}]"


def _lines(entries: list[Any], separator: str) -> list[str]:
    first = entries[0]
    if isinstance(first, dict):
        return [separator.join(map(json.dumps, entries))]
    if isinstance(first, str):
        return [json.dumps(entries, separators=(separator, ":"))[1:-1]]
    # Rows hold nothing but numbers: none needs escaping, and none looks like the end of a row.
    if first and isinstance(first[0], str) and not (len(first) == 2 and None in chain(*entries)):
        return ['["', f'"]{separator}["'.join(map('", "'.join, entries)), '"]']
    return [json.dumps(entries, check_circular=False)[1:-1].replace("], [", f"]{separator}[")]


def size_text(size: int) -> str:
    exponent = log10(size)
    if exponent >= 18:
        return f"10^{exponent:.0f} bytes"
    unit = int(exponent // 3)
    return f"{size / 1000**unit:.3g} {('bytes', 'kB', 'MB', 'GB', 'TB', 'PB')[unit]}"


def lowest_terms(numerators: Sequence[int], q: int) -> list[str]:
    """The fractions with the denominator q > 0. Several times quicker than printing each fmpq."""
    divisors = list(map(gcd, numerators, repeat(q)))
    try:
        below = {g: f"/{q // g}" if g < q else "" for g in set(divisors)}
        return [f"{p // g}{below[g]}" for p, g in zip(numerators, divisors, strict=True)]
    except ValueError:  # Python prints no more than 4300 digits
        return [str(fmpq(p, q)) for p in numerators]


def spaced(integers: Sequence[int]) -> str:
    try:
        return ("%d " * len(integers) % tuple(integers))[:-1]  # a third quicker than `join`
    except ValueError:  # Python prints no more than 4300 digits
        return " ".join(str(fmpz(x)) for x in integers)


def read_spaced(text: str) -> tuple[int, ...]:
    return tuple([int(fmpz(word)) for word in text.split()])


def strings(vector: Iterable[fmpq]) -> tuple[str, ...]:
    return tuple(map(str, vector))


def rows(vectors: Iterable[Iterable[fmpq]]) -> list[tuple[str, ...]]:
    return [strings(vector) for vector in vectors]


def read_rows(table: list[list[str]]) -> tuple[tuple[fmpq, ...], ...]:
    number = cache(fmpq)  # most of them recur
    return tuple(tuple(map(number, row)) for row in table)


def monomials(p: Polynomial) -> dict[str, str]:
    return {f"x{i}*x{j}" if i else f"x{j}" if j else "1": str(a) for (i, j), a in p.ordered()}


def read_monomials(terms: dict[str, str]) -> Polynomial:
    def key(name: str) -> tuple[int, int]:
        *_, i, j = 0, 0, *(int(factor[1:]) for factor in name.split("*") if factor != "1")
        return i, j

    return Polynomial((key(name), fmpq(text)) for name, text in terms.items())


def function_field(f: Function) -> dict[str, str] | tuple[Any, ...]:
    """A polynomial by its monomials, or a circuit by its parts."""
    if isinstance(f, Polynomial):
        return monomials(f)
    leaves = {"number": "{}", "variable": "x{}"}
    return tuple(leaves[g[0]].format(g[1]) if g[0] in leaves else g for g in f.gates)


def read_function(field: dict[str, str] | list[Any]) -> Function:
    def gate(part: Any) -> Gate:
        if isinstance(part, list):
            return part[0], part[1], part[2]
        return ("variable", int(part[1:]), 0) if part[0] == "x" else ("number", fmpq(part), 0)

    if isinstance(field, dict):
        return read_monomials(field)
    return Circuit.from_gates(list(map(gate, field)))
