"""Cuts a study into statements, and parses each. Nothing is run."""

import re
from functools import cache
from typing import Any, NamedTuple

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from ..._support.errors import quote
from .expression import Place
from .limits import MAX_DEPTH
from .study import Mistake, nearest

_GRAMMAR = r"""
?statement: "parameter"i letters [_WHERE formula]                   -> parameter
    | "instances"i items                                            -> instances
    | "variables"i arrays                                           -> variables
    | "let"i atom "=" sum [_FOR guard]                              -> let
    | _FOR loop ":" [statement]                                     -> block
    | "point"i atom                                                 -> point
    | "ray"i atom                                                   -> ray
    | "image"i atom                                                 -> image
    | "start"i atom                                                 -> start
    | "set"i NAME "in" arrays [":"]                                 -> set
    | SENSE sum                                                     -> objective
    | "claim"i ID [LABEL] ":" formula                               -> claim
    | row
    | row _FOR loop                                                 -> trailing
row: comparison
?hint: "invariant"i formula                                         -> invariant
    | "by"i "induction" "on" NAME                                   -> induction

letters: letter ("," letter)*
letter: [SORT] NAME
arrays: atom ("," atom)*
loop: member ("," member)* [_WHERE formula]
guard: formula ("," formula)* [_WHERE formula]
member: NAME "in" domain
?domain: sum | span | "{" items "}" -> list

?formula: implication | implication "iff" implication -> iff
?implication: disjunction | disjunction "implies" implication -> implies
?disjunction: conjunction | disjunction "or" conjunction -> or
?conjunction: negation | conjunction "and" negation -> and
?negation: comparison | "not" negation -> not
    | _FOR loop ":" formula                                         -> for
    | _FOR typed [_WHERE formula] ":" formula                       -> for_all
    | "at" "each" "vertex" ["of" NAME] ":" formula                  -> at
typed: SORT NAME ("," letter)*
?comparison: sum | sum (relation sum)+ -> chain | sum "in" domain -> in
!relation: "=" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "≠" | "≤" | "≥"

?sum: product | sum "+" product -> add | sum _MINUS product -> subtract
?product: signed | product _TIMES signed -> multiply | product "/" signed -> divide
?signed: power | _MINUS signed -> negative | "+" signed
?power: atom | atom _POWER signed
?atom: NUMBER -> number | NAME -> symbol | "(" items ")" -> brackets
    | NAME "(" items ")" -> call | NAME "[" items "]" -> entry
items: item ("," item)*
item: (formula | span) [_FOR member] [_WHERE formula]
span: sum ".." sum

_FOR: "for"i
_WHERE: "where"i
_MINUS: "-" | "\u2212"
_TIMES: /\*(?!\*)|·/
_POWER: "^" | "**"
SORT.2: /(real|integer)\b/
SENSE.2: /(?i:m(ax|in)imi[sz]e)\b/
NAME: /[^\W\d]\w*/
ID: /[^\W_][\w-]*/
LABEL: /["“][^"“”\n]*["”]/
NUMBER: /[0-9]+(\.[0-9]+)?/
%ignore /\s+/
"""
_KEYWORDS = "title parameter instances variables let for point ray image start set maximize"
_KEYWORDS += " minimize claim invariant"
_INSTEAD = dict.fromkeys(("%", "mod"), "; write mod(a, b)") | {
    "!": "; write factorial(n)",
    "|": "; write abs(a), or size(S)",
    "is": "; a claim is a formula, such as 'cube' or 'facet(x[1] <= 1)'",
}
_HINT = re.compile(r"\s+(invariant|by)\s", re.IGNORECASE)
_UNFINISHED = re.compile(r"([-+*/^=<>,]|\b(and|or|implies|iff|where|for))\s*$")
_TITLE = re.compile(r"\s*title\b:?(.*)", re.IGNORECASE)
_INDENTED = "this line is indented, so it continues the one above; if it is a line of its own, "
_INDENTED += "begin both in the same column"


class Statement(NamedTuple):
    """One line with those that continue it, and the statements that are indented below it."""

    line: int
    text: str
    tree: Any  # lark's
    below: list["Statement"]

    def place(self, node: Any) -> Place:
        found = node if isinstance(node, Token) else node.meta
        line, column = self.line + (found.line or 1) - 1, found.column or 1
        return Place(line, column, self.text[found.start_pos : found.end_pos])


@cache
def _parser() -> Lark:
    starts = ["statement", "hint", "formula", "items"]
    return Lark(_GRAMMAR, parser="lalr", start=starts, propagate_positions=True)


def parse(text: str, start: str, line: int = 1) -> Statement:
    try:
        tree = _parser().parse(text, start)
    except (UnexpectedCharacters, UnexpectedToken) as error:
        raise _explained(error, text, line) from None
    statement, level = Statement(line, text, tree, []), [tree]
    for _ in range(MAX_DEPTH):
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    if level:
        cause = f"this is nested past the limit of {MAX_DEPTH} levels; write a long sum with 'sum'"
        raise Mistake(statement.place(level[0]), cause)
    return statement


