"""Cuts a file of plain relations into statements: no comments, and unfinished lines joined."""

import re
from collections.abc import Iterator

from ..expression import plain_symbols
from ..limits import MAX_LINE
from .latex import GAP
from .remarks import Remarks

SUBJECT_TO = r"subject\s+to\b|such\s+that\b|s\.\s?t\.?(?!\w)|st\b\.?(?=\s*+$|\s*+:|\s++[\w(])"
HEADING = re.compile(
    rf"\s*+(?:(?P<program>{SUBJECT_TO})|(?:where|with|and)\b(?=\s*+$|\s++[\w(])"
    r"|(?:constraints|inequalities|equations|(?P<objective>objective(?: function)?))\s*+(?::|$))"
    r"\s*+:?",
    re.IGNORECASE,
)
SENSE = re.compile(
    r"\s*+(?:objective(?: function)?[ ,]*+(\()?)?\b(?P<sense>max|min)(?:imi[sz]e|imum)?\b\.?"
    r"(?(1)\))\s*+:?",
    re.IGNORECASE,
)
DECLARATION = re.compile(r"\s*+(?:variables?|vars?)\b\s*+:?(?=\s*+[^\W\d])", re.IGNORECASE)
FREE = re.compile(r"(?i)^\s*+free\s(?!\s*+[-+*/<>=])|\s(?:free|unrestricted|urs)[\s.]*+$")

# "20% of x" and Julia's "1//2" start no comment.
_COMMENT = (
    r"(?m)#.*|```\w*+[^\S\n]*+$|/\*(?s:.*?)(?:\*/|\Z)|^[^\S\n]*+[-=_*]{3,}+[^\S\n]*+$"
    r"|(?P<aside>%(?<![0-9\\]%)(?!(?<=[0-9] %) *+of (?:\(|\w++ *+(?:$|[-+<>=])))"
    r"|--(?<!\S--)(?= ++[^\W\d])"
    r"|//(?!(?<=[\w)]//)[0-9]|(?<=[^\d\s] //) *+[0-9.]++ *+(?:$|[-+<>=]))).*"
)
_SIGNS = {
    **dict.fromkeys("\u2264\u2266\u2a7d", "<="),
    **dict.fromkeys("\u2265\u2267\u2a7e", ">="),
    **dict.fromkeys("\u20ac\u00a3", " "),
}
_SIGNS |= {"\u2260": "!=", "\u2026": "...", "\u2227": ";", "\u2044": "/", "\u2200": " for all "}
_SIGNS |= {"\u00bd": " 1/2 ", "\u00bc": " 1/4 ", "\u00be": " 3/4 ", "\u00b3": "^3"}
_UNFINISHED = ("+", "-", "*", "/", "^", "(", "=", "<", ">")
_RELATION = re.compile(r"([<>=]++)")
_GAP_BETWEEN_TERMS = rf"(?<=[\w)\]']){GAP}(?=[\w(.]|[-+]\S)"
_NUMBER_AND_MORE = r"\s*+(-?[0-9][0-9./]*+) (?=[^\W\d]|\(|[-+]\S)"
_TITLE = r"[A-Z][a-z]{2,}+|[^\W\d]\w++(?: ++\w++)++[.!]?"
NAME = re.compile(r"[^\W\d]\w*+")


def without_comments(remarks: Remarks) -> tuple[str, list[tuple[int, str]]]:
    """The text with plain signs and with its lines in place; and the comments behind a term,
    with their lines, since %, // and -- could also be operators."""
    text, asides, place, line = remarks.reader.text, [], 0, 1

    def blank(comment: re.Match[str]) -> str:
        nonlocal place, line
        place, line = comment.start(), line + text.count("\n", place, comment.start())
        if comment[0].startswith("/*") and not comment[0].endswith("*/", 2):
            raise remarks.reader.error(line, "the comment has no end")
        if comment["aside"] and re.search(r"[\w)] *\Z", text[max(place - 2, 0) : place]):
            asides.append((line, comment[0]))
        return " " + "\n" * comment[0].count("\n")

    if any(mark in text for mark in ("#", "%", "//", "/*", "```", "--", "===", "___", "***")):
        text = re.sub(_COMMENT, blank, text)
    for sign, plain in () if text.isascii() else _SIGNS.items():
        text = text.replace(sign, plain)
    return plain_symbols(text), asides


