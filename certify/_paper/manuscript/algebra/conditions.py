"""What the text assumes of the parameters, such as "for l = 0" or "let j >= 1"."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...._studies.formulas.ratio import DividesByZero, Ratio, TooLarge
from ..syntax.grammar import Node, NotUnderstood
from .arithmetic import Trace
from .rules import bare
from .scope import Scope
from .signs import Bound

MAX_CASES = 16
_COMPARISONS = {"=": "=", ":=": "=", "\\neq": "!=", "\\geq": ">=", ">": ">"}
_REVERSED = {"\\leq": ">=", "<": ">"}
Clause = list[Bound]  # one of them holds


@dataclass(frozen=True)
class Condition:
    """A firm one may be assumed in a proof. Any other only keeps us from refuting."""

    alternatives: tuple[Node, ...]
    text: str
    firm: bool

    def clauses(self, scope: Scope) -> list[Clause]:
        scope = replace(scope, trace=Trace())
        try:
            each = [list(_clauses(node, scope)) for node in self.alternatives]
        except (DividesByZero, TooLarge):
            raise NotUnderstood("a condition has no value") from None
        if scope.trace.foreign or (len(each) > 1 and any(len(c) != 1 for c in each)):
            raise NotUnderstood("a condition is not about the parameters")
        return each[0] if len(each) == 1 else [[bound for [clause] in each for bound in clause]]

    def is_understood(self, scope: Scope) -> bool:
        try:
            self.clauses(scope.general(0))
        except NotUnderstood:
            return False
        return True

    def allows(self, point: Scope) -> bool:
        try:
            return all(any(map(_holds, clause)) for clause in self.clauses(point))
        except NotUnderstood:
            return False


def _holds(bound: Bound) -> bool:
    value, how = bound[0].constant, bound[1]
    if value is None:
        return False
    return bool({"=": value == 0, "!=": value != 0, ">=": value >= 0, ">": value > 0}[how])


def _clauses(node: Node, scope: Scope) -> Iterator[Clause]:
    first, *others = node.entries
    if others and first.signs == ("=",) and all(other.kind != "relation" for other in others):
        yield from _member(scope.number(first.parts[0]), [first.parts[1], *others], scope)
        return
    subjects: list[Node] = []  # of "x, y > 0"
    for entry in node.entries:
        if entry.kind != "relation":
            subjects.append(entry)
            continue
        for left, sign, right in zip(entry.parts, entry.signs, entry.parts[1:], strict=False):
            for subject in (*subjects, left):
                yield from _related(scope.number(subject), sign, right, scope)
            subjects = []
    if subjects:
        raise NotUnderstood("a condition has no relation")


def _related(left: Ratio, sign: str, right: Node, scope: Scope) -> Iterator[Clause]:
    if sign in _COMPARISONS:
        yield [(left - scope.number(right), _COMPARISONS[sign])]
    elif sign in _REVERSED:
        yield [(scope.number(right) - left, _REVERSED[sign])]
    elif sign == "\\in" and right.text == "\\{\\}":
        yield from _member(left, right.parts[0].entries, scope)
    elif sign == "\\in" and right.text == "[]" and len(ends := right.parts[0].entries) == 2:
        yield [(left - scope.number(ends[0]), ">=")]
        yield [(scope.number(ends[1]) - left, ">=")]
    elif sign == "\\in" and right.text == "\\mathbb{N}" and _is_whole(left, scope):
        yield [(left, ">=")]
    elif sign != "\\in" or not (
        right.text == "\\mathbb{R}" or (right.text == "\\mathbb{Z}" and _is_whole(left, scope))
    ):
        raise NotUnderstood("a condition is no comparison")


def _is_whole(value: Ratio, scope: Scope) -> bool:
    whole = value.bottom.is_one() and all(c.q == 1 for c in value.top.coeffs())
    return whole and value.variables <= set(scope.setting.integers)


def _member(value: Ratio, listed: Sequence[Node], scope: Scope) -> Iterator[Clause]:
    if all(entry.kind != "dots" for entry in listed):
        yield [(value - scope.number(entry), "=") for entry in listed]
    else:
        yield [(value - scope.number(listed[0]), ">=")]
        yield [(scope.number(listed[-1]) - value, ">=")]
        step = scope.number(listed[1]) - scope.number(listed[0]) if listed[1].kind != "dots" else 1
        if isinstance(step, Ratio) and not step.equals(1) and not value.equals(scope.values["i"]):
            raise NotUnderstood("a condition has a range with a step")


def cases(scope: Scope, conditions: Sequence[Condition]) -> list[tuple[Scope, list[Bound]]]:
    """Scopes that together cover the conditions: each equation is solved and put in.

    What cannot be solved is handed on as bounds, or dropped, which only widens the case.
    """
    scopes = [scope]
    for condition in conditions:
        for number in range(len(condition.clauses(scope))):
            scopes = [s for old in scopes for s in _split(old, condition.clauses(old)[number])]
            if len(scopes) > MAX_CASES:
                raise NotUnderstood("its conditions leave too many cases")
    return [
        (case, [c[0] for condition in conditions for c in condition.clauses(case) if len(c) == 1])
        for case in scopes
    ]


def _split(scope: Scope, clause: Clause) -> list[Scope]:
    result = []
    for value, how in clause:
        if value.constant is not None:
            if _holds((value, how)):
                return [scope]
        elif how == "=" and (solved := _solved(scope, value)):
            result.append(solved)
        else:
            return [scope]
    return result


def _solved(scope: Scope, zero: Ratio) -> Scope | None:
    for name in sorted(zero.variables, reverse=True):
        slope = zero.top.derivative(name)
        if slope.is_constant() and not slope.is_zero():
            ring = zero.top.context()
            root = ring.gen(ring.variable_to_index(name)) - zero.top / slope
            values = {
                key: value.substituted(name, root) if name in value.variables else value
                for key, value in scope.values.items()
            }
            return replace(scope, values=values)
    return None


def subjects(node: Node) -> frozenset[str]:
    """The names that a condition is about."""
    first = node.entries[0]
    left = first.parts[0] if first.kind == "relation" else first
    return frozenset(bare(part.text) for part in left.walk() if part.kind == "name")