def _explained(error: UnexpectedCharacters | UnexpectedToken, text: str, line: int) -> Mistake:
    place, first = Place(line + error.line - 1, error.column), text.split()[:1]
    if isinstance(error, UnexpectedCharacters):
        advice = _INSTEAD.get(error.char, "")
        return Mistake(place, f"the notation has no use for {quote(error.char)}{advice}")
    token, before = error.token, text[: error.token.start_pos].split()
    if token.type == "$END":
        place = Place(line + text.rstrip().count("\n"), len(text.rstrip().split("\n")[-1]) + 1)
        wanted = {"RPAR": "')'", "RSQB": "']'", "COLON": "':'"}
        missing = [wanted[name] for name in wanted if name in error.accepts]
        return Mistake(
            place,
            f"the statement ends too early{''.join(f'; {m} is missing' for m in missing[:1])}",
        )
    if error.line > 1 and _is_statement(text.split("\n")[error.line - 1]):
        is_claim = first[0].lower() == "claim"
        return Mistake(place, "join a claim's formulas with 'and'" if is_claim else _INDENTED)
    if before == first and (meant := nearest(first[0], _KEYWORDS.split())):
        return Mistake(
            Place(line, text.index(first[0]) + 1), f"{quote(first[0])} begins no statement{meant}"
        )
    cause = f"{quote(str(token))} cannot stand here"
    if token in _INSTEAD:
        cause += _INSTEAD[token]
    elif "_TIMES" in error.accepts and (token[0].isalnum() or token == "("):
        cause += "; a product needs '*', as in 2*x[i]"
    elif "COLON" in error.accepts:
        cause += "; a ':' may be missing before it"
    return Mistake(place, cause)


def _is_statement(text: str) -> bool:
    try:
        return bool(_parser().parse(text, "statement"))
    except (UnexpectedCharacters, UnexpectedToken):
        return False


def _require_rows_apart(statement: Statement) -> None:
    """Refuses `x <= 1` above an indented `-y <= 0`, which would be the chain x <= 1 - y <= 0."""
    for row in statement.tree.find_data("row"):
        [chain] = row.children
        for side in chain.children[2:-1:2] if chain.data == "chain" else ():
            while side.data in ("add", "subtract"):
                side, term = side.children
                if re.match(r"\s*\n", statement.text[side.meta.end_pos : term.meta.start_pos]):
                    cause = f"{_INDENTED}, and otherwise move its sign to the end of that one"
                    raise Mistake(statement.place(term), cause)


def statements(text: str) -> tuple[str, list[Statement]]:
    """The title, and the statements that no other one holds."""
    title, lines = "", re.split(r"\r\n|\r|\n", text)
    for k, line in enumerate(lines):
        if not title and (match := _TITLE.fullmatch(line)):
            title, line = " ".join(match[1].split()), ""
        lines[k] = re.sub(r'("[^"]*")|#.*', lambda found: found[1] or "", line)
    top: list[Statement] = []
    open_ones: list[tuple[int, Statement]] = []
    for first, last in _spans(lines):
        depth, words = _indentation(lines[first]), "\n".join(lines[first : last + 1])
        while open_ones and depth <= open_ones[-1][0]:
            open_ones.pop()
        in_claim = bool(open_ones) and open_ones[-1][1].tree.data == "claim"
        if _HINT.match(" " + words) and not in_claim:
            raise Mistake(Place(first + 1, depth + 1), "a hint must be indented below its claim")
        statement = parse(words, "hint" if in_claim else "statement", first + 1)
        _require_rows_apart(statement)
        (open_ones[-1][1].below if open_ones else top).append(statement)
        if statement.tree.data in ("block", "claim"):
            open_ones.append((depth, statement))
        if len(open_ones) > 20:
            raise Mistake(Place(first + 1, depth + 1), "loops are nested past the limit of 20")
    return title, top


def _indentation(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))


def _spans(lines: list[str]) -> list[tuple[int, int]]:
    """The first and the last line of each statement."""
    spans: list[tuple[int, int]] = []
    brackets = 0
    for k, line in enumerate(lines):
        if not line.strip():
            continue
        if spans and _continues(line, lines[spans[-1][0]], lines[spans[-1][1]], brackets):
            spans[-1] = (spans[-1][0], k)
        else:
            spans.append((k, k))
            brackets = 0
        bare = re.sub('"[^"]*"', "", line)
        brackets += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
    return spans


def _continues(line: str, opening: str, previous: str, brackets: int) -> bool:
    deeper = _indentation(line) - _indentation(opening)
    if brackets > 0 and line.lstrip()[0] in ")]}":
        return True
    if deeper <= 0 or _HINT.match(line):
        return False
    is_loop = re.match(r"\s*(for|set)\b", opening, re.IGNORECASE)
    return not is_loop or brackets > 0 or _UNFINISHED.search(previous) is not None
