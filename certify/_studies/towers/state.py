"""Evaluates expressions on one level, with an unknown for each entry that it reads of the levels
below. These unknowns are the state. This file is trusted."""

from collections.abc import Callable, Mapping
from typing import Any

from flint import fmpq

from ..formulas.conditions import Condition, compare, negated, unknowns
from ..formulas.queries import Prover, Query
from ..formulas.symbolic import Symbolic
from ..notation.evaluation import Scope, constant
from ..notation.expression import Expression
from .running_sums import as_sequence
from .shape import Cell, NoTower, Shape


class OnLevel(Symbolic):
    """`state(cell, index)` gives an entry below the level, and `point` the level's variables.

    With no `point`, the level's own entries are state too.
    """

    def __init__(
        self,
        shape: Shape,
        prover: Prover,
        parameters: Scope,
        level: Any,
        context: Condition,
        state: Callable[[Cell, Any], Any],
        point: Mapping[Cell, Any] | None,
    ) -> None:
        super().__init__(shape.study, parameters, prover.symbols)
        self.shape, self.prover, self.level, self.context = shape, prover, level, context
        self.state, self.point = state, point
        self.cells: set[Cell] = set()  # those that were read as state
        self.has_moved = False  # whether anything was read that holds a variable
        self.rank: Any = None
        self.delta: Callable[[Expression, Scope], Any] | None = None

    def fact(self, e: Expression, scope: Scope) -> Any:
        if e.head == "rank" and self.rank is not None:
            return self.rank
        return (
            self.delta(e.parts[0], scope)
            if e.head == "delta" and self.delta
            else super().fact(e, scope)
        )

    def long_series(
        self, e: Expression, body: Expression, letter: str, scope: Scope, low: Any, high: Any
    ) -> Any:
        if not any(map(self.study.has_variables, body.names() - {letter, *scope})):
            return super().long_series(e, body, letter, scope, low, high)
        factor, name = as_sequence(self, e, body, letter, scope, low, high)
        self._plain(e, factor)
        return self.entry(e, name, (high,)) * factor

    def defined(self, e: Expression, name: str, indices: tuple[Any, ...]) -> Any:
        if not indices or not self.study.has_variables(name):
            return super().defined(e, name, indices)
        index, first, self.has_moved = indices[0], self.shape.first, True
        cell = name, tuple(self.integer(e, other) for other in indices[1:])
        if (number := constant(index)) is not None and number < first:
            return self._by_its_line(e, name, indices)
        if (lag := constant(self.level + -index)) is None:
            raise NoTower(f"{e.text} on line {e.place.line} is at no fixed distance from its level")
        is_variable, pieces = cell in self.shape.cells, self.study.sequences.get(name, [])
        if is_variable and lag < 0:
            raise NoTower(
                f"{e.text} on line {e.place.line} belongs to a later level; "
                "number the levels so that each reads only earlier ones"
            )
        if is_variable and lag == 0 and self.point is not None:
            for applies, _, _ in self.cases(name, indices):
                self.require(negated(applies), f"no 'let' line defines the variable {e.text}")
            return self.point[cell]
        is_formula = not is_variable and len(pieces) == 1 and not self.study.is_recursive(name)
        if is_formula or lag < 0 or (lag == 0 and self.point is not None):
            return self._by_its_line(e, name, indices)
        if lag > 20:
            raise NoTower(f"{e.text} on line {e.place.line} reaches back by more than 20 levels")
        for below in map(fmpq, range(first - int(lag.p), first) if number is None else ()):
            with self.assuming(compare(index, "=", below)):
                self._require_constant(e, name, (below, *indices[1:]))
        self.cells.add(cell)
        return self.state(cell, index)

    def _require_constant(self, e: Expression, name: str, indices: tuple[Any, ...]) -> None:
        """Raises if an entry below the first level, such as x[0], holds a variable."""
        if self.symbols.within(self._by_its_line(e, name, indices)) & moving(self):
            raise NoTower(f"{name}[{indices[0]}] holds a variable, but lies below the first level")

    def _by_its_line(self, e: Expression, name: str, indices: tuple[Any, ...]) -> Any:
        """An entry's value, by the one `let` line that gives it. The solver only suggests which."""
        cases = self.cases(name, indices)
        text = f"{name}[{', '.join(map(self.symbols.text, indices))}]"
        if not cases:
            self.require(False, f"{text} is defined")
            return fmpq(0)
        fitting = (c for c in cases if self.prover.ask(Query("", self.context, c[0]), False).holds)
        chosen = next(fitting, cases[0]) if len(cases) > 1 else cases[0]
        for case in cases:
            needed = case[0] if case is chosen else negated(case[0])
            self.require(needed, f"line {chosen[1].entry.place.line}, and no other, defines {text}")
        return self.value(chosen[1].body, chosen[2])


def moving(evaluator: Symbolic) -> set[str]:
    """The unknowns that change from one point of the set to another."""
    keys: Any = evaluator.symbols.by_key
    return {symbol.name for key, symbol in keys.items() if key[0] in ("state", "variable")}


def is_polynomial(evaluator: Symbolic, value: Any, degree: float = float("inf")) -> bool:
    """Whether the value has at most this degree in the variables and the state, whatever the
    parameters. An unknown such as that for abs(x) or 2^x must not hide one of them."""
    if constant(value) is not None:
        return True
    symbols, free = evaluator.symbols, moving(evaluator)
    hidden = any(symbols.by_name[name].rests_on & free for name in value.variables - free)
    divides = symbols.within(type(value).of(value.bottom)) & free
    places = [int(name[1:]) for name in free]
    degrees = (sum(exponents[k] for k in places) for exponents in value.top.monoms())
    return not hidden and not divides and int(max(degrees)) <= degree


def is_fixed(evaluator: Symbolic, condition: Condition) -> bool:
    """Whether the condition is the same at all points of the set."""
    symbols = evaluator.symbols.by_name
    return not any(symbols[name].rests_on & moving(evaluator) for name in unknowns(condition))
