"""Numbers and tables as Coq reads them: in plain decimals, or packed as StatementPacked.v says."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction

from flint import fmpq

Rational = Fraction | fmpq | int

PLAIN_DIGITS = 20_000  # Coq takes some seconds to read so many in plain decimals
TIMES = "\N{MULTIPLICATION SIGN}x"
_DIGIT_BITS = 60
_MORE, _POSITIVE, _NEGATIVE, _END_OF_ROW = range(4)
_WORDS_IN_ARRAY, _WORDS_IN_LINE = 2000, 10
# A label keeps the letters of the Latin, Greek and Russian alphabets, and signs that can neither
# end a comment nor state a relation. Elsewhere in Unicode even letters look like * or <.
_ESCAPED = re.compile(
    r"[^A-Za-z0-9 _.,:+\-/#'()\[\]@$%&!?^~"
    r"\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u017f\u0391-\u03a1\u03a3-\u03c9\u0401\u0410-\u044f\u0451]"
)
_ARRAY = re.compile(r"\[\|[0-9;\s]*\| 0 \|\]")


def source(modules: str, body: str) -> str:
    """A whole file, which imports these modules of the library.

    Coq cannot read an array once it knows the notation for lists. So the arrays move to the top.
    """
    arrays: list[str] = []

    def name(array: re.Match[str]) -> str:
        arrays.append(f"Definition words_{len(arrays) + 1} :=\n  {array[0]}%uint63.\n")
        return f"words_{len(arrays)}"

    body = _ARRAY.sub(name, body)
    lines = ["From Coq Require Import NArith QArith Reals List."]
    if arrays:
        lines.append("From Coq Require Import PrimInt63.")
        modules += " StatementPacked"
    lines += [f"From Certify Require Import {modules}.", *arrays, "Import ListNotations.", "", body]
    return "\n".join(lines)


def rational(q: Rational) -> str:
    return str(q.numerator) if q.denominator == 1 else f"{q.numerator}#{q.denominator}"


def natural(n: int) -> str:
    """A natural number. Coq writes a `nat` out in unary, so a large one goes through `N`."""
    return str(n) if n <= 1000 else f"(N.to_nat {n})"


def listing(items: Iterable[str]) -> str:
    return f"[{'; '.join(items)}]"


def column(items: Iterable[str]) -> str:
    """A list with a line for each item."""
    lines = ";\n".join(f"  {item}" for item in items)
    return f"[\n{lines}\n]" if lines else "[]"


def comment(text: str) -> str:
    """Prose as a comment, wrapped at its spaces. A user's own words belong in a `label`."""
    printable = "".join(c if c.isprintable() else "?" for c in text)
    safe = (
        printable.replace("(*", "( *").replace("*)", "* )").replace('"', "'").replace("[|", "[ |")
    )
    lines = textwrap.wrap(safe, 94, break_long_words=False, break_on_hyphens=False)
    return "(* " + "\n   ".join(lines) + " *)"


def label(text: str) -> str:
    """A user's label or name as a comment of one line, in which nothing can pass for Coq's text."""
    return f"(* {_ESCAPED.sub(lambda found: f'{{U+{ord(found[0]):04X}}}', text)} *)"


def is_short(numbers: Iterable[Rational]) -> bool:
    """Whether to write them plainly. Coq's time to read a number grows with its length squared."""
    digits = 0
    for q in numbers:
        length = (q.numerator.bit_length() + q.denominator.bit_length()) // 3
        digits += 1 + length + length * length // 100
        if digits > PLAIN_DIGITS:
            return False
    return True


def as_integers(row: Iterable[Rational]) -> list[int]:
    return [int(part) for q in row for part in (q.numerator, q.denominator)]


def packed(rows: Iterable[Iterable[int]]) -> str:
    words = [str(word) for row in rows for word in _words(row)]
    arrays = (
        ";\n     ".join("; ".join(line) for line in _pieces(array, _WORDS_IN_LINE))
        for array in _pieces(words, _WORDS_IN_ARRAY)
    )
    return listing(f"[| {array} | 0 |]" for array in arrays)


def _words(row: Iterable[int]) -> Iterator[int]:
    for number in row:
        size = abs(number)
        for shift in range((size.bit_length() - 1) // _DIGIT_BITS * _DIGIT_BITS, 0, -_DIGIT_BITS):
            yield 4 * (size >> shift & 2**_DIGIT_BITS - 1) + _MORE
        yield 4 * (size & 2**_DIGIT_BITS - 1) + (_NEGATIVE if number < 0 else _POSITIVE)
    yield _END_OF_ROW


def _pieces(items: Sequence[str], size: int) -> Iterator[Sequence[str]]:
    return (items[start : start + size] for start in range(0, len(items), size))


def number(q: Rational) -> str:
    return (
        rational(q) if is_short([q]) else f"hd 0%Q (hd [] (rationals {packed([as_integers([q])])}))"
    )


def term(j: int, a: Rational) -> str:
    return f"{rational(a)}·x {j}"


def terms(coefficients: Mapping[int, Rational]) -> str:
    return listing(term(j, a) for j, a in coefficients.items())


def term_integers(coefficients: Mapping[int, Rational]) -> list[int]:
    return [z for j, a in coefficients.items() for z in (*as_integers([a]), j)]


def form(coefficients: Mapping[int, Rational]) -> str:
    if is_short([*coefficients, *coefficients.values()]):
        return terms(coefficients)
    return f"packed_terms {packed([term_integers(coefficients)])}"


def rational_list(name: str, row: Sequence[Rational]) -> str:
    """The definition of a `list Q` in a claim."""
    if is_short(row):
        return f"Definition {name} : list Q := {listing(map(rational, row))}%Q.\n"
    return f"Definition {name} : list Q := hd [] (rationals {packed([as_integers(row)])}).\n"


def rational_table(name: str, rows: Sequence[Sequence[Rational]]) -> str:
    """The definition of a `list (list Q)` in a claim."""
    if is_short(q for row in rows for q in row):
        table = column(listing(map(rational, row)) for row in rows) + "%Q"
    else:
        table = f"rationals {packed(map(as_integers, rows))}"
    return f"Definition {name} : list (list Q) := {table}.\n"


def hint_table(name: str, rows: Iterable[Iterable[int]]) -> str:
    """The definition of a `list (list bigZ)` in a proof."""
    return f"Definition {name} := Hints.table {packed(rows)}.\n"


def hint_list(name: str, row: Iterable[int]) -> str:
    """The definition of a `list bigZ` in a proof."""
    return f"Definition {name} := hd [] (Hints.table {packed([row])}).\n"
