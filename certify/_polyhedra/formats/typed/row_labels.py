"""Labels of relations: "wood:", and marks such as "(2)", "2" or "-" that could also be terms."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from ...._support.errors import InputError, quote
from ..names import COORDINATE, as_label
from .ambiguities import INTEGER, NO_VARIABLE
from .latex import GAP
from .remarks import Remarks

_MARK = r"[(\[] ?(?!0\.)(?:[\w.' ]++|[0-9]++-[0-9]++)[)\]]"
LABEL = re.compile(r"\s*+(?:- )?(?:([^:<>=]*+):(?!=)|([\w.]++)\)(?=\s))")
_IN_FRONT = re.compile(rf"\s*+({_MARK}|(?:[0-9]++\.|[a-z]\.)++(?=\s))\s*+(?=[^<>=*/^,])")
_BEHIND = (
    rf"(?<=[\w)\]])(?:\s*+(?P<leader>\.{{2,}}+|-{{2,}}+)\s*+|[,.]?(?P<gap>\s++)"
    rf"|(?<=[0-9]) ?- ?(?=\([1-9]))({_MARK})[\s,.]*+$"
)
_NUMBER = re.compile(r"([0-9][0-9.]*+-?)(\s++)(?![<>=*/^])(.*)")
_WORD = re.compile(
    rf"([^\W\d]\w++)(?:{GAP}(?=[\w(])| (?=[0-9])|(?<=^[cCrR][0-9]) (?=\w))(?=.*[^\W\d])"
)
_FACTOR = r"(?<![\^/(])\( ?[0-9.]++ ?\)\s*+\w|(?<![\w.])[0-9]++\.\s++\w"
_CONDITION = re.compile(rf"(?i)if|either|or|else|otherwise|(?:{INTEGER})(?: var\w*)?")
_TELLING = re.compile(
    rf"(?i)\b(?:{INTEGER}|bin|not|if|unless|case \w|strict|objective|in [ZN])\b|[{{\\\u2208+]"
    r"|^(?:answer|solution|optim|result)"
)


class RowLabels:
    """The first relations show whether the file has bullets or numbers in front."""

    def __init__(self, remarks: Remarks, relations: Sequence[str]) -> None:
        self.remarks, self.last = remarks, ""
        found = (_IN_FRONT.match(text) or _mark_behind(text) for text in relations)
        self.marks = [match.groups()[-1] for match in found if match]

        dashed = [text for text in relations if text.startswith("- ")]
        self.doubts_dashes = len(dashed) > 1 or dashed == relations[:1]
        self.has_bullets = any(re.match(r"- \w+, ", text) for text in dashed) or (
            len(dashed) == len(relations) > 1
            and not any(re.fullmatch(r"- \w+ ?<= ?0", text) for text in dashed)
        )

        leads = [_NUMBER.match(text) for text in relations]
        rows = [lead.groups() for lead in takewhile(bool, leads) if lead]
        pairs = list(pairwise(number for number, _, _ in rows))
        rises = bool(pairs) and all(_parts(a) < _parts(b) for a, b in pairs)
        # The factor of "3 x >= 0" would be idle, and "3 2x" is no product.
        is_idle = any(re.fullmatch(r"[^\W\d][\w, ]*+[<>]= ?0[\s,.]*", rest) for *_, rest in rows)
        is_set_off = all(
            (gap == GAP or number[-1] == "-") and not re.search(rf"^[-+] |[0-9]{GAP}[^\W\d]", rest)
            for number, gap, rest in rows
        )
        counts = rises and all(_follows(*pair) for pair in pairs) and not any(leads[len(rows) :])
        begins = bool(pairs) and _follows(*pairs[0]) and _parts(rows[0][0])[-1] in (0, 1)
        self.are_numbered = (counts and (is_set_off or (is_idle and begins))) or (
            rises and any(re.match(r"[0-9.]++ ?\*? ?[^\W\d]", rest) for *_, rest in rows)
        )
        self.doubts_numbers = begins or (rises and (is_idle or is_set_off))

    def in_front(self, text: str) -> tuple[str, str]:
        """The label, if any, and the rest."""
        if match := LABEL.match(text):
            return self.named(match[1] or match[2] or ""), text[match.end() :]
        if text.startswith("- ") and self.has_bullets:
            self.remarks.add("the dashes in front are read as bullets; for a minus, write '-x'")
            text = text[2:].lstrip()
        elif text.startswith("- ") and self.doubts_dashes:
            self.remarks.add("a dash in front is read as a minus; if it is a bullet, delete it")
        if match := _IN_FRONT.match(text):
            mark, rest = match[1], text[match.end() :]
            if self.is_label(mark, rest, is_spaced=match[0][-1] == " "):
                return self.named(f"({mark[:-1]})" if mark.endswith(".") else mark), rest
        elif (self.are_numbered or self.doubts_numbers) and (match := _NUMBER.match(text)):
            if self.are_numbered:
                self.remarks.add("the numbers in front are read as labels")
                return f"({match[1].rstrip('-')})", match[3]
            self.remarks.add("the numbers in front are read as terms or factors, and not as labels")
        elif (match := _WORD.match(text)) and not (
            NO_VARIABLE.fullmatch(match[1]) or COORDINATE.match(match[1])
        ):
            self.remarks.add("a word in front is read as a label")
            return self.named(match[1]), text[match.end() :]
        return "", text

    def is_label(self, mark: str, rest: str, is_spaced: bool) -> bool:
        is_word, is_signed = bool(re.search(r"[^\W\d]", mark)), rest.startswith(("+", "- "))
        begins = any(_follows(mark, other) for other in self.marks)
        is_clear = _follows(self.last, mark) or (begins and _is_first(mark))
        is_clear |= (is_word or _parts(mark) == [1]) and not is_signed
        is_likely = is_spaced and (begins or (len(_parts(mark)) == 1 and not is_word))
        is_term = re.fullmatch(r"\((?:[0-9]+ ?)?[xyz]\w?\)", mark)
        is_likely |= is_word and len(self.marks) > 1 and not is_term
        is_label = (is_clear or is_likely) and (is_word or not re.search(_FACTOR, rest))
        if not (is_clear and is_label) or is_term:
            self.remarks.add(f"{mark} is read as a {'label' if is_label else 'factor or term'}")
        self.last = mark if is_label else ""
        return is_label

    def behind(self, text: str) -> tuple[str, str]:
        """The label at the end, if any, and the rest."""
        if not (match := _mark_behind(text)):
            return "", text
        mark = match[3]
        counts = _follows(self.last, mark) or any(_follows(mark, other) for other in self.marks)
        is_word = match["gap"] == GAP and re.fullmatch(r"\W[^\W\d]{3}.*", mark)
        if not (match["leader"] or match["gap"] or counts):  # as in "x <= 4 - (1)"
            self.remarks.add(f"{mark} is read as a term")
            return "", text
        if not (match["leader"] or is_word or (match["gap"] and counts)):
            self.remarks.add(f"{mark} is read as a label; write * before a factor")
        self.last = mark
        return self.named(mark), text[: match.start()]

    def named(self, text: str) -> str:
        label = as_label(text)
        if _CONDITION.fullmatch(label.strip("()")):
            raise InputError(
                f"the label {quote(label)} says how to take its relation; cases and integer "
                "variables are not supported"
            )
        if _TELLING.search(label):
            self.remarks.add(f"{quote(label)} is read as a mere label, which changes nothing")
        return label


def _mark_behind(text: str) -> re.Match[str] | None:
    return re.search(_BEHIND, text) if text.rstrip(" ,.").endswith((")", "]")) else None


def _parts(mark: str) -> list[int | str]:
    """(2.1a) is 2, 1, a."""
    return [
        int(part[:18]) if part.isdecimal() else part for part in re.findall(r"\d+|[^\W\d]+", mark)
    ]


def _is_first(mark: str) -> bool:
    return _parts(mark)[-1:] in ([1], ["a"])


def _follows(mark: str, other: str) -> bool:
    """Whether the other mark comes next, as 2.2, 3 and 3.1 do after 2.1."""
    old, new = _parts(mark), _parts(other)
    for k, (a, b) in enumerate(zip(old, new, strict=False)):
        if a != b:
            following = a + 1 if isinstance(a, int) else a[:-1] + chr(ord(a[-1]) + 1)
            return b == following and all(part in (1, "a") for part in new[k + 1 :])
    return False
