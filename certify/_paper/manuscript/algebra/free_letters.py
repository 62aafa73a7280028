"""Judges an equals sign of another paper, where each letter may be any real number."""

from dataclasses import dataclass, field
from itertools import islice, product

from ...._studies.formulas.ratio import DividesByZero, Ratio, factored
from ..result import Judgement
from ..syntax.grammar import Node, NotUnderstood
from ..syntax.spelling import GREEK
from .arithmetic import Arithmetic
from .identity import Outcome
from .rules import Rules, bare, flat
from .settings import LETTERS, VARIABLES, Setting
from .signs import never_zero
from .values import Points, Value, coordinates

_FREE = Setting("free", "all real values of its letters", (), frozenset(), {}, lambda _: [], list)
_USUAL_FUNCTIONS = ("f", "g", "h", "o", "phi", "varphi", "psi")


@dataclass(frozen=True)
class _FreeLetters(Arithmetic):
    numbers: frozenset[str] = frozenset()  # the letters that are surely no functions
    slots: dict[object, str] = field(default_factory=dict)  # each symbol's variable in our ring

    def _variable(self, symbol: object) -> Ratio:
        if symbol not in self.slots and len(self.slots) == len(LETTERS):
            raise NotUnderstood("it has too many letters")
        return self.values[self.slots.setdefault(symbol, LETTERS[len(self.slots) % len(LETTERS)])]

    def _named(self, name: str, bold: bool) -> Value:
        _require_letter(name, bold)
        return self._variable(name)

    def _indexed(self, node: Node) -> Value:
        base = node.parts[0]
        if base.kind != "name":
            raise NotUnderstood("it has an index on what may not be a number")
        _require_letter(bare(base.text), base.bold)
        return self._variable(flat(node) or node)

    def _is_function(self, head: Node, brackets: Node) -> bool:
        return bool(head.head) and flat(head) not in self.numbers

    def _call(self, head: Node, content: Node, brackets: str) -> Value:
        raise NotUnderstood(f"{bare(head.head)[:40]} may be a function")

    def _vertex(self, t: Ratio) -> Value:
        raise NotUnderstood("it has an upper index")

    def _union(self, sets: list[Value]) -> Points:
        raise NotUnderstood("it has sets")


def _require_letter(name: str, bold: bool) -> None:
    letter = name.rstrip("'")
    if bold or not (len(letter) == 1 or f"\\{letter}" in GREEK):
        raise NotUnderstood(f"it has {name[:40]}, which may not stand for a number")


def _plain_numbers(both: Node) -> frozenset[str]:
    """The small letters that also stand where no bracket follows, as n does in n(n + 1)."""
    uses = [flat(node) for node in both.walk() if node.kind == "name"]
    for node in both.walk():
        pairs = zip(node.parts, node.parts[1:], strict=False) if node.kind == "product" else ()
        for letter, following in pairs:
            if letter.kind == "name" and _opens_with_bracket(following):
                uses.remove(flat(letter))
    return frozenset(name for name in uses if name.islower() and name not in _USUAL_FUNCTIONS)


def _opens_with_bracket(node: Node) -> bool:
    raised = node.kind in ("power", "upper", "index", "transposed")
    return _opens_with_bracket(node.parts[0]) if raised else node.kind == "brackets"


def judge(left: Node, right: Node) -> Outcome:
    """The status of an equation whose letters may be any real numbers.

    Only an equation between numbers is refuted: one with letters may define or restrict them.
    """
    both = Node("list", "", (left, right))
    scope = _FreeLetters(_FREE, Rules(), 0, VARIABLES, numbers=_plain_numbers(both))
    try:
        if any(node.kind == "transposed" for node in both.walk()):
            raise NotUnderstood("it has vectors or matrices")
        residuals = [a - b for a, b in coordinates(scope.value(left), scope.value(right))]
    except NotUnderstood as error:
        return Outcome(Judgement.UNDECIDED, str(error))
    except DividesByZero:
        return Outcome(Judgement.UNDECIDED, "it divides by zero")
    if scope.trace.ambiguous:
        return Outcome(Judgement.UNDECIDED, "a/bc can be read in two ways")
    if residual := next((r for r in residuals if not r.equals(0)), None):
        if not scope.slots:
            return Outcome(
                Judgement.REFUTED, f"the left side minus the right is {residual}", str(residual)
            )
        reason = f"it is no identity{_example(residual, scope.slots)}"
        return Outcome(Judgement.UNDECIDED, f"{reason}; but it may define or restrict its letters")
    divisors = (divisor for r in residuals for divisor in r.divisors.values())
    if not all(never_zero(factor, scope, ()) for d in divisors for factor, _ in factored(d)[1]):
        return Outcome(Judgement.UNDECIDED, "its sides agree, but a divisor can be zero")
    return Outcome(Judgement.PROVED, f"for {_FREE.range}" if scope.slots else "between numbers")


def _example(residual: Ratio, slots: dict[object, str]) -> str:
    if all(isinstance(symbol, str) for symbol in slots):
        for values in islice(product(range(1, 5), repeat=len(slots)), 64):
            at = dict(zip(slots.values(), values, strict=True))
            if not any(p.subs(at).is_zero() for p in (residual.top, *residual.divisors.values())):
                where = ", ".join(f"{symbol} = {at[slot]}" for symbol, slot in slots.items())
                return f": its sides differ at {where}"
    return ""
