"""The sides of a chain of relations: how each is read, and what its form alone tells."""

from collections.abc import Iterator
from contextlib import suppress

from ..._studies.formulas.ratio import DividesByZero, TooLarge
from .algebra.identity import Identity, Outcome
from .algebra.scope import Scope
from .algebra.values import Vector
from .result import Equation
from .syntax.atoms import Atom, Atoms
from .syntax.brackets import Reading, readings
from .syntax.grammar import Node, NotUnderstood
from .syntax.layout import EQUALS, Chain
from .syntax.printing import one_line

STRICT = ("<", ">", "\\neq")
Side = Reading | NotUnderstood


def readings_of(atoms: Atoms) -> list[Reading] | NotUnderstood:
    try:
        return readings(atoms)
    except NotUnderstood as error:
        return error


def chosen(ways: list[list[Reading] | NotUnderstood], place: int, scope: Scope) -> Side:
    """The first reading of a side that agrees with most of its neighbours."""
    own = ways[place]
    if not isinstance(own, list) or len(own) == 1:
        return own[0] if isinstance(own, list) else own
    near = (*ways[max(0, place - 1) : place], *ways[place + 1 : place + 2])
    neighbours = [way[0].tree for way in near if isinstance(way, list)]
    for reading in own:
        if all(Identity(reading.tree, other, scope).holds() for other in neighbours):
            return reading
    agreeing = (r for r in own if any(Identity(r.tree, o, scope).holds() for o in neighbours))
    return next(agreeing, own[0])


def plainly_wrong(sign: Atom, sides: list[Side], scope: Scope) -> str:
    """Other relations are not judged, but two slips need no context to be seen."""
    trees = [side.tree for side in sides if isinstance(side, Reading)]
    if len(trees) < 2:
        return ""
    left, right = trees
    with suppress(NotUnderstood, DividesByZero, TooLarge):
        if sign.text in STRICT and Identity(left, right, scope).holds():
            return f"it has {sign.text} between two sides that are equal"
        if sign.text == "\\in" and right.kind == "power" and right.parts[0].text == "\\mathbb{R}":
            point, size = scope.general(0).value(left), right.parts[1]
            listed = left.kind != "name" and size.kind == "number"
            if listed and isinstance(point, Vector) and size.text != str(len(point.entries)):
                return f"it puts a vector of {len(point.entries)} entries into R^{size.text}"
    return ""


def is_simple(chain: Chain) -> bool:
    """Whether it only gives a letter a value, as l = 0 and l = 0, 1 do."""
    if [sign.text for sign in chain.relations] != ["="] or len(chain.sides[0]) != 1:
        return False
    numbers = all(atom.kind in ("NUMBER", "COMMA", "SIGN", "COLON") for atom in chain.sides[1])
    return numbers and chain.sides[0][0].kind == "NAME"


def is_numeric(chain: Chain) -> bool:
    return all(atom.kind not in ("NAME", "UNKNOWN") for atom in chain.atoms)


def is_alias(chain: Chain, place: int) -> bool:
    """v stands for v(M, N)."""
    short, long = ([atom.text for atom in side] for side in chain.sides[place : place + 2])
    return long[: len(short) + 1] == [*short, "("] and "," in long[len(short) :]


def asserts(node: Node, in_relation: bool) -> bool:
    if node.kind == "relation" and set(node.signs) & set(EQUALS):
        return True
    is_set = node.text == "\\{\\}" and node.parts[0].signs[:1] == (":",)
    if node.kind == "brackets" and (is_set or (node.text == "cases" and in_relation)):
        return False
    parts = node.parts[:1] if node.kind == "index" else node.parts
    return any(asserts(part, in_relation) for part in parts)


def equation_at(chain: Chain, sign: Atom, outcome: Outcome) -> Equation:
    left, right = _around(chain, sign)
    at = (right[0] if right else sign).at
    return Equation(
        at.file,
        at.line,
        outcome.status,
        outcome.reason,
        one_line(left),
        one_line(right),
        outcome.residual,
        outcome.counterexample,
    )


def _around(chain: Chain, sign: Atom) -> Iterator[Atoms]:
    for place, relation in enumerate(chain.relations):
        if relation is sign:
            return iter(chain.sides[place : place + 2])
    place = next(k for k, atom in enumerate(chain.atoms) if atom is sign)
    return iter((_operand(chain.atoms[:place][::-1])[::-1], _operand(chain.atoms[place + 1 :])))


def _operand(atoms: Atoms) -> Atoms:
    """Next to a sign within brackets: as much as is sure to be well formed."""
    simple = ("NAME", "NUMBER", "SIGN")
    return atoms[: next((k for k, a in enumerate(atoms) if a.kind not in simple), len(atoms))]