def has_relation(text: str) -> bool:
    return "=" in text or "<" in text or ">" in text


def statements(remarks: Remarks) -> Iterator[str]:
    """The statements, with `line` set to the first of each. White space is one space or two."""
    reader, parts, first, size, related = remarks.reader, list[str](), 0, 0, False
    for line in reader.lines():
        line, number = line.strip(), reader.line
        if GAP in line or not line.isprintable():
            line = re.sub(r"\s{2,}+|[^\S ]", GAP, line)
        if parts and not _continues(parts, related, line):
            reader.line = first
            yield from " ".join(parts).split(";")
            parts = []
        if not parts:
            first, size, related = number, 0, False
        elif has_relation(line) and not parts[-1].endswith(":") and _could_stand_alone(parts, line):
            remarks.add("the next line is read as the rest of this relation", first)
        parts.append(line)
        size += len(line)
        related |= has_relation(line) and not SENSE.match(line)
        if size > MAX_LINE:
            raise reader.error(first, f"this is past the limit of {MAX_LINE} characters")
    reader.line = first or 1
    yield from " ".join(parts).split(";")


def _continues(parts: list[str], related: bool, line: str) -> bool:
    """Whether the line goes on with the statement that the parts begin."""
    last = parts[-1]
    if last.endswith(_UNFINISHED) or SENSE.fullmatch(last):
        return True
    if last.endswith(":"):
        return not (HEADING.fullmatch(last) or HEADING.match(line) or ":" in line)
    if last.endswith(";") or not line.startswith(("+", "-", "<", ">", "=")):
        return False
    if SENSE.search(parts[0][:200]) and not re.search("[<>]", last):
        return not has_relation(line) and not HEADING.match(line.removeprefix("- "))
    is_whole = HEADING.fullmatch(last) or DECLARATION.match(last) or FREE.search(last)
    return not (related or is_whole or (line[0] == "-" and re.fullmatch(_TITLE, last)))


def _could_stand_alone(parts: list[str], line: str) -> bool:
    if parts[-1].endswith(("=", "<", ">")):
        return bool(NAME.search(parts[0].rpartition(":")[2]))
    is_one_word = len(parts) == 1 and " " not in parts[0] and line[0] in "+-"
    return not parts[-1].endswith(_UNFINISHED) and bool(is_one_word or re.match(r"-\S", line))


def around_where(text: str) -> list[str]:
    """The two parts of "x <= 4 where y >= 0", or else the text itself."""
    parts = re.split(r"(?<=[\w)\]']),? ++(?:where|with) ++(?=[\w(])", text, maxsplit=1)
    return parts if all(map(has_relation, parts)) else [text]


def side_by_side(text: str, remarks: Remarks) -> list[str]:
    """The relations of a line such as "x >= 0    y >= 0", which is no chain x >= 0y >= 0."""
    pieces = _RELATION.split(text)
    found, named = [pieces[0]], NAME.search(pieces[0])
    for k in range(2, len(pieces), 2):
        side, rest = pieces[k], ""
        if named and k + 1 < len(pieces) and not re.search(r",|\band\b", side):
            side, *more = re.split(_GAP_BETWEEN_TERMS, side, maxsplit=1)
            rest, number = "".join(more), None if more else re.match(_NUMBER_AND_MORE, side)
            if number and (number[1] == "0" or pieces[k - 1] != pieces[k + 1]):
                side, rest = side[: number.end()], side[number.end() :]
            if number or rest.startswith(("+", "-")):
                remarks.add(f"this is read as {'several relations' if rest else 'one chain'}")
        found[-1] += pieces[k - 1] + side
        found += [rest] * bool(rest)
        named = NAME.search(rest or re.split(r",|\band\b", side)[-1])
    return found
