"""TeX's conditionals, as far as they can be decided without typesetting."""

import operator
import re
from collections.abc import Callable

from ...._support.errors import InputError
from .macros import Macro
from .tokens import Stream, Token, Tokens, spelled

_WITH_BRACES = ("\\ifthenelse", "\\iftoggle", "\\ifbool")  # these have no \fi
_OTHERS = re.compile(r"\\if((un)?def(?!ined)|cs(?!name)|str|blank|empty|num.|dim.|bool|inlist)\w*")
_COMPARISONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt}
Lookup = Callable[[str], Macro | None]


class Conditionals:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        self.switches = {"true": True, "false": False, "mmode": True}

    def starts(self, text: str) -> bool:
        return text in _WITH_BRACES or self._needs_fi(text)

    def _needs_fi(self, text: str) -> bool:
        if not text.startswith("\\if") or text in (*_WITH_BRACES, "\\iff"):
            return False
        return text[3:] in self.switches or not (self._lookup(text) or _OTHERS.fullmatch(text))

    def read(self, start: Token, stream: Stream) -> tuple[bool | None, Tokens, Tokens]:
        """Whether it holds, or None if we cannot tell; and its two branches."""
        if start.text in _WITH_BRACES:
            name = re.sub(r"^\\boolean\{(.*)\}$", r"\1", stream.word(start))
            return self.switches.get(name), stream.argument(start), stream.argument(start)
        holds = self._test(start, stream)
        branches: tuple[Tokens, Tokens] = ([], [])
        depth, side, previous = 0, 0, ""
        for token in stream:
            if token.text == "\\fi" and not depth:
                return holds, *branches
            if token.text == "\\else" and not depth:
                side = 1
                continue
            declared = previous == "\\newif"
            depth += (self._needs_fi(token.text) and not declared) - (token.text == "\\fi")
            branches[side].append(token)
            previous = token.text
        raise InputError(f"{start.place}: {start.text} is not closed by \\fi")

    def _test(self, start: Token, stream: Stream) -> bool | None:
        name = start.text[3:]
        if name in self.switches:
            return self.switches[name]
        if name == "defined":  # a package may define what the source does not
            return True if self._lookup(stream.pop(start).text) else None
        if name == "x":
            first, second = (self._lookup(stream.pop(start).text) for _ in range(2))
            return spelled(first.body) == spelled(second.body) if first and second else None
        if name == "":
            left, right = self._value(stream.pop(start)), self._value(stream.pop(start))
            return left == right if len(left) == len(right) == 1 else None
        if name == "num":
            left, sign = self._number(start, stream), stream.peek()
            if left and sign in _COMPARISONS and stream.take(sign):
                right = self._number(start, stream)
                return bool(_COMPARISONS[sign](int(left), int(right))) if right else None
        return None

    def _value(self, token: Token) -> str:
        macro = self._lookup(token.text)
        return spelled(macro.body) if macro else token.text.replace("\\par", " ")

    def _number(self, start: Token, stream: Stream) -> str:
        stream.skip_spaces()
        digits = ""
        while stream and len(digits) < 10:
            if not re.fullmatch("[0-9]{1,10}", self._value(start.saying(stream.peek()))):
                break
            digits += self._value(stream.pop(start))
        stream.skip_spaces()
        return digits
