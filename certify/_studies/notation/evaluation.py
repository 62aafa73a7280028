"""The value of a study's expression: exact, and over any number type that its variables have."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from flint import fmpq

from ..._support.errors import Undecided
from .dual import Dual, order_of, plus, times
from .expression import Expression
from .limits import MAX_BITS, MAX_LOOP, MAX_STEPS
from .study import Mistake, Piece, Study

Scope = Mapping[str, Any]  # the values of the letters of loops, functions and claims
Key = tuple[str, tuple[Any, ...]]  # a name with its indices
RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
ZERO, ONE = fmpq(0), fmpq(1)
_NESTED_ENTRIES = 8  # past these, a long recursion goes on from a list, and not on Python's stack


class Undefined(Mistake):
    """An expression has no value: it divides by zero, say, or reads an entry that is missing."""


class _Postponed(Exception):
    """The entry that must be evaluated first."""


def constant(value: Any) -> fmpq | None:
    """The number, if the value is one."""
    return value if isinstance(value, fmpq) else getattr(value, "constant", None)


def entry_name(name: str, indices: Sequence[Any]) -> str:
    return f"{name}[{','.join(map(str, indices))}]" if indices else name


def past_limit(at: Expression, what: str) -> Undecided:
    return Undecided(f"line {at.place.line}, column {at.place.column}: {what}")


class Evaluator:
    """Evaluates expressions. `variable` gives a variable's value, and None for any other name."""

    def __init__(
        self, study: Study, parameters: Scope, variable: Callable[[Key], Any] = lambda _: None
    ) -> None:
        self.study, self.parameters, self.variable = study, parameters, variable
        self.known: dict[Key, Any] = {}
        self.steps = self._order = 0
        self._open: list[Key] = []

    def spend(self, at: Expression, steps: int) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise past_limit(at, f"the evaluation is past the limit of {MAX_STEPS} steps")

    def value(self, e: Expression, scope: Scope) -> Any:
        self.spend(e, 1)
        head, parts = e.head, e.parts
        if head == "symbol":
            name = parts[0]
            if name in scope:
                return scope[name]
            return self.parameters[name] if name in self.parameters else self.entry(e, name, ())
        if head == "number":
            return fmpq(parts[0])
        if head == "entry":
            return self.entry(e, parts[0], tuple(self.value(part, scope) for part in parts[1:]))
        if head in ("+", "-", "*", "/", "^"):
            left, right = self.value(parts[0], scope), self.value(parts[1], scope)
            return self._bounded(e, self._operation(e, head, left, right))
        if head == "negative":
            return -self.value(parts[0], scope)
        if head == "call":
            arguments, body = self.study.functions[parts[0]]
            values = [self.value(part, scope) for part in parts[1:]]
            return self.value(body, dict(zip(arguments, values, strict=True)))
        if head in ("sum", "product"):
            return self.series(e, scope)
        if head == "diff":
            return self._derivative(e, scope)
        if head != "function":
            return self.fact(e, scope)
        if parts[0] == "size":
            return fmpq(len(self.value(parts[1], scope)))
        return self.function(e, parts[0], self.entries(e, scope))

    def _bounded(self, e: Expression, value: Any) -> Any:
        if isinstance(value, fmpq) and (bits := value.height_bits()) > 1000:
            self.spend(e, bits * bits // 2_000_000)
            if bits > MAX_BITS:
                raise past_limit(e, f"a number is past the limit of {MAX_BITS} bits")
        return value

    def _operation(self, e: Expression, head: str, left: Any, right: Any) -> Any:
        if head == "+":
            return plus(left, right)
        if head == "-":
            return plus(left, -right)
        if head == "*":
            return self.times(e, left, right)
        if head == "/":
            return times(left, self._inverse(e.parts[1], right))
        return self._power(e, left, right)

    def times(self, e: Expression, left: Any, right: Any) -> Any:
        return times(left, right)

    def _inverse(self, e: Expression, divisor: Any) -> Any:
        if isinstance(divisor, Dual):
            inverse = self._inverse(e, divisor.value)
            return Dual(inverse, times(-divisor.rate, inverse * inverse), divisor.order)
        if (number := constant(divisor)) is None:
            return self.inverse(e, divisor)
        if not number:
            raise Undefined(e.place, f"it divides by {e.text}, which is zero")
        return 1 / number

    def inverse(self, e: Expression, divisor: Any) -> Any:
        raise Undefined(e.place, f"it divides by {e.text}, which holds a variable")

    def _power(self, e: Expression, base: Any, exponent: Any) -> Any:
        if constant(exponent) is None:
            return self.power(e, base, exponent)
        k = self.integer(e.parts[1], exponent)
        if k < 0:
            base, k = self._inverse(e.parts[0], base), -k
        if (number := constant(base)) is not None:
            if number not in (-1, 0, 1) and k * (number.height_bits() - 1) > MAX_BITS:
                raise past_limit(e, f"a number is past the limit of {MAX_BITS} bits")
            return number ** (k if k <= MAX_BITS else 2 + k % 2)
        if k > 1000:
            raise past_limit(e, "the degree is past the limit of 1000")
        power = base if k else ONE
        for digit in bin(k)[3:]:
            power = self.times(e, power, power)
            power = self.times(e, power, base) if digit == "1" else power
        return power

    def power(self, e: Expression, base: Any, exponent: Any) -> Any:
        raise Undefined(e.place, f"the exponent of {e.text} must be a plain integer")

    def _derivative(self, e: Expression, scope: Scope) -> Any:
        body, letter = e.parts
        order = self._order = self._order + 1
        found = self.value(body, {**scope, letter: Dual(scope[letter], ONE, order)})
        return found.rate if order_of(found) == order else ZERO

    def number(self, e: Expression, value: Any) -> fmpq:
        if (number := constant(value)) is None:
            raise Undefined(e.place, f"{e.text} needs a plain number, but this one varies")
        return number

    def integer(self, e: Expression, value: Any) -> int:
        if (number := self.number(e, value)).q != 1:
            raise Undefined(e.place, f"{e.text} needs an integer, and not {number}")
        return int(number.p)

    def function(self, e: Expression, name: str, values: list[Any]) -> Any:
        if name in ("factorial", "binomial"):
            n, k = self.integer(e, values[0]), self.integer(e, values[-1])
            if n < 0:
                raise Undefined(e.place, f"{e.text} needs a first argument of at least 0, not {n}")
            if (
                factors := n if name == "factorial" else min(k, n - k)
            ) * n.bit_length() > 2 * MAX_BITS:
                raise past_limit(e, f"a number is past the limit of {MAX_BITS} bits")
            self.spend(e, max(factors, 0) // 4)
            if name == "factorial":
                return fmpq(math.factorial(n))
            return fmpq(math.comb(n, k) if k >= 0 else 0)
        numbers = [self.number(e, value) for value in values]
        if not numbers:
            raise Undefined(e.place, f"{e.text} has no terms")
        first = numbers[0]
        if name == "mod":
            return first - numbers[1] * (first * self._inverse(e.parts[2], numbers[1])).floor()
        choices: dict[str, Any] = {"floor": first.floor, "ceil": first.ceil, "abs": first.__abs__}
        return (
            fmpq(choices[name]()) if name in choices else (min if name == "min" else max)(numbers)
        )

    def series(self, e: Expression, scope: Scope) -> Any:
        """A sum or product. Terms are joined in pairs, since each addition copies a polynomial."""
        body, loop = e.parts
        terms = [self.value(body, inner) for inner in self.bindings(loop, scope, of_terms=True)]
        head = "+" if e.head == "sum" else "*"
        while len(terms) > 1:
            pairs = zip(terms[::2], terms[1::2], strict=False)
            joined = [self._bounded(e, self._operation(e, head, *pair)) for pair in pairs]
            terms = joined + terms[2 * len(joined) :]
        return terms[0] if terms else ZERO if head == "+" else ONE

    def entries(self, e: Expression, scope: Scope) -> list[Any]:
        """The coordinates of a vector, or the arguments of a function."""
        found = []
        for part in e.children:
            body, scopes = part, iter([scope])
            if part.head == "each":
                body, scopes = part.parts[0], self.bindings(part.parts[1], scope)
            found += [self.value(body, inner) for inner in scopes]
        return found

    def members(self, domain: Expression, scope: Scope) -> Sequence[Any]:
        if domain.head == "symbol":
            return tuple(scope[domain.parts[0]])
        if domain.head == "list":
            return list(dict.fromkeys(self.number(domain, x) for x in self.entries(domain, scope)))
        if domain.head == "range":
            first, last = (self.integer(domain, self.value(end, scope)) for end in domain.parts)
            if last - first < MAX_LOOP:
                self.spend(domain, max(0, last - first))
                return list(map(fmpq, range(first, last + 1)))
        elif 2 ** len(ground := self.members(domain.parts[0], scope)) <= MAX_LOOP:
            self.spend(domain, 2 ** len(ground))
            return [S for size in range(len(ground) + 1) for S in combinations(ground, size)]
        raise past_limit(domain, f"{domain.text} is past the limit of {MAX_LOOP} members")

    def _require_upward(self, domain: Expression, scope: Scope) -> None:
        """Refuses d..1, which is meant to count down and would drop rows or cases in silence."""
        if domain.head == "range" and domain.parts[1] in map(Expression.of, range(3)):
            first = constant(self.value(domain.parts[0], scope))
            if first is not None and first > domain.parts[1].parts[0] + 1:
                cause = f"{domain.text} is empty, since a range runs upward; for the reverse order"
                raise Undefined(domain.place, f"{cause}, use n + 1 - i with i in 1..n")

    def bindings(
        self, loop: Expression, scope: Scope, done: int = 0, of_terms: bool = False
    ) -> Iterator[Scope]:
        if done == len(loop.parts):
            yield scope
        elif (part := loop.parts[done]).head == "in":
            if not (members := self.members(part.parts[1], scope)) and not of_terms:
                self._require_upward(part.parts[1], scope)
            for member in members:
                yield from self.bindings(loop, {**scope, part.parts[0]: member}, done + 1, of_terms)
        elif self.holds(part, scope):
            yield scope

    def holds(self, e: Expression, scope: Scope) -> bool:
        """Whether a formula holds. It is evaluated from left to right, no further than needed."""
        match e.head, e.parts:
            case "not", [part]:
                return not self.holds(part, scope)
            case "and", parts:
                return all(self.holds(part, scope) for part in parts)
            case "or", parts:
                return any(self.holds(part, scope) for part in parts)
            case "implies", [premise, conclusion]:
                return not self.holds(premise, scope) or self.holds(conclusion, scope)
            case "iff", [left, right]:
                return self.holds(left, scope) == self.holds(right, scope)
            case "for", [loop, body]:
                return all(self.holds(body, inner) for inner in self.bindings(loop, scope))
            case relation, [left, right] if relation in RELATIONS:
                sides = (self.number(side, self.value(side, scope)) for side in (left, right))
                return self.compare(e, scope, *sides)
        return bool(self.fact(e, scope))

    def compare(self, e: Expression, scope: Scope, left: fmpq, right: fmpq) -> bool:
        return RELATIONS[e.head](left, right)

    def fact(self, e: Expression, scope: Scope) -> Any:
        raise Undefined(e.place, f"{e.text} has no value here")

    def entry(self, e: Expression, name: str, indices: tuple[Any, ...]) -> Any:
        """A variable, a constant, or an entry of a sequence."""
        key = name, tuple(self.integer(e, index) for index in indices)
        if key in self.known:
            return self.known[key]
        if self._open:
            return self._nested(e, key)
        waiting = {key: e}
        while waiting:
            last = next(reversed(waiting))
            try:
                self._nested(waiting[last], last)
                del waiting[last]
            except _Postponed as postponed:
                needed, at = postponed.args
                if needed in waiting:
                    raise _circle(at, needed) from None
                waiting[needed] = at
        return self.known[key]

    def _nested(self, e: Expression, key: Key) -> Any:
        if key in self._open:
            raise _circle(e, key)
        if len(self._open) >= _NESTED_ENTRIES:
            raise _Postponed(key, e)
        self._open.append(key)
        try:
            self.known[key] = self._defined(e, key)
        finally:
            self._open.pop()
        return self.known[key]

    def _defined(self, e: Expression, key: Key) -> Any:
        name, indices = key
        self.spend(e, 10)
        if name in self.study.functions:
            return self.value(self.study.functions[name].body, {})
        if (value := self.variable(key)) is not None:
            return value
        if not (pieces := self.pieces(key)):
            advice = f"; a line such as 'let {entry_name(*key)} = 0' defines it" * bool(indices)
            raise Undefined(e.place, f"{entry_name(*key)} has no value here{advice}")
        return self.value(pieces[0][0].body, pieces[0][1])

    def pieces(self, key: Key) -> list[tuple[Piece, Scope]]:
        """The `let` line that defines this entry, with the values of its letters, or none."""
        found = []
        for piece in self.study.sequences.get(key[0], ()):
            scope, equations = self.solved(piece, list(map(fmpq, key[1])))
            whole = all(self.number(piece.entry, value).q == 1 for value in scope.values())
            if whole and not any(equations) and all(self.holds(c, scope) for c in piece.conditions):
                found.append((piece, scope))
        if len(found) > 1:
            lines = " and ".join(str(piece.entry.place.line) for piece, _ in found[:2])
            raise Undefined(
                found[1][0].entry.place, f"lines {lines} both define {entry_name(*key)}"
            )
        return found

    def solved(self, piece: Piece, indices: Sequence[Any]) -> tuple[Scope, list[Any]]:
        """The letters at which the piece could give these indices, and what must then be zero."""
        scope, patterns = dict[str, Any](), list(zip(piece.entry.children, indices, strict=True))
        for letter, position in zip(piece.letters, piece.positions, strict=True):
            pattern, index = patterns[position]
            offset = self.value(pattern, {letter: ZERO})
            slope = self.number(pattern, self.value(pattern, {letter: ONE}) - offset)
            scope[letter] = (index - offset) * self._inverse(pattern, slope)
        others = (pair for k, pair in enumerate(patterns) if k not in piece.positions)
        return scope, [self.value(pattern, scope) - index for pattern, index in others]


def _circle(e: Expression, key: Key) -> Undefined:
    return Undefined(e.place, f"{entry_name(*key)} is defined by itself, in a circle")
