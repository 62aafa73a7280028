"""A normal form for any formula, by which statements are compared.

Its arithmetic is a rational function of the parts that are not arithmetic. So 2^{m/2} - 1 and
-1 + 2^{\\frac m2} have one shape, and so have t < M - 1 and M - 2 >= t.
"""

from collections.abc import Callable, Iterator
from typing import Any

from flint import fmpq

from ...._studies.formulas.ratio import DividesByZero, Ratio, TooLarge, ring_of
from ..syntax.grammar import Node, factors
from .rules import bare

_FUNCTIONS = ("varphi", "varphi'", "Pi", "h", "f", "nabla_f", "conv", "vert", "eq", "max", "inf")
_INTEGERS = set("MNdijkmnt")
_REVERSED = {"\\geq": "\\leq", ">": "<", "\\supseteq": "\\subseteq"}
_SAME = {":=": "=", "=:": "="}


def facts(node: Node) -> list[str]:
    """A formula as the simple ones that it joins: 0 <= t <= M is two, and so is n, d in N."""
    found: list[str] = []
    subjects: list[Node] = []
    for entry in node.entries:
        if entry.kind != "relation":
            subjects.append(entry)
            continue
        for left, sign, right in zip(entry.parts, entry.signs, entry.parts[1:], strict=False):
            found += (_fact(subject, sign, right) for subject in (*subjects, left))
            subjects = []
    return found + [shape(subject) for subject in subjects]


def _fact(left: Node, sign: str, right: Node) -> str:
    sign = _SAME.get(sign, sign)
    if sign in _REVERSED:
        left, sign, right = right, _REVERSED[sign], left
    if sign in ("<", "\\leq"):
        gap, names = _rational(Node("sum", "", (right, left), ("-",)))
        if gap and sign == "<" and _is_whole(gap, names):
            gap, sign = gap - 1, "\\leq"
        if gap:
            return f"0 {sign} {_text(gap, names)}"
    sides = [shape(left), shape(right)]
    return f" {sign} ".join(sorted(sides) if sign in ("=", "\\neq") else sides)


def _is_whole(value: Ratio, names: list[str]) -> bool:
    whole = value.bottom.is_one() and all(c.q == 1 for c in value.top.coeffs())
    return whole and set(names) <= _INTEGERS


def shape(node: Node) -> str:
    node = _unwrapped(node)
    if _is_arithmetic(node):
        value, names = _rational(node)
        if value:
            return _text(value, names)
    parts = node.parts
    if node.kind == "name":
        return bare(node.text) if "mathcal" not in node.text else node.text
    if node.kind == "relation":
        return " & ".join(sorted(facts(node)))
    if node.kind == "phrase" and node.signs[0] == ":":
        if set(node.signs[1:]) <= {"and"}:
            said = sorted(fact for part in parts[1:] for fact in facts(part))
        else:
            said = [shape(Node("phrase", "", parts[1:], node.signs[1:]))]
        return f"{shape(parts[0])} : {' & '.join(said)}"
    if node.kind == "transposed" and parts[0].text == "()" and len(parts[0].parts[0].entries) > 1:
        return shape(parts[0])  # rows and columns are not told apart
    if node.kind == "list":
        return ", ".join(map(shape, _without_second(parts)))
    shapes = [shape(part) for part in parts]
    if set(node.signs) in ({"\\cup"}, {"or"}, {"and"}):
        shapes.sort()
    text = "" if node.kind == "call" and node.text == "()" else node.text
    return f"{node.kind}{text}{''.join(node.signs)}<{'; '.join(shapes)}>"


def _without_second(parts: tuple[Node, ...]) -> tuple[Node, ...]:
    """0, 1, ..., n is 0, ..., n."""
    if len(parts) > 3 and parts[-2].kind == "dots":
        start = parts[0].text
        listed = [part.text for part in parts[:-2]]
        if start.isdigit() and listed == [str(int(start) + k) for k in range(len(listed))]:
            return parts[0], *parts[-2:]
    return parts


def _unwrapped(node: Node) -> Node:
    while True:
        if node.kind == "product" and len(listed := _factors(node)) == 1:
            node = listed[0]
        elif node.kind == "brackets" and node.text == "()" and node.parts[0].kind != "list":
            node = node.parts[0]
        else:
            return node


def _factors(node: Node) -> list[Node]:
    return factors(node, lambda head, _: bare(head.head) in _FUNCTIONS)


def _is_arithmetic(node: Node) -> bool:
    if node.kind == "power":
        return node.parts[1].kind == "number" and node.parts[1].text in tuple("0123456789")
    return node.kind in ("number", "negative", "sum", "term", "product", "fraction")


def _leaves(node: Node) -> Iterator[Node]:
    node = _unwrapped(node)
    if not _is_arithmetic(node):
        yield node
    else:
        for part in _factors(node) if node.kind == "product" else node.parts:
            yield from _leaves(part)


def _rational(node: Node) -> tuple[Ratio | None, list[str]]:
    shapes = {leaf: shape(leaf) for leaf in _leaves(node)}
    names = sorted(set(shapes.values()))
    ring = ring_of(tuple(f"z{k}z" for k in range(len(names) + 1)))
    try:
        value = _value(node, lambda leaf: Ratio.of(ring.gen(names.index(shapes[leaf]))), ring)
    except (DividesByZero, TooLarge):
        return None, names
    return value, names


def _value(node: Node, leaf: Callable[[Node], Ratio], ring: Any) -> Ratio:
    node = _unwrapped(node)
    if not _is_arithmetic(node):
        return leaf(node)
    if node.kind == "number":
        whole, _, decimals = node.text.partition(".")
        return Ratio.of(ring.constant(fmpq(int(whole + decimals), 10 ** len(decimals))))
    parts = _factors(node) if node.kind == "product" else node.parts
    total, *others = (_value(part, leaf, ring) for part in parts)
    if node.kind == "power":
        return total ** int(parts[1].text)
    signs = node.signs or ("/" if node.kind == "fraction" else "*",) * len(others)
    for sign, other in zip(signs, others, strict=True):
        if sign in "+-":
            total = total + other if sign == "+" else total - other
        else:
            total = total / other if sign == "/" else total * other
    return -total if node.kind == "negative" else total


def _text(value: Ratio, names: list[str]) -> str:
    text = str(value.top) if value.bottom.is_one() else f"({value.top})/({value.bottom})"
    if text == "z0z":
        return names[0]
    for number, name in enumerate(names):
        text = text.replace(f"z{number}z", f"<{name}>")
    return text
