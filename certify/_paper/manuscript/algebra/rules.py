"""The manuscript's definitions, as rules to evaluate by."""

import re
from bisect import bisect_right, insort
from dataclasses import dataclass
from typing import Any

from ..syntax.grammar import Node, factors
from .notation import NOTATION


@dataclass(frozen=True)
class Rule:
    key: str  # of the notation, or the author's own symbol
    parameters: tuple[str, ...]
    body: Node
    position: int = 0  # among the document's items
    shift: int = 0  # phi_(i+2) is defined with 2, phi_i with 0


class Rules:
    def __init__(self) -> None:
        self._by_key: dict[str, list[Rule]] = {}
        self._positions: list[int] = []
        self.remembered: dict[object, Any] = {}  # values that these rules gave

    def epoch(self, position: int) -> int:
        """Two places of one epoch have the same rules in force."""
        return bisect_right(self._positions, position)

    def add(self, rule: Rule) -> None:
        insort(self._positions, rule.position)
        self.remembered.clear()
        self._by_key.setdefault(rule.key, []).append(rule)

    def copy(self) -> "Rules":
        other = Rules()
        other._by_key = {key: list(rules) for key, rules in self._by_key.items()}
        other._positions = list(self._positions)
        return other

    def __contains__(self, key: str) -> bool:
        return key in self._by_key

    def is_own(self, key: str) -> bool:
        """Whether the author has introduced this symbol, beyond the notation."""
        return key in self._by_key and key not in NOTATION

    def in_force(self, key: str, position: int) -> Rule | None:
        """The last before this place, or else the first after it."""
        rules = sorted(self._by_key.get(key, []), key=lambda rule: rule.position)
        earlier = [rule for rule in rules if rule.position <= position]
        return earlier[-1] if earlier else next(iter(rules), None)


def bare(name: str) -> str:
    """\\varphi' is varphi', \\ell is l, and the polygon \\mathcal{V} is V."""
    name = re.sub(r"^\\operatorname\{(\w+)\}|^\\mathcal\{([VW])\}", r"\1\2", name)
    return "l" if name == "\\ell" else name.removeprefix("\\").replace(" ", "_")


def flat(node: Node) -> str:
    """A name with at most a plain index, such as x_1; else empty."""
    if node.kind == "name":
        return bare(node.text)
    if node.kind == "index" and node.parts[0].kind == "name" and node.parts[1].kind == "number":
        return f"{bare(node.head)}_{node.parts[1].text}"
    return ""


def own_key(node: Node) -> tuple[str, tuple[Node, ...]]:
    """The key and the indices of a symbol that the author may have introduced."""
    if flat(node) or node.kind != "index" or node.parts[0].kind != "name":
        return flat(node), ()
    indices = node.parts[1].entries
    return bare(node.head) + "_" * len(indices), indices


def defined_by(left: Node, body: Node, position: int) -> Rule | None:
    """The rule that "left := body" gives, if the left side is a symbol with its parameters."""
    parts = factors(left, lambda head, _: bool(head.head))
    if len(parts) != 1:
        return None
    head, arguments = (parts[0], ()) if parts[0].kind != "call" else _called(parts[0])
    name, names = bare(head.head), tuple(map(flat, arguments))
    if not name or not all(names) or len(set(names)) < len(names):
        return None
    if head.kind == "upper":
        parameter = flat(head.parts[1])
        is_vertex = name == "x" and parameter and not names
        return Rule("x^t", (parameter,), body, position) if is_vertex else None
    if name in ("varphi", "varphi'") and head.kind == "index" and not flat(head):
        return _projection(name, head.parts[1], names, body, position)
    key, indices = own_key(head)
    parameters = tuple(map(flat, indices))
    if not key or not all(parameters):
        return None
    if key in ("v__", "w__"):
        return Rule(name, (*parameters, *(names or ("M", "N"))), body, position)
    return Rule("M_i" if key == "M_" else key, (*parameters, *names), body, position)


def _called(call: Node) -> tuple[Node, tuple[Node, ...]]:
    return call.parts[0], call.parts[1].entries


def _projection(
    name: str, index: Node, names: tuple[str, ...], body: Node, position: int
) -> Rule | None:
    if flat(index) == "i" and names == ("q",):
        return Rule(f"{name}(q)", (), body, position)
    terms = index.parts if index.signs == ("+",) else (index,)
    if sorted(term.text for term in terms) in (["i"], ["2", "i"]) and names in (("x",), ("y",)):
        return Rule(f"{name}_next", ("i", *names), body, position, 2 * (len(terms) - 1))
    return None
