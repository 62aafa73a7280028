"""One list of points in brackets, as Python, numpy, MATLAB and people write it."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from ...._support.errors import InputError, quote
from ..reader import Reader

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_END = re.compile(r"""(?:[0-9.,;'"]|dtype=[\w.]++)\s*+[)\]}][\s)\]};,.']*+\Z""")
_LAST_CELL = re.compile(r"(?m)^[^\n()\[\]{}]*[0-9][,;\t][^\n()\[\]{}]*+\([^()]*+\)\Z")
_COMMENT = re.compile(r"#(?<!\S#).*|%(?<![0-9]%)(?<![0-9] %).*|//(?<!\S//).*|```\w*+")
_MODULE = r"(?<![\w.])(?:[a-z]{1,9}\.)?"
_FRACTION = rf"{_MODULE}(?:Fraction|Rational|fmpq|mpq)\( *+(-?[0-9]++) *+, *+([0-9]++) *+\)"
_NUMBER = rf"""{_MODULE}(?:Fraction|Decimal|Integer|float64|int64)\(['"]?([-0-9./e+]++)['"]?\)"""
_BY_SAGE = r"A (vertex|ray|line) (?:at|in the direction)"
_PIECE = re.compile(r"([^()\[\]{}]*+)([()\[\]{}]|\Z)")
_BETWEEN = re.compile(r"(?:[\s,;]|\.(?!\S)|\band\b|dtype=[\w.]++)*+")
_PREFIX = re.compile(
    r"""(?:['"]?(?P<name>\w++'?)['"]?\s*+(?::?=|:|<-|(?<=[0-9])\.\s)\s*+)?(?P<call>[\w.]++'?)? ?"""
)
_CONSTRUCTOR = re.compile(
    r"(?:\w++\.)?(?:(?:as)?array|tensor|list|tuple|[mM]atrix|[vV]ector|Point(?:[23]D)?|conv|rbind|c)"
)
_PROSE = re.compile(r"(?m)^ *+(?!(?i:nan|inf|pi)\b)[^\W\d](?:[^\n()\[\]{}=]|\([^\n\d()]*+\))*+$")


class _Bracket(NamedTuple):
    closing: str
    label: str
    place: int  # in the text, or 0 for a call such as "array(", which makes no list of its own


def is_list(text: str) -> bool:
    """Whether it ends with a number and a closing bracket, and not with a cell such as f(2)."""
    end = _COMMENT.sub("", text[-(2**14) :]).rstrip()[-300:]
    end = re.sub(r"(?:\n[^\n0-9()\[\]{}]*+)++\Z", "", end)
    return bool(_END.search(end)) and not _LAST_CELL.search(end)


def without_wrappers(text: str) -> str:
    """The text with no comments, and with numbers such as Fraction(1, 2) and 1//2 as 1/2."""
    if any(mark in text for mark in ("#", "%", "//", "```")):
        text = _COMMENT.sub("", text).replace("//", "/")
    if re.search(r"\((?<=[a-z4].)", text):
        text = re.sub(_NUMBER, r"\1", re.sub(_FRACTION, r"\1/\2", text))
    return text


class Lists:
    """`words` are the title and the list's own name. `rows` gives labels and texts."""

    def __init__(self, reader: Reader, remarks: dict[str, None]) -> None:
        text = re.sub(r"\AOut\[[0-9]++\][:=]", "", without_wrappers(reader.text))
        text = re.sub(_BY_SAGE, r"\1:", text)
        self.words = re.split(r"[0-9]", text[:10_000], maxsplit=1)[0]
        self.reader, self.text, self.remarks = reader, _PROSE.sub("", text), remarks
        for line in _PROSE.findall(text):
            self.words = line if re.match(r"(?i)\W*(?:extreme )?rays\b", line) else self.words
            remarks[f"{quote(line)} is passed over"] = None
        self.is_matrix = sum(map(self.text.count, "([{")) == self.text.count("[") == 1

    def count(self) -> int:
        """A lower bound on the number of rows."""
        ends = r"[;\n\]](?<=[0-9.][;\n\]])" if self.is_matrix else r"[)\]}](?<=[0-9.].)"
        return len(re.findall(ends, self.text[self.text.find("[") if self.is_matrix else 0 :]))

    def rows(self) -> Iterator[tuple[str, str]]:
        for label, cells, bracket in self.innermost():
            if self.is_matrix:
                yield from self.matrix_rows(cells)
            elif bracket == "]" and ";" in cells and re.search(r"[0-9][ ,]++[-0-9.]", cells):
                raise InputError("the file has more than one matrix; keep only that of the points")
            elif not cells.strip() or (bracket == ")" and re.fullmatch(r"[0-9.]++", cells)):
                raise InputError(f"{quote(f'({cells})')} is neither a number nor a point")
            else:
                yield label, " ".join(cells.split())

    def matrix_rows(self, cells: str) -> Iterator[tuple[str, str]]:
        """The rows of MATLAB's [0 1; 1 0], which end at a semicolon or with the line."""
        for number, line in enumerate(cells.split("\n"), self.reader.line):
            self.reader.line = number
            line = re.sub(r"; *\.\.\. *$", "", line)
            if line.rstrip().endswith(","):
                raise InputError("the row may or may not end here; end each row with ';'")
            yield from (("", row) for row in line.split(";") if row.strip())

    def innermost(self) -> Iterator[tuple[str, str, str]]:
        """The label, the content and the closing bracket of each pair that holds no other."""
        opened: list[_Bracket] = []
        parents, may_be_row = None, False
        line = 1
        for piece in _PIECE.finditer(self.text):
            text, bracket = piece.groups()
            self.reader.line, line = line, line + text.count("\n")
            if bracket in _CLOSING:
                opened.append(self.opening(text, bracket, piece.end(), opened))
                may_be_row = True
                continue
            if not may_be_row and (rest := self.after_separators(text)):
                _refuse(rest)
            last = opened.pop() if opened else _Bracket("", "", 0)
            if bracket != last.closing:
                raise InputError("the brackets do not match")
            if may_be_row:
                lists = [outer for outer in opened if outer.place]
                if parents not in (None, lists):
                    if any(outer.label for outer in lists):
                        raise InputError("the file has more than one list; keep that of the points")
                    self.remarks["all lists are taken together"] = None
                if lists[1:] and last.label:
                    _refuse(last.label)
                if lists and lists[0].closing == ")" and lists[0].label:
                    self.remarks[f"{quote(lists[0].label)} is taken as the convex hull"] = None
                parents, may_be_row = lists, False
                yield last.label, text, bracket

    def opening(self, before: str, bracket: str, place: int, opened: list[_Bracket]) -> _Bracket:
        """The bracket that opens here, after any name or call: "A = (", "A(" or "array("."""
        rest = self.after_separators(before)
        if not (match := _PREFIX.fullmatch(rest)) or len(opened) > 4:
            _refuse(rest or bracket)
        name, call = match["name"] or "", match["call"] or ""
        label, closing = name + ":" * name.isdigit(), _CLOSING[bracket]
        if not call:
            return _Bracket(closing, label, place)
        if _CONSTRUCTOR.fullmatch(call) and (call != "c" or opened):
            return _Bracket(closing, label, 0)
        if call[0].isdigit() or call == "c":
            _refuse(call)
        return _Bracket(closing, call, place)

    def after_separators(self, text: str) -> str:
        rest = _BETWEEN.sub("", text, count=1)
        self.reader.line += text.count("\n", 0, len(text) - len(rest))
        return rest


def _refuse(text: str) -> NoReturn:
    raise InputError(f"{quote(text.strip())} is not understood in a list of points")
