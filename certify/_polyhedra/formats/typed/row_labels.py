"""Labels of relations, and what could be one.

"(2) x" could be 2x, so such a mark is a label only as part of a count. A bare number or word in
front of a relation is never a label, and is refused where it looks like one.
"""

import re
from collections.abc import Container
from itertools import pairwise, takewhile
from typing import NamedTuple

from ...._support.errors import quote
from ..names import as_label
from ..reader import Reader
from .ambiguities import refuse_meaning
from .latex import GAP

_MARK = r"[(\[] ?(?:[\w.' ]++|[0-9]++-[0-9]++)[)\]]"
_LABEL = re.compile(r"\s*+(?:([^:<>=]*+):(?!=)|([\w.]++)\)(?=\s))")
_IN_FRONT = re.compile(rf"\s*+({_MARK}|(?:[0-9]++\.|[a-z]\.)++(?=\s))\s*+(?=[^<>=*/^,])")
_BEHIND = re.compile(
    rf"(?<=[\w)\]])(?:\s*+(?P<leader>\.{{2,}}+|-{{2,}}+)\s*+|[,.]?(?P<gap>\s++)"
    rf"|(?<=[0-9])(?P<dash> ?- ?)(?=\([1-9]))(?P<mark>{_MARK})[\s,.]*+$"
)
_LEAD = re.compile(r"\s*+([0-9][0-9.]*+-?|[^\W\d]\w*+(?=\s++[-+]))(\s++)(?![<>=*/^])(.*)")
_LEADS = 1000  # so many relations are enough to tell
_FACTOR = re.compile(r"(?<![\^/(])\( ?[0-9.]++ ?\)\s*+\w|(?<![\w.])[0-9]++\.\s++\w")


class _Mark(NamedTuple):
    text: str
    line: int
    is_clear: bool  # it can be nothing but a label
    may_begin: bool  # a count may begin with it


class _Lead(NamedTuple):
    """The first word of a relation that would be whole without it."""

    word: str
    gap: str
    rest: str
    line: int

    @property
    def is_set_off(self) -> bool:
        return self.gap == GAP or bool(re.match(r"[-+]\S", self.rest))


class RowLabels:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.marks: list[_Mark] = []
        self.leads: list[_Lead] = []  # of the first relations with no label

    def in_front(self, text: str) -> tuple[str, str]:
        """The label, if any, and the rest."""
        if match := _LABEL.match(text):
            label = as_label(match[1] or match[2] or "")
        elif match := _IN_FRONT.match(text):
            label, rest = match[1], text[match.end() :]
            is_word = _parts(label)[:1] != [] and isinstance(_parts(label)[0], str)
            if not is_word and _FACTOR.search(rest):
                self.refuse(label, self.reader.line)
            is_clear = (is_word or _parts(label) == [1]) and rest[0] not in "+-"
            self.marks.append(_Mark(label, self.reader.line, is_clear, _is_first(label)))
            label = f"({label[:-1]})" if label.endswith(".") else as_label(label)
        else:
            return "", text
        refuse_meaning(label, text[match.end() :])
        return label, text[match.end() :]

    def behind(self, text: str) -> tuple[str, str]:
        if not (text.rstrip(" ,.").endswith((")", "]")) and (match := _BEHIND.search(text))):
            return "", text
        label = match["mark"]
        if match["dash"]:
            self.refuse(label, self.reader.line, "term")
        is_plain = label[1].isalpha() or label == "(1)"
        is_clear = bool(match["leader"]) or (match["gap"] == GAP and is_plain)
        self.marks.append(_Mark(label, self.reader.line, is_clear, may_begin=True))
        refuse_meaning(label, text[: match.start()])
        return as_label(label), text[: match.start()]

    def see_unlabelled(self, text: str) -> None:
        if len(self.leads) < _LEADS:
            match = _LEAD.match(text) or re.match(r"(-)( )(.*)", text)
            word, gap, rest = match.groups() if match else ("", "", "")
            self.leads.append(_Lead(word, gap, rest, self.reader.line))

    def leading_names(self) -> list[str]:
        """Those that stand like labels: set off from their relation, or before a dash in each."""
        named = [lead for lead in self.leads if lead.word.isidentifier()]
        is_column = len({lead.word for lead in named if lead.rest[0] == "-"}) == len(self.leads) > 1
        return [lead.word for lead in named if is_column or lead.is_set_off]

    def settle(self, variables: Container[str]) -> None:
        texts = ["", *(mark.text for mark in self.marks), ""]
        for before, mark, after in zip(texts, self.marks, texts[2:], strict=False):
            begins = mark.may_begin and _follows(mark.text, after)
            is_label = mark.is_clear or begins or _follows(before, mark.text)
            if not is_label or (mark.text[0] in "([" and mark.text[1:-1].strip() in variables):
                self.refuse(mark.text, mark.line)
        if len(self.leads) > 1 and not self.marks and all(lead.word == "-" for lead in self.leads):
            raise self.reader.error(
                self.leads[0].line, "each relation starts with '- '; for a minus sign, write '-x'"
            )
        numbers = list(takewhile(lambda lead: lead.word[:1].isdigit(), self.leads))
        if _could_number_rows(numbers):
            word, _, rest, line = numbers[0]
            if not all(re.fullmatch(r" [-+] [^<>=]*+>= ?0\W*", n.gap + n.rest) for n in numbers):
                self.refuse(word, line, "term" if rest[0] in "+-" else "factor")
            self.reader.note("the numbers in front are read as terms, and not as labels", line)

    def refuse(self, mark: str, line: int, other: str = "factor") -> None:
        advice = ", or * beside a factor" if other == "factor" else ", and a term behind the others"
        raise self.reader.error(
            line,
            f"{quote(mark)} could be a label or a {other}; write a label in front and with a "
            f"colon, as in '2: x <= 1'{advice}",
        )


def _could_number_rows(leads: list[_Lead]) -> bool:
    """They count, from the start or set off. Or they rise, and one is as idle as in 3 x >= 0."""
    if len(leads) < 2:
        return False
    first, pairs = leads[0], list(pairwise(lead.word for lead in leads))
    if all(_follows(*pair) for pair in pairs[:2]):
        starts = _is_first(first.word) or first.word == "0"
        writes_ones = any(re.search(r"[-+] ?[01] [^\W\d]", lead.rest) for lead in leads)
        if first.gap == GAP and (starts or len(leads) > 2):
            return True
        if starts and not writes_ones and (len(leads) > 2 or first.is_set_off):
            return True
    is_idle = any(re.fullmatch(r"[^\W\d][\w, ]*+[<>]= ?0[\s,.]*", lead.rest) for lead in leads)
    return is_idle and all(_parts(a) < _parts(b) for a, b in pairs)


def _parts(mark: str) -> list[int | str]:
    """(2.1a) is 2, 1, a."""
    return [
        int(part[:18]) if part.isdecimal() else part for part in re.findall(r"\d+|[^\W\d]+", mark)
    ]


def _is_first(mark: str) -> bool:
    parts = _parts(mark)
    return parts[-1:] in ([1], ["a"]) and parts[0] != 0


def _follows(mark: str, other: str) -> bool:
    """As 2.2 follows 2.1, and as 3 and 3.1 do."""
    old, new = _parts(mark), _parts(other)
    for k, (a, b) in enumerate(zip(old, new, strict=False)):
        if a != b:
            following = a + 1 if isinstance(a, int) else a[:-1] + chr(ord(a[-1]) + 1)
            return b == following and all(part in (1, "a") for part in new[k + 1 :])
    return False
