"""The author's macros: how their definitions are read, and how a call is replaced."""

import re
from dataclasses import dataclass

from .tokens import Stream, Token, Tokens, braced, spelled, tokenize

# A body with one of these is a program rather than an abbreviation, and is left unexpanded.
_PROGRAMMING = re.compile(r"\\(.*@.*|futurelet|catcode|ifcase|noexpand|mathchoice|mathpalette)")


@dataclass(frozen=True)
class Macro:
    body: tuple[Token, ...]
    delimiters: tuple[tuple[str, ...], ...] = ()  # what ends each argument; mostly nothing
    prefix: tuple[str, ...] = ()  # what must follow the name
    default: tuple[Token, ...] | None = None  # of an optional first argument
    starred: bool = False  # a star or a size may follow the name, and changes nothing
    builtin: bool = False  # the body is a command of TeX, whatever its name means later

    @property
    def is_program(self) -> bool:
        return any(_PROGRAMMING.fullmatch(token.text) for token in self.body)

    def call(self, name: Token, stream: Stream) -> Tokens:
        """The body takes the place of the call; the arguments keep their own."""
        arguments = self._arguments(name, stream)
        result: Tokens = []
        body = iter(self.body)
        for token in body:
            text = token.text
            if text == "#":
                text = next(body, token).text
                if text in "123456789" and int(text) <= len(arguments):
                    result += arguments[int(text) - 1]
                    continue
            result.append(Token(text, name.file, name.line, name.depth + 1))
        return result

    def _arguments(self, name: Token, stream: Stream) -> list[Tokens]:
        if self.starred and not stream.take("*"):
            stream.optional(name)
        for text in self.prefix:
            stream.take(text)
        arguments = []
        for number, delimiter in enumerate(self.delimiters):
            if number == 0 and self.default is not None:
                given = stream.optional(name)
                usual = [name.saying(token.text) for token in self.default]
                arguments.append(usual if given is None else given)
            else:
                arguments.append(
                    stream.until(delimiter, name) if delimiter else stream.argument(name)
                )
        return arguments


def read_def(command: Token, stream: Stream) -> Macro:
    """Reads the parameters and the body that follow the name of a \\def."""
    parts: list[list[str]] = [[]]
    while (token := stream.pop(command)).text != "{":
        if token.text == "#" and stream.peek() != "{":
            stream.pop(command)
            parts.append([])
        else:
            parts[-1].append(token.text)
    body = stream.until("}", command)
    return Macro(tuple(body), tuple(map(tuple, parts[1:])), tuple(parts[0]))


def read_newcommand(command: Token, stream: Stream) -> Macro:
    count = spelled(stream.optional(command) or [])
    default = stream.optional(command)
    return Macro(
        tuple(stream.argument(command)),
        ((),) * (int(count) if re.fullmatch("[0-9]", count) else 0),
        default=None if default is None else tuple(default),
    )


def read_document_command(command: Token, stream: Stream) -> Macro | None:
    """xparse's, with mandatory arguments after at most one optional. None for the others."""
    signature, body = stream.word(command), tuple(stream.argument(command))
    found = re.fullmatch(r"(?:O\{(.*)\})?([m ]*)", signature)
    if not found:
        return None
    default = None if found[1] is None else tuple(tokenize(found[1], command.file))
    return Macro(body, ((),) * (found[2].count("m") + (default is not None)), default=default)


def read_operator(command: Token, stream: Stream) -> Macro:
    return Macro((command.saying("\\operatorname"), *braced(stream.argument(command), command)))


def read_delimiters(command: Token, stream: Stream) -> Macro:
    left, right = stream.argument(command), stream.argument(command)
    return Macro((*left, command.saying("#"), command.saying("1"), *right), ((),), starred=True)


READERS = {
    "\\newcommand": read_newcommand,
    "\\renewcommand": read_newcommand,
    "\\providecommand": read_newcommand,
    "\\DeclareRobustCommand": read_newcommand,
    "\\newrobustcmd": read_newcommand,
    "\\NewDocumentCommand": read_document_command,
    "\\RenewDocumentCommand": read_document_command,
    "\\DeclareDocumentCommand": read_document_command,
    "\\DeclareMathOperator": read_operator,
    "\\DeclarePairedDelimiter": read_delimiters,
    "\\def": read_def,
    "\\gdef": read_def,
    "\\edef": read_def,
    "\\xdef": read_def,
}
