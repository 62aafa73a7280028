"""Evaluates a study's expressions with unknowns in them, and notes what they need to be defined."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import combinations
from math import prod
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from ..notation.dual import Dual
from ..notation.evaluation import ONE, RELATIONS, ZERO, Evaluator, Scope, Undefined, constant
from ..notation.expression import Expression
from ..notation.study import Piece, Study
from .conditions import Condition, compare, every, has_a_value, implies, negated, some, unknowns
from .powers import power
from .ratio import Ratio, factored
from .symbols import Symbol, Symbols, key_of

UNFOLDINGS = 2  # a sum sheds so many terms, and a sequence goes back by so many steps
Facts = Callable[[Evaluator, Expression], Any]  # gives a fact's value for all parameters


class OutOfReach(Exception):
    """The expression is of a kind that we cannot reason about. The message says which."""


class Need(NamedTuple):
    condition: Condition
    text: str  # such as "M - 1 is not zero"


class Symbolic(Evaluator):
    """An evaluator whose values are numbers or Ratios in the unknowns of `symbols`. They are right
    where the `needs` hold, so a proof must show these too."""

    def __init__(self, study: Study, parameters: Scope, symbols: Symbols) -> None:
        super().__init__(study, parameters)
        self.symbols, self.needs, self.guards = symbols, list[Need](), list[Condition]()
        self.reads: list[tuple[Condition, str, tuple[Any, ...]]] = []  # of sequences' unknowns
        self.naturals: set[str] = set()  # unknowns that are known to be at least 0
        self.unfoldings, self.premise = UNFOLDINGS, every()  # the lemmas hold under the premise
        self.facts: Facts | None = None
        self._depth = 0  # of the sums that are open
        self._values: dict[Hashable, tuple[Any, list[Need]]] = {}

    def spend(self, at: Expression, steps: int) -> None:
        super().spend(at, 20 * steps if steps < 10 else steps)  # a Ratio is slower than a number

    def require(self, condition: Condition, text: str) -> None:
        if (needed := implies(every(*self.guards), condition)) is not True:
            self.needs.append(Need(needed, text))

    @contextmanager
    def assuming(self, condition: Condition) -> Iterator[None]:
        self.guards.append(condition)
        try:
            yield
        finally:
            self.guards.pop()

    @contextmanager
    def apart(self) -> Iterator[list[Need]]:
        """Collects what is needed within, under no guards, and does not pass it on."""
        outer, self.needs, self.guards = (self.needs, self.guards), [], []
        try:
            yield self.needs
        finally:
            self.needs, self.guards = outer

    def condition(self, e: Expression, scope: Scope) -> Condition:
        """A formula as a condition. After `and` or `implies`, the left side is taken as given."""
        match e.head, e.parts:
            case "not", [part]:
                return negated(self.condition(part, scope))
            case "and", parts:
                return self.all_of(parts, scope)
            case "implies", [first, second]:
                premise = self.condition(first, scope)
                return implies(premise, self._given(premise, second, scope))
            case "or", parts:
                return some(*(self.condition(part, scope) for part in parts))
            case "iff", parts:
                left, right = (self.condition(part, scope) for part in parts)
                return every(implies(left, right), implies(right, left))
            case "for", [loop, body]:
                return every(*(self.condition(body, inner) for inner in self.bindings(loop, scope)))
            case relation, [left, right] if relation in RELATIONS:
                return compare(self.value(left, scope), relation, self.value(right, scope))
        return bool(self.fact(e, scope))

    def all_of(self, parts: Iterable[Expression], scope: Scope) -> Condition:
        found = every()
        for part in parts:
            found = every(found, self._given(found, part, scope))
        return found

    def _given(self, premise: Condition, e: Expression, scope: Scope) -> Condition:
        with self.assuming(premise):
            return premise is False or self.condition(e, scope)

    def ends(self, domain: Expression, scope: Scope) -> list[Any]:
        """The first and the last member of a range."""
        found = [self.value(end, scope) for end in domain.parts]
        self._plain(domain, *found, integers=True)
        return found

    def members(self, domain: Expression, scope: Scope) -> Sequence[Any]:
        """The members of a domain. A range such as i - 1..i can be listed too."""
        if domain.head == "range":
            low, high = self.ends(domain, scope)
            if constant(low) is None and (length := constant(high + -low)) is not None:
                self.spend(domain, 20 * abs(int(length.p)))
                return [low + k for k in range(int(length.p) + 1)]
        return super().members(domain, scope)

    def number(self, e: Expression, value: Any) -> fmpq:
        if (number := constant(value)) is None:
            raise OutOfReach(f"{e.text} can be evaluated only for given values")
        return number

    def fact(self, e: Expression, scope: Scope) -> Any:
        if self.facts is None or e.names() & set(scope):
            raise OutOfReach(f"no rule gives {e.text} for all parameters")
        return self.facts(self, e)

    def _plain(self, e: Expression, *values: Any, integers: bool = False) -> None:
        if any(isinstance(value, Dual) for value in values):
            raise OutOfReach(f"diff cannot be taken through {e.text}")
        if integers and not all(map(self.symbols.is_integer, values)):
            raise OutOfReach(f"{e.text} needs an integer, and its form does not show one")

    def inverse(self, e: Expression, divisor: Any) -> Any:
        self.require(compare(divisor, "!="), f"{e.text} is not zero")
        return 1 / divisor

    def power(self, e: Expression, base: Any, exponent: Any) -> Any:
        self._plain(e, base)
        self._plain(e.parts[1], exponent, integers=True)
        self.require(some(compare(exponent, ">="), compare(base, "!=")), f"{e.text} is defined")
        return power(self.symbols, base, exponent, self.naturals)

    def _unfold(self, symbol: Symbol, lemmas: Callable[[], Condition], *values: Any) -> None:
        """Adds lemmas that go back by one step, where all that they mention is defined."""
        if symbol.unfolded >= self.unfoldings:
            return
        symbol.unfolded = self.unfoldings
        self.unfoldings -= 1
        try:
            with self.apart() as needs, suppress(Undefined):
                lemma, defined = lemmas(), every(*(need.condition for need in needs))
                symbol.lemmas.append(
                    implies(every(self.premise, has_a_value(*values), defined), lemma)
                )
        finally:
            self.unfoldings += 1

    def function(self, e: Expression, name: str, values: list[Any]) -> Any:
        if all(constant(value) is not None for value in values):
            return super().function(e, name, values)
        self._plain(e, *values, integers=name in ("factorial", "binomial"))
        first, last = values[0], values[-1]
        if name == "mod":
            quotient = first * self._inverse(e.parts[2], last)
            return -(last * self.function(e, "floor", [quotient])) + first
        if name == "ceil":
            return -self.function(e, "floor", [-first])
        if name == "floor" and self.symbols.is_integer(first):
            return first
        if name in ("factorial", "binomial"):
            self.require(compare(first, ">="), f"{e.text} is defined")
        if name == "binomial" and (k := constant(last)) is not None and k <= 20:
            return prod(((first - j) / (j + 1) for j in range(int(k.p))), start=ONE * int(k >= 0))
        whole = name == "floor" or all(map(self.symbols.is_integer, values))
        text = f"{name}({', '.join(map(self.symbols.text, values))})"
        symbol = self.symbols.get((name, *key_of(*values)), text, whole, values)
        if not symbol.lemmas:
            symbol.lemmas.append(implies(has_a_value(*values), _bounds(name, symbol.value, values)))
        if name in ("factorial", "binomial"):
            self._unfold(symbol, lambda: self._recurrence(e, name, symbol.value, first, last))
        return symbol.value

    def _recurrence(self, e: Expression, name: str, value: Any, n: Any, k: Any) -> Condition:
        if name == "factorial":
            return compare(value, "=", self.function(e, name, [n - 1]) * n)
        above = self.function(e, name, [n - 1, k - 1]) + self.function(e, name, [n - 1, k])
        return compare(value, "=", above)

    def series(self, e: Expression, scope: Scope) -> Any:
        body, loop = e.parts
        first, *others = loop.parts
        letter, domain = first.parts
        if domain.head != "range" or (others and others[0].head != "in"):
            return super().series(e, scope)
        if others:
            body = Expression(e.head, (body, Expression("loop", (*others,))), e.place)
        ends = self.ends(domain, scope)
        if (length := constant(ends[1] + -ends[0])) is not None:
            self.spend(e, abs(int(length.p)))
            terms = [
                self.value(body, {**scope, letter: ends[0] + k}) for k in range(int(length.p) + 1)
            ]
            self._plain(e, *terms)
            return sum(terms, ZERO) if e.head == "sum" else prod(terms, start=ONE)
        return self.long_series(e, body, letter, scope, *ends)

    def long_series(
        self, e: Expression, body: Expression, letter: str, scope: Scope, low: Any, high: Any
    ) -> Any:
        """A sum or product of unknown length. Two share an unknown only if their terms agree."""
        running = self.symbols.get(("letter", self._depth), letter, True)
        self._depth += 1
        try:
            with self.assuming(
                every(compare(low, "<=", running.value), compare(running.value, "<=", high))
            ):
                term = self.value(body, {**scope, letter: running.value})
        finally:
            self._depth -= 1
        self._plain(e, term)
        depth = self._depth
        factor: Any = self._free_factor(term, running) if e.head == "sum" else ONE
        self.require(has_a_value(factor), f"{e.text} is defined")  # also if the range is empty

        def series_to(end: Any) -> Any:
            own, show = term * (1 / factor), self.symbols.text
            key = (e.head, depth, *key_of(own, low, end))
            text = f"{e.head}({show(own)} for {running.text} in {show(low)}..{show(end)})"
            symbol = self.symbols.get(key, text, self.symbols.is_integer(own), (own, low, end))
            if not symbol.lemmas:
                empty = compare(symbol.value, "=", int(e.head == "product"))
                symbol.lemmas.append(implies(compare(end, "<", low), empty))
                if e.head == "sum" and (closed := self._closed(own, running, low, end)) is not None:
                    reaches = every(compare(end + 1, ">=", low), has_a_value(own))
                    symbol.lemmas.append(implies(reaches, compare(symbol.value, "=", closed)))
            self._unfold(symbol, lambda: shed(symbol.value * factor, end), factor)
            return symbol.value * factor

        def shed(whole: Any, end: Any) -> Condition:
            last = self.value(body, {**scope, letter: end})
            # Whatever an inner sum needs is guarded by the range of its letter, which is this one.
            if any(running.name in unknowns(need.condition) for need in self.needs):
                return True  # it is needed for all values of that letter, and no premise says so
            rest = series_to(end - 1)
            joined = rest + last if e.head == "sum" else rest * last
            return implies(compare(low, "<=", end), compare(whole, "=", joined))

        return series_to(high)

    def _free_factor(self, term: Any, running: Symbol) -> Any:
        """The part of a term that goes in front of the sum, as 2^n does of 2^(n - i)."""
        if constant(term) is not None:
            return ONE
        found = term * 0 + 1
        for polynomial, sign in ((term.top, 1), (term.bottom, -1)):
            scale, factors = factored(polynomial)
            found *= scale**sign
            for factor, times in factors:
                if running.name not in self.symbols.within(Ratio.of(factor)):
                    found *= Ratio.of(factor) ** (sign * int(times))
        return found

    def _closed(self, term: Any, running: Symbol, low: Any, high: Any) -> Any:
        """The sum of a polynomial in the letter, by Faulhaber's formula."""
        term, name, total = running.value * 0 + term, running.name, running.value * 0
        inner = [self.symbols.by_name[other] for other in term.variables - {name}]
        if any(name in other.rests_on for other in inner) or term.bottom.derivative(name):
            return None
        for degree in range(1, 12):
            bernoulli = enumerate(fmpq_poly.bernoulli_poly(degree).coeffs())
            powers = sum(((high + 1) ** k + -(low**k)) * a for k, a in bernoulli)
            total += term.substituted(name, total.top * 0) * powers / degree
            if (term := term.derivative(name) / degree).equals(0):
                return total
        return None

    def entry(self, e: Expression, name: str, indices: tuple[Any, ...]) -> Any:
        self._plain(e, *indices, integers=True)
        self.spend(e, 200)
        if not self.unfoldings:  # each read is then recorded, under its own guards
            return self.defined(e, name, indices)
        key = name, key_of(*indices), self._depth, self.unfoldings
        if key not in self._values:
            with self.apart() as needs:
                value = self.defined(e, name, indices)
            self._values[key] = value, list(dict.fromkeys(needs))
        value, needs = self._values[key]
        for need in needs:
            self.require(*need)
        return value

    def defined(self, e: Expression, name: str, indices: tuple[Any, ...]) -> Any:
        if name in self.study.functions:
            return self.value(self.study.functions[name].body, {})
        if name not in self.study.sequences:
            raise OutOfReach(f"no rule for all parameters can use {e.text} here")
        cases = self.cases(name, indices)
        text = f"{name}[{', '.join(map(self.symbols.text, indices))}]"
        self.require(some(*(applies for applies, _, _ in cases)), f"{text} is defined")
        for (one, _, _), (other, _, _) in combinations(cases, 2):
            self.require(negated(every(one, other)), f"{text} is defined only once")
        is_plain = all(constant(index) is not None for index in indices) and self.unfoldings
        if len(cases) == 1 and (is_plain or not self.study.is_recursive(name)):
            return self.value(cases[0][1].body, cases[0][2])
        self.symbols.sequences[name] = None
        self.reads.append((every(*self.guards), name, indices))
        parameters = [self.parameters[own] for own in _essential_parameters(self.study, name)]
        key = ("entry", name, *key_of(*indices, *parameters))
        symbol = self.symbols.get(key, text, False, (*indices, *parameters))

        def unfolded() -> Condition:
            lemmas = []
            for applies, piece, scope in self.cases(name, indices):
                with self.assuming(applies):
                    value = self.value(piece.body, scope)
                lemmas.append(implies(applies, compare(symbol.value, "=", value)))
            return every(*lemmas)

        self._unfold(symbol, unfolded)
        return symbol.value

    def cases(self, name: str, indices: tuple[Any, ...]) -> list[tuple[Condition, Piece, Scope]]:
        """The `let` lines that may give this entry, each with the condition under which it does."""
        found: list[tuple[Condition, Piece, Scope]] = []
        for piece in self.study.sequences.get(name, ()):
            scope, equations = self.solved(piece, indices)
            self._plain(piece.entry, *scope.values(), integers=True)
            applies = every(*(compare(equation, "=") for equation in equations))
            with self.assuming(applies):
                applies = every(applies, self.all_of(piece.conditions, scope))
            if applies is not False:
                found.append((applies, piece, scope))
        return found


