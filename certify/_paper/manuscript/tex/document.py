"""The structure of a document: its words and formulas in order, and its numbered blocks."""

import re
from dataclasses import dataclass, field

from ...._support.errors import InputError
from .counters import Counters
from .tokens import PARAGRAPH, Stream, Token, Tokens, spelled

DISPLAYS = re.compile(
    r"(equation|align|flalign|alignat|gather|multline|eqnarray|displaymath|dmath|IEEEeqnarray|"
    r"empheq|x+alignat|dgroup|dseries|darray|(sub)?numcases)\*?"
)
_THEOREMS = "theorem lemma corollary proposition claim definition remark example conjecture"
_REFERENCES = re.compile(r"\\(eq|auto|[cCvV]|name|page)?ref")
# Commands whose arguments are no part of the text, with the number of these.
_SILENT = {
    **dict.fromkeys(["cite", "citep", "citet", "vspace", "hspace", "index", "color"], 1),
    **dict.fromkeys(["textcolor", "todo", "marginpar", "includegraphics", "setstretch"], 1),
    **dict.fromkeys(["tcp", "tcc", "Comment", "COMMENT", "bibliography", "deleted"], 1),
    **dict.fromkeys(["setlength", "SetInd", "SetKw", "SetKwInOut", "SetKwFunction"], 2),
    "definecolor": 3,
    "hyperref": 0,
}
_LAYOUT = {"minipage": 1, "tabular": 1, "subfigure": 1, "wrapfigure": 2, "adjustbox": 1}


@dataclass(eq=False)
class Block:
    """A theorem, a figure or an algorithm."""

    role: str  # "theorem", "figure" or "algorithm"
    kind: str  # as printed: "Lemma"
    start: Token
    number: str = ""
    items: list["Item"] = field(default_factory=list)
    caption: list["Item"] = field(default_factory=list)
    pictures: list[Tokens] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Item:
    kind: str  # word, mark, command, reference, inline, display, or break (of a paragraph)
    text: str  # for a display, its environment
    start: Token
    tokens: Tokens = field(default_factory=list)  # of a formula
    section: int = 0  # counts on through the appendix
    block: Block | None = None
    index: int = -1  # among the document's items; -1 in a caption


@dataclass
class Document:
    items: list[Item]
    blocks: list[Block]
    end: Token


def read_document(tokens: Tokens, main: str) -> Document:
    reader = _Reader()
    has_body = any(
        token.text == "\\begin" and spelled(tokens[at + 1 : at + 11]) == "{document}"
        for at, token in enumerate(tokens)
    )
    if not has_body:
        raise InputError(f"{main!a} has no \\begin{{document}}; name the paper's main .tex file")
    reader.read(Stream(tokens))
    for index, item in enumerate(reader.items):
        item.index = index
    return Document(reader.items, reader.blocks, reader.end or Token(" ", main, 1))


def read_fragment(tokens: Tokens) -> list[Item]:
    reader = _Reader()
    reader.in_body = True
    reader.read(Stream(tokens))
    return reader.items


