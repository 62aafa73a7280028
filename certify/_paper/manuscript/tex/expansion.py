"""Replaces macros, conditionals and inputs by what they stand for. TeX is never run."""

import posixpath
import re

from ...._support.errors import InputError, quote
from ..result import Finding, Judgement
from .conditionals import Conditionals
from .macros import READERS, Macro, read_newcommand
from .source import Source
from .tokens import Stream, Token, Tokens, braced, spelled, tokenize

MAX_DEPTH = 100  # of macros within macros, and of files within files
MAX_EXPANSION = 300_000  # tokens that macros produce, and calls

_INPUTS = ("\\input", "\\include", "\\subfile", "\\includestandalone", "\\import", "\\subimport")
_MATHEMATICS = ("$", "\\[", "\\(", "\\begin", *_INPUTS)
# We read these by their usual meaning, however a style restyles them.
_STRUCTURE = re.compile(r"\\(begin|end|(sub)*section|appendix|label|caption|item|par|(eq)?ref|\\)")
_END_OF_FILE = "\\end of file"


class Expansion:
    def __init__(self, source: Source) -> None:
        self.findings: list[Finding] = []
        self._source = source
        self._scopes: list[dict[str, Macro | None]] = [{}]
        self._conditionals = Conditionals(self._macro)
        self._hidden: set[str] = set()  # environments that are comments
        self._spent = 0
        self._in_body = False
        self._open: list[tuple[str, str]] = []  # files, each with the folder of its inputs

    def document(self) -> Tokens:
        stream = Stream()
        self._open_file(self._source.main, "", stream)
        return self._expanded(stream)

    def _macro(self, name: str) -> Macro | None:
        for scope in reversed(self._scopes):
            if name in scope:
                return scope[name]
        return None

    def _expanded(self, stream: Stream) -> Tokens:
        result: Tokens = []
        for token in stream:
            if token.is_command:
                macro = self._macro(token.text)
                if macro and not macro.builtin:
                    self._call(macro, token, stream)
                else:
                    token = token.saying(macro.body[0].text) if macro else token
                    result += self._command(token, stream)
            else:
                if token.text in "{}":
                    self._group(token.text == "{", token)
                result.append(token)
        return result

    def _group(self, opens: bool, token: Token) -> None:
        if opens:
            self._scopes.append({})
            if len(self._scopes) > MAX_DEPTH:
                raise InputError(f"{token.place}: groups are nested more than {MAX_DEPTH} deep")
        elif len(self._scopes) > 1:
            self._scopes.pop()

    def _call(self, macro: Macro, token: Token, stream: Stream) -> None:
        if token.depth > MAX_DEPTH:
            raise InputError(f"{token.place}: the macro {token.text} is recursive")
        replacement = macro.call(token, stream)
        self._spent += 1 + len(replacement)
        if self._spent > MAX_EXPANSION:
            raise InputError(
                f"{token.place}: the macro {token.text} is recursive, or the macros expand to "
                f"more than {MAX_EXPANSION} tokens"
            )
        stream.push(replacement)

    def _command(self, token: Token, stream: Stream) -> Tokens:
        """Carries out a command of TeX, or hands it on."""
        text = token.text
        if text in ("\\begin", "\\end"):
            return self._environment(token, stream)
        if text in ("\\begingroup", "\\endgroup"):
            self._group(text == "\\begingroup", token)
        elif self._conditionals.starts(text):
            self._conditional(token, stream)
        elif text in _INPUTS:
            self._input(token, stream)
        elif text in ("\\usepackage", "\\RequirePackage"):
            self._packages(token, stream)
        elif text in (_END_OF_FILE, "\\endinput"):
            self._close_file(token, stream)
        elif text == "\\csname":
            stream.push([token.saying(self._constructed(token, stream))])
        elif text == "\\expandafter":
            self._expand_after(token, stream)
        elif text in ("\\catcode", "\\mathcode") and stream.peek(1) not in ("@", "\\@"):
            self._doubt(token, f"{text} changes how TeX reads the text, which is not followed")
        elif not self._declare(token, stream) and not self._switch(token, stream):
            return [token]
        return []

    def _doubt(self, token: Token, message: str) -> None:
        self.findings.append(
            Finding(token.file, token.line, "source", message, Judgement.UNDECIDED)
        )

    def _constructed(self, token: Token, stream: Stream) -> str:
        return "\\" + self._text(stream.until(["\\endcsname"], token), token)

    def _text(self, tokens: Tokens, at: Token) -> str:
        return spelled(self._inner(tokens, at))

    def _inner(self, tokens: Tokens, at: Token) -> Tokens:
        self._group(True, at)
        result = self._expanded(Stream(tokens))
        self._group(False, at)
        return result

    def _expand_after(self, token: Token, stream: Stream) -> None:
        first = stream.pop(token)
        if stream.take("\\csname"):
            stream.push([token.saying(self._constructed(token, stream))])
        elif (macro := self._macro(stream.peek())) and not macro.builtin:
            self._call(macro, stream.pop(token), stream)
        stream.push([first])

    # Definitions

    def _declare(self, token: Token, stream: Stream, globally: bool = False) -> bool:
        text = token.text
        if text == "\\global":
            following = stream.pop(token)
            if not self._declare(following, stream, globally=True):
                stream.push([following])
        elif text in READERS:
            stream.take("*")
            name, macro = stream.word(token), READERS[text](token, stream)
            if macro and text in ("\\edef", "\\xdef") and not macro.is_program:
                macro = Macro(tuple(self._inner(list(macro.body), token)), macro.delimiters)
            if name.startswith("\\the") and macro:  # the format of a counter
                format = [token.saying(name), *braced(list(macro.body), token)]
                stream.push([token.saying("\\counter format"), *format])
            if text != "\\providecommand" or not self._macro(name):
                self._define(name, macro, globally or text in ("\\gdef", "\\xdef"))
        elif text in ("\\let", "\\NewCommandCopy", "\\LetLtxMacro"):
            name = stream.word(token)
            stream.take("=")
            stream.skip_spaces()
            self._let(name, stream.argument(token) if text != "\\let" else [stream.pop(token)])
            if globally:
                self._define(name, self._macro(name), globally)
        elif text in ("\\newenvironment", "\\renewenvironment"):
            stream.take("*")
            name, opening = stream.word(token), read_newcommand(token, stream)
            closing = Macro(tuple(stream.argument(token)))
            if not opening.is_program and not closing.is_program and name != "proof":
                self._define(f"\\begin {name}", opening)
                self._define(f"\\end {name}", closing)
        else:
            return False
        return True

    def _define(self, name: str, macro: Macro | None, globally: bool = False) -> None:
        if _STRUCTURE.fullmatch(name) or not name.startswith("\\"):
            return
        if macro and (macro.is_program or self._is_counter_format(name, macro)):
            macro = None
        for scope in self._scopes if globally else self._scopes[-1:]:
            scope[name] = macro

    @staticmethod
    def _is_counter_format(name: str, macro: Macro) -> bool:
        parts = r"\\(arabic|[aA]lph|[rR]oman|thesection)"
        return name.startswith("\\the") and bool(re.search(parts, spelled(macro.body)))

    def _let(self, name: str, meaning: Tokens) -> None:
        text = spelled(meaning)
        if name.startswith("\\if") and text[3:] in self._conditionals.switches:
            self._conditionals.switches[name[3:]] = self._conditionals.switches[text[3:]]
        elif text in ("\\relax", "\\undefined"):
            self._define(name, None)
        else:
            builtin = text.startswith("\\") and len(meaning) == 1
            self._define(name, self._macro(text) or Macro(tuple(meaning), builtin=builtin))

    def _switch(self, token: Token, stream: Stream) -> bool:
        text, switches = token.text, self._conditionals.switches
        setting = re.fullmatch(r"\\(.+)(true|false)", text)
        if text == "\\newif":
            switches[stream.word(token)[3:]] = False
        elif text in ("\\newboolean", "\\newtoggle", "\\newbool"):
            switches[stream.word(token)] = False
        elif text in ("\\setboolean", "\\settoggle", "\\setbool"):
            name = stream.word(token)
            switches[name] = stream.word(token).lower() == "true"
        elif setting and setting[1] in ("toggle", "bool"):
            switches[stream.word(token)] = setting[2] == "true"
        elif setting and setting[1] in switches:
            switches[setting[1]] = setting[2] == "true"
        elif text == "\\excludecomment":
            self._hidden.add(stream.word(token))
        else:
            return False
        return True

    def _conditional(self, token: Token, stream: Stream) -> None:
        holds, yes, no = self._conditionals.read(token, stream)
        self._spent += len(yes + no) // 20  # deep nesting reads the same tokens again and again
        if self._spent > MAX_EXPANSION:
            raise InputError(f"{token.place}: the conditionals are nested too deeply")
        if holds is not None:
            stream.push(yes if holds else no)
        elif self._in_body or any(t.text in _INPUTS for t in yes + no):
            if any(t.text in (*_MATHEMATICS, *READERS) or t.text in "=+-" for t in yes + no):
                self._doubt(token, f"only TeX can tell which branch of {token.text} is typeset")
            else:  # within a formula, this is not understood; in prose, it does no harm
                stream.push([token.saying("\\undecided branch")])
        else:
            self._agreed_definitions(token, yes, no)

    def _agreed_definitions(self, token: Token, yes: Tokens, no: Tokens) -> None:
        """A macro whose meaning depends on the branch becomes unknown."""
        outcomes = []
        for branch in (yes, no):
            self._group(True, token)
            self._expanded(Stream(branch))
            outcomes.append(self._scopes.pop() if len(self._scopes) > 1 else {})
        for name in outcomes[0] | outcomes[1]:
            macros = [m for scope in outcomes if (m := scope.get(name, self._macro(name)))]
            agreed = len({spelled(macro.body) for macro in macros}) == 1
            self._define(name, macros[0] if agreed else None)

    def _environment(self, token: Token, stream: Stream) -> Tokens:
        letters = self._inner(stream.argument(token), token)
        name, opens = spelled(letters), token.text == "\\begin"
        if opens and name in self._hidden:
            stream.environment(name, token)
        elif name == "document":
            if not opens and len(self._open) == 1:
                list(stream)
            self._in_body = True
            return [token, *braced(letters, token)]
        elif macro := self._macro(f"{token.text} {name}"):
            if not opens:
                stream.push([token.saying("\\endgroup")])
            self._call(macro, token, stream)
            if opens:
                self._group(True, token)
        else:
            self._group(opens, token)
            return [token, *braced(letters, token)]
        return []

    # Files

    def _input(self, token: Token, stream: Stream) -> None:
        stream.optional(token)
        stream.skip_spaces()
        here = self._open[-1][1] if self._open else ""
        folder = here
        if token.text.endswith("import"):
            base = here if token.text == "\\subimport" else ""
            folder = posixpath.join(base, self._text(stream.argument(token), token))
        letters = stream.argument(token) if stream.peek() in ("{", " ") else []
        if not letters:  # \input file
            while stream and stream.peek() != " " and not stream.peek().startswith("\\"):
                letters.append(stream.pop(token))
        wanted = self._text(letters, token).strip('"')
        name = self._source.find(posixpath.join(folder, wanted), ".tex", token.place)
        name = name or self._source.find(wanted, ".tex", token.place)
        if any(name == opened for opened, _ in self._open) or len(self._open) > MAX_DEPTH:
            raise InputError(f"{token.place}: {quote(wanted)} inputs itself")
        if name:
            self._open_file(name, folder, stream)
        elif self._in_body:
            raise InputError(f"{token.place}: {quote(wanted)} is not in the source")
        else:  # such as glyphtounicode, which comes with TeX
            message = f"{quote(wanted)} is not in the source, so its macros are unknown"
            self.findings.append(Finding(token.file, token.line, "source", message))

    def _open_file(self, name: str, folder: str, stream: Stream) -> None:
        tokens = tokenize(self._source.text(name), name)
        self._open.append((name, folder))
        stream.push([*tokens, Token(" ", name, 0), Token(_END_OF_FILE, name, 0)])

    def _close_file(self, token: Token, stream: Stream) -> None:
        if token.text != _END_OF_FILE:
            next((t for t in stream if t.text == _END_OF_FILE), None)
        del self._open[-1:]

    def _packages(self, token: Token, stream: Stream) -> None:
        """Takes the plain definitions from a package that comes with the source."""
        stream.optional(token)
        for wanted in stream.word(token).split(","):
            name = self._source.find(wanted.strip() + ".sty", "", token.place)
            if not name or name in self._source.hashes:
                continue
            package, kept = tokenize(self._source.text(name), name), []
            if sum("@" in t.text for t in package) < 50:  # else it is a copy of a public one
                kept = package
            stream.push([t for t in kept if t.text != "\\endinput"])
