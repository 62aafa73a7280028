"""Works out a study's expressions, with a proof: its arithmetic, `let` lines and sums."""

from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple

from ..._support.budget import Budget
from ..formulas.ratio import Ratio
from ..notation.expression import Expression
from ..notation.study import Piece, Study
from .claim import piece_name
from .powers import Powers
from .printing import Printer, small_exponent
from .script import Term
from .tangents import tangent
from .trees import Stuck, all_of, between, inlined, node, one_range, own, series, substituted
from .values import ARITHMETIC, constant, known

MOST_UNFOLDINGS = 40  # one within the other
_ZERO, _ONE = Expression.of(0), Expression.of(1)


class Carried(NamedTuple):
    """An entry of a sequence, or a sum, that stayed unknown. `of` gives it for any other index."""

    of: Callable[[Expression], Expression]
    level: Ratio  # its first index, or the end of its range
    at: str


class Context(Powers):
    def __init__(self, study: Study, budget: Budget) -> None:
        super().__init__(Printer(study, "_"), budget)
        self.study = study
        self.carried: dict[str, Carried] = {}  # by their symbols
        self.frontier: Ratio | None = None  # a recursion is unfolded down to this index, if any
        self.depth = 0

    def declare(self, letter: Expression, whole: str = "") -> Ratio:
        """Take in one of Coq's real variables; `whole` may prove that it is an integer."""
        text = self.printer.text(letter)
        term = self.terms[text] = self.unknown(text)
        if whole:
            self.mark(f"integer_is (eq_sym {term.proof}) {whole}")
            self.integers |= term.value.variables
        return term.value

    def enter_loop(self, loop: Expression, body: Expression) -> tuple[Expression, Expression]:
        """Take in the `forall j, between a b j ->` of Coq's goal. Return j, and the body in it."""
        (letter, first, last), j = one_range(loop), own(f"k{next(self.numbers)}")
        self.lines.append(f"intro {self.printer.text(j)}.")
        inside = self.intro()
        self.declare(j, f"(proj1 {inside})")
        self.assume(f"proj2 {inside}", between(first, last, j))
        return j, substituted(body, {letter: j})

    def carried_in(self, e: Expression, at: str) -> list[Carried]:
        """The entries and sums with variables in them, on which the value rests."""
        return [self.carried[name] for name in sorted(self.value(e, at).variables & self.varying)]

    def term(self, e: Expression, at: str) -> Term:
        match e.head, e.parts:
            case "number", [number]:
                return Term(constant(number), f"(itself ({number}))")
            case "known", [text, value]:
                return Term(value, f"(itself ({text}))")
            case "by", [_, proof, equal]:
                return self.through(proof, equal, at)
            case "on", [point, part]:
                return self.term(part, point)
            case "symbol" | "call", [name, *_] if name in self.study.functions:
                return self.term(inlined(self.study, e), at)
            case "symbol", _:
                return self.terms[self.printer.text(e)]
            case "negative", [part]:
                inner = self.term(part, at)
                return Term(-inner.value, f"(opposite_is {inner.proof})")
            case head, [left, right] if head in ARITHMETIC:
                rule, operation = ARITHMETIC[head]
                a, b = self.term(left, at), self.term(right, at)
                return Term(operation(a.value, b.value), f"({rule}_is {a.proof} {b.proof})")
            case "/", [left, right]:
                a, b = self.term(left, at), self.term(right, at)
                self.divide_by(self.now(b.value))
                below = b.proof if right.head == "number" else self.written(b)
                return Term(a.value / self.now(b.value), f"(over_is {a.proof} {below})")
            case "^", [base, _] if (exponent := small_exponent(e)) is not None:
                inner = self.term(base, at)
                return Term(inner.value**exponent, f"(pow_is {inner.proof} {exponent})")
            case "^", [base, exponent]:
                a, b = self.term(base, at), self.term(exponent, at)
                plain = known(self.now(a.value)) ** known(self.now(b.value))
                proof = f"(raised_is {self.written(a)} {self.written(b)})"
                return self._once(proof, plain, at, self.power)
            case "entry", [name, *indices]:
                plain = node("entry", name, *(known(self.value(index, at)) for index in indices))
                return self._once(self._same_entry(e, plain, at), plain, at, self._entry)
            case "sum" | "product", [summand, loop]:
                letter, *ends = one_range(loop)
                same = " ".join(self.written(self.term(end, at)) for end in ends)
                plain = series(e.head, summand, letter, *(known(self.value(end)) for end in ends))
                proof = f"({e.head}_is {same} {self._summand(plain, at)})"
                return self._once(proof, plain, at, self._series)
            case "function", ["factorial", last]:
                return self.term(series("product", own("j1"), "'j1", _ONE, last), at)
            case "function", _:
                return self._once("eq_refl", e, at, self._described)
            case "slope", [body, place]:
                _, slope, proof = tangent(self, self.study, body, place, at)
                return Term(slope, f"(diff_is {proof} Diff)")
        raise Stuck(f"our Coq library has no word for {e.text or e.head}")

    def _once(
        self, proof: str, plain: Expression, at: str, work: Callable[[Expression, str], Term]
    ) -> Term:
        """`proof` leads to `plain`, which is worked out only the first time."""
        text = self.printer.text(plain, at)
        if text not in self.terms:
            if self.depth == MOST_UNFOLDINGS:
                raise Stuck(f"a recursion or a sum does not end within {MOST_UNFOLDINGS} steps")
            self.depth += 1
            try:
                term = work(plain, at)
            finally:
                self.depth -= 1
            is_named = term.proof.isalnum()
            self.terms[text] = term if is_named else Term(self.now(term.value), self.written(term))
        return Term(self.terms[text].value, f"(eq_trans {proof} {self.terms[text].proof})")

    def _described(self, e: Expression, at: str) -> Term:
        """abs, min, max or floor, as a new symbol with a formula that fixes it."""
        name, text, (a, *others) = e.parts[0], self.printer.text(e, at), e.children
        term = self.terms[text] = self.unknown(text)
        if name == "floor":
            self.mark(f"integer_is (eq_sym {term.proof}) (integer_IZR _)")
            self.integers.add(self.symbols[-1])
            self.assume("floor_bounds _", all_of([node("<=", e, a), node("<", a, e + 1)]), at)
            return term
        b = others[0] if others else _ZERO
        order = (a, b) if name == "min" else (b, a)
        first = all_of([node("<=", *order), node("=", e, a)])
        second = all_of([node("<=", *order[::-1]), node("=", e, b if others else -a)])
        self.assume(f"{name}_cases{' _' * len(e.children)}", node("or", first, second), at)
        return term

    def _is_behind(self, index: Ratio) -> bool:
        lag = None if self.frontier is None else (self.now(self.frontier) - index).constant
        return index.constant is None and lag is not None and lag > 0

    def _carry(self, e: Expression, at: str, carried: Carried) -> Term:
        term = self.unknown(self.printer.text(e, at))
        if not e.names().isdisjoint(self.printer.varying):
            self.carried[self.symbols[-1]] = carried
            self.varying.add(self.symbols[-1])
        return term

    def _same_entry(self, e: Expression, other: Expression, at: str) -> str:
        """A proof that two entries are equal, since their indices are."""
        name, *indices = e.parts
        steps = []
        for k, (index, equal) in enumerate(zip(indices, other.children, strict=True)):
            entry = node("entry", name, *other.children[:k], own("index"), *indices[k + 1 :])
            same = self.written(self.term(index, at), self.printer.text(equal))
            steps.append(f"(entry_is {same} (fun index => {self.printer.text(entry, at)}))")
        return reduce(lambda first, second: f"(eq_trans {first} {second})", steps)

    def _entry(self, e: Expression, at: str) -> Term:
        name, first, *others = e.parts
        index = self.value(first)
        if not (self.study.is_recursive(name) and self._is_behind(index)):
            for k, piece in enumerate(self.study.sequences.get(name, ()), 1):
                line = self.printer.name(piece_name(name, k))
                line += f" {at}" if name in self.printer.varying else ""
                if term := self._by_piece(line, piece, e, at):
                    return term
        carried = Carried(lambda other: node("entry", name, other, *others), index, at)
        return self._carry(e, at, carried)

    def _by_piece(self, line: str, piece: Piece, e: Expression, at: str) -> Term | None:
        """The entry by this `let` line, if that can be shown to give it."""
        values = {}
        for letter, k in zip(piece.letters, piece.positions, strict=True):
            pattern = piece.entry.children[k]
            at_0, at_1 = (self.value(substituted(pattern, {letter: n})) for n in (_ZERO, _ONE))
            value = (self.value(e.children[k]) - at_0) / (at_1 - at_0)
            if not self.is_integer(value):
                return None
            values[letter] = known(value)
        written = substituted(piece.entry, values)
        pairs = zip(written.children, e.children, strict=True)
        if not all(self.value(a).equals(self.value(b)) for a, b in pairs):
            return None
        if values or piece.conditions:
            guard = self.attempt(substituted(all_of(piece.conditions), values), quickly=True)
            if not guard:
                return None
            for given in reversed(values.values()):
                guard = f"(conj {self.whole(given)} {guard})"
            line += "".join(f" ({given.parts[0]})" for given in values.values()) + f" {guard}"
        proof = f"(eq_trans (eq_sym {self._same_entry(written, e, at)}) ({line}))"
        return self.through(proof, substituted(piece.body, values), at)

    def _summand(self, e: Expression, at: str) -> str:
        letter = one_range(e.parts[1])[0]
        return f"(fun {self.printer.name(letter)} => {self.printer.text(e.parts[0], at)})"

    def _series(self, e: Expression, at: str) -> Term:
        """A sum or a product sheds its last term, for as long as it is known to have one."""
        summand, (letter, first, last), is_sum = e.parts[0], one_range(e.parts[1]), e.head == "sum"
        given = f"{self._summand(e, at)} {self.whole(first)} {self.whole(last)}"
        up_to = partial(series, e.head, summand, letter, first)
        if empty := self.attempt(node("<", last, first), quickly=True):
            return self.through(f"({e.head}_empty {given} {empty})", _ZERO if is_sum else _ONE, at)
        if self.value(last - first).constant is not None or not self._is_behind(self.value(last)):
            if order := self.attempt(node("<=", first, last), quickly=True):
                parts = up_to(last - 1), substituted(summand, {letter: last})
                shed = node("+" if is_sum else "*", *parts)
                return self.through(f"({e.head}_last {given} {order})", shed, at)
        elif is_sum and (parted := self._parted(summand, letter))[1] != summand:
            return self._scaled(e, *parted, at)
        return self._carry(e, at, Carried(up_to, self.value(last), at))

    def _parted(self, e: Expression, letter: str) -> tuple[Expression, Expression]:
        """The term as a factor without the letter, times one that is the same on every level."""
        if letter not in e.names():
            return e, _ONE
        if e.head in ("*", "/"):
            (a, b), (c, d) = (self._parted(part, letter) for part in e.parts)
            rest = b if d == _ONE else d if b == _ONE and e.head == "*" else node(e.head, b, d)
            return node(e.head, a, c), rest
        if e.head == "^" and letter not in e.parts[0].names():
            at_0, at_1 = (substituted(e.parts[1], {letter: k}) for k in (_ZERO, _ONE))
            if slope := self.value(at_1 - at_0).integer:
                return e.parts[0] ** at_0, e.parts[0] ** (slope * node("symbol", letter))
        return _ONE, e

    def _scaled(self, e: Expression, factor: Expression, rest: Expression, at: str) -> Term:
        """Take the factor out of the sum, so that sum(b^(i - j) x[j]) can be a level's state."""
        letter, first, last = one_range(e.parts[1])
        plain, each, say = series("sum", rest, letter, first, last), self.fresh(), self.printer
        j, same = node("symbol", letter), node("=", e.parts[0], factor * rest)
        a, b, name = (say.text(part, level=0) for part in (first, last, j))
        statement = f"forall {name}, between {a} {b} {name} -> {say.text(same, at)}"
        with self.goal(f"assert ({each} : {statement}).") as inner:
            inner.exact(inner.prove(inner.enter_loop(e.parts[1], same)[1], at))
        given = f"{self._summand(e, at)} _ {self._summand(plain, at)}"
        given += f" {self.whole(first)} {self.whole(last)}"
        return self.through(f"(sum_scaled {given} {each})", factor * plain, at)
