"""Makes up invariants. Each is only a candidate, and is proved before it is used."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from flint import fmpq

from ..._support.errors import CertifyError
from ..notation.evaluation import Evaluator, Scope
from ..notation.expression import Expression, Place
from ..notation.instance import Instance
from ..notation.reader import invariant_reader
from .conclusions import FORCED
from .corners import Sample
from .induction import Formula, Tower
from .shape import Cell


class _AtSample(Evaluator):
    rank = 0

    def fact(self, e: Expression, scope: Scope) -> Any:
        return fmpq(self.rank) if e.head == "rank" else super().fact(e, scope)


class Hints:
    def __init__(self, tower: Tower, instance: Instance, samples: list[Sample]) -> None:
        self.tower, self.instance, self.samples = tower, instance, samples
        self.letter, self.first = tower.shape.letter, tower.shape.first
        self._read = invariant_reader(tower.shape.study, self.letter)

    def implied_by(self, goals: Sequence[Formula]) -> list[Formula]:
        """The goals themselves, with the level put for d. For the start, that the state stays."""
        found = [goal._replace(last=False, put=goal.last) for goal in goals if goal != FORCED]
        found = [own for own in found if not (own.put and own.has_rank)]
        found = list(filter(None, map(self._fitting, found)))
        if any(goal.has_rank for goal in goals):
            for entry, bottom in ((self._entry(*own), self._bottom(*own)) for own in self._state()):
                found += self._plausible(f"rank = 0 implies {entry} = {bottom}")
        return found

    def ranks(self, goals: Sequence[Formula | None]) -> list[Formula]:
        """Guesses that a coordinate counts the vertices, in steps of 1 or evenly from 0 to 1."""
        levels = f"({self.letter} + {1 - self.first})" if self.first != 1 else self.letter
        entries = [self._entry(cell, 0) for cell, lag in self._state() if not lag]
        scales = ["", f"({self.tower.corners}^{levels} - 1)*"] if FORCED in goals else []
        return self._plausible(*(f"rank = {scale}{entry}" for entry in entries for scale in scales))

    def bounds(self, goals: Sequence[Formula | None]) -> list[Formula]:
        """Simple bounds on the state that hold on the sample's vertices."""
        rows, found = [row for row, _ in self.tower.levels[-1].rows], list[Formula]()
        ends = [e.text for row in rows for e in _constant_terms(self, row)]
        ends += (name for name, _ in self.tower.shape.study.parameters)
        for cell, lag in self._state():
            entry = self._entry(cell, lag)
            lower, upper = ["0", *self._extremes(entry, min)], ["1", *self._extremes(entry, max)]
            found += self._plausible(*(f"{entry} >= {end}" for end in lower))
            found += self._plausible(*(f"{entry} <= {end}" for end in [*upper, *ends]))[:4]
            if not lag and any(goal and goal.of_edges for goal in goals):
                found += [Formula(self._read(f"delta({entry}) {sign} 0")) for sign in (">=", ">")]
            if lag == 1:
                here, premise = self._entry(cell, 0), f"{self.letter} > {self.first} implies"
                found += self._plausible(f"{premise} {here} >= {entry}")
                if any(goal and goal.of_edges for goal in goals):
                    found += self._plausible(f"{premise} delta({here}) >= delta({entry})")
        for name in self.tower.symbols.sequences:
            found += self._plausible(f"{name}[{self.letter}] > 0", f"{name}[{self.letter}] >= 1")
        return found

    def _state(self) -> list[tuple[Cell, int]]:
        """Each entry that a later level may read, with how far below the level it lies."""
        keys: Any = self.tower.symbols.by_key
        read = {(key[1], lag) for key in keys if key[0] == "state" for lag in range(key[2])}
        return sorted(read | {(cell, 0) for cell in self.tower.shape.cells})

    def _entry(self, cell: Cell, lag: int) -> str:
        return self.tower.cell_text(cell, self.letter + f" - {lag}" * bool(lag))

    def _bottom(self, cell: Cell, lag: int) -> str:
        with suppress(CertifyError):
            return str(
                self._value(self._read(f"{self._entry(cell, lag)} = 0").parts[0], self.samples[0])
            )
        return "0"

    def _value(
        self, e: Expression, sample: Sample, formula: bool = False, put: bool = False
    ) -> Any:
        shape = self.tower.shape
        evaluator = _AtSample(shape.study, self.instance.values, sample.coordinates.get)
        evaluator.rank, scope = sample.rank, {self.letter: fmpq(sample.level)}
        scope |= {shape.dimension: fmpq(sample.level - shape.shift)} if put else {}
        return evaluator.holds(e, scope) if formula else evaluator.value(e, scope)

    def _extremes(self, entry: str, extreme: Any) -> list[str]:
        """The extreme value on the sample, and the next integer beyond it."""
        with suppress(CertifyError):
            e = self._read(f"{entry} = 0").parts[0]
            value = extreme(self._value(e, own) for own in self.samples if own.level >= self.first)
            whole = value.floor() if extreme is min else value.ceil()
            return [str(value)] * bool(value.q < 10) + [
                str(whole),
                str(whole + (extreme is max) * 2 - 1),
            ]
        return []

    def _plausible(self, *texts: str) -> list[Formula]:
        found = []
        for text in dict.fromkeys(texts):
            with suppress(CertifyError):
                found.append(self._fitting(Formula(self._read(text))))
        return list(filter(None, found))

    def _fitting(self, formula: Formula) -> Formula | None:
        """The formula if it holds on the sample, and weakened if it fails only below level 2."""
        if formula.of_edges:
            return formula
        for sample in reversed(self.samples):
            with suppress(CertifyError):
                if self._value(formula.expression, sample, True, formula.put):
                    continue
            if sample.level > self.first or sample.level == self.samples[-1].level:
                return None
            premise = self._read(f"{self.letter} >= {sample.level + 1}")
            text = f"{premise.text} implies ({formula.expression.text})"
            return formula._replace(
                expression=Expression("implies", (premise, formula.expression), Place(text=text))
            )
        return formula


def _constant_terms(hints: Hints, row: Expression) -> Iterator[Expression]:
    """The terms of a row that change with the level, and hold no variable."""
    study = hints.tower.shape.study
    for part in row.children:
        if not any(map(study.has_variables, part.names())):
            yield from [part] * (hints.letter in part.names())
        elif part.head in ("+", "-"):
            yield from _constant_terms(hints, part)
