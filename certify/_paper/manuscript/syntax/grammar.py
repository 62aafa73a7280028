"""The grammar of formulas, and their trees."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import lark

from ...._support.errors import InputError
from ..tex.tokens import Token
from .atoms import MAX_NESTING, Atom

_NOWHERE = Token(" ", "", 0)

_GRAMMAR = """
?phrase:   list ((COLON | TEXT | LOGIC) list)*
?list:     relation (COMMA relation)*
?relation: joined (RELATION joined)*
?joined:   sum (OPERATOR sum)*
?sum:      term (SIGN term)*
?term:     signed ((TIMES | SLASH) signed)*
?signed:   SIGN signed -> sign
         | product
?product:  scripted+
?scripted: primary (SUB braces | SUP braces | PRIME)*
?primary:  NUMBER -> number
         | NAME -> name
         | DOTS -> dots
         | FRAC braces braces -> fraction
         | SQRT braces -> root
         | OPEN phrase CLOSE -> brackets
         | BEGIN phrase END -> brackets
braces:    LBRACE phrase RBRACE

%declare COLON TEXT LOGIC COMMA RELATION OPERATOR SIGN TIMES SLASH SUB SUP PRIME
%declare NUMBER NAME DOTS FRAC SQRT OPEN CLOSE BEGIN END LBRACE RBRACE
"""


class NotUnderstood(Exception):
    """The message completes "it is undecided, because ..."."""


class Node(NamedTuple):
    kind: str
    text: str = ""  # a name, digits, or the brackets
    parts: tuple["Node", ...] = ()
    signs: tuple[str, ...] = ()  # those between the parts
    bold: bool = False

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def entries(self) -> tuple["Node", ...]:
        return self.parts if self.kind == "list" else (self,)

    @property
    def head(self) -> str:
        """The name under its indices; empty if it is something else."""
        if self.kind in ("index", "upper"):
            return self.parts[0].head
        return self.text if self.kind == "name" else ""


def _infix(kind: str) -> Callable[[Any, list[Any]], Node]:
    def build(_: Any, children: list[Any]) -> Node:
        return Node(kind, "", tuple(children[::2]), tuple(t.value.text for t in children[1::2]))

    return build


class _Builder(lark.Transformer[lark.Token, Node]):
    phrase, list, relation = _infix("phrase"), _infix("list"), _infix("relation")
    joined, sum, term = _infix("joined"), _infix("sum"), _infix("term")

    def sign(self, children: Any) -> Node:
        sign, operand = children
        return Node("negative", "", (operand,)) if sign.value.text == "-" else Node(*operand)

    def product(self, children: Any) -> Node:
        return Node("product", "", tuple(children))

    def number(self, children: Any) -> Node:
        return Node("number", children[0].value.text)

    def name(self, children: Any) -> Node:
        return Node("name", children[0].value.text, bold=children[0].value.bold)

    def dots(self, _: Any) -> Node:
        return Node("dots")

    def fraction(self, children: Any) -> Node:
        return Node("fraction", "", tuple(children[1:]))

    def root(self, children: Any) -> Node:
        half = Node("fraction", "", (Node("number", "1"), Node("number", "2")))
        return Node("power", "", (children[1], half))

    def braces(self, children: Any) -> Any:
        return children[1]

    def brackets(self, children: Any) -> Node:
        opening, content, closing = children
        if opening.type == "BEGIN":
            return Node("brackets", "cases" if opening.value.text == "cases" else "()", (content,))
        return Node("brackets", opening.value.text + closing.value.text, (content,))

    def scripted(self, children: Any) -> Node:
        """A term with scripts. Primes bind first, then an upper index, a lower, and powers."""
        base: Node = children[0]
        rest, scripts = iter(children[1:]), []
        for mark in rest:
            if mark.type != "PRIME":
                scripts.append((_script_kind(base, mark.type, script := next(rest)), script))
            elif base.kind == "name":
                base = base._replace(text=base.text + "'")
            else:
                raise NotUnderstood("it has a prime on more than a name")
        if len(scripts) > MAX_NESTING:
            raise NotUnderstood("it has too many indices")
        if base.kind == "name":
            scripts.sort(key=lambda script: {"upper": 0, "index": 1}.get(script[0], 2))
        for kind, script in scripts:
            inner = script.parts[0] if kind == "upper" else script
            base = Node(kind, "", (base,) if kind == "transposed" else (base, inner))
        return base


def _script_kind(base: Node, mark: str, script: Node) -> str:
    if mark == "SUB":
        return "index"
    if script.kind == "name" and script.text in ("\\top", "T"):
        return "transposed"
    in_brackets = script.kind == "brackets" and script.text == "()"
    return "upper" if in_brackets and base.kind == "name" else "power"


class _Atoms(lark.lexer.Lexer):
    def __init__(self, _: object) -> None:
        pass

    def lex(self, atoms: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        return (lark.Token(atom.kind, atom) for atom in atoms)


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, parser="lalr", lexer=_Atoms, start="phrase", transformer=_Builder())


def parse(atoms: Sequence[Atom]) -> Node:
    visible = [atom for atom in atoms if atom.kind not in ("ROW", "COLUMN", "GAP")]
    while visible and visible[-1].kind in ("COMMA", "STOP"):
        visible.pop()
    if not visible:
        raise NotUnderstood("a side is empty")
    _require_shallow(visible)
    for atom in visible:
        if atom.kind == "UNKNOWN":
            raise NotUnderstood(f"{atom.text[:40]} is not known")
    return _parsed(tuple(Atom(a.kind, a.text, _NOWHERE, a.bold) for a in visible))


@lru_cache(4096)
def _parsed(atoms: Any) -> Node:
    try:
        tree: Any = _parser().parse(atoms)
    except lark.UnexpectedToken as error:
        if isinstance(found := error.token.value, Atom):
            raise NotUnderstood(f"it cannot be parsed at {found.text[:40]}") from None
        raise NotUnderstood("it cannot be parsed: it ends too early") from None
    return Node(*tree)


def _require_shallow(atoms: Sequence[Atom]) -> None:
    depth = signs = 0
    for atom in atoms:
        depth += (atom.kind in ("OPEN", "LBRACE")) - (atom.kind in ("CLOSE", "RBRACE"))
        signs = signs + 1 if atom.kind == "SIGN" else 0
        if depth + signs > MAX_NESTING:
            raise InputError(f"{atom.at.place}: nested more than {MAX_NESTING} deep")


def factors(node: Node, is_function: Callable[[Node, Node], bool]) -> list[Node]:
    """A product's factors. Only the notation can tell f(x + 1), a call, from k(x + 1)."""
    result: list[Node] = []
    for factor in node.parts if node.kind == "product" else (node,):
        scripts, core = [], factor
        while core.kind in ("power", "index", "transposed"):
            scripts.append(core)
            core = core.parts[0]
        if core.kind == "brackets" and result and is_function(result[-1], core):
            factor = Node("call", core.text, (result.pop(), core.parts[0]))
            for script in reversed(scripts):
                factor = script._replace(parts=(factor, *script.parts[1:]))
        result.append(factor)
    return result
