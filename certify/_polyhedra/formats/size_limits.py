"""Quick counts of what a large file holds, so that one past a limit is refused before it is read.

No count may be too high. One that is too low only makes the refusal come later.
"""

import re
from collections.abc import Iterator
from itertools import filterfalse

from .limits import MAX_NUMBERS, MAX_SPARSE_VARIABLES, MAX_VARIABLES
from .reader import Reader, chunks

_FEW = MAX_NUMBERS // (MAX_VARIABLES + 1) - MAX_VARIABLES  # so many rows pass no limit
_INFINITE = r"(?i:inf(?:inity|ty)?\b)|\u221e"
_NAMED_OBJECTIVE = r"(?i)(?:max|min)[^\n<>=]{0,200}+\n?+[^\n<>=]{0,200}+="
# A name that stands in a sum. The e of 1e-5 is none, and nor is the first word of "max -x".
_TERM = (
    r"(?i)(?:[-+] *+[0-9./]*+ ?\*? ?|[:\n] *+(?!max|min|s\.?t)[0-9./]*+ ?)"
    r"(?![eE][-+0-9]|inf)([^\W\d][^\s<>=:+*^/,;&\\-]*+) *+(?=[-+<>=&\\])"
)


def count_lines(text: str, skipped: re.Pattern[str]) -> int:
    pieces = chunks(text, "\n")
    return sum(len(list(filterfalse(skipped.match, piece.split("\n")))) for piece in pieces)


def is_large(text: str) -> bool:
    return len(text) > _FEW


def foresee_relations(reader: Reader, code: str, free: int = MAX_SPARSE_VARIABLES) -> int:
    """How many relations a text without comments has at least. Too many are refused.

    All variables but `free` ones have a bound besides, which is a row where rows are dense.
    """
    relations = _relations(code)
    reader.require_size(relations, 0, _terms(code, relations))
    if reader.options.sparse:
        could_pass = len(code) > 2 * MAX_SPARSE_VARIABLES and code.count("+") + relations > 10**5
    else:
        could_pass = relations > _FEW or code.count("+") > MAX_VARIABLES
    for variables in _variables(code) if could_pass else ():
        bounds = 0 if reader.options.sparse else max(variables - free, 0)
        reader.require_size(relations + bounds, variables, 0)
    return relations


def _relations(code: str) -> int:
    count = code.count
    total = count("=") - count("==") + count("\\le") - count("\\left") + count("\\ge")
    for sign in "<>":
        total += count(sign) and count(sign) - count(f"{sign}=") - count(f"={sign}")
    if "nf" in code or "NF" in code or "\N{INFINITY}" in code:
        total -= len(re.findall(_INFINITE, code))
    return total - bool(re.search(_NAMED_OBJECTIVE, code[: 2**16]))


def _terms(code: str, relations: int) -> int:
    """A lower bound on the number of terms, from the signs between them."""
    signs = code.count("+") + code.count("-")
    if signs + relations <= MAX_NUMBERS:
        return 0
    others = (f"{before}{sign}" for before in ("e", "E", "=", "= ", ": ", "\n") for sign in "+-")
    objective = code[: code.find("=")]
    signs -= sum(map(code.count, others)) + objective.count("+") + objective.count("-")
    return signs + relations if relations else 0


def _variables(code: str) -> Iterator[int]:
    """The number of variables seen so far, after each piece of the text."""
    names: set[str] = set()
    for piece in chunks(code, "\n"):
        names.update(re.findall(_TERM, "\n" + piece))
        yield len(names)