def for_all_parameters(study: Study, unfoldings: int = UNFOLDINGS) -> tuple[Symbolic, Condition]:
    """An evaluator with an unknown for each parameter, and the condition that they are in range."""
    symbols = Symbols()
    values = {n: symbols.get(("parameter", n), n, whole).value for n, whole in study.parameters}
    evaluator = Symbolic(study, values, symbols)
    evaluator.unfoldings = unfoldings
    return evaluator, evaluator.all_of(study.ranges, {})


def _bounds(name: str, value: Any, arguments: list[Any]) -> Condition:
    first, last = arguments[0], arguments[-1]
    if name == "floor":
        return every(compare(value, "<=", first), compare(value + 1, ">", first))
    if name == "factorial":
        at_zero = implies(compare(first, "="), compare(value, "=", 1))
        return implies(compare(first, ">="), every(compare(value, ">=", 1), at_zero))
    if name == "binomial":
        inside = every(compare(last, ">="), compare(last, "<=", first))
        at_an_end = some(compare(last, "="), compare(last, "=", first))
        lemmas = (implies(inside, compare(value, ">=", 1)), some(inside, compare(value, "=")))
        return implies(
            compare(first, ">="), every(*lemmas, implies(at_an_end, compare(value, "=", 1)))
        )
    choices = [first, -first] if name == "abs" else arguments
    bounds = (compare(value, "<=" if name == "min" else ">=", choice) for choice in choices)
    return every(*bounds, some(*(compare(value, "=", choice) for choice in choices)))


def _essential_parameters(study: Study, name: str) -> list[str]:
    """The parameters on which a sequence's values may depend. One that only says how far it goes,
    in the range of its one line with `for`, changes no entry that it leaves defined."""
    waiting, seen = [name], set[str]()
    while waiting:
        if (own := waiting.pop()) in seen:
            continue
        seen.add(own)
        pieces = study.sequences.get(own, [])
        if sum(bool(piece.conditions) for piece in pieces) != 1:
            waiting += study.mentioned_by(own)
            continue
        for piece in pieces:
            for part in (*piece.entry.children, piece.body):
                waiting += part.names() - set(piece.letters)
    return [letter.name for letter in study.parameters if letter.name in seen]
