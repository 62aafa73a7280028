"""Evaluates a claim exactly, on one instance. Whoever asks supplies the facts about the sets."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from flint import fmpq

from ..._support.errors import Undecided
from .evaluation import Evaluator, Scope, Undefined
from .expression import Expression
from .instance import Instance, values_text
from .study import IMAGE, MAIN, Claim


class Question(NamedTuple):
    """A fact about a set, by its word in the notation. The answer is a number, unless noted.

    shadow_vertices(Polynomial, Polynomial), pivots(rule), faces(k); true or false for cube,
    facet(Polynomial, which is claimed to be >= 0), equals(other set) and contains(point); the
    list of vertices for "at"; and no argument for the others. None stands for no value at all.
    """

    name: str
    of: str  # MAIN, IMAGE or another set's name
    arguments: tuple[Any, ...] = ()


class Trial(NamedTuple):
    holds: bool
    seen: str  # the facts that were used; if it fails, both sides of the comparison that decided
    vacuous: bool  # a premise was false, so nothing was tried
    steps: int = 0  # of evaluation, for a budget


def try_claim(claim: Claim, instance: Instance, answer: Callable[[Question], Any]) -> Trial:
    """Whether a claim holds on an instance. Raises Undecided if it has no value there."""
    judge, tried = _Judge(instance, answer), False
    with instance.errors():
        for scope in _letters(claim, judge, {}):
            if claim.where and not judge.holds(claim.where, scope):
                continue
            formula = claim.formula
            while formula.head == "implies" and judge.holds(formula.parts[0], scope):
                formula = formula.parts[1]
            if formula.head != "implies":
                tried = True
                if not judge.holds(formula, scope):
                    return Trial(False, judge.last, False, judge.work)
    return Trial(True, ", ".join(judge.facts), not tried, judge.work)


def _letters(claim: Claim, evaluator: Evaluator, scope: Scope) -> Iterator[Scope]:
    """All values of the claim's letters between the bounds that its `where` states."""
    unset = {letter.name for letter in claim.letters[len(scope) :]}
    if not unset:
        yield scope
        return
    name, integer = claim.letters[len(scope)]
    lower, upper, letter = list[fmpq](), list[fmpq](), Expression("symbol", (name,))
    for e in claim.where.conjuncts() if claim.where else ():
        if e.head in ("<", "<=", ">", ">="):
            small, large = e.parts if e.head[0] == "<" else e.parts[::-1]
            for own, other, bounds in ((small, large, upper), (large, small, lower)):
                if own == letter and not other.names() & unset:
                    bounds.append(evaluator.value(other, scope))
    if not (integer and lower and upper):
        raise Undecided(f"an instance cannot try each {name}: only an integer between two bounds")
    ends = (Expression.of(int(max(lower).ceil())), Expression.of(int(min(upper).floor())))
    for value in evaluator.members(Expression("range", ends, claim.place), {}):
        yield from _letters(claim, evaluator, {**scope, name: value})


_Reason = str | tuple[Expression, Scope, tuple[fmpq, fmpq]] | list["_Reason"]


class Comparing(Evaluator):
    """Keeps the last comparison in words: if a formula is false, that one has decided it."""

    _last: _Reason = ""

    def compare(self, e: Expression, scope: Scope, left: fmpq, right: fmpq) -> bool:
        self._last = e, scope, (left, right)
        return super().compare(e, scope, left, right)

    def holds(self, e: Expression, scope: Scope) -> bool:
        """A false `or` is decided by both of its sides, so both are kept."""
        if e.head != "or":
            return super().holds(e, scope)
        reasons = []
        for side in e.parts:
            if self.holds(side, scope):
                return True
            reasons.append(self._last)
        self._last = reasons
        return False

    @property
    def last(self) -> str:
        return self._in_words(self._last)

    def _in_words(self, reason: _Reason) -> str:
        if isinstance(reason, str):
            return reason
        if isinstance(reason, list):
            return "; ".join(dict.fromkeys(map(self._in_words, reason)))
        e, scope, values = reason
        sides = [
            f"{side.text} is {_short(value)}"
            for side, value in zip(e.parts, values, strict=True)
            if side.text != str(value)
        ]
        verdict = "holds" if super().compare(e, scope, *values) else "is false"
        at = f"for {values_text(scope)}, " if scope else ""
        return f"{at}{e.text} {verdict}" + f": {', and '.join(sides)}" * bool(sides)


