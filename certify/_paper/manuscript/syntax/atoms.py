"""What a reader sees of a formula: its atoms, without spacing, sizes and invisible braces."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...._support.errors import InputError
from ..tex.document import DISPLAYS
from ..tex.tokens import Stream, Token, Tokens, spelled
from . import spelling

MAX_NESTING = 40
MAX_DIGITS = 1000
MAX_ATOMS = 5000  # of one formula
OPERATOR_NAMES = ("slope", "conv", "vert", "eq", "T")  # these may be set as text


class Atom(NamedTuple):
    kind: str  # a terminal of the grammar; or ROW, COLUMN, GAP, STOP, or UNKNOWN
    text: str
    at: Token
    bold: bool = False


Atoms = list[Atom]


@dataclass
class Formula:
    atoms: Atoms = field(default_factory=list)
    asides: list[Atoms] = field(default_factory=list)  # what a brace says its content equals
    remarks: list[Atoms] = field(default_factory=list)  # formulas on top of a relation


def read_formula(tokens: Tokens) -> Formula:
    formula = Formula()
    formula.atoms = _joined(_Scanner(formula).scan(tokens, False))
    if len(formula.atoms) > MAX_ATOMS:
        raise InputError(f"{tokens[0].place}: a formula has more than {MAX_ATOMS} symbols")
    return formula


class _Scanner:
    def __init__(self, formula: Formula) -> None:
        self._formula = formula
        self._depth = 0

    def scan(self, tokens: Tokens, bold: bool) -> Atoms:
        self._depth += 1
        if self._depth > MAX_NESTING and tokens:
            raise InputError(f"{tokens[0].place}: nested more than {MAX_NESTING} deep")
        atoms: Atoms = []
        stream = Stream(tokens)
        for token in stream:
            if token.text == "\\over":
                below = self._group(list(stream), token, bold)
                atoms = [Atom("FRAC", "\\frac", token), *_braced(atoms, token), *below]
            elif token.text == "\\bf":
                bold = True
            else:
                atoms += self._next(token, stream, bold)
        self._depth -= 1
        return atoms

    def _group(self, tokens: Tokens, at: Token, bold: bool) -> Atoms:
        return _braced(self.scan(tokens, bold), at)

    def _script(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        """An argument. Without braces it is one token, with that token's own arguments."""
        stream.skip_spaces()
        if stream.peek() in ("", "^", "_"):
            return _braced([Atom("UNKNOWN", token.text, token)], token)
        return _braced(self._next(stream.pop(token), stream, bold), token)

    def _next(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        text = token.text
        if text in spelling.INVISIBLE:
            return []
        if text in spelling.ATOMS:
            return [Atom(*spelling.ATOMS[text], token, bold)]
        if text.isascii() and text.isalnum():
            return [Atom("NUMBER" if text.isdigit() else "NAME", text, token, bold)]
        if text == "{":
            return self.scan(stream.until("}", token), bold)
        if text in ("^", "_"):
            script = self._script(token, stream, False)
            if len(script) > 2 and all(atom.kind == "PRIME" for atom in script[1:-1]):
                return script[1:-1]
            return [Atom("SUP" if text == "^" else "SUB", text, token), *script]
        if text in spelling.FRACTIONS:
            above, below = (self._group(stream.argument(token), token, bold) for _ in range(2))
            return [Atom("FRAC", "\\frac", token), *above, *below]
        if text in ("\\binom", "\\tbinom", "\\dbinom"):
            return self._binomial(token, stream, bold)
        if text == "\\sqrt" and stream.peek() != "[":
            return [Atom("SQRT", text, token), *self._group(stream.argument(token), token, bold)]
        if text == "\\begin":
            return self._environment(token, stream, bold)
        return self._layout(token, stream, bold)

    def _binomial(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        """A column, if its lower entry is unlike that of a binomial coefficient."""
        above, below = (self.scan(stream.argument(token), bold) for _ in range(2))
        column = [*above, Atom("COMMA", "\\\\", token), *below]
        if not any(atom.bold or atom.kind in ("SUP", "FRAC") for atom in below):
            column.insert(0, Atom("UNKNOWN", token.text, token))
        return [Atom("BEGIN", "pmatrix", token), *column, Atom("END", "pmatrix", token)]

    def _layout(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        text = token.text
        if text in spelling.SIZES:
            stream.take(".")
            return [Atom("COLON", ":", token)] if text == "\\middle" and stream.take("|") else []
        if text in spelling.ROWS:
            if stream.peek() == "*":
                stream.pop(token)
            if stream.peek() == "[":
                stream.optional(token)
            return [Atom("ROW", "\\\\", token)]
        if text in spelling.BREAKS:
            stream.optional(token)
            return []
        if text in spelling.KERNS:
            ahead = "".join(stream.peek(k)[:1] for k in range(12))
            length = re.match(r"[-+ .0-9]+(mu|pt|em|ex|cm|mm)", ahead)
            for _ in length[0] if length else "":
                stream.pop(token)
            return [] if length else [Atom("UNKNOWN", text, token)]
        if text in spelling.HIDING:
            stream.take("*")
            stream.argument(token)
            return [Atom("GAP", "\\quad", token)] if text in ("\\hspace", "\\hphantom") else []
        if text in spelling.WRAPPERS:
            if text in ("\\smash", "\\textcolor"):
                stream.optional(token)
            if text == "\\textcolor":
                stream.argument(token)
            return self.scan(stream.argument(token), bold)
        if text in ("\\overset", "\\stackrel", "\\underset"):
            return self._annotated(token, stream, bold)
        if text in ("\\underbrace", "\\overbrace"):
            return self._brace(token, stream, bold)
        if text in ("\\intertext", "\\shortintertext"):
            row = Atom("ROW", "\\\\", token)
            return [row, *self._words(stream.argument(token), token), row]
        if re.fullmatch(r"\\(eq|[cC])?ref|\\cite", text):
            stream.argument(token)
            return [Atom("TEXT", "", token)]
        return self._font(token, stream, bold)

    def _font(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        text = token.text
        if text in spelling.BOLD:
            return self._script(token, stream, True)[1:-1]
        if text in spelling.ALPHABETS or text in spelling.ACCENTS:
            font = spelling.ALPHABETS.get(text) or spelling.ACCENTS[text]
            inner = self._script(token, stream, bold)[1:-1]
            if inner and inner[0].kind == "NAME" and (len(inner) == 1 or inner[1].kind == "SUB"):
                return [inner[0]._replace(text=f"{font}{{{inner[0].text}}}"), *inner[1:]]
            return [Atom("UNKNOWN", text, token), *inner]
        if text in spelling.UPRIGHT or text in spelling.TEXTS:
            stream.take("*")
            content = stream.argument(token)
            name = re.sub(r"\\[a-z]+|[{} ]", "", spelled(content))
            if name in OPERATOR_NAMES or (text in spelling.UPRIGHT and name.isalpha()):
                if len(name) > 1:
                    return [Atom("NAME", f"\\operatorname{{{name[:40]}}}", token)]
                return self.scan(content, bold)
            if text in spelling.UPRIGHT:
                return self.scan(content, bold)
            return self._words(content, token)
        return [Atom("UNKNOWN", text, token)]

    def _words(self, tokens: Tokens, at: Token) -> Atoms:
        """Text within a formula, which may hold formulas again."""
        atoms: Atoms = []
        words: Tokens = []
        stream = Stream(tokens)

        def flush() -> None:
            text = re.sub(r"\\[a-zA-Z]*ref\{[^}]*\}|\\[a-zA-Z]+|[{}\\~]", " ", spelled(words))
            kind = "UNKNOWN" if "=" in text else "TEXT"
            atoms.append(Atom(kind, " ".join(text.split()), at))
            words.clear()

        for token in stream:
            if token.text in ("$", "\\("):
                inner = self.scan(stream.until(["$" if token.text == "$" else "\\)"], at), False)
                mentioned = spelled(words) and all(atom.kind != "RELATION" for atom in inner)
                if mentioned and len(inner) < 12:  # as in "by the definition of $s$"
                    words += (at.saying(letter) for letter in " it ")
                else:
                    flush()
                    atoms += inner
            else:
                words.append(token)
        flush()
        return atoms

    def _annotated(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        note = stream.argument(token)
        base = self.scan(stream.argument(token), bold)
        if [atom.kind for atom in base] != ["RELATION"]:
            return [Atom("UNKNOWN", token.text, token), *base]
        if re.search(r"\bdef\b|\\(Delta|triangle)\b", spelled(note)) and "ref" not in spelled(note):
            return [base[0]._replace(text=":=")] if base[0].text == "=" else base
        remark = [atom for atom in _joined(self.scan(note, False)) if atom.kind != "TEXT"]
        if any(atom.kind == "RELATION" for atom in remark):
            self._formula.remarks.append(remark)
        return base

    def _brace(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        content = self.scan(stream.argument(token), bold)
        if stream.take("_") or stream.take("^"):
            label = self._script(token, stream, False)[1:-1]
            if any(atom.text == "=" for atom in label):
                begins = label[0].kind == "RELATION" or label[0].text == ":"
                self._formula.asides.append(_joined(content * begins + label))
        return content

    def _environment(self, token: Token, stream: Stream, bold: bool) -> Atoms:
        written = stream.word(token)
        name, body = written.rstrip("*"), Stream(stream.environment(written, token))
        if body.peek() == "[" and body.peek(2) == "]" and body.peek(1) in "tbclr":
            body.optional(token)
        if name in ("array", "alignedat"):
            body.argument(token)
        atoms = self.scan(list(body), bold)
        has_relation = any(atom.kind == "RELATION" for atom in atoms)
        if name in spelling.MATRICES or (name == "array" and not has_relation):
            shown = "matrix" if name in ("matrix", "smallmatrix", "array") else "pmatrix"
            return [Atom("BEGIN", shown, token), *_cells(atoms), Atom("END", shown, token)]
        if name in ("cases", "dcases"):
            return [Atom("BEGIN", "cases", token), *_cases(atoms), Atom("END", "cases", token)]
        if name in spelling.ALIGNMENTS or DISPLAYS.fullmatch(name):
            return atoms
        return [Atom("UNKNOWN", f"\\begin{{{name[:40]}}}", token), *atoms]


def _braced(atoms: Atoms, at: Token) -> Atoms:
    return [Atom("LBRACE", "{", at), *atoms, Atom("RBRACE", "}", at)]


def _cells(atoms: Atoms) -> Atoms:
    """One comma between the entries of a matrix, however they were separated."""
    result: Atoms = []
    for atom in atoms:
        if atom.kind in ("ROW", "COLUMN"):
            if result and result[-1].kind == "COMMA":
                result.pop()
            result.append(atom._replace(kind="COMMA"))
        elif atom.kind != "GAP":
            result.append(atom)
    return result[:-1] if result and result[-1].text == "\\\\" else result


def _cases(atoms: Atoms) -> Atoms:
    """Value, condition, value, condition."""
    kept = []
    for atom in atoms:
        word = atom.text.lower().strip(".,")
        if atom.kind == "TEXT" and word in ("otherwise", "else"):
            kept.append(Atom("NAME", "\\operatorname{otherwise}", atom.at))
        elif atom.kind != "STOP" and (atom.kind != "TEXT" or word not in ("", "if", "for")):
            kept.append(atom)
    cells = _cells(kept)
    return cells[:-1] if cells and cells[-1].kind == "COMMA" else cells


_PAIRS = {
    (":", "="): ("RELATION", ":="),
    ("=", ":"): ("RELATION", "=:"),
    ("\\not", "="): ("RELATION", "\\neq"),
    ("\\not", "\\in"): ("RELATION", "\\notin"),
    ("\\nabla", "f"): ("NAME", "\\nabla f"),
    (".", "."): ("DOTS", "\\dots"),
    ("\\dots", "."): ("DOTS", "\\dots"),
}
_ENDS_OPERAND = ("NAME", "NUMBER", "CLOSE", "RBRACE", "END", "PRIME")


def _joined(atoms: Sequence[Atom]) -> Atoms:
    """Joins digits to numbers and pairs to one sign, and tells opening bars from closing."""
    result: Atoms = []
    bars = 0
    for index, atom in enumerate(atoms):
        last = result[-1] if result else Atom("", "", atom.at)
        following = atoms[index + 1].kind if index + 1 < len(atoms) else ""
        decimal_point = atom.kind == "STOP" and following == "NUMBER" and "." not in last.text
        if last.kind == "NUMBER" and (atom.kind == "NUMBER" or decimal_point):
            if len(last.text) > MAX_DIGITS:
                raise InputError(f"{atom.at.place}: a number has more than {MAX_DIGITS} digits")
            result[-1] = last._replace(text=last.text + atom.text)
        elif (last.text, atom.text) in _PAIRS and "TEXT" not in (last.kind, atom.kind):
            result[-1] = Atom(*_PAIRS[last.text, atom.text], last.at)
        elif atom.kind == "BAR":
            closes = bars > 0 and last.kind in _ENDS_OPERAND
            bars += -1 if closes else 1
            result.append(atom._replace(kind="CLOSE" if closes else "OPEN"))
        elif atom.text == "\\cdot" and following == "RBRACE":  # a row of a matrix
            result.append(atom._replace(kind="NAME"))
        else:
            result.append(atom)
    return result
