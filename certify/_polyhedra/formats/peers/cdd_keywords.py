"""The keywords around the matrix of an .ine or .ext file.

lrs and cddlib pick their keywords out of any text, each in its own way. We work out what each
would read, so that we never differ from one of them without saying so.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...._support.errors import quote
from ...model.polynomial import Polynomial
from ..limits import MAX_LINE
from ..numbers import looks_numeric
from ..reader import Reader, split_lines

_H, _V = "H-representation", "V-representation"
_KINDS = {_H.lower(): _H, _V.lower(): _V, "hull": _V}
_LINEARITY = ("linearity", "equality", "partial_enum")
_OBJECTIVES = ("maximize", "maximise", "minimize", "minimise")
_KEYWORDS = {*_KINDS, *_LINEARITY, *_OBJECTIVES, "nonnegative"}
_STEMS = ("rep", "hull", "imi", "nonnegative", *_LINEARITY)  # each keyword holds one of these
Lines = Iterable[tuple[int, str]]  # with their numbers
_SHOWN = 100  # characters of a word, for a message


class _Word(NamedTuple):
    text: str
    line: int
    first: bool  # of its line
    comment: str  # the mark that it stands behind, if any: "*", "#" or "%"
    stated: bool  # its line has only keywords and numbers, up to here or as a whole
    alone: bool

    @property
    def key(self) -> str:
        return self.text.lower().rstrip(":;,.")


def _is_option(text: str) -> bool:
    return looks_numeric(text) or text.lower().rstrip(":;,.") in _KEYWORDS


def _words(reader: Reader, lines: Lines) -> Iterator[_Word]:
    """The words of the lines. A line with no keyword gives one, so comments may be long."""
    size, last = 0, ""
    for number, line in lines:
        if not (start := line.lstrip()[:_SHOWN]):
            continue
        if not looks_numeric(start) and not any(map(line.lower().__contains__, _STEMS)):
            if start[0] == last[:1] and start[0] in "*#%":
                continue
            line = start.split()[0]
        if (size := size + len(line)) > MAX_LINE:
            raise reader.error(number, f"the options are past the limit of {MAX_LINE} characters")
        texts, last = line.split(), start
        marks, mark = [], ""
        for text in texts:
            mark = text[0] if text[0] == "*" or (text[0] in "#%" and not mark) else mark
            marks.append(mark)
        prose = [k for k, text in enumerate(texts) if not (marks[k] or _is_option(text))]
        for k, text in enumerate(texts):
            stated = not marks[k] and not (prose and prose[0] < k)
            yield _Word(text, number, k == 0, marks[k], stated, stated and not prose)


class Keywords:
    """What the keywords say: the kind of list, its linearity rows (from 0) and the objective."""

    def __init__(
        self, reader: Reader, heading: str, options: Lines, height: int, width: int
    ) -> None:
        self.reader, self.height, self.width = reader, height, width
        self.note, self.error = reader.note, reader.error
        self.before = list(_words(reader, enumerate(split_lines(heading), 1)))
        self.after = list(_words(reader, options))
        self.by_points = self._kind() == _V
        self.nonnegative = self._nonnegative()
        self.linearity = {row - 1 for row in self._linearity()}
        self.objective: Polynomial | None = None
        self.minimize = False
        self._options()

    def _compare(self, ours: str, lrs: str, cddlib: str, line: int) -> None:
        if ours == lrs != cddlib:
            self.note(f"read {ours}, as in lrs; cddlib would read it {cddlib}", line)
        elif ours == cddlib != lrs:
            self.note(f"read {ours}, as in cddlib; lrs would read it {lrs}", line)
        elif ours != lrs:
            self.note(f"read {ours}, unlike lrs and cddlib", line)

    def _kind(self) -> str:
        by_lrs = [w for w in self.before if w.comment != "*" and w.text in (_H, _V, "hull")]
        by_cddlib = [w for w in self.before if w.text.startswith((_H, _V))]
        lrs = _KINDS[by_lrs[-1].key] if by_lrs else _H
        cddlib = by_cddlib[-1].text[: len(_H)] if by_cddlib else _H

        if hull := [w for w in self.after if w.first and w.text.startswith("hull")]:
            by_cddlib, cddlib = by_cddlib + hull, _V

        stated = [w for w in self.before if w.alone and w.key in _KINDS]
        stated = [w for w in stated if w.key != "hull"] or stated
        for word in stated:
            if _KINDS[word.key] != _KINDS[stated[0].key]:
                raise self.error(word.line, f"both {_H} and {_V}")
        in_prose = [w for w in by_cddlib if w.comment != "*" and w not in hull]
        if stated:
            kind = _KINDS[stated[0].key]
            both_differ = lrs == cddlib != kind and by_lrs
            if both_differ and (kind == _H or by_lrs[-1].line > stated[-1].line):
                raise self.error(
                    by_lrs[-1].line,
                    f"lrs and cddlib take this for the keyword {lrs}, against line "
                    f"{stated[0].line}; delete one of the two",
                )
        else:
            kind = lrs if lrs == cddlib else in_prose[-1].text[: len(_H)] if in_prose else _H
            self._refuse_near_misses(kind)
            if lrs == cddlib == _V:
                self.note(f"read as {_V}, as in lrs and cddlib", by_lrs[-1].line)
        causes = by_lrs[-1:] if lrs != kind and by_lrs else by_cddlib[-1:] or stated
        if causes:
            self._compare(f"as {kind}", f"as {lrs}", f"as {cddlib}", causes[0].line)
        return kind

    def _refuse_near_misses(self, kind: str) -> None:
        for word, following in zip(self.before, [*self.before[1:], None], strict=False):
            start = word.key + (following.key if following and not following.first else "")
            if kind == _H and word.first and re.match(r"v[_\u2010\u2011-]?rep", start):
                raise self.error(
                    word.line, f"write '{_V}' on a line of its own, or start a comment with *"
                )

    def _nonnegative(self) -> bool:
        words = [w for w in self.before if w.key == "nonnegative" and w.comment != "*"]
        stated = [word for word in words if word.alone]
        if stated and not self.by_points:
            self.note(
                "'nonnegative' adds x >= 0, as in lrs; cddlib would ignore it", stated[0].line
            )
            return True
        by_lrs = [word for word in words if word.alone or word.text == "nonnegative"]
        if by_lrs:
            self.note(
                "this 'nonnegative' is ignored, as in cddlib; lrs would take it for its keyword",
                by_lrs[0].line,
            )
        return False

    def _linearity(self) -> set[int]:
        chosen: set[int] = set()
        lrs: set[int] | None = set()
        cddlib: set[int] = set()
        line = earlier = 0
        for words in (self.before, self.after):
            heading, swallowed = words is self.before, 0
            for at, word in enumerate(words):
                if not word.text.lower().startswith(_LINEARITY):
                    continue
                numbers, on_line = _row_numbers(words, at)
                by_lrs = word.text == "linearity" and word.comment != "*"
                by_cddlib = word.text.startswith(_LINEARITY) and (heading or word.first)
                if by_lrs:
                    lrs = set(numbers[1 : numbers[0] + 1]) if numbers and numbers[0] else None
                if by_cddlib and word.line != swallowed:  # it takes the rest of the line
                    named = set(numbers[1:on_line][: numbers[0]]) if numbers else set()
                    cddlib, swallowed = named if heading else cddlib | named, word.line
                line = word.line if by_lrs or by_cddlib or word.stated else line

                if word.comment and numbers and by_lrs and by_cddlib:
                    raise self.error(
                        word.line,
                        f"to lrs and cddlib, {word.comment} starts no comment, and this linearity "
                        f"counts; delete the line, or the {word.comment}",
                    )
                counts = (word.stated and word.key in _LINEARITY) or (by_lrs and by_cddlib)
                if counts and numbers:
                    rows = self._rows(numbers, word)
                    if heading and earlier and rows != chosen:
                        raise self.error(
                            word.line,
                            f"a second linearity, for which lrs and cddlib would drop that of line "
                            f"{earlier}; write one line with all the rows",
                        )
                    if not word.stated:
                        self.note("this linearity counts, as in lrs and cddlib", word.line)
                    chosen, earlier = chosen | rows, word.line
                elif counts:
                    self.note("no row numbers follow; read as a comment", word.line)
        if lrs == cddlib != chosen and not chosen:
            raise self.error(line, f"lrs and cddlib read this {_with(cddlib)}; is that meant?")
        if lrs is not None:  # lrs refuses a linearity with no rows
            self._compare(_with(chosen), _with(lrs), _with(cddlib), line)
        elif chosen != cddlib:
            self._compare(_with(chosen), "", "", line)
        return chosen

    def _rows(self, numbers: list[int], word: _Word) -> set[int]:
        promised, *rows = numbers
        if promised != len(rows):
            raise self.error(word.line, f"linearity promises {promised} rows and names {len(rows)}")
        for row in rows:
            if not 1 <= row <= self.height:
                raise self.error(
                    word.line, f"linearity names row {row}, but there are {self.height}"
                )
        return set(rows)

    def _options(self) -> None:
        # lrs's output repeats the objective before 'begin', negated if it was `minimize`.
        for word in self.before:
            if word.alone and word.key in _OBJECTIVES:
                self.note("an objective before 'begin' is ignored", word.line)
        ignored: dict[str, None] = {}
        for at, word in enumerate(self.after):
            following = self.after[at + 1].text if at + 1 < len(self.after) else ""
            if word.comment:
                continue
            if word.key in _OBJECTIVES and (word.alone or looks_numeric(following)):
                self._objective(at)
            elif word.key == "nonnegative" and word.alone:
                self.note("'nonnegative' after 'end' is ignored", word.line)
            elif at == 0 and word.alone and looks_numeric(word.text):
                self.note("numbers after 'end' are ignored; is a row misplaced?", word.line)
            elif word.first and word.key not in _LINEARITY and not looks_numeric(word.text):
                ignored[quote(word.key)] = None
        if ignored:
            self.note(f"ignored after 'end': {', '.join(list(ignored)[:20])}")

    def _objective(self, at: int) -> None:
        keyword, texts = self.after[at], list[str]()
        self.reader.line = keyword.line
        for word in self.after[at + 1 :]:
            if not looks_numeric(word.text) or (word.first and len(texts) >= self.width):
                break
            texts.append(word.text)
        if self.objective is not None:
            raise self.error(keyword.line, "a second objective")
        if len(texts) != self.width:
            raise self.error(
                keyword.line, f"the objective needs {self.width} numbers, and has {len(texts)}"
            )
        self.objective = Polynomial.affine(self.reader.numbers[text] for text in texts)
        self.minimize = keyword.key.startswith("min")


def _row_numbers(words: list[_Word], at: int) -> tuple[list[int], int]:
    """The count and the rows after a keyword, and how many of these numbers are on its line."""
    numbers: list[int] = []
    on_line = 0
    for k in range(at + 1, len(words)):
        word = words[k]
        complete = bool(numbers) and len(numbers) > numbers[0]
        parts = [part for part in word.text.rstrip(".;").split(",") if part]
        if word.first and (complete or not word.alone):
            break
        if not all(re.fullmatch(r"[+-]?[0-9]{1,18}", part) for part in parts):
            break
        numbers += map(int, parts)
        on_line += len(parts) * (word.line == words[at].line)
    return numbers, on_line


def _with(rows: set[int]) -> str:
    shown = " ".join(map(str, sorted(rows)[:10])) + " ..." * (len(rows) > 10)
    return f"with the linearity rows {shown}" if rows else "with no linearity"
