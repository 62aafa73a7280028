"""TeX's tokens, each with its file and line, and a stream to read arguments from."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream
from pylatexenc.macrospec import LatexContextDb

from ...._support.errors import InputError

PARAGRAPH = "\\par"
_INTERNAL = re.compile(r"[@A-Za-z]*")
_VERBATIM = re.compile(r"\s*\{(verbatim\*?|Verbatim|lstlisting|minted|comment|filecontents\*?)\}")
_URL = re.compile(r"\{[^{}\n]*\}")


class Token(NamedTuple):
    text: str  # one character, or a command with its backslash
    file: str
    line: int
    depth: int = 0  # of the macros that produced it

    @property
    def place(self) -> str:
        return f"{ascii(self.file)[1:-1]}:{self.line}"

    @property
    def is_command(self) -> bool:
        return self.text[0] == "\\"

    def saying(self, text: str) -> "Token":
        return Token(text, self.file, self.line, self.depth)


Tokens = list[Token]


def tokenize(text: str, file: str) -> Tokens:
    """The tokens, without comments and verbatim text. A run of spaces is one token."""
    text = re.sub(r"(?<![ \t])[ \t]+\n", "\n", text)  # a line of spaces ends a paragraph too
    walker = LatexWalker(text, latex_context=LatexContextDb())
    state = walker.make_parsing_state()
    tokens: Tokens = []
    at, counted, line = 0, 0, 1
    while True:
        try:
            found = walker.get_token(at, environments=False, parsing_state=state)
        except LatexWalkerEndOfStream:
            return tokens
        line += text.count("\n", counted, found.pos)
        counted, at = found.pos, found.pos + found.len
        if found.pre_space:
            tokens.append(Token(" ", file, line))
        if found.tok == "macro":
            name, at = _command(text, found.pos, found.arg, at)
            if name:
                tokens.append(Token(name, file, line))
        elif found.arg == "$$" and found.tok != "comment":
            tokens += [Token("$", file, line)] * 2
        elif found.tok != "comment":
            tokens.append(Token(PARAGRAPH if found.arg == "\n\n" else found.arg, file, line))


def _command(text: str, start: int, name: str, after: int) -> tuple[str, int]:
    """The command, or nothing if it begins verbatim text; and where to read on."""
    end = start + 1 + len(name)
    if name == "begin" and (opened := _VERBATIM.match(text, end)):
        closing = re.compile(rf"\\end\s*\{{{re.escape(opened[1])}\}}").search(text, end)
        if closing:
            return "", closing.end()
    if name == "verb":
        end += text.startswith("*", end)
        return "", text.find(text[end : end + 1], end + 1, end + 500) + 1 or after
    if name in ("url", "href") and (address := _URL.match(text, end)) and "#1" not in address[0]:
        return "", address.end()  # a % in it starts no comment
    if name == "@" or (name.isalpha() and text.startswith("@", end)):
        internal = _INTERNAL.match(text, end)
        end = internal.end() if internal else end
        return text[start:end], end
    return ("\\ " if name.isspace() else "\\" + name), after


def spelled(tokens: Iterable[Token]) -> str:
    """The tokens as TeX again."""
    parts: list[str] = []
    for token in tokens:
        if parts and parts[-1][0] == "\\" and parts[-1][-1].isalpha() and token.text[0].isalpha():
            parts.append(" ")
        parts.append(token.text)
    return "".join(parts).strip()


class Stream:
    """Tokens still to be read. More can be put in front."""

    def __init__(self, tokens: Sequence[Token] = ()) -> None:
        self._rest = list(reversed(tokens))

    def __bool__(self) -> bool:
        return bool(self._rest)

    def __iter__(self) -> Iterator[Token]:
        while self._rest:
            yield self._rest.pop()

    def push(self, tokens: Sequence[Token]) -> None:
        self._rest.extend(reversed(tokens))

    def pop(self, after: Token) -> Token:
        if not self._rest:
            raise InputError(f"{after.place}: {after.text} lacks what must follow it")
        return self._rest.pop()

    def peek(self, ahead: int = 0) -> str:
        return self._rest[-1 - ahead].text if len(self._rest) > ahead else ""

    def skip_spaces(self) -> None:
        while self.peek() == " ":
            self._rest.pop()

    def take(self, text: str) -> bool:
        """Removes this token, with the spaces before it, if it comes next."""
        ahead = 0
        while self.peek(ahead) == " ":
            ahead += 1
        if self.peek(ahead) != text:
            return False
        del self._rest[-1 - ahead :]
        return True

    def until(self, closing: Sequence[str], after: Token) -> Tokens:
        """Takes the tokens up to `closing`, where that stands outside braces, and drops it."""
        taken: Tokens = []
        depth = 0
        while depth or any(self.peek(k) != text for k, text in enumerate(closing)):
            if not self._rest:
                lacking = "}" if depth > 0 else "".join(closing)
                raise InputError(f"{after.place}: {after.text} is not closed by {lacking}")
            taken.append(self._rest.pop())
            depth += (taken[-1].text == "{") - (taken[-1].text == "}")
        del self._rest[-len(closing) :]
        return taken

    def argument(self, after: Token) -> Tokens:
        """A group without its braces, or one token."""
        self.skip_spaces()
        if self.peek() == "}":
            return []
        first = self.pop(after)
        return self.until("}", after) if first.text == "{" else [first]

    def optional(self, after: Token) -> Tokens | None:
        return self.until("]", after) if self.take("[") else None

    def word(self, after: Token) -> str:
        return spelled(self.argument(after))

    def environment(self, name: str, after: Token) -> Tokens:
        """The body, up to the matching end."""
        body: Tokens = []
        depth = 1
        for token in self:
            if token.text in ("\\begin", "\\end") and self.peek() == "{":
                inner = self.argument(token)
                if spelled(inner) == name:
                    depth += 1 if token.text == "\\begin" else -1
                    if not depth:
                        return body
                body += [token, *braced(inner, token)]
            else:
                body.append(token)
        raise InputError(f"{after.place}: the environment {name[:40]!a} is not closed")


def braced(tokens: Tokens, at: Token) -> Tokens:
    return [at.saying("{"), *tokens, at.saying("}")]