def _short(value: object) -> str:
    return text if len(text := str(value)) <= 80 else f"{text[:38]}...{text[-38:]}"


class _Judge(Comparing):
    def __init__(self, instance: Instance, answer: Callable[[Question], Any]) -> None:
        super().__init__(instance.study, instance.values)
        self.instance, self.answer, self.facts = instance, answer, dict[str, None]()
        self._at_vertices = 0

    @property
    def work(self) -> int:
        return self.steps + self._at_vertices

    def fact(self, e: Expression, scope: Scope) -> Any:
        if e.head == "at":
            return self._at_each_vertex(e, scope)
        name, of, *parts = e.parts
        found = self.answer(Question(name, of, self._arguments(e, scope, name, of, parts)))
        if found is None:
            raise Undecided(f"{e.text} has no value")
        words = "holds" if found is True else "is false" if found is False else f"= {_short(found)}"
        self._last = f"{e.text} {words}" + f" for {values_text(scope)}" * bool(scope)
        self.facts[self._last] = None
        return found if isinstance(found, bool) else fmpq(found)

    def _arguments(self, e: Expression, scope: Scope, name: str, of: str, parts: Any) -> Any:
        instance = self.instance
        if name == "shadow_vertices":
            return tuple(instance.forms(e, scope))
        if name == "faces":
            return (self.integer(e, self.value(parts[0], scope)),)
        if name == "contains":
            dimension = len(instance.image if of == IMAGE else instance.columns(of))
            return (instance.point(parts[0], scope, dimension),)
        if name == "facet":
            left, right = instance.forms(parts[0], scope, MAIN if of == IMAGE else of)
            slack = left - right if parts[0].head == ">=" else right - left
            if of == IMAGE:
                place = {0: 0} | {j + 1: k + 1 for j, k in self._coordinates().items()}
                if not place.keys() >= {j for _, j in slack.terms}:
                    raise Undefined(e.place, _NO_COORDINATE)
                slack = type(slack)(((0, place[j]), a) for (_, j), a in slack.terms.items())
            return (slack,)
        return tuple(parts)

    def _coordinates(self) -> dict[int, int]:
        """The variables that are themselves coordinates of the image, each with its place there."""
        terms = [list(form.terms.items()) for form in self.instance.image]
        return {t[0][0][1] - 1: k for k, t in enumerate(terms) if len(t) == 1 and t[0][1] == 1}

    def _at_each_vertex(self, e: Expression, scope: Scope) -> bool:
        of, formula = e.parts
        vertices, place = (
            self.answer(Question("at", of)),
            self._coordinates() if of == IMAGE else None,
        )
        for vertex in vertices:

            def coordinate(j: int, vertex: Any = vertex) -> fmpq:
                if place is not None and j not in place:
                    raise Undefined(e.place, _NO_COORDINATE)
                return fmpq(vertex[j if place is None else place[j]])

            there = self.instance.at(MAIN if of == IMAGE else of, coordinate, Comparing)
            holds = there.holds(formula, scope)
            self.spend(e, there.steps // 20)
            self._at_vertices += there.steps
            if not holds:
                self._last = f"at the vertex ({_short(', '.join(map(str, vertex)))}), {there.last}"
                return False
        self._last = f"the formula holds at all {len(vertices)} vertices"
        self.facts[self._last] = None
        return True


_NO_COORDINATE = "of the variables, only those that are coordinates of the image have a value here"