class _Reader:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.blocks: list[Block] = []
        self.end: Token | None = None
        self.in_body = False
        self._counters = Counters()
        self._section = 0
        self._open: list[tuple[str, Block]] = []
        # Each environment's title and counter. Some classes declare these themselves.
        self._theorems = {name: (name.title(), name) for name in _THEOREMS.split()}

    def read(self, stream: Stream) -> None:
        for token in stream:
            if token.is_command and self._declaration(token, stream):
                continue
            if token.text == "\\begin":
                self._begin(stream.word(token), token, stream)
            elif token.text == "\\end":
                self._finish(stream.word(token), token)
            elif not self.in_body or token.text in " ~":
                continue
            elif token.text in ("$", "\\(", "\\[", "\\ensuremath"):
                self._formula(token, stream)
            elif token.is_command:
                self._command(token, stream)
            elif token.text.isalnum():
                self._word(token, stream)
            else:
                self._add("mark", token.text, token)

    def _add(self, kind: str, text: str, start: Token, tokens: Tokens | None = None) -> None:
        block = self._open[-1][1] if self._open else None
        item = Item(kind, text, start, tokens or [], self._section, block)
        self.items.append(item)
        if block:
            block.items.append(item)

    def _word(self, first: Token, stream: Stream) -> None:
        word = first.text
        while stream.peek().isalnum() or stream.peek() in ("\\-", "\\'", '\\"'):
            letter = stream.pop(first).text
            word += letter if letter.isalnum() else ""
        self._add("word", word, first)

    def _formula(self, token: Token, stream: Stream) -> None:
        if token.text == "\\ensuremath":
            self._add("inline", "", token, stream.argument(token))
        elif token.text == "\\[":
            self._add("display", "equation", token, stream.until(["\\]"], token))
        elif token.text == "$" and stream.peek() == "$":
            stream.pop(token)
            self._add("display", "equation", token, stream.until("$$", token))
        else:
            formula = stream.until(["$" if token.text == "$" else "\\)"], token)
            if any(t.text == PARAGRAPH for t in formula):  # or it would swallow displays
                raise InputError(f"{token.place}: this formula is not closed within its paragraph")
            shown = any(DISPLAYS.fullmatch(name) for name in _environments(formula))
            self._add("display" if shown else "inline", "", token, formula)

    def _command(self, token: Token, stream: Stream) -> None:
        name = token.text[1:]
        if token.text == PARAGRAPH:
            self._add("break", "", token)
        elif name in ("section", "subsection", "chapter"):
            if not stream.take("*"):
                self._counters.step(name)
            stream.optional(token)
            stream.push([*stream.argument(token), token.saying(".")])  # it may name a case
            self._section += name != "subsection"
            self._add("break", name, token)
        elif name == "label":
            label = stream.word(token)
            if self._open:
                self._open[-1][1].labels.append(label)
        elif name == "caption" and self._open:
            self._caption(self._open[-1][1], token, stream)
        elif _REFERENCES.fullmatch(token.text):
            stream.take("*")
            self._add("reference", stream.word(token), token)
        elif name in _SILENT:
            stream.take("*")
            stream.optional(token)
            stream.optional(token)
            for _ in range(_SILENT[name]):
                stream.argument(token)
        else:
            marker = (stream.optional(token) or []) if name == "item" else []
            if any(t.text == "$" for t in marker):
                stream.push([*map(token.saying, "Case "), *marker])
            self._add("command", name, token)

    def _caption(self, block: Block, token: Token, stream: Stream) -> None:
        starred = stream.take("*")
        stream.optional(token)
        text = stream.argument(token)
        if any(t.text == "\\caption" for t in text):
            raise InputError(f"{token.place}: a caption within a caption")
        block.caption += read_fragment(text)
        block.labels += re.findall(r"\\label\{([^}]*)\}", spelled(text))
        if not starred and not block.number:
            block.number = self._counters.step(block.role)

    def _begin(self, name: str, token: Token, stream: Stream) -> None:
        if name == "document":
            self.in_body = True
        elif not self.in_body:
            return
        elif DISPLAYS.fullmatch(name):
            body = Stream(stream.environment(name, token))
            if name.startswith(("alignat", "IEEE", "empheq")):
                body.optional(token)
                body.argument(token)
            self._add("display", name.rstrip("*"), token, list(body))
        elif name == "math":
            self._add("inline", "", token, stream.environment(name, token))
        elif name == "thebibliography":
            stream.environment(name, token)
        elif name == "tikzpicture":
            picture = stream.environment(name, token)
            if not self._open:
                self.blocks.append(Block("figure", "Figure", token, pictures=[picture]))
            else:
                self._open[-1][1].pictures.append(picture)
        elif name in ("appendix", "appendices"):
            self._counters.start_appendix()
        else:
            self._begin_block(name, token, stream)

    def _begin_block(self, name: str, token: Token, stream: Stream) -> None:
        stream.optional(token)
        for _ in range(_LAYOUT.get(name, 0)):
            stream.argument(token)
        theorem, role = name, name.rstrip("*").replace("wrap", "").removesuffix("2e")
        if name.startswith("restatable"):
            theorem = stream.word(token)
            stream.argument(token)
        if theorem in self._theorems:
            title, counter = self._theorems[theorem]
            block = Block("theorem", title, token, self._counters.step(counter) if counter else "")
        elif role in ("figure", "algorithm"):
            block = Block(role, role.title(), token)
        else:
            if name == "proof":
                self._add("break", name, token)
            return
        self._add("break", name, token)
        self.blocks.append(block)
        self._open.append((name, block))

    def _finish(self, name: str, token: Token) -> None:
        if name == "document":
            self.end = token
        elif self._open and self._open[-1][0] == name:
            self._open.pop()
            self._add("break", name, token)
        elif name == "proof":
            self._add("break", name, token)

    def _declaration(self, token: Token, stream: Stream) -> bool:
        name, counters = token.text[1:], self._counters
        if name in ("newtheorem", "spnewtheorem"):
            starred, environment = stream.take("*"), stream.word(token)
            shared = spelled(stream.optional(token) or [])
            title, parent = stream.word(token), spelled(stream.optional(token) or [])
            self._theorem(environment, title, None if starred else shared, parent)
        elif name == "declaretheorem":
            before, environment = stream.optional(token) or [], stream.word(token)
            self._declare_theorem(environment, spelled(before + (stream.optional(token) or [])))
        elif name == "documentclass":
            self._class_options(spelled(stream.optional(token) or []), stream.word(token))
        elif name in ("numberwithin", "counterwithin"):
            stream.take("*")
            counters.number_within(stream.word(token), stream.word(token))
        elif name in ("setcounter", "addtocounter"):
            counter, value = stream.word(token), stream.word(token)
            if re.fullmatch("-?[0-9]{1,6}", value):
                start = counters.values[counter] if name == "addtocounter" else 0
                counters.values[counter] = start + int(value)
        elif name in ("stepcounter", "refstepcounter"):
            counters.step(stream.word(token))
        elif name == "counter format":
            counter = stream.word(token).removeprefix("\\the")
            counters.formats[counter] = stream.word(token)
        elif name == "appendix":
            counters.start_appendix()
        else:
            return False
        return True

    def _theorem(self, environment: str, title: str, shared: str | None, parent: str) -> None:
        """`shared` names another's counter, is empty for its own, and None for no number."""
        counter = "" if shared is None else shared or environment
        if shared and shared in self._theorems:
            counter = self._theorems[shared][1]
        self._theorems[environment] = re.sub(r"\\[a-zA-Z]+ ?|[{}]", "", title), counter
        if parent:
            self._counters.number_within(counter, parent)

    def _declare_theorem(self, environment: str, options: str) -> None:
        def option(keys: str) -> str:
            found = re.search(rf"\b(?:{keys})\s*=\s*([^,]*)", options)
            return found[1].strip(" {}") if found else ""

        shared = None if option("numbered") == "no" else option("sibling|numberlike|sharenumber")
        title = option("name|title|heading") or environment.title()
        self._theorem(environment, title, shared, option("numberwithin|parent|within"))

    def _class_options(self, options: str, name: str) -> None:
        if "envcountsame" in options or name.startswith(("lipics", "acmart", "siam")):
            self._theorems = {key: (key.title(), "theorem") for key in _THEOREMS.split()}
        if "envcountsect" in options or name.startswith(("acmart", "siam")):
            for _, counter in self._theorems.values():
                self._counters.number_within(counter, "section")


def _environments(tokens: Tokens) -> list[str]:
    return re.findall(r"\\begin\{([^}]*)\}", spelled(tokens))
