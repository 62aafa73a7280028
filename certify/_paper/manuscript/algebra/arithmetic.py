"""The value of sums, products, powers and brackets, for general parameters or at one point."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Self

from flint import fmpq

from ...._studies.formulas.ratio import Ratio, TooLarge
from ..syntax.grammar import Node, NotUnderstood, factors
from .rules import Rules, bare
from .settings import (
    LEVEL,
    OBJECTIVE,
    VARIABLES,
    Point,
    Setting,
    Values,
    constant,
)
from .values import Above, Below, Points, Value, Vector, add, dot, multiply, number, pair, scaled

MAX_STEPS = 20_000
_GENERAL = [VARIABLES | {"l": constant(l)} for l in (0, 1)]
GROUPS = ("()", "[]", "\\{\\}")


class NotRational(NotUnderstood):
    """A formula that is no rational function. A point can refute it, but nothing proves it."""


@dataclass
class Trace:
    """What an evaluation met on its way."""

    used: set[str] = field(default_factory=set)  # the keys of definitions
    borrowed: set[str] = field(default_factory=set)  # ours, as the manuscript's was not found
    foreign: set[str] = field(default_factory=set)  # letters that mean nothing in the setting
    indices: list[tuple[Ratio, Ratio]] = field(default_factory=list)  # with their last values
    ambiguous: bool = False  # it has a/bc
    steps: int = 0

    def include(self, other: "Trace") -> None:
        self.used |= other.used
        self.borrowed |= other.borrowed
        self.foreign |= other.foreign
        self.ambiguous |= other.ambiguous


@dataclass(frozen=True)
class Arithmetic(ABC):
    """The part of a scope that needs no definition."""

    setting: Setting
    rules: Rules
    position: int
    values: Values  # of the parameters
    vectors: bool = False  # x and y are vectors, even if they are not bold
    tight: bool = True  # a/bc is a/(bc)
    trace: Trace = field(default_factory=Trace)
    bound: Mapping[str, Value] = field(default_factory=dict)  # within a definition
    within: tuple[str, ...] = ()  # the definitions that are being evaluated

    def general(self, l: int) -> Self:
        return replace(self, values=_GENERAL[l], trace=Trace())

    def at(self, point: Point) -> Self:
        values = VARIABLES | {name: constant(value) for name, value in point.items()}
        return replace(self, values=values, trace=Trace())

    def value(self, node: Node) -> Value:
        """The formula's value. For general parameters, each symbol is worked out once."""
        l = 0 if self.values is _GENERAL[0] else 1 if self.values is _GENERAL[1] else None
        if l is None or self.bound or node.kind not in ("call", "index", "upper", "name"):
            return self._value(node)
        epoch = self.rules.epoch(self.position)
        key = (node, l, self.setting.name, self.tight, self.vectors, epoch)
        if key not in self.rules.remembered:
            own = Trace(steps=self.trace.steps)
            try:
                self.rules.remembered[key] = replace(self, trace=own)._value(node), own
            finally:
                self.trace.include(own)
                self.trace.steps = own.steps
        known: tuple[Value, Trace] = self.rules.remembered[key]
        self.trace.include(known[1])
        return known[0]

    def _value(self, node: Node) -> Value:
        self.trace.steps += 1
        if self.trace.steps > MAX_STEPS:
            raise TooLarge
        parts = node.parts
        match node.kind:
            case "number":
                whole, _, decimals = node.text.partition(".")
                return constant(fmpq(int(whole + decimals), 10 ** len(decimals)))
            case "name":
                return self._named(bare(node.text), node.bold)
            case "negative":
                return scaled(self.value(parts[0]), lambda x: -x)
            case "sum":
                return self._sum(node)
            case "term" | "product":
                return self._term(node)
            case "fraction":
                return multiply(self.value(parts[0]), 1 / self.number(parts[1]))
            case "power":
                return self._raised(*parts)
            case "upper" if parts[0].text == "x":
                return self._vertex(self.number(parts[1]))
            case "upper" if bare(node.head) in self.setting.symbols:
                return self._raised(*parts)
            case "index":
                return self._indexed(node)
            case "transposed":
                inner = self.value(parts[0])
                return Vector(inner.entries, not inner.row) if isinstance(inner, Vector) else inner
            case "brackets":
                return self._bracketed(node.text, parts[0])
            case "call":
                return self._call(parts[0], parts[1], node.text)
            case "joined" if set(node.signs) == {"\\cup"}:
                return self._union([self.value(part) for part in parts])
        raise NotUnderstood("it is not made of numbers, vectors and the paper's functions")

    def number(self, node: Node) -> Ratio:
        return number(self.value(node))

    @abstractmethod
    def _named(self, name: str, bold: bool) -> Value: ...

    @abstractmethod
    def _indexed(self, node: Node) -> Value: ...

    @abstractmethod
    def _vertex(self, t: Ratio) -> Value: ...

    @abstractmethod
    def _is_function(self, head: Node, brackets: Node) -> bool: ...

    @abstractmethod
    def _call(self, head: Node, content: Node, brackets: str) -> Value: ...

    @abstractmethod
    def _union(self, sets: list[Value]) -> Points: ...

    def _sum(self, node: Node) -> Value:
        total = self.value(node.parts[0])
        for sign, part in zip(node.signs, node.parts[1:], strict=True):
            total = add(total, self.value(Node("negative", "", (part,)) if sign == "-" else part))
        return total

    def _term(self, node: Node) -> Value:
        parts, signs = (node.parts, node.signs) if node.kind == "term" else ((node,), ())
        total: Value | None = None
        for sign, part in zip(("", *signs), parts, strict=True):
            listed = factors(part, self._is_function)
            _require_plain(listed)
            values = [self.value(factor) for factor in listed]
            if sign == "/":
                self.trace.ambiguous |= len(values) > 1
                below = len(values) if self.tight else 1
                values[:below] = [1 / number(value) for value in values[:below]]
            product = values[0]
            for value in values[1:]:
                product = multiply(product, value)
            if sign == "\\times" and isinstance(total, Vector) and isinstance(product, Vector):
                raise NotUnderstood("it has a cross product")
            total = product if total is None else multiply(total, product, dotted=True)
        return total or constant(1)

    def _raised(self, base: Node, exponent: Node) -> Ratio:
        if base.kind == "brackets" and base.text == "\\|\\|" and exponent.text == "2":
            vector = self.value(base.parts[0])
            return dot(vector, vector) if isinstance(vector, Vector) else number(vector) ** 2
        return self.power(self.number(base), self.number(exponent))

    def power(self, base: Ratio, exponent: Ratio) -> Ratio:
        one = 0 * exponent + 1  # keeps the divisors of the exponent
        if (whole := exponent.integer) is not None:
            return one * base**whole
        root, value = exponent.constant, base.constant
        if root is not None and value is not None and root.q == 2 and value > 0:
            guess = fmpq(value.p.isqrt(), value.q.isqrt())
            if guess * guess == value:
                return one * constant(guess) ** int(root.p)
        # The number of vertices is N^(i/2) on a level, and 2^d in the end.
        if self.setting is LEVEL and base.equals(self.values["N"]):
            unit, count, logarithm = base, self.values["M_i"], VARIABLES["i"] / 2
            times = 2 * exponent.derivative("i")
        elif self.setting is OBJECTIVE and base.integer in (2, 4):
            unit, count, logarithm = constant(2), self.values["M"], VARIABLES["d"]
            exponent = exponent * (base / 2)
            times = exponent.derivative("d")
        else:
            raise NotRational("it has a power that is no rational function")
        rest = exponent - times * logarithm
        if times.integer is None or rest.integer is None:
            raise NotRational("it has a power that is no rational function")
        return one * (0 * base + count) ** times.integer * unit**rest.integer

    def _bracketed(self, brackets: str, content: Node) -> Value:
        if brackets == "cases":
            return self._piecewise(content.entries)
        values = [self.value(entry) for entry in content.entries]
        if len(values) == 1 and brackets in GROUPS:
            return values[0]
        if brackets == "()" or (brackets == "[]" and len(values) > 2):
            return self._stacked(values, set(content.signs))
        if brackets == "\\{\\}":
            return Points(tuple(values))
        if brackets == "[]" and ((number(values[1]) - number(values[0])).constant or 0) > 0:
            return Points(tuple(values), hull=True)
        if brackets == "\\langle\\rangle" and len(values) == 2:
            return dot(Vector(pair(values[0])), Vector(pair(values[1])))
        inner = number(values[0])
        if len(values) == 1 and (value := inner.constant) is not None:
            rounded = {"\\lfloor\\rfloor": value.floor(), "\\lceil\\rceil": value.ceil()}
            if brackets in rounded or brackets == "||":
                return 0 * inner + constant(fmpq(rounded.get(brackets, abs(value))))
        raise NotRational(f"the brackets {brackets} give no rational function")

    @staticmethod
    def _stacked(values: list[Value], separators: set[str]) -> Value:
        if "\\\\" in separators and len(separators) > 1:
            raise NotUnderstood("it has a matrix")
        below = values.pop(0) if isinstance(values[0], Below) else None
        entries = [x for v in values for x in (v.entries if isinstance(v, Vector) else [number(v)])]
        if isinstance(below, Below):
            return Above(below, Vector(pair(Vector(tuple(entries)))))
        return Vector(tuple(entries), row="\\\\" not in separators)

    def _piecewise(self, cells: Sequence[Node]) -> Value:
        chosen: list[Node] = []
        for value, condition in zip(cells[::2], cells[1::2], strict=False):
            if bare(condition.text) == "otherwise":
                chosen += [value] * (not chosen)
                continue
            if condition.signs != ("=",) or condition.kind != "relation":
                raise NotUnderstood("it has cases that do not depend on l alone")
            gap = (self.number(condition.parts[0]) - self.number(condition.parts[1])).constant
            if gap is None:
                raise NotRational("it has cases that do not depend on l alone")
            chosen += [value] * (gap == 0)
        if len(chosen) != 1 or len(cells) % 2:
            raise NotUnderstood("not just one of its cases applies")
        return self.value(chosen[0])


def _require_plain(listed: Sequence[Node]) -> None:
    for left, right in pairwise(listed):
        numeric = right.kind == "fraction" and all(p.kind == "number" for p in right.parts)
        if left.kind == "number" and numeric:
            raise NotUnderstood("it has what may be a mixed number or a product")
