"""Writes out a relation with a running index, such as "x_i <= x_{i+1} for i = 1, ..., 4"."""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from math import prod

from ...._support.errors import InputError
from .remarks import Remarks
from .statements import has_relation

MAX_ROWS = 100_000  # with those before; a short file must not ask for long work
_N = "[0-9]{1,9}"
_LETTERS = r"(?P<letters>[ijk](?:, ?[ijk])*)"
_LIST = rf"(?P<listed>{_N}(?: *, *{_N})*)(?:[ ,]*\.\.\.?[ ,]*(?P<last>{_N}|[dmnN]))?"
_RANGE = re.compile(
    r"[ ,(]++(?P<word>where ++|for ++(?:(?:all|each|every) ++)?)?"
    rf"(?:(?P<first>{_N}) *<= *)?{_LETTERS}"
    rf"(?(first) *<= *(?P<end>{_N}|[dmnN])|(?: *(?:=|in|\u2208) *\{{? *{_LIST} *\}}?)?)[ ),.]*+$"
)
_INDEX = re.compile(r"(?<=\w)(?:_[ijk0-9_]++\b|_\{[^{}]*+\}|\[[^][]*+\])|(?<=\b[a-z])[ijk]\b")
_BOUND = re.compile(r"(?:[-0-9./ ]++[<>]=?)?[\w\[\] ]++(?:[<>]=?[-0-9./ ]++)?")


def for_each_index(text: str, rows_before: int, remarks: Remarks) -> Iterable[str]:
    """The relation for each value of its indices. Without a range behind it, it stays as it is."""
    ranges: dict[str, Sequence[int] | None] = {}
    while found := _RANGE.search(text, max(len(text) - 200, 0)):
        head, letters = text[: found.start()], re.findall("[ijk]", found["letters"])
        is_range = found["word"] or found["first"] or found["listed"]
        if not (is_range and has_relation(head) and {*letters} <= {*"".join(_INDEX.findall(head))}):
            break
        if ranges.keys() & letters:
            raise InputError("an index has two ranges")
        text = head
        ranges = dict.fromkeys(letters, _values(found)) | ranges
    known = {letter: values for letter, values in ranges.items() if values is not None}
    # A bound needs no numbers: it is later put on each variable of that name.
    if known != ranges and not all(map(_BOUND.fullmatch, text.split(","))):
        raise InputError("the index needs a range in numbers, as in 'for i = 1..4'")
    if not known:
        return [text]
    if rows_before + prod(map(len, known.values())) > MAX_ROWS:
        raise InputError(f"with this range, the rows are past the limit of {MAX_ROWS}")
    remarks.add(f"this is read once for each {' and '.join(known)}")
    return (_at(text, dict(zip(known, own, strict=True))) for own in product(*known.values()))


def _values(found: re.Match[str]) -> Sequence[int] | None:
    """None stands for all that there are, as in "for all i" and "i = 1, ..., n"."""
    listed = list(map(int, re.findall(_N, found["first"] or found["listed"] or "")))
    if not (last := found["end"] or found["last"]):
        return listed or None
    is_run = listed == list(range(listed[0], listed[0] + len(listed)))
    if is_run and last.isdigit() and int(last) >= listed[-1]:
        return range(listed[0], int(last) + 1)
    if is_run and not last.isdigit() and listed[0] == 1:
        return None
    raise InputError("it is not clear which values the index has; list them")


def _at(text: str, values: dict[str, int]) -> str:
    letter = f"[{''.join(values)}]"

    def index(written: re.Match[str]) -> str:
        if written[0][-1] not in "]}":
            return re.sub(letter, lambda m: str(values[m[0]]), written[0])
        shifted = rf"(?<=[\[{{,]) *({letter}) *([-+] *{_N})? *(?=[\]}},])"
        filled = re.sub(
            shifted, lambda m: str(values[m[1]] + int((m[2] or "0").replace(" ", ""))), written[0]
        )
        return re.sub(r"^_\{([0-9,]+)\}", lambda m: "_" + m[1].replace(",", "_"), filled)

    text = _INDEX.sub(index, text)
    return re.sub(rf"(?<![^\W\d]|_){letter}\b", lambda m: f"({values[m[0]]})", text)
